// A local table is copied from constant data each time, and a large result is built in its place.
#include <stdio.h>

struct Large { long parts[12]; };

static int bump(int index) {
  short table[48] = {1,  2,  3,  4,  5,  6,  7,  8,  9,  10, 11, 12, 13, 14, 15, 16, 17, 18,
                     19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, [2] = -3};
  return table[index]++;
}

static struct Large reversed(const struct Large *from) {
  struct Large result;
  for (int i = 0; i < 12; i++)
    result.parts[i] = from->parts[11 - i];
  return result;
}

static struct Large reversed_twice(struct Large from) {
  from = reversed(&from);
  return reversed(&from);
}

int main(void) {
  printf("%d %d", bump(2), bump(33));
  printf(" %d %d\n", bump(2), bump(47));
  struct Large large = {{1, 2, 3, [11] = 12}};
  struct Large back = reversed(&large), same = reversed_twice(large);
  large = reversed_twice(reversed(&large));
  printf("%ld %ld %ld %ld\n", back.parts[0], back.parts[11], same.parts[1], large.parts[9]);
}
