// Numbers from text, absolute values and pseudo-random numbers.
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdlib.h>

enum { LARGEST_BASE = 36 };

typedef struct {
  unsigned long magnitude;
  bool is_negative;
  bool overflows;
} Number;

static int digit_value(char character) {
  if (isdigit(character))
    return character - '0';
  return isalpha(character) ? tolower(character) - 'a' + 10 : LARGEST_BASE;
}

// Passes a `0x` that `base` allows, and returns the base of the digits.
static int read_prefix(const char **next, int base) {
  const char *text = *next;
  bool has_prefix = text[0] == '0' && tolower(text[1]) == 'x' && isxdigit(text[2]);
  if (has_prefix && (base == 0 || base == 16)) {
    *next += 2;
    return 16;
  }
  if (base == 0)
    return text[0] == '0' ? 8 : 10;
  return base;
}

static Number read_number(const char *text, char **end, int base) {
  const char *next = text;
  while (isspace(*next))
    next++;
  Number number = {.is_negative = *next == '-'};
  next += *next == '-' || *next == '+';
  base = read_prefix(&next, base);
  const char *digits = next;
  for (; base <= LARGEST_BASE && digit_value(*next) < base; next++) {
    unsigned long digit = (unsigned long)digit_value(*next);
    number.overflows |= number.magnitude > (ULONG_MAX - digit) / (unsigned long)base;
    number.magnitude = number.magnitude * (unsigned long)base + digit;
  }
  if (end)
    *end = (char *)(next == digits ? text : next);
  return number;
}

unsigned long strtoul(const char *text, char **end, int base) {
  Number number = read_number(text, end, base);
  if (number.overflows) {
    errno = ERANGE;
    return ULONG_MAX;
  }
  return number.is_negative ? -number.magnitude : number.magnitude;
}

long strtol(const char *text, char **end, int base) {
  Number number = read_number(text, end, base);
  if (number.overflows || number.magnitude > (unsigned long)LONG_MAX + number.is_negative) {
    errno = ERANGE;
    return number.is_negative ? LONG_MIN : LONG_MAX;
  }
  return (long)(number.is_negative ? -number.magnitude : number.magnitude);
}

unsigned long long strtoull(const char *text, char **end, int base) {
  return strtoul(text, end, base);
}

long long strtoll(const char *text, char **end, int base) {
  return strtol(text, end, base);
}

int atoi(const char *text) {
  return (int)atol(text);
}

long atol(const char *text) {
  return strtol(text, NULL, 10);
}

long long atoll(const char *text) {
  return atol(text);
}

int abs(int value) {
  return value < 0 ? -value : value;
}

long labs(long value) {
  return value < 0 ? -value : value;
}

long long llabs(long long value) {
  return value < 0 ? -value : value;
}

// An additive lagged generator with glibc's parameters, so that a program prints the same numbers
// whichever library it is linked with.
enum { LONG_LAG = 31, SHORT_LAG = 3, WARM_UP = 10 * LONG_LAG, SEED_MULTIPLIER = 16807 };

static unsigned history[LONG_LAG];
static int oldest;
static bool is_seeded;

static int next_random(void) {
  unsigned value = history[oldest] += history[(oldest + LONG_LAG - SHORT_LAG) % LONG_LAG];
  oldest = (oldest + 1) % LONG_LAG;
  return (int)(value >> 1);
}

void srand(unsigned seed) {
  long value = seed ? (int)seed : 1;
  for (int i = 0; i < LONG_LAG; i++) {
    history[i] = (unsigned)value;
    value = (value * SEED_MULTIPLIER % RAND_MAX + RAND_MAX) % RAND_MAX;
  }
  oldest = SHORT_LAG;
  is_seeded = true;
  for (int i = 0; i < WARM_UP; i++)
    next_random();
}

int rand(void) {
  if (!is_seeded)
    srand(1);
  return next_random();
}
