// command: selfsame interpret {}
#include <stdio.h>

int main(void) {
  printf("%ld\n", 1);
}
