#!/bin/sh
# Compiles the contracts. Maven runs this; it only makes sure that Node.js is there.
set -eu
if ! command -v node >/dev/null || ! command -v npm >/dev/null; then
  echo "Compiling the Solidity contracts needs Node.js 20 or later and npm on the PATH. Install them and build again." >&2
  exit 1
fi
cd "$(dirname "$0")"
exec node compile.mjs
