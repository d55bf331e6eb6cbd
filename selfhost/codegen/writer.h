// What write.c, which writes blocks and the ways between them, shares with a processor's encoder.
#pragma once

#include "codegen/machine.h"

struct CodeWriter {
  Machine *machine;
  Emitter *emitter;
  const Function *function;
  StackFrame frame;                     // As it stands at this point: empty before the prologue.
  JumpKind code;                        // What holds if the latest comparison did.
  bool needs_flags;                     // That comparison is still to be read.
  const MachineInstruction *arithmetic; // The latest one that set the flags by its result.
  const MachineInstruction *fused;      // One that the instruction before it has done the work of.
  Symbol **tables;                      // By block: the jump table that copies of its switch share.
  int copy_depth;                       // How many blocks are being copied into their predecessors.
  Position position;                    // The latest one that the debug information was told.
};

// One of an instruction's operands, as the emitter takes it.
Operand operand_at(CodeWriter *writer, const MachineInstruction *instruction, int index);

// The memory at the instruction's `address`.
Operand address_of(const CodeWriter *writer, const MachineInstruction *instruction);

static inline Register register_at(const MachineInstruction *instruction, int index) {
  return (Register)instruction->operands[index].site;
}

void write_assembly(CodeWriter *writer, const MachineInstruction *instruction);
