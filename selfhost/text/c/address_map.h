// From addresses to records. A map is never walked, so the order of addresses does not show.
#pragma once

#include "base/arena.h"

// All zeros is an empty map.
typedef struct {
  struct AddressEntry *entries;
  uint32_t size;
  uint32_t count;
} AddressMap;

void *find_record(const AddressMap *map, const void *key); // Null if there is none.
void set_record(Arena *arena, AddressMap *map, const void *key, void *record);

// A new record is all zeros.
void *ensure_record(Arena *arena, AddressMap *map, const void *key, size_t size);
