// The routines of libgcc that gcc's code calls most: 128-bit division and conversions, bit counts,
// integer powers and complex arithmetic. The linker embeds this text, and compiles it when a link
// lacks one of them. So it must not use an operation that is itself done by one of these calls.

typedef unsigned long Word;
typedef unsigned __int128 Unsigned;
typedef __int128 Signed;

enum { WORD_BITS = 64 };

static Word high_word(Unsigned value) {
  return (Word)(value >> WORD_BITS);
}

static int bit_length(Unsigned value) {
  if (high_word(value))
    return 2 * WORD_BITS - __builtin_clzl(high_word(value));
  return value ? WORD_BITS - __builtin_clzl((Word)value) : 0;
}

static Unsigned magnitude(Signed value) {
  return value < 0 ? -(Unsigned)value : (Unsigned)value;
}

static Signed with_sign(Unsigned value, _Bool is_negative) {
  return (Signed)(is_negative ? -value : value);
}

// Division.

// The quotient must fit in a word.
static Word divide_by_word(Word high, Word low, Word divisor) {
  __asm__("divq %2" : "+a"(low), "+d"(high) : "r"(divisor) : "cc");
  return low;
}

static Unsigned quotient_of(Unsigned dividend, Unsigned divisor) {
  if (!high_word(divisor)) {
    Word high = high_word(dividend);
    Word low = divide_by_word(high % (Word)divisor, (Word)dividend, (Word)divisor);
    return (Unsigned)(high / (Word)divisor) << WORD_BITS | low;
  }
  // The divisor's leading word gives an estimate that is right, or too large by one.
  int excess = bit_length(divisor) - WORD_BITS;
  Unsigned half = dividend >> 1;
  Word estimate =
      divide_by_word(high_word(half), (Word)half, (Word)(divisor >> excess)) >> (excess - 1);
  estimate -= estimate != 0;
  return (Unsigned)estimate + (dividend - estimate * divisor >= divisor);
}

Unsigned __udivti3(Unsigned dividend, Unsigned divisor) {
  return quotient_of(dividend, divisor);
}

Unsigned __udivmodti4(Unsigned dividend, Unsigned divisor, Unsigned *remainder) {
  Unsigned quotient = quotient_of(dividend, divisor);
  if (remainder)
    *remainder = dividend - quotient * divisor;
  return quotient;
}

Unsigned __umodti3(Unsigned dividend, Unsigned divisor) {
  return dividend - quotient_of(dividend, divisor) * divisor;
}

Signed __divti3(Signed dividend, Signed divisor) {
  Unsigned quotient = quotient_of(magnitude(dividend), magnitude(divisor));
  return with_sign(quotient, (dividend < 0) != (divisor < 0));
}

Signed __modti3(Signed dividend, Signed divisor) {
  return with_sign(__umodti3(magnitude(dividend), magnitude(divisor)), dividend < 0);
}

Signed __divmodti4(Signed dividend, Signed divisor, Signed *remainder) {
  *remainder = __modti3(dividend, divisor);
  return __divti3(dividend, divisor);
}

// Bits.

