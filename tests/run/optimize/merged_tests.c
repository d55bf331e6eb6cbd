// A chain of comparisons that is merged into one test accepts the same numbers.
#include <limits.h>
#include <stdio.h>

#define COUNT(Type, test) \
  do { \
    unsigned long hash = 0; \
    for (int i = 0; i < 600; i++) { \
      volatile Type slow = (Type)(i < 400 ? i - 200L : i < 500 ? INT_MAX - 450L + i : LONG_MAX - 550UL + i); \
      Type x = slow; \
      if (test) \
        hash = hash * 31 + (unsigned)i + 1, slow = 0; \
    } \
    printf("%s: %lx\n", #Type " " #test, hash); \
  } while (0)

#define COUNT_ALL(test) \
  COUNT(int, test); COUNT(unsigned, test); COUNT(long, test); COUNT(unsigned char, test)

int main(void) {
  COUNT_ALL(x >= 'a' && x <= 'z');
  COUNT_ALL(x < -5 || x > 7);
  COUNT_ALL(x == 3 || x == 4 || x == 5);
  COUNT_ALL(x == ' ' || x == '\t' || x == '\n' || x == '\r');
  COUNT_ALL(x != -1 && x != 0 && x != 62);
  COUNT_ALL(x == 0 || x == 63 || x == 64);
  COUNT_ALL((unsigned)x - 10 < 5 || x == 15 || x == 40);
  COUNT_ALL(x > 5 && x < 3);
  COUNT_ALL(x == 0x7fffffff || x == ~0x7fffffff || x == 0);
}
