#include "base/name.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_BUCKET_COUNT = 4096, GROWTH_FACTOR = 4 };

static Name **bucket_of(const NameTable *table, uint32_t hash) {
  return &table->buckets[(hash ^ hash >> 15) & (table->bucket_count - 1)];
}

static void insert(NameTable *table, Name *name) {
  Name **bucket = bucket_of(table, name->hash);
  name->next_in_bucket = *bucket;
  *bucket = name;
}

static void grow(NameTable *table) {
  Name **old_buckets = table->buckets;
  uint32_t old_count = table->bucket_count;
  table->bucket_count = old_count ? old_count * GROWTH_FACTOR : FIRST_BUCKET_COUNT;
  table->buckets = allocate_zeroed(table->bucket_count * sizeof(Name *));
  for (uint32_t i = 0; i < old_count; i++)
    while (old_buckets[i]) {
      Name *name = old_buckets[i];
      old_buckets[i] = name->next_in_bucket;
      insert(table, name);
    }
  free(old_buckets);
}

static Name *add(NameTable *table, const char *text, size_t length, uint32_t hash) {
  if (table->name_count++ == table->bucket_count)
    grow(table);
  Name *name = arena_allocate(&table->arena, offsetof(Name, text) + length + 1);
  name->hash = hash;
  name->length = (uint32_t)length;
  memcpy(name->text, text, length);
  insert(table, name);
  return name;
}

Name *intern_hashed(NameTable *table, const char *text, size_t length, uint32_t hash) {
  if (table->buckets)
    for (Name *name = *bucket_of(table, hash); name; name = name->next_in_bucket)
      if (name->hash == hash && name->length == length && memcmp(name->text, text, length) == 0)
        return name;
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
