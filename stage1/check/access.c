#include "check/access.h"

#include "check/attribute.h"
#include "check/builtin.h"
#include "check/conversion.h"
#include "check/declaration.h"
#include "check/hooks.h"
#include "check/library.h"
#include "check/lint.h"
#include "check/operator.h"
#include "check/record.h"
#include "check/scope.h"

#include <string.h>

static bool is_function_name_variable(const Name *name) {
  return strcmp(name->text, "__func__") == 0 || strcmp(name->text, "__FUNCTION__") == 0 ||
         strcmp(name->text, "__PRETTY_FUNCTION__") == 0;
}

// C17 6.4.2.2.
static Entity *function_name_variable(Checker *checker, Position position) {
  FunctionState *function = &checker->function;
  if (function->name_variable)
    return function->name_variable;
  if (!function->entity)
    warning_at(checker, WARNING_CONSTRAINT, position, "outside a function, its name is empty");
  const Name *name = function->entity ? function->entity->name : name_of(checker, "");
  Type *character =
      add_qualifiers(&checker->types, basic_type(checker, TYPE_CHAR), QUALIFIER_CONST);
  Expression *text = new_string(checker, character, name->text, name->length, position);
  Entity *variable = new_entity(checker, NULL, text->type, STORAGE_STATIC, position);
  variable->is_defined = true;
  variable->initializer = NEW(checker->arena, Initializer);
  variable->initializer->size = text->type->size;
  variable->initializer->values = NEW(checker->arena, InitialValue);
  *variable->initializer->values = (InitialValue){.size = text->type->size, .value = text};
  function->name_variable = function->entity ? variable : NULL;
  return variable;
}

static Expression *report_undeclared(Checker *checker, Name *name, Position position) {
  const Name *suggestion = suggest_binding(checker, name, false);
  if (suggestion && !header_declaring(name))
    error_at(checker, position, "%N is not declared; did you mean %N?", name, suggestion);
  else
    error_at(checker, position, "%N is not declared", name);
  note_missing_header(checker, name, position);
  poison_name(checker, name);
  return wrong_expression(checker, position);
}

static Expression *use_undeclared(Checker *checker, Name *name, bool is_called, Position position) {
  if (name->ordinary && name->ordinary->kind == BINDING_POISONED)
    return wrong_expression(checker, position);
  if (is_function_name_variable(name))
    return new_reference(checker, function_name_variable(checker, position), position);
  Entity *function = declare_builtin(checker, name);
  if (!function && has_builtin_prefix(name)) {
    poison_name(checker, name);
    return reject(checker, position, "the built-in function %N is not supported", name);
  }
  if (!function && is_called && !is_at_least(checker, STANDARD_C23))
    function = declare_implicitly(checker, name, position);
  if (!function)
    return report_undeclared(checker, name, position);
  function->is_used = true;
  return new_reference(checker, function, position);
}

static Expression *use_entity(Checker *checker, const Binding *binding, Position position) {
  Entity *entity = binding->entity;
  entity->is_used = true;
  entity->read_count++;
  check_availability(checker, entity->name, entity->attributes, position);
  if (entity->linkage == INTERNAL_LINKAGE && is_in_inline_definition(checker))
    warning_at(checker, WARNING_PEDANTIC, position, "%N is static, but %N is inline and not static",
               entity->name, checker->function.entity->name);
  Expression *reference = new_reference(checker, entity, position);
  reference->type = binding->type;
  return reference;
}

Expression *check_identifier(Checker *checker, Name *name, bool is_called, Position position) {
  const Binding *binding = visible_binding(name);
  if (!binding)
    return use_undeclared(checker, name, is_called, position);
  if (binding->kind == BINDING_ENTITY)
    return use_entity(checker, binding, position);
  check_availability(checker, name, binding->use_attributes, position);
  return new_wide_integer(checker, binding->type, wide_from(binding->enumerator->value), position);
}

static Expression *new_place(Checker *checker, ExpressionKind kind, Type *type, Expression *operand,
                             Position position) {
  Expression *place = new_unary(checker, kind, type, operand, position);
  place->has_effects |= (type->qualifiers & QUALIFIER_VOLATILE) != 0;
  return place;
}

