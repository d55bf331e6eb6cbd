// The tokens of the IR's text. The reader always stands at a token or at the end of a line, and the
// text ends with a newline and a zero, so nothing here can run past it.
#include "base/file.h"
#include "text/ir/state.h"

#include <ctype.h>
#include <string.h>

static void move_to(IrReader *reader, const char *next) {
  reader->latest = reader->next;
  reader->next = next + strspn(next, " \t\f\v");
}

void open_text(IrReader *reader, const char *path) {
  Context *context = reader->context;
  Buffer contents = {};
  int error = read_text_file(path, &contents);
  if (error)
    report_fatal(context, NO_POSITION, "cannot read '%s': %s", path, strerror(error));
  if (contents.size == 0 || contents.bytes[contents.size - 1] != '\n')
    buffer_append_byte(&contents, '\n');
  Source *source = reader->source = NEW(&context->arena, Source);
  *source = (Source){.text = buffer_text(&contents), .size = MINIMUM(contents.size, INT32_MAX)};
  if (!add_source(context->sources, source))
    report_fatal(context, NO_POSITION, "'%s' is too large", path);
  const char *shown = is_standard_stream(path) ? "<stdin>" : path;
  add_region(source, (Region){.path = intern_text(&context->names, shown)->text});
  move_to(reader, source->text);
}

static Position position_of(const IrReader *reader, const char *text) {
  const Source *source = reader->source;
  return source->start + MINIMUM(text - source->text, source->size - 1);
}

Position here(const IrReader *reader) {
  return position_of(reader, reader->next);
}

Position latest_position(const IrReader *reader) {
  return position_of(reader, reader->latest);
}

void fail_expecting(const IrReader *reader, const char *wanted) {
  report_fatal(reader->context, here(reader), "expected %s", wanted);
}

static const char *end_of_text(const IrReader *reader) {
  return reader->source->text + reader->source->size;
}

bool is_at_line_end(const IrReader *reader) {
  return *reader->next == '\n' || *reader->next == ';';
}

bool next_line(IrReader *reader) {
  if (!is_at_line_end(reader))
    fail_expecting(reader, "the end of the line");
  while (is_at_line_end(reader))
    move_to(reader, (char *)memchr(reader->next, '\n', end_of_text(reader) - reader->next) + 1);
  return reader->next < end_of_text(reader);
}

bool next_inner_line(IrReader *reader) {
  if (!next_line(reader))
    fail_expecting(reader, "'}' before the end of the text");
  return !accept_mark(reader, "}");
}

// Marks and words.

bool is_at_mark(const IrReader *reader, const char *mark) {
  return strncmp(reader->next, mark, strlen(mark)) == 0;
}

bool accept_mark(IrReader *reader, const char *mark) {
  if (!is_at_mark(reader, mark))
    return false;
  move_to(reader, reader->next + strlen(mark));
  return true;
}

void expect_mark(IrReader *reader, const char *mark) {
  if (!accept_mark(reader, mark))
    report_fatal(reader->context, here(reader), "expected '%s'", mark);
}

static bool is_word_character(char character) {
  return isalnum((uint8_t)character) || character == '_';
}

bool is_at_keyword(const IrReader *reader, const char *word) {
  return *word && *reader->next == *word && is_at_mark(reader, word) &&
         !is_word_character(reader->next[strlen(word)]);
}

bool accept_keyword(IrReader *reader, const char *word) {
  return is_at_keyword(reader, word) && accept_mark(reader, word);
}

void expect_keyword(IrReader *reader, const char *word) {
  if (!accept_keyword(reader, word))
    report_fatal(reader->context, here(reader), "expected '%s'", word);
}

int accept_choice(IrReader *reader, const char *const *words) {
  for (int i = 0; words[i]; i++)
    if (accept_keyword(reader, words[i]))
      return i;
  return -1;
}

int read_choice(IrReader *reader, const char *const *words, const char *wanted) {
  int index = accept_choice(reader, words);
  if (index < 0)
    fail_expecting(reader, wanted);
  return index;
}

uint32_t read_bits(IrReader *reader, const char *const *words) {
  uint32_t bits = 0;
  for (int index; (index = accept_choice(reader, words)) >= 0;)
    bits |= 1U << index;
  return bits;
}

