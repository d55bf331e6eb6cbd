// Arenas: memory that is handed out by moving a pointer, and given back all at once. There is one
// per lifetime: the run, a translation unit, a function.
#pragma once

#include "base/memory.h"

typedef struct ArenaChunk ArenaChunk;

// All zeros is an empty arena.
typedef struct {
  char *next;
  size_t room;
  ArenaChunk *chunks; // Newest first.
} Arena;

enum { ARENA_ALIGNMENT = 8 };

void arena_add_chunk(Arena *arena, size_t size);

// Returns zeroed memory.
static inline void *arena_allocate(Arena *arena, size_t size) {
  size = (size + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
  if (size >= arena->room)
    arena_add_chunk(arena, size);
  char *memory = arena->next;
  arena->next += size;
  arena->room -= size;
  return memory;
}

#define NEW(arena, Type) ((Type *)arena_allocate(arena, sizeof(Type)))
#define NEW_ARRAY(arena, Type, count) \
  ((Type *)arena_allocate(arena, sizeof(Type) * (size_t)(count)))

void *arena_copy(Arena *arena, const void *bytes, size_t size);

// Undoes an allocation if it was the latest one, and its size needed no padding.
void arena_take_back(Arena *arena, void *memory, size_t size);

// Copies `length` characters and ends them with a zero.
char *arena_copy_text(Arena *arena, const char *text, size_t length);

// Forgets all that was allocated, and keeps some memory for what comes next.
void arena_reset(Arena *arena);

void arena_free(Arena *arena);

// PUSH for an ARRAY whose items live in an arena.
#define ARENA_PUSH(arena, array, ...) \
  ((array).count < (array).capacity \
       ? (void)0 \
       : (void)((array).items = arena_grow_array(arena, (array).items, &(array).capacity, \
                                                 sizeof *(array).items)), \
   (void)((array).items[(array).count++] = (__VA_ARGS__)))

void *arena_grow_array(Arena *arena, const void *items, int *capacity, size_t item_size);
