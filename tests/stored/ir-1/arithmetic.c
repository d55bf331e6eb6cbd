// Integer and floating operations, conversions and selections.
int printf(const char *, ...);
#define OPAQUE __attribute__((noinline))

OPAQUE long mix(long a, long b) {
  unsigned long u = a, v = b;
  return (a + b) * (a - b) + a / b + a % b + u / v + u % v + (a & b) + (a | b) + (a ^ ~b) + -a;
}
OPAQUE unsigned long shift(long a, int count) {
  unsigned long u = a;
  return (u << count) + (a >> count) + (u >> count) + (u << 7 | u >> 57) + __builtin_bswap64(u) +
         __builtin_clzl(u) + __builtin_ctz((unsigned)u);
}
OPAQUE unsigned long high(long a, unsigned long b) {
  return a / 7 + b / 7 + (unsigned long)((unsigned __int128)b * b >> 64);
}
OPAQUE double real(double a, float b, int c) {
  return __builtin_fabs(-a * b) + __builtin_sqrt(a) / c - (float)a + (long)(a * 3) +
         __builtin_copysign(a, b);
}
OPAQUE int narrow(long a, signed char b, unsigned short c) {
  return (signed char)a + (unsigned char)(a >> 3) + (short)a + b * c + __builtin_constant_p(a);
}
OPAQUE int order(int a, int b) {
  unsigned u = a, v = b;
  return (a == b) + 2 * (a != b) + 4 * (a < b) + 8 * (a <= b) + 16 * (a > b) + 32 * (a >= b) +
         64 * (u < v) + 128 * (u <= v) + 256 * (u > v) + 512 * (u >= v);
}
OPAQUE int pick(int a, int b) { return a < b ? a + 1 : b * 2; }
OPAQUE double least(double a, double b) { return a < b ? a : b; }

int main(void) {
  printf("%ld %lu %lu\n", mix(-1000, 7), shift(-123456, 5), high(-99999, -5ul));
  printf("%f %d\n", real(2.25, -1.5f, 3), narrow(0x12345, -3, 60000));
  printf("%d %d %d %d %f\n", order(-1, 1), order(2, 2), pick(1, 2), pick(5, 3), least(2, 1));
}