Name *read_word(IrReader *reader, const char *wanted) {
  const char *start = reader->next;
  const char *end = start;
  while (is_word_character(*end))
    end++;
  if (end == start)
    fail_expecting(reader, wanted);
  move_to(reader, end);
  return intern(&reader->context->names, start, end - start);
}

// Numbers.

static int digit_value(char character) {
  int letter = tolower((uint8_t)character);
  return isdigit(letter) ? letter - '0' : isxdigit(letter) ? letter - 'a' + 10 : 16;
}

// False if the number is above `highest`.
static bool read_digits(IrReader *reader, const char *digits, int base, uint64_t highest,
                        uint64_t *value) {
  if (digit_value(*digits) >= base)
    fail_expecting(reader, base == 16 ? "hexadecimal digits" : "a number");
  bool fits = true;
  for (*value = 0; digit_value(*digits) < base; digits++)
    fits &= !__builtin_mul_overflow(*value, base, value) &&
            !__builtin_add_overflow(*value, digit_value(*digits), value);
  move_to(reader, digits);
  return fits && *value <= highest;
}

static bool is_at_sign(const IrReader *reader) {
  return *reader->next == '-' || *reader->next == '+';
}

bool is_at_integer(const IrReader *reader) {
  return isdigit((uint8_t)reader->next[is_at_sign(reader)]);
}

int64_t read_integer(IrReader *reader, int64_t lowest, int64_t highest) {
  bool is_negative = *reader->next == '-';
  uint64_t magnitude;
  bool fits = read_digits(reader, reader->next + is_at_sign(reader), 10,
                          (uint64_t)INT64_MAX + is_negative, &magnitude);
  int64_t value = (int64_t)(is_negative ? -magnitude : magnitude);
  if (!fits || value < lowest || value > highest)
    report_fatal(reader->context, latest_position(reader), "expected a number from %ld to %ld",
                 lowest, highest);
  return value;
}

uint64_t read_hexadecimal(IrReader *reader, uint64_t highest) {
  uint64_t value;
  if (!read_digits(reader, reader->next, 16, highest, &value))
    report_fatal(reader->context, latest_position(reader), "this has too many bits for its type");
  return value;
}

int64_t read_addend(IrReader *reader) {
  return is_at_sign(reader) ? read_integer(reader, INT64_MIN, INT64_MAX) : 0;
}

int32_t read_alignment(IrReader *reader, int32_t highest) {
  expect_keyword(reader, "align");
  int32_t alignment = (int32_t)read_integer(reader, 1, highest);
  if (alignment & (alignment - 1))
    report_fatal(reader->context, latest_position(reader), "an alignment must be a power of two");
  return alignment;
}

// Strings.

static int escaped_byte(const IrReader *reader, const char *escape) {
  if (digit_value(escape[1]) >= 16 || digit_value(escape[2]) >= 16)
    report_fatal(reader->context, position_of(reader, escape),
                 "expected two hexadecimal digits after '\\'");
  return digit_value(escape[1]) * 16 + digit_value(escape[2]);
}

void read_bytes(IrReader *reader, Buffer *bytes) {
  if (*reader->next != '"')
    fail_expecting(reader, "a string");
  const char *next = reader->next + 1;
  for (; *next != '"'; next += *next == '\\' ? 3 : 1) {
    if (*next == '\n')
      report_fatal(reader->context, here(reader), "this string has no end");
    buffer_append_byte(bytes, *next == '\\' ? escaped_byte(reader, next) : *next);
  }
  move_to(reader, next + 1);
}

Name *read_quoted(IrReader *reader) {
  Buffer bytes = {};
  read_bytes(reader, &bytes);
  if (strlen(buffer_text(&bytes)) != bytes.size)
    report_fatal(reader->context, latest_position(reader), "this string cannot hold a zero byte");
  Name *string = intern_text(&reader->context->names, buffer_text(&bytes));
  buffer_free(&bytes);
  return string;
}

Name *accept_labelled_string(IrReader *reader, const char *word) {
  return accept_keyword(reader, word) ? read_quoted(reader) : nullptr;
}
