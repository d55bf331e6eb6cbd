// engines: sscc-O0 sscc-O2
// flags: -fextension=foreach
#include <stdio.h>

struct Point { int x, y; };

static int calls;
static double samples[] = {0.5, 1.5, 2.5};

static double *fetch(void) { calls++; return samples; }
static int amount(void) { calls += 10; return 2; }

int main(void) {
  // The expansion has names like these of its own.
  int next[] = {1, 2, 3, 4, 5}, left = 100;
  foreach (item in next) {
    if (item == 2)
      continue;
    if (item == 5)
      break;
    printf("%d\n", item + left);
  }
  foreach (sample in fetch(), amount())
    printf("%.1f %zu\n", sample, sizeof sample);
  printf("calls %d\n", calls);

  struct Point points[] = {{1, 2}, {3, 4}};
  foreach (&point in points)
    point->x *= 10;
  foreach (point in points)
    printf("%d,%d\n", point.x, point.y);

  int grid[2][2] = {{1, 2}, {3, 4}}, total = 0;
  foreach (row in grid)
    foreach (cell in row, 2)
      total += cell;
  printf("total %d\n", total);

  int length = 3;
  char letters[length];
  foreach (&letter in letters)
    *letter = (char)('a' + (letter - letters));
  foreach (letter in letters)
    putchar(letter);
  foreach (never in next, -1)
    puts("never");
  if (total == 0)
    foreach (item in next) puts("never");
  else
    puts(" else");
}
