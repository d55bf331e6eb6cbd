// Arithmetic on constants, held as the `immediate` of an OP_CONSTANT holds them.
#pragma once

#include "base/real.h"
#include "ir/ir.h"

static inline int bit_width_of(IrType type) {
  return type == IR_I32 || type == IR_F32 ? 32 : 64;
}

// All of a type's bits, and none above them.
static inline uint64_t mask_of(IrType type) {
  return bit_width_of(type) == 32 ? UINT32_MAX : UINT64_MAX;
}

static inline int64_t wrap_to(IrType type, uint64_t bits) {
  return type == IR_I32 ? (int32_t)bits : (int64_t)bits;
}

static inline int64_t least_of(IrType type) {
  return type == IR_I32 ? INT32_MIN : INT64_MIN;
}

static inline int64_t greatest_of(IrType type) {
  return type == IR_I32 ? INT32_MAX : INT64_MAX;
}

static inline RealFormat format_of(IrType type) {
  return type == IR_F32 ? REAL_FLOAT : REAL_DOUBLE;
}

static inline bool is_power_of_two(uint64_t bits) {
  return bits && !(bits & (bits - 1));
}

// The number of bits up to the highest one that is set.
static inline int bit_length(uint64_t bits) {
  return bits ? 64 - __builtin_clzll(bits) : 0;
}

static inline uint64_t low_bits(int count) {
  return count >= 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

bool compare_integers(Condition condition, int64_t left, int64_t right);

// Computes a pure instruction whose first operand has `operand_type`. Fails on what would trap, on
// what has no defined result, and on NaNs, whose bits are for the processor to choose.
bool fold_instruction(const Instruction *instruction, IrType operand_type, const int64_t *operands,
                      int64_t *result);

// The same, if the instruction is one that can be folded and all its operands are constants.
bool fold_constant_operands(const Function *function, const Instruction *instruction,
                            int64_t *result);

// The index of the successor that a branch or a switch takes on a constant.
int successor_taken(const Instruction *terminator, int64_t value);
