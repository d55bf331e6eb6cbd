// Splits assembly text into statements, and statements into names, strings and punctuation.
#include "assemble/syntax.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_WORD = 32, LONGEST_QUOTATION = 80 };

bool fail(Assembler *assembler, const char *format, ...) {
  if (assembler->is_final && !assembler->has_failed && !assembler->is_abandoned) {
    Buffer message = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_format_list(&message, format, arguments);
    va_end(arguments);
    const Reader *reader = assembler->reader;
    if (reader && !reader->is_source && reader->statement.size) // No source line will show it.
      buffer_format(&message, " (in '%.*s')", LONGEST_QUOTATION, (char *)reader->statement.bytes);
    report_error(assembler->context, assembler->position, "%s", buffer_text(&message));
    buffer_free(&message);
  }
  assembler->has_failed = true;
  assembler->cursor = "";
  return false;
}

// Statements.

static bool is_blank(char character) {
  return character == ' ' || character == '\t' || character == '\r' || character == '\f';
}

static bool is_at(const Reader *reader, const char *pair) {
  return reader->end - reader->next >= 2 && !memcmp(reader->next, pair, 2);
}

static bool is_within_line(const Reader *reader) {
  return reader->next < reader->end && *reader->next != '\n';
}

static void skip_block_comment(Reader *reader) {
  for (reader->next += 2; reader->next < reader->end; reader->next++) {
    if (is_at(reader, "*/")) {
      reader->next += 2;
      return;
    }
  }
}

static void copy_character(Reader *reader) {
  if (is_within_line(reader) && *reader->next == '\\')
    buffer_append_byte(&reader->statement, *reader->next++);
  if (is_within_line(reader))
    buffer_append_byte(&reader->statement, *reader->next++);
}

// A character constant needs no closing quote.
static void copy_quoted(Reader *reader) {
  char quote = *reader->next;
  copy_character(reader);
  if (quote == '\'')
    copy_character(reader);
  while (quote == '"' && is_within_line(reader) && *reader->next != quote)
    copy_character(reader);
  if (is_within_line(reader) && *reader->next == quote)
    copy_character(reader);
}

static void copy_piece(Reader *reader, char comment_character) {
  char character = *reader->next;
  bool starts_comment = character == '#' && !reader->statement.size; // As a line marker does.
  if (starts_comment || (comment_character && character == comment_character) ||
      is_at(reader, "//")) {
    while (is_within_line(reader))
      reader->next++;
  } else if (is_at(reader, "/*")) {
    skip_block_comment(reader);
  } else if (character == '"' || character == '\'') {
    copy_quoted(reader);
  } else {
    if (reader->statement.size || !is_blank(character))
      buffer_append_byte(&reader->statement, is_blank(character) || !character ? ' ' : character);
    reader->next++;
  }
}

bool scan_next_statement(Assembler *assembler) {
  Reader *reader = assembler->reader;
  const char *start = reader->next;
  reader->statement.size = 0;
  if (start == reader->end || reader->is_finished)
    return false;
  assembler->position = reader->position;
  while (is_within_line(reader) && *reader->next != ';') {
    if (reader->is_source && !reader->statement.size)
      assembler->position = reader->position + (Position)(reader->next - reader->start);
    copy_piece(reader, assembler->syntax->comment_character);
  }
  reader->next += reader->next < reader->end;
  assembler->cursor = buffer_text(&reader->statement);
  assembler->has_failed = false;
  return spend_work(assembler, reader->next - start);
}

// Tokens.

char peek_character(Assembler *assembler) {
  while (*assembler->cursor == ' ')
    assembler->cursor++;
  return *assembler->cursor;
}

bool accept(Assembler *assembler, char character) {
  bool is_there = peek_character(assembler) == character;
  assembler->cursor += is_there;
  return is_there;
}

bool expect_character(Assembler *assembler, char character) {
  return accept(assembler, character) || fail(assembler, "expected '%c'", character);
}

bool is_name_character(char character) {
  return isalnum((uint8_t)character) || character == '_' || character == '.' || character == '$' ||
         (uint8_t)character > INT8_MAX;
}

bool is_named(const Name *name, const char *text) {
  return name && strcmp(name->text, text) == 0;
}

static size_t name_length(Assembler *assembler) {
  char first = peek_character(assembler);
  size_t length = 0;
  while (!isdigit((uint8_t)first) && is_name_character(assembler->cursor[length]))
    length++;
  return length;
}

Name *accept_word(Assembler *assembler) {
  char word[LONGEST_WORD];
  size_t length = name_length(assembler);
  if (!length || length > LONGEST_WORD)
    return NULL;
  for (size_t i = 0; i < length; i++)
    word[i] = (char)tolower((uint8_t)*assembler->cursor++);
  return intern(&assembler->context->names, word, length);
}

static Name *scan_quoted_name(Assembler *assembler) {
  Buffer text = {0};
  Name *name = NULL;
  if (expect_string(assembler, &text) && *buffer_text(&text))
    name = intern_text(&assembler->context->names, buffer_text(&text));
  buffer_free(&text);
  return name;
}

Name *accept_name(Assembler *assembler) {
  if (peek_character(assembler) == '"')
    return scan_quoted_name(assembler);
  size_t length = name_length(assembler);
  assembler->cursor += length;
  return length ? intern(&assembler->context->names, assembler->cursor - length, length) : NULL;
}

Name *expect_name(Assembler *assembler) {
  Name *name = accept_name(assembler);
  if (!name)
    fail(assembler, "expected a name");
  return name;
}

static char scan_numeric_escape(Assembler *assembler, unsigned base, int most_digits) {
  static const char digits[] = "0123456789abcdef";
  unsigned value = 0;
  for (int i = 0; i < most_digits; i++, assembler->cursor++) {
    const char *digit = memchr(digits, tolower((uint8_t)*assembler->cursor), base);
    if (!digit)
      break;
    value = value * base + (unsigned)(digit - digits);
  }
  return (char)value;
}

char scan_character(Assembler *assembler) {
  static const char letters[] = "bfnrtv";
  static const char meanings[] = "\b\f\n\r\t\v";
  char character = *assembler->cursor;
  assembler->cursor += character != '\0';
  if (character != '\\' || !*assembler->cursor)
    return character;
  if (*assembler->cursor >= '0' && *assembler->cursor <= '7')
    return scan_numeric_escape(assembler, 8, 3);
  character = *assembler->cursor++;
  if (character == 'x')
    return scan_numeric_escape(assembler, 16, INT32_MAX);
  const char *letter = strchr(letters, character);
  return letter ? meanings[letter - letters] : character;
}

bool expect_string(Assembler *assembler, Buffer *bytes) {
  if (!accept(assembler, '"'))
    return fail(assembler, "expected a string");
  while (*assembler->cursor && *assembler->cursor != '"')
    buffer_append_byte(bytes, scan_character(assembler));
  return accept(assembler, '"') || fail(assembler, "this string has no closing quote");
}
