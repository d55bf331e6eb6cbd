// Leaving an array's scope by any way gives its memory back: each loop would overflow the stack.
#include <stdint.h>
#include <string.h>

#include "../show.h"

enum { ROUNDS = 2000 };
static volatile int size = 100000;
static char *volatile seen;
static long many(long a, long b, long c, long d, long e, long f, long g, long h) { return g - h; }

int main(void) {
  int i, count = 0;
  for (i = 0; i < ROUNDS; i++) { char array[size]; *(seen = array) = 1; }
  for (i = 0; i < ROUNDS; i++) { char array[size]; *(seen = array) = 1; if (size) continue; count++; }
  for (i = 0; i < ROUNDS; i++) while (1) { char array[size]; *(seen = array) = 1; break; }
  for (i = 0; i < ROUNDS; i++) for (char array[size]; *(seen = array) = 0;) {}
  for (i = 0; i < ROUNDS; i++) count += ({ char array[size]; *(seen = array) = 1; });
  for (i = 0; i < ROUNDS; i++) { { char array[size]; *(seen = array) = 1; goto next; } next:; }
  {
  again:;
    char array[size];
    *(seen = array) = 1;
    if (--i) goto again;
  }
  SHOW(count);

  char outer[size / 10000 + 1];
  strcpy(outer, "kept");
  { char inner[size]; memset(seen = inner, 'x', size); }
  _Alignas(64) char aligned[size / 30000];
  char *blocks[3];
  for (i = 0; i < 3; i++)
    memset(blocks[i] = __builtin_alloca(size / 9000), 'a' + i, 11);
  seen = aligned;
  SHOW(outer), SHOW((uintptr_t)seen % 64), SHOW(blocks[0][10]), SHOW(blocks[2][0]);
  SHOW((uintptr_t)blocks[1] % 16), SHOW(many(1, 2, 3, 4, 5, 6, 7, *(char *)memset(__builtin_alloca(size), 2, 9)));
  SHOW(0.5 + count);
}
