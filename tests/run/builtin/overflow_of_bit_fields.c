// The third argument gives the width and the sign that the result must fit.
#include "../show.h"

int main(void) {
  struct { long fixnum : 63; unsigned small : 5; signed char tiny : 3; } fields = {0};
  volatile long half = 1L << 31;
  SHOW(__builtin_mul_overflow_p(half, half, fields.fixnum));
  SHOW(__builtin_mul_overflow_p(-half, half, fields.fixnum));
  SHOW(__builtin_mul_overflow_p(half - 1, half, fields.fixnum));
  SHOW(__builtin_mul_overflow_p((__int128)half << 33, (__int128)half << 33, fields.fixnum));
  SHOW(__builtin_add_overflow_p(30, 1, fields.small));
  SHOW(__builtin_add_overflow_p(31, 1, fields.small));
  SHOW(__builtin_sub_overflow_p(0, 1, fields.small));
  SHOW(__builtin_sub_overflow_p(0, 4, fields.tiny));
  SHOW(__builtin_add_overflow_p(0, 4, fields.tiny));
}
