// command: sscc -O2 --verify-each --emit=ir {}
// Small calls to the library are done in place.
#include <string.h>

unsigned bits_of(float real) {
  unsigned bits;
  memcpy(&bits, &real, sizeof bits);
  return bits;
}

size_t length(void) {
  return strlen("four");
}

void clear(char *bytes, size_t size) {
  memset(bytes, 0, 32);
  memset(bytes + 32, 0, size);
}
