#!/usr/bin/env bash
# Builds the engine's command under each sanitizer, and the unit tests under those for memory. It needs no Node.js.
set -euo pipefail
cd "$(dirname "$0")/.."

# As one unit, the engine's headers are compiled once.
build() {
  cmake -S . -B "build/${1/,/-}" -DSCREE_SANITIZE="$1" -DSCREE_TESTS="$2" -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null
  cmake --build "build/${1/,/-}" --parallel 2 >/dev/null
}

build thread OFF &
build address,undefined ON
wait $!
