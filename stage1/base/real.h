// Floating-point arithmetic in software, exact and rounded to nearest even, so that what the
// compiler reads and folds never depends on the host's floating point.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum { REAL_FLOAT, REAL_DOUBLE, REAL_EXTENDED } RealFormat;

// The x87 unit's 80-bit format, which holds every value of the other two. All zeros is +0.
typedef struct {
  uint64_t significand;
  uint16_t sign_and_exponent;
} Real;

typedef enum { REAL_LESS, REAL_EQUAL, REAL_GREATER, REAL_UNORDERED } RealOrder;

// Reads a decimal or hexadecimal floating constant without its suffix. False if it is malformed.
bool real_parse(const char *text, size_t length, RealFormat format, Real *result);

Real real_round(Real value, RealFormat format);
Real real_add(Real left, Real right, RealFormat format);
Real real_subtract(Real left, Real right, RealFormat format);
Real real_multiply(Real left, Real right, RealFormat format);
Real real_divide(Real left, Real right, RealFormat format);
Real real_negate(Real value);
RealOrder real_compare(Real left, Real right);

Real real_infinity(void);
Real real_quiet_nan(void);
Real real_nan_with_payload(uint64_t payload, RealFormat format);
bool real_is_zero(Real value);
bool real_is_negative(Real value); // The sign bit, also of zeros and NaNs.
bool real_is_infinite(Real value);
bool real_is_nan(Real value);

Real real_from_integer(uint64_t value, bool is_signed, RealFormat format);

// (high * 2^64 + low) * 2^exponent. To stand for a little more than that, a number of at least 66
// bits may have its lowest bit set.
Real real_from_scaled(uint64_t high, uint64_t low, int exponent, RealFormat format);

// Truncates to an integer of `width` bits, up to 64. A value out of range gives the nearest one
// that is in range (zero for a NaN), and false.
bool real_to_integer(Real value, int width, bool is_signed, uint64_t *result);

// To and from the bits of a `float` or a `double`.
uint64_t real_to_bits(Real value, RealFormat format);
Real real_from_bits(uint64_t bits, RealFormat format);
