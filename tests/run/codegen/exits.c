// Returns ahead of the prologue, tail calls, and calls that are known to spare registers.
#include <stdio.h>

#define OPAQUE __attribute__((noinline))

OPAQUE static long spare_most(long value) {
  return value + 1;
}

OPAQUE static long ignore_arguments(long first, long second, long third) {
  (void)first, (void)second;
  return third;
}

OPAQUE static long forward(long value) {
  return ignore_arguments(value * 3, value * 5, value * 7);
}

OPAQUE long keep_across_calls(long a, long b, long c, long d, long e, long f) {
  long sum = spare_most(a) + forward(b);
  return sum + forward(sum) + a + b * 10 + c * 100 + d * 1000 + e * 10000 + f * 100000;
}

// The last two parameters are on the stack, which lies elsewhere before the prologue.
OPAQUE long leave_early(long a, long b, long c, long d, long e, long f, long g, long h) {
  if (a == 0)
    return g - h;
  if (a > 5 && b == 1)
    return h;
  return leave_early(a - 1, c, d, e, f, g, h, b) * 2 + b + h;
}

OPAQUE static int read_through(const int *pointer) {
  volatile int overwrites[8] = {0};
  return *pointer + overwrites[*pointer & 7];
}

OPAQUE int keep_frame(int value) {
  int local = value * 2;
  return read_through(&local);
}

OPAQUE long swap_arguments(long (*callee)(long, long, long), long a, long b, long c) {
  return callee(c, a, b);
}

int main(void) {
  volatile long one = 1;
  printf("%ld\n", keep_across_calls(one, 2, 3, 4, 5, 6));
  for (long depth = 0; depth < 8; depth++)
    printf("%ld\n", leave_early(depth, one, 2, 3, 4, 5, 6, 7));
  printf("%d\n", keep_frame(21 * one));
  printf("%ld\n", swap_arguments(ignore_arguments, one, 2, 3));
}
