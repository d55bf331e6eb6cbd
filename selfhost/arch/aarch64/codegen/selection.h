// What the files of AArch64's instruction selection and encoding share. See codegen/selector.h.
#pragma once

#include "arch/aarch64/frame.h"
#include "codegen/selector.h"

// Every instruction has the same few register fields, so selection settles most of an encoding.
enum {
  // `address.word`, with `result` as Rd, `left` as Rn, `right` as Rm and `base` as Ra. A field
  // whose operand is absent stays as it is. Likewise, an M_BRANCH has a JumpKind, with `left` as
  // Rt.
  M_WORD = M_FIRST_OWN,
  M_SEQUENCE,   // result = what the origin does to `left`, and to `right` if it has two operands
  M_COPY_BLOCK, // As many bytes as `right` says, from where `left` points to the address.
};

// In the `mnemonic` of a load or a store: what kind of integer its index is.
enum { INDEX_OF_64_BITS, INDEX_SIGNED, INDEX_UNSIGNED };

// arithmetic.c

// Gives an M_WORD its operand, or XZR if that is the integer zero.
void set_source(Selector *selector, MachineInstruction *instruction, int side, Value value);

// Each makes an M_WORD; the second has the origin as its result, and adds nothing yet.
MachineInstruction *start_word(Selector *selector, uint32_t word);
MachineInstruction *start_result_word(Selector *selector, uint32_t word);

// Sets the operands of ADD, SUB or a logical instruction, and adds it. It absorbs a shift of its
// right operand, and if it `extends`, an extension.
void add_with_operands(Selector *selector, MachineInstruction *instruction, Value left, Value right,
                       bool extends);

// Whether add_with_operands would absorb any of the value.
bool is_shifted_operand(const Selector *selector, Value value, bool extends);

bool is_integer_constant(const Selector *selector, Value value, int64_t *number);

// Whether the value is an extension that takes an instruction, and that its user may absorb.
bool can_absorb_extension(const Selector *selector, Value value);

void select_arithmetic(Selector *selector, const Instruction *origin);

// conditions.c

void select_condition_value(Selector *selector);
void select_conditional(Selector *selector, const Instruction *origin);
void select_branch(Selector *selector, Value test);

// select.c

void aarch64_select(Selector *selector, const Instruction *origin);
void aarch64_pass_on_stack(Selector *selector, Value argument, const Piece *piece);

// encode.c

void aarch64_encode(CodeWriter *writer, const MachineInstruction *instruction);
void aarch64_encode_branch(CodeWriter *writer, const MachineInstruction *branch, int successor,
                           CodeLabel target);
