#include "preprocess/literal.h"

#include "preprocess/character.h"
#include "target/target.h"

#include <string.h>

enum { BINARY = 2, OCTAL = 8, DECIMAL = 10, HEXADECIMAL = 16 };
enum { SAFE_DIGIT_COUNT = 9 }; // So many decimal digits always fit an `int`.
enum { LONGEST_OCTAL_ESCAPE = 3, FIRST_UNIVERSAL_NAME = 0xA0 };

static int base_of(const char *text) {
  if (text[0] != '0')
    return DECIMAL;
  if (text[1] == 'x' || text[1] == 'X')
    return HEXADECIMAL;
  return text[1] == 'b' || text[1] == 'B' ? BINARY : OCTAL;
}

static bool is_separator(const char *text, int base) {
  return *text == '\'' && digit_value(text[-1]) < base && digit_value(text[1]) < base;
}

// Returns the length of the constant without its suffix.
static size_t read_floating_suffix(const Target *target, const Name *spelling, RealFormat *format) {
  char last = spelling->text[spelling->length - 1];
  *format = last == 'f' || last == 'F'   ? REAL_FLOAT
            : last == 'l' || last == 'L' ? target->long_double_format
                                         : REAL_DOUBLE;
  return spelling->length - (*format != REAL_DOUBLE);
}

static bool is_imaginary(const Name *spelling) {
  return strcspn(spelling->text, "iIjJ") + 2 >= spelling->length &&
         strcspn(spelling->text, "iIjJ") < spelling->length;
}

static void report_malformed(Context *context, const Token *token, const char *kind) {
  if (is_imaginary(token->spelling))
    report_error(context, token->position, "imaginary constants are not supported");
  else
    report_error(context, token->position, "'%s' is not a valid %s constant", token->spelling->text,
                 kind);
}

static Number read_floating(Context *context, const Token *token, int base) {
  Number number = {.is_floating = true};
  const char *text = token->spelling->text;
  size_t length = read_floating_suffix(context->target, token->spelling, &number.format);
  Buffer digits = {0};
  for (size_t i = 0; i < length; i++)
    if (!is_separator(text + i, MAXIMUM(base, DECIMAL)))
      buffer_append_byte(&digits, text[i]);
  if (!real_parse(buffer_text(&digits), digits.size, number.format, &number.real))
    report_malformed(context, token, "floating");
  else if (real_is_infinite(number.real))
    report_warning(context, WARNING_OVERFLOW, token->position,
                   "this floating constant is too large for its type");
  buffer_free(&digits);
  return number;
}

static bool read_integer_suffix(const char *suffix, Number *number) {
  while (*suffix) {
    if ((*suffix == 'u' || *suffix == 'U') && !number->is_unsigned) {
      number->is_unsigned = true;
      suffix++;
    } else if ((*suffix == 'l' || *suffix == 'L') && !number->long_count) {
      number->long_count = suffix[1] == suffix[0] ? 2 : 1;
      suffix += number->long_count;
    } else {
      return false;
    }
  }
  return true;
}

// C17 6.4.4.1p5. A decimal constant turns unsigned only as a last resort.
static void choose_integer_type(Context *context, const Token *token, int base, Number *number) {
  bool may_be_unsigned = number->is_unsigned || base != DECIMAL;
  if (!number->long_count && number->integer > (may_be_unsigned ? UINT32_MAX : INT32_MAX))
    number->long_count = 1;
  if (number->integer <= (number->long_count ? (uint64_t)INT64_MAX : INT32_MAX))
    return;
  number->is_unsigned = true;
  if (!may_be_unsigned)
    report_warning(context, WARNING_CONSTRAINT, token->position,
                   "this integer constant is so large that it is unsigned");
}

// Returns the end of the digits.
static const char *read_digits(const char *next, int base, uint64_t *value, bool *overflows) {
  for (; digit_value(*next) < base; next += 1 + is_separator(next + 1, base)) {
    uint64_t digit = (uint64_t)digit_value(*next);
    if (*value > UINT32_MAX && *value > (UINT64_MAX - digit) / (uint64_t)base)
      *overflows = true;
    *value = *value * (uint64_t)base + digit;
  }
  return next;
}

