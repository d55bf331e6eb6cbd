#include "check/checker.h"

#include "check/notes.h"
#include "check/record.h"
#include "check/scope.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

// Everything that reads a tree recurses on it.
enum { HEIGHT_LIMIT = 100000 };

static Type *make_argument_list_type(Checker *checker, const VaListShape *shape) {
  Types *types = &checker->types;
  Type *member_types[] = {[VA_LIST_POINTER] = types->void_pointer,
                          [VA_LIST_INT] = types->basic[TYPE_INT],
                          [VA_LIST_UNSIGNED_INT] = types->basic[TYPE_UNSIGNED_INT]};
  Type *record = new_tagged_type(types, TYPE_STRUCT, name_of(checker, shape->tag), 0);
  Member **end = &record->tag->members;
  for (int i = 0; i < shape->member_count; i++) {
    *end = NEW(types->arena, Member);
    (*end)->name = name_of(checker, shape->members[i].name);
    (*end)->type = member_types[shape->members[i].kind];
    end = &(*end)->next;
  }
  complete_record(checker, record, &checker->no_attributes, 0);
  return shape->is_array ? array_of(types, record, 1) : record;
}

static void predefine_type(Checker *checker, const char *name, Type *type) {
  bind_name(checker, BINDING_TYPEDEF, name_of(checker, name), type, NO_POSITION);
}

void checker_initialize(Checker *checker, Context *context) {
  *checker = (Checker){.context = context, .hooks = context->checker_hooks};
  checker->arena = &checker->unit_arena;
  types_initialize(&checker->types, &checker->unit_arena, context->options.char_is_unsigned,
                   context->target->long_double_format);
  checker->types.argument_list = make_argument_list_type(checker, &context->target->va_list_shape);
  predefine_type(checker, "__builtin_va_list", checker->types.argument_list);
  predefine_type(checker, "__int128_t", basic_type(checker, TYPE_INT128));
  predefine_type(checker, "__uint128_t", basic_type(checker, TYPE_UNSIGNED_INT128));
}

void checker_free(Checker *checker) {
  unbind_all(checker);
  free(checker->linked.items);
  free(checker->finished.items);
  free(checker->runtime_files.items);
  buffer_free(&checker->text);
  arena_free(&checker->definition_arena);
  arena_free(&checker->unit_arena);
}

static void append_quoted_type(Buffer *text, const Type *type) {
  buffer_append_byte(text, '\'');
  append_type_text(text, type);
  buffer_append_byte(text, '\'');
}

static const char *format_message(Checker *checker, const char *format, va_list arguments) {
  Buffer *text = &checker->text;
  text->size = 0;
  for (; *format; format++) {
    if (*format != '%') {
      buffer_append_byte(text, *format);
    } else if (*++format == 'T') {
      append_quoted_type(text, va_arg(arguments, const Type *));
    } else if (*format == 'N') {
      const Name *name = va_arg(arguments, const Name *);
      buffer_format(text, "'%s'", name ? name->text : "<anonymous>");
    } else if (*format == 's') {
      buffer_append_text(text, va_arg(arguments, const char *));
    } else if (*format == 'd') {
      buffer_format(text, "%d", va_arg(arguments, int));
    } else {
      buffer_format(text, "%lld", va_arg(arguments, long long));
      format += strlen("ld");
    }
  }
  return buffer_text(text);
}

static void report_list(Checker *checker, Position position, const char *format,
                        va_list arguments) {
  checker->latest_fault = position;
  if (!checker->is_silent)
    report_error(checker->context, position, "%s", format_message(checker, format, arguments));
}

void error_at(Checker *checker, Position position, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_list(checker, position, format, arguments);
  va_end(arguments);
}

Expression *reject(Checker *checker, Position position, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  report_list(checker, position, format, arguments);
  va_end(arguments);
  return wrong_expression(checker, position);
}

void note_at(Checker *checker, Position position, const char *format, ...) {
  if (checker->is_silent || position == NO_POSITION)
    return;
  va_list arguments;
  va_start(arguments, format);
  report_note(checker->context, position, "%s", format_message(checker, format, arguments));
  va_end(arguments);
}

bool warning_at(Checker *checker, Warning warning, Position position, const char *format, ...) {
  if (checker->notes)
    checker->notes->warning(checker->notes, warning);
  if (checker->is_silent || !is_warning_enabled(checker->context, warning) ||
      (warning == WARNING_PEDANTIC && checker->extension_depth))
    return false;
  va_list arguments;
  va_start(arguments, format);
  const char *message = format_message(checker, format, arguments);
  va_end(arguments);
  return report_warning(checker->context, warning, position, "%s", message);
}

