// The dominator tree: a block dominates another if every path from the entry to the other passes
// through it.
#pragma once

#include "ir/ir.h"

typedef struct {
  BlockId parent; // The immediate dominator; NO_BLOCK for the entry.
  int depth;
  int number; // Its index in `preorder`, where the blocks that it dominates follow it.
  int size;   // How many blocks it dominates, with itself.
} DominatorNode;

typedef struct {
  DominatorNode *nodes; // By block.
  BlockId *preorder;    // As many as `order` has. Siblings keep the order that they have there.
} Dominators;

// Needs `order` as order_blocks leaves it. The result lives in `arena`.
Dominators find_dominators(const Function *function, Arena *arena);

// Every block dominates itself.
static inline bool dominates(const Dominators *dominators, BlockId above, BlockId below) {
  const DominatorNode *node = &dominators->nodes[above];
  return (unsigned)(dominators->nodes[below].number - node->number) < (unsigned)node->size;
}

// The deepest block that dominates both.
BlockId common_dominator(const Dominators *dominators, BlockId left, BlockId right);
