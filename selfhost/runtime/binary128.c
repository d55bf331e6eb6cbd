// IEEE 754 arithmetic on binary128 in software, under the names that libgcc has for it. The linker
// compiles this file when a link lacks one of them.
//
// An operation computes its exact result to at least two bits more than the format keeps. The
// lowest bit is sticky: it is set if anything below it was. That is all that rounding needs.
//
// The rounding mode and the exception flags are the processor's. This code reaches them by a like
// operation on `float`, and so needs no instruction of any one processor.

typedef long double Quad;
typedef unsigned __int128 Bits;
typedef unsigned long Word;

enum { WORD_BITS = 64, ALL_BITS = 128, FRACTION_BITS = 112, SPARE_BITS = 15 };

typedef struct {
  int fraction_bits;
  int exponent_bits;
} Format;

static const Format SINGLE = {23, 8};
static const Format DOUBLE = {52, 11};
static const Format QUADRUPLE = {FRACTION_BITS, 15};

typedef enum { ZERO, FINITE, INFINITE, QUIET_NAN, SIGNALING_NAN } Kind;

// A finite number is significand * 2^exponent, and unpacked has its highest bit at FRACTION_BITS.
// The significand of a NaN is its payload, as binary128 has it.
typedef struct {
  Bits significand;
  int exponent;
  Kind kind;
  _Bool is_negative;
} Number;

#define BIT(index) ((Bits)1 << (index))
#define PUN(From, To, value) \
  ((union { \
     From from; \
     To to; \
   }){value} \
       .to)

// The processor's state.

static const float HUGE_FLOAT = 0x1p127F;
static const float TINY_FLOAT = 0x1p-126F;

static float with_sign(float value, _Bool is_negative) {
  volatile float result = is_negative ? -value : value; // Which hides it from constant folding.
  return result;
}

static float multiply_floats(float left, float right) {
  volatile float product = with_sign(left, 0) * right;
  return product;
}

static void raise_invalid(void) {
  multiply_floats(0, __builtin_inff());
}

static void raise_division_by_zero(void) {
  multiply_floats(1 / with_sign(0, 0), 1);
}

// From 2^23 on, a `float` has no fraction. Raises "inexact".
static _Bool rounds_away(_Bool is_negative, int lowest_bit, int lost_quarters) {
  float whole = with_sign(0x1p23F + (float)lowest_bit, is_negative);
  return whole + with_sign((float)lost_quarters / 4, is_negative) != whole;
}

// Raises "overflow".
static _Bool overflows_to_infinity(_Bool is_negative) {
  return __builtin_isinf(multiply_floats(with_sign(HUGE_FLOAT, is_negative), HUGE_FLOAT));
}

static _Bool cancels_to_minus_zero(void) {
  return __builtin_signbit(with_sign(1, 0) + with_sign(1, 1));
}

// Unpacking and packing.

static int count_leading_zeros(Bits bits) {
  Word high = (Word)(bits >> WORD_BITS);
  return high ? __builtin_clzl(high) : WORD_BITS + __builtin_clzl((Word)bits);
}

static Bits shift_right_sticky(Bits bits, int count) {
  return count >= ALL_BITS ? bits != 0 : bits >> count | ((bits & (BIT(count) - 1)) != 0);
}

static int highest_exponent(Format format) {
  return (1 << format.exponent_bits) - 1;
}

static Number unpack(Bits bits, Format format) {
  int exponent = (int)(bits >> format.fraction_bits) & highest_exponent(format);
  Bits fraction = (bits & (BIT(format.fraction_bits) - 1))
                  << (FRACTION_BITS - format.fraction_bits);
  Number number = {fraction, 0, ZERO, bits >> (format.fraction_bits + format.exponent_bits)};
  if (exponent == highest_exponent(format)) {
    number.kind = !fraction                         ? INFINITE
                  : fraction >> (FRACTION_BITS - 1) ? QUIET_NAN
                                                    : SIGNALING_NAN;
  } else if (exponent || fraction) {
    int shift = exponent ? 0 : count_leading_zeros(fraction) - SPARE_BITS;
    number.kind = FINITE;
    number.significand = fraction << shift | BIT(FRACTION_BITS);
    number.exponent =
        (exponent ? exponent : 1 - shift) - highest_exponent(format) / 2 - FRACTION_BITS;
  }
  return number;
}

static Bits infinity_of(Format format) {
  return (Bits)highest_exponent(format) << format.fraction_bits;
}

