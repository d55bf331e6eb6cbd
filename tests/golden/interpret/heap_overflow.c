// command: selfsame interpret {}
#include <stdlib.h>

static void fill(int *items, int count) {
  for (int i = 0; i <= count; i++)
    items[i] = i;
}

static void prepare(void) {
  fill(malloc(4 * sizeof(int)), 4);
}

int main(void) {
  prepare();
}
