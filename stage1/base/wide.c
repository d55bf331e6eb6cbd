#include "base/wide.h"

enum { WORD_BITS = 64, HALF_WORD_BITS = 32, WIDE_BITS = 128 };

Wide wide_wrap(Wide value, int width, bool is_unsigned) {
  if (width > WORD_BITS)
    return wide_shift_right(wide_shift_left(value, WIDE_BITS - width), WIDE_BITS - width,
                            is_unsigned);
  uint64_t sign = (uint64_t)1 << (width - 1);
  uint64_t bits = value.low & (sign | (sign - 1));
  return is_unsigned ? (Wide){bits, 0} : wide_from((int64_t)((bits ^ sign) - sign));
}

bool wide_is_less(Wide left, Wide right, bool is_unsigned) {
  if (left.high == right.high)
    return left.low < right.low;
  return is_unsigned ? left.high < right.high : (int64_t)left.high < (int64_t)right.high;
}

Wide wide_add(Wide left, Wide right) {
  uint64_t low = left.low + right.low;
  return (Wide){low, left.high + right.high + (low < left.low)};
}

Wide wide_negate(Wide value) {
  return wide_add((Wide){~value.low, ~value.high}, wide_from(1));
}

Wide wide_multiply(Wide left, Wide right) {
  uint64_t left_low = (uint32_t)left.low;
  uint64_t left_high = left.low >> HALF_WORD_BITS;
  uint64_t right_low = (uint32_t)right.low;
  uint64_t right_high = right.low >> HALF_WORD_BITS;
  Wide middle = wide_add((Wide){left_low * right_high, 0}, (Wide){left_high * right_low, 0});
  Wide outer = {left_low * right_low,
                left_high * right_high + left.low * right.high + left.high * right.low};
  return wide_add(outer, wide_shift_left(middle, HALF_WORD_BITS));
}

Wide wide_shift_left(Wide value, int count) {
  if (count == 0)
    return value;
  if (count >= WORD_BITS)
    return (Wide){0, value.low << (count - WORD_BITS)};
  return (Wide){value.low << count, value.high << count | value.low >> (WORD_BITS - count)};
}

Wide wide_shift_right(Wide value, int count, bool is_unsigned) {
  uint64_t fill = !is_unsigned && wide_is_negative(value) ? UINT64_MAX : 0;
  if (count >= WORD_BITS) {
    value = (Wide){value.high, fill};
    count -= WORD_BITS;
  }
  if (count == 0)
    return value;
  return (Wide){value.low >> count | value.high << (WORD_BITS - count),
                value.high >> count | fill << (WORD_BITS - count)};
}

static Wide divide_magnitudes(Wide dividend, Wide divisor, Wide *remainder) {
  if ((dividend.high | divisor.high) == 0) {
    *remainder = (Wide){dividend.low % divisor.low, 0};
    return (Wide){dividend.low / divisor.low, 0};
  }
  Wide quotient = {0, 0};
  for (int bit = WIDE_BITS - 1; bit >= 0; bit--) {
    quotient = wide_shift_left(quotient, 1);
    if (!wide_is_less(wide_shift_right(dividend, bit, true), divisor, true)) {
      dividend = wide_add(dividend, wide_negate(wide_shift_left(divisor, bit)));
      quotient.low |= 1;
    }
  }
  *remainder = dividend;
  return quotient;
}

static Wide negate_if(bool condition, Wide value) {
  return condition ? wide_negate(value) : value;
}

Wide wide_divide(Wide dividend, Wide divisor, bool is_unsigned, Wide *remainder) {
  bool dividend_is_negative = !is_unsigned && wide_is_negative(dividend);
  bool divisor_is_negative = !is_unsigned && wide_is_negative(divisor);
  Wide quotient = divide_magnitudes(negate_if(dividend_is_negative, dividend),
                                    negate_if(divisor_is_negative, divisor), remainder);
  *remainder = negate_if(dividend_is_negative, *remainder);
  return negate_if(dividend_is_negative != divisor_is_negative, quotient);
}
