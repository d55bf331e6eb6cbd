// A 32-bit value may lie in a register whose upper half is anything. Widening it must not show that.
#include <stdio.h>

#define OPAQUE __attribute__((noinline))

OPAQUE unsigned long truncated(unsigned long wide) {
  return (unsigned)wide;
}

OPAQUE unsigned long merged(unsigned long wide, int count) {
  unsigned value = -5;
  for (int i = 0; i < count; i++)
    value = i & 1 ? (unsigned)wide : value * 3;
  return value;
}

OPAQUE unsigned long loaded_both_ways(const int *source, long *signed_copy) {
  int value = *source;
  *signed_copy = value;
  return (unsigned)value;
}

OPAQUE unsigned long across_call(unsigned long wide, int (*call)(const char *)) {
  unsigned value = (unsigned)wide;
  call("called");
  return value + 1UL;
}

OPAQUE long shifted(unsigned value, int count) {
  return (long)(int)(value >> count) + (long)(int)(value >> 1) + (long)(int)((value & 0xff) << 24);
}

int main(void) {
  volatile unsigned long wide = 0xdeadbeeffffffff0;
  long copy;
  printf("%lx\n", truncated(wide));
  for (int count = 0; count < 4; count++)
    printf("%lx\n", merged(wide, count));
  printf("%lx ", loaded_both_ways(&(int){(int)wide}, &copy));
  printf("%ld\n", copy);
  printf("%lx\n", across_call(wide, puts));
  printf("%ld\n", shifted((unsigned)wide, wide & 1));
}
