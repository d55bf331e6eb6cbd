#!/bin/bash
# What -S writes for AArch64 is the code of -c, whether GNU as or sscc assembles it.
# needs: aarch64-linux-gnu-as aarch64-linux-gnu-gcc aarch64-linux-gnu-objdump qemu-aarch64
set -euo pipefail

cross() { "$SSCC" --target=aarch64-linux-gnu -w "$@"; }

# Leaves out the targets of calls, which an assembler may settle by itself.
describe() {
  aarch64-linux-gnu-objdump --disassemble --no-show-raw-insn "$1" |
    sed -En 's/\t(bl?|adrp)\t.*/\t\1/; s/ <.*//; /^ .*:\t/p'
}

run() {
  aarch64-linux-gnu-gcc "$1" -o program -lm
  qemu-aarch64 -L /usr/aarch64-linux-gnu ./program
}

for name in abi/variadic atomic/threads core/pressure statement/jumps; do
  for flags in "-O0 -g" "-O2 -fPIC"; do
    read -ra options <<<"$flags"
    cross "${options[@]}" -c "$ROOT/tests/run/$name.c" -o direct.o
    cross "${options[@]}" -S "$ROOT/tests/run/$name.c" -o listing.s
    if grep '\.inst' listing.s; then exit 1; fi
    aarch64-linux-gnu-as --fatal-warnings listing.s -o theirs.o
    cross -c listing.s -o ours.o
    describe direct.o >direct.txt
    test "$(wc -l <direct.txt)" -gt 100
    describe theirs.o | diff direct.txt -
    describe ours.o | diff direct.txt -
  done
done
run ours.o | diff "$ROOT/tests/run/statement/jumps.out" -

# `tbz` reaches 32 KiB, and GNU as does not lengthen it.
cat >far.c <<'C'
int main(int count, char **arguments) {
  if (count & 2)
    __asm__(".fill 10000, 4, 0");
  return 0;
}
C
cross -O2 -S far.c
grep -q 'tbn\?z' far.s
run far.s
