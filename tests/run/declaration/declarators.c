#include <stdalign.h>
#include <stddef.h>
#include <stdint.h>

#include "../show.h"

typedef int Function(int), Row[3];
static Function negate;
static int negate(int value) { return -value; }
static int (*(*choose(void))[2])(int) { static Function *table[2] = {0, negate}; return &table; }
static int adjusted(int array[static const 2], Function function, int grid[][3]) {
  return function(array[1]) + sizeof array + sizeof *grid;
}
long int static const unsigned long any_order = 5;
_Alignas(64) char aligned_global;
struct over { char c; alignas(32) char d; alignas(double) char e; };
struct empty {};
_Static_assert(sizeof(Row) == 12, "a row");
;

int main(void) {
  const Row row = {1, 2};
  SHOW((*choose())[1](4)), SHOW(adjusted((int[]){1, 2}, negate, 0)), SHOW(any_order);
  SHOW(_Generic(&row, const int(*)[3]: 1, default: 0));
  SHOW(sizeof(int *[3])), SHOW(sizeof(int(*)[3])), SHOW(sizeof(char[2][3][4])), SHOW(sizeof(int(*)()));
  SHOW(sizeof(char){1}), SHOW(sizeof (Row){0}[0]), SHOW(sizeof(struct empty)), SHOW(sizeof(int[0]));
  SHOW_LAYOUT(struct over), SHOW(offsetof(struct over, e)), SHOW_LAYOUT(max_align_t);
  SHOW_LAYOUT(union { char bytes[9]; int whole; });
  SHOW_LAYOUT(struct { char c; _Static_assert(1, "member"); double tail[]; });
  alignas(128) char local = 1;
  struct over over;
  volatile uintptr_t addresses[] = {(uintptr_t)&aligned_global, (uintptr_t)&local, (uintptr_t)&over};
  SHOW(addresses[0] % 64), SHOW(addresses[1] % 128), SHOW(addresses[2] % 32);
  register int fast = 3;
  auto int $dollar = fast, café = 4, digraphs<:2:> = <%1, 2%>;
  SHOW($dollar + caf\u00e9 + digraphs<:1:>);
}
