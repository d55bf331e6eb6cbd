// Each operation unpacks its operands, computes at least 66 bits of the result, and rounds once.
// The lowest of those bits is "sticky": it is set if anything that was cut off below it was not
// zero.
#include "base/real.h"

#include "base/memory.h"

enum { SIGN_FLAG = 0x8000, SPECIAL_EXPONENT = 0x7fff, EXTENDED_BIAS = 0x3fff, WORD_BITS = 64 };

#define TOP_BIT ((uint64_t)1 << 63)
#define QUIET_BIT ((uint64_t)1 << 62)

typedef struct {
  int precision; // Bits of the significand, with its leading one.
  int bias;      // Also the largest exponent.
  int width;
} Layout;

static const Layout layouts[] = {
    [REAL_FLOAT] = {24, 127, 32},
    [REAL_DOUBLE] = {53, 1023, 64},
    [REAL_EXTENDED] = {64, EXTENDED_BIAS, 80},
};

// Integers of 64 and 128 bits.

typedef struct {
  uint64_t high;
  uint64_t low;
} Wide;

static uint64_t low_bits(int count) {
  return count < WORD_BITS ? ((uint64_t)1 << count) - 1 : UINT64_MAX;
}

static int leading_zeros(uint64_t word) {
  int count = 0;
  for (int step = WORD_BITS / 2; step > 0; step /= 2)
    if (word >> (WORD_BITS - step) == 0) {
      word <<= step;
      count += step;
    }
  return count;
}

static int trailing_zeros(uint64_t word) {
  return WORD_BITS - 1 - leading_zeros(word & (0 - word));
}

static Wide shift_left(Wide value, int count) {
  if (count == 0)
    return value;
  if (count >= WORD_BITS)
    return (Wide){value.low << (count - WORD_BITS), 0};
  return (Wide){value.high << count | value.low >> (WORD_BITS - count), value.low << count};
}

static Wide shift_right_sticky(Wide value, int count) {
  for (count = MINIMUM(count, 2 * WORD_BITS); count >= WORD_BITS; count -= WORD_BITS)
    value = (Wide){0, value.high | (value.low != 0)};
  if (count == 0)
    return value;
  bool is_inexact = (value.low & low_bits(count)) != 0;
  return (Wide){value.high >> count,
                value.high << (WORD_BITS - count) | value.low >> count | is_inexact};
}

static Wide add_wide(Wide left, Wide right) {
  uint64_t low = left.low + right.low;
  return (Wide){left.high + right.high + (low < left.low), low};
}

static Wide subtract_wide(Wide left, Wide right) {
  return (Wide){left.high - right.high - (left.low < right.low), left.low - right.low};
}

static Wide multiply_words(uint64_t left, uint64_t right) {
  enum { HALF = WORD_BITS / 2 };
  uint64_t left_low = (uint32_t)left;
  uint64_t right_low = (uint32_t)right;
  Wide product = {(left >> HALF) * (right >> HALF), left_low * right_low};
  product = add_wide(product, shift_left((Wide){0, (left >> HALF) * right_low}, HALF));
  return add_wide(product, shift_left((Wide){0, left_low * (right >> HALF)}, HALF));
}

// Classes of values.

static int biased_exponent(Real value) {
  return value.sign_and_exponent & SPECIAL_EXPONENT;
}

bool real_is_zero(Real value) {
  return value.significand == 0;
}

bool real_is_negative(Real value) {
  return (value.sign_and_exponent & SIGN_FLAG) != 0;
}

bool real_is_infinite(Real value) {
  return biased_exponent(value) == SPECIAL_EXPONENT && value.significand == TOP_BIT;
}

bool real_is_nan(Real value) {
  return biased_exponent(value) == SPECIAL_EXPONENT && value.significand != TOP_BIT;
}

Real real_infinity(void) {
  return (Real){TOP_BIT, SPECIAL_EXPONENT};
}

