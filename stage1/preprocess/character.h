// Characters beyond ASCII: which may stand in a name, and which only look like C's own.
#pragma once

#include "base/unicode.h"

enum {
  NO_BREAK_SPACE = 0xA0,
  FULL_WIDTH_BANG = 0xFF01, // ASCII's visible characters follow in order.
  FULL_WIDTH_TILDE = 0xFF5E,
};

// Sixteen or more for a character that is no digit in any base.
static inline int digit_value(char character) {
  if (character >= '0' && character <= '9')
    return character - '0';
  int letter = (character | ('a' - 'A')) - 'a';
  return letter >= 0 ? letter + 10 : INT8_MAX;
}

// Reads `\uXXXX` or `\UXXXXXXXX` (C17 6.4.3) and returns its length; zero if there is none.
int read_universal_name(const char *text, uint32_t *code);

// The length of the character at `text`, in UTF-8 or as a universal name, if it is beyond ASCII and
// may be part of an identifier. Otherwise zero.
int read_extended_letter(const char *text, uint32_t *code);

// The ASCII character that a word processor or an input method has turned into `code`, or zero.
char intended_character(uint32_t code);
