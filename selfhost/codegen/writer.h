// What the two files that write out machine code share: write.c, for blocks and the ways between
// them, and encode.c, for all other instructions.
#pragma once

#include "codegen/machine.h"

typedef struct {
  Machine *machine;
  Emitter *emitter;
  const Function *function;
  StackFrame frame;                     // As it stands at this point: empty before the prologue.
  ConditionCode code;                   // What holds if the latest comparison did.
  bool needs_flags;                     // That comparison is still to be read.
  const MachineInstruction *arithmetic; // The latest one that set the flags by its result.
  Symbol **tables;                      // By block: the jump table that copies of its switch share.
  int copy_depth;                       // How many blocks are being copied into their predecessors.
  Position position;                    // The latest one that the debug information was told.
} Writer;

// One of an instruction's operands, as the emitter takes it.
Operand operand_at(Writer *writer, const MachineInstruction *instruction, int index);

// For all from M_PARAMETERS up to the terminators.
void encode_instruction(Writer *writer, const MachineInstruction *instruction);

// For the rare call whose arguments need more than the usual alignment.
void realign_stack(Writer *writer);

Operand callee_of(Writer *writer, const MachineInstruction *call);
