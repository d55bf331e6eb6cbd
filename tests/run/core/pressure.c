// Values that must outlive what would overwrite them: more of them than there are registers, calls
// and divisions in their midst, and stores to the places that they were read from.
#include <stdio.h>

static long cells[4] = {1, 2, 3, 4};

static long same(long value) {
  return value;
}

static long weigh(long a, long b, long c, long d, long e, long f, long g, int h) {
  return a + 2 * b + 3 * c + 4 * d + 5 * e + 6 * f + 7 * g + 8 * h;
}

static long reverse(long a, long b, long c, long d, long e, long f, long g, int h) {
  return weigh(h, g, f, e, d, c, b, (int)a) - a * f;
}

#define NEST(inner) ((x * y) - ((x ^ y) * ((cells[x & 3] + y) - ((x << (y & 7)) + (inner)))))
#define DEEP(inner) NEST(NEST(NEST(NEST(NEST(NEST(NEST(inner)))))))

static unsigned long leaf(unsigned long x, unsigned long y) {
  return DEEP(x / y + y % x);
}

static unsigned long around_call(unsigned long x, unsigned long y) {
  return DEEP((unsigned long)same((long)(x > y ? x : y)));
}

static long rotate(long a, long b, long c) {
  for (int i = 0; i < 4; i++) {
    long old = a++;
    a = b - a;
    b = c-- * old;
    c = (old += b) - c;
  }
  return a * 10000 + b * 100 + c;
}

static int narrow(int count) {
  signed char small = 100;
  unsigned short medium = 65000;
  int total = 0;
  while (count--) {
    total += small++ + (medium += 300);
    small += 20;
  }
  return total;
}

static long old_cell(long *cell) {
  long old = (*cell)++;
  *cell *= 3;
  return old + (cell[1] -= old);
}

int main(void) {
  printf("%lu %lu\n", leaf(13, 5), around_call(6, 11));
  printf("%ld\n", reverse(1, 2, 3, 4, 5, 6, 7, 8));
  printf("%ld\n", weigh(same(1), cells[1], same(3), 4, cells[0] / same(1), same(6), same(7), 8));
  printf("%ld %d\n", rotate(1, 2, 3), narrow(9));
  long old = old_cell(cells);
  printf("%ld %ld %ld\n", old, cells[0], cells[1]);
  return 0;
}
