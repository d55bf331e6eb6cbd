// The routines of libgcc that gcc's code calls most. The linker compiles this file when a link
// lacks one of them. Each is written as the operation that it stands for, so it gets the same
// run-time support as any other program.

typedef unsigned __int128 Unsigned;
typedef __int128 Signed;

#define DIVISIONS(Integer, divide, remainder, divide_with_remainder) \
  Integer divide(Integer dividend, Integer divisor) { \
    return dividend / divisor; \
  } \
  Integer remainder(Integer dividend, Integer divisor) { \
    return dividend % divisor; \
  } \
  Integer divide_with_remainder(Integer dividend, Integer divisor, Integer *rest) { \
    Integer quotient = dividend / divisor; \
    if (rest) \
      *rest = dividend - quotient * divisor; \
    return quotient; \
  }

DIVISIONS(Unsigned, __udivti3, __umodti3, __udivmodti4)
DIVISIONS(Signed, __divti3, __modti3, __divmodti4)

int __popcountdi2(unsigned long bits) {
  return __builtin_popcountl(bits);
}

int __clrsbdi2(long value) {
  return __builtin_clrsbl(value);
}

#define CONVERSIONS(Real, from_unsigned, from_signed, to_unsigned, to_signed) \
  Real from_unsigned(Unsigned value) { \
    return (Real)value; \
  } \
  Real from_signed(Signed value) { \
    return (Real)value; \
  } \
  Unsigned to_unsigned(Real value) { \
    return (Unsigned)value; \
  } \
  Signed to_signed(Real value) { \
    return (Signed)value; \
  }

CONVERSIONS(float, __floatuntisf, __floattisf, __fixunssfti, __fixsfti)
CONVERSIONS(double, __floatuntidf, __floattidf, __fixunsdfti, __fixdfti)

// Exponentiation by squaring.
#define POWER(Real, name) \
  Real name(Real base, int exponent) { \
    Real result = 1; \
    unsigned left = exponent < 0 ? -(unsigned)exponent : (unsigned)exponent; \
    for (; left; left /= 2, base *= base) \
      if (left % 2) \
        result *= base; \
    return exponent < 0 ? 1 / result : result; \
  }

POWER(float, __powisf2)
POWER(double, __powidf2)

#define COMPLEX_OPERATIONS(Real, multiply, divide) \
  Real _Complex multiply(Real a, Real b, Real c, Real d) { \
    return __builtin_complex(a, b) * __builtin_complex(c, d); \
  } \
  Real _Complex divide(Real a, Real b, Real c, Real d) { \
    return __builtin_complex(a, b) / __builtin_complex(c, d); \
  }

COMPLEX_OPERATIONS(float, __mulsc3, __divsc3)
COMPLEX_OPERATIONS(double, __muldc3, __divdc3)

// The names for `long double` tell its format. The linker defines this macro, and no other.
#if HAS_BINARY128
CONVERSIONS(long double, __floatuntitf, __floattitf, __fixunstfti, __fixtfti)
POWER(long double, __powitf2)
COMPLEX_OPERATIONS(long double, __multc3, __divtc3)
#else
CONVERSIONS(long double, __floatuntixf, __floattixf, __fixunsxfti, __fixxfti)
POWER(long double, __powixf2)
COMPLEX_OPERATIONS(long double, __mulxc3, __divxc3)
#endif
