// The printf family, for integers, characters, strings and pointers.
#include "format.h"

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum { MOST_DIGITS = 22, CHUNK_SIZE = 1024 };

// Where text goes: into `text` while there is room, and on to the stream if there is one.
typedef struct {
  char *text;
  size_t capacity;
  FILE *stream;
  size_t used;
  size_t total;
  bool has_failed;
  va_list arguments;
} Printer;

typedef struct {
  bool is_left_aligned;
  bool is_zero_padded;
  bool is_alternative;
  const char *positive_sign;
  size_t width;
  int precision; // Negative if there is none.
  size_t size;
  char letter;
} Conversion;

static void pass_on(Printer *printer) {
  printer->has_failed |= fwrite(printer->text, 1, printer->used, printer->stream) < printer->used;
  printer->used = 0;
}

static void put(Printer *printer, const char *bytes, size_t size) {
  printer->total += size;
  while (size > 0 && (printer->stream || printer->used < printer->capacity)) {
    if (printer->used == printer->capacity)
      pass_on(printer);
    size_t room = printer->capacity - printer->used;
    size_t part = size < room ? size : room;
    memcpy(printer->text + printer->used, bytes, part);
    printer->used += part;
    bytes += part;
    size -= part;
  }
}

static void pad(Printer *printer, char filler, size_t length, size_t width) {
  for (; length < width; length++)
    put(printer, &filler, 1);
}

static void put_field(Printer *printer, const Conversion *conversion, const char *prefix,
                      size_t zeros, const char *body, size_t body_length) {
  size_t prefix_length = strlen(prefix);
  size_t length = prefix_length + zeros + body_length;
  if (!conversion->is_left_aligned)
    pad(printer, ' ', length, conversion->width);
  put(printer, prefix, prefix_length);
  pad(printer, '0', 0, zeros);
  put(printer, body, body_length);
  if (conversion->is_left_aligned)
    pad(printer, ' ', length, conversion->width);
}

static size_t least_digits(const Conversion *conversion, size_t prefix_length) {
  if (conversion->precision >= 0)
    return (size_t)conversion->precision;
  bool fills = conversion->is_zero_padded && !conversion->is_left_aligned;
  return fills && conversion->width > prefix_length ? conversion->width - prefix_length : 1;
}

static void put_number(Printer *printer, const Conversion *conversion, const char *prefix,
                       uint64_t value) {
  const char *alphabet = conversion->letter == 'X' ? "0123456789ABCDEF" : "0123456789abcdef";
  unsigned base = (unsigned)format_base(conversion->letter);
  char digits[MOST_DIGITS];
  size_t count = 0;
  for (; value > 0; value /= base)
    digits[MOST_DIGITS - ++count] = alphabet[value % base];
  size_t least = least_digits(conversion, strlen(prefix));
  size_t zeros = least > count ? least - count : base == 8 && conversion->is_alternative;
  put_field(printer, conversion, prefix, zeros, digits + MOST_DIGITS - count, count);
}

static void put_signed(Printer *printer, const Conversion *conversion) {
  long value = conversion->size == sizeof(long) ? va_arg(printer->arguments, long)
                                                : va_arg(printer->arguments, int);
  if (conversion->size < sizeof(int))
    value = conversion->size == sizeof(short) ? (short)value : (signed char)value;
  if (value < 0)
    put_number(printer, conversion, "-", -(uint64_t)value);
  else
    put_number(printer, conversion, conversion->positive_sign, (uint64_t)value);
}

static void put_unsigned(Printer *printer, const Conversion *conversion) {
  uint64_t value = conversion->size == sizeof(long) ? va_arg(printer->arguments, unsigned long)
                                                    : va_arg(printer->arguments, unsigned);
  if (conversion->size < sizeof(int))
    value = conversion->size == sizeof(short) ? (unsigned short)value : (unsigned char)value;
  bool has_prefix = conversion->is_alternative && value && format_base(conversion->letter) == 16;
  const char prefix[] = {'0', conversion->letter, '\0'};
  put_number(printer, conversion, has_prefix ? prefix : "", value);
}

