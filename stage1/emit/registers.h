// Registers, as every processor has them: numbers below 64, whose meaning only arch/ knows, and
// sets of those.
#pragma once

#include "ir/ir.h"

typedef uint32_t Register;
enum { MOST_REGISTERS = 64, NO_REGISTER = MOST_REGISTERS };

typedef uint64_t RegisterSet;

#define REGISTER_BIT(reg) ((RegisterSet)1 << (reg))

// The same on every target.
enum {
  WORD_SIZE = 8,
  VECTOR_SIZE = 16,
  STACK_ALIGNMENT = 16, // Of the stack pointer at a call.
};

static inline bool has_register(RegisterSet set, Register reg) {
  return (set >> reg & 1) != 0;
}

// The empty set for NO_REGISTER.
static inline RegisterSet set_of_register(Register reg) {
  return (RegisterSet)(reg < NO_REGISTER) << reg % MOST_REGISTERS;
}

// The bytes that a value of this type fills.
static inline int width_of(IrType type) {
  return type == IR_I32 || type == IR_F32 ? 4 : 8;
}

// The lowest register of a set that is not empty.
Register first_register(RegisterSet set);
int count_registers(RegisterSet set);
