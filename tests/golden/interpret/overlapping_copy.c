// command: selfsame interpret {}
#include <string.h>

int main(void) {
  char text[] = "overlap";
  memcpy(text + 1, text, 4);
}
