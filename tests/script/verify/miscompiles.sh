#!/bin/bash
# Planted faults: a wrong fold and a wrong encoding, each in an operator that one program uses.
# shellcheck source=tests/script/chain/common.bash
source "$ROOT/tests/script/chain/common.bash"

copy_source faulty
plant faulty/selfhost/optimize/simplify/fold.c 'return bits ^ other;' 'return bits | other;'
plant faulty/stage1/arch/x86_64/mnemonics.c '0x0fc8' '0xf7d8' # bswap becomes neg.
(
  cd faulty
  shopt -s globstar
  rm stage1/main.c
  rm selfhost/extensions/*.c
  "$SSCC" -std=gnu23 -static -nostdinc -nostdlib -I stage1 -I stage1/include -I stage1/libc/include -I selfhost \
    {stage1,selfhost}/**/*.c -o sscc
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

cat >swap.c <<'END'
#include <stdio.h>
int main(int count, char **words) { printf("%x\n", __builtin_bswap32(count)); }
END
exits 0 "$SELFSAME" crosscheck --sscc "$SSCC" swap.c
exits 1 "$SELFSAME" crosscheck --sscc faulty/sscc swap.c
says 'code generator changes the behaviour'