static bool is_floating(const char *text, int base) {
  return text[strcspn(text, base == HEXADECIMAL ? ".pP" : ".eE")] != 0;
}

static Number read_any_number(Context *context, const Token *token) {
  const char *text = token->spelling->text;
  int base = base_of(text);
  const char *digits = base == HEXADECIMAL || base == BINARY ? text + 2 : text;
  Number number = {0};
  bool overflows = false;
  const char *suffix = read_digits(digits, base, &number.integer, &overflows);
  if (suffix == digits || !read_integer_suffix(suffix, &number)) {
    if (is_floating(text, base))
      return read_floating(context, token, base);
    report_malformed(context, token,
                     base == OCTAL && digit_value(*suffix) < DECIMAL ? "octal" : "integer");
    return (Number){.integer = 1};
  }
  if (overflows)
    report_error(context, token->position, "this integer constant is too large for any type");
  else if (number.integer > INT32_MAX)
    choose_integer_type(context, token, base, &number);
  return number;
}

// Most numbers are a few decimal digits.
Number read_number(Context *context, const Token *token) {
  const Name *spelling = token->spelling;
  const char *next = spelling->text;
  uint64_t value = 0;
  if (spelling->length <= SAFE_DIGIT_COUNT && (*next != '0' || spelling->length == 1))
    for (; *next >= '0' && *next <= '9'; next++)
      value = value * DECIMAL + (uint64_t)(*next - '0');
  return *next ? read_any_number(context, token) : (Number){.integer = value};
}

Encoding literal_encoding(const Token *token) {
  const char *text = token->spelling->text;
  switch (text[0]) {
  case 'L': return ENCODING_WIDE;
  case 'U': return ENCODING_UTF32;
  case 'u': return text[1] == '8' ? ENCODING_UTF8 : ENCODING_UTF16;
  default: return ENCODING_PLAIN;
  }
}

// Turns the text between a literal's quotes into code units.
typedef struct {
  Context *context;
  Position position;
  const char *next;
  int unit_size;
  Buffer *units;
} Decoder;

static int unit_size_of(Encoding encoding) {
  return encoding <= ENCODING_UTF8 ? 1 : encoding == ENCODING_UTF16 ? 2 : 4;
}

static void append_code_point(const Decoder *decoder, uint32_t code) {
  if (decoder->unit_size == 1)
    append_utf8(decoder->units, code);
  else if (decoder->unit_size == 2)
    append_utf16(decoder->units, code);
  else
    buffer_append_integer(decoder->units, code, decoder->unit_size);
}

static void decode_universal_name(Decoder *decoder) {
  uint32_t code = 0;
  int length = read_universal_name(decoder->next, &code);
  bool is_allowed = code >= FIRST_UNIVERSAL_NAME || code == '$' || code == '@' || code == '`' ||
                    decoder->context->options.standard >= STANDARD_C23;
  if (!length)
    report_error(decoder->context, decoder->position, "incomplete universal character name");
  else if (!is_allowed || !is_valid_code_point(code))
    report_error(decoder->context, decoder->position, "%.*s is not a valid universal character",
                 length, decoder->next);
  append_code_point(decoder, is_valid_code_point(code) ? code : 0);
  decoder->next += length ? length : 2;
}

// A numeric escape gives one code unit, whatever that means in the encoding.
static void decode_numeric_escape(Decoder *decoder, int base, int most_digits) {
  uint64_t value = 0;
  uint64_t excess = 0;
  int count = 0;
  for (; count < most_digits && digit_value(*decoder->next) < base; count++) {
    value = value * (uint64_t)base + (uint64_t)digit_value(*decoder->next++);
    excess |= value >> (8 * decoder->unit_size);
  }
  if (!count)
    report_error(decoder->context, decoder->position, "\\x needs a hexadecimal digit after it");
  if (excess)
    report_warning(decoder->context, WARNING_CONSTRAINT, decoder->position,
                   "an escape sequence is out of range for its character type");
  buffer_append_integer(decoder->units, value, decoder->unit_size);
}

