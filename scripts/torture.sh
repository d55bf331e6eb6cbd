#!/usr/bin/env bash
# Builds and runs the tests of GCC 12 that a list names, which come from Debian's gcc-12-source.
# A line of a list is a test and its flags. A test in a folder named `compile` need only compile.
# sscc may refuse only the tests in scripts/torture/refused.txt, and must never crash or give wrong code.
# usage: scripts/torture.sh LIST [FLAG]...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if [[ ! -f ${1:-} ]]; then
  echo "usage: $0 LIST [FLAG]...    (the lists are in scripts/torture/)" >&2
  exit 2
fi
archive=/usr/src/gcc-12/gcc-12.2.0-dfsg.tar.xz
work=$root/build/torture
sscc=$(realpath -e "${SSCC:-$root/build/bin/sscc}")
export sscc flags=${*:2} tests=$work/gcc-12.2.0/gcc/testsuite

unpack() {
  [[ -f $archive ]] || {
    echo "error: $archive is missing; install Debian's gcc-12-source" >&2
    exit 1
  }
  mkdir -p "$work"
  tar -xJf $archive -C "$work" "${tests#"$work/"}"/{gcc.c-torture,gcc.dg/20030309-1.c} # One test includes the latter.
  touch "$work/unpacked"
}

# usage: verdict TEST [FLAG]...
verdict() {
  local status=0 goal=-lm
  [[ $1 != */compile/* ]] || goal=-c
  # shellcheck disable=SC2086 # The flags are words.
  "$sscc" $flags "${@:2}" -w "$tests/$1" -o test $goal || status=$?
  case $status in
    0) if [[ $goal == -c ]] || timeout 60 ./test >&2; then echo passed; else echo wrong; fi ;;
    1) echo refused ;;
    *) echo crashed ;;
  esac
}

# Runs `verdict` in a folder of its own, with a limit on processor time.
try() {
  local folder
  folder=$(mktemp -d)
  echo "$(cd "$folder" && ulimit -c 0 -t 20 && verdict "$@" 2>/dev/null </dev/null) $1"
  rm -rf "$folder"
}
export -f verdict try

[[ -e $work/unpacked ]] || unpack
verdicts=$(xargs -r -L 1 -P "$(nproc)" bash -c 'try "$@"' try <"$1" | sort)
faults=$(grep -v '^passed ' <<<"$verdicts" | grep -vxFf <(sed 's/^/refused /' "$root/scripts/torture/refused.txt") || true)
[[ -z $faults ]] || echo "$faults"
echo "$1${flags:+ $flags}:$(cut -d ' ' -f 1 <<<"$verdicts" | uniq -c | tr -s ' ' | paste -sd ,)"
[[ -z $faults ]]
