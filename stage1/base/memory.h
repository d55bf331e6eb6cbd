// Heap memory and growable arrays. Running out of memory ends the process with a message, so no
// caller checks for it.
#pragma once

#include <stddef.h>
#include <stdint.h>

void *allocate(size_t size);
void *allocate_zeroed(size_t size);
void *reallocate(void *memory, size_t size);

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))
#define MINIMUM(left, right) ((left) < (right) ? (left) : (right))
#define MAXIMUM(left, right) ((left) > (right) ? (left) : (right))

// Rounds up to a multiple of `alignment`, a power of two.
static inline int64_t align_up(int64_t value, int64_t alignment) {
  return (value + alignment - 1) & -alignment;
}

// A growable array on the heap. All zeros is an empty one; its owner frees `items`.
#define ARRAY(Type) \
  struct { \
    Type *items; \
    int count; \
    int capacity; \
  }

// Makes room for `extra` more items. The items may move.
#define RESERVE(array, extra) \
  ((array).capacity - (array).count >= (extra) \
       ? (void)0 \
       : (void)((array).items = \
                    grow_array((array).items, &(array).capacity, (int64_t)(array).count + (extra), \
                               sizeof *(array).items)))

// Appends an item, which must be computed without touching the array.
#define PUSH(array, ...) (RESERVE(array, 1), (void)((array).items[(array).count++] = (__VA_ARGS__)))
#define POP(array) ((array).items[--(array).count])
#define LAST(array) ((array).items[(array).count - 1])

void *grow_array(void *items, int *capacity, int64_t needed, size_t item_size);

// Sorts in O(n log n) and keeps equal items in order, so the result is the same with any C library.
void sort_stably(void *items, int count, size_t item_size,
                 int (*compare)(const void *left, const void *right));
