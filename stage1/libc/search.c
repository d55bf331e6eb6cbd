// Sorting and searching.
#include <stdlib.h>

typedef struct {
  char *items;
  size_t size;
  int (*compare)(const void *, const void *);
} Array;

static int is_less(const Array *array, size_t left, size_t right) {
  return array->compare(array->items + right * array->size, array->items + left * array->size) > 0;
}

static void reverse(const Array *array, size_t begin, size_t end) {
  char *low = array->items + begin * array->size;
  for (char *high = array->items + end * array->size; high - low > 1; low++) {
    char byte = *--high;
    *high = *low;
    *low = byte;
  }
}

// Lets the items before `middle` change places with those from it on.
static void rotate(const Array *array, size_t begin, size_t middle, size_t end) {
  reverse(array, begin, middle);
  reverse(array, middle, end);
  reverse(array, begin, end);
}

// Merges two sorted runs in place. A rotation brings the lowest items of both runs into the first
// half of the range, which leaves two smaller merges.
static void merge(const Array *array, size_t begin, size_t middle, size_t end) {
  if (begin == middle || middle == end || !is_less(array, middle, middle - 1))
    return;
  size_t half = begin + (end - begin) / 2;
  size_t low = half + middle > begin + end ? half + middle - end : begin;
  size_t high = half < middle ? half : middle;
  while (low < high) {
    size_t cut = low + (high - low) / 2;
    if (is_less(array, half + middle - cut - 1, cut))
      high = cut;
    else
      low = cut + 1;
  }
  rotate(array, low, middle, half + middle - low);
  merge(array, begin, low, half);
  merge(array, half, half + middle - low, end);
}

static void sort(const Array *array, size_t begin, size_t end) {
  if (end - begin < 2)
    return;
  size_t middle = begin + (end - begin) / 2;
  sort(array, begin, middle);
  sort(array, middle, end);
  merge(array, begin, middle, end);
}

// This needs no memory, and keeps equal items in order, as glibc's does.
void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  sort(&(Array){items, size, compare}, 0, count);
}

void *bsearch(const void *key, const void *items, size_t count, size_t size,
              int (*compare)(const void *, const void *)) {
  for (size_t low = 0, high = count; low < high;) {
    size_t middle = low + (high - low) / 2;
    char *item = (char *)items + middle * size;
    int order = compare(key, item);
    if (order == 0)
      return item;
    if (order < 0)
      high = middle;
    else
      low = middle + 1;
  }
  return NULL;
}
