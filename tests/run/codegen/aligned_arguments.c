// plain-c: gcc # clang 19 misplaces these arguments.
// An argument that is aligned beyond 16 bytes lies so on the stack, however the caller was entered.
#include <stdarg.h>
#include <stdio.h>

typedef struct {
  _Alignas(64) long first;
  long second;
} Line;

__attribute__((noinline)) static long add_lines(int count, ...) {
  va_list lines;
  va_start(lines, count);
  long sum = 0;
  while (count--)
    sum += va_arg(lines, Line).second;
  va_end(lines);
  return sum;
}

static const Line line = {1, 20};

__attribute__((noinline)) static long with_fixed_frame(void) {
  return add_lines(2, line, line) + 1;
}

int main(void) {
  for (volatile int size = 16; size <= 64; size += 16) {
    volatile char padding[size];
    padding[0] = 3;
    printf("%ld %ld\n", with_fixed_frame(), add_lines(1, line) + padding[0]);
  }
}