Real real_nan_with_payload(uint64_t payload, RealFormat format) {
  Real value = real_quiet_nan();
  value.significand |= payload << (WORD_BITS - layouts[format].precision);
  return value;
}

Real real_quiet_nan(void) {
  return (Real){TOP_BIT | QUIET_BIT, SPECIAL_EXPONENT};
}

Real real_negate(Real value) {
  value.sign_and_exponent ^= SIGN_FLAG;
  return value;
}

static Real negate_if(bool condition, Real value) {
  return condition ? real_negate(value) : value;
}

// What x86 makes of an operation without a meaning, such as 0 / 0.
static Real invalid_result(void) {
  return real_negate(real_quiet_nan());
}

// Unpacking and rounding.

// significand * 2^exponent, with the significand's top bit set.
typedef struct {
  uint64_t significand;
  int exponent;
} Magnitude;

// Takes a finite value other than zero.
static Magnitude magnitude_of(Real value) {
  int shift = leading_zeros(value.significand);
  int exponent = MAXIMUM(biased_exponent(value), 1) - EXTENDED_BIAS - (WORD_BITS - 1);
  return (Magnitude){value.significand << shift, exponent - shift};
}

// significand * 2^exponent, which needs no rounding but may be too large.
static Real pack(uint64_t significand, int exponent, const Layout *layout) {
  if (significand == 0)
    return (Real){0};
  int shift = leading_zeros(significand);
  int top_exponent = exponent + WORD_BITS - 1 - shift;
  if (top_exponent > layout->bias)
    return real_infinity();
  if (top_exponent + EXTENDED_BIAS < 1)
    return (Real){significand << (shift + top_exponent + EXTENDED_BIAS - 1), 0};
  return (Real){significand << shift, (uint16_t)(top_exponent + EXTENDED_BIAS)};
}

Real real_from_scaled(uint64_t high, uint64_t low, int exponent, RealFormat format) {
  if (high == 0 && low == 0)
    return (Real){0};
  const Layout *layout = &layouts[format];
  int shift = high ? leading_zeros(high) : WORD_BITS + leading_zeros(low);
  int top_exponent = exponent + 2 * WORD_BITS - 1 - shift;
  int last_exponent = MAXIMUM(top_exponent, 1 - layout->bias) - (layout->precision - 1);
  // Moves the bits that are kept into `high`, which leaves a fraction in `low`.
  Wide bits = shift_left((Wide){high, low}, shift);
  bits = shift_right_sticky(bits, last_exponent - (top_exponent - (WORD_BITS - 1)));
  bool rounds_up = bits.low > TOP_BIT || (bits.low == TOP_BIT && bits.high % 2 == 1);
  if (rounds_up && bits.high == UINT64_MAX)
    return pack(TOP_BIT, last_exponent + 1, layout);
  return pack(bits.high + rounds_up, last_exponent, layout);
}

static Real round_wide(bool is_negative, Wide bits, int exponent, RealFormat format) {
  return negate_if(is_negative, real_from_scaled(bits.high, bits.low, exponent, format));
}

Real real_round(Real value, RealFormat format) {
  if (real_is_nan(value)) {
    value.significand |= QUIET_BIT;
    value.significand &= ~low_bits(WORD_BITS - layouts[format].precision);
    return value;
  }
  if (real_is_zero(value) || real_is_infinite(value))
    return value;
  Magnitude magnitude = magnitude_of(value);
  Wide bits = {0, magnitude.significand};
  return round_wide(real_is_negative(value), bits, magnitude.exponent, format);
}

// Arithmetic.

// Of two NaNs, SSE keeps the left one, and the x87 unit the larger or else the positive one.
static Real propagate_nan(Real left, Real right, RealFormat format) {
  bool keeps_left = real_is_nan(left);
  if (keeps_left && real_is_nan(right) && format == REAL_EXTENDED)
    keeps_left = left.significand == right.significand ? !real_is_negative(left)
                                                       : left.significand > right.significand;
  return real_round(keeps_left ? left : right, format);
}

