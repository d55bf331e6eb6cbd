// command: selfsame interpret {}
#include <stdlib.h>

int main(void) {
  free((char *)malloc(8) + 4);
}
