#!/bin/bash
# Planted faults: a wrong fold, a wrong reduction and a wrong encoding, each of which one program meets.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

shopt -s extglob
copy_source faulty
plant faulty/selfhost/analysis/fold.c 'return bits ^ other;' 'return bits | other;'
plant faulty/selfhost/optimize/vectorize/vectorizer.h 'return OP_REDUCE_OR;' 'return OP_REDUCE_AND;'
plant faulty/stage1/arch/x86_64/mnemonics.c '0x0fc8' '0xf7d8' # bswap becomes neg.
(
  cd faulty
  shopt -s globstar
  rm stage1/main.c
  rm selfhost/extensions/*.c
  "$SSCC" -std=gnu23 -static -nostdinc -nostdlib -I stage1 -I stage1/include -I stage1/libc/include -I selfhost \
    {stage1,selfhost/!(runtime)}/**/*.c selfhost/*.c -o sscc
)

cat >fold.c <<'END'
#include <stdio.h>
int innocent(int x) { return x + 1; }
int mix(void) { int a = 6, b = 3; return a ^ b; }
int main(void) { printf("%d %d\n", innocent(1), mix()); }
END
exits 0 "$SELFSAME" crosscheck --sscc "$SSCC" fold.c
exits 1 "$SELFSAME" crosscheck --sscc faulty/sscc fold.c
says "The pass 'number-values' changes the behaviour, in the function 'mix'"

# The hunt finds the wrong fold with no program given, and cuts its own down.
exits 1 "$SELFSAME" hunt --compiler faulty/sscc --seeds 1-500 --jobs 1 --max-failures 5 --no-reduce --out found
seed=$(sed -n "s|^The pass 'number-values' .* of found/\([0-9]*\)\.c.*|\1|p" log | head -n 1)
exits 1 "$SELFSAME" hunt --compiler faulty/sscc --seeds "$seed" --out found
says "^Seed $seed fails: found/$seed-reduced.c" "The pass 'number-values' changes the behaviour"
(($(wc -c <"found/$seed-reduced.c") * 2 < $(wc -c <"found/$seed.c"))) || fail 'the program has not shrunk'
exits 0 "$SELFSAME" crosscheck --sscc "$SSCC" "found/$seed-reduced.c"

cat >lanes.c <<'END'
#include <stdio.h>
unsigned bits[16] = {1, 2, 4, 8, 16, 32};
__attribute__((noinline)) unsigned gather(int count) {
  unsigned all = 0;
  for (int i = 0; i < count; i++) all |= bits[i];
  return all;
}
int main(int count, char **words) { printf("%u\n", gather(15 + count)); }
END
exits 0 "$SELFSAME" crosscheck --sscc "$SSCC" lanes.c
exits 1 "$SELFSAME" crosscheck --sscc faulty/sscc lanes.c
says "The pass 'vectorize' changes the behaviour, in the function 'gather'"
faulty/sscc -O2 --disable-pass=vectorize --emit=ir lanes.c -o scalar.ir
! grep -q reduce_ scalar.ir || fail 'the vectorizer ran although it was disabled'

cat >swap.c <<'END'
#include <stdio.h>
int main(int count, char **words) { printf("%x\n", __builtin_bswap32(count)); }
END
exits 0 "$SELFSAME" crosscheck --sscc "$SSCC" swap.c
exits 1 "$SELFSAME" crosscheck --sscc faulty/sscc swap.c
says 'code generator changes the behaviour'
