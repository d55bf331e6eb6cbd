// A minimum or maximum gives the operand that its comparison picks, also for NaNs and zeros.
#include <math.h>
#include <stdio.h>

#define SEPARATE __attribute__((noinline))

SEPARATE static double lesser(double a, double b) {
  return a < b ? a : b;
}

SEPARATE static double greater(double a, double b) {
  return a < b ? b : a;
}

SEPARATE static float clamp(float x, float high) {
  if (x > high)
    x = high;
  return x > 0 ? x : 0;
}

SEPARATE static void clip(float *items, int count, float high) {
  for (int i = 0; i < count; i++)
    items[i] = items[i] > high ? high : items[i];
}

int main(void) {
  const double samples[] = {-0.0, 0.0, 2, NAN};
  for (int i = 0; i < 16; i++) {
    double a = samples[i / 4], b = samples[i % 4];
    printf("%g %g: %g %g %g\n", a, b, lesser(a, b), greater(a, b), clamp(a, b));
  }
  float items[20];
  for (int i = 0; i < 20; i++)
    items[i] = samples[i % 4];
  clip(items, 20, 1);
  for (int i = 0; i < 20; i++)
    printf("%g%c", items[i], i < 19 ? ' ' : '\n');
}
