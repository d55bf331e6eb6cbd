// A function while an extension's pass works on it.
#pragma once

#include "analysis/loops.h"
#include "extend/use.h"

struct Routine {
  Function *function;
  Extender *extender;
  int *block_indices; // In the function's order.
  bool is_changed;
  bool has_sink;
  SlotId sink;        // Where the addresses go that are to escape.
  bool has_loop_tree; // It is found when it is first asked for, and lies in `arena`.
  LoopTree loops;
  Arena arena;
};

// Instruction 0, which is none, for a number that is out of range.
const Instruction *instruction_at(const Routine *routine, int instruction);
