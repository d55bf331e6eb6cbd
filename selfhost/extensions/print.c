// `print("{name} is at {shape->corner}\n");` writes a string with expressions in it, and
// `fprint(stream, "...")` does so to a stream.
//
// Each value is printed as its type asks: an enumeration by its name, and a struct, an array or a
// slice by its parts. `{value:08x}` gives printf's flags, width, precision and letter, which must
// suit the type. `{{` and `}}` are braces.
#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <stdio.h>
#include <string.h>

enum { FORMAT_LIMIT = 64, DEEPEST_SEQUENCE = 4 };

typedef struct {
  Use *use;
  Syntax *call; // The start of a call of printf or fprintf, up to the format.
  Syntax *string;
  int depth; // Of structs and arrays. Within them, text is quoted.
  int sequence_depth;
  int union_depth;
} Printer;

// `arguments` may be null.
static Syntax *write_format(const Printer *printer, const char *format, Syntax *arguments) {
  return TEMPLATE(printer->use, arguments ? "$1 $2, $3);" : "$1 $2);", printer->call,
                  make_string(printer->use, format), arguments);
}

static Syntax *write_text(const Printer *printer, const char *text) {
  return *text ? write_format(printer, "%s", make_string(printer->use, text)) : nullptr;
}

static bool has_type(Use *use, const Syntax *value, const char *name) {
  return are_one_type(value, type_named_by(use, TEMPLATE(use, name)));
}

static bool is_text(Use *use, const Syntax *type) {
  return (kind_of(type) == KIND_POINTER || kind_of(type) == KIND_ARRAY) &&
         has_type(use, base_type_of(use, type), "char");
}

// ---- Values. `value` is code without effects, so it may fill many holes.

static Syntax *write_value(Printer *printer, const Syntax *type, Syntax *value);

static Syntax *write_integer(const Printer *printer, const Syntax *type, Syntax *value) {
  Use *use = printer->use;
  if (has_type(use, type, "bool"))
    return write_format(printer, "%s", TEMPLATE(use, "$1 ? \"true\" : \"false\"", value));
  if (has_type(use, type, "char"))
    return write_format(printer, printer->depth ? "'%c'" : "%c", value);
  if (size_in_bytes(type) > (int)sizeof(long long))
    return write_format(
        printer, "0x%016llx%016llx",
        TEMPLATE(use, "(unsigned long long)($1 >> 64), (unsigned long long)$1", value));
  return has_unsigned_type(type)
             ? write_format(printer, "%llu", TEMPLATE(use, "(unsigned long long)$1", value))
             : write_format(printer, "%lld", TEMPLATE(use, "(long long)$1", value));
}

// A value that has no name is printed as a number.
static Syntax *write_enumeration(const Printer *printer, const Syntax *type, Syntax *value) {
  Use *use = printer->use;
  Syntax *tests = nullptr;
  Syntax *name;
  int64_t number;
  for (int i = 0; (name = enumerator_at_index(use, type, i, &number)); i++)
    tests = TEMPLATE(use, "$1 if ((long long)$2 == $3) $4 else", tests, value,
                     make_integer(use, number), write_text(printer, text_of(name)));
  return TEMPLATE(use, "{ $1 $2 }", tests, write_integer(printer, type, value));
}

static Syntax *write_string(const Printer *printer, Syntax *items, Syntax *length) {
  Use *use = printer->use;
  if (length)
    return write_format(printer, printer->depth ? "\"%.*s\"" : "%.*s",
                        TEMPLATE(use, "(int)($1), $2", length, items));
  return TEMPLATE(use, "{ const char *text = $1; if (text) $2 else $3 }", items,
                  write_format(printer, printer->depth ? "\"%s\"" : "%s", TEMPLATE(use, "text")),
                  write_text(printer, "(null)"));
}

// A type may hold a slice of itself, so the depth has a limit.
static Syntax *write_sequence(Printer *printer, const Syntax *element, Syntax *items,
                              Syntax *length) {
  Use *use = printer->use;
  if (has_type(use, element, "char"))
    return write_string(printer, items, length);
  if (printer->sequence_depth == DEEPEST_SEQUENCE)
    return write_text(printer, "{...}");
  Syntax *index = make_private_name(use, "index");
  printer->depth++, printer->sequence_depth++;
  Syntax *each = write_value(printer, element, TEMPLATE(use, "$1[$2]", items, index));
  printer->depth--, printer->sequence_depth--;
  return TEMPLATE(
      use, "{ $1 for (unsigned long $2 = 0; $2 < (unsigned long)($3); $2++) { if ($2) $4 $5 } $6 }",
      write_text(printer, "{"), index, length, write_text(printer, ", "), each,
      write_text(printer, "}"));
}

