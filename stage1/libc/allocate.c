// malloc and its family.
//
// A block is a header followed by the caller's bytes. Capacities are rounded up to a few classes,
// each with a list of freed blocks; new blocks are cut from large mappings. A block too big for any
// class has a mapping to itself, which the kernel can grow without copying.
//
// Page faults would be a large part of a compiler's time, so once a program has shown that it needs
// more than a little memory, its mappings are made of huge pages where the kernel has them.
#include "system.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
  ALIGNMENT = 16,
  FINE_LIMIT = 512, // Classes are ALIGNMENT apart up to here, and powers of two beyond.
  DOUBLINGS = 11,
  CLASS_LIMIT = FINE_LIMIT << DOUBLINGS,
  CLASS_COUNT = FINE_LIMIT / ALIGNMENT + DOUBLINGS + 1,
  REGION_SIZE = 16 * CLASS_LIMIT,
  FIRST_REGION_SIZE = 4 * CLASS_LIMIT,
  HUGE_PAGE_SIZE = 2 << 20,
  ADVISE_HUGE_PAGES = 14,
  REMAP_MAY_MOVE = 1,
};

typedef struct Block {
  size_t capacity;
  struct Block *next_free;
} Block;

static Block *free_blocks[CLASS_COUNT];
static char *region;
static size_t region_left;

// Returns the class for `*size` bytes, and rounds `*size` up to its capacity.
static size_t classify(size_t *size) {
  if (*size <= FINE_LIMIT) {
    *size = (*size + ALIGNMENT - 1) & -(size_t)ALIGNMENT;
    return *size / ALIGNMENT;
  }
  size_t class = FINE_LIMIT / ALIGNMENT;
  size_t capacity = FINE_LIMIT;
  for (; capacity < *size; capacity *= 2)
    class += 1;
  *size = capacity;
  return class;
}

static void *map(size_t size) {
  long address =
      SYSTEM_CALL(__NR_mmap, 0, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1);
  if (address != -1 && size > FIRST_REGION_SIZE)
    __selfsame_syscall(__NR_madvise, address, (long)size, ADVISE_HUGE_PAGES, 0, 0, 0);
  return address == -1 ? NULL : (void *)address;
}

// The kernel aligns a mapping for huge pages if its size is a multiple of theirs.
static size_t mapped_capacity(size_t size) {
  return ((sizeof(Block) + size + HUGE_PAGE_SIZE - 1) & -(size_t)HUGE_PAGE_SIZE) - sizeof(Block);
}

static void *hand_out(Block *block, size_t capacity) {
  if (!block) {
    errno = ENOMEM;
    return NULL;
  }
  block->capacity = capacity;
  return block + 1;
}

static Block *cut_block(size_t size) {
  if (region_left < size) {
    size_t fresh_size = region ? REGION_SIZE : FIRST_REGION_SIZE;
    char *fresh = map(fresh_size);
    if (!fresh)
      return NULL;
    region = fresh;
    region_left = fresh_size;
  }
  region += size;
  region_left -= size;
  return (Block *)(region - size);
}

// Memory that is new from the kernel is zero already, so only a reused block is ever cleared.
static void *obtain(size_t size, size_t cleared) {
  if (size > PTRDIFF_MAX)
    return hand_out(NULL, 0);
  if (size > CLASS_LIMIT)
    return hand_out(map(sizeof(Block) + mapped_capacity(size)), mapped_capacity(size));
  size_t class = classify(&size);
  Block *block = free_blocks[class];
  if (!block)
    return hand_out(cut_block(sizeof(Block) + size), size);
  free_blocks[class] = block->next_free;
  return cleared ? memset(block + 1, 0, cleared) : block + 1;
}

void *malloc(size_t size) {
  return obtain(size, 0);
}

void *calloc(size_t count, size_t size) {
  size_t total = size && count > SIZE_MAX / size ? SIZE_MAX : count * size;
  return obtain(total, total);
}

void free(void *memory) {
  if (!memory)
    return;
  Block *block = (Block *)memory - 1;
  size_t capacity = block->capacity;
  if (capacity > CLASS_LIMIT) {
    SYSTEM_CALL(__NR_munmap, block, sizeof(Block) + capacity);
    return;
  }
  Block **list = &free_blocks[classify(&capacity)];
  block->next_free = *list;
  *list = block;
}

static void *remap(Block *block, size_t size) {
  long address = SYSTEM_CALL(__NR_mremap, block, sizeof(Block) + block->capacity,
                             sizeof(Block) + size, REMAP_MAY_MOVE);
  return hand_out(address == -1 ? NULL : (Block *)address, size);
}

void *realloc(void *memory, size_t size) {
  if (!memory)
    return malloc(size);
  Block *block = (Block *)memory - 1;
  if (size <= block->capacity)
    return memory;
  if (block->capacity > CLASS_LIMIT && size <= PTRDIFF_MAX)
    return remap(block, mapped_capacity(size));
  void *larger = malloc(size);
  if (larger) {
    memcpy(larger, memory, block->capacity);
    free(memory);
  }
  return larger;
}
