// Converts between every pair of arithmetic types, both as a constant and at run time.
#include "../show.h"

#define TO(type, from, value) \
  { \
    static type folded = (from)(value); \
    volatile from source = value; \
    type converted = source; \
    printf(folded == converted ? " %.21Lg" : " MISMATCH", (long double)converted); \
  }
#define TO_FLOATING(...) \
  TO(_Bool, __VA_ARGS__) TO(float, __VA_ARGS__) TO(double, __VA_ARGS__) TO(long double, __VA_ARGS__)
#define TO_ALL(...) \
  TO_FLOATING(__VA_ARGS__) TO(signed char, __VA_ARGS__) TO(unsigned char, __VA_ARGS__) \
  TO(short, __VA_ARGS__) TO(unsigned short, __VA_ARGS__) TO(int, __VA_ARGS__) \
  TO(unsigned, __VA_ARGS__) TO(long, __VA_ARGS__) TO(unsigned long, __VA_ARGS__)
#define LINE(...) __VA_ARGS__ printf("\n");

int main(void) {
  LINE(TO_ALL(_Bool, 1))
  LINE(TO_ALL(signed char, -128))
  LINE(TO_ALL(unsigned char, 255))
  LINE(TO_ALL(short, -256))
  LINE(TO_ALL(unsigned short, 0x8081))
  LINE(TO_ALL(int, -0x7fff7f7f))
  LINE(TO_ALL(unsigned, 0xffffff7f))
  LINE(TO_ALL(long, -0x7fffffff00000000))
  LINE(TO_ALL(unsigned long, 0x8000008000000001))
  LINE(TO_ALL(unsigned long, 0xfffffffffffffbff))
  LINE(TO_ALL(float, 127.99f))
  LINE(TO_ALL(double, -0.99))
  LINE(TO_ALL(long double, 99.999999999999999999L))
  LINE(TO_FLOATING(double, 1e-300) TO_FLOATING(double, 1e300) TO_FLOATING(float, -0.0f))
  LINE(TO_FLOATING(long double, 0x1.000001000000001p0L))
  LINE(TO(unsigned, double, 4294967295.5) TO(unsigned, float, 3e9f) TO(unsigned, long double, 4e9L))
  LINE(TO(unsigned long, float, 1e19f) TO(unsigned long, double, 0x1p63) TO(long, double, -0x1p63))
  LINE(TO(unsigned long, long double, 18446744073709551615.0L) TO(short, long double, -32768.9L))
}
