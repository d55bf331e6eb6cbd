#!/usr/bin/env bash
# Measures what loading an extension costs, and the collector of `gc` beside Boehm's.
# Needs Debian's libgc-dev. See docs/performance.md.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
sscc=${SSCC:-$root/build/bin/sscc}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# usage: measure TITLE RUNS COMMAND...; prints the mean CPU time, and the last run's output.
measure() {
  local TIMEFORMAT='%3U %3S' run
  { time for ((run = 0; run < $2; run++)); do "${@:3}" >output; done; } 2>spent
  awk -v title="$1" -v runs="$2" -v output="$(<output)" \
    '{ printf "%-34s %9.1f ms  %s\n", title, ($1 + $2) * 1000 / runs, output }' spent
}

extension=$root/selfhost/extensions/overload.c
echo 'int main(void) {}' >empty.c
measure 'An empty program' 100 "$sscc" -c empty.c
measure "The same, loading $(wc -l <"$extension") lines" 100 "$sscc" "-fextension=$extension" -c empty.c

"$sscc" -O2 "$root/tools/bench/drivers/garbage.c" -o with_gc
"$sscc" -O2 -DLIBGC "$root/tools/bench/drivers/garbage.c" -o with_libgc -lgc
measure '10 GB of garbage under gc' 1 ./with_gc
measure 'The same under libgc' 1 ./with_libgc
