// command: selfsame interpret {}
#include <stdlib.h>

int main(void) {
  int local;
  free(&local);
}
