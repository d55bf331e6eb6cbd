#!/usr/bin/env bash
# Compares the CPU time of selfsame yacc and lex, and of what they make, with bison's and flex's.
# Needs Debian's bison, flex and binutils-source. See docs/generators.md.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
selfsame=${SELFSAME:-$root/target/release/selfsame}
[[ -x $selfsame ]] || (cd "$root" && cargo build --release --locked --quiet)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

row() { awk -v title="$1" -v ours="$2" -v theirs="$3" \
  'BEGIN { printf "%-34s %9.1f ms %9.1f ms %6.2f\n", title, ours / 1000, theirs / 1000, ours / theirs }'; }

# usage: generate PATTERN COMMAND...; prints the least time for all such files, in microseconds.
generate() {
  local TIMEFORMAT='%3U %3S'
  for _ in 1 2 3; do
    { time find . -name "$1" -exec "${@:2}" -o out.c {} \; 2>/dev/null; } 2>&1
  done | awk '{ print ($1 + $2) * 1000000 }' | sort -g | head -1
}

# usage: run YACC LEX; prints the scanner's time, the parser's time and a checksum.
run() {
  $1 -d -o y.tab.c "$root/examples/tinyc/parser.y"
  $2 -Pscan -o scanner.c "$root/examples/tinyc/scanner.l"
  "${CC:-gcc}" -O2 -w -I "$root/tools/bench/generators" y.tab.c scanner.c "$root/tools/bench/generators/run.c" -o run
  ./run <input
}

# usage: keywords COUNT COMMAND...; likewise, for a grammar with so many keywords.
keywords() {
  awk -v count="$1" -f "$root/tools/bench/generators/keywords.awk" >"keywords-$1.grammar"
  generate "keywords-$1.grammar" "${@:2}"
}

tar -xf /usr/src/binutils/binutils-*.tar.xz --exclude=testsuite --wildcards '*.[ly]'
awk '{ text = text $0 "\n" } END { for (i = 0; i < 5000; i++) printf "%s", text }' \
  "$root"/examples/tinyc/samples/*.tc >input
ln -s "$selfsame" selfsame
read -r our_scan our_parse our_sum < <(run './selfsame yacc' './selfsame lex')
read -r their_scan their_parse their_sum < <(run bison flex)
[[ $our_sum == "$their_sum" ]]

printf '%-34s %12s %12s %6s\n' '' selfsame bison/flex ratio
row "Generating binutils' parsers" "$(generate '*.y' ./selfsame yacc)" "$(generate '*.y' bison)"
row "Generating binutils' scanners" "$(generate '*.l' ./selfsame lex)" "$(generate '*.l' flex)"
for count in 150 1500; do
  row "Generating for $count keywords" "$(keywords $count ./selfsame yacc)" "$(keywords $count bison)"
done
row "Scanning $(($(wc -c <input) / 1000)) kB of TinyC" "$our_scan" "$their_scan"
row "Parsing its ${our_sum%/*} tokens" "$our_parse" "$their_parse"
