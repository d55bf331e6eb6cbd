// An extension's questions about types, members and constants.
#include "check/constant.h"
#include "check/conversion.h"
#include "check/scope.h"
#include "extend/use.h"

#include <ctype.h>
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

bool are_one_type(const Syntax *left, const Syntax *right) {
  if (kind_of(left) == KIND_ERROR || kind_of(right) == KIND_ERROR)
    return false;
  return left->type->tag == right->type->tag && are_compatible_unqualified(left->type, right->type);
}

bool has_unsigned_type(const Syntax *syntax) {
  return kind_of(syntax) == KIND_INTEGER && syntax->type->is_unsigned;
}

bool has_const_type(const Syntax *syntax) {
  return kind_of(syntax) != KIND_ERROR && syntax->type->qualifiers & QUALIFIER_CONST;
}

bool has_complex_type(const Syntax *syntax) {
  return kind_of(syntax) != KIND_ERROR && syntax->type->kind == TYPE_COMPLEX;
}

bool names_object(const Syntax *expression) {
  return expression->kind == SYNTAX_EXPRESSION && is_lvalue(expression->expression);
}

int64_t size_in_bytes(const Syntax *syntax) {
  bool is_constant =
      has_known_size(syntax) && !syntax->type->size_variable && kind_of(syntax) != KIND_FUNCTION;
  return is_constant ? syntax->type->size : -1;
}

int64_t array_length_of(const Syntax *syntax) {
  return kind_of(syntax) == KIND_ARRAY ? syntax->type->length : -1;
}

Syntax *value_type_of(Use *use, const Syntax *syntax) {
  Types *types = &use->checker->types;
  Type *type = type_of_syntax(use, syntax)->type;
  if (type->kind == TYPE_ARRAY || type->kind == TYPE_FUNCTION)
    type = pointer_to(types, type->kind == TYPE_ARRAY ? type->base : type);
  return new_type_piece(use, type->plain, syntax->position);
}

// A type's text, with the members of each struct that it holds. Behind a pointer the tag must do,
// since a file may not see the members.
static void append_structure(Buffer *text, const Type *type, bool is_pointed_to) {
  append_type_text(text, type);
  if (type->base)
    append_structure(text, type->base, is_pointed_to || is_pointer(type));
  if (!type->tag || (is_pointed_to && type->tag->is_being_defined))
    return;
  for (const Member *member = type->tag->members; member; member = member->next) {
    buffer_format(text, ";%s@%lld:%d ", member->name ? member->name->text : "",
                  (long long)member->offset, member->bit_width);
    if (is_pointed_to || is_pointer(member->type))
      append_type_text(text, member->type);
    else
      append_structure(text, member->type, false);
  }
  for (const Enumerator *item = type->tag->enumerators; item; item = item->next)
    buffer_format(text, ";%s=%lld", item->name->text, (long long)item->value);
}

// FNV-1a.
static uint64_t hash_of_structure(const Type *type) {
  Buffer text = {};
  append_structure(&text, type, false);
  uint64_t hash = 0xcbf29ce484222325;
  for (size_t i = 0; i < text.size; i++)
    hash = (hash ^ text.bytes[i]) * 0x100000001b3;
  buffer_free(&text);
  return hash;
}

// A type of one keyword is its own name. Any other gets a hash behind its words.
const char *mangled_name_of(Use *use, const Syntax *syntax) {
  const Type *type = type_of_syntax(use, syntax)->type;
  const char *text = type_text_of(use, syntax);
  Buffer name = {};
  for (const char *next = text; *next; next++)
    if (isalnum((unsigned char)*next) || (name.size && name.bytes[name.size - 1] != '_'))
      buffer_append_byte(&name, isalnum((unsigned char)*next) ? *next : '_');
  if (type->tag || strcmp(buffer_text(&name), text) != 0)
    buffer_format(&name, "%s%012llx", name.bytes[name.size - 1] == '_' ? "" : "_",
                  (unsigned long long)hash_of_structure(type) >> 16);
  const char *copy = arena_copy_text(arena_of(use), buffer_text(&name), name.size);
  buffer_free(&name);
  return copy;
}

Syntax *enumerator_at_index(Use *use, const Syntax *syntax, int index, int64_t *value) {
  if (index < 0 || kind_of(syntax) != KIND_INTEGER || !syntax->type->tag)
    return nullptr;
  const Enumerator *item = syntax->type->tag->enumerators;
  for (; item && index > 0; index--)
    item = item->next;
  if (!item)
    return nullptr;
  *value = item->value;
  return new_typed_name(use, item->name, syntax->type, syntax->position);
}

Syntax *look_up_name(Use *use, const Syntax *name) {
  const Binding *binding = name && name->name ? visible_binding(name->name) : nullptr;
  return binding && binding->kind == BINDING_ENTITY
             ? new_typed_name(use, name->name, binding->type, name->position)
             : nullptr;
}

Syntax *current_function(Use *use) {
  const Entity *function = use->checker->function.entity;
  return function ? new_typed_name(use, function->name, function->type, function->position)
                  : nullptr;
}

int function_depth(const Use *use) {
  int depth = 0;
  for (const Entity *function = use->checker->function.entity; function;
       function = function->function)
    depth++;
  return depth;
}

static Location location_of(Use *use, const Syntax *place) {
  return locate(use->checker->context->sources, place ? place->position : use->position);
}

const char *file_name_of(Use *use, const Syntax *place) {
  Position position = place ? place->position : use->position;
  return position == NO_POSITION ? "" : location_of(use, place).path;
}

int line_number_of(Use *use, const Syntax *place) {
  Position position = place ? place->position : use->position;
  return position == NO_POSITION ? 0 : location_of(use, place).line;
}
