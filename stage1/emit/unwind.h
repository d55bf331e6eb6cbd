// Unwind tables (.eh_frame): rules that say, at each instruction, where the caller's frame and
// registers are. The "frame address" is the stack pointer as it was before the call.
#pragma once

#include "emit/emitter.h"

typedef struct Unwinder Unwinder;

// Numbered as DWARF's call frame instructions. The comments name the fields that they read.
typedef enum {
  UNWIND_SAVED = 0x05,             // reg is at number bytes from the frame address.
  UNWIND_RESTORED = 0x06,          // reg.
  UNWIND_UNDEFINED = 0x07,         // reg.
  UNWIND_SAME_VALUE = 0x08,        // reg.
  UNWIND_IN_REGISTER = 0x09,       // reg is in the register with this number.
  UNWIND_REMEMBER = 0x0a,          // Pushes all rules.
  UNWIND_RECALL = 0x0b,            // Pops them.
  UNWIND_FRAME = 0x0c,             // The frame address is reg plus number.
  UNWIND_FRAME_REGISTER = 0x0d,    // reg.
  UNWIND_FRAME_OFFSET = 0x0e,      // number.
  UNWIND_VERBATIM = UINT8_MAX + 1, // number is one byte of the table.
} UnwindKind;

typedef struct {
  UnwindKind kind;
  int reg; // By dwarf_register_number.
  int32_t number;
  CodeLabel label;
} UnwindRule;

Unwinder *unwinder_create(void);
void unwinder_free(Unwinder *unwinder);

// The rule holds from the next instruction on.
void add_unwind_rule(Emitter *emitter, UnwindKind kind, int reg, int32_t number);

// What the rules so far add to a register to give the frame address.
int32_t current_frame_offset(const Emitter *emitter);

// Describes the code from the local symbol `start` to here, by the rules added since the last call.
void write_unwind_entry(Emitter *emitter, Symbol *start);