Expression *check_dereference(Checker *checker, Expression *pointer, Position position) {
  pointer = value_of(checker, pointer);
  if (is_wrong(pointer))
    return pointer;
  if (!is_pointer(pointer->type) || pointer->type->is_nullptr) {
    Expression *added =
        checker->hooks ? checker->hooks->unary(checker, TOKEN_STAR, pointer, position) : NULL;
    return added ? added
                 : reject(checker, position, "cannot dereference %T, which is no pointer",
                          pointer->type);
  }
  return new_place(checker, EXPRESSION_DEREFERENCE, pointer->type->base, pointer, position);
}

Expression *check_subscript(Checker *checker, Expression *array, Expression *index,
                            Position position) {
  array = value_of(checker, array);
  index = value_of(checker, index);
  if (is_wrong(array) || is_wrong(index))
    return wrong_expression(checker, position);
  bool is_plain = is_pointer(array->type) ? is_integer(index->type)
                                          : is_integer(array->type) && is_pointer(index->type);
  Expression *added =
      !is_plain && checker->hooks
          ? checker->hooks->binary(checker, TOKEN_LEFT_BRACKET, array, index, position)
          : NULL;
  if (added)
    return added;
  if (!is_pointer(array->type) && !is_pointer(index->type))
    return reject(checker, position, "cannot subscript %T, which is no array or pointer",
                  array->type);
  if (!is_integer(array->type) && !is_integer(index->type))
    return reject(checker, index->position, "a subscript must be an integer, not %T", index->type);
  const Type *pointer = is_pointer(array->type) ? array->type : index->type;
  if (pointer->base->kind == TYPE_FUNCTION)
    return reject(checker, position, "cannot subscript a pointer to a function");
  return check_dereference(checker, check_binary(checker, TOKEN_PLUS, array, index, position),
                           position);
}

static Expression *select_member(Checker *checker, Expression *record, Name *name,
                                 Position position) {
  const Member *member = find_member(record->type, name);
  if (!member) {
    report_missing_member(checker, record->type, name, position);
    return wrong_expression(checker, position);
  }
  check_availability(checker, member->name, member->use_attributes, position);
  int inherited = record->type->qualifiers & (QUALIFIER_CONST | QUALIFIER_VOLATILE);
  Type *type = add_qualifiers(&checker->types, member->type, inherited);
  Expression *selection = new_place(checker, EXPRESSION_MEMBER, type, record, position);
  selection->member = member;
  return member->name ? selection : select_member(checker, selection, name, position);
}

Expression *check_member_access(Checker *checker, Expression *record, Name *name, bool is_arrow,
                                Position position) {
  if (is_arrow && is_record(record->type))
    return reject(checker, position, "%T is no pointer; did you mean '.'?", record->type);
  if (is_arrow)
    record = check_dereference(checker, record, position);
  const Type *type = record->type;
  if (is_wrong(record))
    return record;
  if (!is_arrow && is_pointer(type) && is_record(type->base))
    return reject(checker, position, "%T is a pointer; did you mean '->'?", type);
  if (!is_record(type))
    return reject(checker, position, "%T is no struct or union, so it has no member %N", type,
                  name);
  if (!type->is_complete)
    return reject(checker, position, "%T is incomplete, so it has no member %N", type, name);
  return select_member(checker, record, name, position);
}

static bool check_addressable(Checker *checker, const Expression *object) {
  Entity *entity = variable_holding(object);
  if (!entity)
    return true;
  entity->may_be_set = true;
  if (entity->builtin && entity->name->text[0] == '_' && !entity->attributes->assembly_name) {
    error_at(checker, object->position, "%N is built in and can only be called", entity->name);
    return false;
  }
  return true;
}

static bool holds_buffer(const Type *type) {
  enum { SHORTEST_BUFFER = 8 };
  if (type->kind == TYPE_ARRAY)
    return type->size_variable || (type->base->size == 1 && type->size >= SHORTEST_BUFFER) ||
           holds_buffer(type->base);
  for (const Member *member = is_record(type) ? type->tag->members : NULL; member;
       member = member->next)
    if (holds_buffer(member->type))
      return true;
  return false;
}

