// The type-generic macros choose by their real arguments, and evaluate each once.
#include <tgmath.h>

#include "../show.h"

int main(void) {
  const float single = 6.25f;
  int exponent, count = 8;
  SHOW(sqrt(single));
  SHOW(sqrt(16));
  SHOW(fabs(-1.5L));
  SHOW(pow(single, 2.0f));
  SHOW(pow(single, 2));
  SHOW(fmax(single, 7.0L));
  SHOW(fma(single, single, 1.0f));
  SHOW(fma(single, single, 1));
  SHOW(frexp(single, &exponent));
  SHOW(ldexp(single, exponent));
  SHOW(remquo(single, 2.0, &exponent));
  SHOW(nexttoward(single, 7.0L) > single);
  SHOW(lround(floor(cbrt(++count))));
  SHOW(count);
}
