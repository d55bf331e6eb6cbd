// Sorting and searching.
#include <stdlib.h>

typedef struct {
  char *items;
  size_t size;
  int (*compare)(const void *, const void *);
} Heap;

static int is_less(const Heap *heap, size_t left, size_t right) {
  return heap->compare(heap->items + left * heap->size, heap->items + right * heap->size) < 0;
}

static void swap(const Heap *heap, size_t left, size_t right) {
  char *first = heap->items + left * heap->size;
  char *second = heap->items + right * heap->size;
  for (size_t i = 0; i < heap->size; i++) {
    char byte = first[i];
    first[i] = second[i];
    second[i] = byte;
  }
}

static void sift_down(const Heap *heap, size_t parent, size_t count) {
  for (size_t child = 2 * parent + 1; child < count; parent = child, child = 2 * parent + 1) {
    if (child + 1 < count && is_less(heap, child, child + 1))
      child++;
    if (!is_less(heap, parent, child))
      return;
    swap(heap, parent, child);
  }
}

// Heapsort, which needs no memory and has no bad case.
void qsort(void *items, size_t count, size_t size, int (*compare)(const void *, const void *)) {
  Heap heap = {items, size, compare};
  for (size_t parent = count / 2; parent > 0; parent--)
    sift_down(&heap, parent - 1, count);
  for (; count > 1; count--) {
    swap(&heap, 0, count - 1);
    sift_down(&heap, 0, count - 1);
  }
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
