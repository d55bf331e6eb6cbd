#!/bin/bash
# `asm` statements on AArch64 do what they do with gcc, also by way of -S.
# needs: aarch64-linux-gnu-gcc qemu-aarch64
set -euo pipefail

run() {
  aarch64-linux-gnu-gcc -no-pie "$1" -o program
  qemu-aarch64 -L /usr/aarch64-linux-gnu ./program
}

source="$ROOT/tests/script/assemble/aarch64/operands.c"
aarch64-linux-gnu-gcc -O1 -fno-pie -c "$source" -o theirs.o
run theirs.o >expected.txt
cat >pool.c <<'C'
int main(void) {
  unsigned long value;
  __asm__("ldr %0, =0x123456789abcdef0" : "=r"(value));
  return value != 0x123456789abcdef0;
}
C
for level in -O0 -O2; do
  "$SSCC" --target=aarch64-linux-gnu "$level" -c "$source" pool.c
  run operands.o | diff expected.txt -
  run pool.o
  "$SSCC" --target=aarch64-linux-gnu "$level" -S "$source"
  run operands.s | diff expected.txt -
done