static bool has_smaller_magnitude(Real left, Real right) {
  if (biased_exponent(left) != biased_exponent(right))
    return biased_exponent(left) < biased_exponent(right);
  return left.significand < right.significand;
}

static bool signs_differ(Real left, Real right) {
  return real_is_negative(left) != real_is_negative(right);
}

static Real add_finite(Real larger, Real smaller, RealFormat format) {
  Magnitude large = magnitude_of(larger);
  Magnitude small = magnitude_of(smaller);
  // Both move one more place to the right, to make room for a carry.
  Wide left = shift_right_sticky((Wide){large.significand, 0}, 1);
  Wide right =
      shift_right_sticky((Wide){small.significand, 0}, large.exponent - small.exponent + 1);
  Wide sum = signs_differ(larger, smaller) ? subtract_wide(left, right) : add_wide(left, right);
  bool is_negative = real_is_negative(larger) && (sum.high || sum.low);
  return round_wide(is_negative, sum, large.exponent - (WORD_BITS - 1), format);
}

Real real_add(Real left, Real right, RealFormat format) {
  if (real_is_nan(left) || real_is_nan(right))
    return propagate_nan(left, right, format);
  if (has_smaller_magnitude(left, right))
    return real_add(right, left, format);
  if (real_is_infinite(left))
    return real_is_infinite(right) && signs_differ(left, right) ? invalid_result() : left;
  if (real_is_zero(left))
    return signs_differ(left, right) ? (Real){0} : left;
  return real_is_zero(right) ? real_round(left, format) : add_finite(left, right, format);
}

Real real_subtract(Real left, Real right, RealFormat format) {
  return real_add(left, negate_if(!real_is_nan(right), right), format);
}

Real real_multiply(Real left, Real right, RealFormat format) {
  if (real_is_nan(left) || real_is_nan(right))
    return propagate_nan(left, right, format);
  bool is_negative = signs_differ(left, right);
  bool has_zero = real_is_zero(left) || real_is_zero(right);
  if (real_is_infinite(left) || real_is_infinite(right))
    return has_zero ? invalid_result() : negate_if(is_negative, real_infinity());
  if (has_zero)
    return negate_if(is_negative, (Real){0});
  Magnitude first = magnitude_of(left);
  Magnitude second = magnitude_of(right);
  Wide product = multiply_words(first.significand, second.significand);
  return round_wide(is_negative, product, first.exponent + second.exponent, format);
}

// Long division, by as many bits at a time as the remainder has to spare.
static Real divide_magnitudes(Magnitude dividend, Magnitude divisor, RealFormat format) {
  enum { ENOUGH_HIGH_BITS = 2 };
  int zeros = trailing_zeros(divisor.significand);
  uint64_t odd_divisor = divisor.significand >> zeros;
  int exponent = dividend.exponent - divisor.exponent - zeros;
  int step = MINIMUM(MAXIMUM(zeros, 1), WORD_BITS - ENOUGH_HIGH_BITS);
  Wide quotient = {0, dividend.significand / odd_divisor};
  uint64_t remainder = dividend.significand % odd_divisor;
  for (; quotient.high >> ENOUGH_HIGH_BITS == 0; exponent -= step) {
    bool overflows = remainder >= TOP_BIT; // Only when no bit is to spare: the next one is 1.
    remainder <<= step;
    uint64_t digit = overflows ? 1 : remainder / odd_divisor;
    remainder -= digit * odd_divisor;
    quotient = shift_left(quotient, step);
    quotient.low |= digit;
  }
  return real_from_scaled(quotient.high, quotient.low | (remainder != 0), exponent, format);
}

