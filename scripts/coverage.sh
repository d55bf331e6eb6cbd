#!/usr/bin/env bash
# Measures how many lines of the optimizer and of the -O2 code generator the random programs reach,
# and fails if that is less than 90% of either. Needs Debian's clang-19, libclang-rt-19-dev and llvm-19.
# Every line that clang counts is counted, also those that only report a fault or print a listing.
# It leaves the figure of each file in build/coverage/files.txt, and the lines missed in missed.txt.
# usage: scripts/coverage.sh [--no-build] [FIRST-LAST]
set -euo pipefail
# shellcheck source=scripts/host.sh
source "$(dirname "${BASH_SOURCE[0]}")/host.sh"
work=$PWD/build/coverage least_percent=90 builds=true
optimizer=(selfhost/analysis selfhost/optimize)
code_generator=(selfhost/codegen selfhost/arch/x86_64/codegen)

if [[ ${1:-} == --no-build ]]; then
  builds=false
  shift
fi
if (($# > 1)) || [[ ! ${1:-1-1} =~ ^[0-9]+-[0-9]+$ ]]; then
  echo "usage: $0 [--no-build] [FIRST-LAST]" >&2
  exit 2
fi

# usage: coverage report|show FOLDER...
coverage() {
  llvm-cov-19 "$1" "$work/sscc" -instr-profile="$work/merged.profdata" "${@:2}"
}

# usage: judge NAME FOLDER...
judge() {
  coverage report "${@:2}" | tee -a "$work/files.txt" | awk -v name="$1" -v least=$least_percent '
    $1 == "TOTAL" { lines = $8; reached = $8 - $9 }
    END {
      if (!lines) exit 1
      printf "%s: %d of %d lines, %.1f%%\n", name, reached, lines, 100 * reached / lines
      exit 100 * reached < least * lines
    }'
}

# `sscc -run` never exits, so the counters live in the profile's file itself, which `%c` asks for.
if $builds; then
  build_with_clang "$work" -fprofile-instr-generate -fcoverage-mapping -mllvm -runtime-counter-relocation \
    -Wno-unused-command-line-argument
fi
rm -f "$work"/*.profraw "$work/files.txt"
LLVM_PROFILE_FILE=$work/%c%m.profraw run_selfsame hunt --compiler "$work/sscc" --seeds "${1:-1-5000}"
llvm-profdata-19 merge "$work"/*.profraw -o "$work/merged.profdata"

coverage show "${optimizer[@]}" "${code_generator[@]}" | grep -E '^/|^ +[0-9]+\| +0\|' >"$work/missed.txt"
status=0
judge optimizer "${optimizer[@]}" || status=1
judge 'code generator' "${code_generator[@]}" || status=1
exit $status
