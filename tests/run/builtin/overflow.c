// The operation is done exactly, whatever the three types are, and then fitted to the result.
#include <limits.h>

#include "../show.h"

#define INTO(type, operation) \
  { \
    type result; \
    int overflows = __builtin_##operation##_overflow(a, b, &result); \
    printf(" %s%lx", overflows ? "!" : "", (long)result); \
  }
#define OPERATION(name) \
  INTO(signed char, name) INTO(unsigned short, name) INTO(int, name) INTO(unsigned, name) \
  INTO(long, name) INTO(unsigned long, name) printf("\n");
#define PAIR(left, right) \
  { \
    volatile __typeof__(left) a = left; \
    volatile __typeof__(right) b = right; \
    printf("%s, %s\n", #left, #right); \
    OPERATION(add) OPERATION(sub) OPERATION(mul) \
  }

int main(void) {
  PAIR(100, 28) PAIR(INT_MAX, 1) PAIR(INT_MIN, -1) PAIR(0u, 1u) PAIR(UINT_MAX, UINT_MAX) PAIR(-1, 1u)
  PAIR(LONG_MAX, 2l) PAIR(LONG_MIN, -1l) PAIR(ULONG_MAX, ULONG_MAX) PAIR(ULONG_MAX, -1l)
  PAIR(-1l, 1ul << 63) PAIR(1ul << 32, 1ul << 32) PAIR(0l, ULONG_MAX)
  int i;
  unsigned long ul;
  long long ll;
  SHOW(__builtin_sadd_overflow(INT_MAX, 1, &i)), SHOW(i);
  SHOW(__builtin_usubl_overflow(1, 2, &ul)), SHOW(ul);
  SHOW(__builtin_smulll_overflow(-3, 4, &ll)), SHOW(ll);
}
