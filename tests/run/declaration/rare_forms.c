// plain-c-flags: -O1
// Declarations that are easy to misread.
#include "../show.h"

typedef char item;
typedef int line __attribute__((aligned(64)));
typedef int line;
int loose __attribute__((aligned(1)));
enum { HIGH = 0x80000000u, SIZE_OF_HIGH = sizeof HIGH };
struct narrow { int field : 3 __attribute__((mode(QI))); };

int apply(int(__attribute__((unused)) int value));
int apply(int (*step)(int)) { return step(1); }

extern inline __attribute__((gnu_inline)) int next(int value) { return value + 1; }
int real_next(int value) { return value + 1; }
int next(int value) __attribute__((alias("real_next")));

void never_defined(void);

#define JOIN(left, right) left##right

int main(void) {
  __auto_type item = 5L;
  int JOIN(wait, 5é) = 3;
  SHOW(item);
  SHOW(wait5é);
  SHOW(_Alignof(line));
  SHOW(__alignof__(loose));
  SHOW(SIZE_OF_HIGH);
  SHOW(sizeof(struct narrow));
  SHOW(apply(next));
  switch (sizeof(int)) {
  case 2: never_defined();
  case 3 ... 5: SHOW(next(4)); break;
  default: never_defined();
  }
}
