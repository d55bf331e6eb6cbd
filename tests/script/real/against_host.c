// Compares the software floating point with the processor and the C library on seeded random cases.
// The argument is the number of rounds.
#include "base/real.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { EXTENDED_SIZE = 10, TEXT_SIZE = 13000 };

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

static Real random_extended(void) {
  uint64_t exponent = random_exponent(0x7fff);
  uint64_t significand = random_pattern() >> 1 | (uint64_t)(exponent != 0) << 63;
  return (Real){significand, (uint16_t)(exponent | random_below(2) << 15)};
}

static long double to_host(Real value) {
  long double host = 0;
  memcpy(&host, &value, EXTENDED_SIZE);
  return host;
}

static void expect(bool holds, const char *what) {
  if (holds)
    return;
  printf("wrong: %s\n", what);
  exit(1);
}

static void expect_value(Real actual, long double expected, const char *what) {
  if (memcmp(&actual, &expected, EXTENDED_SIZE) != 0)
    printf("%La is not %La\n", to_host(actual), expected);
  expect(memcmp(&actual, &expected, EXTENDED_SIZE) == 0, what);
}

// Assembly keeps the operands in order, which decides between two NaNs.
#define CHECK_SSE(instruction, function, format) \
  do { \
    uint64_t host = left; \
    __asm__("movq %0, %%xmm0; movq %1, %%xmm1;" instruction " %%xmm1, %%xmm0; movq %%xmm0, %0" \
            : "+r"(host) \
            : "r"(right) \
            : "xmm0", "xmm1"); \
    Real result = function(real_from_bits(left, format), real_from_bits(right, format), format); \
    expect(real_to_bits(result, format) == host, instruction); \
  } while (0)

#define CHECK_SSE_FORMAT(suffix, format, exponent_bits, fraction_bits) \
  do { \
    uint64_t left = random_bits(exponent_bits, fraction_bits); \
    uint64_t right = random_bits(exponent_bits, fraction_bits); \
    expect(real_to_bits(real_from_bits(left, format), format) == left, "bits"); \
    CHECK_SSE("add" suffix, real_add, format); \
    CHECK_SSE("sub" suffix, real_subtract, format); \
    CHECK_SSE("mul" suffix, real_multiply, format); \
    CHECK_SSE("div" suffix, real_divide, format); \
  } while (0)

static void check_extended(Real left, Real right) {
  long double a = to_host(left), b = to_host(right);
  expect_value(real_add(left, right, REAL_EXTENDED), a + b, "add");
  expect_value(real_subtract(left, right, REAL_EXTENDED), a - b, "subtract");
  expect_value(real_multiply(left, right, REAL_EXTENDED), a * b, "multiply");
  expect_value(real_divide(left, right, REAL_EXTENDED), a / b, "divide");
  expect_value(real_round(left, REAL_DOUBLE), (double)a, "round to double");
  expect_value(real_round(left, REAL_FLOAT), (float)a, "round to float");
  RealOrder order = a < b ? REAL_LESS : a > b ? REAL_GREATER : a == b ? REAL_EQUAL : REAL_UNORDERED;
  expect(real_compare(left, right) == order, "compare");
}

static void check_integers(uint64_t word, Real value, int width, bool is_signed) {
  expect_value(real_from_integer(word, false, REAL_FLOAT), (float)word, "unsigned to float");
  expect_value(real_from_integer(word, true, REAL_DOUBLE), (double)(int64_t)word, "to double");
  long double lowest = is_signed ? -ldexpl(1, width - 1) : 0;
  long double highest = ldexpl(1, width - is_signed) - 1;
  long double whole = truncl(to_host(value));
  long double nearest = isnan(whole) ? 0 : fminl(fmaxl(whole, lowest), highest);
  uint64_t result = 0;
  expect(real_to_integer(value, width, is_signed, &result) == (whole == nearest), "in range");
  expect(result == (is_signed ? (uint64_t)(int64_t)nearest : (uint64_t)nearest), "to integer");
}

static void check_text(const char *text) {
  long double expected[] = {strtof(text, NULL), strtod(text, NULL), strtold(text, NULL)};
  for (RealFormat format = REAL_FLOAT; format <= REAL_EXTENDED; format++) {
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
    CHECK_SSE_FORMAT("ss", REAL_FLOAT, 8, 23);
    CHECK_SSE_FORMAT("sd", REAL_DOUBLE, 11, 52);
    Real left = random_extended(), right = random_extended();
    check_extended(left, right);
    check_integers(random_pattern(), left, 1 + round % 64, round / 64 % 2);
    if (round % 8 == 0)
      check_random_text();
    if (round % 8192 == 0)
      check_tie((double)to_host(real_from_bits(random_bits(11, 52) << 1 >> 1, REAL_DOUBLE)));
  }
}
