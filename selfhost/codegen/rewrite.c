// Helpers that add instructions. See rewrite.h.
#include "codegen/rewrite.h"

#include "analysis/fold.h"
#include "analysis/graph.h"
#include "analysis/instructions.h"

static bool is_constant(const Function *function, Value value) {
  return opcode_of(function, value) == OP_CONSTANT;
}

static int64_t number_of(const Function *function, Value value) {
  return definition_of(function, value)->immediate;
}

Value new_operation(Function *function, Opcode opcode, IrType type, Value left, Value right) {
  Value value = add_instruction(function, opcode, type, right ? 2 : 1);
  Instruction *instruction = definition_of(function, value);
  instruction->operands[0] = left;
  instruction->operands[instruction->operand_count - 1] = right ? right : left;
  return value;
}

Value append_or_fold(Function *function, BlockId block, Value value) {
  const Instruction *instruction = definition_of(function, value);
  int64_t result;
  if (fold_constant_operands(function, instruction, &result))
    return add_constant(function, instruction->type, result);
  if (instruction->opcode == OP_ADD && !is_floating_type(instruction->type))
    for (int i = 0; i < 2; i++)
      if (is_constant(function, instruction->operands[i]) &&
          !number_of(function, instruction->operands[i]))
        return instruction->operands[!i];
  append_instruction(function, block, value);
  return value;
}

Value append_comparison(Function *function, BlockId block, Condition condition, Value left,
                        Value right) {
  Value test = new_operation(function, OP_COMPARE, IR_I32, left, right);
  definition_of(function, test)->condition = condition;
  return append_or_fold(function, block, test);
}

Value insert_with_constant(Function *function, Value place, Opcode opcode, Value left,
                           int64_t right) {
  Value number = add_constant(function, type_of(function, left), right);
  Value value = new_operation(function, opcode, type_of(function, left), left, number);
  insert_before(function, place, value);
  return value;
}
