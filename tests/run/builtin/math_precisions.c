// Each function of <math.h> has a built-in name in all three precisions.
#include "../show.h"

#include <fenv.h>

int main(void) {
  volatile long double huge = -0x1p9000L, zero = -0.0L;
  float whole;
  SHOW(__builtin_hypotf(3, 4));
  SHOW(__builtin_modff(2.5f, &whole));
  SHOW(__builtin_coshl(0));
  SHOW(__builtin_ilogbl(huge));
  SHOW(__builtin_lroundf(2.5f));
  SHOW(__builtin_erf(0));
  feclearexcept(FE_ALL_EXCEPT);
  int signs = !!__builtin_signbitl(huge) + !!__builtin_signbitl(zero) + !!__builtin_signbitl(-huge);
  int raised = fetestexcept(FE_ALL_EXCEPT);
  SHOW(signs);
  SHOW(raised);
}
