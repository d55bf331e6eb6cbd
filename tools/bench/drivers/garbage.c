// Drops 10 GB of cyclic garbage while it keeps a tree, and prints its peak memory beside the tree's
// size. With -DLIBGC it uses Boehm's collector. `scripts/bench-extensions.sh` runs it.
#include <stdio.h>
#include <sys/resource.h>

#ifdef LIBGC
#include <gc.h>
#define NEW(type) ((type *)GC_MALLOC(sizeof(type)))
#else
#pragma selfsame use gc
#define NEW(type) gc_new(type)
#endif

enum { TREE_DEPTH = 19, RING_LENGTH = 1000 };
static const long GARBAGE_BYTES = 10L * 1000 * 1000 * 1000;

typedef struct Node {
  struct Node *left, *right;
  long values[4];
} Node;

static Node *make_tree(int depth) {
  Node *node = NEW(Node);
  node->values[0] = 1;
  if (depth > 1) {
    node->left = make_tree(depth - 1);
    node->right = make_tree(depth - 1);
  }
  return node;
}

static long count_nodes(const Node *node) {
  return node ? node->values[0] + count_nodes(node->left) + count_nodes(node->right) : 0;
}

static Node *make_ring(void) {
  Node *first = NEW(Node), *last = first;
  for (int i = 1; i < RING_LENGTH; i++) {
    last->right = NEW(Node);
    last->right->left = last;
    last = last->right;
  }
  last->right = first;
  first->left = last;
  return first;
}

int main(void) {
  Node *tree = make_tree(TREE_DEPTH);
  for (long dropped = 0; dropped < GARBAGE_BYTES; dropped += RING_LENGTH * (long)sizeof(Node)) {
    const Node *ring = make_ring();
    if (ring->left->right != ring)
      return 1;
  }
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  long count = count_nodes(tree);
  printf("%ld MiB at the peak, %ld MiB live\n", usage.ru_maxrss >> 10,
         count * (long)sizeof(Node) >> 20);
  return count != (1L << TREE_DEPTH) - 1;
}