Real real_divide(Real left, Real right, RealFormat format) {
  if (real_is_nan(left) || real_is_nan(right))
    return propagate_nan(left, right, format);
  bool is_infinite = real_is_infinite(left) || real_is_zero(right);
  bool is_zero = real_is_zero(left) || real_is_infinite(right);
  if (is_infinite && is_zero)
    return invalid_result();
  Real quotient = is_infinite ? real_infinity() : (Real){0};
  if (!is_infinite && !is_zero)
    quotient = divide_magnitudes(magnitude_of(left), magnitude_of(right), format);
  return negate_if(signs_differ(left, right), quotient);
}

RealOrder real_compare(Real left, Real right) {
  if (real_is_nan(left) || real_is_nan(right))
    return REAL_UNORDERED;
  if (real_is_zero(left) && real_is_zero(right))
    return REAL_EQUAL;
  if (signs_differ(left, right) || has_smaller_magnitude(right, left))
    return real_is_negative(left) ? REAL_LESS : REAL_GREATER;
  if (has_smaller_magnitude(left, right))
    return real_is_negative(left) ? REAL_GREATER : REAL_LESS;
  return REAL_EQUAL;
}

// Conversions.

Real real_from_integer(uint64_t value, bool is_signed, RealFormat format) {
  bool is_negative = is_signed && value >= TOP_BIT;
  return round_wide(is_negative, (Wide){0, is_negative ? 0 - value : value}, 0, format);
}

bool real_to_integer(Real value, int width, bool is_signed, uint64_t *result) {
  *result = 0;
  int integer_bits = biased_exponent(value) - EXTENDED_BIAS + 1;
  if (real_is_nan(value) || integer_bits <= 0)
    return !real_is_nan(value);
  uint64_t limit = low_bits(width - is_signed);
  if (real_is_negative(value))
    limit = is_signed ? limit + 1 : 0;
  bool fits = integer_bits <= WORD_BITS && value.significand >> (WORD_BITS - integer_bits) <= limit;
  uint64_t magnitude = fits ? value.significand >> (WORD_BITS - integer_bits) : limit;
  *result = real_is_negative(value) ? 0 - magnitude : magnitude;
  return fits;
}

// The exponent and fraction fields of a value that the format holds exactly.
static uint64_t unsigned_bits(Real value, const Layout *layout) {
  int fraction_bits = layout->precision - 1;
  uint64_t significand = value.significand >> (WORD_BITS - layout->precision);
  int exponent = biased_exponent(value) - EXTENDED_BIAS + layout->bias;
  if (real_is_zero(value))
    return 0;
  if (exponent < 1)
    return significand >> (1 - exponent);
  exponent = MINIMUM(exponent, 2 * layout->bias + 1);
  return (uint64_t)exponent << fraction_bits | (significand & low_bits(fraction_bits));
}

uint64_t real_to_bits(Real value, RealFormat format) {
  const Layout *layout = &layouts[format];
  // Rounding would quieten a signalling NaN that the format can hold.
  if (!real_is_nan(value) || value.significand & low_bits(WORD_BITS - layout->precision))
    value = real_round(value, format);
  return (uint64_t)real_is_negative(value) << (layout->width - 1) | unsigned_bits(value, layout);
}

Real real_from_bits(uint64_t bits, RealFormat format) {
  const Layout *layout = &layouts[format];
  int fraction_bits = layout->precision - 1;
  int special_exponent = 2 * layout->bias + 1;
  uint64_t significand = bits & low_bits(fraction_bits);
  int exponent = (int)(bits >> fraction_bits) & special_exponent;
  if (exponent > 0)
    significand |= (uint64_t)1 << fraction_bits;
  Real value = {significand << (WORD_BITS - layout->precision), SPECIAL_EXPONENT};
  if (exponent != special_exponent)
    value = pack(significand, MAXIMUM(exponent, 1) - layout->bias - fraction_bits, layout);
  return negate_if((bits >> (layout->width - 1)) % 2 == 1, value);
}
