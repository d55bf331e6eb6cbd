#include "check/format.h"

#include "check/constant.h"

#include <string.h>

typedef struct {
  Checker *checker;
  Position position;
  const char *directive; // The one that is being read, from its `%`.
  const char *next;
  Expression **arguments; // Those that are left.
  int count;
  bool has_given_up;
} FormatReader;

static const char *directive_text(const FormatReader *reader) {
  return arena_copy_text(reader->checker->arena, reader->directive,
                         (size_t)(reader->next - reader->directive));
}

// The sign of an integer does not matter, nor which character type a string has.
static bool suits(const Type *type, const Type *wanted) {
  if (is_pointer(wanted))
    return is_pointer(type) && (wanted->base->kind == TYPE_VOID || suits(type->base, wanted->base));
  if (is_integer(wanted))
    return is_integer(type) && type->size == wanted->size &&
           (type->size < 8 || (type->kind | 1) == (wanted->kind | 1));
  return type->kind == wanted->kind;
}

static void take_argument(FormatReader *reader, const Type *wanted) {
  if (reader->count == 0) {
    warning_at(reader->checker, WARNING_FORMAT, reader->position, "'%s' has no argument",
               directive_text(reader));
    reader->has_given_up = true;
    return;
  }
  const Expression *argument = *reader->arguments++;
  reader->count--;
  if (!suits(argument->type, wanted))
    warning_at(reader->checker, WARNING_FORMAT, argument->position,
               "'%s' expects %T, but the argument has type %T", directive_text(reader), wanted,
               argument->type);
}

static void skip_any_of(FormatReader *reader, const char *characters) {
  while (*reader->next && strchr(characters, *reader->next))
    reader->next++;
}

static void read_amount(FormatReader *reader) {
  bool is_argument = *reader->next == '*';
  reader->next += is_argument;
  skip_any_of(reader, "0123456789");
  if (*reader->next == '$') // Numbered arguments are not followed.
    reader->has_given_up = true;
  else if (is_argument && !reader->has_given_up)
    take_argument(reader, basic_type(reader->checker, TYPE_INT));
}

// The integer type that a length modifier names.
static TypeKind read_length(FormatReader *reader) {
  const char *start = reader->next;
  skip_any_of(reader, "hlLqjztZ");
  bool is_doubled = reader->next - start > 1;
  switch (start == reader->next ? 0 : *start) {
  case 0: return TYPE_INT;
  case 'h': return is_doubled ? TYPE_CHAR : TYPE_SHORT;
  case 'L':
  case 'q': return TYPE_LONG_LONG;
  default: return is_doubled ? TYPE_LONG_LONG : TYPE_LONG;
  }
}

static Type *type_for(Checker *checker, char conversion, TypeKind length) {
  Types *types = &checker->types;
  if (strchr("diouxXb", conversion))
    return types->basic[MAXIMUM(length, TYPE_INT) + (conversion != 'd' && conversion != 'i')];
  if (strchr("aAeEfFgG", conversion))
    return types->basic[length == TYPE_LONG_LONG ? TYPE_LONG_DOUBLE : TYPE_DOUBLE];
  switch (conversion) {
  case 'c':
  case 'C': return types->basic[TYPE_INT];
  case 's': return pointer_to(types, types->basic[length == TYPE_LONG ? TYPE_INT : TYPE_CHAR]);
  case 'S': return pointer_to(types, types->basic[TYPE_INT]);
  case 'n': return pointer_to(types, types->basic[length]);
  case 'p': return types->void_pointer;
  default: return NULL;
  }
}

// Where scanf stores what it reads.
static Type *target_for(Checker *checker, char conversion, TypeKind length) {
  Types *types = &checker->types;
  if (strchr("diouxXbn", conversion))
    return types->basic[length + (length >= TYPE_SHORT && !strchr("din", conversion))];
  if (strchr("aAeEfFgG", conversion))
    return types->basic[length == TYPE_LONG_LONG ? TYPE_LONG_DOUBLE
                        : length == TYPE_LONG    ? TYPE_DOUBLE
                                                 : TYPE_FLOAT];
  if (strchr("cs[CS", conversion))
    return types->basic[length == TYPE_LONG || strchr("CS", conversion) ? TYPE_INT : TYPE_CHAR];
  return conversion == 'p' ? types->void_pointer : NULL;
}

static char read_conversion(FormatReader *reader) {
  char conversion = *reader->next;
  reader->next += conversion != 0;
  return conversion;
}

static void report_no_conversion(FormatReader *reader) {
  reader->has_given_up = true;
  warning_at(reader->checker, WARNING_FORMAT, reader->position, "'%s' is no conversion",
             directive_text(reader));
}

// The first character of a set may be its closing bracket.
static void skip_set(FormatReader *reader) {
  reader->next += *reader->next == '^';
  const char *end = *reader->next ? strchr(reader->next + 1, ']') : NULL;
  reader->next = end ? end + 1 : reader->next + strlen(reader->next);
}

static void read_scanning_directive(FormatReader *reader) {
  reader->directive = reader->next++;
  bool is_dropped = *reader->next == '*';
  skip_any_of(reader, "*'0123456789");
  reader->has_given_up = *reader->next == '$' || *reader->next == 'm';
  TypeKind length = read_length(reader);
  char conversion = read_conversion(reader);
  if (conversion == '[')
    skip_set(reader);
  if (reader->has_given_up || conversion == '%')
    return;
  Type *target = conversion ? target_for(reader->checker, conversion, length) : NULL;
  if (!target)
    report_no_conversion(reader);
  else if (!is_dropped)
    take_argument(reader, pointer_to(&reader->checker->types, target));
}

