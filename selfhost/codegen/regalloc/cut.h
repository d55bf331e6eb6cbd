// Minimum s-t cuts, used as a two-way labelling: each node of a graph is put inside or outside at
// the least total cost, where a node has a cost for each side and an arc has one for joining
// different sides. The allocator asks this where to keep a value in a register, and where to store
// it.
//
//   node        a ------ b ------ c       Each link costs 4 to cut.
//   pull       +9       -2       +1
//
// b alone would rather be outside, but that would cut two links (8) to gain 2; leaving b and c out
// would cut one (4) to gain 1. So all three are inside. With a pull of -6 on b, only a is.
#pragma once

#include "codegen/machine.h"

typedef struct {
  int64_t pull; // The cost of being outside, less that of being inside.
  int first_arc;
  int distance;
} CutNode;

typedef struct {
  int target;
  int next;
  int64_t capacity;
} CutArc;

// All zeros is an empty problem. Its memory serves one after another.
typedef struct {
  ARRAY(CutNode) nodes;
  ARRAY(CutArc) arcs; // Each is next to its reverse.
  ARRAY(int) queue;
} Cut;

// More than any sum of costs.
#define IRRESISTIBLE ((int64_t)1 << 46)

void begin_cut(Cut *cut, int node_count);
void free_cut(Cut *cut);

static inline void pull_inside(Cut *cut, int node, int64_t amount) {
  cut->nodes.items[node].pull += amount;
}

// Charges `entering` if `from` is outside and `to` inside, and `leaving` if it is the other way.
void link_nodes(Cut *cut, int from, int to, int64_t entering, int64_t leaving);

// Of the cheapest answers, finds the one with the fewest nodes inside.
void solve_cut(Cut *cut);

static inline bool is_inside(const Cut *cut, int node) {
  return cut->nodes.items[node].distance >= 0;
}
