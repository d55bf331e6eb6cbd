// Expressions, as they were written or else as the tree has them. Each function returns how tightly
// its text binds, and the caller puts parentheses around it if that is not enough.
#include "check/constant.h"
#include "check/conversion.h"
#include "text/c/state.h"

#include <string.h>

static Tightness print_bare(CPrinter *printer, Expression *expression);

static void enclose(CPrinter *printer, size_t start) {
  insert_character(printer, start, '(');
  put(printer, ")");
}

void print_c_expression(CPrinter *printer, Expression *expression, Tightness least) {
  size_t start = printer->draft->text.size;
  if (print_bare(printer, expression) < least)
    enclose(printer, start);
}

void print_undecayed(CPrinter *printer, Expression *expression, Tightness least) {
  if (expression->kind == EXPRESSION_STRING && !written_form(printer, expression))
    print_string_literal(printer, expression);
  else
    print_c_expression(printer, expression, least);
}

// A `const` or `constexpr` variable is no constant to every compiler.
void print_constant(CPrinter *printer, Expression *expression, Tightness least) {
  Draft *draft = printer->draft;
  size_t start = draft->text.size;
  int variable_count = draft->variable_count, line_count = draft->line_count;
  print_undecayed(printer, expression, least);
  if (draft->variable_count == variable_count || !is_scalar(expression->type))
    return;
  Expression *value = constant_value(printer->checker, expression, READ_CONST);
  if (!value || !is_number(value) || (is_floating(value->type) && real_is_nan(value->real)) ||
      (is_floating(value->type) && real_is_infinite(value->real)))
    return;
  draft->text.size = start;
  draft->line_count = line_count;
  if (print_number(printer, value) < least)
    enclose(printer, start);
}

// Operators.

static Tightness print_prefixed(CPrinter *printer, int operation, Expression *operand) {
  const Buffer *text = &printer->draft->text;
  put(printer, operation == KEYWORD_REAL        ? "__real__ "
               : operation == KEYWORD_IMAGINARY ? "__imag__ "
                                                : punctuator_text(operation));
  size_t start = text->size;
  (operation == TOKEN_AMPERSAND ? print_undecayed : print_c_expression)(printer, operand,
                                                                        BINDS_UNARY);
  if (text->size > start && text->bytes[start] == text->bytes[start - 1] &&
      strchr("+-&", text->bytes[start]))
    insert_character(printer, start, ' ');
  return BINDS_UNARY;
}

static Tightness print_binary(CPrinter *printer, int operation, Expression *left,
                              Expression *right) {
  bool assigns = operation >= TOKEN_ASSIGN;
  Tightness own = assigns                    ? BINDS_ASSIGNMENT
                  : operation == TOKEN_COMMA ? BINDS_COMMA
                                             : tightness_of(operation);
  print_c_expression(printer, left, assigns ? BINDS_UNARY : own);
  put_format(printer, own == BINDS_COMMA ? "%s " : " %s ", punctuator_text(operation));
  print_c_expression(printer, right, own <= BINDS_ASSIGNMENT ? own : own + 1);
  return own;
}

static Tightness print_operation(CPrinter *printer, int operation, Expression *left,
                                 Expression *right) {
  if (operation == TOKEN_END)
    return print_bare(printer, left);
  if (!left)
    return print_prefixed(printer, operation, right);
  if ((operation == TOKEN_PLUS_ASSIGN || operation == TOKEN_MINUS_ASSIGN) &&
      is_pointer(left->type) && left->type->qualifiers & QUALIFIER_ATOMIC)
    return print_atomic_step(printer, operation, left, right);
  if (right && operation != TOKEN_LEFT_BRACKET)
    return print_binary(printer, operation, left, right);
  print_c_expression(printer, left, BINDS_POSTFIX);
  put(printer, punctuator_text(operation));
  if (right) {
    print_c_expression(printer, right, BINDS_COMMA);
    put(printer, "]");
  }
  return BINDS_POSTFIX;
}

static Tightness print_conditional(CPrinter *printer, Expression *condition, Expression *left,
                                   Expression *right) {
  print_c_expression(printer, condition, BINDS_CONDITIONAL + 1);
  put(printer, left ? " ? " : " ?");
  if (left)
    print_c_expression(printer, left, BINDS_COMMA);
  put(printer, left ? " : " : ": ");
  print_c_expression(printer, right, BINDS_CONDITIONAL);
  return BINDS_CONDITIONAL;
}

static Expression *past_anonymous_members(Expression *record) {
  while (record->kind == EXPRESSION_MEMBER && !record->member->name)
    record = record->left;
  return record;
}