int __popcountdi2(Word bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return (int)(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

int __clrsbdi2(long value) {
  return WORD_BITS - 1 - bit_length((Word)(value < 0 ? ~value : value));
}

// Conversions.

// Exact but for the lowest bit, which stands for all that are dropped, so that rounding the result
// to a `double` or a `float` is the same as rounding the integer.
static long double nearly(Unsigned value) {
  int excess = bit_length(value) - WORD_BITS;
  if (excess <= 0)
    return (long double)(Word)value;
  Word kept = (Word)(value >> excess) | (value << (2 * WORD_BITS - excess) != 0);
  return (long double)kept * 2 * (long double)((Word)1 << (excess - 1));
}

static long double rounded(Unsigned value) {
  return (long double)high_word(value) * 0x1p64L + (long double)(Word)value;
}

static Unsigned truncated(long double value) {
  Word high = (Word)(value / 0x1p64L);
  return (Unsigned)high << WORD_BITS | (Word)(value - (long double)high * 0x1p64L);
}

#define CONVERSIONS(Real, widen, from_unsigned, from_signed, to_unsigned, to_signed) \
  Real from_unsigned(Unsigned value) { \
    return (Real)widen(value); \
  } \
  Real from_signed(Signed value) { \
    return (Real)(value < 0 ? -widen(magnitude(value)) : widen(magnitude(value))); \
  } \
  Unsigned to_unsigned(Real value) { \
    return truncated(value); \
  } \
  Signed to_signed(Real value) { \
    return with_sign(truncated(value < 0 ? -value : value), value < 0); \
  }

CONVERSIONS(float, nearly, __floatuntisf, __floattisf, __fixunssfti, __fixsfti)
CONVERSIONS(double, nearly, __floatuntidf, __floattidf, __fixunsdfti, __fixdfti)
CONVERSIONS(long double, rounded, __floatuntixf, __floattixf, __fixunsxfti, __fixxfti)

// Powers.

#define POWER(name, Real) \
  Real name(Real base, int exponent) { \
    Real result = 1; \
    for (unsigned left = exponent < 0 ? -(unsigned)exponent : (unsigned)exponent; left; left /= 2) { \
      if (left % 2) \
        result *= base; \
      base *= base; \
    } \
    return exponent < 0 ? 1 / result : result; \
  }

POWER(__powisf2, float)
POWER(__powidf2, double)
POWER(__powixf2, long double)

// Complex numbers, as in Annex G of the C standard. A struct of two `float`s or two `double`s is
// returned in the same registers as a complex number. `long double` has the range to need no scaling.

typedef struct {
  long double real, imaginary;
} Complex;

static _Bool is_infinite(Complex z) {
  return __builtin_isinf(z.real) || __builtin_isinf(z.imaginary);
}

static _Bool is_finite(Complex z) {
  return __builtin_isfinite(z.real) && __builtin_isfinite(z.imaginary);
}

static _Bool is_lost(Complex z) {
  return __builtin_isnan(z.real) && __builtin_isnan(z.imaginary);
}

static long double direction_of(long double part, _Bool is_whole_infinite) {
  if (!is_whole_infinite && !__builtin_isnan(part))
    return part;
  long double size = __builtin_isinf(part) ? 1 : 0;
  return __builtin_signbit(part) ? -size : size;
}

// A finite number that points the way that an infinite one does, and has no part that is no number.
static Complex direction(Complex z) {
  return (Complex){direction_of(z.real, is_infinite(z)), direction_of(z.imaginary, is_infinite(z))};
}

static Complex times(Complex z, Complex w) {
  return (Complex){z.real * w.real - z.imaginary * w.imaginary,
                   z.real * w.imaginary + z.imaginary * w.real};
}

static Complex scaled(Complex z, long double factor) {
  return (Complex){z.real * factor, z.imaginary * factor};
}

static Complex product(Complex z, Complex w) {
  Complex result = times(z, w);
  if (is_lost(result) && (is_infinite(z) || is_infinite(w)))
    return scaled(times(direction(z), direction(w)), __builtin_infl());
  return result;
}

static Complex quotient(Complex z, Complex w) {
  Complex conjugate = {w.real, -w.imaginary};
  long double norm = times(w, conjugate).real;
  Complex numerator = times(z, conjugate);
  Complex result = {numerator.real / norm, numerator.imaginary / norm};
  if (!is_lost(result))
    return result;
  if (norm == 0)
    return scaled(z, __builtin_signbit(w.real) ? -__builtin_infl() : __builtin_infl());
  if (is_infinite(z) && is_finite(w))
    return scaled(times(direction(z), conjugate), __builtin_infl());
  return is_infinite(w) && is_finite(z) ? scaled(times(z, direction(conjugate)), 0) : result;
}

#define COMPLEX_OPERATION(name, Real, operation) \
  struct name { \
    Real real, imaginary; \
  } name(Real a, Real b, Real c, Real d) { \
    Complex result = operation((Complex){a, b}, (Complex){c, d}); \
    return (struct name){(Real)result.real, (Real)result.imaginary}; \
  }

COMPLEX_OPERATION(__mulsc3, float, product)
COMPLEX_OPERATION(__muldc3, double, product)
COMPLEX_OPERATION(__divsc3, float, quotient)
COMPLEX_OPERATION(__divdc3, double, quotient)
