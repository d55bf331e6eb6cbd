// A store may give allocated memory a new type, so storing back what was loaded is not idle.
#include <stdio.h>
#include <stdlib.h>

__attribute__((noinline)) void restore(int *number, double *real) {
  int saved = *number;
  *real = 0;
  *number = saved;
}

int main(void) {
  void *memory = malloc(sizeof(double));
  *(int *)memory = 7;
  restore(memory, memory);
  printf("%d\n", *(int *)memory);
  free(memory);
}