// The significand's leading one is added to the exponent, as is a carry out of the rounding.
static Bits round_magnitude(Number number, Format format) {
  int shift = count_leading_zeros(number.significand);
  int exponent = number.exponent + ALL_BITS - 1 - shift + highest_exponent(format) / 2;
  int lost_count = ALL_BITS - 1 - format.fraction_bits + (exponent < 1 ? 1 - exponent : 0);
  Bits quarters = shift_right_sticky(number.significand << shift, lost_count - 2);
  Bits bits = quarters >> 2;
  if (quarters & 3) {
    bits += rounds_away(number.is_negative, (int)bits & 1, (int)quarters & 3);
    if (exponent < 1)
      multiply_floats(TINY_FLOAT, TINY_FLOAT); // Raises "underflow".
  }
  if (exponent > 1 && exponent < highest_exponent(format))
    bits += (Bits)(exponent - 1) << format.fraction_bits;
  if (exponent >= highest_exponent(format) || bits >= infinity_of(format))
    return infinity_of(format) - !overflows_to_infinity(number.is_negative);
  return bits;
}

static Bits pack(Number number, Format format) {
  Bits sign = (Bits)number.is_negative << (format.fraction_bits + format.exponent_bits);
  if (number.kind == SIGNALING_NAN)
    raise_invalid();
  switch (number.kind) {
  case ZERO: return sign;
  case FINITE: return sign | round_magnitude(number, format);
  case INFINITE: return sign | infinity_of(format);
  default:
    return sign | infinity_of(format) | BIT(format.fraction_bits - 1) |
           number.significand >> (FRACTION_BITS - format.fraction_bits);
  }
}

static Number from_quad(Quad value) {
  return unpack(PUN(Quad, Bits, value), QUADRUPLE);
}

static Quad to_quad(Number number) {
  return PUN(Bits, Quad, pack(number, QUADRUPLE));
}

// Arithmetic.

static _Bool is_nan(Number number) {
  return number.kind >= QUIET_NAN;
}

// A signaling NaN goes before a quiet one, and then the left before the right.
static Number propagate_nan(Number left, Number right) {
  return right.kind > left.kind ? right : left;
}

static Number invalid_result(void) {
  raise_invalid();
  return (Number){.kind = QUIET_NAN};
}

static int compare_magnitudes(Number left, Number right) {
  if (left.kind != right.kind)
    return left.kind < right.kind ? -1 : 1;
  if (left.exponent != right.exponent)
    return left.exponent < right.exponent ? -1 : 1;
  return (left.significand > right.significand) - (left.significand < right.significand);
}

static Number add(Number left, Number right) {
  if (is_nan(left) || is_nan(right))
    return propagate_nan(left, right);
  int order = compare_magnitudes(left, right);
  _Bool subtracts = left.is_negative != right.is_negative;
  Number large = order < 0 ? right : left;
  Number small = order < 0 ? left : right;
  if (subtracts && order == 0)
    return large.kind == INFINITE ? invalid_result()
                                  : (Number){.kind = ZERO, .is_negative = cancels_to_minus_zero()};
  if (large.kind == INFINITE || small.kind == ZERO)
    return large;
  int room = SPARE_BITS - 1; // One bit is left for the carry.
  Bits addend = shift_right_sticky(small.significand << room, large.exponent - small.exponent);
  large.significand = (large.significand << room) + (subtracts ? -addend : addend);
  large.exponent -= room;
  return large;
}

// The upper half of the product, with a sticky bit for the lower.
static Bits multiply_high(Bits left, Bits right) {
  Word left_high = (Word)(left >> WORD_BITS);
  Word right_high = (Word)(right >> WORD_BITS);
  Bits low = (Bits)(Word)left * (Word)right;
  Bits middle = (Bits)left_high * (Word)right + (low >> WORD_BITS);
  Bits other_middle = (Bits)(Word)left * right_high + (Word)middle;
  Bits high = (Bits)left_high * right_high + (middle >> WORD_BITS) + (other_middle >> WORD_BITS);
  return high | ((Word)low || (Word)other_middle);
}

static Number multiply(Number left, Number right) {
  if (is_nan(left) || is_nan(right))
    return propagate_nan(left, right);
  if (left.kind != FINITE && right.kind != FINITE && left.kind != right.kind)
    return invalid_result();
  return (Number){multiply_high(left.significand << SPARE_BITS, right.significand << SPARE_BITS),
                  left.exponent + right.exponent + ALL_BITS - 2 * SPARE_BITS,
                  left.kind == FINITE ? right.kind : left.kind,
                  left.is_negative != right.is_negative};
}

