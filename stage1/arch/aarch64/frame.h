// Stack frames: prologues and epilogues with their unwind information, and the parts of the calling
// convention that serve variadic functions. From high addresses to low, a frame holds:
//
//   the arguments on the stack                      aarch64_incoming_argument
//   X30 and X29, if there is a frame pointer        X29 points at its own old value
//   without one, a word of padding if need be
//   the other saved registers, the highest first    X30 is one, if the function calls
//   `size` bytes for the function                   SP points at the lowest
#pragma once

#include "arch/aarch64/sequences.h"

enum { A64_SAVE_AREA_SIZE = ARGUMENT_REGISTER_COUNT * (WORD_SIZE + VECTOR_SIZE) };

// The least size of at least `needed` bytes that leaves the stack aligned.
int32_t aarch64_frame_size(Emitter *emitter, const StackFrame *frame, int64_t needed);

// In bytes from the stack pointer before the call.
int32_t aarch64_saved_register_offset(const StackFrame *frame, Register reg);
Operand aarch64_incoming_argument(const StackFrame *frame, int32_t stack_offset);

void aarch64_prologue(Emitter *emitter, const StackFrame *frame);

// Undoes the prologue, and leaves by a return or a jump: to the symbol, or else by the word.
void aarch64_leave(Emitter *emitter, const StackFrame *frame, const Symbol *callee, uint32_t word);

// Stores the argument registers that the named parameters leave, in A64_SAVE_AREA_SIZE bytes.
void aarch64_save_arguments(Emitter *emitter, Operand area);

// Fills in the va_list that `list` points at.
void aarch64_va_start(Emitter *emitter, const StackFrame *frame, Register list, Operand area);
