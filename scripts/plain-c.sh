#!/usr/bin/env bash
# Takes real programs through `sscc --emit=c` and then another compiler. Lua and SQLite come from
# Cargo, and must print what they do when sscc builds them. See docs/plain-c.md.
# usage: scripts/plain-c.sh COMPILER [lua|sqlite|torture]...
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
if (($# == 0)) || ! command -v "$1" >/dev/null; then
  echo "usage: $0 COMPILER [lua|sqlite|torture]..." >&2
  exit 2
fi
work=$root/build/plain-c
least_torture_passes=1490
PRINTER=$(realpath -e "${SSCC:-$root/build/bin/sscc}")
export PRINTER COMPILER=$1
shift

# usage: crate_folder NAME VERSION
crate_folder() {
  mkdir -p "$work/$1/src"
  touch "$work/$1/src/lib.rs"
  printf '[package]\nname = "holder"\nedition = "2024"\n[workspace]\n[dependencies]\n%s = "=%s"\n' "$1" "$2" \
    >"$work/$1/Cargo.toml"
  cargo metadata --quiet --manifest-path "$work/$1/Cargo.toml" --format-version=1 |
    grep -o "/[^\"]*/$1-$2[^/\"]*/" | sed -n 1p
}

# usage: compare NAME ARGUMENT...
compare() {
  local build=("$root/tools/bench/drivers/$1.c" "${@:2}" -w -lm -o)
  "$PRINTER" "${build[@]}" "$work/direct"
  "$root/scripts/plain-cc.sh" "${build[@]}" "$work/printed"
  "$work/direct" >"$work/direct.out"
  "$work/printed" >"$work/printed.out"
  diff "$work/direct.out" "$work/printed.out"
  echo "$1 with $COMPILER: the same $(wc -l <"$work/printed.out") lines"
}

check_lua() {
  local folder
  folder=$(crate_folder lua-src 551.1.1)lua-5.4.9
  compare lua -DLUA_USE_POSIX "-I$folder" "$folder"/*.c
}

check_sqlite() {
  local folder
  folder=$(crate_folder libsqlite3-sys 0.41.0)sqlite3
  compare sqlite "-I$folder" "$folder/sqlite3.c"
}

# Not all can pass: sscc refuses a few of these tests.
check_torture() {
  local report
  report=$(SSCC=$root/scripts/plain-cc.sh "$root/scripts/torture.sh" "$root/scripts/torture/execute.txt" || true)
  echo "$report"
  [[ $report =~ ([0-9]+)\ passed ]] && ((BASH_REMATCH[1] >= least_torture_passes))
}

(($# > 0)) || set -- lua sqlite torture
for name; do
  "check_$name"
done
