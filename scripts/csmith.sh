#!/usr/bin/env bash
# Compares sscc, at -O0 and -O2, with gcc on the programs that csmith makes from a range of seeds.
# The programs and gcc's answers are kept in $CSMITH_CACHE, so a second hunt is quick.
# usage: scripts/csmith.sh FIRST LAST
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ $# != 2 || ! $1$2 =~ ^[0-9]+$ ]]; then
  echo "usage: $0 FIRST LAST" >&2
  exit 2
fi
sscc=$(realpath -e "${SSCC:-$root/build/bin/sscc}")
cache=${CSMITH_CACHE:-$root/build/csmith}
flags=(-w -I "${CSMITH_INCLUDE:-/usr/include/csmith}")
gcc_seconds=1 sscc_seconds=20
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir -p "$cache"
cd "$cache"

# Limits processor time rather than time on the clock, which a busy machine would use up.
within() {
  (
    ulimit -c 0 -t "$1"
    "${@:2}"
    exit
  )
}

# Makes SEED.c and SEED.out. The latter is empty if the program, as many do, runs too long.
prepare() {
  csmith --seed "$1" >"$1.c"
  gcc "${flags[@]}" "$1.c" -lm -o "$scratch/reference"
  within $gcc_seconds "$scratch/reference" >"$scratch/out" 2>/dev/null || : >"$scratch/out"
  mv "$scratch/out" "$1.out"
}

agrees() {
  within $sscc_seconds "$sscc" "$2" "${flags[@]}" "$1.c" -lm -o "$scratch/program" &&
    within $sscc_seconds "$scratch/program" >"$scratch/out" &&
    cmp -s "$scratch/out" "$1.out" && return
  echo "$PWD/$1.c: sscc $2 disagrees with gcc"
  return 1
}

passed=0 failed=0 skipped=0
for seed in $(seq "$1" "$2"); do
  [[ -e $seed.out ]] || prepare "$seed"
  if [[ ! -s $seed.out ]]; then
    ((++skipped))
  elif agrees "$seed" -O0 && agrees "$seed" -O2; then
    ((++passed))
  else
    ((++failed))
  fi
done
echo "csmith: $passed passed, $failed failed, $skipped skipped"
((failed == 0 && passed > 0))
