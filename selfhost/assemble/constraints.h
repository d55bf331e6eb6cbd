// Chooses a register for each operand of an `asm` statement, by its constraint.
#pragma once

#include "assemble/syntax.h"

enum { NOT_TIED = -1 };

typedef struct {
  Register reg;         // Holds the value, or the address of an operand in memory.
  bool stays_in_memory; // No register was left for it, and its constraint allows memory too.
  bool is_read;
  bool is_written;
  bool has_tied_input;
  int tied_output;
  bool is_flag; // `=@cc`: an output that is 1 if `condition` holds.
  JumpKind condition;
} Assignment;

typedef struct {
  Assignment operands[MOST_ASSEMBLY_OPERANDS];
  RegisterSet changed;
  // What is wrong, if anything: a format that takes `subject`.
  const char *problem;
  const char *subject;
  Position position;
} Assignments;

void assign_operands(const Emitter *emitter, const InlineAssembly *assembly,
                     Assignments *assignments);

// The operand that `[name]` stands for, with the cursor behind the `[`; or else -1.
int find_named_operand(const InlineAssembly *assembly, const char **cursor);
