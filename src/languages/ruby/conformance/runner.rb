# frozen_string_literal: true

# Runs the spec file that stdin names with MSpec. Its value lists how each example went.

file = "/lib1/#{$stdin.read}"
$LOAD_PATH.delete("/lib1")

# MSpec insists on an interpreter that it could start. The specs that do start it fail, as any process would.
File.write("/tmp/ruby", "", perm: 0o755)
ENV.update("MSPEC_RUNNER" => "1", "RUBY_EXE" => "/tmp/ruby", "SPEC_TEMP_DIR" => "/tmp/rubyspec_temp")
require "mspec"
require "mspec/utils/script"
Warning[:deprecated] = true

class Tally
  attr_reader :examples, :failures

  def initialize
    @examples = 0
    @failures = []
  end

  def before(_state)
    @examples += 1
  end

  def exception(state)
    error = state.exception
    text = "#{state.description}\n  #{error.class}: #{error.message[0, 400]}\n  #{error.backtrace&.grep(/_spec\.rb|shared/)&.first}"
    @failures << [@examples, text.b.dump]
  end
end

tally = Tally.new
%i[before exception].each { |event| MSpec.register(event, tally) }
MSpec.register_files([file])
MSpec.setup_env
MSpec.process
{ examples: tally.examples, skipped: MSpec.skips.size, failures: tally.failures }
