// plain-c-flags: -O2
// Tail calls take no stack, whether they are direct or not.
// engines: sscc-O2
#include <stdio.h>

__attribute__((noinline)) long count_odd(long rest, long sum);
long (*volatile next)(long, long) = count_odd;

__attribute__((noinline)) long count_even(long rest, long sum) {
  return rest ? next(rest - 1, sum + 2) : sum;
}

long count_odd(long rest, long sum) {
  return rest ? count_even(rest - 1, sum + 1) : sum;
}

int main(void) {
  printf("%ld\n", count_even(10000000, 0));
}
