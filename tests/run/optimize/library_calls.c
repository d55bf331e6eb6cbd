// Calls to the library that are done in place give the library's results.
#include <stdio.h>
#include <string.h>

#define SIGN(size) \
  printf(" %d%d", (memcmp(left, right, size) > 0) - (memcmp(left, right, size) < 0), \
         memcmp(left, "abcdefgh", size) == 0)

__attribute__((noinline)) static void compare(const char *left, const char *right) {
  SIGN(0), SIGN(1), SIGN(2), SIGN(3), SIGN(4), SIGN(5), SIGN(6), SIGN(7), SIGN(8);
  printf("\n");
}

__attribute__((noinline)) static void change(char *text, int filler) {
  strcpy(text, "0123456789abcdefghij");
  memmove(text + 2, text, 15);
  memset(text + 5, filler, 7);
  memcpy(text + 17, text, 3);
}

int main(void) {
  for (int i = 0; i < 8; i++) {
    char text[] = "abcdefgh";
    text[i] = i % 2 ? '\xf0' : 'A';
    compare(text, "abcdefg!");
  }
  char text[32];
  change(text, 256 + '-');
  puts(text);
}
