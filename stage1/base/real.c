// Each operation unpacks its operands, computes at least two more bits of the result than the
// format has, and rounds once. The lowest of those bits is the sticky bit: it is set if anything
// that was cut off below it was not zero.
#include "base/real.h"

#include "base/memory.h"

enum { WORD_BITS = 64, WIDE_BITS = 128, GUARD_BITS = 2 };

typedef struct {
  int precision; // Bits of the significand, with its leading one.
  int bias;      // Also the largest exponent.
  int width;
  bool stores_leading_one;
} Layout;

static const Layout layouts[] = {
    [REAL_FLOAT] = {24, 127, 32, false},
    [REAL_DOUBLE] = {53, 1023, 64, false},
    [REAL_EXTENDED] = {64, 16383, 80, true},
    [REAL_QUADRUPLE] = {113, 16383, 128, false},
};

// A Real's own fields, in its upper word.
enum { FRACTION_BITS = 112, EXPONENT_SHIFT = FRACTION_BITS - WORD_BITS, SPECIAL_EXPONENT = 0x7fff };
#define SIGN_BIT ((uint64_t)1 << 63)
#define QUIET_BIT ((uint64_t)1 << (EXPONENT_SHIFT - 1))

int real_width(RealFormat format) {
  return layouts[format].width;
}

// Unsigned integers of 128 bits.

static int leading_zeros(Wide value) {
  uint64_t word = value.high ? value.high : value.low;
  int count = value.high ? 0 : WORD_BITS;
  for (int step = WORD_BITS / 2; step > 0; step /= 2)
    if (word >> (WORD_BITS - step) == 0) {
      word <<= step;
      count += step;
    }
  return count;
}

static int trailing_zeros(Wide value) {
  Wide negative = wide_negate(value);
  return WIDE_BITS - 1 -
         leading_zeros((Wide){value.low & negative.low, value.high & negative.high});
}

// These two take any count from zero on.
static inline Wide shift_right(Wide value, int count) {
  if (count >= WORD_BITS)
    return (Wide){count < WIDE_BITS ? value.high >> (count - WORD_BITS) : 0, 0};
  return (Wide){value.low >> count | value.high << 1 << (WORD_BITS - 1 - count),
                value.high >> count};
}

static inline Wide low_bits(Wide value, int count) {
  uint64_t mask = ((uint64_t)1 << count % WORD_BITS) - 1;
  if (count < WORD_BITS)
    return (Wide){value.low & mask, 0};
  return count < WIDE_BITS ? (Wide){value.low, value.high & mask} : value;
}

static Wide shift_right_sticky(Wide value, int count) {
  Wide kept = shift_right(value, count);
  kept.low |= !wide_is_zero(low_bits(value, count));
  return kept;
}

static Wide shifted_word(uint64_t word, int count) {
  return wide_shift_left((Wide){word, 0}, count);
}

static Wide multiply_words(uint64_t left, uint64_t right) {
  return left && right ? wide_multiply((Wide){left, 0}, (Wide){right, 0}) : (Wide){0, 0};
}

// The upper half of the product, with a sticky bit.
static Wide multiply_high(Wide left, Wide right) {
  Wide lowest = multiply_words(left.low, right.low);
  Wide first = wide_add(multiply_words(left.high, right.low), (Wide){lowest.high, 0});
  Wide second = wide_add(multiply_words(left.low, right.high), (Wide){first.low, 0});
  Wide product = wide_add(multiply_words(left.high, right.high), (Wide){first.high, 0});
  product = wide_add(product, (Wide){second.high, 0});
  product.low |= (lowest.low | second.low) != 0;
  return product;
}

// Classes of values.

static Wide unsigned_bits(Real value) {
  return (Wide){value.bits.low, value.bits.high & ~SIGN_BIT};
}

Real real_infinity(void) {
  return (Real){{0, (uint64_t)SPECIAL_EXPONENT << EXPONENT_SHIFT}};
}

bool real_is_zero(Real value) {
  return wide_is_zero(unsigned_bits(value));
}

bool real_is_negative(Real value) {
  return wide_is_negative(value.bits);
}

bool real_is_infinite(Real value) {
  return wide_equals(unsigned_bits(value), real_infinity().bits);
}

static bool has_smaller_magnitude(Real left, Real right) {
  return wide_is_less(unsigned_bits(left), unsigned_bits(right), true);
}

bool real_is_nan(Real value) {
  return has_smaller_magnitude(real_infinity(), value);
}

static bool is_finite(Real value) {
  return has_smaller_magnitude(value, real_infinity());
}

