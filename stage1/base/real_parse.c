// Reads floating constants (C17 6.4.4.2). A constant is an integer times powers of five and two.
// When the integer and the power of five each fit a word, one multiplication or division rounds the
// constant correctly. Otherwise it becomes a fraction of two long numbers, which are divided.
#include "base/real.h"

#include "base/memory.h"

#include <stdlib.h>

enum {
  // No value halfway between two of binary128 has more digits, so later ones only break ties.
  DECIDING_DIGITS = 11600,
  // A constant whose first digit is more places from the point is zero or infinite in any format.
  FARTHEST_DECIMAL_PLACE = 5000,
  FARTHEST_BINARY_PLACE = 17000,
  WORD_DIGITS = 19,
  WORD_POWER_OF_FIVE = 27,
  LIMB_POWER_OF_FIVE = 13,
  LIMB_BITS = 32,
  HEXADECIMAL_DIGIT_BITS = 4,
  QUOTIENT_BITS = 116, // Enough to round to any format, even if the first is zero.
};

// The value is the integer that the digits spell, times 10^exponent, or 2^exponent in base 16.
typedef struct {
  int base;
  const char *digits;  // From the first one that is not zero. A point may be among them.
  int64_t digit_count; // Up to the last one that is not zero.
  int64_t exponent;
} Numeral;

static int digit_value(char character) {
  if (character >= '0' && character <= '9')
    return character - '0';
  if (character >= 'a' && character <= 'f')
    return character - 'a' + 10;
  return character >= 'A' && character <= 'F' ? character - 'A' + 10 : INT8_MAX;
}

static int next_digit(const char **cursor) {
  if (**cursor == '.')
    ++*cursor;
  return digit_value(*(*cursor)++);
}

static int exponent_per_digit(const Numeral *numeral) {
  return numeral->base == 16 ? HEXADECIMAL_DIGIT_BITS : 1;
}

// Returns the end of the digits and their point, or null if there is no digit.
static const char *scan_digits(const char *cursor, const char *end, Numeral *numeral) {
  const char *start = cursor;
  bool has_point = false;
  int64_t count = 0;
  int64_t fraction_count = 0;
  for (; cursor < end; cursor++) {
    if (*cursor == '.' && !has_point) {
      has_point = true;
      continue;
    }
    if (digit_value(*cursor) >= numeral->base)
      break;
    if (!numeral->digits && *cursor != '0')
      numeral->digits = cursor;
    count += numeral->digits != NULL;
    fraction_count += has_point;
    if (*cursor != '0')
      numeral->digit_count = count;
  }
  numeral->exponent = (count - numeral->digit_count - fraction_count) * exponent_per_digit(numeral);
  return cursor - start > has_point ? cursor : NULL;
}

static bool scan_exponent(const char *cursor, const char *end, Numeral *numeral) {
  bool is_negative = cursor < end && *cursor == '-';
  if (is_negative || (cursor < end && *cursor == '+'))
    cursor++;
  if (cursor == end)
    return false;
  int64_t exponent = 0;
  for (; cursor < end && digit_value(*cursor) < 10; cursor++)
    if (exponent < INT64_MAX / 100) // Larger ones all mean zero or infinity.
      exponent = exponent * 10 + digit_value(*cursor);
  numeral->exponent += is_negative ? -exponent : exponent;
  return cursor == end;
}

static bool scan_numeral(const char *text, size_t length, Numeral *numeral) {
  const char *end = text + length;
  bool is_hexadecimal = length > 2 && text[0] == '0' && (text[1] == 'x' || text[1] == 'X');
  *numeral = (Numeral){.base = is_hexadecimal ? 16 : 10};
  const char *cursor = scan_digits(is_hexadecimal ? text + 2 : text, end, numeral);
  if (!cursor || cursor == end)
    return cursor && !is_hexadecimal;
  bool has_letter =
      is_hexadecimal ? *cursor == 'p' || *cursor == 'P' : *cursor == 'e' || *cursor == 'E';
  return has_letter && scan_exponent(cursor + 1, end, numeral);
}

static uint64_t power_of_five(int64_t exponent) {
  uint64_t power = 1;
  for (; exponent > 0; exponent--)
    power *= 5;
  return power;
}

static Real convert_short(const Numeral *numeral, RealFormat format) {
  const char *cursor = numeral->digits;
  uint64_t integer = 0;
  for (int64_t i = 0; i < numeral->digit_count; i++)
    integer = integer * 10 + (uint64_t)next_digit(&cursor);
  int places = (int)(numeral->exponent < 0 ? -numeral->exponent : numeral->exponent);
  return real_from_words(integer, power_of_five(places), numeral->exponent < 0,
                         (int)numeral->exponent, format);
}

