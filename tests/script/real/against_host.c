// Compares the software floating point with the processor and the C library on seeded random cases.
// The host's __float128 is binary128, in libgcc's software.
// The argument is the number of rounds.
#define __STDC_WANT_IEC_60559_TYPES_EXT__
#include "base/real.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { TEXT_SIZE = 13000 };

static uint64_t random_word(void) {
  static uint64_t state = 1;
  state ^= state << 13;
  state ^= state >> 7;
  state ^= state << 17;
  return state;
}

static int random_below(int limit) {
  return (int)(random_word() >> 33) % limit;
}

// Long runs of equal bits reach ties and carries, which uniform bits almost never do.
static uint64_t random_pattern(void) {
  uint64_t word = random_word();
  switch (random_below(6)) {
  case 0: return word << random_below(64);
  case 1: return ~(word >> random_below(64));
  case 2: return UINT64_MAX << random_below(64) >> random_below(64);
  case 3: return random_below(2) ? 0 : UINT64_MAX;
  default: return word;
  }
}

static uint64_t random_exponent(int largest) {
  switch (random_below(8)) {
  case 0: return random_below(2) ? 0 : random_below(70);
  case 1: return largest - random_below(3);
  case 2: return random_below(largest);
  default: return largest / 2 + random_below(140) - 70;
  }
}

static uint64_t random_bits(int exponent_bits, int fraction_bits) {
  uint64_t top = (uint64_t)random_below(2) << exponent_bits;
  top |= random_exponent((1 << exponent_bits) - 1);
  return top << fraction_bits | random_pattern() >> (64 - fraction_bits);
}

static Real from_host(__float128 host) {
  Real value;
  memcpy(&value, &host, sizeof value);
  return value;
}

static __float128 to_host(Real value) {
  __float128 host;
  memcpy(&host, &value, sizeof host);
  return host;
}

// Half of them end in a word of zeros, as values of the narrower formats nearly do.
static Real random_quadruple(void) {
  return (Real){{random_below(2) ? random_pattern() : 0, random_bits(15, 48)}};
}

static void expect(bool holds, const char *what) {
  if (holds)
    return;
  printf("wrong: %s\n", what);
  exit(1);
}

static void expect_value(Real actual, __float128 expected, const char *what) {
  Wide bits = from_host(expected).bits;
  if (!wide_equals(actual.bits, bits))
    printf("%016lx%016lx is not %016lx%016lx\n", actual.bits.high, actual.bits.low, bits.high,
           bits.low);
  expect(wide_equals(actual.bits, bits), what);
}

// Which of two NaNs is kept, and the sign of a new one, are each processor's own choice.
static void expect_result(Real actual, __float128 expected, Real left, Real right,
                          const char *what) {
  if (expected != expected && real_is_nan(left) == real_is_nan(right))
    expect(real_is_nan(actual), what);
  else
    expect_value(actual, expected, what);
}

