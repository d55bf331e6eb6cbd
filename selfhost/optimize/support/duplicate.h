// Duplication of blocks, for threading jumps and for rotating and unrolling loops.
//
// While blocks are copied and edges moved, a value and its copies count as one variable, and an
// operand means whichever of them ran last. finish_duplication brings back SSA form.
#pragma once

#include "optimize/support/editor.h"

typedef struct {
  Value original;
  Value copy;
} ValueCopy;

// All zeros but for `editor` to begin with.
typedef struct {
  Editor *editor;
  ARRAY(ValueCopy) copies;
  Value *latest_copies; // By value.
} Duplicator;

// Whether a block may be copied at all.
bool can_duplicate(const Function *function, BlockId block);

// Copies a block that was there from the start. The copy has its successors and no predecessors.
BlockId duplicate_block(Duplicator *duplicator, BlockId block);

// Points an edge at `target`, whose phis match those of its present target and take their inputs.
void divert_edge(Editor *editor, Edge edge, BlockId target);

void finish_duplication(Duplicator *duplicator);

// Gives the phis at the end of a new edge the operands that they have for `model`.
void copy_phi_inputs(Function *function, Edge model, Edge edge);
