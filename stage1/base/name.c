// The table is open-addressed and at most half full. So the names that came first, which tend to be
// the common ones, are found at the first try.
#include "base/name.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_SLOT_COUNT = 8192, GROWTH_FACTOR = 4 };

static const uint64_t GOLDEN_RATIO = 0x9E3779B97F4A7C15;

// Names that differ in their last character have neighbouring hashes, which must not crowd.
static inline uint32_t first_slot(uint32_t hash) {
  return (uint32_t)(hash * GOLDEN_RATIO >> 32);
}

static void insert(NameTable *table, Name *name) {
  uint32_t mask = table->slot_count - 1;
  uint32_t slot = first_slot(name->hash);
  while (table->slots[slot & mask])
    slot++;
  table->slots[slot & mask] = name;
}

static void grow(NameTable *table) {
  Name **old_slots = table->slots;
  uint32_t old_count = table->slot_count;
  table->slot_count = old_count ? old_count * GROWTH_FACTOR : FIRST_SLOT_COUNT;
  table->slots = allocate_zeroed(table->slot_count * sizeof(Name *));
  for (uint32_t i = 0; i < old_count; i++)
    if (old_slots[i])
      insert(table, old_slots[i]);
  free(old_slots);
}

Name *make_lone_name(NameTable *table, const char *text, size_t length) {
  Name *name = arena_allocate(&table->arena, offsetof(Name, text) + length + 1);
  name->length = (uint32_t)length;
  memcpy(name->text, text, length);
  return name;
}

static Name *add(NameTable *table, const char *text, size_t length, uint32_t hash) {
  if (table->name_count++ == table->slot_count / 2)
    grow(table);
  Name *name = make_lone_name(table, text, length);
  name->hash = hash;
  insert(table, name);
  return name;
}

// Most names are too short to pay for a call of memcmp. If all else is equal, the hash vouches for
// the first character.
static inline bool is_spelled_as(const Name *name, const char *text, size_t length, uint32_t hash) {
  if (name->hash != hash || name->length != length)
    return false;
  for (size_t i = 1; i < length; i++)
    if (name->text[i] != text[i])
      return false;
  return true;
}

Name *intern_hashed(NameTable *table, const char *text, size_t length, uint32_t hash) {
  uint32_t mask = table->slot_count - 1;
  if (table->slots)
    for (uint32_t slot = first_slot(hash); table->slots[slot & mask]; slot++)
      if (is_spelled_as(table->slots[slot & mask], text, length, hash))
        return table->slots[slot & mask];
  return add(table, text, length, hash);
}

Name *intern(NameTable *table, const char *text, size_t length) {
  uint32_t hash = 0;
  for (size_t i = 0; i < length; i++)
    hash = hash_step(hash, (uint8_t)text[i]);
  return intern_hashed(table, text, length, hash);
}

Name *intern_text(NameTable *table, const char *text) {
  return intern(table, text, strlen(text));
}
