// A hash table with linear probing, keyed by address.
#include "text/c/address_map.h"

typedef struct AddressEntry {
  const void *key;
  void *record;
} AddressEntry;

enum { FIRST_SIZE = 256 };

static AddressEntry *entry_for(const AddressMap *map, const void *key) {
  const uint64_t golden_ratio = 0x9E3779B97F4A7C15;
  uint32_t slot = (uint32_t)((uintptr_t)key * golden_ratio >> 32) & (map->size - 1);
  while (map->entries[slot].key && map->entries[slot].key != key)
    slot = (slot + 1) & (map->size - 1);
  return &map->entries[slot];
}

static void grow(Arena *arena, AddressMap *map) {
  AddressMap old = *map;
  map->size = MAXIMUM(2 * old.size, FIRST_SIZE);
  map->entries = NEW_ARRAY(arena, AddressEntry, map->size);
  for (uint32_t i = 0; i < old.size; i++)
    if (old.entries[i].key)
      *entry_for(map, old.entries[i].key) = old.entries[i];
}

void *find_record(const AddressMap *map, const void *key) {
  return map->size ? entry_for(map, key)->record : nullptr;
}

void set_record(Arena *arena, AddressMap *map, const void *key, void *record) {
  if (2 * map->count >= map->size)
    grow(arena, map);
  AddressEntry *entry = entry_for(map, key);
  map->count += !entry->key;
  *entry = (AddressEntry){key, record};
}

void *ensure_record(Arena *arena, AddressMap *map, const void *key, size_t size) {
  void *record = find_record(map, key);
  if (!record) {
    record = arena_allocate(arena, size);
    set_record(arena, map, key, record);
  }
  return record;
}
