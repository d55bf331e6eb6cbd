// The printf and scanf families.
#include <limits.h>
#include <stdint.h>
#include <stdio.h>

int main(void) {
  const char *formats[] = {"%d", "%5d", "%-5d", "%05d", "%+d", "% d", "%.3d", "%8.3d", "%.0d", "%u",
                           "%#x", "%#08X", "%#o", "%#.0o", "%hhd", "%hu", "%-+06d"};
  int values[] = {0, 42, -300, INT_MIN};
  for (size_t i = 0; i < sizeof formats / sizeof *formats; i++)
    for (int j = 0; j < 4; j++)
      printf(formats[i], values[j]), putchar(j < 3 ? '|' : '\n');
  printf("%ld %llu %zx %jd %%\n", LONG_MIN, ULLONG_MAX, SIZE_MAX, (intmax_t)-1);
  printf("[%*s|%-*s|%.*s|%.2s|%3c|%p]\n", -4, "a", 3, "b", -1, "all", (char[]){'x', 'y'}, 'c', NULL);

  char text[8];
  int length = snprintf(text, sizeof text, "%s-%d", "trunc", 1234);
  printf("%s %d %d\n", text, length, snprintf(NULL, 0, "%3000d", 1));

  int number, octal, used;
  unsigned char byte;
  long wide;
  char word[8], set[8], letter;
  int count = sscanf(" -12 017 ff,0x100000000 skip wordy=abc-z!", "%d %i %hhx,%li %*s %4s%c=%[a-c-]%n",
                     &number, &octal, &byte, &wide, word, &letter, set, &used);
  printf("%d: %d %d %d %ld %s %c %s %d\n", count, number, octal, byte, wide, word, letter, set, used);
  printf("%d %d\n", sscanf("x", "%d", &number), sscanf(" ", "%d", &number));
}
