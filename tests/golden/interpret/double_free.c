// command: selfsame interpret {}
#include <stdlib.h>

int main(void) {
  void *block = malloc(1);
  free(block);
  free(block);
}
