#!/usr/bin/env bash
# check_javascript.sh BUILD: fetches the npm package `minizinc` into the build folder, and drives the program with it.
set -euo pipefail
export REWRITE_CLIENTS=$1/clients
[[ -d $REWRITE_CLIENTS/node_modules/minizinc ]] ||
  npm install --silent --no-audit --no-fund --ignore-scripts --prefix "$REWRITE_CLIENTS" minizinc@4.5.1
PATH=$1/driver:$PATH exec node "$(dirname "$0")/javascript.test.mjs"
