// The tree of natural loops. A loop is a header, which dominates it, and the blocks that lead back
// to the header. A cycle that can be entered in two places is no loop of its own.
#pragma once

#include "analysis/dominators.h"

typedef struct Loop Loop;
struct Loop {
  BlockId header;
  Loop *parent; // Null for an outermost loop.
  int depth;    // 1 for an outermost loop.
  bool is_innermost;
  // With those of inner loops, which stand together. The header is first, and every block follows
  // its dominators.
  BlockId *blocks;
  int block_count;
};

typedef struct {
  Loop *loops; // Each comes before the loop around it.
  int count;
  Loop **innermost; // By block: the innermost loop that has it, or null.
  int known_blocks; // Blocks added since count as outside all loops.
} LoopTree;

// Needs `order` as order_blocks leaves it. The result lives in `arena`.
LoopTree find_loops(const Function *function, const Dominators *dominators, Arena *arena);

static inline Loop *loop_of(const LoopTree *tree, BlockId block) {
  return block >= 0 && block < tree->known_blocks ? tree->innermost[block] : nullptr;
}

static inline int loop_depth(const LoopTree *tree, BlockId block) {
  const Loop *loop = loop_of(tree, block);
  return loop ? loop->depth : 0;
}

// False for NO_BLOCK.
static inline bool loop_contains(const LoopTree *tree, const Loop *loop, BlockId block) {
  const Loop *inner = loop_of(tree, block);
  return inner && inner->blocks >= loop->blocks && inner->blocks < loop->blocks + loop->block_count;
}
