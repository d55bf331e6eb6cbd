// A hash table with linear probing, which is kept at most half full.
#include "text/ir/state.h"

enum { FIRST_CAPACITY = 64 };

struct NameEntry {
  const Name *name;
  int number;
};

// The hashes of `%1`, `%2` and so on lie close together, so they are spread first.
static struct NameEntry *entry_for(const NameIndex *index, const Name *name) {
  for (uint32_t place = name->hash * 0x9e3779b97f4a7c15 >> 32;; place++) {
    struct NameEntry *entry = &index->entries[place & (index->capacity - 1)];
    if (!entry->name || entry->name == name)
      return entry;
  }
}

static void grow(NameIndex *index, Arena *arena) {
  NameIndex old = *index;
  index->capacity = MAXIMUM(old.capacity * 2, FIRST_CAPACITY);
  index->entries = NEW_ARRAY(arena, struct NameEntry, index->capacity);
  for (uint32_t i = 0; i < old.capacity; i++)
    if (old.entries[i].name)
      *entry_for(index, old.entries[i].name) = old.entries[i];
}

int *number_of(NameIndex *index, Arena *arena, const Name *name) {
  if (index->count * 2 >= index->capacity)
    grow(index, arena);
  struct NameEntry *entry = entry_for(index, name);
  index->count += !entry->name;
  entry->name = name;
  return &entry->number;
}
