#!/bin/bash
# Numbers, offsets and distances on both sides of what one AArch64 instruction can hold.
# needs: aarch64-linux-gnu-gcc aarch64-linux-gnu-nm qemu-aarch64
# shellcheck source=tests/script/codegen/aarch64.bash
source "$ROOT/tests/script/codegen/aarch64.bash"

cat >reach.c <<'END'
#include <stdio.h>
#include <string.h>
#define APART __attribute__((noinline))
#define FOUR(step) step step step step
#define MANY(step) FOUR(FOUR(FOUR(FOUR(FOUR(step)))))
static unsigned long sum;
APART void mix(unsigned long value) { sum = sum * 31 + value; }
static void nothing(void *place) {}
void (*volatile touch)(void *place) = nothing;

#define WITH(type, n) \
  mix((type)x + (type)(n)); mix((type)x - (type)(n)); mix((type)x & (type)(n)); \
  mix((type)x ^ (type)(n)); mix((type)x < (type)(n)); mix((long)x < (long)(n)); mix((type)(n));
#define NUMBER(n) WITH(unsigned, n) WITH(unsigned long, n) WITH(unsigned long, -(n##UL))
APART void numbers(unsigned long x) {
  NUMBER(4095) NUMBER(4096) NUMBER(4097) NUMBER(0xfff000) NUMBER(0x1000000) NUMBER(0xffff)
  NUMBER(0x80000000) NUMBER(0xffff1234) NUMBER(0x0ff00ff0) NUMBER(0x5555555555555555)
  NUMBER(0x8000000000000001) NUMBER(0x00ffff0000ffff00) NUMBER(0x1234ffffffff5678)
}

APART void reals(double x) {
  double values[] = {x * 0.125, x * 0.0625, x * 31.0, x * 32.0, x * -1.9375, x * 1.96875, (float)x * 17.f};
  for (int i = 0; i < 7; i++)
    mix((long)(values[i] * 4096));
}

#define AT(n) middle[n] = n; touch(middle); mix(middle[n]); memcpy(&word, middle + n, 8); mix(word);
APART void offsets(char *middle) {
  long word;
  AT(255) AT(256) AT(-256) AT(-257) AT(4095) AT(4096) AT(32760) AT(32768) AT(0x123457) AT(-0x1000001)
}

APART void frames(int count, ...) {
  struct { char bytes[1001]; } first = {{1, [1000] = 2}}, second;
  volatile long near = count;
  char large[0x1100000], sized[count];
  volatile long far = count + 1;
  second = first;
  large[sizeof large - count] = sized[0] = 5;
  touch(large), touch(sized), touch(&second);
  mix(near + far + large[sizeof large - count] + sized[0] + second.bytes[1000] + second.bytes[500]);
}

// The first body is too long for `tbz`, and the second for `cbz` and `b.cond`. Each copy takes
// dozens of instructions, as its memory is not aligned for pairs.
typedef struct { char padding; struct { char bytes[255]; } block; } Odd;
APART void branches(int bits, Odd *a, Odd *b) {
  if (bits & 4) { MANY(a->block = b->block; b->block.bytes[7] += 3;) b->block.bytes[7]++; a->block = b->block; }
  if (bits > 6) { FOUR(MANY(a->block = b->block; b->block = a[1].block;)) }
  mix(a->block.bytes[7]);
}

int main(void) {
  static char room[0x2000020];
  static Odd odd[3] = {[1].block.bytes[7] = 9};
  numbers(4096), numbers(-4097), numbers(0x123456789abcdef0), reals(3);
  offsets(room + sizeof room / 2), frames(3);
  branches(4, odd, odd + 2), branches(8, odd, odd + 2), branches(0, odd, odd + 2);
  printf("%lx\n", sum);
}
END

aarch64-linux-gnu-gcc -w reach.c -o theirs
emulate -s 64M ./theirs >expected
for level in -O0 -O2; do
  cross -w "$level" -c reach.c
  (($(aarch64-linux-gnu-nm --print-size reach.o | awk '$4 == "branches" { print "0x" $2 }') > 1200000)) ||
    fail "the branches are not far"
  aarch64-linux-gnu-gcc reach.o -o ours
  emulate -s 64M ./ours | diff expected -
done
