#!/bin/sh
# Runs a script for npm, which puts the pinned Node first in PATH. Where that cannot run, as on Alpine, npm's own Node
# takes its place, and so gets as far as saying what the host lacks.
node --version >/dev/null 2>&1 && exec node "$@"
exec "${npm_node_execpath:-node}" "$@"
