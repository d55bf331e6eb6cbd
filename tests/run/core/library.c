// Memory, strings, numbers and sorting in the C library.
#include <ctype.h>
#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static unsigned hash_of(const unsigned char *bytes, size_t size, unsigned hash) {
  for (size_t i = 0; i < size; i++)
    hash = hash * 31 + bytes[i];
  return hash;
}

// Tries each length at each alignment, overlapping both ways.
static void blocks(void) {
  unsigned hash = 0;
  for (size_t size = 0; size < 75; size++)
    for (size_t shift = 0; shift < 18; shift++) {
      unsigned char bytes[100], other[100];
      for (size_t i = 0; i < 100; i++)
        bytes[i] = (unsigned char)(i + 130);
      memmove(bytes + shift, bytes + 9, size);
      memcpy(memset(other, 200, sizeof other), bytes + shift, size);
      memset(bytes + shift, 1, size);
      bytes[shift + size] = 0;
      hash += (unsigned)strlen((char *)bytes + shift) + (memcmp(other, other + 1, size) < 0);
      hash += (unsigned)((unsigned char *)memchr(bytes + shift, 0, size + 1) - bytes);
      hash = hash_of(other, 100, hash_of(bytes, 100, hash + !memchr(bytes + shift, 0, size)));
    }
  printf("%u\n", hash);
}

static void heap(void) {
  char *grown = NULL;
  for (size_t size = 1; size < 5000000; size = size * 3 + 1) {
    grown = realloc(grown, size);
    grown[size - 1] = 'x';
    free(memset(malloc(size), 1, size));
    char *zeros = calloc(size, 1);
    printf("%d", grown[size > 1 ? size / 3 - 1 : 0] == 'x' && !zeros[size - 1] && (uintptr_t)zeros % 16 == 0);
    free(zeros);
  }
  free(grown);
  volatile size_t huge = SIZE_MAX / 2;
  void *volatile refused = calloc(huge, 4);
  printf(" %d\n", !refused);
}

static void strings(void) {
  char text[32];
  strncat(strcat(strcpy(text, ",one,"), ",two;"), "threefold", 5);
  printf("%s %s %s %zu %zu ", strchr(text, 'e'), strrchr(text, 'e'), strstr(text, "tw"), strspn(text, ",o"), strcspn(text, ";"));
  for (char *token = strtok(text, ",;"); token; token = strtok(NULL, ",;"))
    printf("<%c%s>", toupper(*token), token + 1);
  printf(" %d %d %d\n", strcmp("a", "\xff") < 0, strncmp("abc", "abd", 2), strncpy(text, "a", 4)[3]);
}

static void numbers(void) {
  const char *texts[] = {" -0x1fz", "0755", "0x", "+", "9223372036854775808", "-9223372036854775808"};
  for (int i = 0; i < 6; i++) {
    char *end;
    errno = 0;
    long value = strtol(texts[i], &end, 0);
    printf("%ld '%s' %s\n", value, end, strerror(errno));
  }
  printf("%lu %lu %d\n", strtoul("-1", NULL, 10), strtoul("zz", NULL, 36), atoi("12ab"));
}

static int by_value(const void *left, const void *right) {
  return *(const int *)left - *(const int *)right;
}

typedef struct {
  char key;
  int order;
} Entry;

static int by_key(const void *left, const void *right) {
  return ((const Entry *)left)->key - ((const Entry *)right)->key;
}

// The random numbers and the order of equal items are those of glibc.
static void sorting(void) {
  unsigned hash = (unsigned)rand();
  srand(4000000000U);
  for (int count = 0; count < 70; count++) {
    Entry entries[70];
    for (int i = 0; i < count; i++)
      entries[i].key = (char)(rand() % 9), entries[i].order = i;
    qsort(entries, (size_t)count, sizeof *entries, by_key);
    for (int i = 0; i < count; i++)
      hash = hash * 31 + (unsigned)entries[i].order;
  }
  printf("%u\n", hash);
}

static void farewell(void) {
  puts("at exit");
}

int main(void) {
  atexit(farewell);
  blocks();
  heap();
  strings();
  numbers();
  sorting();
  int items[] = {5, -2, 9, 0, 5, 7, 1};
  qsort(items, 7, sizeof(int), by_value);
  for (int i = 0; i < 7; i++)
    printf("%d ", items[i]);
  printf("%td\n", (int *)bsearch(&(int){7}, items, 7, sizeof(int), by_value) - items);
}
