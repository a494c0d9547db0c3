#!/usr/bin/env bash
# Builds the C++ unit tests without optimisation, and runs them. The arguments go to doctest.
set -euo pipefail
cd "$(dirname "$0")/.."

# As one unit, the engine's headers are compiled once.
cmake -S . -B build/tests --log-level=WARNING -DCMAKE_BUILD_TYPE=Debug -DSCREE_TESTS=ON \
  -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 >/dev/null
cmake --build build/tests --target scree-tests --parallel
build/tests/scree-tests "$@"
