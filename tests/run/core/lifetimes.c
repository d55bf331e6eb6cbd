// A variable keeps its value after its last use in the text, if a jump leads back to that use. Calls
// and other variables in between must not take its register.
#include <stdio.h>

static long churn(long a, long b, long c, long d, long e, long f) {
  long first = a * b, second = c * d, third = e * f;
  return first + second + third + first * second * third;
}

static long through_loop(long step) {
  long total = 0;
  for (int i = 0; i < 3; i++) {
    total += step + step;
    long later = churn(i, 2, 3, 4, 5, 6);
    total += later + later;
  }
  return total;
}

static long through_label(long step) {
  long total = 0;
  int round = 0;
again:
  total += step + step;
  long later = churn(round, 2, 3, 4, 5, 6);
  total += later + later;
  if (++round < 3)
    goto again;
  return total;
}

// The second time round, the declaration is jumped over.
static long past_declaration(int round) {
  long total = 0;
again:
  total += churn(round, 2, 3, 4, 5, 6);
  if (round++)
    goto use;
  long kept = 7;
use:
  total += kept * kept;
  if (round < 2)
    goto again;
  return total;
}

int main(void) {
  printf("%ld %ld %ld\n", through_loop(5), through_label(5), past_declaration(0));
  return 0;
}
