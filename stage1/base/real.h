// Floating-point arithmetic in software, exact and rounded to nearest even, so that what the
// compiler reads and folds never depends on the host's floating point.
#pragma once

#include "base/wide.h"

#include <stddef.h>

// IEEE 754's binary32, binary64 and binary128, and between them its smallest extended format, of 80
// bits. The target says which of the last two `long double` has.
typedef enum { REAL_FLOAT, REAL_DOUBLE, REAL_EXTENDED, REAL_QUADRUPLE } RealFormat;

// A value as binary128, which holds every value of the other formats. All zeros is +0.
typedef struct {
  Wide bits;
} Real;

// significand * 2^exponent, with the significand's top bit set.
typedef struct {
  Wide significand;
  int exponent;
} RealMagnitude;

typedef enum { REAL_LESS, REAL_EQUAL, REAL_GREATER, REAL_UNORDERED } RealOrder;

// Reads a decimal or hexadecimal floating constant without its suffix. False if it is malformed.
bool real_parse(const char *text, size_t length, RealFormat format, Real *result);

// Of two NaNs the left one is kept. An operation without a meaning, such as 0 / 0, gives
// real_quiet_nan().
Real real_round(Real value, RealFormat format);
Real real_add(Real left, Real right, RealFormat format);
Real real_subtract(Real left, Real right, RealFormat format);
Real real_multiply(Real left, Real right, RealFormat format);
Real real_divide(Real left, Real right, RealFormat format);
Real real_negate(Real value);
RealOrder real_compare(Real left, Real right);

Real real_infinity(void);
Real real_smallest_normal(RealFormat format);
Real real_quiet_nan(void);
Real real_nan_with_payload(uint64_t payload, RealFormat format);
Real real_signalling_nan(uint64_t payload, RealFormat format);
bool real_is_zero(Real value);
bool real_is_negative(Real value); // The sign bit, also of zeros and NaNs.
bool real_is_infinite(Real value);
bool real_is_nan(Real value);

// Of a finite value other than zero.
RealMagnitude real_magnitude(Real value);

// bits * 2^exponent. To stand for a little more than that, a number may have its lowest bit set if
// it has at least two more bits than the format's precision.
Real real_from_scaled(Wide bits, int exponent, RealFormat format);

// The product or the quotient of two words that are not zero, times 2^exponent.
Real real_from_words(uint64_t left, uint64_t right, bool divides, int exponent, RealFormat format);

Real real_from_wide(Wide value, bool is_signed, RealFormat format);
Real real_from_integer(uint64_t value, bool is_signed, RealFormat format);

// These two truncate to an integer of `width` bits. A value out of range gives the nearest one that
// is in range (zero for a NaN), and false.
bool real_to_wide(Real value, int width, bool is_signed, Wide *result);
bool real_to_integer(Real value, int width, bool is_signed, uint64_t *result);

// The bits of a value in memory, of which the format has so many. The highest is the sign.
Wide real_encode(Real value, RealFormat format);
int real_width(RealFormat format);

// To and from the bits of a `float` or a `double`.
uint64_t real_to_bits(Real value, RealFormat format);
Real real_from_bits(uint64_t bits, RealFormat format);
