#include "../show.h"

static int calls;
static int size(int n) { calls++; return n; }
static long corner(int rows, int columns, int grid[*][*]);
static long corner(int rows, int columns, int grid[rows][columns]) {
  columns = 1000; // The type keeps the size that it had on entry.
  return grid[rows - 1][1] + sizeof *grid;
}
static int effect_in_parameter(int n, char array[n++]) { return n; }

int main(void) {
  int n = 3;
  typedef int Row[size(n)];
  n = 5;
  Row first, grid[n];
  SHOW(sizeof first), SHOW(sizeof grid), SHOW(sizeof(Row)), SHOW(calls);
  for (int i = 0; i < 15; i++)
    grid[i / 3][i % 3] = i;
  Row *cursor = grid;
  SHOW((*++cursor)[1]), SHOW((cursor += 2)[0][2]), SHOW(cursor-- - grid), SHOW(&grid[4] - cursor);
  SHOW(corner(5, 3, grid)), SHOW(effect_in_parameter(1, 0));
  SHOW(sizeof(char[size(7)][2][n])), SHOW(calls);
  SHOW(sizeof(char (*)[n])), SHOW(_Alignof(long[size(1)])), SHOW(calls);
  SHOW(sizeof grid[size(0)]), SHOW(calls), SHOW(sizeof grid[size(0)][0]), SHOW(calls);
  SHOW(((int (*)[n])grid)[2][1]), SHOW(sizeof *(short (*)[n + 1])grid);
  __typeof__(grid) same;
  int (*fixed_of_variable[2])[n], mixed[2][n];
  SHOW(sizeof same), SHOW(sizeof fixed_of_variable), SHOW(sizeof *fixed_of_variable[0] + sizeof mixed);
}
