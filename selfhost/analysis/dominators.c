// Dominators by the Semi-NCA algorithm: Lengauer and Tarjan's semidominators, from which each
// immediate dominator follows as a nearest common ancestor. It takes near-linear time even on long
// chains of branches to one block, where the simpler iterative method is quadratic.
#include "analysis/dominators.h"

#include "analysis/graph.h"
#include "analysis/instructions.h"

// A block, under its number in a depth-first search. Numbers start at 1.
typedef struct {
  BlockId block;
  int dominator; // At first its parent in the search.
  int semidominator;
  int ancestor; // In the forest of finished vertices, whose paths get shortened.
  int least;    // The least semidominator on the way up to `ancestor`.
  int next_successor;
} Vertex;

typedef struct {
  const Function *function;
  Vertex *vertices;
  int count;
  int *numbers; // By block.
  int *path;
} Search;

static int add_vertex(Search *search, BlockId block, int parent) {
  int number = ++search->count;
  search->numbers[block] = number;
  search->vertices[number] = (Vertex){block, parent, number, parent, number, 0};
  return number;
}

static void number_blocks(Search *search) {
  for (int number = add_vertex(search, ENTRY_BLOCK, 0); number;) {
    Vertex *vertex = &search->vertices[number];
    if (vertex->next_successor == successor_count(search->function, vertex->block)) {
      number = vertex->dominator;
      continue;
    }
    BlockId successor = successor_of(search->function, vertex->block, vertex->next_successor++);
    if (!search->numbers[successor])
      number = add_vertex(search, successor, number);
  }
}

// The least semidominator among `number` and its ancestors that are numbered above `bound`.
static int least_above(Search *search, int number, int bound) {
  Vertex *vertices = search->vertices;
  int length = 0;
  for (int step = number; vertices[step].ancestor > bound; step = vertices[step].ancestor)
    search->path[length++] = step;
  while (length > 0) {
    Vertex *vertex = &vertices[search->path[--length]];
    vertex->least = MINIMUM(vertex->least, vertices[vertex->ancestor].least);
    vertex->ancestor = vertices[vertex->ancestor].ancestor;
  }
  return vertices[number].least;
}

static void find_semidominator(Search *search, int number) {
  Vertex *vertex = &search->vertices[number];
  const BlockList *predecessors = &block_at(search->function, vertex->block)->predecessors;
  for (int i = 0; i < predecessors->count; i++) {
    int from = search->numbers[predecessors->items[i]];
    int candidate = from <= number ? from : least_above(search, from, number);
    vertex->semidominator = MINIMUM(vertex->semidominator, candidate);
  }
  vertex->least = vertex->semidominator;
}

static void find_parents(const Function *function, Arena *arena, DominatorNode *nodes) {
  Vertex *vertices = NEW_ARRAY(arena, Vertex, function->order.count + 1);
  Search search = {.function = function, .vertices = vertices};
  search.numbers = NEW_ARRAY(arena, int, function->blocks.count);
  search.path = NEW_ARRAY(arena, int, function->order.count);
  number_blocks(&search);
  for (int number = search.count; number > 1; number--)
    find_semidominator(&search, number);
  nodes[ENTRY_BLOCK].parent = NO_BLOCK;
  for (Vertex *vertex = vertices + 2; vertex <= vertices + search.count; vertex++) {
    while (vertex->dominator > vertex->semidominator)
      vertex->dominator = vertices[vertex->dominator].dominator;
    nodes[vertex->block].parent = vertices[vertex->dominator].block;
  }
}

// In reverse postorder a block follows its dominators, so two sweeps do the work of a tree walk.
static void number_tree(const Function *function, Dominators *dominators) {
  DominatorNode *nodes = dominators->nodes;
  for (int i = function->order.count - 1; i > 0; i--) {
    DominatorNode *node = &nodes[function->order.items[i]];
    nodes[node->parent].size += ++node->size;
    node->number = nodes[node->parent].size; // For now, the distance to the end of its parent.
  }
  nodes[ENTRY_BLOCK].size++;
  for (int i = 1; i < function->order.count; i++) {
    DominatorNode *node = &nodes[function->order.items[i]];
    const DominatorNode *parent = &nodes[node->parent];
    node->number = parent->number + parent->size - node->number;
    node->depth = parent->depth + 1;
    dominators->preorder[node->number] = function->order.items[i];
  }
}

Dominators find_dominators(const Function *function, Arena *arena) {
  Dominators dominators = {.nodes = NEW_ARRAY(arena, DominatorNode, function->blocks.count)};
  dominators.preorder = NEW_ARRAY(arena, BlockId, function->order.count);
  find_parents(function, arena, dominators.nodes);
  number_tree(function, &dominators);
  return dominators;
}

BlockId common_dominator(const Dominators *dominators, BlockId left, BlockId right) {
  while (!dominates(dominators, left, right))
    left = dominators->nodes[left].parent;
  return left;
}
