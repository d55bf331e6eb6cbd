// Type-generic mathematics (7.25).
#pragma once

#include <math.h>

// An integer counts as a double, and the widest argument chooses the function.
#define __tg_zero(x) _Generic((x), float: 0.0f, long double: 0.0L, default: 0.0)
#define __tg_choose(name, sample) \
  _Generic((sample), float: name##f, long double: name##l, default: name)
#define __tg_choose_by_two(name, x, y) __tg_choose(name, __tg_zero(x) + __tg_zero(y))

// The same for a function that has a complex counterpart.
#ifdef __STDC_NO_COMPLEX__
#define __tg_choose_domain(name, complex_name, sample) __tg_choose(name, sample)
#else
#include <complex.h>
#undef __tg_zero
#undef cimag
#undef conj
#undef creal
#define __tg_zero(x) \
  _Generic((x), \
      float: 0.0f, \
      long double: 0.0L, \
      float _Complex: 0.0fi, \
      double _Complex: 0.0i, \
      long double _Complex: 0.0Li, \
      default: 0.0)
#define __tg_choose_domain(name, complex_name, sample) \
  _Generic((sample), \
      float _Complex: complex_name##f, \
      double _Complex: complex_name, \
      long double _Complex: complex_name##l, \
      float: name##f, \
      long double: name##l, \
      default: name)
#define __tg_choose_complex(name, x) __tg_choose(name, __real__ __tg_zero(x))
#define carg(x) __tg_choose_complex(carg, x)(x)
#define cimag(x) __tg_choose_complex(cimag, x)(x)
#define conj(x) __tg_choose_complex(conj, x)(x)
#define cproj(x) __tg_choose_complex(cproj, x)(x)
#define creal(x) __tg_choose_complex(creal, x)(x)
#endif

#define acos(x) __tg_choose_domain(acos, cacos, x)(x)
#define acosh(x) __tg_choose_domain(acosh, cacosh, x)(x)
#define asin(x) __tg_choose_domain(asin, casin, x)(x)
#define asinh(x) __tg_choose_domain(asinh, casinh, x)(x)
#define atan(x) __tg_choose_domain(atan, catan, x)(x)
#define atanh(x) __tg_choose_domain(atanh, catanh, x)(x)
#define cbrt(x) __tg_choose(cbrt, x)(x)
#define ceil(x) __tg_choose(ceil, x)(x)
#define cos(x) __tg_choose_domain(cos, ccos, x)(x)
#define cosh(x) __tg_choose_domain(cosh, ccosh, x)(x)
#define erf(x) __tg_choose(erf, x)(x)
#define erfc(x) __tg_choose(erfc, x)(x)
#define exp(x) __tg_choose_domain(exp, cexp, x)(x)
#define exp2(x) __tg_choose(exp2, x)(x)
#define expm1(x) __tg_choose(expm1, x)(x)
#define fabs(x) __tg_choose_domain(fabs, cabs, x)(x)
#define floor(x) __tg_choose(floor, x)(x)
#define ilogb(x) __tg_choose(ilogb, x)(x)
#define lgamma(x) __tg_choose(lgamma, x)(x)
#define llrint(x) __tg_choose(llrint, x)(x)
#define llround(x) __tg_choose(llround, x)(x)
#define log(x) __tg_choose_domain(log, clog, x)(x)
#define log10(x) __tg_choose(log10, x)(x)
#define log1p(x) __tg_choose(log1p, x)(x)
#define log2(x) __tg_choose(log2, x)(x)
#define logb(x) __tg_choose(logb, x)(x)
#define lrint(x) __tg_choose(lrint, x)(x)
#define lround(x) __tg_choose(lround, x)(x)
#define nearbyint(x) __tg_choose(nearbyint, x)(x)
#define rint(x) __tg_choose(rint, x)(x)
#define round(x) __tg_choose(round, x)(x)
#define sin(x) __tg_choose_domain(sin, csin, x)(x)
#define sinh(x) __tg_choose_domain(sinh, csinh, x)(x)
#define sqrt(x) __tg_choose_domain(sqrt, csqrt, x)(x)
#define tan(x) __tg_choose_domain(tan, ctan, x)(x)
#define tanh(x) __tg_choose_domain(tanh, ctanh, x)(x)
#define tgamma(x) __tg_choose(tgamma, x)(x)
#define trunc(x) __tg_choose(trunc, x)(x)

#define atan2(x, y) __tg_choose_by_two(atan2, x, y)(x, y)
#define copysign(x, y) __tg_choose_by_two(copysign, x, y)(x, y)
#define fdim(x, y) __tg_choose_by_two(fdim, x, y)(x, y)
#define fmax(x, y) __tg_choose_by_two(fmax, x, y)(x, y)
#define fmin(x, y) __tg_choose_by_two(fmin, x, y)(x, y)
#define fmod(x, y) __tg_choose_by_two(fmod, x, y)(x, y)
#define hypot(x, y) __tg_choose_by_two(hypot, x, y)(x, y)
#define nextafter(x, y) __tg_choose_by_two(nextafter, x, y)(x, y)
#define pow(x, y) __tg_choose_domain(pow, cpow, __tg_zero(x) + __tg_zero(y))(x, y)
#define remainder(x, y) __tg_choose_by_two(remainder, x, y)(x, y)

#define fma(x, y, z) __tg_choose_by_two(fma, __tg_zero(x) + __tg_zero(y), z)(x, y, z)
#define frexp(x, exponent) __tg_choose(frexp, x)(x, exponent)
#define ldexp(x, exponent) __tg_choose(ldexp, x)(x, exponent)
#define nexttoward(x, y) __tg_choose(nexttoward, x)(x, y)
#define remquo(x, y, quotient) __tg_choose_by_two(remquo, x, y)(x, y, quotient)
#define scalbln(x, exponent) __tg_choose(scalbln, x)(x, exponent)
#define scalbn(x, exponent) __tg_choose(scalbn, x)(x, exponent)
