#include <stdio.h>

int main(void) {
  int defer = 1, foreach = 2, match = 3, tagged = 4;
  printf("%d\n", defer + foreach + match + tagged);
}
