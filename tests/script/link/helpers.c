// Prints a digest of each operation for which gcc calls libgcc.
#include <complex.h>
#include <math.h>
#include <stdio.h>

typedef unsigned __int128 Unsigned;

static unsigned long state = 1;

static unsigned long random_word(void) {
  state = state * 6364136223846793005 + 1442695040888963407;
  return state ^ state >> 29;
}

// Long runs of zeros and ones are what find faults of rounding and of estimates.
static Unsigned random_integer(void) {
  Unsigned value = (Unsigned)random_word() << 64;
  value |= random_word();
  if (random_word() % 2)
    value <<= random_word() % 128;
  value -= random_word() % 3;
  return value >> random_word() % 128;
}

static Unsigned bits_of(long double value) {
  Unsigned bits = 0;
  __builtin_memcpy(&bits, &value, 10);
  return bits;
}

#define DIGEST(expression) \
  do { \
    Unsigned digest = 0; \
    for (int i = 0; i < 20000; i++) { \
      Unsigned a = random_integer(), b = random_integer(); \
      b += !b; \
      __int128 x = (__int128)(i % 2 ? -a : a), y = (__int128)(i % 3 ? -b : b); \
      digest = digest * 31 + (Unsigned)(expression); \
    } \
    printf("%016lx%016lx %s\n", (long)(digest >> 64), (long)digest, #expression); \
  } while (0)

#define CONVERSIONS(Real) \
  DIGEST(bits_of((Real)a) ^ bits_of((Real)x) << 1); \
  DIGEST((Unsigned)((Real)(a / 2) * (Real)1.25) ^ (__int128)((Real)y / 3))

static void show_part(double part) {
  printf(" %.6g", isnan(part) ? NAN : part);
}

int main(void) {
  DIGEST(a / b);
  DIGEST(a % b);
  DIGEST(x / y);
  DIGEST(x % y);
  DIGEST(a / b + a % b + x / y + x % y);
  DIGEST(__builtin_popcountl(a) + 100 * __builtin_clrsbl(x));
  DIGEST(bits_of(__builtin_powi(a % 9, (int)(b % 9) - 4)));
  CONVERSIONS(float);
  CONVERSIONS(double);
  CONVERSIONS(long double);
  static volatile double parts[] = {0, 1.5, -4, INFINITY, NAN};
  for (int i = 0; i < 625; i++) {
    double complex z = CMPLX(parts[i % 5], parts[i / 5 % 5]);
    double complex w = CMPLX(parts[i / 25 % 5], parts[i / 125]);
    double complex results[] = {z * w, z / w, (float complex)z * (float complex)w,
                                (float complex)z / (float complex)w};
    for (int j = 0; j < 4; j++) {
      show_part(creal(results[j]) + 0.0);
      show_part(cimag(results[j]) + 0.0);
    }
    printf(" for %d\n", i);
  }
}
