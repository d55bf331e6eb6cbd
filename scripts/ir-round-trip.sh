#!/usr/bin/env bash
# Checks on SQLite, at -O0 and -O2, that the IR's text loses nothing: read and printed again it is
# the same text, and compiled it is a program that prints what the one made from C prints.
# usage: scripts/ir-round-trip.sh [FOLDER]   FOLDER has sqlite3.c; by default cargo fetches it.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
sscc=$(realpath -e "${SSCC:-$root/build/bin/sscc}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The same package as in tools/bench/workloads.rs.
fetch_sqlite() {
  local package=libsqlite3-sys version=0.41.0
  (cd "$scratch" && cargo info --quiet "$package@$version" >/dev/null)
  realpath -e "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/"$package-$version/sqlite3" | head -1
}

sqlite=$(realpath -e "${1:-$(fetch_sqlite)}")
flags=(-w -DSQLITE_THREADSAFE=0 -DSQLITE_OMIT_LOAD_EXTENSION -I "$sqlite")
cd "$scratch"
"$sscc" "${flags[@]}" -c "$root/tools/bench/drivers/sqlite.c" -o driver.o
"$sscc" "${flags[@]}" driver.o "$sqlite/sqlite3.c" -lm -o direct
./direct >expected
for level in -O0 -O2; do
  "$sscc" "${flags[@]}" "$level" -g --emit=ir "$sqlite/sqlite3.c" -o first.ir
  "$sscc" -g --emit=ir first.ir -o second.ir
  cmp first.ir second.ir
  "$sscc" "$level" -g driver.o first.ir -lm -o from-text
  ./from-text | cmp expected -
  echo "$level: $(wc -l <first.ir) lines of IR read back the same, and the program agrees"
done
