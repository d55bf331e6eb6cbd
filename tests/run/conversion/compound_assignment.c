// The operation is done in the common type, and only its result is converted.
#include "../show.h"

#define CASE(type, start, ...) \
  { \
    type x = start; \
    printf(#type " " #start ": "); \
    SHOW(__VA_ARGS__); \
    SHOW(x); \
  }

int main(void) {
  CASE(unsigned char, 200, x += 100)
  CASE(unsigned char, 200, x /= -3)
  CASE(signed char, -100, x /= 3u)
  CASE(signed char, -100, x >>= 2)
  CASE(short, 1000, x %= 65543)
  CASE(int, -8, x /= 2ul)
  CASE(unsigned, 8, x /= -2l)
  CASE(int, 7, x *= 0.5)
  CASE(int, 16777217, x += 0.0f)
  CASE(unsigned long, -1, x /= 4.0L)
  CASE(float, 1, x += 1e-9)
  CASE(float, 16777216, x++)
  CASE(double, 0.5, --x)
  CASE(long double, 0.5, x--)
  CASE(_Bool, 1, x += 1)
  CASE(_Bool, 0, x--)
  CASE(_Bool, 1, x <<= 8)
  CASE(_Bool, 0, x += 0.25)
  CASE(char, 127, ++x)
  CASE(unsigned short, 0, x--)
  CASE(const char *, "abcdef" + 4, x += (signed char)-2)
  CASE(const char *, "abcdef" + 4, x -= 3u)
}
