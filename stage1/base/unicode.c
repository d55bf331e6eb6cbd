#include "base/unicode.h"

// A lead byte tells the length by its leading ones; each byte after it is 10xxxxxx.
enum { LONGEST_UTF8 = 4, TAIL_MARK = 0x80, TAIL_BITS = 6, TAIL_MASK = (1 << TAIL_BITS) - 1 };

static const uint8_t LEAD_MARKS[] = {0, 0, 0xC0, 0xE0, 0xF0, 0xF8};
static const uint32_t FIRST_OF_LENGTH[] = {0, 0, FIRST_NON_ASCII, 0x800, FIRST_SUPPLEMENTARY};

bool is_in_ranges(uint32_t code, const CodeRange *ranges, int count) {
  for (int i = 0; i < count; i++)
    if (code >= ranges[i].first && code <= ranges[i].last)
      return true;
  return false;
}

int decode_utf8(const char *text, uint32_t *code) {
  const uint8_t *bytes = (const uint8_t *)text;
  *code = bytes[0];
  int length = 1;
  while (length <= LONGEST_UTF8 && bytes[0] >= LEAD_MARKS[length + 1])
    length++;
  if (length > LONGEST_UTF8)
    return 1;
  uint32_t value = bytes[0] - LEAD_MARKS[length];
  for (int i = 1; i < length; i++) {
    if ((bytes[i] & ~TAIL_MASK) != TAIL_MARK)
      return 1;
    value = value << TAIL_BITS | (bytes[i] & TAIL_MASK);
  }
  if (value < FIRST_OF_LENGTH[length] || !is_valid_code_point(value))
    return 1;
  *code = value;
  return length;
}

void append_utf8(Buffer *buffer, uint32_t code) {
  int length = LONGEST_UTF8;
  while (code < FIRST_OF_LENGTH[length])
    length--;
  int shift = (length - 1) * TAIL_BITS;
  buffer_append_byte(buffer, LEAD_MARKS[length] | (int)(code >> shift));
  for (shift -= TAIL_BITS; shift >= 0; shift -= TAIL_BITS)
    buffer_append_byte(buffer, TAIL_MARK | (int)(code >> shift & TAIL_MASK));
}

void append_utf16(Buffer *buffer, uint32_t code) {
  if (code >= FIRST_SUPPLEMENTARY) {
    code -= FIRST_SUPPLEMENTARY;
    buffer_append_integer(buffer, FIRST_HIGH_SURROGATE + (code >> SURROGATE_BITS), 2);
    code = FIRST_LOW_SURROGATE + code % (1 << SURROGATE_BITS);
  }
  buffer_append_integer(buffer, code, 2);
}
