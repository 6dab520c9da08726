#!/bin/sh
# Builds the pages, or with "test" tests them. Maven runs this; it only makes sure that Node.js is there.
set -eu
if ! command -v node >/dev/null || ! command -v npm >/dev/null; then
  echo "Building the web pages needs Node.js 20 or later and npm on the PATH. Install them and build again." >&2
  exit 1
fi
cd "$(dirname "$0")"
exec node build.mjs "$@"
