// Values that are linear in a counter of a simple loop: a multiple of it plus something invariant.
#pragma once

#include "optimize/loops/shape.h"

typedef struct {
  bool is_linear;
  bool has_variable_scale;
  uint64_t scale;  // What the counter is multiplied by.
  int cost;        // The instructions in the loop that the value takes.
  Counter counter; // None if the value is invariant.
} LinearForm;

LinearForm linear_form_of(const Function *function, const LoopShape *shape, Value value);

// Builds what a linear value would be if its counter were `count`.
Value build_linear(Editor *editor, const LoopShape *shape, Value value, Value count);
