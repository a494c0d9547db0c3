#!/usr/bin/env bash
# Checks the C++ sources. It takes the addon's flags from its build, so that comes first.
set -euo pipefail
cd "$(dirname "$0")/.."

node ../tools/dist/check-includes.js src
find src addon tools tests -name '*.[ch]pp' ! -name '*.generated.hpp' -print0 | xargs -0 clang-format-14 --dry-run --Werror

# As one unit with the addon, the headers are checked once and a name that is defined twice shows.
mkdir -p build
find "$PWD/src" "$PWD/tools" -name '*.cpp' | sort | sed 's/.*/#include "&"  \/\/ NOLINT/' >build/engine.inc
clang-tidy-14 --quiet -p ../packages/native-solver/build addon/addon.cpp \
  --extra-arg={-DSCREE_CHECKED=1,-include,"$PWD/build/engine.inc"} 2> >(grep -v 'warnings generated' >&2)
