// The collector keeps what any root reaches, also by a pointer into the middle, and frees the rest.
// engines: sscc-O0 sscc-O2
#pragma selfsame use gc
#include <stdio.h>

typedef struct Node { struct Node *left, *right; long value; } Node;

static Node *in_static_data;
static _Thread_local Node *in_thread_data;

static Node *tree(int depth) {
  Node *node = gc_new(Node);
  node->value = depth;
  node->left = depth ? tree(depth - 1) : 0;
  node->right = depth ? tree(depth - 1) : node;
  return node;
}

static long weigh(const Node *node) {
  return node->value + (node->left ? weigh(node->left) + weigh(node->right) : 1);
}

// Writes over whatever has been freed, and checks that new memory is all zeros.
__attribute__((noinline)) static void churn(void) {
  gc_collect();
  for (int i = 0; i < 3000; i++) {
    int count = i % 100 ? i % 40 + 1 : 1 + i;
    long *junk = gc_new(long, count);
    for (int k = 0; k < count; k++)
      junk[k] = junk[k] ? printf("dirty\n") : -1;
    *gc_new(Node) = (Node){0, 0, -1};
  }
}

// The optimizer would like to keep only the sum of the pointer and the constant.
__attribute__((noinline)) static long with_disguised_pointer(long count) {
  long *numbers = gc_new(long, 8), total = 0;
  for (int i = 0; i < 8; i++)
    numbers[i] = i;
  for (long i = 100000; i < 100000 + count; i++)
    churn(), total += numbers[i - 100000];
  return total;
}

enum { WEAK_COUNT = 200 };

__attribute__((noinline)) static void make_weak(Node *const **weak, Node **strong) {
  for (int i = 0; i < WEAK_COUNT; i++) {
    Node *ring = tree(1);
    weak[i] = gc_weak(ring);
    strong[i] = i % 2 ? ring : 0;
  }
}

int main(void) {
  in_static_data = tree(6), in_thread_data = tree(5);
  Node *on_stack = tree(7);
  long *member = &tree(4)->value;
  char *past_end = gc_new(char, 32) + 32;
  Node **far = (Node **)gc_allocate(100000) + 12000;
  past_end[-1] = 'z', *far = tree(3);
  Node *const **weak = gc_new(Node *const *, WEAK_COUNT), **strong = gc_new(Node *, WEAK_COUNT);
  make_weak(weak, strong);
  churn(), churn();
  printf("%ld %ld %ld\n", weigh(in_static_data), weigh(in_thread_data), weigh(on_stack));
  printf("%ld %c %ld\n", weigh((Node *)(member - 2)), past_end[-1], weigh(*far));
  int kept = 0, cleared = 0;
  for (int i = 0; i < WEAK_COUNT; i++)
    kept += strong[i] && *weak[i] == strong[i], cleared += !*weak[i];
  // A stale word on the stack may keep a few.
  printf("%d %d %ld\n", kept, cleared > 90, with_disguised_pointer(8));
  printf("%d\n", gc_collect() < 400000);
}