// A NaN, or else infinity, whose fraction begins with the lowest bits of `fraction`.
static Real special_value(Wide fraction, const Layout *layout) {
  int count = layout->precision - 1;
  return (Real){wide_add(real_infinity().bits,
                         wide_shift_left(low_bits(fraction, count), FRACTION_BITS - count))};
}

static Wide special_fraction(Real value, const Layout *layout) {
  return shift_right(low_bits(value.bits, FRACTION_BITS), FRACTION_BITS - (layout->precision - 1));
}

static Real quietened(Real value) {
  value.bits.high |= QUIET_BIT;
  return value;
}

Real real_nan_with_payload(uint64_t payload, RealFormat format) {
  return quietened(special_value((Wide){payload, 0}, &layouts[format]));
}

// Without a payload it would be an infinity, so it then gets the one that gcc gives it.
Real real_signalling_nan(uint64_t payload, RealFormat format) {
  Real nan = special_value((Wide){payload, 0}, &layouts[format]);
  nan.bits.high &= ~QUIET_BIT;
  if (!real_is_nan(nan))
    nan.bits.high |= QUIET_BIT >> 1;
  return nan;
}

Real real_quiet_nan(void) {
  return quietened(real_infinity());
}

Real real_negate(Real value) {
  value.bits.high ^= SIGN_BIT;
  return value;
}

static Real negate_if(bool condition, Real value) {
  return condition ? real_negate(value) : value;
}

// Unpacking and rounding.

RealMagnitude real_magnitude(Real value) {
  int biased = (int)(unsigned_bits(value).high >> EXPONENT_SHIFT);
  Wide significand = low_bits(value.bits, FRACTION_BITS);
  significand.high |= (uint64_t)(biased != 0) << EXPONENT_SHIFT;
  int shift = biased ? WIDE_BITS - 1 - FRACTION_BITS : leading_zeros(significand);
  return (RealMagnitude){wide_shift_left(significand, shift),
                         MAXIMUM(biased, 1) - layouts[REAL_QUADRUPLE].bias - FRACTION_BITS - shift};
}

// Rounds bits * 2^exponent, which is not zero, and gives its exponent and fraction fields as they
// are where the leading one is implied. That one, and any carry of the rounding, is simply added to
// the exponent field.
static Wide round_to_fields(Wide bits, int exponent, const Layout *layout) {
  int shift = leading_zeros(bits);
  int top_exponent = exponent + WIDE_BITS - 1 - shift;
  if (top_exponent > layout->bias)
    return shifted_word(2 * (uint64_t)layout->bias + 1, layout->precision - 1);
  int biased = MAXIMUM(top_exponent + layout->bias, 1);
  int dropped = WIDE_BITS - layout->precision + (biased - layout->bias - top_exponent);
  bits = shift_right_sticky(wide_shift_left(bits, shift), dropped - GUARD_BITS);
  // Adding just under a half, or a half to an odd number, rounds to the nearest, with ties to even.
  bits = shift_right(wide_add(bits, (Wide){1 + (bits.low >> GUARD_BITS & 1), 0}), GUARD_BITS);
  return wide_add(bits, shifted_word((uint64_t)biased - 1, layout->precision - 1));
}

// What to add to the fields of a normal number to give it the bias of a Real, once they are in
// place.
static Wide bias_difference(const Layout *layout) {
  return (Wide){0, (uint64_t)(layouts[REAL_QUADRUPLE].bias - layout->bias) << EXPONENT_SHIFT};
}

static Real from_fields(Wide fields, const Layout *layout) {
  int fraction_bits = layout->precision - 1;
  int biased = (int)shift_right(fields, fraction_bits).low;
  if (biased == 2 * layout->bias + 1)
    return special_value(fields, layout);
  if (biased > 0)
    return (Real){
        wide_add(wide_shift_left(fields, FRACTION_BITS - fraction_bits), bias_difference(layout))};
  if (wide_is_zero(fields))
    return (Real){{0, 0}};
  return (Real){
      round_to_fields(fields, 1 - layout->bias - fraction_bits, &layouts[REAL_QUADRUPLE])};
}

Real real_from_scaled(Wide bits, int exponent, RealFormat format) {
  if (wide_is_zero(bits))
    return (Real){{0, 0}};
  return from_fields(round_to_fields(bits, exponent, &layouts[format]), &layouts[format]);
}

Real real_smallest_normal(RealFormat format) {
  return real_from_scaled(wide_from(1), 1 - layouts[format].bias, format);
}

