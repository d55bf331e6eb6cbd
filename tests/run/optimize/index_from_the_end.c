// A store through `object + (constant - index)` is seen by later loads from the object.
#include <stddef.h>
#include <stdio.h>

__attribute__((noinline)) int store_from_the_end(size_t n) {
  char buffer[64] = {0};
  buffer[63 - n] = 5;
  return buffer[60];
}

// An int counter, once it has been widened, does the same.
__attribute__((noinline)) int last_digit(unsigned value, int count) {
  char digits[40] = {0};
  for (int i = 0; i < count; i++, value /= 10)
    digits[39 - i] = (char)('0' + value % 10);
  return digits[39];
}

// So does a static array whose address goes nowhere.
static char text[40];
__attribute__((noinline)) int last_digit_static(unsigned value, int count) {
  text[39] = 0;
  for (int i = 0; i < count; i++, value /= 10)
    text[39 - i] = (char)('0' + value % 10);
  return text[39];
}

int main(void) {
  printf("%d %d %d\n", store_from_the_end(3), last_digit(1234, 4), last_digit_static(1234, 4));
  return 0;
}
