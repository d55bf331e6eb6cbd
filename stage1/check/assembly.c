#include "check/assembly.h"

#include "check/access.h"
#include "check/assignment.h"
#include "check/constant.h"
#include "check/conversion.h"
#include "check/suspicion.h"

#include <string.h>

static const char register_letters[] = "rqQRlAabcdSDxvgXp0123456789[@";
static const char memory_letters[] = "moVgXtu0123456789";
static const char constant_letters[] = "inIJKLMNOeZsgX";

static bool allows(const AssemblyOperand *operand, const char *letters) {
  for (const char *next = operand->constraint; *next; next++)
    if (strchr(letters, *next))
      return true;
  return false;
}

// If something else is allowed too, a constant is used only where any instruction can take it.
static Expression *as_constant(Checker *checker, const AssemblyOperand *operand,
                               Expression *value) {
  if (!allows(operand, constant_letters))
    return NULL;
  Expression *constant = constant_value(checker, value_of(checker, value), READ_CONST);
  if (!constant || constant->kind == EXPRESSION_REAL)
    return NULL;
  if (!allows(operand, register_letters) && !allows(operand, memory_letters))
    return constant;
  bool is_small =
      is_number(constant) && fits_type(constant->integer, basic_type(checker, TYPE_INT));
  return is_small && allows(operand, "ingXe") ? constant : NULL;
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

// The operands of the x87 stack travel by address, and so does an input that is tied to one.
static bool matches_x87(const InlineAssembly *code, const AssemblyOperand *operand) {
  int index = operand->constraint[0] - '0';
  return index >= 0 && index < MINIMUM(code->output_count, 10) &&
         code->operands.items[index].kind == OPERAND_IN_MEMORY;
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
  if (allows(operand, register_letters) && fits_register(value->type) &&
      !(is_output && is_aggregate(value->type)) && !matches_x87(code, operand)) {
    operand->kind = OPERAND_IN_REGISTER;
    value = is_output ? value : value_of(checker, value);
    operand->size = (int)value->type->size;
    return value;
  }
  operand->kind = OPERAND_IN_MEMORY;
  if (allows(operand, memory_letters) && (!is_output || is_lvalue(value)))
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
