#!/bin/sh
# Builds the image with Docker or, where no Docker engine runs, with buildah.
# Usage: [BASE=IMAGE] [WITH_PHP=true] scripts/build-image.sh [TAG]
set -eu

tag=${1:-sandcamel}
cd "$(dirname "$0")/.."
set -- --tag "$tag" ${BASE:+--build-arg "BASE=$BASE"} ${WITH_PHP:+--build-arg "WITH_PHP=$WITH_PHP"} .

if docker info >/dev/null 2>&1; then
  exec docker build "$@"
elif command -v buildah >/dev/null; then
  # buildah's own format would drop the HEALTHCHECK.
  exec buildah build --format docker "$@"
fi
echo 'build-image: needs a running Docker engine, or buildah' >&2
exit 1
