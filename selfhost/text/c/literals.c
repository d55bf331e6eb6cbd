// Strings, and numbers that were not written as they are. Each is printed just as the expression
// that it reads as would be.
#include "text/c/state.h"
#include "text/tree.h"

#include <ctype.h>
#include <string.h>

// `previous` is the unit before it. Octal escapes end by themselves, and hexadecimal ones do not.
static void print_unit(Buffer *text, uint32_t unit, uint32_t previous) {
  static const char SPECIAL[] = "\a\b\f\n\r\t\v\"\\", LETTERS[] = "abfnrtv\"\\";
  const char *special = unit && unit <= INT8_MAX ? strchr(SPECIAL, (int)unit) : nullptr;
  if (previous > UINT8_MAX && unit <= INT8_MAX && isxdigit((int)unit))
    buffer_append_text(text, "\" \"");
  if (special)
    buffer_format(text, "\\%c", LETTERS[special - SPECIAL]);
  else if (unit == '?' && previous == '?')
    buffer_append_text(text, "\\?");
  else if (unit >= ' ' && unit <= '~')
    buffer_append_byte(text, (int)unit);
  else if (unit <= UINT8_MAX)
    buffer_format(text, "\\%d%d%d", unit >> 6, unit >> 3 & 7, unit & 7);
  else
    buffer_format(text, "\\x%x", unit);
}

static void print_units(Buffer *text, const uint8_t *bytes, int64_t count, int size) {
  uint32_t previous = 0;
  buffer_append_byte(text, '"');
  for (int64_t i = 0; i < count; i++) {
    uint32_t unit = (uint32_t)load_integer(bytes + i * size, size);
    print_unit(text, unit, previous);
    previous = unit;
  }
  buffer_append_byte(text, '"');
}

void print_quoted(Buffer *text, const char *string) {
  print_units(text, (const uint8_t *)string, (int64_t)strlen(string), 1);
}

void print_string_literal(CPrinter *printer, const Expression *string) {
  const Type *unit = string->type->base;
  put(printer, unit->size == 1 ? "" : unit->size == 2 ? "u" : unit->is_unsigned ? "U" : "L");
  print_units(&printer->draft->text, string->bytes, string->type->length - 1, (int)unit->size);
}

// The least value of a signed type is no negated literal.
static Tightness print_integer(CPrinter *printer, uint64_t bits, const Type *type) {
  static const char *const SUFFIXES[] = {"", "U", "L", "UL", "LL", "ULL"};
  const char *suffix = SUFFIXES[type->kind - TYPE_INT];
  bool is_negative = !type->is_unsigned && (int64_t)bits < 0;
  bool is_least = is_negative && -bits == (uint64_t)1 << (type->size * 8 - 1);
  put_format(printer, "%s%lu%s%s", is_negative ? "-" : "", is_negative ? -bits - is_least : bits,
             suffix, is_least ? " - 1" : "");
  return is_least ? tightness_of(TOKEN_MINUS) : is_negative ? BINDS_UNARY : BINDS_POSTFIX;
}

static void print_cast_to(CPrinter *printer, const Type *type) {
  put(printer, "(");
  print_type(printer, type);
  put(printer, ")");
}

// For a type that has no literals.
static Tightness print_converted_integer(CPrinter *printer, Wide value, const Type *type) {
  print_cast_to(printer, type);
  if (value.low + INT32_MAX <= 2 * (uint64_t)INT32_MAX &&
      wide_equals(value, wide_from((int64_t)value.low)))
    put_format(printer, "%ld", (int64_t)value.low);
  else if (is_wide_integer(type) && value.high)
    put_format(printer, "((unsigned __int128)%luUL << 64 | %luUL)", value.high, value.low);
  else
    put_format(printer, "%luUL", value.low);
  return BINDS_UNARY;
}

// In hexadecimal, which is exact.
static Tightness print_real(CPrinter *printer, Real value, const Type *type) {
  const char *suffix = type->kind == TYPE_FLOAT ? "f" : type->kind == TYPE_DOUBLE ? "" : "l";
  put(printer, real_is_negative(value) ? "-" : "");
  if (real_is_nan(value))
    put_format(printer, "__builtin_nan%s(\"\")", suffix);
  else if (real_is_infinite(value))
    put_format(printer, "__builtin_inf%s()", suffix);
  else if (real_is_zero(value))
    put_format(printer, "0.0%s", suffix);
  else {
    append_hexadecimal_magnitude(&printer->draft->text, value);
    put(printer, suffix);
  }
  return real_is_negative(value) ? BINDS_UNARY : BINDS_POSTFIX;
}

Tightness print_number(CPrinter *printer, const Expression *number) {
  const Type *type = number->type->plain;
  if (number->kind == EXPRESSION_REAL)
    return print_real(printer, number->real, type);
  if (type->kind >= TYPE_INT && type->kind <= TYPE_UNSIGNED_LONG_LONG)
    return print_integer(printer, number->integer.low, type);
  return print_converted_integer(printer, number->integer, type);
}
