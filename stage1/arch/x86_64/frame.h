// Stack frames: prologues and epilogues with their unwind information, and the parts of the calling
// convention that serve variadic functions. From high addresses to low, a frame holds:
//
//   the arguments on the stack          incoming_argument
//   the return address
//   RBP, if there is a frame pointer    RBP points here
//   the other saved registers
//   `size` bytes for the function       RSP points at the lowest
#pragma once

#include "arch/x86_64/instructions.h"

enum {
  SIZE_NOT_YET_KNOWN = -1, // For the size of a frame that has a frame pointer.

  REGISTER_SAVE_AREA_SIZE =
      INTEGER_ARGUMENT_REGISTERS * WORD_SIZE + FLOAT_ARGUMENT_REGISTERS * VECTOR_SIZE,
};

// The least size of at least `needed` bytes that leaves the stack aligned for calls. Reports an
// error if that is more than LARGEST_FRAME.
int32_t aligned_frame_size(Emitter *emitter, const StackFrame *frame, int64_t needed);

void emit_prologue(Emitter *emitter, const StackFrame *frame);

// Fills in the size of a frame whose prologue was emitted without it.
void settle_frame_size(Emitter *emitter, int32_t size);

// These two undo the prologue and leave. There may be any number of them, anywhere.
void emit_return(Emitter *emitter, const StackFrame *frame);
void emit_tail_call(Emitter *emitter, const StackFrame *frame, Operand target);

// The memory at this `stack_offset` of the function's own signature.
Operand incoming_argument(const StackFrame *frame, int32_t stack_offset);

// Stores the argument registers that the named parameters leave, in REGISTER_SAVE_AREA_SIZE bytes
// aligned to 16. Comes directly after the prologue, and changes only the flags.
void emit_register_save_area(Emitter *emitter, Operand area);

// Fills in the va_list in the memory `list`.
void emit_va_start(Emitter *emitter, const StackFrame *frame, Operand list, Operand area,
                   Register scratch);
