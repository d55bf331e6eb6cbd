#include "lower/soft_float.h"

#include "check/library.h"
#include "lower/convention.h"

// `letters` are as for type_from_letters. `right` is NO_VALUE if there is one operand.
static Value call_soft_routine(Lowerer *lowerer, const char *name, const char *letters, Value left,
                               Value right) {
  Builder *builder = &lowerer->builder;
  Entity *function = declare_support_function(lowerer->checker, name, letters);
  const Type *result = function->type->base;
  Prototype *prototype = function->type->prototype;
  int count = prototype->parameter_count;
  Value operands[] = {build_symbol(builder, symbol_for(lowerer, function)), left, right};
  for (int i = 1; i <= count; i++)
    if (prototype->parameters[i - 1].type->kind == TYPE_LONG_DOUBLE)
      operands[i] = build_load(builder, IR_VECTOR, ACCESS_VECTOR, memory_at(operands[i], 0));
  const Signature *signature = signature_for(lowerer, result, prototype, NULL, count);
  Value parts[MOST_PARTS] = {
      build_instruction(builder, OP_CALL, (IrType)signature->results[0], operands, 1 + count)};
  built(builder, parts[0])->signature = signature;
  Passing passing = passing_of(lowerer, result);
  return join_parts(lowerer, parts, result, &passing).value;
}

Value soft_arithmetic(Lowerer *lowerer, Opcode opcode, Value left, Value right) {
  static const char *const names[] = {"__addtf3", "__subtf3", "__multf3", "__divtf3"};
  return call_soft_routine(lowerer, names[opcode - OP_ADD], "DDD", left, right);
}

// Each routine gives an `int` that stands to zero as its operands stand to each other.
Value soft_compare(Lowerer *lowerer, Condition condition, Value left, Value right) {
  static const char *const names[] = {
      [CONDITION_EQUAL] = "__eqtf2",   [CONDITION_NOT_EQUAL] = "__netf2",
      [CONDITION_LESS] = "__lttf2",    [CONDITION_GREATER_EQUAL] = "__getf2",
      [CONDITION_GREATER] = "__gttf2", [CONDITION_LESS_EQUAL] = "__letf2"};
  Builder *builder = &lowerer->builder;
  Value order = call_soft_routine(lowerer, names[condition], "iDD", left, right);
  return build_compare(builder, condition, order, build_constant(builder, IR_I32, 0));
}

Value soft_convert_to(Lowerer *lowerer, Value value, const Type *from) {
  if (from->kind == TYPE_FLOAT)
    return call_soft_routine(lowerer, "__extendsftf2", "Df", value, NO_VALUE);
  if (from->kind == TYPE_DOUBLE)
    return call_soft_routine(lowerer, "__extenddftf2", "Dd", value, NO_VALUE);
  return call_soft_routine(lowerer, from->is_unsigned ? "__floatunditf" : "__floatditf", "Dl",
                           value, NO_VALUE);
}

Value soft_convert_from(Lowerer *lowerer, Value address, const Type *to) {
  if (to->kind == TYPE_FLOAT)
    return call_soft_routine(lowerer, "__trunctfsf2", "fD", address, NO_VALUE);
  if (to->kind == TYPE_DOUBLE)
    return call_soft_routine(lowerer, "__trunctfdf2", "dD", address, NO_VALUE);
  return call_soft_routine(lowerer, to->is_unsigned ? "__fixunstfdi" : "__fixtfdi", "lD", address,
                           NO_VALUE);
}