static void put_string(Printer *printer, const Conversion *conversion, const char *text) {
  size_t most = conversion->precision < 0 ? SIZE_MAX : (size_t)conversion->precision;
  put_field(printer, conversion, "", 0, text, most ? strnlen(text, most) : 0);
}

static void put_character(Printer *printer, const Conversion *conversion) {
  char character = (char)va_arg(printer->arguments, int);
  put_field(printer, conversion, "", 0, &character, 1);
}

static void put_pointer(Printer *printer, const Conversion *conversion) {
  void *pointer = va_arg(printer->arguments, void *);
  if (pointer)
    put_number(printer, conversion, "0x", (uintptr_t)pointer);
  else
    put_string(printer, conversion, "(nil)");
}

static void put_conversion(Printer *printer, const Conversion *conversion) {
  switch (conversion->letter) {
  case 'd':
  case 'i': put_signed(printer, conversion); break;
  case 'u':
  case 'o':
  case 'x':
  case 'X': put_unsigned(printer, conversion); break;
  case 'c': put_character(printer, conversion); break;
  case 's': put_string(printer, conversion, va_arg(printer->arguments, const char *)); break;
  case 'p': put_pointer(printer, conversion); break;
  case '%': put(printer, "%", 1); break;
  default: errno = EINVAL; printer->has_failed = true;
  }
}

static bool read_flag(Conversion *conversion, char flag) {
  switch (flag) {
  case '-': conversion->is_left_aligned = true; return true;
  case '0': conversion->is_zero_padded = true; return true;
  case '#': conversion->is_alternative = true; return true;
  case '+': conversion->positive_sign = "+"; return true;
  case ' ': conversion->positive_sign = *conversion->positive_sign == '+' ? "+" : " "; return true;
  default: return false;
  }
}

static int read_amount(Printer *printer, const char **format) {
  if (**format != '*')
    return read_format_number(format);
  ++*format;
  return va_arg(printer->arguments, int);
}

// Reads what follows a `%`.
static Conversion read_conversion(Printer *printer, const char **format) {
  Conversion conversion = {.positive_sign = "", .precision = -1};
  while (read_flag(&conversion, **format))
    ++*format;
  long width = read_amount(printer, format);
  conversion.is_left_aligned |= width < 0;
  conversion.width = (size_t)(width < 0 ? -width : width);
  if (**format == '.') {
    ++*format;
    conversion.precision = read_amount(printer, format);
  }
  conversion.size = read_format_length(format);
  conversion.letter = *(*format)++;
  return conversion;
}

static int print(Printer *printer, const char *format, va_list arguments) {
  va_copy(printer->arguments, arguments);
  while (!printer->has_failed && *format) {
    const char *plain = format;
    while (*format && *format != '%')
      format++;
    put(printer, plain, (size_t)(format - plain));
    if (*format) {
      format++;
      Conversion conversion = read_conversion(printer, &format);
      put_conversion(printer, &conversion);
    }
  }
  va_end(printer->arguments);
  if (printer->stream)
    pass_on(printer);
  return printer->has_failed || printer->total > INT_MAX ? -1 : (int)printer->total;
}

int vfprintf(FILE *stream, const char *format, va_list arguments) {
  char chunk[CHUNK_SIZE]; // Spares an unbuffered stream a system call for every piece.
  return print(&(Printer){chunk, sizeof chunk, .stream = stream}, format, arguments);
}

int vsnprintf(char *text, size_t size, const char *format, va_list arguments) {
  Printer printer = {text, .capacity = size ? size - 1 : 0};
  int length = print(&printer, format, arguments);
  if (size > 0)
    text[printer.used] = '\0';
  return length;
}

int vprintf(const char *format, va_list arguments) {
  return vfprintf(stdout, format, arguments);
}

int vsprintf(char *text, const char *format, va_list arguments) {
  return vsnprintf(text, SIZE_MAX, format, arguments);
}

int printf(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = vprintf(format, arguments);
  va_end(arguments);
  return result;
}

int fprintf(FILE *stream, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = vfprintf(stream, format, arguments);
  va_end(arguments);
  return result;
}

int sprintf(char *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = vsprintf(text, format, arguments);
  va_end(arguments);
  return result;
}

int snprintf(char *text, size_t size, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  int result = vsnprintf(text, size, format, arguments);
  va_end(arguments);
  return result;
}
