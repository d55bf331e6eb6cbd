// Every statement, with jumps into and out of blocks, and the scopes of names.
#include <limits.h>
#include <stdio.h>

typedef int Number;
enum Colour { RED = -2, GREEN, BLUE = GREEN + 10 };

static int classify(unsigned long value) {
  switch (value) {
  case 0: return 1;
  case ULONG_MAX: return 2;
  default: value = 40; // Falls through.
  case 1UL << 40:
  case 3: return 3 + (value == 40);
  case 1UL << 63: break;
  case 'a': switch (value & 1) case 1: return 6;
  }
  return 5;
}

static int unrolled(int count) {
  int steps = 0, rounds = (count + 2) / 3;
  switch (count % 3) {
  case 0:
    do {
      steps++;
    case 2: steps++;
    case 1: steps++;
    } while (--rounds > 0);
  }
  return steps;
}

static int total = 1;

static int add_hundred(void) {
  total += 100;
  return 1;
}

static int twice(int value) {
  return 2 * value;
}

static int (*choose(int which))(int) {
  return which ? twice : unrolled;
}

int main(void) {
  unsigned long values[] = {0, -1, 2, 3, 1UL << 40, 1UL << 63, 'a', 1UL << 32};
  for (int i = 0; i < 8; i++)
    printf("%d ", classify(values[i]));
  printf("%d %d %d\n", choose(0)(7), (**choose(1))(7), BLUE);

  int sum = 0;
  for (int i = 0;; i++) {
    int j = 0;
    while (j++ < i) {
      if (j == 2)
        continue;
      else if (j > 4)
        break;
      sum += j;
    }
    if (i == 6)
      goto Number;
  }
Number:
  goto inside;
  while (sum < 40) {
    int step[1];
    sum += 100;
  inside:
    step[0] = 2;
    sum += step[0];
  }
  {
    Number Number = 3;
    struct Colours { char BLUE; } shadow = {BLUE};
    printf("%d %zu %d %s\n", sum, sizeof(Number), shadow.BLUE * Number, __func__);
  }
  total += add_hundred(); // The call comes before the variable is read.
  printf("%d %d\n", total, 0 && add_hundred());
}
