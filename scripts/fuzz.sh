#!/usr/bin/env bash
# Fuzzes one of the parsers with AFL++, starting from the tests. See docs/verification.md.
# Needs Debian's afl++, clang-19 and libclang-rt-19-dev. Findings go to build/fuzz/PARSER.
# usage: scripts/fuzz.sh c|assembly|object|core|ir [SECONDS]
set -euo pipefail
# shellcheck source=scripts/host.sh
source "$(dirname "${BASH_SOURCE[0]}")/host.sh"
parser=${1:-} seconds=${2:-600}
runtime=${AFL_PATH:-/usr/lib/afl}/afl-compiler-rt.o
work=$PWD/build/fuzz
seeds=$work/seeds-$parser

# The real programs are fuzzed, through their command lines, so there is no harness to go stale.
build_sscc() {
  LINK_ALSO=$runtime build_sanitized "$work/c-build" -fsanitize-coverage=trace-pc-guard
  sscc=$work/c-build/sscc
}

build_selfsame() {
  local coverage=-Cllvm-args=-sanitizer-coverage
  cargo rustc --release --locked --bin selfsame --target-dir "$work/rust-build" \
    --target x86_64-unknown-linux-gnu --config "build.rustflags = [
      '-Cpasses=sancov-module', '$coverage-level=3', '$coverage-trace-pc-guard',
      '-Cpanic=abort', '-Coverflow-checks', '-Clink-arg=$runtime']"
  selfsame=$work/rust-build/x86_64-unknown-linux-gnu/release/selfsame
}

# usage: sow EXTENSION FOLDER COMMAND...
# Makes a seed of each small test in FOLDER, with `COMMAND TEST SEED`.
sow() {
  local test
  extension=$1
  rm -rf "$seeds" "${work:?}/$parser"
  mkdir -p "$seeds"
  find "$2" -name '*.c' -size -5k | while read -r test; do
    "${@:3}" "$test" "$seeds/${test//\//-}.$extension" 2>/dev/null || true
  done
}

# Reading the system's headers would take nearly all of each run.
without_includes() { grep -v '^#include <' "$1" >"$2"; }
compiled() { "$sscc" "$1" "$2" -o "$3"; }

fuzz() {
  AFL_NO_UI=1 AFL_NO_AFFINITY=1 AFL_SKIP_CPUFREQ=1 AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES=1 \
    AFL_FAST_CAL=1 AFL_HANG_TMOUT=10000 afl-fuzz -i "$seeds" -o "$work/$parser" -e "$extension" \
    -V "$seconds" -t 5000 -m none -- "$@" >"$work/$parser.log"
}

export ASAN_OPTIONS=detect_leaks=0:abort_on_error=1:symbolize=0 UBSAN_OPTIONS=abort_on_error=1
case $parser in
  c) build_sscc; sow c tests without_includes; fuzz "$sscc" -Wall -O2 -c @@ -o /dev/null ;;
  assembly) build_sscc; sow s tests/run compiled -S; fuzz "$sscc" -c @@ -o /dev/null ;;
  object) build_sscc; sow o tests/run compiled -c; fuzz "$sscc" -shared -nostdlib @@ -o /dev/null ;;
  core) build_selfsame; sow c tests/run/core cp; fuzz "$selfsame" compile @@ -o /dev/null ;;
  ir) sscc=$(realpath -e "${SSCC:-build/bin/sscc}"); build_selfsame; sow ir tests/run compiled --emit=ir; fuzz "$selfsame" interpret-ir --check @@ ;;
  *) echo "usage: $0 c|assembly|object|core|ir [SECONDS]" >&2; exit 2 ;;
esac
grep -E '^(run_time|execs_done|edges_found|saved_crashes|saved_hangs) ' "$work/$parser/default/fuzzer_stats"
if grep -qE '^corpus_found +: 0$' "$work/$parser/default/fuzzer_stats"; then
  echo "error: no input took a new path, so the inputs do not reach the parser" >&2
  exit 1
fi
! find "$work/$parser"/default/{crashes,hangs} -name 'id*' | grep .
