// Code points, and their UTF-8 and UTF-16 forms.
#pragma once

#include "base/buffer.h"

#include <stdbool.h>

enum {
  FIRST_NON_ASCII = 0x80,
  FIRST_HIGH_SURROGATE = 0xD800,
  FIRST_LOW_SURROGATE = 0xDC00,
  LAST_SURROGATE = 0xDFFF,
  FIRST_SUPPLEMENTARY = 0x10000, // From here on, UTF-16 takes two surrogates.
  LAST_CODE_POINT = 0x10FFFF,
  SURROGATE_BITS = 10,
};

typedef struct {
  uint32_t first;
  uint32_t last;
} CodeRange;

bool is_in_ranges(uint32_t code, const CodeRange *ranges, int count);

static inline bool is_valid_code_point(uint32_t code) {
  return code < FIRST_HIGH_SURROGATE || (code > LAST_SURROGATE && code <= LAST_CODE_POINT);
}

// Returns the length of the character at `text`. A byte that begins none is read as Latin-1, so a
// length of one with a code beyond ASCII means that the text is not UTF-8.
int decode_utf8(const char *text, uint32_t *code);

void append_utf8(Buffer *buffer, uint32_t code);
void append_utf16(Buffer *buffer, uint32_t code);