// Long division, a bit at a time.
static Number divide(Number left, Number right) {
  enum { STEPS = FRACTION_BITS + 4 };
  if (is_nan(left) || is_nan(right))
    return propagate_nan(left, right);
  if (left.kind != FINITE && left.kind == right.kind)
    return invalid_result();
  if (left.kind == FINITE && right.kind == ZERO)
    raise_division_by_zero();
  Number quotient = {0, left.exponent - right.exponent - (STEPS - 1),
                     left.kind == right.kind  ? FINITE
                     : left.kind < right.kind ? ZERO
                                              : INFINITE,
                     left.is_negative != right.is_negative};
  Bits rest = left.significand;
  for (int i = 0; i < STEPS; i++) {
    _Bool fits = rest >= right.significand;
    quotient.significand = quotient.significand << 1 | fits;
    rest = (fits ? rest - right.significand : rest) << 1;
  }
  quotient.significand |= rest != 0;
  return quotient;
}

Quad __addtf3(Quad left, Quad right) {
  return to_quad(add(from_quad(left), from_quad(right)));
}

Quad __subtf3(Quad left, Quad right) {
  Number subtrahend = from_quad(right);
  subtrahend.is_negative ^= !is_nan(subtrahend);
  return to_quad(add(from_quad(left), subtrahend));
}

Quad __multf3(Quad left, Quad right) {
  return to_quad(multiply(from_quad(left), from_quad(right)));
}

Quad __divtf3(Quad left, Quad right) {
  return to_quad(divide(from_quad(left), from_quad(right)));
}

// Comparison.

enum { UNORDERED = 2 };

// -1, 0, 1 or UNORDERED. Raises "invalid" for a NaN from the kind `objectionable` on.
static int compare(Quad left_value, Quad right_value, Kind objectionable) {
  Number left = from_quad(left_value);
  Number right = from_quad(right_value);
  if (left.kind >= objectionable || right.kind >= objectionable)
    raise_invalid();
  if (is_nan(left) || is_nan(right))
    return UNORDERED;
  if (left.kind == ZERO && right.kind == ZERO)
    return 0;
  int order = left.is_negative == right.is_negative ? compare_magnitudes(left, right) : 1;
  return left.is_negative ? -order : order;
}

// The caller compares the result with zero, so `unordered` is on the side that makes that false.
#define COMPARISON(name, objectionable, unordered) \
  int name(Quad left, Quad right) { \
    int order = compare(left, right, objectionable); \
    return order == UNORDERED ? (unordered) : order; \
  }

COMPARISON(__eqtf2, SIGNALING_NAN, 1)
COMPARISON(__netf2, SIGNALING_NAN, 1)
COMPARISON(__lttf2, QUIET_NAN, 1)
COMPARISON(__letf2, QUIET_NAN, 1)
COMPARISON(__gttf2, QUIET_NAN, -1)
COMPARISON(__getf2, QUIET_NAN, -1)

int __unordtf2(Quad left, Quad right) {
  return compare(left, right, SIGNALING_NAN) == UNORDERED;
}

// Conversion.

#define RESIZINGS(Real, Image, format, extend, truncate) \
  Quad extend(Real value) { \
    return to_quad(unpack(PUN(Real, Image, value), format)); \
  } \
  Real truncate(Quad value) { \
    return PUN(Image, Real, (Image)pack(from_quad(value), format)); \
  }

RESIZINGS(float, unsigned, SINGLE, __extendsftf2, __trunctfsf2)
RESIZINGS(double, Word, DOUBLE, __extenddftf2, __trunctfdf2)

static Quad from_integer(__int128 value) {
  return to_quad((Number){value < 0 ? -value : value, 0, value ? FINITE : ZERO, value < 0});
}

// Rounds toward zero. What is out of range raises "invalid", and gives the nearer end of the range.
static __int128 to_integer(Quad value, __int128 lowest, __int128 highest) {
  Number number = from_quad(value);
  if (number.kind == ZERO || (number.kind == FINITE && number.exponent < -FRACTION_BITS))
    return 0;
  if (number.kind == FINITE && number.exponent <= 0) {
    __int128 whole = (__int128)(number.significand >> -number.exponent);
    whole = number.is_negative ? -whole : whole;
    if (whole >= lowest && whole <= highest)
      return whole;
  }
  raise_invalid();
  return number.is_negative ? lowest : highest;
}

#define LIMIT(bits) ((__int128)1 << (bits))
#define INTEGER_CONVERSIONS(Integer, lowest, highest, from, to) \
  Quad from(Integer value) { \
    return from_integer(value); \
  } \
  Integer to(Quad value) { \
    return (Integer)to_integer(value, lowest, highest); \
  }

INTEGER_CONVERSIONS(int, -LIMIT(31), LIMIT(31) - 1, __floatsitf, __fixtfsi)
INTEGER_CONVERSIONS(long, -LIMIT(63), LIMIT(63) - 1, __floatditf, __fixtfdi)
INTEGER_CONVERSIONS(unsigned, 0, LIMIT(32) - 1, __floatunsitf, __fixunstfsi)
INTEGER_CONVERSIONS(Word, 0, LIMIT(64) - 1, __floatunditf, __fixunstfdi)