// The members of an anonymous struct or union count as those of the one around it. Which member of
// a union holds a value is unknown, so none of them is followed as a pointer.
static Syntax *write_members(Printer *printer, const Syntax *type, Syntax *value,
                             const char **separator) {
  Use *use = printer->use;
  Syntax *code = nullptr;
  Syntax *member;
  printer->union_depth += kind_of(type) == KIND_UNION;
  for (int i = 0; (member = member_at_index(use, type, i)); i++) {
    if (!*text_of(member)) {
      code = TEMPLATE(use, "$1 $2", code, write_members(printer, member, value, separator));
    } else if (has_known_size(member)) {
      Syntax *label = write_format(printer, *separator, make_string(use, text_of(member)));
      code = TEMPLATE(use, "$1 $2 $3", code, label,
                      write_value(printer, member, TEMPLATE(use, "$1.$2", value, member)));
      *separator = ", .%s = ";
    }
  }
  printer->union_depth -= kind_of(type) == KIND_UNION;
  return code;
}

static bool is_slice(Use *use, const Syntax *type) {
  return kind_of(type) == KIND_STRUCT && !member_at_index(use, type, 2) &&
         kind_of(member_by_name(use, type, "items")) == KIND_POINTER &&
         kind_of(member_by_name(use, type, "length")) == KIND_INTEGER &&
         has_known_size(base_type_of(use, member_by_name(use, type, "items")));
}

static Syntax *write_record(Printer *printer, const Syntax *type, Syntax *value) {
  Use *use = printer->use;
  if (has_complex_type(type))
    return write_format(printer, "%Lg%+Lgi",
                        TEMPLATE(use, "(long double)__real__ $1, (long double)__imag__ $1", value));
  if (is_slice(use, type) && !printer->union_depth)
    return write_sequence(printer, base_type_of(use, member_by_name(use, type, "items")),
                          TEMPLATE(use, "$1.items", value), TEMPLATE(use, "$1.length", value));
  const char *separator = ".%s = ";
  printer->depth++;
  Syntax *members = write_members(printer, type, value, &separator);
  printer->depth--;
  return TEMPLATE(use, "{ $1 $2 $3 }", write_text(printer, "{"), members, write_text(printer, "}"));
}

static Syntax *write_value(Printer *printer, const Syntax *type, Syntax *value) {
  Use *use = printer->use;
  switch (kind_of(type)) {
  case KIND_INTEGER: return write_enumeration(printer, type, value);
  case KIND_FLOATING: return write_format(printer, "%Lg", TEMPLATE(use, "(long double)$1", value));
  case KIND_POINTER:
    return is_text(use, type) && !printer->union_depth
               ? write_string(printer, value, nullptr)
               : write_format(printer, "%p", TEMPLATE(use, "(void *)$1", value));
  case KIND_ARRAY:
    return write_sequence(printer, base_type_of(use, type), value,
                          TEMPLATE(use, "sizeof $1 / sizeof $1[0]", value));
  case KIND_STRUCT:
  case KIND_UNION: return write_record(printer, type, value);
  case KIND_ERROR: return nullptr;
  default:
    report_error_at(use, printer->string, "cannot print a value of type '%s'",
                    type_text_of(use, type));
    return nullptr;
  }
}

// ---- The string

// What a letter of printf takes, and how the value is handed to it.
static const struct {
  const char *letters;
  Kind kind;
  const char *length;
  const char *argument;
} CONVERSIONS[] = {{"di", KIND_INTEGER, "ll", "(long long)$1"},
                   {"uxXo", KIND_INTEGER, "ll", "(unsigned long long)$1 & ~0ull >> (64 - 8 * $2)"},
                   {"c", KIND_INTEGER, "", "(int)$1"},
                   {"fFeEgGaA", KIND_FLOATING, "L", "(long double)$1"},
                   {"s", KIND_POINTER, "", "(const char *)$1"},
                   {"p", KIND_POINTER, "", "(const void *)$1"}};

static char usual_letter(Use *use, const Syntax *type) {
  if (kind_of(type) == KIND_INTEGER)
    return has_type(use, type, "char") ? 'c' : has_unsigned_type(type) ? 'u' : 'd';
  return kind_of(type) == KIND_FLOATING ? 'g' : is_text(use, type) ? 's' : 'p';
}

static Syntax *write_formatted(const Printer *printer, Syntax *value, const char *wanted) {
  Use *use = printer->use;
  Syntax *type = value_type_of(use, value);
  int flags = (int)strspn(wanted, "-+ #0"), width = (int)strspn(wanted + flags, "0123456789");
  int end =
      flags + width +
      (wanted[flags + width] == '.' ? 1 + (int)strspn(wanted + flags + width + 1, "0123456789")
                                    : 0);
  char letter = wanted[end] ? wanted[end] : usual_letter(use, type);
  bool is_well_formed = end < FORMAT_LIMIT / 2 && (!wanted[end] || !wanted[end + 1]);
  for (size_t i = 0; is_well_formed && i < sizeof CONVERSIONS / sizeof *CONVERSIONS; i++) {
    if (!strchr(CONVERSIONS[i].letters, letter) || CONVERSIONS[i].kind != kind_of(type) ||
        (letter == 's' && !is_text(use, type)) ||
        (kind_of(type) == KIND_INTEGER && size_in_bytes(type) > (int)sizeof(long long)))
      continue;
    char format[FORMAT_LIMIT];
    snprintf(format, sizeof format, "%%%.*s%s%c", end, wanted, CONVERSIONS[i].length, letter);
    return write_format(
        printer, format,
        TEMPLATE(use, CONVERSIONS[i].argument, value, make_integer(use, size_in_bytes(type))));
  }
  report_error_at(use, printer->string, "':%s' is no format for '%s'", wanted,
                  type_text_of(use, type));
  return nullptr;
}

