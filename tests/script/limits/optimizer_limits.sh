#!/bin/bash
# Programs past the optimizer's limits on growth still compile, and compute what they do at -O0.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

agrees() {
  "$SSCC" "$1" -o plain
  "$SSCC" -O2 --verify-each "$1" -o optimized
  [[ $(./plain) == "$(./optimized)" ]] || fail "$1 prints something else at -O2"
}

preamble='int printf(const char *, ...); unsigned seen;
__attribute__((noinline)) int note(int x) { seen = seen * 31 + x; return x; }'

# So many values live so far that some are kept in memory.
{
  echo "$preamble int climb(int stop) {"
  for ((i = 0; i < 700; i++)); do
    echo "int i$i = note($i); double d$i = i$i * 0.5; if (i$i == stop) goto fail$i;"
  done
  for ((i = 699; i >= 0; i--)); do echo "fail$i: note(i$i + d$i);"; done
  echo 'return seen; } int main(void) { climb(3); climb(650); printf("%d", climb(-1)); }'
} >ladder.c
agrees ladder.c

# usage: chain LENGTH BODY, where the body calls `below`.
chain() {
  echo "$preamble static int f0(int x) { return note(x); }"
  for ((i = 1; i <= $1; i++)); do
    echo "static inline __attribute__((always_inline)) int f$i(int x) { ${2//below/f$((i - 1))} }"
  done
  printf 'int main(void) { note(f%d(1)); printf("%%u", seen); }\n' "$1"
}

chain 100 'int kept[4] = {x}; kept[x & 3]++; int y = below(x + 1); return y ^ note(kept[0]);' >chain.c
agrees chain.c
"$SSCC" -O2 --emit=ir chain.c -o chain.ir
! grep -q '@f[0-9]' chain.ir || fail 'a long chain of always_inline functions was not inlined'

# Inlined in full, this would be a quarter of a million calls.
chain 18 'return below(below(x) + 1);' >doubling.c
agrees doubling.c
"$SSCC" -O2 --emit=ir doubling.c -o doubling.ir
grep -q '@f[0-9]' doubling.ir || fail 'inlining did not stop at its limit'
