#include "analysis/cost.h"

#include "analysis/instructions.h"

int instruction_cost(const Instruction *instruction) {
  switch (instruction->opcode) {
  case OP_PARAMETER:
  case OP_PHI:
  case OP_TRUNCATE:
  case OP_SECOND_RESULT ... OP_FOURTH_RESULT:
  case OP_LIFETIME_START:
  case OP_LIFETIME_END:
  case OP_JUMP:
  case OP_RETURN:
  case OP_UNREACHABLE: return 0;
  case OP_CALL: return 1 + instruction->operand_count;
  case OP_SWITCH: return 2 + (int)MINIMUM(instruction->immediate, INT16_MAX);
  case OP_DIVIDE ... OP_REMAINDER_UNSIGNED:
  case OP_COPY_MEMORY:
  case OP_CLEAR_MEMORY: return 3;
  default: return 1;
  }
}

int block_cost(const Function *function, BlockId block) {
  int cost = 0;
  FOR_EACH_INSTRUCTION (value, function, block)
    cost += instruction_cost(definition_of(function, value));
  return cost;
}

int loop_cost(const Function *function, const Loop *loop) {
  int cost = 0;
  for (int i = 0; i < loop->block_count; i++)
    cost += block_cost(function, loop->blocks[i]);
  return cost;
}

bool has_calls(const Function *function, const Loop *loop) {
  for (int i = 0; i < loop->block_count; i++)
    FOR_EACH_INSTRUCTION (value, function, loop->blocks[i])
      if (opcode_of(function, value) == OP_CALL)
        return true;
  return false;
}
