// What the code generator for -O2 asks of an instruction set, beyond the emitter's Architecture.
// Each folder under arch/ fills in one table, and everything in codegen/ is written against it.
#pragma once

#include "emit/architecture.h"

typedef struct Machine Machine;
typedef struct MachineInstruction MachineInstruction;
typedef struct Selector Selector;
typedef struct CodeWriter CodeWriter;

typedef struct Isa {
  // Registers.
  // Two floating registers that are never allocated. One carries moves from memory to memory, and
  // the other breaks cycles of moves.
  Register carrier_register;
  Register cycle_register;
  RegisterSet reserved_registers; // Any others that are never allocated, besides the stack pointer.
  RegisterSet swappable_registers; // Those that M_SWAP takes. May be empty.
  Register call_target_register;   // Carries no argument, and an epilogue leaves it alone.
  // Tells a variadic function how many floating registers carry arguments. May be NO_REGISTER.
  Register float_count_register;

  // Of saving and restoring one register, where a move costs 2, and a load or a store 4.
  int saving_cost;

  // Selection.
  void (*prepare)(Function *function); // Rewrites the IR in ways that pay only on this processor.
  // Rewrites the operations on vectors as OP_PACKED, and gives every vector the type IR_VECTOR.
  void (*lower_vectors)(Machine *machine);
  // Adds the machine instructions for `origin`, which is a copy of the selector's. Takes all but
  // parameters, phis, copies, calls, returns, plain jumps and OP_UNREACHABLE.
  void (*select)(Selector *selector, const Instruction *origin);
  void (*pass_on_stack)(Selector *selector, Value argument, const Piece *piece);

  // The frame.
  // Sets the size of the machine's frame, and returns the memory at the bottom of `needed` bytes.
  Operand (*settle_frame)(Machine *machine, int64_t needed);
  // Where the prologue saves a register, in bytes from the stack pointer before the call.
  int32_t (*saved_register_offset)(const StackFrame *frame, Register reg);

  // Alignment of code.
  int function_alignment;
  int loop_alignment;
  int loop_line_size; // A loop that is no larger is kept within one such line. May be zero.

  // Encoding, once every operand has its site.
  // Takes all but M_LABEL, M_JUMP, M_BRANCH, M_SWITCH and M_UNREACHABLE.
  void (*encode)(CodeWriter *writer, const MachineInstruction *instruction);
  // Jumps if an M_BRANCH would go to the successor with this index, and otherwise falls through.
  void (*encode_branch)(CodeWriter *writer, const MachineInstruction *branch, int successor,
                        CodeLabel target);
  // Spells a register, or memory in the frame, as assembly text does.
  void (*append_operand)(Buffer *text, Operand operand);
} Isa;

// The registers that the encoder may change anywhere.
static inline RegisterSet encoder_registers(const Isa *isa) {
  return REGISTER_BIT(isa->carrier_register) | REGISTER_BIT(isa->cycle_register) |
         isa->reserved_registers;
}
