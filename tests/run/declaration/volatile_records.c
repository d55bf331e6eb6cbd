// Volatile records of any size are copied and cleared whole.
#include <stdio.h>
#include <string.h>

#define TRY(size) \
  do { \
    struct bytes { unsigned char at[size]; } plain, copy; \
    for (int i = 0; i < size; i++) plain.at[i] = (unsigned char)(i + 1); \
    volatile struct bytes first = plain, second, cleared = {{0}}; \
    second = first; \
    copy = size % 2 ? second : first; \
    int sum = 0; \
    for (int i = 0; i < size; i++) sum += cleared.at[i]; \
    printf("%d: %d %d\n", size, memcmp(&plain, &copy, size), sum); \
  } while (0)

int main(void) {
  TRY(1); TRY(3); TRY(7); TRY(15); TRY(128); TRY(129); TRY(1007);
}
