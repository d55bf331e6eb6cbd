// A member is classified as a whole before it is merged with the others. The library's ldiv returns
// two integers in registers, and so shows where the union is expected.
#include "../show.h"

union integers { long double extended; union { float real; long words[2]; } inner; };
union integers divide(long, long) __asm__("ldiv");

int main(void) {
  union integers result = divide(47, 10);
  SHOW(result.inner.words[0]), SHOW(result.inner.words[1]);
}
