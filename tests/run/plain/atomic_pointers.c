// What clang refuses as it is written: steps of an atomic pointer, and built-ins on atomic objects.
// engines: gcc sscc-O0 sscc-O2
#include <stdatomic.h>
#include <stdio.h>

int main(void) {
  long cells[8];
  long *_Atomic cursor = cells;
  atomic_int count = 1;
  int back = -2;
  printf("%td ", (cursor += 3 + count) - cells);
  printf("%td ", (cursor -= back) - cells);
  printf("%td ", (cursor += back) - cells);
  printf("%d ", atomic_fetch_add(&count, 4));
  printf("%d\n", atomic_load(&count));
}
