// command: selfsame interpret {}
#include <stdlib.h>

int main(void) {
  int *old = calloc(1, sizeof *old);
  int *new = realloc(old, 2 * sizeof *new);
  return *old + *new;
}
