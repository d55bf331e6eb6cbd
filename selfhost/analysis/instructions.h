// Walking and editing the instructions of a function.
//
// Adding an instruction may move the others, so an Instruction pointer does not outlive a call that
// adds one.
#pragma once

#include "ir/ir.h"

// Visits the blocks of `order`.
#define FOR_EACH_BLOCK(block, function) \
  for (BlockId block, block##_index = 0; block##_index < (function)->order.count && \
                                         (block = (function)->order.items[block##_index], true); \
       block##_index++)

// In these three the body may remove or move the instruction that it is given, but no later one.
// Instructions that it puts next to that one are not visited.
#define FOR_EACH_INSTRUCTION(value, function, block) \
  for (Value value = block_at(function, block)->first, value##_next; \
       value && (value##_next = definition_of(function, value)->next, true); value = value##_next)

#define FOR_EACH_INSTRUCTION_BACKWARD(value, function, block) \
  for (Value value = block_at(function, block)->last, value##_next; \
       value && (value##_next = definition_of(function, value)->previous, true); \
       value = value##_next)

#define FOR_EACH_PHI(value, function, block) \
  for (Value value = block_at(function, block)->first, value##_next; \
       opcode_of(function, value) == OP_PHI && \
       (value##_next = definition_of(function, value)->next, true); \
       value = value##_next)

// Points `operand` at each operand of an Instruction in turn.
#define FOR_EACH_OPERAND(operand, instruction) \
  for (Value *operand = (instruction)->operands, \
             *operand##_end = operand ? operand + (instruction)->operand_count : operand; \
       operand != operand##_end; operand++)

static inline Opcode opcode_of(const Function *function, Value value) {
  return (Opcode)definition_of(function, value)->opcode;
}

static inline Value operand_of(const Function *function, Value value, int index) {
  return definition_of(function, value)->operands[index];
}

// NO_BLOCK for a literal.
static inline BlockId block_of(const Function *function, Value value) {
  return definition_of(function, value)->block;
}

static inline Instruction *terminator_of(const Function *function, BlockId block) {
  return definition_of(function, block_at(function, block)->last);
}

static inline bool has_effect(const Instruction *instruction) {
  return has_property(instruction->opcode, PROPERTY_HAS_EFFECT) ||
         (instruction->flags & FLAG_VOLATILE);
}

// Whether the result depends on the operands alone. A division is pure, but may trap.
static inline bool is_pure(Opcode opcode) {
  return !has_property(opcode, PROPERTY_READS_MEMORY | PROPERTY_HAS_EFFECT | PROPERTY_PINNED);
}

// The function that a call names, or null for a call through a pointer.
Symbol *direct_callee(const Function *function, const Instruction *call);

// Whether an instruction calls setjmp or its like.
bool may_return_twice(const Function *function, const Instruction *instruction);

// The first instruction that is neither a phi nor a parameter.
Value first_in_body(const Function *function, BlockId block);

// These three take an instruction that is in no block.
void insert_before(Function *function, Value place, Value value);
void insert_after(Function *function, Value place, Value value);
void prepend_instruction(Function *function, BlockId block, Value value);

// Takes an instruction out of its block, to be put elsewhere.
void detach_instruction(Function *function, Value value);

// Takes an instruction out of its block and makes it OP_NOTHING.
void remove_instruction(Function *function, Value value);

// Adds an instruction, in no block, that equals `original` and has operands of its own.
Value clone_instruction(Function *function, Value original);

// Adds a phi to a block, with an operand NO_VALUE for each predecessor.
Value add_phi(Function *function, BlockId block, IrType type);

// Sets every `use_count`, counting the uses in the blocks of `order`.
void count_uses(Function *function);
