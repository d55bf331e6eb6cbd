// An extension's questions about types, members and constants.
#include "check/constant.h"
#include "extend/use.h"

#include <string.h>

Kind kind_of(const Syntax *syntax) {
  const Type *type = syntax ? syntax->type : nullptr;
  if (type && is_arithmetic(type))
    return is_integer(type) ? KIND_INTEGER : KIND_FLOATING;
  switch (type ? type->kind : TYPE_ERROR) {
  case TYPE_VOID: return KIND_VOID;
  case TYPE_POINTER: return KIND_POINTER;
  case TYPE_ARRAY: return KIND_ARRAY;
  case TYPE_FUNCTION: return KIND_FUNCTION;
  case TYPE_VECTOR:
  case TYPE_COMPLEX:
  case TYPE_STRUCT: return KIND_STRUCT;
  case TYPE_UNION: return KIND_UNION;
  default: return KIND_ERROR;
  }
}

static Syntax *new_type_piece(Use *use, Type *type, Position position) {
  Syntax *piece = new_syntax(use, SYNTAX_TYPE, position);
  piece->type = type ? type : basic_type(use->checker, TYPE_ERROR);
  return piece;
}

Syntax *type_of_syntax(Use *use, const Syntax *syntax) {
  return new_type_piece(use, syntax->type, syntax->position);
}

Syntax *base_type_of(Use *use, const Syntax *syntax) {
  return new_type_piece(use, syntax->type ? syntax->type->base : nullptr, syntax->position);
}

const char *type_text_of(Use *use, const Syntax *syntax) {
  Buffer text = {};
  append_type_text(&text, type_of_syntax(use, syntax)->type);
  const char *copy = arena_copy_text(arena_of(use), buffer_text(&text), text.size);
  buffer_free(&text);
  return copy;
}

bool has_known_size(const Syntax *syntax) {
  return syntax->type && syntax->type->is_complete;
}

bool is_variadic_function(const Syntax *syntax) {
  return kind_of(syntax) == KIND_FUNCTION && syntax->type->prototype->is_variadic;
}

// Only the declarator at hand still has the names of its parameters.
static Syntax *parameter_at(Use *use, const Syntax *function, int index) {
  const Prototype *prototype = function->type->prototype;
  if (index >= prototype->parameter_count)
    return nullptr;
  const Parameter *parameter = &prototype->parameters[index];
  if (function->has_named_parameters && parameter->entity->name)
    return new_typed_name(use, parameter->entity->name, parameter->entity->type,
                          parameter->entity->position);
  return new_typed_name(use, new_private_name(use, name_of(use->checker, "")), parameter->type,
                        function->position);
}

Syntax *member_at_index(Use *use, const Syntax *syntax, int index) {
  if (index >= 0 && kind_of(syntax) == KIND_FUNCTION)
    return parameter_at(use, syntax, index);
  if (index < 0 || kind_of(syntax) == KIND_ERROR || !is_record(syntax->type))
    return nullptr;
  const Member *member = syntax->type->tag->members;
  for (; member && index > 0; index--)
    member = member->next;
  if (!member)
    return nullptr;
  return new_typed_name(use, member->name ? member->name : name_of(use->checker, ""), member->type,
                        member->position);
}

Syntax *member_by_name(Use *use, const Syntax *syntax, const char *name) {
  Syntax *member = member_at_index(use, syntax, 0);
  for (int i = 1; member && strcmp(text_of(member), name) != 0; i++)
    member = member_at_index(use, syntax, i);
  return member;
}

const char *text_of(const Syntax *syntax) {
  if (syntax->name)
    return syntax->name->text;
  const Expression *expression = syntax->expression;
  while (expression &&
         (expression->kind == EXPRESSION_CONVERT || expression->kind == EXPRESSION_ADDRESS))
    expression = expression->left;
  return expression && expression->kind == EXPRESSION_STRING ? (const char *)expression->bytes : "";
}

bool constant_of(Use *use, Syntax *expression, int64_t *value) {
  if (expression->kind != SYNTAX_EXPRESSION || !is_integer(expression->type))
    return false;
  const Expression *constant = constant_value(use->checker, expression->expression, READ_CONSTEXPR);
  if (!constant || constant->kind != EXPRESSION_INTEGER)
    return false;
  *value = (int64_t)constant->integer.low;
  return true;
}

bool is_at_file_scope(const Use *use) {
  return use->checker->depth == 0;
}
