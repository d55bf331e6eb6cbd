// The flow graph: edges, and the order of blocks.
//
// Two blocks may be joined by several edges, so an edge is named by its source and its index among
// that block's successors. Each edge knows its index at both ends, which makes every edit here take
// constant time for each phi that it touches. No edit changes `order`: call order_blocks
// afterwards.
#pragma once

#include "ir/ir.h"

typedef struct {
  BlockId source;
  int index;
} Edge;

static inline int successor_count(const Function *function, BlockId block) {
  return block_at(function, block)->successors.count;
}

static inline int predecessor_count(const Function *function, BlockId block) {
  return block_at(function, block)->predecessors.count;
}

static inline BlockId successor_of(const Function *function, BlockId block, int index) {
  return block_at(function, block)->successors.items[index];
}

static inline BlockId predecessor_of(const Function *function, BlockId block, int index) {
  return block_at(function, block)->predecessors.items[index];
}

static inline BlockId edge_target(const Function *function, Edge edge) {
  return successor_of(function, edge.source, edge.index);
}

// The edge's index among its target's predecessors, and so among the operands of the phis there.
static inline int arrival_of(const Function *function, Edge edge) {
  return block_at(function, edge.source)->arrivals.items[edge.index];
}

static inline Edge incoming_edge(const Function *function, BlockId block, int index) {
  const Block *target = block_at(function, block);
  return (Edge){target->predecessors.items[index], target->departures.items[index]};
}

// Fills in the predecessors of a function as the front end leaves it. All else here needs them.
void connect_blocks(Function *function);

// Sets `order` to the reachable blocks in reverse postorder, and empties the others. One of those
// keeps its `label`, which may then be placed anywhere.
void order_blocks(Function *function);

// Gives `source` a new last successor, and the phis of `target` a new last operand, NO_VALUE.
Edge add_edge(Function *function, BlockId source, BlockId target);

// Ends a block that has no terminator.
Edge add_jump(Function *function, BlockId source, BlockId target);

// Points an edge elsewhere. The phis of `target` get a new last operand, NO_VALUE.
void redirect_edge(Function *function, Edge edge, BlockId target);

// Removes an edge, whose index passes to the block's last one. The terminator stays as it is.
void remove_edge(Function *function, Edge edge);

// Replaces a block's terminator by a jump along one of its edges.
void keep_only_edge(Function *function, Edge edge);

// Exchanges the two successors of a branch, and what is expected of them.
void swap_successors(Function *function, BlockId block);

// Puts a new block, which only jumps, on an edge. On an edge of the function's only indirect jump,
// the new block takes over the label.
BlockId split_edge(Function *function, Edge edge);

// Moves `first` and what follows it to a new block, which takes over the successors. The old block
// is left without a terminator.
BlockId split_block(Function *function, Value first);

// Moves all instructions and successors of `from` to the end of `to`, which has no terminator.
void move_block_contents(Function *function, BlockId from, BlockId to);