// An array stays where it is, and any other value is copied.
static Syntax *write_plainly(Printer *printer, Syntax *value) {
  Use *use = printer->use;
  Syntax *name = make_private_name(use, "value");
  if (kind_of(value) == KIND_ARRAY && has_known_size(value) && names_object(value))
    return TEMPLATE(use, "{ auto $1 = &$2; $3 }", name, value,
                    write_value(printer, value, TEMPLATE(use, "(*$1)", name)));
  Syntax *type = value_type_of(use, value);
  return TEMPLATE(use, "{ $1 $2 = $3; $4 }", type, name, value, write_value(printer, type, name));
}

static char *copy_of(Use *use, const char *text, size_t length) {
  return memcpy(new_memory(use, length + 1), text, length);
}

// Where the expression that starts here ends: at a `}`, or at a `:` that belongs to no `?`.
static const char *end_of_expression(const char *text) {
  int depth = 0, questions = 0;
  for (char quote = 0; *text; text++) {
    if (quote && *text == '\\' && text[1])
      text++;
    else if (quote || *text == '"' || *text == '\'')
      quote = !quote ? *text : *text == quote ? 0 : quote;
    else if (depth == 0 && (*text == '}' || (*text == ':' && questions-- == 0)))
      break;
    else if (depth == 0 && *text == '?')
      questions++;
    else
      depth += (strchr("([{", *text) != nullptr) - (strchr(")]}", *text) != nullptr);
  }
  return text;
}

static Syntax *read_whole_expression(Use *use, void *) {
  return read_expression(use);
}

// From behind the `{`, and moves `*text` past the `}`.
static Syntax *write_hole(Printer *printer, const char **text) {
  Use *use = printer->use;
  const char *start = *text, *end = end_of_expression(start), *closing = strchr(end, '}');
  if (!closing || end == start) {
    report_error_at(use, printer->string,
                    "this string has a '{' without %s; write '{{' for a brace",
                    closing ? "an expression" : "its '}'");
    return nullptr;
  }
  *text = closing + 1;
  Syntax *code = program_text(use, copy_of(use, start, (size_t)(end - start)), printer->string);
  Syntax *value = read_from(use, code, read_whole_expression, nullptr);
  if (kind_of(value) == KIND_ERROR)
    return nullptr;
  return *end == ':'
             ? write_formatted(printer, value, copy_of(use, end + 1, (size_t)(closing - end - 1)))
             : write_plainly(printer, value);
}

static Syntax *write_all(Use *use, Syntax *call) {
  Printer printer = {use, call, .string = nullptr};
  if (token_ahead(use, 0)[0] != '"')
    report_error_at(use, read_tokens(use), "this must be a plain string literal");
  printer.string = read_expression(use);
  need_token(use, ")");
  need_token(use, ";");
  if (kind_of(printer.string) != KIND_ARRAY && !has_failed(use))
    report_error_at(use, printer.string, "this must be a plain string literal");
  Syntax *code = nullptr;
  for (const char *text = text_of(printer.string); *text && !has_failed(use);) {
    size_t length = strcspn(text, "{}");
    bool is_doubled = text[length] && text[length + 1] == text[length];
    code =
        TEMPLATE(use, "$1 $2", code, write_text(&printer, copy_of(use, text, length + is_doubled)));
    text += length + (is_doubled ? 2 : text[length] != 0);
    if (!is_doubled && text[-1] == '}')
      report_error_at(use, printer.string,
                      "this string has a '}' without its '{'; write '}}' for a brace");
    else if (!is_doubled && text[-1] == '{')
      code = TEMPLATE(use, "$1 $2", code, write_hole(&printer, &text));
  }
  return code;
}

static Syntax *expand_print(Use *use) {
  need_token(use, "(");
  return TEMPLATE(use, "{ $1 }", write_all(use, TEMPLATE(use, "__builtin_printf(")));
}

static Syntax *expand_fprint(Use *use) {
  need_token(use, "(");
  Syntax *stream = read_expression(use);
  need_token(use, ",");
  if (kind_of(stream) != KIND_POINTER && kind_of(stream) != KIND_ERROR)
    report_error_at(use, stream, "'fprint' takes a 'FILE *', not '%s'", type_text_of(use, stream));
  return TEMPLATE(use, "{ auto stream = $1; $2 }", stream,
                  write_all(use, TEMPLATE(use, "__builtin_fprintf(stream,")));
}

SELFSAME_EXTENSION(print, "print(\"{EXPRESSION} ...\"): interpolation that follows the types") {
  add_statement_form(extension, "print", expand_print);
  add_statement_form(extension, "fprint", expand_fprint);
}
