// The parts of a loop that the loop passes work with.
#pragma once

#include "optimize/support/editor.h"

typedef struct {
  const LoopTree *tree;
  const Loop *loop;
  Edge
      entry; // From the preheader, which only jumps there. Its source is NO_BLOCK if there is none.
  Edge back; // From the latch. Its source is NO_BLOCK if there are several.
} LoopShape;

// Gives each loop a preheader, unless a computed goto enters it. Returns the loops.
const LoopTree *add_preheaders(Editor *editor);

LoopShape shape_of(const Function *function, const LoopTree *tree, const Loop *loop);

static inline bool is_simple_loop(const LoopShape *shape) {
  return shape->entry.source != NO_BLOCK && shape->back.source != NO_BLOCK;
}

static inline bool is_in_loop(const LoopShape *shape, BlockId block) {
  return loop_contains(shape->tree, shape->loop, block);
}

static inline bool is_invariant(const Function *function, const LoopShape *shape, Value value) {
  return !is_in_loop(shape, block_of(function, value));
}

bool leaves_loop(const Function *function, const LoopShape *shape, BlockId block);
int loop_cost(const Function *function, const Loop *loop);
bool has_calls(const Function *function, const Loop *loop);

// A phi of the header to which each round adds the same amount.
typedef struct {
  Value phi; // NO_VALUE if the value is no counter.
  Value start;
  Value step;
  Value next;
} Counter;

// Needs a simple loop.
Counter counter_of(const Function *function, const LoopShape *shape, Value value);
