// Names that come to clash once types, functions and deferred code have moved.
// engines: sscc-O0 sscc-O2
#pragma selfsame use defer nested
#include <stdio.h>

typedef char Unit;
enum { LIMIT = 1 };
static int helper = 100;

static int hidden_at_the_exit(int value) {
  defer printf("outer %d %zu\n", value, sizeof(Unit));
  {
    int value = 7, Unit = 8, printf = 9;
    return value + Unit + printf;
  }
}

static int hoisted(void) {
  typedef long Unit;
  enum { LIMIT = 20 };
  static int calls;
  int helper(Unit count) { return count + LIMIT + ++calls; }
  helper(0);
  return helper(sizeof(Unit));
}

static void copied(int way) {
  defer {
    static int runs;
    if (way == 2)
      goto skip;
    runs++;
  skip:
    printf("runs %d\n", runs);
  }
  if (way == 0)
    return;
  if (way == 1)
    return;
}

static void announce(int *value) {
  printf("cleanup %d\n", *value);
}

static void in_order(void) {
  __attribute__((cleanup(announce))) int first = 1;
  defer puts("between");
  __attribute__((cleanup(announce))) int second = 2;
}

static int local_labels(int value) {
  { __label__ done; if (value) goto done; value += 1; done:; }
  { __label__ done; if (value > 1) goto done; value += 10; done:; }
  return value;
}

static size_t length_is_read_once(int length) {
  int row[length++];
  length = 100;
  __typeof__(row) other;
  return sizeof other + sizeof row;
}

int main(void) {
  printf("%d\n", hidden_at_the_exit(3));
  printf("%d %d %d\n", hoisted(), helper, LIMIT);
  for (int way = 0; way < 3; way++)
    copied(way);
  in_order();
  printf("%d %zu\n", local_labels(0), length_is_read_once(3));
}
