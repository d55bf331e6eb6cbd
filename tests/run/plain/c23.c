// What C17 has to say in other words.
// engines: sscc-O0 sscc-O2
// flags: -std=gnu23
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>

enum Small : unsigned char { FIRST = 200, SECOND };
constexpr struct { int low, high; } BOUNDS = {3, 4};
static int beyond = BOUNDS.high + 1;

static double sum(...) {
  va_list list;
  va_start(list);
  int whole = va_arg(list, int);
  double total = whole + va_arg(list, double);
  va_end(list);
  return total;
}

int main() {
  constexpr int COUNT = 3;
  static int table[COUNT] = {[COUNT - 1] = COUNT};
  auto small = SECOND;
  nullptr_t nothing = nullptr;
  int zero = {}, zeros[small] = {};
  unsigned char text[] = u8"é";
  printf("%d %zu %zu %d %d\n", small, sizeof FIRST, sizeof true, nothing == nullptr, beyond);
  printf("%d %d %d %d %zu\n", table[2], zero + zeros[7], u8"\xff"[0], text[0], sizeof u8"é");
  printf("%zu %g %d\n", (size_t)&(alignas(256) int){1} % 256, (&sum)(1, 0.5), 0b1'01);
  switch (beyond) {
  case BOUNDS.low + 2:
    int found = 1;
    printf("%d\n", found);
  default:
  }
}
