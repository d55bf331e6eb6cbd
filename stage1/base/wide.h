// 128-bit integers in two's complement, in which every integer constant is kept and folded.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
  uint64_t low;
  uint64_t high;
} Wide;

static inline Wide wide_from(int64_t value) {
  return (Wide){(uint64_t)value, value < 0 ? UINT64_MAX : 0};
}

static inline bool wide_is_zero(Wide value) {
  return (value.low | value.high) == 0;
}

static inline bool wide_is_negative(Wide value) {
  return (int64_t)value.high < 0;
}

static inline bool wide_equals(Wide left, Wide right) {
  return left.low == right.low && left.high == right.high;
}

// Keeps the lowest `width` bits, and extends them again.
Wide wide_wrap(Wide value, int width, bool is_unsigned);

bool wide_is_less(Wide left, Wide right, bool is_unsigned);
Wide wide_add(Wide left, Wide right);
Wide wide_negate(Wide value);
Wide wide_multiply(Wide left, Wide right);
Wide wide_shift_left(Wide value, int count);
Wide wide_shift_right(Wide value, int count, bool is_unsigned);

// Rounds toward zero. The divisor is not zero.
Wide wide_divide(Wide dividend, Wide divisor, bool is_unsigned, Wide *remainder);
