// Products and quotients of complex numbers, with the infinities of C17's Annex G (G.5.1).
//
// The textbook formulas give NaN in both parts where an operand is infinite, although the result
// has a direction. Only then is it worked out again, from finite numbers that point the same way.
// The operands are a + bi and c + di throughout.

typedef long double _Complex __WideComplex;

static __inline _Bool __complex_is_infinite(__WideComplex z) {
  return __builtin_isinf(__real__ z) || __builtin_isinf(__imag__ z);
}

static __inline _Bool __complex_is_finite(__WideComplex z) {
  return __builtin_isfinite(__real__ z) && __builtin_isfinite(__imag__ z);
}

static __inline long double __complex_part_direction(long double part, _Bool is_whole_infinite) {
  if (!is_whole_infinite && !__builtin_isnan(part))
    return part;
  return __builtin_copysignl(__builtin_isinf(part) ? 1 : 0, part);
}

// A finite number that points the way that `z` does, and has no part that is NaN.
static __inline __WideComplex __complex_direction(__WideComplex z) {
  return __builtin_complex(__complex_part_direction(__real__ z, __complex_is_infinite(z)),
                           __complex_part_direction(__imag__ z, __complex_is_infinite(z)));
}

static __inline __WideComplex __complex_plain_product(__WideComplex z, __WideComplex w) {
  return __builtin_complex(__real__ z * __real__ w - __imag__ z * __imag__ w,
                           __real__ z * __imag__ w + __imag__ z * __real__ w);
}

// For a product that came out as NaN in both parts. `overflows` tells whether one of its four terms
// was infinite.
__attribute__((__noinline__, __cold__)) static __inline __WideComplex
__complex_recover_product(__WideComplex z, __WideComplex w, _Bool overflows) {
  if (!overflows && !__complex_is_infinite(z) && !__complex_is_infinite(w))
    return __complex_plain_product(z, w);
  return __complex_plain_product(__complex_direction(z), __complex_direction(w)) * __builtin_infl();
}

#define DEFINE_PRODUCT(name, Real) \
  static __inline Real _Complex name(Real a, Real b, Real c, Real d) { \
    Real real = a * c - b * d, imaginary = a * d + b * c; \
    if (__builtin_expect(real == real || imaginary == imaginary, 1)) \
      return __builtin_complex(real, imaginary); \
    _Bool overflows = __builtin_isinf(a * c) || __builtin_isinf(b * d) || \
                      __builtin_isinf(a * d) || __builtin_isinf(b * c); \
    return __complex_recover_product(__builtin_complex(a, b), __builtin_complex(c, d), overflows); \
  }

DEFINE_PRODUCT(__complex_multiply_float, float)
DEFINE_PRODUCT(__complex_multiply_double, double)
DEFINE_PRODUCT(__complex_multiply_long_double, long double)

// For a quotient that came out as NaN in both parts.
__attribute__((__noinline__, __cold__)) static __inline __WideComplex
__complex_recover_quotient(__WideComplex z, __WideComplex w, __WideComplex lost) {
  if (w == 0)
    return z * __builtin_copysignl(__builtin_infl(), __real__ w);
  if (__complex_is_infinite(z) && __complex_is_finite(w))
    return __complex_plain_product(__complex_direction(z), ~w) * __builtin_infl();
  if (__complex_is_infinite(w) && __complex_is_finite(z))
    return __complex_plain_product(z, ~__complex_direction(w)) * 0;
  return lost;
}

// `Wider` has the range to hold the square of any operand.
#define DEFINE_QUOTIENT(name, Real, Wider) \
  static __inline Real _Complex name(Wider a, Wider b, Wider c, Wider d) { \
    Wider norm = c * c + d * d, real = (a * c + b * d) / norm, imaginary = (b * c - a * d) / norm; \
    if (__builtin_expect(real == real || imaginary == imaginary, 1)) \
      return __builtin_complex(real, imaginary); \
    return __complex_recover_quotient(__builtin_complex(a, b), __builtin_complex(c, d), \
                                      __builtin_complex(real, imaginary)); \
  }

DEFINE_QUOTIENT(__complex_divide_float, float, double)
DEFINE_QUOTIENT(__complex_divide_double, double, long double)
DEFINE_QUOTIENT(__complex_divide_scaled, long double, long double)

// A power of two that brings a + bi to where its square neither overflows nor underflows.
static __inline long double __complex_scale(long double a, long double b) {
  long double size = __builtin_fabsl(a) > __builtin_fabsl(b) ? a : b;
  return __builtin_fabsl(size) > 0x1p8000L    ? 0x1p-8400L
         : __builtin_fabsl(size) < 0x1p-8000L ? 0x1p8400L
                                              : 1;
}

static __inline __WideComplex __complex_divide_long_double(long double a, long double b,
                                                           long double c, long double d) {
  long double above = __complex_scale(a, b), below = __complex_scale(c, d);
  __WideComplex quotient = __complex_divide_scaled(a * above, b * above, c * below, d * below);
  return above == below ? quotient : quotient * below / above;
}
