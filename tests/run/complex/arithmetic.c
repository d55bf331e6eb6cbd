// Operators and conversions on complex values, at run time and in constant expressions.
// engines: gcc sscc-O0 sscc-O2
#include <complex.h>
#include <stdio.h>

#define NAME_OF(value)                                                                             \
  _Generic((value), float complex: "float", double complex: "double",                             \
           long double complex: "long double", int complex: "int", default: "real")
#define SHOW(value) show(#value, NAME_OF(value), value)

static void show(const char *text, const char *type, long double complex value) {
  printf("%s = (%s) %Lg %+Lgi\n", text, type, creall(value), cimagl(value));
}

static const double complex UNIT = I;
static double complex folded[] = {1 + 2 * I, (1 + 2 * I) * (3 - I), (7 + I) / (1 + I), -UNIT, 5};
static float complex narrowed = 1.5 + 2.5i;
static double dropped = 3 + 4 * I;
static struct { char tag; long double complex value; } nested = {1, CMPLXL(-0.0L, 2)};
static int is_equal = 1.0i * 1.0i == -1;

static int calls;
static double complex next(void) { return ++calls + I; }

int main(void) {
  volatile float complex f = 1 + 2 * I;
  double complex d = 3 - 4 * I;
  long double complex l = 0.5L + 0.25Li;
  int complex n = 6 + 8i;
  SHOW(f + d), SHOW(d - l), SHOW(f * f), SHOW(d * l), SHOW(d / f), SHOW(f / f), SHOW(l / l);
  SHOW(2 - d), SHOW(d - 2), SHOW(2.0f * f), SHOW(f * 2.0), SHOW(d / 2), SHOW(25 / d);
  SHOW(-d), SHOW(+f), SHOW(~d), SHOW(conj(d)), SHOW(!d), SHOW(!(d - d));
  SHOW(n + 1), SHOW(n * n), SHOW(n / 2i), SHOW(n + 0.5f);
  SHOW(d == 3), SHOW(d != 3), SHOW(d == 3 - 4 * I), SHOW(d && 0), SHOW(0 || I);
  SHOW((int)d), SHOW((_Bool)I), SHOW((float complex)l), SHOW((int complex)(2.9 - 1.9 * I));
  SHOW(d ? f : 1.0), SHOW(calls ? d : 7), SHOW(sizeof l), SHOW(_Alignof(float complex));
  SHOW(__real__ d), SHOW(__imag__ d), SHOW(__imag__ 2.0), SHOW(__imag__ next());
  SHOW(next() * 2), SHOW(calls);
  __real__ d = 1, __imag__ d += 6;
  SHOW(d), SHOW(((double *)&d)[1]), SHOW(*&__imag__ d);
  SHOW(d *= d), SHOW(d += 1), SHOW(d /= 2 * I), SHOW(d++), SHOW(--d), SHOW(f -= d);
  d = CMPLX(cimag(d), creal(d));
  double real = 2;
  real *= d;
  SHOW(d), SHOW(real);
  for (int i = 0; i < 5; i++)
    SHOW(folded[i]);
  SHOW(narrowed), SHOW(dropped), SHOW(nested.value), SHOW(is_equal);
}
