// The values of number, character and string tokens (C17 6.4.4, 6.4.5). A malformed token is
// reported here and gives a harmless value.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "base/real.h"
#include "preprocess/token.h"

typedef struct {
  bool is_floating;
  bool is_unsigned;
  int long_count; // Of an integer's type: 0 for int, 1 for long, 2 for long long.
  uint64_t integer;
  RealFormat format;
  Real real;
} Number;

// An integer gets the first type of its suffix's list that can hold it.
Number read_number(Context *context, const Token *token);

typedef enum {
  ENCODING_PLAIN,
  ENCODING_UTF8,
  ENCODING_UTF16,
  ENCODING_UTF32,
  ENCODING_WIDE
} Encoding;

Encoding literal_encoding(const Token *token);

int64_t read_character(Context *context, const Token *token);

// Appends the code units of a string, without a closing zero. The encoding may be that of another
// string which this one is joined to.
void read_string(Context *context, const Token *token, Encoding encoding, Buffer *units);

// Whether a character constant of this encoding has an unsigned type.
bool is_unsigned_character(const Context *context, Encoding encoding);
