# frozen_string_literal: true

# What `ruby -w` does.
$VERBOSE = true
Warning[:deprecated] = true
