// The string that __builtin_nan takes gives the lowest bits of the significand.
#include <stdio.h>
#include <string.h>

static const float narrow = __builtin_nanf("0x15");
static const double usual = __builtin_nan("291");
static const long double wide = __builtin_nanl("017");

int main(void) {
  unsigned long bits[3] = {0};
  memcpy(&bits[0], &narrow, sizeof narrow);
  memcpy(&bits[1], &usual, sizeof usual);
  memcpy(&bits[2], &wide, sizeof bits[2]);
  printf("%lx %lx %lx\n", bits[0], bits[1], bits[2]);
}
