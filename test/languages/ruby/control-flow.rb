# frozen_string_literal: true

# What the programs of control-flow.test.ts are made of. Each part takes a block that gives a string, and gives a string.

class Oops < StandardError; end

# Ways through C and back. In most, a new object is known only to C while the block runs.
CALLS = [
  ->(&inner) { %w[a b].sum("") { |text| text == "a" ? text * 2 : inner.call } },
  ->(&inner) { [1, 2].map { |n| n == 1 ? "m#{n}" : inner.call }.join },
  ->(&inner) { "xy".gsub(/./) { |letter| letter == "x" ? letter * 2 : inner.call } },
  ->(&inner) { (1..2).each_with_object([]) { |n, all| all << (n == 1 ? n.to_s : inner.call) }.join },
  ->(&inner) { (1..2).inject("i".dup) { |all, n| all + (n == 1 ? "j" : inner.call) } },
  ->(&inner) { { 1 => "h" }.map { |_, text| text + inner.call }[0] },
  ->(&inner) { Array.new(2) { |n| n.zero? ? n.to_s : inner.call }.join },
  ->(&inner) { Mutex.new.synchronize { inner.call } },
  ->(&inner) { catch { inner.call } },
  ->(&inner) { Hash.new { inner.call }[0] },
  ->(&inner) { [0].lazy.map { inner.call }.first },
  ->(&inner) { Object.new.tap { |o| o.define_singleton_method(:inspect) { inner.call } }.then { |o| [1, o].inspect } }
].freeze

def note(text)
  $trace = ($trace * 31 + text.sum(32) + text.size) % 1_000_003
  text
end

def digest(text) = "#{text.size}:#{text.sum(32)}"

def nest(kind, depth, &inner)
  depth.zero? ? inner.call : digest(CALLS[kind % CALLS.size].call { nest(kind + kind / CALLS.size, depth - 1, &inner) })
end

# Reuses whatever was freed, so that a lost object shows.
def collect
  GC.start
  Array.new(3000) { |n| n.even? ? "junk#{n}" : [n] }
  "gc"
end

def rescuing
  yield
rescue Oops => e
  note "rescued #{e.message}"
end

def retrying
  tries = 0
  begin
    tries += 1
    yield
  rescue Oops
    tries < 2 ? retry : "gave up"
  end
end

def ensuring(cleanup)
  yield
ensure
  note cleanup.call
end

def catching(&inner) = catch(:out, &inner)

def jump(text)
  throw :out, text
rescue UncaughtThrowError
  "uncaught"
end

# Gives the block a proc that returns from here.
def returning = yield(proc { |text| return text })

def leave(exit, text)
  exit ? exit.call(text) : text
rescue LocalJumpError
  "cannot leave"
end

def pause(text) = $in_fiber ? Fiber.yield(text * 2) : "no fiber"

def outside_fiber
  before, $in_fiber = $in_fiber, false
  yield
ensure
  $in_fiber = before
end

# Runs `between` each time that the fiber pauses.
def fiber(between)
  before, $in_fiber = $in_fiber, true
  worker = Fiber.new { yield }
  last = worker.resume
  last = worker.resume(digest(outside_fiber { note(last) + between.call })) while worker.alive?
  last
ensure
  $in_fiber = before
end

# Leaves the enumerator suspended, deep in its calls.
def enumerating(kind, depth, between)
  outside_fiber do
    values = Enumerator.new { |out| 3.times { out << nest(kind, depth) { out << yield; "next" } } }
    values.next + between.call + values.next + values.next
  end
end

def program
  $trace = 0
  text = rescuing { catching { yield nil } }
  puts "#{digest text} #{$trace}"
end
