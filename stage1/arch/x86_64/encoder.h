// The encoder's lower level, for the assembler. Code generators call `emit` and its kin in
// instructions.h. Nothing here checks that the operands suit the instruction, or tells the listing.
#pragma once

#include "arch/x86_64/instructions.h"

enum { REX_BASE = 1, REX_INDEX = 2, REX_REGISTER = 4, REX_WIDE = 8 };

// For every form but FORM_WITH_IMMEDIATE.
void encode(Emitter *emitter, const InstructionEncoding *encoding, int size, Operand destination,
            Operand source);
void encode_with_immediate(Emitter *emitter, const InstructionEncoding *encoding, int size,
                           Register destination, Operand source, Operand number);

// `movabs`, whose last eight bytes are the value.
void encode_long_integer(Emitter *emitter, Register destination, int64_t value);

// The parts of an instruction, for those that begin with a VEX prefix. `any` is its operand that
// may be a register or memory.

// The REX bits that its registers need.
int register_extension_bits(Register reg, Operand any);
void encode_operands(Emitter *emitter, Register reg, Operand any);
void encode_immediate(Emitter *emitter, Operand any, Operand number, int size);

// Stands in place of a register operand in an instruction that has only one.
static inline Register opcode_extension(const InstructionEncoding *encoding) {
  return (Register)(NO_REGISTER + encoding->extension);
}

// Appends `count` bytes of instructions that do nothing.
void append_padding(Buffer *code, size_t count);

// For the Architecture table, with a ConditionCode as the kind.
const JumpForms *jump_forms(JumpKind kind);
void write_jump(uint8_t *jump, JumpKind kind, int size, int64_t distance);
