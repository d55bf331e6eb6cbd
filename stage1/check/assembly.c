#include "check/assembly.h"

#include "check/access.h"
#include "check/assignment.h"
#include "check/constant.h"
#include "check/conversion.h"
#include "check/lint.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

// A `[name]` counts as its bracket alone.
static bool allows(const AssemblyOperand *operand, const char *letters) {
  for (const char *next = operand->constraint; *next; next += *next == '[' ? strcspn(next, "]") : 1)
    if (strchr(letters, *next))
      return true;
  return false;
}

static const ConstraintLetters *own_letters(const Checker *checker) {
  return &checker->context->target->constraint_letters;
}

static bool allows_register(const Checker *checker, const AssemblyOperand *operand) {
  return allows(operand, "rgXp0123456789[@") || allows(operand, own_letters(checker)->registers);
}

static bool allows_memory(const Checker *checker, const AssemblyOperand *operand) {
  return allows(operand, "moVgX0123456789[") || allows(operand, own_letters(checker)->by_address);
}

static bool allows_any_int(const Checker *checker, const AssemblyOperand *operand) {
  return allows(operand, "ingX") || allows(operand, own_letters(checker)->any_int);
}

// If something else is allowed too, a constant is used only where any instruction can take it.
static Expression *as_constant(Checker *checker, const AssemblyOperand *operand,
                               Expression *value) {
  if (!allows_any_int(checker, operand) && !allows(operand, "s") &&
      !allows(operand, own_letters(checker)->constants))
    return NULL;
  Expression *constant = constant_value(checker, value_of(checker, value), READ_CONST);
  if (!constant || constant->kind == EXPRESSION_REAL)
    return NULL;
  if (!allows_register(checker, operand) && !allows_memory(checker, operand))
    return constant;
  bool is_small =
      is_number(constant) && fits_type(constant->integer, basic_type(checker, TYPE_INT));
  return is_small && allows_any_int(checker, operand) ? constant : NULL;
}

static bool fits_register(const Type *type) {
  return !is_aggregate(type) ? type->size <= 8 : type->kind == TYPE_ARRAY;
}

// A value that has no place in memory is given one.
static Expression *address_for(Checker *checker, Expression *value) {
  Expression *prelude = NULL;
  if (!is_lvalue(value)) {
    Entity *copy = new_entity(checker, NULL, value->type, STORAGE_AUTOMATIC, value->position);
    Expression *place = new_reference(checker, copy, value->position);
    prelude = new_assignment(checker, place, value);
    value = place;
  }
  if (bit_field_of(value))
    return reject(checker, value->position, "a bit-field cannot be a memory operand");
  return sequence(checker, prelude, take_address(checker, value, checker->types.void_pointer));
}

static bool refers_to(const char *constraint, const InlineAssembly *code, int output) {
  const Name *name = code->operands.items[output].name;
  if (*constraint == '[')
    return name && strcspn(constraint + 1, "]") == name->length &&
           !memcmp(constraint + 1, name->text, name->length);
  return *constraint >= '0' && *constraint <= '9' && strtol(constraint, NULL, 10) == output;
}

// An input travels by address if the output that it is tied to does.
static bool is_tied_by_address(const InlineAssembly *code, const AssemblyOperand *operand) {
  for (int i = 0; i < code->output_count; i++)
    if (refers_to(operand->constraint, code, i))
      return code->operands.items[i].kind == OPERAND_IN_MEMORY;
  return false;
}

static Expression *classify(Checker *checker, const InlineAssembly *code, AssemblyOperand *operand,
                            Expression *value, bool is_output) {
  Expression *constant = is_output ? NULL : as_constant(checker, operand, value);
  if (constant) {
    operand->kind = OPERAND_CONSTANT;
    return constant;
  }
  if (is_output && !is_aggregate(value->type) && !check_modifiable(checker, value, value->position))
    return wrong_expression(checker, value->position);
  if (allows_register(checker, operand) && fits_register(value->type) &&
      !(is_output && is_aggregate(value->type)) && !is_tied_by_address(code, operand)) {
    operand->kind = OPERAND_IN_REGISTER;
    value = is_output ? value : value_of(checker, value);
    operand->size = (int)value->type->size;
    return value;
  }
  operand->kind = OPERAND_IN_MEMORY;
  if (allows_memory(checker, operand) && (!is_output || is_lvalue(value)))
    return address_for(checker, value);
  return reject(checker, value->position, "the constraint \"%s\" is not supported for this %T",
                operand->constraint, value->type);
}

void add_assembly_operand(Checker *checker, AssemblyStatement *statement, AssemblyOperand operand,
                          Expression *value, bool is_output) {
  if (is_output != allows(&operand, "=+"))
    error_at(checker, operand.position, "the constraint of an %s '=' or '+'",
             is_output ? "output needs" : "input cannot have");
  for (int i = 0; operand.name && i < statement->code->operands.count; i++)
    if (statement->code->operands.items[i].name == operand.name)
      error_at(checker, operand.position, "two operands are named %N", operand.name);
  if (is_output && variable_holding(value))
    variable_holding(value)->may_be_set = true;
  if (value->kind == EXPRESSION_ENTITY && value->entity->is_register)
    operand.register_name = value->entity->attributes->assembly_name;
  operand.size = (int)MINIMUM(value->type->size, INT32_MAX);
  if (!is_wrong(value))
    value = classify(checker, statement->code, &operand, value, is_output);
  ARENA_PUSH(&checker->unit_arena, statement->code->operands, operand);
  ARENA_PUSH(checker->arena, statement->operands, value);
  statement->code->output_count += is_output;
}
