// What the files of instruction selection for x86-64 share. See codegen/selector.h.
#pragma once

#include "arch/x86_64/codegen/instructions.h"
#include "codegen/selector.h"

// select.c

void select_instruction(Selector *selector, const Instruction *origin);

// products.c

// Multiplies by `lea` and a shift where those are enough. An addressing mode may then do the shift.
void split_products(Function *function);

// operands.c

MachineOperand in_register_or_immediate(Selector *selector, Value value);
MachineOperand in_register_slot_or_immediate(Selector *selector, Value value);

// These two may fold a load of the value's own size into the instruction.
MachineOperand in_register_or_memory(Selector *selector, MachineInstruction *instruction,
                                     Value value);
MachineOperand any_source(Selector *selector, MachineInstruction *instruction, Value value);
bool can_fold_whole_load(const Selector *selector, Value value);

// address.c

// Sets the instruction's address, and returns the operand that stands for the memory there.
MachineOperand at_address(Selector *selector, MachineInstruction *instruction, Value address,
                          int64_t offset);

// Likewise for the memory that a load or store accesses.
MachineOperand accessed_memory(Selector *selector, MachineInstruction *instruction, Value access);

// Selects the origin as one `lea` if that does the work of several instructions.
bool select_as_address(Selector *selector);

// conditions.c

// Adds what sets the flags for "this integer is not zero".
void select_test(Selector *selector, Value test);

void select_comparison(Selector *selector);
void select_choice(Selector *selector);

// special.c

void pass_on_stack(Selector *selector, Value argument, const Piece *piece);
void select_special(Selector *selector);
void select_long_double(Selector *selector); // Of a comparison, only its loads.
