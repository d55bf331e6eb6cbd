// Switches that become comparisons or tests of a bit, at and around the ends of their ranges.
#include <limits.h>
#include <stdio.h>

#define OPAQUE __attribute__((noinline))

static long sum;

OPAQUE static void note(long number) {
  sum = sum * 3 % 1000003 + number;
}

OPAQUE static void whole_word(long value) {
  switch (value) {
  case 0: case 5 ... 9: case 31: case 32: case 63: note(1);
  }
}

OPAQUE static long around_zero(int value) {
  long result = value;
  switch (value) {
  case -30: case -28: case -1: case 33: result = sum;
  case -29: case 0: case 2: note(2); break;
  case 7: case 9: case 11: result = 8; break;
  }
  return result;
}

OPAQUE static void extremes(int narrow, long wide) {
  switch (narrow) {
  case INT_MIN ... -60: note(3); break;
  case 60 ... INT_MAX - 1: note(4);
  }
  switch (wide) {
  case LONG_MAX: case LONG_MAX - 2: case LONG_MAX - 63: note(5);
  }
  switch (wide) {
  case LONG_MIN: note(6); break;
  case -3 ... 1L << 40: note(7);
  }
}

int main(void) {
  static const long centres[] = {0, INT_MAX, 1L << 32, 1L << 40, LONG_MAX};
  for (int i = 0; i < 5; i++) {
    for (unsigned long offset = -70; offset != 70; offset++) {
      long value = (long)(centres[i] + offset);
      whole_word(value);
      note(around_zero((int)value));
      extremes((int)value, value);
    }
    printf("%ld\n", sum);
  }
}
