#!/bin/bash
# For AArch64 the linker supplies what gcc's code and sscc's own would take from libgcc.
# needs: aarch64-linux-gnu-gcc qemu-aarch64
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

cat >support.c <<'END'
#include <stdio.h>
#include <sys/mman.h>
#define UPDATES(Type, order) { \
  static Type object = 0x5a; \
  Type expected = 1; \
  printf("%d ", (int)__atomic_fetch_add(&object, 3, order)); \
  printf("%d ", (int)__atomic_fetch_and(&object, 0x3c, order)); \
  printf("%d ", (int)__atomic_fetch_or(&object, 0x45, order)); \
  printf("%d ", (int)__atomic_fetch_xor(&object, 0x11, order)); \
  printf("%d ", (int)__atomic_exchange_n(&object, 9, order)); \
  for (int i = 0; i < 2; i++) \
    printf("%d ", __atomic_compare_exchange_n(&object, &expected, 7, 0, order, __ATOMIC_RELAXED)); \
  printf("%d\n", (int)__sync_fetch_and_add(&object, 1)); }
int main(void) {
  UPDATES(char, __ATOMIC_RELAXED) UPDATES(short, __ATOMIC_ACQUIRE)
  UPDATES(int, __ATOMIC_RELEASE) UPDATES(long, __ATOMIC_SEQ_CST)
  volatile long double third = 1.0L / 3;
  volatile __int128 large = (__int128)1 << 100 | 1;
  volatile int small = -7;
  volatile long double _Complex number = __builtin_complex(third, 2.0L);
  printf("%La %La %d %u\n", large + third, small * third, (int)(third * -100), (unsigned)(third * 100));
  printf("%La %ld\n", __imag__(number * number), (long)((__int128)(large * third) >> 64));
  unsigned *code = mmap(0, 8, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  code[0] = 0x52800540; // mov w0, #42
  code[1] = 0xd65f03c0; // ret
  __builtin___clear_cache((char *)code, (char *)(code + 2));
  printf("%d\n", ((int (*)(void))code)());
}
END
aarch64-linux-gnu-gcc -c support.c -o theirs.o
aarch64-linux-gnu-gcc theirs.o -o expected
cross -O2 -c support.c -o ours.o
for object in theirs.o ours.o; do
  cross $object -o program
  diff <(emulate ./expected) <(emulate ./program)
  # An emulator keeps its caches in step by itself, so only the code can show this.
  disassemble program >listing
  grep -q 'ic.ivau' listing || fail "$object does not clear the instruction cache"
done
