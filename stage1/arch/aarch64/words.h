// Chooses the instruction for an operation of the IR, and encodes the numbers in it. Each function
// returns a word without its registers, or zero if no one instruction does the work.
#pragma once

#include "arch/aarch64/opcodes.h"

// (Rd, Rn, Rm), for OP_ADD to OP_ROTATE_LEFT.
uint32_t binary_word(Opcode opcode, IrType type);

// (Rd, Rn), for the same operations with a constant on the right. Adding takes SP, and not XZR.
uint32_t immediate_word(Opcode opcode, IrType type, int64_t number);

// (Rd, Rn), for OP_NEGATE to OP_REINTERPRET, but for the comparison and OP_SELECT.
uint32_t unary_word(const Instruction *instruction, IrType source_type);

// (Rd, Rn): extends the bits that the access names.
uint32_t extension_word(IrType type, Access access);
A64Extension extension_for(Access access);

// (Rd, Rn), by A64_SBFM or A64_UBFM. The first takes `width` bits from `low` on down to bit zero,
// and the second moves the lowest `width` bits up to `low`.
uint32_t extraction_word(uint32_t move, IrType type, int low, int width);
uint32_t insertion_word(uint32_t move, IrType type, int low, int width);

// (Rd, Rn, Rm), with Rm the same as Rn: rotates to the left.
uint32_t rotation_word(IrType type, int64_t count);

// (Rn): `cmp` or `cmn`, and `tst`.
uint32_t comparison_word(IrType type, int64_t number);
uint32_t test_word(IrType type, int64_t mask);

// (Rd): a floating constant with these bits.
uint32_t float_constant_word(IrType type, int64_t bits);

// What holds after a comparison of two values of this type if the condition does.
A64Condition condition_for(Condition condition, IrType type);

// (Rd): 1 if the condition holds, and 0 if not.
uint32_t set_word(A64Condition condition);
