// What the debugger's tests look at. They find lines by the words in the comments.
#include <stdbool.h>
#include <stddef.h>

typedef struct Node Node;
typedef enum { RED, GREEN = 5, BLUE = -1 } Colour;
struct Node {
  const char *name;
  Node *next;
  Colour colour;
  unsigned small : 3;
  int negative : 5;
  union {
    double real;
    long bits;
  };
  short grid[2][2];
  int (*visit)(Node *, ...);
};
struct Pair {
  long first;
  float second;
};

Node last = {"last"};
static volatile unsigned char level = 7;
_Thread_local size_t per_thread = 11;

__attribute__((noinline)) int leaf(Node *node, struct Pair pair, float scale, bool flag) {
  static int calls;
  calls += level; // in leaf
  return node->small + pair.first * scale + flag + calls;
}

__attribute__((noinline)) int middle(Node *node, int count) {
  int total = 1000; // in middle
  long double wide = 2.5;
  int squares[count];
  for (int place = 0; place < count; place++) {
    int total = place * place;
    squares[place] = total; // in loop
  }
  total += leaf(node, (struct Pair){3, 0.5}, 1.5, true); // after loop
  return total + squares[2] + wide;
}

int main(void) {
  Node first = {"first", &last, GREEN, 6, -9, {0.25}, {{1, 2}, {3, 4}}};
  int result = middle(&first, 3); // in main
  return result != 1024 + (int)per_thread - 11;
}
