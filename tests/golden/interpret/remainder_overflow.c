// command: selfsame interpret {}
#include <limits.h>

int main(void) {
  long least = LONG_MIN;
  return least % -1;
}
