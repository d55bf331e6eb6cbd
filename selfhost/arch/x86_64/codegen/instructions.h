// The machine instructions that only x86-64 has, and the registers that its encoder keeps.
#pragma once

#include "arch/x86_64/frame.h"
#include "arch/x86_64/sequences.h"
#include "codegen/machine.h"

// `size` is the bytes of `left` that count, for M_COMPARE and M_MODIFY.
enum {
  M_BINARY = M_FIRST_OWN, // result = left `mnemonic` right
  M_UNARY,                // result = what the origin does to right
  M_SCALE,                // result = left * the constant right
  M_MODIFY,               // left = left `mnemonic` right, in memory
  M_WIDE,                 // The origin, which divides or multiplies in RDX:RAX.
  M_COMPARE,     // Sets the flags. Only moves stand between it and the instructions that read them.
  M_SET,         // result = whether the comparison held
  M_CHOOSE,      // result = right if the comparison held, or else left
  M_COPY_STRING, // As many bytes as `left` says, from where `right` points to the address.
};

enum { CARRIER_REGISTER = XMM15, CYCLE_REGISTER = XMM14 };

// encode.c, for the Isa table.
void encode_instruction(CodeWriter *writer, const MachineInstruction *instruction);
void encode_branch(CodeWriter *writer, const MachineInstruction *branch, int successor,
                   CodeLabel target);
