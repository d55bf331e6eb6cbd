// The scanf family, for integers, characters and strings.
#include "format.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

typedef struct {
  FILE *stream; // If there is none, `text` is read.
  const char *text;
  int consumed;
  int allowed; // How many more characters the field may have.
  int assigned;
  bool has_ended;
  va_list arguments;
} Scanner;

static int peek(Scanner *scanner) {
  if (scanner->allowed == 0)
    return EOF;
  int character = EOF;
  if (scanner->stream)
    character = ungetc(fgetc(scanner->stream), scanner->stream);
  else if (scanner->text[scanner->consumed])
    character = (unsigned char)scanner->text[scanner->consumed];
  scanner->has_ended = character == EOF;
  return character;
}

static int take(Scanner *scanner) {
  int character = scanner->stream ? fgetc(scanner->stream) : peek(scanner);
  scanner->consumed++;
  scanner->allowed--;
  return character;
}

static bool accept(Scanner *scanner, char wanted) {
  if (peek(scanner) != (unsigned char)wanted)
    return false;
  take(scanner);
  return true;
}

static void skip_space(Scanner *scanner) {
  while (isspace(peek(scanner)))
    take(scanner);
}

// The machine is little-endian, so a narrower integer is the first bytes of a wider one.
static void store_integer(void *target, size_t size, unsigned long value) {
  if (target)
    memcpy(target, &value, size);
}

static int peek_digit(Scanner *scanner) {
  int character = tolower(peek(scanner));
  if (!isxdigit(character))
    return INT_MAX;
  return isdigit(character) ? character - '0' : character - 'a' + 10;
}

static bool scan_integer(Scanner *scanner, char letter, void *target, size_t size) {
  bool is_negative = !accept(scanner, '+') && accept(scanner, '-');
  bool has_digits = accept(scanner, '0');
  int base = letter == 'i' && has_digits ? 8 : format_base(letter);
  if (has_digits && (letter == 'i' || base == 16) && (accept(scanner, 'x') || accept(scanner, 'X')))
    base = 16;
  unsigned long value = 0;
  for (; peek_digit(scanner) < base; take(scanner), has_digits = true)
    value = value * (unsigned long)base + (unsigned long)peek_digit(scanner);
  store_integer(has_digits ? target : NULL, size, is_negative ? -value : value);
  return has_digits;
}

// `set` is what follows the `[` of a conversion, up to its `]` at `end`.
static bool is_in_set(const char *set, const char *end, int character) {
  if (*set == '^')
    return !is_in_set(set + 1, end, character);
  for (; set < end; set++) {
    int low = (unsigned char)*set;
    if (end - set > 2 && set[1] == '-')
      set += 2;
    if (character >= low && character <= (unsigned char)*set)
      return true;
  }
  return false;
}

// The conversion is the text from `letter` to `last`.
static bool scan_text(Scanner *scanner, const char *letter, const char *last, char *target) {
  int length = 0;
  for (int next = peek(scanner); next != EOF; next = peek(scanner), length++) {
    if ((*letter == 's' && isspace(next)) || (*letter == '[' && !is_in_set(letter + 1, last, next)))
      break;
    take(scanner);
    if (target)
      target[length] = (char)next;
  }
  if (target && length > 0 && *letter != 'c')
    target[length] = '\0';
  return length > 0;
}

static bool scan_field(Scanner *scanner, const char **format, void *target, size_t size) {
  const char *letter = *format;
  if (*letter == '[')
    *format = strchr(letter + (letter[1] == '^' ? 3 : 2), ']');
  if (!*letter || !*format)
    return false;
  if (strchr("cs[", *letter))
    return scan_text(scanner, letter, *format, target);
  return strchr("diuoxX", *letter) && scan_integer(scanner, *letter, target, size);
}

// Obeys what follows a `%`, and leaves `format` at its last character.
static bool scan_conversion(Scanner *scanner, const char **format) {
  bool is_kept = **format != '*';
  *format += !is_kept;
  int width = read_format_number(format);
  size_t size = read_format_length(format);
  if (!strchr("cn[", **format))
    skip_space(scanner);
  if (**format == '%')
    return accept(scanner, '%');
  void *target = is_kept ? va_arg(scanner->arguments, void *) : NULL;
  if (**format == 'n') {
    store_integer(target, size, (unsigned long)scanner->consumed);
    return true;
  }
  if (width > 0 || **format == 'c')
    scanner->allowed = width > 0 ? width : 1;
  bool matches = scan_field(scanner, format, target, size);
  scanner->assigned += matches && is_kept;
  return matches;
}

static bool scan_directive(Scanner *scanner, const char **format) {
  scanner->allowed = INT_MAX;
  if (isspace(**format)) {
    skip_space(scanner);
    return true;
  }
  if (**format != '%')
    return accept(scanner, **format);
  ++*format;
  return scan_conversion(scanner, format);
}

static int scan(FILE *stream, const char *text, const char *format, va_list arguments) {
  Scanner scanner = {.stream = stream, .text = text};
  va_copy(scanner.arguments, arguments);
  bool matches = true;
  while (*format && (matches = scan_directive(&scanner, &format)))
    format++;
  va_end(scanner.arguments);
  return !matches && scanner.has_ended && scanner.assigned == 0 ? EOF : scanner.assigned;
}

int scanf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = scan(stdin, NULL, format, arguments);
  va_end(arguments);
  return result;
}

int fscanf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = scan(stream, NULL, format, arguments);
  va_end(arguments);
  return result;
}

int sscanf(const char *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = scan(NULL, text, format, arguments);
  va_end(arguments);
  return result;
}