static Tightness print_member_access(CPrinter *printer, const Expression *access) {
  Expression *record = past_anonymous_members(access->left);
  bool is_arrow = record->kind == EXPRESSION_DEREFERENCE && !written_form(printer, record);
  print_c_expression(printer, is_arrow ? record->left : record, BINDS_POSTFIX);
  put(printer, is_arrow ? "->" : ".");
  put_name(printer, access->member->name);
  return BINDS_POSTFIX;
}

// Operators that take a type.

static void print_parenthesized_type(CPrinter *printer, const Type *type) {
  put(printer, "(");
  print_type(printer, type);
  put(printer, ")");
}

static Tightness print_cast(CPrinter *printer, const Type *type, Expression *operand) {
  print_parenthesized_type(printer, type);
  print_c_expression(printer, operand, BINDS_UNARY);
  return BINDS_UNARY;
}

static Tightness print_measurement(CPrinter *printer, const Written *written) {
  int variable_count = printer->draft->variable_count;
  put(printer, written->operation == KEYWORD_SIZEOF ? "sizeof("
               : written->left                      ? "__alignof__("
                                                    : "_Alignof(");
  if (written->left)
    print_undecayed(printer, written->left, BINDS_COMMA);
  else
    print_type(printer, written->type);
  put(printer, ")");
  printer->draft->variable_count = variable_count;
  return BINDS_UNARY;
}

// `place` lies in an object at address zero. False for that object itself.
static bool print_designator(CPrinter *printer, Expression *place) {
  const Written *subscript = written_form(printer, place);
  if (subscript) {
    print_designator(printer, subscript->left);
    put(printer, "[");
    print_c_expression(printer, subscript->right, BINDS_COMMA);
    put(printer, "]");
  } else if (place->kind == EXPRESSION_MEMBER) {
    put(printer, print_designator(printer, past_anonymous_members(place->left)) ? "." : "");
    put_name(printer, place->member->name);
  }
  return subscript || place->kind == EXPRESSION_MEMBER;
}

static Tightness print_typed_operation(CPrinter *printer, const Written *written) {
  switch (written->operation) {
  case TOKEN_LEFT_PARENTHESIS: return print_cast(printer, written->type, written->left);
  case TOKEN_LEFT_BRACE:
    print_parenthesized_type(printer, written->type);
    print_c_initializer(printer, written->left->entity, written->left->entity->initializer);
    return BINDS_POSTFIX;
  case KEYWORD_OFFSETOF:
    put(printer, "__builtin_offsetof(");
    print_type(printer, written->type);
    put(printer, ", ");
    print_designator(printer, written->left);
    break;
  case KEYWORD_VA_ARG:
    put(printer, "__builtin_va_arg(");
    print_c_expression(printer, written->left, BINDS_ASSIGNMENT);
    put(printer, ", ");
    print_type(printer, written->type);
    break;
  default: return print_measurement(printer, written);
  }
  put(printer, ")");
  return BINDS_POSTFIX;
}

static Tightness print_after_sizes(CPrinter *printer, const Written *written) {
  Expression *sizes = needed_part(printer, written->third);
  if (!sizes)
    return print_typed_operation(printer, written);
  print_c_expression(printer, sizes, BINDS_COMMA);
  put(printer, ", ");
  print_typed_operation(printer, written);
  return BINDS_COMMA;
}

// Names and literals.

static Tightness print_literal(CPrinter *printer, const Written *literal) {
  for (const char *next = literal->spelling->text; *next; next++)
    if (*next != '\'' || literal->operation == TOKEN_CHARACTER)
      buffer_append_byte(&printer->draft->text, *next);
  return BINDS_POSTFIX;
}

static Tightness print_enumerator(CPrinter *printer, const Enumerator *enumerator,
                                  const Type *type) {
  bool needs_cast = type->tag && type->tag->has_fixed_type;
  if (needs_cast)
    print_parenthesized_type(printer, type);
  put_reference(printer, identify(printer, enumerator, enumerator->name, SPACE_ORDINARY));
  return needs_cast ? BINDS_UNARY : BINDS_POSTFIX;
}

static Tightness print_function_name(CPrinter *printer, const Entity *variable) {
  const Expression *text = variable->initializer->values->value;
  const UnitItem *function = printer->draft->function;
  if (function && strcmp(entity_identity(printer, function->entity)->spelling->text,
                         (const char *)text->bytes) == 0)
    put(printer, "__func__");
  else
    print_string_literal(printer, text);
  return BINDS_POSTFIX;
}