static void read_directive(FormatReader *reader) {
  reader->directive = reader->next++;
  skip_any_of(reader, "-+ #0'I");
  read_amount(reader);
  if (*reader->next == '.') {
    reader->next++;
    read_amount(reader);
  }
  TypeKind length = read_length(reader);
  char conversion = read_conversion(reader);
  if (reader->has_given_up || conversion == '%' || conversion == 'm')
    return;
  const Type *wanted = conversion ? type_for(reader->checker, conversion, length) : NULL;
  if (wanted)
    take_argument(reader, wanted);
  else
    report_no_conversion(reader);
}

// The C library's headers count on the compiler to know these.
static Attributes format_attributes(const Entity *function) {
  Attributes attributes = *function->attributes;
  const char *name = function->name ? function->name->text : "";
  if (function->linkage == EXTERNAL_LINKAGE &&
      (strcmp(name, "scanf") == 0 || strcmp(name, "fscanf") == 0 || strcmp(name, "sscanf") == 0)) {
    attributes.flags |= ATTRIBUTE_SCANNING_FORMAT;
    attributes.format_index = (uint8_t)function->type->prototype->parameter_count;
    attributes.first_formatted_index = (uint8_t)(attributes.format_index + 1);
  }
  return attributes;
}

static void check_literal(Checker *checker, const Expression *format, bool scans,
                          Expression **arguments, int count) {
  FormatReader reader = {.checker = checker,
                         .position = format->position,
                         .next = (const char *)format->bytes,
                         .arguments = arguments,
                         .count = count};
  while (!reader.has_given_up && (reader.next = strchr(reader.next, '%')))
    (scans ? read_scanning_directive : read_directive)(&reader);
  if (!reader.has_given_up && reader.count > 0)
    warning_at(checker, WARNING_FORMAT, reader.arguments[0]->position,
               "the format does not use this argument");
}

// The argument of a call such as gettext's, whose result has the same directives. Else null.
static const Expression *translated_format(const Expression *call) {
  const Expression *callee = call->left->kind == EXPRESSION_ADDRESS ? call->left->left : call->left;
  int index =
      callee->kind == EXPRESSION_ENTITY ? callee->entity->attributes->translated_format_index : 0;
  return index && index <= call->argument_count ? call->arguments[index - 1] : NULL;
}

// A constant array, or a constant pointer to a string literal.
static bool holds_fixed_text(const Entity *variable) {
  if (!is_readable_constant(variable->type) || !variable->initializer)
    return false;
  const InitialValue *first = variable->initializer->values;
  const Expression *value = first ? first->value : NULL;
  while (value && (value->kind == EXPRESSION_CONVERT || value->kind == EXPRESSION_ADDRESS ||
                   value->kind == EXPRESSION_LINK_CONSTANT))
    value = value->left;
  return value && (value->kind == EXPRESSION_STRING || is_number(value));
}

// Whether the program's own text gives the format, so that no input can choose it.
static bool is_fixed(const Expression *format) {
  switch (format->kind) {
  case EXPRESSION_INTEGER:
  case EXPRESSION_STRING: return true;
  case EXPRESSION_ADDRESS:
  case EXPRESSION_ARITHMETIC:
  case EXPRESSION_CONVERT: return is_fixed(format->left);
  case EXPRESSION_DEREFERENCE: return !is_pointer(format->type) && is_fixed(format->left);
  case EXPRESSION_COMMA: return is_fixed(format->right);
  case EXPRESSION_CONDITIONAL: return is_fixed(format->left) && is_fixed(format->right);
  case EXPRESSION_CALL: return translated_format(format) && is_fixed(translated_format(format));
  case EXPRESSION_ENTITY: return holds_fixed_text(format->entity);
  default: return false;
  }
}

static void warn_of_variable_format(Checker *checker, const Expression *format, int count) {
  if (count > 0 || !warning_at(checker, WARNING_FORMAT_SECURITY, format->position,
                               "this format is no string literal, and has no arguments"))
    warning_at(checker, WARNING_FORMAT_NONLITERAL, format->position,
               "this format is no string literal, so its arguments cannot be checked");
}

void check_format(Checker *checker, const Entity *function, Expression **arguments, int count) {
  Attributes attributes = format_attributes(function);
  int first = attributes.first_formatted_index - 1;
  if (!attributes.format_index || first < attributes.format_index || first > count)
    return;
  const Expression *format = arguments[attributes.format_index - 1];
  while (format->kind == EXPRESSION_CONVERT || format->kind == EXPRESSION_ADDRESS ||
         (format->kind == EXPRESSION_CALL && translated_format(format)))
    format = format->kind == EXPRESSION_CALL ? translated_format(format) : format->left;
  if (!is_fixed(format))
    warn_of_variable_format(checker, format, count - first);
  else if (format->kind == EXPRESSION_STRING && format->type->base->size == 1 &&
           is_warning_enabled(checker->context, WARNING_FORMAT))
    check_literal(checker, format, attributes.flags & ATTRIBUTE_SCANNING_FORMAT, arguments + first,
                  count - first);
}