// A natural number of any size: its limbs from the lowest, with no zero one on top.
typedef ARRAY(uint32_t) Natural;

static void multiply_and_add(Natural *number, uint64_t factor, uint64_t carry) {
  for (int i = 0; i < number->count; i++) {
    carry += number->items[i] * factor;
    number->items[i] = (uint32_t)carry;
    carry >>= LIMB_BITS;
  }
  if (carry)
    PUSH(*number, (uint32_t)carry);
}

static void multiply_by_power_of_five(Natural *number, int exponent) {
  for (; exponent > 0; exponent -= LIMB_POWER_OF_FIVE)
    multiply_and_add(number, power_of_five(MINIMUM(exponent, LIMB_POWER_OF_FIVE)), 0);
}

static void multiply_by_power_of_two(Natural *number, int exponent) {
  for (; exponent > 0; exponent -= LIMB_BITS)
    multiply_and_add(number, (uint64_t)1 << MINIMUM(exponent, LIMB_BITS), 0);
}

static int bit_length(const Natural *number) {
  int length = (number->count - 1) * LIMB_BITS;
  for (uint32_t top = LAST(*number); top; top >>= 1)
    length++;
  return length;
}

static bool is_less(const Natural *left, const Natural *right) {
  if (left->count != right->count)
    return left->count < right->count;
  for (int i = left->count - 1; i >= 0; i--)
    if (left->items[i] != right->items[i])
      return left->items[i] < right->items[i];
  return false;
}

static void subtract(Natural *left, const Natural *right) {
  uint64_t borrow = 0;
  for (int i = 0; i < left->count; i++) {
    uint64_t taken = borrow + (i < right->count ? right->items[i] : 0);
    borrow = left->items[i] < taken;
    left->items[i] = (uint32_t)(left->items[i] - taken);
  }
  while (left->count > 0 && LAST(*left) == 0)
    left->count--;
}

// numerator / denominator * 2^exponent, found bit by bit. Changes both numbers.
static Real divide(Natural *numerator, Natural *denominator, int exponent, RealFormat format) {
  int excess = bit_length(numerator) - bit_length(denominator);
  multiply_by_power_of_two(numerator, -excess);
  multiply_by_power_of_two(denominator, excess);
  int count = MINIMUM(real_width(format), QUOTIENT_BITS);
  Wide quotient = {0, 0};
  for (int i = 0; i < count; i++) {
    bool bit = !is_less(numerator, denominator);
    if (bit)
      subtract(numerator, denominator);
    multiply_by_power_of_two(numerator, 1);
    quotient = wide_shift_left(quotient, 1);
    quotient.low |= bit;
  }
  quotient.low |= numerator->count > 0;
  return real_from_scaled(quotient, exponent + excess - (count - 1), format);
}

static Real convert_long(const Numeral *numeral, RealFormat format) {
  Natural numerator = {0};
  Natural denominator = {0};
  const char *cursor = numeral->digits;
  int64_t count = MINIMUM(numeral->digit_count, DECIDING_DIGITS + 1);
  for (int64_t i = 0; i < count; i++) {
    int digit = i < DECIDING_DIGITS ? next_digit(&cursor) : 1;
    multiply_and_add(&numerator, (uint64_t)numeral->base, (uint64_t)digit);
  }
  PUSH(denominator, 1);
  int exponent =
      (int)(numeral->exponent + (numeral->digit_count - count) * exponent_per_digit(numeral));
  if (numeral->base == 10) {
    multiply_by_power_of_five(&numerator, exponent);
    multiply_by_power_of_five(&denominator, -exponent);
  }
  Real value = divide(&numerator, &denominator, exponent, format);
  free(numerator.items);
  free(denominator.items);
  return value;
}

static Real convert(const Numeral *numeral, RealFormat format) {
  int64_t first_place = numeral->exponent + numeral->digit_count * exponent_per_digit(numeral);
  int farthest = numeral->base == 10 ? FARTHEST_DECIMAL_PLACE : FARTHEST_BINARY_PLACE;
  if (numeral->digit_count == 0 || first_place < -farthest)
    return (Real){{0, 0}};
  if (first_place > farthest)
    return real_infinity();
  bool is_short = numeral->base == 10 && numeral->digit_count <= WORD_DIGITS &&
                  numeral->exponent >= -WORD_POWER_OF_FIVE &&
                  numeral->exponent <= WORD_POWER_OF_FIVE;
  return is_short ? convert_short(numeral, format) : convert_long(numeral, format);
}

bool real_parse(const char *text, size_t length, RealFormat format, Real *result) {
  Numeral numeral;
  if (!scan_numeral(text, length, &numeral))
    return false;
  *result = convert(&numeral, format);
  return true;
}
