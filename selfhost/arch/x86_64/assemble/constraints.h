// Chooses a register for each operand of an `asm` statement, by its constraint.
#pragma once

#include "arch/x86_64/assemble/spelling.h"

enum {
  MOST_ASSEMBLY_OPERANDS = 30,
  NOT_ON_STACK = -1,
  X87_ADDRESS = RAX, // Points at an x87 operand while no other operand is in a register.
};

typedef struct {
  Register reg;      // Holds the value, or the address of an operand in memory.
  bool is_in_record; // No register was left for it, and its constraint allows memory too.
  bool is_read;
  bool is_written;
  int stack_index; // Of an operand in an x87 register.
  bool is_flag;    // `=@cc`: an output that is 1 if `code` holds.
  ConditionCode code;
} Assignment;

typedef struct {
  Assignment operands[MOST_ASSEMBLY_OPERANDS];
  RegisterSet changed;
  int clobbered_stack_indices; // A bit for each.
  // What is wrong, if anything: a format that takes `subject`.
  const char *problem;
  const char *subject;
  Position position;
} Assignments;

void assign_operands(const InlineAssembly *assembly, Assignments *assignments);

// The operand that `[name]` stands for, with the cursor behind the `[`; or else -1.
int find_named_operand(const InlineAssembly *assembly, const char **cursor);