void note_c99_feature(Checker *checker, Warning warning, Position position, const char *what) {
  if (!checker->is_silent && !checker->extension_depth)
    report_later_feature(checker->context, STANDARD_C99, warning, position, what);
}

void note_c11_feature(Checker *checker, Position position, const char *what) {
  if (!checker->is_silent && !checker->extension_depth)
    report_later_feature(checker->context, STANDARD_C11, WARNING_PEDANTIC, position, what);
}

Expression *wrong_expression(Checker *checker, Position position) {
  checker->latest_fault = position;
  return new_expression(checker, EXPRESSION_ERROR, basic_type(checker, TYPE_ERROR), position);
}

void adopt(Checker *checker, Expression *parent, const Expression *child) {
  parent->has_effects |= child->has_effects;
  if (child->height >= parent->height)
    parent->height = child->height + 1;
  if (parent->height > HEIGHT_LIMIT)
    report_fatal(checker->context, parent->position,
                 "this expression is more than %d operators deep", HEIGHT_LIMIT);
}

Expression *new_unary(Checker *checker, ExpressionKind kind, Type *type, Expression *operand,
                      Position position) {
  Expression *expression = new_expression(checker, kind, type, position);
  expression->left = operand;
  adopt(checker, expression, operand);
  return expression;
}

Expression *new_binary(Checker *checker, ExpressionKind kind, Type *type, Expression *left,
                       Expression *right, Position position) {
  Expression *expression = new_unary(checker, kind, type, left, position);
  expression->right = right;
  adopt(checker, expression, right);
  return expression;
}

Expression *new_wide_integer(Checker *checker, Type *type, Wide value, Position position) {
  Expression *expression = new_expression(checker, EXPRESSION_INTEGER, type, position);
  expression->integer = wide_wrap(value, (int)type->size * 8, type->is_unsigned);
  return expression;
}

Expression *new_integer(Checker *checker, TypeKind kind, int64_t value, Position position) {
  return new_wide_integer(checker, basic_type(checker, kind), wide_from(value), position);
}

Expression *new_real(Checker *checker, Type *type, Real value, Position position) {
  Expression *expression = new_expression(checker, EXPRESSION_REAL, type, position);
  expression->real = value;
  return expression;
}

Expression *new_string(Checker *checker, Type *element, const void *bytes, size_t size,
                       Position position) {
  Type *type = string_type(&checker->types, element, (int64_t)size / element->size + 1);
  Expression *string = new_expression(checker, EXPRESSION_STRING, type, position);
  uint8_t *copy = arena_allocate(checker->arena, (size_t)type->size);
  if (size)
    memcpy(copy, bytes, size);
  string->bytes = copy;
  return string;
}

Expression *new_reference(Checker *checker, Entity *entity, Position position) {
  Expression *reference = new_expression(checker, EXPRESSION_ENTITY, entity->type, position);
  reference->entity = entity;
  reference->has_effects = entity->type->qualifiers & QUALIFIER_VOLATILE;
  return reference;
}

Expression *new_assignment(Checker *checker, Expression *target, Expression *value) {
  Type *type = without_qualifiers(&checker->types, target->type);
  Expression *assignment =
      new_binary(checker, EXPRESSION_ASSIGN, type, target, value, value->position);
  assignment->has_effects = true;
  return assignment;
}

Statement *new_statement(Checker *checker, StatementKind kind, Position position) {
  Statement *statement = NEW(checker->arena, Statement);
  statement->kind = (uint8_t)kind;
  statement->position = position;
  return statement;
}

Entity *new_entity(Checker *checker, Name *name, Type *type, Storage storage, Position position) {
  Entity *entity =
      NEW(storage == STORAGE_AUTOMATIC ? checker->arena : &checker->unit_arena, Entity);
  entity->name = name;
  entity->type = type;
  entity->storage = (uint8_t)storage;
  entity->position = position;
  entity->attributes = &checker->no_attributes;
  entity->function = checker->function.entity;
  entity->may_be_set = true;
  return entity;
}

Expression *sequence(Checker *checker, Expression *first, Expression *second) {
  if (!first || !second)
    return first ? first : second;
  Type *type = without_qualifiers(&checker->types, second->type);
  return new_binary(checker, EXPRESSION_COMMA, type, first, second, second->position);
}

Expression *hold(Checker *checker, Expression **prelude, Expression *value) {
  if (is_number(value) || is_wrong(value))
    return value;
  Type *type = without_qualifiers(&checker->types, value->type);
  Entity *temporary = new_entity(checker, NULL, type, STORAGE_AUTOMATIC, value->position);
  Expression *reference = new_reference(checker, temporary, value->position);
  *prelude = sequence(checker, *prelude, new_assignment(checker, reference, value));
  return reference;
}