static void decode_simple_escape(Decoder *decoder) {
  static const char LETTERS[] = "abfnrtveE'\"?\\";
  static const char MEANINGS[] = "\a\b\f\n\r\t\v\033\033'\"?\\";
  const char *letter = memchr(LETTERS, *decoder->next, strlen(LETTERS));
  if (letter) {
    append_code_point(decoder, (uint8_t)MEANINGS[letter - LETTERS]);
    decoder->next++;
  } else if ((uint8_t)*decoder->next < FIRST_NON_ASCII) {
    report_warning(decoder->context, WARNING_CONSTRAINT, decoder->position,
                   "unknown escape sequence '\\%c'", *decoder->next);
  }
}

static void decode_escape(Decoder *decoder) {
  char letter = decoder->next[1];
  if (letter == 'u' || letter == 'U') {
    decode_universal_name(decoder);
    return;
  }
  decoder->next += letter == 'x' ? 2 : 1;
  if (letter == 'x')
    decode_numeric_escape(decoder, HEXADECIMAL, INT32_MAX);
  else if (digit_value(letter) < OCTAL)
    decode_numeric_escape(decoder, OCTAL, LONGEST_OCTAL_ESCAPE);
  else
    decode_simple_escape(decoder);
}

// A narrow string keeps its bytes as they were saved, in whatever encoding.
static void decode_plain_text(Decoder *decoder, const char *end) {
  const char *begin = decoder->next;
  if (decoder->unit_size == 1) {
    const char *escape = memchr(begin, '\\', (size_t)(end - begin));
    decoder->next = escape ? escape : end;
    buffer_append(decoder->units, begin, (size_t)(decoder->next - begin));
  } else {
    uint32_t code;
    decoder->next += decode_utf8(begin, &code);
    append_code_point(decoder, code);
  }
}

void read_string(Context *context, const Token *token, Encoding encoding, Buffer *units) {
  const char *quote = token->spelling->text;
  const char *end = quote + token->spelling->length - 1;
  while (*quote != *end)
    quote++;
  Decoder decoder = {context, token->position, quote + 1, unit_size_of(encoding), units};
  while (decoder.next < end)
    if (*decoder.next == '\\')
      decode_escape(&decoder);
    else
      decode_plain_text(&decoder, end);
}

// Several characters fill an `int`, with the last one in its lowest byte.
static int64_t plain_character_value(Context *context, const Token *token, const Buffer *units) {
  if (units->size == 1)
    return context->options.char_is_unsigned ? units->bytes[0] : (int8_t)units->bytes[0];
  report_warning(context, WARNING_MULTICHAR, token->position,
                 "this character constant holds more than one byte");
  uint32_t value = 0;
  for (size_t i = 0; i < units->size; i++)
    value = value << 8 | units->bytes[i];
  return (int32_t)value;
}

bool is_unsigned_character(const Context *context, Encoding encoding) {
  return encoding == ENCODING_WIDE ? context->target->wchar_is_unsigned
                                   : encoding != ENCODING_PLAIN;
}

static int64_t prefixed_character_value(Context *context, const Token *token, const Buffer *units) {
  Encoding encoding = literal_encoding(token);
  int unit_size = unit_size_of(encoding);
  if (units->size > (size_t)unit_size)
    report_warning(context, WARNING_GENERAL, token->position,
                   "this character constant is too long for its type");
  int64_t value = (int64_t)load_integer(units->bytes + units->size - unit_size, unit_size);
  return is_unsigned_character(context, encoding) ? value : (int32_t)value;
}

int64_t read_character(Context *context, const Token *token) {
  Encoding encoding = literal_encoding(token);
  Buffer units = {0};
  read_string(context, token, encoding, &units);
  int64_t value = 1;
  if (!units.size)
    report_error(context, token->position, "a character constant cannot be empty");
  else if (encoding == ENCODING_PLAIN)
    value = plain_character_value(context, token, &units);
  else
    value = prefixed_character_value(context, token, &units);
  buffer_free(&units);
  return value;
}
