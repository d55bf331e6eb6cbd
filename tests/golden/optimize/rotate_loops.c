// command: sscc -O2 --verify-each --emit=ir {}
// The test comes once before the loop, and then at its bottom.
struct Node { struct Node *next; };

long length(const struct Node *node) {
  long count = 0;
  while (node)
    node = node->next, count++;
  return count;
}