// For the stack protector.
static void note_addressed_local(Body *body, const Expression *object) {
  while (object->kind == EXPRESSION_MEMBER)
    object = object->left;
  if (object->kind == EXPRESSION_DEREFERENCE || object->kind == EXPRESSION_STRING ||
      (object->kind == EXPRESSION_ENTITY && object->entity->storage != STORAGE_AUTOMATIC))
    return;
  body->has_addressed_local = true;
  body->has_buffer = body->has_buffer || holds_buffer(object->type);
}

Expression *take_address(Checker *checker, Expression *object, Type *pointer) {
  if (checker->context->options.stack_protection && checker->function.entity)
    note_addressed_local(checker->function.entity->body, object);
  if (!check_addressable(checker, object))
    return wrong_expression(checker, object->position);
  return new_unary(checker, EXPRESSION_ADDRESS, pointer, object, object->position);
}

static const Entity *register_variable_in(const Expression *object) {
  const Entity *variable = variable_holding(object);
  return variable && variable->is_register ? variable : NULL;
}

Expression *check_address_of(Checker *checker, Expression *object, Position position) {
  if (is_wrong(object))
    return object;
  if (!is_lvalue(object))
    return reject(checker, position, "cannot take the address of a value that is no lvalue");
  if (bit_field_of(object))
    return reject(checker, position, "cannot take the address of bit-field %N",
                  object->member->name);
  if (register_variable_in(object))
    return reject(checker, position, "cannot take the address of register variable %N",
                  register_variable_in(object)->name);
  if (object->kind == EXPRESSION_ENTITY && object->type->kind == TYPE_VOID &&
      !object->type->qualifiers)
    warning_at(checker, WARNING_PEDANTIC, position,
               "this takes the address of an object of type 'void'");
  return take_address(checker, object, pointer_to(&checker->types, object->type));
}

Expression *new_compound_literal(Checker *checker, Entity *entity) {
  Expression *literal = new_reference(checker, entity, entity->position);
  if (entity->storage != STORAGE_AUTOMATIC)
    return literal;
  literal->kind = EXPRESSION_COMPOUND_LITERAL;
  for (const InitialValue *item = entity->initializer->values; item; item = item->next)
    if (item->value)
      adopt(checker, literal, item->value);
  return literal;
}

Expression *size_of_type(Checker *checker, const Type *type, Position position) {
  const Entity *function = checker->function.entity;
  if (type->size_variable && function && function->function &&
      type->size_variable->function != function)
    return reject(checker, position, "a nested function cannot name the outer type %T", type);
  if (type->size_variable)
    return as_rvalue(checker, new_reference(checker, type->size_variable, position));
  return new_integer(checker, TYPE_UNSIGNED_LONG, type->size, position);
}

// As in GNU C, `void` and functions count as one byte.
static bool check_measurable(Checker *checker, const char *question, const Type *type,
                             const Expression *operand, Position position) {
  if (operand && bit_field_of(operand))
    error_at(checker, position, "cannot take the %s of a bit-field", question);
  else if (!type->is_complete && type->kind != TYPE_VOID && type->kind != TYPE_FUNCTION)
    error_at(checker, position, "cannot take the %s of incomplete type %T", question, type);
  else
    return !is_error_type(type);
  return false;
}

Expression *check_sizeof(Checker *checker, Type *type, Expression *operand, Position position) {
  if (!check_measurable(checker, "size", type, operand, position))
    return wrong_expression(checker, position);
  if (operand)
    warn_about_sizeof(checker, operand);
  bool is_evaluated = operand && type->size_variable;
  return sequence(checker, is_evaluated ? value_of(checker, operand) : NULL,
                  size_of_type(checker, type, position));
}

Expression *check_alignof(Checker *checker, Type *type, const Expression *operand,
                          Position position) {
  bool is_open_array = operand && type->kind == TYPE_ARRAY;
  if (!check_measurable(checker, "alignment", is_open_array ? type->base : type, operand, position))
    return wrong_expression(checker, position);
  int32_t alignment = type->alignment;
  if (operand && operand->kind == EXPRESSION_MEMBER)
    alignment = operand->member->alignment;
  else if (operand && operand->kind == EXPRESSION_ENTITY && operand->entity->attributes->alignment)
    alignment = operand->entity->attributes->alignment;
  return new_integer(checker, TYPE_UNSIGNED_LONG, alignment, position);
}
