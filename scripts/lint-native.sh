#!/bin/bash
# Checks the C++ with clang-format and clang-tidy: the files given, or all.
set -euo pipefail
cd "$(dirname "$0")/.."
node scripts/build.mjs native

if (($# == 0)); then
  mapfile -t files < <(git ls-files '*.cpp' '*.hpp')
  set -- "${files[@]}"
fi
clang-format --dry-run --Werror "$@"
printf '%s\n' "$@" | sed -n '/^native\/.*\.cpp$/p' | xargs -r -n 1 -P "$(nproc)" clang-tidy -p build --quiet 2>&1 |
  sed '/warnings* generated\.$/d'