Real real_round(Real value, RealFormat format) {
  const Layout *layout = &layouts[format];
  if (real_is_zero(value) || real_is_infinite(value))
    return value;
  if (real_is_nan(value))
    return negate_if(real_is_negative(value),
                     quietened(special_value(special_fraction(value, layout), layout)));
  RealMagnitude magnitude = real_magnitude(value);
  return negate_if(real_is_negative(value),
                   real_from_scaled(magnitude.significand, magnitude.exponent, format));
}

// Arithmetic.

static Real propagate_nan(Real left, Real right, RealFormat format) {
  return real_round(real_is_nan(left) ? left : right, format);
}

static bool signs_differ(Real left, Real right) {
  return real_is_negative(left) != real_is_negative(right);
}

static Real add_finite(Real larger, Real smaller, RealFormat format) {
  RealMagnitude large = real_magnitude(larger);
  RealMagnitude small = real_magnitude(smaller);
  // Both move one more place to the right, to make room for a carry.
  Wide left = shift_right(large.significand, 1);
  Wide right = shift_right_sticky(small.significand, large.exponent - small.exponent + 1);
  Wide sum = wide_add(left, signs_differ(larger, smaller) ? wide_negate(right) : right);
  return negate_if(real_is_negative(larger) && !wide_is_zero(sum),
                   real_from_scaled(sum, large.exponent + 1, format));
}

Real real_add(Real left, Real right, RealFormat format) {
  if (real_is_nan(left) || real_is_nan(right))
    return propagate_nan(left, right, format);
  if (has_smaller_magnitude(left, right))
    return real_add(right, left, format);
  if (real_is_infinite(left))
    return real_is_infinite(right) && signs_differ(left, right) ? real_quiet_nan() : left;
  if (real_is_zero(left))
    return signs_differ(left, right) ? (Real){{0, 0}} : left;
  return real_is_zero(right) ? real_round(left, format) : add_finite(left, right, format);
}

Real real_subtract(Real left, Real right, RealFormat format) {
  return real_add(left, negate_if(!real_is_nan(right), right), format);
}

static Real multiply_magnitudes(RealMagnitude left, RealMagnitude right, RealFormat format) {
  Wide product = multiply_high(left.significand, right.significand);
  return real_from_scaled(product, left.exponent + right.exponent + WIDE_BITS, format);
}

Real real_multiply(Real left, Real right, RealFormat format) {
  if (real_is_nan(left) || real_is_nan(right))
    return propagate_nan(left, right, format);
  bool is_negative = signs_differ(left, right);
  bool has_zero = real_is_zero(left) || real_is_zero(right);
  if (real_is_infinite(left) || real_is_infinite(right))
    return has_zero ? real_quiet_nan() : negate_if(is_negative, real_infinity());
  if (has_zero)
    return negate_if(is_negative, (Real){{0, 0}});
  return negate_if(is_negative,
                   multiply_magnitudes(real_magnitude(left), real_magnitude(right), format));
}

// One digit of a quotient. It is 0 or 1 unless the remainder fits a word.
static uint64_t take_digit(Wide *remainder, Wide divisor) {
  if ((remainder->high | divisor.high) == 0) {
    uint64_t digit = remainder->low / divisor.low;
    remainder->low -= digit * divisor.low;
    return digit;
  }
  if (wide_is_less(*remainder, divisor, true))
    return 0;
  *remainder = wide_add(*remainder, wide_negate(divisor));
  return 1;
}

// Long division, by as many bits at a time as a word has to spare beside the divisor.
static Real divide_magnitudes(RealMagnitude dividend, RealMagnitude divisor, RealFormat format) {
  int zeros = trailing_zeros(divisor.significand);
  Wide odd_divisor = shift_right(divisor.significand, zeros);
  int wanted = layouts[format].precision + GUARD_BITS;
  int step = MINIMUM(MAXIMUM(zeros - WORD_BITS, 1), WIDE_BITS - wanted);
  int exponent = dividend.exponent + WIDE_BITS - divisor.exponent - zeros;
  Wide rest = dividend.significand;
  Wide remainder = {0, 0};
  Wide quotient = {0, 0};
  for (; wide_is_zero(shift_right(quotient, wanted - 1)); exponent -= step) {
    remainder = wide_shift_left(remainder, step);
    remainder.low |= rest.high >> (WORD_BITS - step);
    rest = wide_shift_left(rest, step);
    quotient = wide_shift_left(quotient, step);
    quotient.low |= take_digit(&remainder, odd_divisor);
  }
  quotient.low |= !wide_is_zero(remainder) || !wide_is_zero(rest);
  return real_from_scaled(quotient, exponent, format);
}

