// The operands of an instruction, as they are written.
#pragma once

#include "arch/x86_64/assemble/spelling.h"
#include "assemble/state.h"

typedef enum {
  WRITTEN_INTEGER_REGISTER,
  WRITTEN_FLOAT_REGISTER,
  WRITTEN_STACK_REGISTER, // Of the x87 unit; `reg` is its number.
  WRITTEN_IMMEDIATE,
  WRITTEN_MEMORY,
} WrittenKind;

typedef struct {
  WrittenKind kind;
  Register reg; // Or the base.
  int size;     // Of a register, or of the registers in an address.
  Register index;
  int scale;
  Quantity quantity;
  uint8_t segment_prefix;
  bool is_indirect; // It has a `*`.
} WrittenOperand;

WrittenOperand parse_operand(Assembler *assembler);

// The byte that selects a segment, or zero.
uint8_t segment_prefix(const Name *name);

// Whether it is an expression alone, which for a jump is its target.
static inline bool is_bare(const WrittenOperand *operand) {
  return operand->kind == WRITTEN_MEMORY && !operand->size && !operand->is_indirect &&
         !operand->segment_prefix;
}