#define CHECK_ARITHMETIC(Type, format, left, right) \
  do { \
    Real x = left, y = right; \
    Type a = to_host(x), b = to_host(y); \
    expect_result(real_add(x, y, format), a + b, x, y, #Type " add"); \
    expect_result(real_subtract(x, y, format), a - b, x, y, #Type " subtract"); \
    expect_result(real_multiply(x, y, format), a *b, x, y, #Type " multiply"); \
    expect_result(real_divide(x, y, format), a / b, x, y, #Type " divide"); \
  } while (0)

static Real random_narrow(RealFormat format, int exponent_bits, int fraction_bits) {
  uint64_t bits = random_bits(exponent_bits, fraction_bits);
  Real value = real_from_bits(bits, format);
  expect(real_to_bits(value, format) == bits, "bits");
  return value;
}

static void check_encodings(Real value) {
  float single = to_host(value);
  double twice = to_host(value);
  long double extended = to_host(value);
  expect_value(real_round(value, REAL_FLOAT), single, "round to float");
  expect_value(real_round(value, REAL_DOUBLE), twice, "round to double");
  expect_value(real_round(value, REAL_EXTENDED), extended, "round to long double");
  const void *hosts[] = {&single, &twice, &extended, &value};
  for (RealFormat format = REAL_FLOAT; format <= REAL_QUADRUPLE; format++) {
    Wide bits = real_encode(format == REAL_QUADRUPLE ? value : real_round(value, format), format);
    expect(memcmp(&bits, hosts[format], real_width(format) / 8) == 0, "encode");
  }
}

static void check_order(Real left, Real right) {
  __float128 a = to_host(left), b = to_host(right);
  RealOrder order = a < b ? REAL_LESS : a > b ? REAL_GREATER : a == b ? REAL_EQUAL : REAL_UNORDERED;
  expect(real_compare(left, right) == order, "compare");
}

static void check_from_integers(Wide wide) {
  unsigned __int128 host = (unsigned __int128)wide.high << 64 | wide.low;
  expect_value(real_from_integer(wide.low, false, REAL_FLOAT), (float)wide.low,
               "unsigned to float");
  expect_value(real_from_integer(wide.low, true, REAL_DOUBLE), (double)(int64_t)wide.low,
               "to double");
  expect_value(real_from_wide(wide, false, REAL_EXTENDED), (long double)host, "to long double");
  expect_value(real_from_wide(wide, true, REAL_QUADRUPLE), (__int128)host, "to binary128");
}

static void check_to_integer(Real value, int width, bool is_signed) {
  __float128 whole = truncf128(to_host(value)), limit = ldexpf128(1, width - is_signed);
  unsigned __int128 highest =
      width > is_signed ? ~(unsigned __int128)0 >> (128 - width + is_signed) : 0;
  bool fits = whole < limit && whole >= (is_signed ? -limit : 0);
  unsigned __int128 nearest = whole > 0 ? highest : whole < 0 && is_signed ? ~highest : 0;
  if (fits)
    nearest = whole < 0 ? -(unsigned __int128)-whole : (unsigned __int128)whole;
  Wide result;
  expect(real_to_wide(value, width, is_signed, &result) == fits, "in range");
  expect(memcmp(&result, &nearest, sizeof result) == 0, "to integer");
}

static void check_text(const char *text) {
  __float128 expected[] = {strtof(text, NULL), strtod(text, NULL), strtold(text, NULL),
                           strtof128(text, NULL)};
  for (RealFormat format = REAL_FLOAT; format <= REAL_QUADRUPLE; format++) {
    Real value;
    expect(real_parse(text, strlen(text), format, &value), text);
    expect_value(value, expected[format], text);
  }
}

static void check_random_text(void) {
  char text[100];
  bool is_hexadecimal = random_below(4) == 0;
  int length = sprintf(text, "%s", is_hexadecimal ? "0x" : "");
  int count = 1 + random_below(random_below(2) ? 20 : 60), point = random_below(count + 1);
  for (int i = 0; i < count; i++) {
    char digit = "0123456789abcdeF"[random_below(is_hexadecimal ? 16 : 10)];
    length += sprintf(text + length, "%s%c", i == point ? "." : "", digit);
  }
  int range = (random_below(50) ? random_below(2) ? 40 : 340 : 5000) * (is_hexadecimal ? 3 : 1);
  sprintf(text + length, "%c%d", is_hexadecimal ? 'p' : 'E', random_below(2 * range) - range);
  check_text(text);
}

// A value halfway between two doubles, and one that is above it only in a very late digit.
static void check_tie(double below) {
  static char text[TEXT_SIZE];
  if (!isfinite(nextafter(below, INFINITY)))
    return;
  snprintf(text, sizeof text, "%.12000Le", ((long double)below + nextafter(below, INFINITY)) / 2);
  check_text(text);
  strchr(text, 'e')[-1] = '1';
  check_text(text);
}

static void check_fixed_texts(void) {
  const char *good[] = {"0.0",
                        "1.",
                        ".5",
                        "1e99999999999999999999999",
                        "1e-9999",
                        "0e999999",
                        "0x1p-16446",
                        "0x1.01p-16446",
                        "0x1p-16495",
                        "0x1.01p-16495",
                        "0x1.ffffffffffffffffffffffffffff8p16383",
                        "1.8225997659412373012e-4951",
                        "1.18973149535723176505e4932"};
  const char *bad[] = {"", ".", "1e", "1e+", "1.2.3", "0x1.8", "0x.p1", "1p3", "1e3x", "1f"};
  Real value;
  for (size_t i = 0; i < sizeof good / sizeof *good; i++)
    check_text(good[i]);
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
    expect(!real_parse(bad[i], strlen(bad[i]), REAL_DOUBLE, &value), bad[i]);
}

int main(int count, char **arguments) {
  check_fixed_texts();
  for (long round = count > 1 ? atol(arguments[1]) : 1; round > 0; round--) {
    Real left = random_quadruple(), right = random_quadruple();
    CHECK_ARITHMETIC(float, REAL_FLOAT, random_narrow(REAL_FLOAT, 8, 23),
                     random_narrow(REAL_FLOAT, 8, 23));
    CHECK_ARITHMETIC(double, REAL_DOUBLE, random_narrow(REAL_DOUBLE, 11, 52),
                     random_narrow(REAL_DOUBLE, 11, 52));
    CHECK_ARITHMETIC(long double, REAL_EXTENDED, real_round(left, REAL_EXTENDED),
                     real_round(right, REAL_EXTENDED));
    CHECK_ARITHMETIC(__float128, REAL_QUADRUPLE, left, right);
    check_encodings(left);
    check_order(left, right);
    check_from_integers((Wide){random_pattern(), random_pattern()});
    check_to_integer(left, 1 + round % 128, round / 128 % 2);
    if (round % 8 == 0)
      check_random_text();
    if (round % 8192 == 0)
      check_tie((double)to_host(real_from_bits(random_bits(11, 52) << 1 >> 1, REAL_DOUBLE)));
  }
}
