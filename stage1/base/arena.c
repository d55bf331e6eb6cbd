#include "base/arena.h"

#include <stdlib.h>
#include <string.h>

// Chunks double in size between these bounds, so that small arenas stay small. With its header, a
// chunk is a power of two, which is what allocators round up to.
enum { SMALLEST_CHUNK = 4 << 10, LARGEST_CHUNK = 1 << 20, FIRST_CAPACITY = 4 };

struct ArenaChunk {
  ArenaChunk *older;
  size_t size;
  char bytes[];
};

void arena_add_chunk(Arena *arena, size_t size) {
  size_t doubled = arena->chunks ? (sizeof(ArenaChunk) + arena->chunks->size) * 2 : SMALLEST_CHUNK;
  size = MAXIMUM(size, MINIMUM(doubled, LARGEST_CHUNK) - sizeof(ArenaChunk));
  ArenaChunk *chunk = allocate_zeroed(sizeof(ArenaChunk) + size);
  chunk->older = arena->chunks;
  chunk->size = size;
  *arena = (Arena){.next = chunk->bytes, .room = size, .chunks = chunk};
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
  void *copy = arena_allocate(arena, size);
  return size ? memcpy(copy, bytes, size) : copy;
}

void arena_take_back(Arena *arena, void *memory, size_t size) {
  if ((char *)memory + size != arena->next)
    return;
  arena->next = memset(memory, 0, size);
  arena->room += size;
}

char *arena_copy_text(Arena *arena, const char *text, size_t length) {
  char *copy = arena_allocate(arena, length + 1);
  return length ? memcpy(copy, text, length) : copy;
}

static void free_chunks(ArenaChunk *chunk) {
  while (chunk) {
    ArenaChunk *older = chunk->older;
    free(chunk);
    chunk = older;
  }
}

// What comes next is likely to need as much again, and one chunk can be kept for it.
static void join_chunks(Arena *arena) {
  size_t size = 0;
  for (const ArenaChunk *chunk = arena->chunks; chunk; chunk = chunk->older)
    size += chunk->size;
  arena_free(arena);
  arena_add_chunk(arena, size);
}

void arena_reset(Arena *arena) {
  ArenaChunk *kept = arena->chunks;
  if (!kept)
    return;
  if (kept->older) {
    join_chunks(arena);
    return;
  }
  memset(kept->bytes, 0, kept->size - arena->room);
  *arena = (Arena){.next = kept->bytes, .room = kept->size, .chunks = kept};
}

void arena_free(Arena *arena) {
  free_chunks(arena->chunks);
  *arena = (Arena){0};
}

void *arena_grow_array(Arena *arena, const void *items, int *capacity, size_t item_size) {
  size_t used = (size_t)*capacity * item_size;
  *capacity = MAXIMUM(*capacity * 2, FIRST_CAPACITY);
  void *grown = arena_allocate(arena, (size_t)*capacity * item_size);
  return used ? memcpy(grown, items, used) : grown;
}
