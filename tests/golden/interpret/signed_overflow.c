// command: selfsame interpret {}
#include <limits.h>

int main(void) {
  int count = INT_MAX;
  count++;
}
