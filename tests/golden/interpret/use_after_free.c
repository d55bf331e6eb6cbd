// command: selfsame interpret {}
#include <stdio.h>
#include <stdlib.h>

int main(void) {
  char *text = calloc(8, 1);
  free(text);
  puts(text);
}
