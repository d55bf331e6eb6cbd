// The processor's registers, and the part that each plays in the System V calling convention.
#pragma once

#include "emit/registers.h"

// The low four bits are the processor's own number for the register.
// clang-format off
enum {
  RAX, RCX, RDX, RBX, RSP, RBP, RSI, RDI, R8, R9, R10, R11, R12, R13, R14, R15,
  XMM0, XMM1, XMM2, XMM3, XMM4, XMM5, XMM6, XMM7,
  XMM8, XMM9, XMM10, XMM11, XMM12, XMM13, XMM14, XMM15,
  RIP = NO_REGISTER + 1, // This and the rest appear only in assembly text.
  AH = NO_REGISTER + 4, CH, DH, BH,
};
// clang-format on

enum { INTEGER_ARGUMENT_REGISTERS = 6, FLOAT_ARGUMENT_REGISTERS = 8 };

#define INTEGER_REGISTERS ((RegisterSet)0xffff)
#define FLOAT_REGISTERS (INTEGER_REGISTERS << XMM0)
#define CALLEE_SAVED_REGISTERS \
  (REGISTER_BIT(RBX) | REGISTER_BIT(RBP) | REGISTER_BIT(R12) | REGISTER_BIT(R13) | \
   REGISTER_BIT(R14) | REGISTER_BIT(R15))
#define CALLER_SAVED_REGISTERS \
  ((INTEGER_REGISTERS | FLOAT_REGISTERS) & ~(CALLEE_SAVED_REGISTERS | REGISTER_BIT(RSP)))

enum { DWARF_RETURN_ADDRESS = 16 };

static inline bool is_float_register(Register reg) {
  return (reg & XMM0) != 0;
}

// Where a piece that is not ON_STACK is passed. The caller of a variadic function also puts the
// number of floating registers that it used in RAX.
Register argument_register(const Piece *piece);
Register integer_argument_register(int index);

Register result_register(const Signature *signature, int index);

// The register's number in unwind tables and debug information.
int dwarf_register_number(Register reg);
