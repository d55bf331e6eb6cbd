// C from before prototypes, which gnu17 takes with warnings.
#include "../show.h"

implicit_variable = 3;
static twice(n) { return 2 * n; }
double promoted(c, f, s, p) float f; char c; register short s; char *p; { return c + f + s + *p; }
int with_prototype(int, double);
int with_prototype(c, f) char c; float f; { return c + f; }
long unprototyped();

main() {
  const local = 4;
  float half = 0.5f;
  SHOW(twice(implicit_variable + local)), SHOW(promoted(257, half, 65537, "a"));
  SHOW(with_prototype(258, 1)), SHOW(unprototyped((char)2, half)), SHOW(defined_later(5));
  SHOW(strlen("four") == 4);
  return 0;
}

long unprototyped(int n, double x) { return n / x; }
defined_later(n) { return n + 1; }
