// The instructions of a block are a doubly linked list, threaded through the function's array.
#include "analysis/instructions.h"

#include "analysis/graph.h"

Symbol *direct_callee(const Function *function, const Instruction *call) {
  const Instruction *callee = definition_of(function, call->operands[0]);
  return callee->opcode == OP_SYMBOL && callee->immediate == 0 ? callee->symbol : nullptr;
}

bool may_return_twice(const Function *function, const Instruction *instruction) {
  const Symbol *callee =
      instruction->opcode == OP_CALL ? direct_callee(function, instruction) : nullptr;
  return callee && callee->traits & TRAIT_RETURNS_TWICE;
}

Value first_in_body(const Function *function, BlockId block) {
  Value value = block_at(function, block)->first;
  while (opcode_of(function, value) == OP_PHI || opcode_of(function, value) == OP_PARAMETER)
    value = definition_of(function, value)->next;
  return value;
}

// Makes two instructions neighbours. NO_VALUE stands for an end of the block.
static void join(Function *function, BlockId block, Value earlier, Value later) {
  if (earlier)
    definition_of(function, earlier)->next = later;
  else
    block_at(function, block)->first = later;
  if (later)
    definition_of(function, later)->previous = earlier;
  else
    block_at(function, block)->last = earlier;
}

static void insert_between(Function *function, BlockId block, Value earlier, Value value,
                           Value later) {
  definition_of(function, value)->block = block;
  join(function, block, earlier, value);
  join(function, block, value, later);
}

void insert_before(Function *function, Value place, Value value) {
  const Instruction *later = definition_of(function, place);
  insert_between(function, later->block, later->previous, value, place);
}

void insert_after(Function *function, Value place, Value value) {
  const Instruction *earlier = definition_of(function, place);
  insert_between(function, earlier->block, place, value, earlier->next);
}

void prepend_instruction(Function *function, BlockId block, Value value) {
  insert_between(function, block, NO_VALUE, value, block_at(function, block)->first);
}

void detach_instruction(Function *function, Value value) {
  Instruction *instruction = definition_of(function, value);
  join(function, instruction->block, instruction->previous, instruction->next);
  instruction->block = NO_BLOCK;
}

void remove_instruction(Function *function, Value value) {
  detach_instruction(function, value);
  definition_of(function, value)->opcode = OP_NOTHING;
  definition_of(function, value)->operand_count = 0;
}

Value clone_instruction(Function *function, Value original) {
  Instruction clone = *definition_of(function, original);
  clone.block = NO_BLOCK;
  clone.operands =
      arena_copy(&function->arena, clone.operands, sizeof(Value) * clone.operand_count);
  if (clone.opcode == OP_PHI)
    clone.immediate = 0; // No spare room for operands.
  if (clone.opcode == OP_SWITCH)
    clone.cases = arena_copy(&function->arena, clone.cases, sizeof(SwitchCase) * clone.immediate);
  PUSH(function->instructions, clone);
  return function->instructions.count - 1;
}

Value add_phi(Function *function, BlockId block, IrType type) {
  Value phi = add_instruction(function, OP_PHI, type, predecessor_count(function, block));
  prepend_instruction(function, block, phi);
  return phi;
}

void count_uses(Function *function) {
  for (Value value = 0; value < function->instructions.count; value++)
    definition_of(function, value)->use_count = 0;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      FOR_EACH_OPERAND (operand, definition_of(function, value))
        definition_of(function, *operand)->use_count++;
}
