// The processor's registers, and the part that each plays in the System V calling convention.
#pragma once

#include "ir/ir.h"

// The low four bits are the processor's own number for the register.
// clang-format off
typedef enum {
  RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15,
  XMM0, XMM1, XMM2, XMM3, XMM4, XMM5, XMM6, XMM7,
  XMM8, XMM9, XMM10, XMM11, XMM12, XMM13, XMM14, XMM15,
  REGISTER_COUNT,
  NO_REGISTER = REGISTER_COUNT,
  RIP, // This and the rest appear only in assembly text.
  AH = REGISTER_COUNT + 4, CH, DH, BH,
} Register;
// clang-format on

enum { INTEGER_ARGUMENT_REGISTERS = 6, FLOAT_ARGUMENT_REGISTERS = 8 };

typedef uint32_t RegisterSet;

#define REGISTER_BIT(reg) ((RegisterSet)1 << (reg))
#define INTEGER_REGISTERS ((RegisterSet)0xffff)
#define FLOAT_REGISTERS (INTEGER_REGISTERS << XMM0)
#define CALLEE_SAVED_REGISTERS \
  (REGISTER_BIT(RBX) | REGISTER_BIT(RBP) | REGISTER_BIT(R12) | REGISTER_BIT(R13) | \
   REGISTER_BIT(R14) | REGISTER_BIT(R15))
#define CALLER_SAVED_REGISTERS (~(CALLEE_SAVED_REGISTERS | REGISTER_BIT(RSP)))

enum {
  WORD_SIZE = 8,
  VECTOR_SIZE = 16,
  STACK_ALIGNMENT = 16, // Of the stack pointer at a call.
  DWARF_RETURN_ADDRESS = 16,
};

static inline bool is_float_register(Register reg) {
  return (reg & XMM0) != 0;
}

static inline bool has_register(RegisterSet set, Register reg) {
  return (set >> reg & 1) != 0;
}

// The bytes that a value of this type fills.
static inline int width_of(IrType type) {
  return type == IR_I32 || type == IR_F32 ? 4 : 8;
}

// The lowest register of a set that is not empty.
Register first_register(RegisterSet set);
int count_registers(RegisterSet set);

// Where a piece that is not ON_STACK is passed. The caller of a variadic function also puts the
// number of floating registers that it used in RAX.
Register argument_register(const Piece *piece);
Register integer_argument_register(int index);

Register result_register(const Signature *signature, int index);

// The register's number in unwind tables and debug information.
int dwarf_register_number(Register reg);
