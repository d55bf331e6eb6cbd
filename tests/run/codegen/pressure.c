// More live values than registers, rotated among themselves around loops and calls, so that the
// moves on edges form cycles through registers and spill slots.
#include <stdio.h>

#define EACH(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10) X(11) X(12) X(13) X(14) \
  X(15) X(16) X(17) X(18) X(19)
#define ROTATE(first) \
  first = v0, v0 = v1, v1 = v2, v2 = v3, v3 = v4, v4 = v5, v5 = v6, v6 = v7, v7 = v8, v8 = v9, \
  v9 = v10, v10 = v11, v11 = v12, v12 = v13, v13 = v14, v14 = v15, v15 = v16, v16 = v17, \
  v17 = v18, v18 = v19, v19 = first
#define DECLARE(n) Number v##n = seed * (n + 1);
#define FOLD(n) sum = sum * 2 + v##n;

#define DEFINE(name, Type) \
  __attribute__((noinline)) Type name(Type seed, int rounds, int (*rarely)(const char *)) { \
    typedef Type Number; \
    Number sum = 0, first; \
    EACH(DECLARE) \
    for (int i = 0; i < rounds; i++) { \
      if (i % 3) \
        ROTATE(first); \
      else \
        first = v3, v3 = v17, v17 = first + v9; \
      if (i % 11 == 10) \
        rarely(#name); \
    } \
    EACH(FOLD) \
    return sum; \
  }

DEFINE(narrow, unsigned)
DEFINE(wide, unsigned long)
DEFINE(single, float)
DEFINE(twice, double)

int main(void) {
  printf("%u\n", narrow(0x9e3779b9, 25, puts));
  printf("%lu\n", wide(0x9e3779b97f4a7c15, 25, puts));
  printf("%.1f\n", single(0.5f, 25, puts));
  printf("%.1f\n", twice(0.5, 25, puts));
}
