// command: selfsame interpret {} -- one --two
#include <stdio.h>

int main(int count, char **arguments) {
  printf("%s %s\n", arguments[1], arguments[2]);
  return count;
}
