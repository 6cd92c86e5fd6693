#!/bin/bash
# Runs the tests on an addon built with AddressSanitizer and UndefinedBehaviorSanitizer (Linux, GCC).
set -euo pipefail
cd "$(dirname "$0")/.."
node scripts/build.mjs sanitized dist

# Reports go to files, or one from a child process whose failure a test expects would be lost.
reports=$(mktemp -d)
trap 'find "$reports" -type f -exec cat {} +; rm -r "$reports"' EXIT

# Node itself is not instrumented, so the runtime is preloaded, with libstdc++ for it to intercept exceptions.
# Node frees little at exit, so leaks are left to test/server/resources.
RAYFACET_PREBUILD="$PWD/build/sanitized" \
  LD_PRELOAD="$(c++ -print-file-name=libasan.so) $(c++ -print-file-name=libstdc++.so)" \
  ASAN_OPTIONS="detect_leaks=0:allocator_may_return_null=1:malloc_context_size=5:log_path=$reports/asan" \
  UBSAN_OPTIONS="print_stacktrace=1:log_path=$reports/ubsan" \
  node node_modules/vitest/vitest.mjs run --mode sanitized "$@"

if grep -rqE 'ERROR|runtime error' "$reports"; then exit 1; fi
