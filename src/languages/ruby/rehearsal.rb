# frozen_string_literal: true

# V8 optimises a function that has run for a while, but only for its next call, and a snippet's loop may be all one call
# of Ruby's VM. This makes both forms of that function hot: the usual one, and the one that goes on after a collection.
2.times do
  count = 0
  count += 1 while count < 50_000
  GC.start(full_mark: false)
end
