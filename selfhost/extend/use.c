// What a handler can do by itself: read the program, make pieces, and report.
#include "extend/use.h"
#include "check/derive.h"
#include "check/scope.h"

#include <stdarg.h>
#include <string.h>

Use *begin_use(Extension *extension, Position position) {
  Parser *parser = extension->extender->parser;
  Use *use = NEW(&parser->checker->unit_arena, Use);
  *use = (Use){.extension = extension,
               .parser = parser,
               .checker = parser->checker,
               .position = position,
               .brace_depth = parser->brace_depth};
  return use;
}

void *new_memory(Use *use, size_t size) {
  return arena_allocate(arena_of(use), size);
}

void *extension_state(Use *use, size_t size) {
  if (!use->extension->state)
    use->extension->state = new_memory(use, size);
  return use->extension->state;
}

FunctionRecord *function_record(Extension *extension, const Entity *function) {
  Extender *extender = extension->extender;
  for (FunctionRecord *record = extender->function_records; record; record = record->earlier)
    if (record->function == function && record->extension == extension)
      return record;
  FunctionRecord *record = NEW(&extender->parser->checker->unit_arena, FunctionRecord);
  *record = (FunctionRecord){extender->function_records, function, extension, .state = nullptr};
  return extender->function_records = record;
}

void *function_state(Use *use, size_t size) {
  const Entity *function = use->checker->function.entity;
  FunctionRecord *record = function ? function_record(use->extension, function) : nullptr;
  if (record && !record->state)
    record->state = new_memory(use, size);
  return record ? record->state : nullptr;
}

int errors_so_far(const Use *use) {
  return use->checker->context->error_count;
}

bool has_failed(const Use *use) {
  return use->has_failed || use->parser->is_panicking;
}

Syntax *new_syntax(Use *use, SyntaxKind kind, Position position) {
  Syntax *syntax = NEW(arena_of(use), Syntax);
  *syntax = (Syntax){.kind = kind, .position = position, .use = use, .extension = use->extension};
  return syntax;
}

Syntax *new_operand(Use *use, Expression *expression) {
  Syntax *operand = new_syntax(use, SYNTAX_EXPRESSION, expression->position);
  operand->expression = expression;
  operand->type = expression->type;
  ARENA_PUSH(arena_of(use), use->operands, operand);
  return operand;
}

Syntax *new_typed_name(Use *use, Name *name, Type *type, Position position) {
  Syntax *syntax = new_syntax(use, SYNTAX_NAME, position);
  syntax->name = name;
  syntax->type = type;
  return syntax;
}

bool sees_token(Use *use, const char *spelling) {
  const Token *token = &use->parser->token;
  return !use->has_failed && token->kind != TOKEN_END &&
         strcmp(token->spelling->text, spelling) == 0;
}

bool takes_token(Use *use, const char *spelling) {
  return sees_token(use, spelling) && accept(use->parser, use->parser->token.kind);
}

void need_token(Use *use, const char *spelling) {
  if (takes_token(use, spelling) || use->has_failed)
    return;
  Buffer what = {};
  buffer_format(&what, "'%s'", spelling);
  report_expected(use->parser, buffer_text(&what));
  buffer_free(&what);
}

// What is read after an error would only cause more.
static Parser *reader(Use *use) {
  if (use->has_failed)
    enter_panic_mode(use->parser);
  return use->parser;
}

static Name *name_or_blank(Use *use, Name *name) {
  return name ? name : name_of(use->checker, "");
}

Syntax *read_name(Use *use) {
  Position position = here(use->parser);
  return new_typed_name(use, name_or_blank(use, expect_identifier(reader(use))), nullptr, position);
}

static Syntax *read_by_rule(Use *use, Expression *(*rule)(Parser *parser)) {
  Position position = here(use->parser);
  Syntax *operand = new_operand(use, rule(reader(use)));
  operand->position = position;
  return operand;
}

Syntax *read_expression(Use *use) {
  return read_by_rule(use, parse_assignment);
}

Syntax *read_operand(Use *use) {
  return read_by_rule(use, parse_cast);
}

SyntaxList read_arguments(Use *use) {
  SyntaxList arguments = {};
  need_token(use, "(");
  if (!sees_token(use, ")")) {
    do {
      Syntax *argument = read_expression(use);
      ARENA_PUSH(arena_of(use), arguments, argument);
    } while (takes_token(use, ","));
  }
  need_token(use, ")");
  return arguments;
}

