// What the portable half of code emission asks of a processor: its registers, its jumps, and the
// few runs of instructions that portable code emits. Each folder under arch/ fills in one table.
#pragma once

#include "emit/operand.h"

typedef struct Emitter Emitter;

// A place in the code. Numbered from zero in each function.
typedef int32_t CodeLabel;

// When a jump is taken. Only arch/ knows the values other than this one.
typedef int32_t JumpKind;
enum { JUMP_ALWAYS = 255 };

// A jump has a short form, and a long one that reaches all of a function.
typedef struct {
  int short_size;
  int long_size;
  int32_t farthest_back; // These two are the short form's limits, counted from its start.
  int32_t farthest_ahead;
} JumpForms;

typedef struct {
  bool has_frame_pointer;
  RegisterSet saved; // Without the frame pointer, if there is one.
  int32_t size;      // Of the room below the saved registers.
} StackFrame;

enum { LARGEST_FRAME = 0x7fff0000 };

// An OP_SWITCH whose operand is in a register.
typedef struct {
  const Instruction *instruction;
  const CodeLabel *targets; // One for each successor of its block; the first is the default.
  IrType type;
  Register value; // Is left as it is.
  Register scratch[2];
  bool fills_register; // The upper half of `value` is zero, if it is an IR_I32.
  Symbol **table;      // If set, keeps the table for further copies of a switch that is_one_table.
  bool is_exhaustive;  // The value is sure to be among the cases.
} Dispatch;

typedef struct Architecture {
  // Registers.
  RegisterSet integer_registers;
  RegisterSet float_registers;
  RegisterSet caller_saved; // The stack pointer is in neither of these two.
  RegisterSet callee_saved;
  RegisterSet half_preserved; // Callee-saved, but only in their low 64 bits.
  Register stack_pointer;
  Register frame_pointer;
  Register (*argument_register)(const Piece *piece); // For a piece that is not ON_STACK.
  Register (*result_register)(const Signature *signature, int index);

  // Unwind tables and debug information.
  int (*dwarf_register_number)(Register reg);
  int dwarf_return_address; // The column of the unwind table that holds it.
  int32_t pushed_by_call;   // The size of the return address, if a call puts that on the stack.
  bool locates_thread_variables; // Linkers take their offsets in debug information.

  // Bytes.
  void (*append_padding)(Buffer *code, size_t count); // Instructions that do nothing.
  const JumpForms *(*jump_forms)(JumpKind kind);
  // Fills in the form that has this size. The distance counts from the jump's start.
  void (*write_jump)(uint8_t *jump, JumpKind kind, int size, int64_t distance);

  // Moves. None changes the flags, or a register that may hold a value.
  // Between registers of either kind, memory and immediates; not from memory to memory.
  void (*move)(Emitter *emitter, IrType type, Operand destination, Operand source);
  void (*load)(Emitter *emitter, IrType type, Access access, Register destination, Operand source);
  void (*store)(Emitter *emitter, Access access, Operand memory, Operand source);
  void (*load_integer)(Emitter *emitter, Register destination, int64_t value);
  void (*load_address)(Emitter *emitter, IrType type, Register destination, Operand memory);
  void (*load_symbol_address)(Emitter *emitter, Register destination, const Symbol *symbol,
                              int64_t addend);

  // Whether an executable gets its own copy of a shared library's variables, to reach them
  // directly.
  bool has_copy_relocations;

  // Control.
  void (*trap)(Emitter *emitter);
  // The steps of a switch. The first takes CONDITION_EQUAL or CONDITION_GREATER_EQUAL, and the last
  // goes to the default for a value outside the table.
  void (*jump_if_value)(Emitter *emitter, const Dispatch *dispatch, Condition condition,
                        int64_t number, CodeLabel target);
  void (*jump_if_within)(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                         CodeLabel target);
  void (*jump_by_table)(Emitter *emitter, const Dispatch *dispatch, int64_t low, int64_t high,
                        const Symbol *table);

  // Frames.
  // The memory at this `stack_offset` of the function's own signature.
  Operand (*incoming_argument)(const StackFrame *frame, int32_t stack_offset);
  int32_t register_save_area_size; // Where a variadic function stores its argument registers.
} Architecture;

static inline RegisterSet registers_for(const Architecture *arch, IrType type) {
  return is_floating_type(type) ? arch->float_registers : arch->integer_registers;
}

static inline bool short_jump_reaches(const JumpForms *forms, int64_t distance) {
  return distance >= forms->farthest_back && distance <= forms->farthest_ahead;
}
