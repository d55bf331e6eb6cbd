#include "base/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 8 };

static void *checked(void *memory) {
  if (memory)
    return memory;
  fputs("sscc: error: out of memory\n", stderr);
  exit(1);
}

void *allocate(size_t size) {
  return checked(malloc(size ? size : 1));
}

void *allocate_zeroed(size_t size) {
  return checked(calloc(size ? size : 1, 1));
}

void *reallocate(void *memory, size_t size) {
  return checked(realloc(memory, size ? size : 1));
}

void *grow_array(void *items, int *capacity, int64_t needed, size_t item_size) {
  if (needed > INT32_MAX)
    return checked(NULL);
  int64_t doubled = MAXIMUM((int64_t)*capacity * 2, FIRST_CAPACITY);
  *capacity = (int)MINIMUM(MAXIMUM(doubled, needed), INT32_MAX);
  return reallocate(items, (size_t)*capacity * item_size);
}

typedef struct {
  size_t item_size;
  int (*compare)(const void *left, const void *right);
  char *scratch; // Holds the left half during a merge.
} Sorter;

static void merge(const Sorter *sorter, char *begin, const char *middle, const char *end) {
  size_t size = sorter->item_size;
  const char *left = sorter->scratch;
  const char *left_end = left + (middle - begin);
  const char *right = middle;
  memcpy(sorter->scratch, begin, (size_t)(middle - begin));
  for (char *next = begin; left < left_end; next += size) {
    const char **taken = right < end && sorter->compare(right, left) < 0 ? &right : &left;
    memcpy(next, *taken, size);
    *taken += size;
  }
}

static void merge_sort(const Sorter *sorter, char *items, int count) {
  if (count < 2)
    return;
  char *middle = items + (size_t)(count / 2) * sorter->item_size;
  merge_sort(sorter, items, count / 2);
  merge_sort(sorter, middle, count - count / 2);
  if (sorter->compare(middle, middle - sorter->item_size) < 0)
    merge(sorter, items, middle, items + (size_t)count * sorter->item_size);
}

void sort_stably(void *items, int count, size_t item_size,
                 int (*compare)(const void *left, const void *right)) {
  if (count < 2)
    return;
  Sorter sorter = {item_size, compare, allocate((size_t)(count / 2) * item_size)};
  merge_sort(&sorter, items, count);
  free(sorter.scratch);
}
