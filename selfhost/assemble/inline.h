// What inline.c shares with a processor's part of `asm` statements.
#pragma once

#include "assemble/constraints.h"

struct InlineStatement {
  Assembler *assembler;
  Emitter *emitter;
  const Instruction *instruction;
  const InlineAssembly *assembly;
  const Operand *homes; // See emit_inline_assembly.
  Assignments assignments;
  Buffer text; // The template, as far as it has been filled in.
  bool has_failed;
};

void refuse_statement(InlineStatement *statement, const char *problem);

// Appends a constant operand, or its negative, and returns whether it is an address.
bool append_constant_operand(InlineStatement *statement, int index, bool is_negated);

// For AssemblerHooks.
void choose_inline_registers(Emitter *emitter, const InlineAssembly *assembly,
                             AssemblyRegisters *chosen);
void assemble_inline(Emitter *emitter, const Instruction *instruction, const Operand *homes);
