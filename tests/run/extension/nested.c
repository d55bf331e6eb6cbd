// engines: gcc sscc-O0 sscc-O2
#pragma selfsame use nested
#include <stdio.h>
#include <stdlib.h>

struct Pair { long first, second, third; };

static int deep(int seed) {
  int total = seed;
  char marks[4] = "abc";
  void outer(int step) {
    int local = step * 2;
    void middle(void) {
      void inner(int count) {
        total += local;
        marks[count] = 'x';
        if (count > 0)
          inner(count - 1);
        else if (step > 1)
          outer(step - 1);
      }
      inner(1);
    }
    middle();
  }
  outer(3);
  puts(marks);
  return total;
}

static int each_has_its_own(int depth) {
  int mine = depth;
  int get(void) { return mine; }
  int below = depth ? each_has_its_own(depth - 1) : 0;
  return below * 10 + get();
}

static int parity(int number) {
  int steps = 0;
  auto int is_odd(int);
  int is_even(int value) { steps++; return value == 0 ? 1 : is_odd(value - 1); }
  int is_odd(int value) { steps++; return value == 0 ? 0 : is_even(value - 1); }
  int answer = is_even(number);
  return answer * 100 + steps;
}

static long matrix(int rows, int columns, long given[rows][columns]) {
  long copy[rows][columns];
  void fill(int row) {
    void cell(int column) { copy[row][column] = given[row][column] * 2; }
    for (int column = 0; column < columns; column++)
      cell(column);
  }
  long size(void) { return sizeof copy + sizeof *given; }
  for (int row = 0; row < rows; row++)
    fill(row);
  return copy[1][2] * 1000 + size();
}

int main(void) {
  printf("%ld\n", matrix(2, 3, (long[2][3]){{1, 2, 3}, {4, 5, 6}}));
  printf("%d\n", deep(1));
  printf("%d\n", each_has_its_own(3));
  printf("%d %d\n", parity(4), parity(7));

  int values[] = {3, 1, 2};
  int compare(const void *left, const void *right) { return *(const int *)left - *(const int *)right; }
  qsort(values, 3, sizeof *values, compare);
  printf("%d %d %d\n", values[0], values[1], values[2]);

  struct Pair pair = {1, 2, 3};
  long double scale = 1.5L;
  _Alignas(64) int aligned = 4;
  struct Pair scaled(int a, int b, int c, int d, int e, int f, int g) {
    goto done;
  done:
    return (struct Pair){pair.first * scale, pair.second * aligned, a + b + c + d + e + f + g};
  }
  goto done;
done:
  pair = scaled(1, 2, 3, 4, 5, 6, 7);
  printf("%ld %ld %ld %d\n", pair.first, pair.second, pair.third, (int)((size_t)&aligned % 64));
}
