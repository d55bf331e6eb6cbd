// Branches, switches, computed gotos, calls of every shape, setjmp, and the stack.
#include <setjmp.h>
#include <stdarg.h>
int printf(const char *, ...);
#define OPAQUE __attribute__((noinline))

typedef struct { long whole; double part; } Pair;
typedef struct { long words[40]; } Large;

OPAQUE Pair split(double x) { return (Pair){(long)x, x - (long)x}; }
OPAQUE Large grow(Large from, int by) {
  Large result = {{0}};
  for (int i = 0; i < 40; i++)
    result.words[i] = from.words[i] + by * i;
  return result;
}
OPAQUE double total(int count, ...) {
  va_list list;
  va_start(list, count);
  double sum = 0;
  while (count--)
    sum += va_arg(list, int) * va_arg(list, double);
  va_end(list);
  return sum;
}
OPAQUE int classify(int x) {
  switch (x) {
  case -4: return printf("low ");
  case 1: case 3: x += 10; break;
  case 5 ... 9: x *= x; break;
  case 100: __builtin_trap();
  case 101: __builtin_unreachable();
  }
  if (__builtin_expect(x > 50, 0))
    printf("large ");
  if (__builtin_expect(x > 0, 1))
    printf("positive ");
  return x;
}
OPAQUE int machine(const char *code) {
  static void *const steps[] = {&&add, &&twice, &&end};
  static const int distances[] = {0, &&twice - &&add};
  int value = 0;
  goto *(&&add + distances[*code++ - '0']);
add: value += 3; goto *steps[*code++ - '0'];
twice: value *= 2; goto *steps[*code++ - '0'];
end: return value;
}
OPAQUE int stack(int count) {
  int sum = __builtin_frame_address(0) != 0;
  for (int size = 1; size < count; size++) {
    volatile int items[size];
    items[size - 1] = size;
    __builtin_prefetch((int *)items);
    sum += items[size - 1];
  }
  return sum;
}
static jmp_buf point;
OPAQUE void leave(int with) { longjmp(point, with); }
OPAQUE int return_twice(int kept) {
  volatile int visits = 0;
  if (setjmp(point) < 3)
    leave(++visits);
  return visits + kept;
}

int main(void) {
  Pair pair = split(7.25);
  Large large = grow(grow((Large){{1, 2}}, 2), 3);
  printf("%ld %f %ld %ld %f\n", pair.whole, pair.part, large.words[1], large.words[39],
         total(2, 1, 1.0, 3, 3.0));
  for (int x = -4; x < 10; x += 1 + (x > 3) * 3)
    printf("%d\n", classify(x));
  printf("%d %d %d\n", machine("00112"), stack(6), return_twice(40));
}
