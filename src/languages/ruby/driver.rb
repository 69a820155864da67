# frozen_string_literal: true

# Runs before each snippet. It must leave no name behind that `ruby -e` does not have.

# What was printed has to outlive a time-out or a crash.
$stdout.sync = true

# The `ruby` command loads these as it starts, which would take longer than most snippets.
autoload :Gem, "rubygems"
autoload :RbConfig, "rbconfig"
autoload :Monitor, "monitor"
autoload :MonitorMixin, "monitor"
autoload :DidYouMean, "did_you_mean"

# Being the first, this runs last, just before an uncaught error is described.
at_exit do
  case $!
  when NameError, KeyError, LoadError, NoMatchingPatternKeyError then DidYouMean
  end
rescue Exception
  # The snippet may have redefined anything. Its own error is the one to report.
end
