// Solves a minimum cut as a maximum flow, by the push-relabel method of Goldberg and Tarjan with
// only global relabelling. That needs no source or sink node, and a wave or two settle the long
// chains that live ranges mostly are.
//
// A negative pull is a supply (an excess) and a positive one a demand. Each wave finds every node's
// distance to an unmet demand, through arcs that have capacity left, and pushes the supplies
// towards it. A push changes the cost of every labelling by the same amount, and so keeps the best
// one. When no supply can reach a demand any more, the nodes that still can are the inside.
#include "codegen/regalloc/cut.h"

#include <stdlib.h>

enum {
  NO_ARC = -1,
  UNREACHED = -1,
  MOST_WAVES = 40, // Then the answer may cost more than it has to, which keeps the time linear.
};

void begin_cut(Cut *cut, int node_count) {
  cut->nodes.count = cut->arcs.count = cut->queue.count = 0;
  RESERVE(cut->nodes, node_count);
  RESERVE(cut->queue, node_count);
  cut->nodes.count = node_count;
  for (int i = 0; i < node_count; i++)
    cut->nodes.items[i] = (CutNode){.first_arc = NO_ARC};
}

void free_cut(Cut *cut) {
  free(cut->nodes.items);
  free(cut->arcs.items);
  free(cut->queue.items);
}

static void add_arc(Cut *cut, int from, int to, int64_t capacity) {
  CutNode *node = &cut->nodes.items[from];
  PUSH(cut->arcs, (CutArc){to, node->first_arc, capacity});
  node->first_arc = cut->arcs.count - 1;
}

void link_nodes(Cut *cut, int from, int to, int64_t entering, int64_t leaving) {
  add_arc(cut, from, to, entering);
  add_arc(cut, to, from, leaving);
}

// Leaves the nodes that it reaches in the queue, the nearest first. Returns whether one has a
// supply.
static bool measure_distances(Cut *cut) {
  CutNode *nodes = cut->nodes.items;
  const CutArc *arcs = cut->arcs.items;
  int *queue = cut->queue.items;
  int count = 0;
  bool finds_supply = false;
  for (int i = 0; i < cut->nodes.count; i++) {
    nodes[i].distance = nodes[i].pull > 0 ? 0 : UNREACHED;
    if (nodes[i].pull > 0)
      queue[count++] = i;
  }
  for (int i = 0; i < count; i++)
    for (int arc = nodes[queue[i]].first_arc; arc != NO_ARC; arc = arcs[arc].next) {
      CutNode *neighbour = &nodes[arcs[arc].target];
      if (neighbour->distance != UNREACHED || !arcs[arc ^ 1].capacity)
        continue;
      neighbour->distance = nodes[queue[i]].distance + 1;
      finds_supply |= neighbour->pull < 0;
      queue[count++] = arcs[arc].target;
    }
  cut->queue.count = count;
  return finds_supply;
}

static void push_supply(Cut *cut, CutNode *node) {
  CutArc *arcs = cut->arcs.items;
  for (int arc = node->first_arc; arc != NO_ARC && node->pull < 0; arc = arcs[arc].next) {
    CutNode *neighbour = &cut->nodes.items[arcs[arc].target];
    if (neighbour->distance == UNREACHED || neighbour->distance >= node->distance)
      continue;
    int64_t amount = MINIMUM(-node->pull, arcs[arc].capacity);
    arcs[arc].capacity -= amount;
    arcs[arc ^ 1].capacity += amount;
    node->pull += amount;
    neighbour->pull -= amount;
  }
}

void solve_cut(Cut *cut) {
  for (int wave = 0; measure_distances(cut) && wave < MOST_WAVES; wave++)
    for (int i = cut->queue.count - 1; i >= 0; i--)
      push_supply(cut, &cut->nodes.items[cut->queue.items[i]]);
}