Real real_divide(Real left, Real right, RealFormat format) {
  if (real_is_nan(left) || real_is_nan(right))
    return propagate_nan(left, right, format);
  bool is_infinite = real_is_infinite(left) || real_is_zero(right);
  bool is_zero = real_is_zero(left) || real_is_infinite(right);
  if (is_infinite && is_zero)
    return real_quiet_nan();
  Real quotient = is_infinite ? real_infinity() : (Real){{0, 0}};
  if (!is_infinite && !is_zero)
    quotient = divide_magnitudes(real_magnitude(left), real_magnitude(right), format);
  return negate_if(signs_differ(left, right), quotient);
}

static RealMagnitude magnitude_of_word(uint64_t word, int exponent) {
  int shift = leading_zeros((Wide){0, word});
  return (RealMagnitude){{0, word << shift}, exponent - shift - WORD_BITS};
}

Real real_from_words(uint64_t left, uint64_t right, bool divides, int exponent, RealFormat format) {
  return (divides ? divide_magnitudes : multiply_magnitudes)(magnitude_of_word(left, exponent),
                                                             magnitude_of_word(right, 0), format);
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

Real real_from_wide(Wide value, bool is_signed, RealFormat format) {
  bool is_negative = is_signed && wide_is_negative(value);
  return negate_if(is_negative,
                   real_from_scaled(is_negative ? wide_negate(value) : value, 0, format));
}

Real real_from_integer(uint64_t value, bool is_signed, RealFormat format) {
  return real_from_wide(is_signed ? wide_from((int64_t)value) : (Wide){value, 0}, is_signed,
                        format);
}

bool real_to_wide(Real value, int width, bool is_signed, Wide *result) {
  *result = (Wide){0, 0};
  if (real_is_nan(value) || real_is_zero(value))
    return !real_is_nan(value);
  Wide limit = low_bits(wide_from(-1), width - is_signed);
  if (real_is_negative(value))
    limit = is_signed ? wide_add(limit, wide_from(1)) : (Wide){0, 0};
  RealMagnitude magnitude = real_magnitude(value);
  Wide whole = shift_right(magnitude.significand, MAXIMUM(-magnitude.exponent, 0));
  bool fits = magnitude.exponent <= 0 && !wide_is_less(limit, whole, true);
  whole = fits ? whole : limit;
  *result = real_is_negative(value) ? wide_negate(whole) : whole;
  return fits;
}

bool real_to_integer(Real value, int width, bool is_signed, uint64_t *result) {
  Wide wide;
  bool fits = real_to_wide(value, width, is_signed, &wide);
  *result = wide.low;
  return fits;
}

static Wide to_fields(Real value, const Layout *layout) {
  if (real_is_zero(value))
    return (Wide){0, 0};
  int spare_bits = FRACTION_BITS + 1 - layout->precision;
  bool is_exact = wide_is_zero(low_bits(value.bits, spare_bits));
  int exponent = (int)(unsigned_bits(value).high >> EXPONENT_SHIFT) - layouts[REAL_QUADRUPLE].bias;
  if (is_exact && exponent > -layout->bias && exponent <= layout->bias)
    return shift_right(wide_add(unsigned_bits(value), wide_negate(bias_difference(layout))),
                       spare_bits);
  if (is_finite(value)) {
    RealMagnitude magnitude = real_magnitude(value);
    return round_to_fields(magnitude.significand, magnitude.exponent, layout);
  }
  // A signalling NaN stays one, if the format can hold it.
  if (!is_exact)
    value = quietened(value);
  return wide_add(shifted_word(2 * (uint64_t)layout->bias + 1, layout->precision - 1),
                  special_fraction(value, layout));
}

Wide real_encode(Real value, RealFormat format) {
  const Layout *layout = &layouts[format];
  Wide bits = to_fields(value, layout);
  if (layout->stores_leading_one) {
    uint64_t biased = shift_right(bits, layout->precision - 1).low;
    bits = wide_add(low_bits(bits, layout->precision - 1),
                    shifted_word(biased << 1 | (biased != 0), layout->precision - 1));
  }
  return wide_add(bits, shifted_word(real_is_negative(value), layout->width - 1));
}

uint64_t real_to_bits(Real value, RealFormat format) {
  return real_encode(value, format).low;
}

Real real_from_bits(uint64_t bits, RealFormat format) {
  const Layout *layout = &layouts[format];
  return negate_if((bits >> (layout->width - 1)) % 2 == 1,
                   from_fields(low_bits((Wide){bits, 0}, layout->width - 1), layout));
}
