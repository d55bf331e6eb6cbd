#!/usr/bin/env bash
# Builds the compiler with clang under ASan and UBSan, and runs the tests of the language on it.
# The script tests are left out, since they expect one static file that the chain has made.
# usage: scripts/sanitize.sh [FILTER]
set -euo pipefail
# shellcheck source=scripts/host.sh
source "$(dirname "${BASH_SOURCE[0]}")/host.sh"

build_sanitized build/sanitized
# The compiler leaves its memory to the end of the process. A report must not pass for status 1.
export ASAN_OPTIONS=detect_leaks=0:abort_on_error=1 UBSAN_OPTIONS=abort_on_error=1:print_stacktrace=1
export SSCC=build/sanitized/sscc STAGE1=build/sanitized/stage1
exec cargo test --release --locked --test suite -- --format terse \
  --skip script/ --skip ::gcc --skip ::clang --skip ::interpreter --skip ::stage0 \
  --skip ::crosscheck "$@"
