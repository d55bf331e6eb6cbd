// Reading the values of a function that is being changed.
//
// An instruction that has been replaced leaves its block and becomes an OP_COPY that points at its
// replacement. An analysis reads operands through `input_of`, and so can be asked during a pass.
#pragma once

#include "analysis/graph.h"
#include "analysis/instructions.h"

typedef ARRAY(Value) ValueList;

static inline Value resolve(const Function *function, Value value) {
  while (opcode_of(function, value) == OP_COPY)
    value = operand_of(function, value, 0);
  return value;
}

// An operand, or what has replaced it.
static inline Value input_of(const Function *function, Value value, int index) {
  return resolve(function, operand_of(function, value, index));
}

static inline void set_operand(Function *function, Value value, int index, Value operand) {
  definition_of(function, value)->operands[index] = operand;
}

static inline bool is_constant(const Function *function, Value value) {
  return opcode_of(function, value) == OP_CONSTANT;
}

static inline int64_t immediate_of(const Function *function, Value value) {
  return definition_of(function, value)->immediate;
}

static inline bool is_constant_equal(const Function *function, Value value, int64_t bits) {
  return is_constant(function, value) && immediate_of(function, value) == bits;
}

static inline bool has_flag(const Function *function, Value value, InstructionFlag flag) {
  return definition_of(function, value)->flags & flag;
}

static inline Value last_of(const Function *function, BlockId block) {
  return block_at(function, block)->last;
}

static inline bool is_lifetime(Opcode opcode) {
  return opcode == OP_LIFETIME_START || opcode == OP_LIFETIME_END;
}

// The slot whose lifetime an instruction starts or ends.
static inline SlotId slot_marked_by(const Function *function, Value lifetime) {
  return definition_of(function, input_of(function, lifetime, 0))->slot;
}

// What a phi takes along an edge into its block.
static inline Value phi_input(const Function *function, Value phi, Edge edge) {
  return input_of(function, phi, arrival_of(function, edge));
}