Syntax *read_type(Use *use) {
  Syntax *type = new_syntax(use, SYNTAX_TYPE, here(use->parser));
  Expression *sizes = nullptr;
  type->type = parse_type_name(reader(use), &sizes);
  if (sizes)
    report_error_at(use, type, "a variably modified type is not supported here");
  return type;
}

Syntax *read_declaration(Use *use) {
  Specifiers specifiers;
  parse_specifiers(reader(use), &specifiers, false);
  if (specifiers.is_empty || specifiers.is_inferred)
    report_expected(use->parser, "a type");
  Declaration *declaration = &specifiers.declaration;
  parse_declarator(use->parser, declaration, DECLARATOR_NAMED);
  Syntax *name = new_typed_name(use, name_or_blank(use, declaration->name), declaration->type,
                                declaration->position);
  if (take_pending_sizes(use->checker))
    report_error_at(use, name, "a variably modified type is not supported here");
  return name;
}

Syntax *make_integer(Use *use, int64_t value) {
  TypeKind kind = value >= INT32_MIN && value <= INT32_MAX ? TYPE_INT : TYPE_LONG;
  return new_operand(use, new_integer(use->checker, kind, value, use->position));
}

Syntax *make_string(Use *use, const char *text) {
  return new_operand(use, new_string(use->checker, basic_type(use->checker, TYPE_CHAR), text,
                                     strlen(text), use->position));
}

Syntax *make_name(Use *use, const char *text) {
  return new_typed_name(use, name_of(use->checker, text), nullptr, use->position);
}

Syntax *make_private_name(Use *use, const char *text) {
  return new_typed_name(use, new_private_name(use, name_of(use->checker, text)), nullptr,
                        use->position);
}

Syntax *next_statement(Use *use) {
  return new_syntax(use, SYNTAX_NEXT_STATEMENT, use->position);
}

static Syntax *new_callback(Use *use, SyntaxKind kind, Callback *callback, void *data) {
  Syntax *syntax = new_syntax(use, kind, use->position);
  syntax->callback = callback;
  syntax->data = data;
  return syntax;
}

Syntax *later(Use *use, Callback *callback, void *data) {
  return new_callback(use, SYNTAX_LATER, callback, data);
}

static void bind_callback(Use *use, BindingKind kind, Syntax *name, Callback *callback,
                          void *data) {
  const Binding *rival = visible_binding(name->name);
  if (is_in_this_scope(use->checker, rival)) {
    report_error_at(use, name, "'%s' is already declared in this scope", name->name->text);
    note_at(use->checker, rival->position, "the earlier declaration of %N is here", name->name);
  }
  Type *type = basic_type(use->checker, TYPE_ERROR);
  bind_name(use->checker, kind, name->name, type, name->position)->meaning =
      new_callback(use, SYNTAX_BOUND, callback, data);
}

void bind_expression(Use *use, Syntax *name, Callback *callback, void *data) {
  bind_callback(use, BINDING_ADDED, name, callback, data);
}

void bind_type(Use *use, Syntax *name, Callback *callback, void *data) {
  bind_callback(use, BINDING_TYPEDEF, name, callback, data);
}

static void report(Use *use, Severity severity, const Syntax *place, const char *format,
                   va_list arguments) {
  Buffer message = {};
  buffer_format_list(&message, format, arguments);
  Position position = place ? place->position : use->position;
  if (severity == SEVERITY_ERROR)
    error_at(use->checker, position, "%s", buffer_text(&message));
  else if (severity == SEVERITY_WARNING)
    warning_at(use->checker, WARNING_GENERAL, position, "%s", buffer_text(&message));
  else
    note_at(use->checker, position, "%s", buffer_text(&message));
  use->has_failed |= severity == SEVERITY_ERROR;
  use->extension->extender->noted_errors = errors_so_far(use);
  buffer_free(&message);
}

#define DEFINE_REPORT(function, severity) \
  void function(Use *use, const Syntax *place, const char *format, ...) { \
    va_list arguments; \
    va_start(arguments, format); \
    report(use, severity, place, format, arguments); \
    va_end(arguments); \
  }

DEFINE_REPORT(report_error_at, SEVERITY_ERROR)
DEFINE_REPORT(report_warning_at, SEVERITY_WARNING)
DEFINE_REPORT(report_note_at, SEVERITY_NOTE)