static Tightness print_overloaded_update(CPrinter *printer, const Written *update) {
  const Written *outer = printer->draft->update;
  printer->draft->update = update;
  Tightness tightness = print_bare(printer, update->left);
  printer->draft->update = outer;
  return tightness;
}

static Tightness print_written(CPrinter *printer, const Expression *expression,
                               const Written *written) {
  switch (written->kind) {
  case WRITTEN_OPERATION:
    return print_operation(printer, written->operation, written->left, written->right);
  case WRITTEN_CONDITIONAL:
    return print_conditional(printer, written->third, written->left, written->right);
  case WRITTEN_TYPED: return print_after_sizes(printer, written);
  case WRITTEN_CALL:
    return print_call(printer, written->left, written->arguments, written->argument_count);
  case WRITTEN_LITERAL: return print_literal(printer, written);
  case WRITTEN_ENUMERATOR: return print_enumerator(printer, written->enumerator, expression->type);
  case WRITTEN_FUNCTION_NAME: return print_function_name(printer, expression->entity);
  default: return print_overloaded_update(printer, written);
  }
}

// What the checker or an extension has made.

static Tightness print_string_value(CPrinter *printer, const Expression *string) {
  bool needs_cast = string->type->base->kind == TYPE_UNSIGNED_CHAR;
  put(printer, needs_cast ? "(unsigned char *)" : "");
  print_string_literal(printer, string);
  return needs_cast ? BINDS_UNARY : BINDS_POSTFIX;
}

static Tightness print_address(CPrinter *printer, const Expression *address) {
  Expression *object = address->left;
  const UnitItem *function = printer->draft->function;
  if (function && object->kind == EXPRESSION_ENTITY && object->entity == function->body->frame)
    return print_frame_address(printer);
  bool has_decayed = object->type->kind == TYPE_FUNCTION ||
                     (object->type->kind == TYPE_ARRAY && address->type->base != object->type);
  return has_decayed ? print_bare(printer, object)
                     : print_prefixed(printer, TOKEN_AMPERSAND, object);
}

static Tightness print_conversion(CPrinter *printer, const Expression *conversion) {
  if (are_compatible_unqualified(conversion->type, conversion->left->type))
    return print_bare(printer, conversion->left);
  return print_cast(printer, conversion->type, conversion->left);
}

static Tightness print_sequence(CPrinter *printer, const Expression *sequence) {
  Expression *first = needed_part(printer, sequence->left);
  return first ? print_binary(printer, TOKEN_COMMA, first, sequence->right)
               : print_bare(printer, sequence->right);
}

static Tightness print_made(CPrinter *printer, Expression *node) {
  switch (node->kind) {
  case EXPRESSION_INTEGER:
  case EXPRESSION_REAL: return print_number(printer, node);
  case EXPRESSION_STRING: return print_string_value(printer, node);
  case EXPRESSION_ENTITY: return print_entity_reference(printer, node);
  case EXPRESSION_MEMBER: return print_member_access(printer, node);
  case EXPRESSION_DEREFERENCE: return print_prefixed(printer, TOKEN_STAR, node->left);
  case EXPRESSION_ADDRESS: return print_address(printer, node);
  case EXPRESSION_CONVERT: return print_conversion(printer, node);
  case EXPRESSION_ARITHMETIC:
  case EXPRESSION_COMPARE: return print_binary(printer, node->operation, node->left, node->right);
  case EXPRESSION_COMMA: return print_sequence(printer, node);
  case EXPRESSION_ASSIGN: return print_binary(printer, TOKEN_ASSIGN, node->left, node->right);
  case EXPRESSION_CALL:
    return print_call(printer, node->left, node->arguments, node->argument_count);
  case EXPRESSION_TARGET_VALUE: return print_bare(printer, printer->draft->update->third);
  case EXPRESSION_OPERAND_VALUE: return print_bare(printer, printer->draft->update->right);
  case EXPRESSION_LABEL_ADDRESS:
    put(printer, "&&");
    put_label(printer, node->label);
    return BINDS_UNARY;
  case EXPRESSION_STATEMENTS:
    printer->draft->variable_count++;
    put(printer, "(");
    print_braced(printer, flatten_body(printer, node->block, node->type->kind != TYPE_VOID));
    put(printer, ")");
    return BINDS_POSTFIX;
  default:
    refuse(printer, node->position, "this expression cannot be printed as C");
    return BINDS_POSTFIX;
  }
}

static Tightness print_bare(CPrinter *printer, Expression *expression) {
  const Written *written = written_form(printer, expression);
  return written ? print_written(printer, expression, written) : print_made(printer, expression);
}
