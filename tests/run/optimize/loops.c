// Loops keep their meaning when they are rotated, unrolled, widened or made from recursion.
#include <limits.h>
#include <stdio.h>

#define SEPARATE __attribute__((noinline))

typedef struct { int key; char pad[20]; } Row;

SEPARATE static int swap_in_rounds(int a, int b, int rounds) {
  while (rounds-- > 0) {
    int old = a;
    a = b, b = old;
  }
  return a * 10 + b;
}

SEPARATE static int leaves_early(const int *items) {
  int i;
  for (i = 0; i < 4; i++)
    if (items[i] < 0)
      break;
  return i;
}

SEPARATE static long strided(const Row *rows, const int *items, int from, int to, int stride) {
  long sum = 0;
  for (int i = from; i < to; i += 2)
    sum = sum * 3 + rows[i + 3].key + items[i * stride - 1];
  return sum;
}

SEPARATE static int wraps(const unsigned char *bytes) {
  int sum = 0;
  for (unsigned i = UINT_MAX - 1; i != 2; i++)
    sum = sum * 10 + bytes[i + 2];
  return sum;
}

SEPARATE static int divides_if_asked(int count, int divisor) {
  int sum = 0;
  for (int i = 0; i < count; i++)
    if (divisor)
      sum += 100 / divisor;
  return sum;
}

SEPARATE static int two_ways_in(int state, int count) {
  int trace = 0;
  if (state)
    goto second;
first:
  trace = trace * 3 + 1;
second:
  trace = trace * 3 + 2;
  if (--count > 0)
    goto first;
  return trace;
}

static unsigned long factorial(unsigned n) {
  return n < 2 ? 1 : n * factorial(n - 1);
}

static int mixed(int n, int m) {
  return n <= 0 ? m : n % 3 == 0 ? 2 * mixed(n - 1, m) : n % 3 == 1 ? mixed(m - 1, n) : n + mixed(n - 1, m - 1);
}

int main(void) {
  Row rows[12];
  int items[40];
  for (int i = 0; i < 40; i++)
    items[i] = i == 2 ? -1 : i, rows[i % 12].key = i * i;
  printf("%d %d\n", swap_in_rounds(1, 2, 3), swap_in_rounds(1, 2, 0));
  printf("%d %d\n", leaves_early(items), leaves_early(items + 3));
  printf("%ld\n", strided(rows, items + 25, -3, 7, -3));
  printf("%d\n", wraps((const unsigned char[]){1, 2, 3, 4}));
  printf("%d %d\n", divides_if_asked(3, 0), divides_if_asked(3, 7));
  printf("%d %d\n", two_ways_in(0, 3), two_ways_in(1, 3));
  printf("%lu %d\n", factorial(20), mixed(9, 8));
}
