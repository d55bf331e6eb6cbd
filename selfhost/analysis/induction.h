// Induction variables: the values that change by the same amount in each iteration of a loop.
//
//   b1: %i = phi b0 0, b1 %next       A basic induction variable, with start 0 and step 1.
//       %offset = shift_left %i, 2    These two are linear in it, with scale 4.
//       %address = add %base, %offset
//       %next = add %i, 1
//
// All of this holds modulo the width of the type. Whether a value wraps is for its user to ask.
#pragma once

#include "analysis/loops.h"
#include "analysis/values.h"

typedef struct {
  const LoopTree *tree;
  const Loop *loop;
  // From the preheader, which only jumps there. Its source is NO_BLOCK if there is none.
  Edge entry;
  Edge back; // From the latch. Its source is NO_BLOCK if there are several.
  // By value, or null: those in the loop that its user will make sure are invariant.
  const bool *is_assumed_invariant;
} LoopShape;

LoopShape shape_of(const Function *function, const LoopTree *tree, const Loop *loop);

static inline bool is_simple_loop(const LoopShape *shape) {
  return shape->entry.source != NO_BLOCK && shape->back.source != NO_BLOCK;
}

static inline bool is_in_loop(const LoopShape *shape, BlockId block) {
  return loop_contains(shape->tree, shape->loop, block);
}

static inline bool is_invariant(const Function *function, const LoopShape *shape, Value value) {
  return !is_in_loop(shape, block_of(function, value)) ||
         (shape->is_assumed_invariant && shape->is_assumed_invariant[value]);
}

bool leaves_loop(const Function *function, const LoopShape *shape, BlockId block);

// A basic induction variable: a phi of the header to which each iteration adds the same amount.
typedef struct {
  Value phi; // NO_VALUE if the value is none.
  Value start;
  Value step;
  Value next;
} InductionVariable;

// A multiple of a basic induction variable, plus something invariant.
typedef struct {
  bool is_linear;
  bool has_variable_scale;
  uint64_t scale;             // What the variable is multiplied by.
  int cost;                   // The instructions in the loop that the value takes.
  InductionVariable variable; // None if the value is invariant.
} LinearForm;

// These two need a simple loop.
InductionVariable induction_variable_of(const Function *function, const LoopShape *shape,
                                        Value value);
LinearForm linear_form_of(const Function *function, const LoopShape *shape, Value value);
