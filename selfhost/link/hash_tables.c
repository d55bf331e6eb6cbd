// The tables in which the loader looks up the dynamic symbols: `.gnu.hash`, and the older `.hash`.
#include "link/state.h"

#include <stdlib.h>

enum { SYMBOLS_PER_BUCKET = 2, SYMBOLS_PER_FILTER_WORD = 4, FILTER_SHIFT = 26, WORD_BITS = 64 };

static bool is_hashed(const Symbol *symbol) {
  return has_definition(symbol) || symbol->links->has_canonical_plt_entry;
}

typedef struct {
  Symbol *symbol;
  uint32_t hash;
  int bucket; // NOT_FOUND if the symbol is not hashed.
} HashedSymbol;

static int compare_buckets(const void *left, const void *right) {
  return ((const HashedSymbol *)left)->bucket - ((const HashedSymbol *)right)->bucket;
}

static ElfGnuHash plan_hash_table(const Link *link) {
  uint32_t count = 0;
  for (int i = 0; i < link->dynamic_symbols.count; i++)
    count += is_hashed(link->dynamic_symbols.items[i]);
  ElfGnuHash header = {count / SYMBOLS_PER_BUCKET + 1,
                       (uint32_t)link->dynamic_symbols.count + 1 - count, 1, FILTER_SHIFT};
  while (header.filter_size * SYMBOLS_PER_FILTER_WORD < count)
    header.filter_size *= 2;
  return header;
}

static void write_hash_table(Buffer *table, const ElfGnuHash *header, const HashedSymbol *symbols,
                             uint32_t count) {
  uint64_t *filter = allocate_zeroed(header->filter_size * sizeof *filter);
  uint32_t *buckets = allocate_zeroed((header->bucket_count + count) * sizeof *buckets);
  uint32_t *hashes = buckets + header->bucket_count;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t hash = symbols[i].hash;
    filter[hash / WORD_BITS % header->filter_size] |=
        (uint64_t)1 << hash % WORD_BITS | (uint64_t)1 << (hash >> FILTER_SHIFT) % WORD_BITS;
    if (!buckets[symbols[i].bucket])
      buckets[symbols[i].bucket] = header->first_hashed + i;
    bool ends_bucket = i + 1 == count || symbols[i + 1].bucket != symbols[i].bucket;
    hashes[i] = (hash & ~1U) | ends_bucket;
  }
  buffer_append(table, header, sizeof *header);
  buffer_append(table, filter, header->filter_size * sizeof *filter);
  buffer_append(table, buckets, (header->bucket_count + count) * sizeof *buckets);
  free(filter);
  free(buckets);
}

// The hash table wants the undefined symbols first, and the others in the order of their buckets.
Section *add_gnu_hash_table(Link *link) {
  Section *table = add_own_section(link, ".gnu.hash", SECTION_GNU_HASH, SECTION_LOADED);
  int count = link->dynamic_symbols.count;
  ElfGnuHash header = plan_hash_table(link);
  HashedSymbol *symbols = allocate((size_t)count * sizeof *symbols);
  for (int i = 0; i < count; i++) {
    Symbol *symbol = link->dynamic_symbols.items[i];
    uint32_t hash = gnu_hash(dynamic_name(symbol));
    int bucket = is_hashed(symbol) ? (int)(hash % header.bucket_count) : NOT_FOUND;
    symbols[i] = (HashedSymbol){symbol, hash, bucket};
  }
  sort_stably(symbols, count, sizeof *symbols, compare_buckets);
  for (int i = 0; i < count; i++) {
    link->dynamic_symbols.items[i] = symbols[i].symbol;
    symbols[i].symbol->links->dynamic_index = i + 1;
  }
  uint32_t unhashed_count = header.first_hashed - 1;
  write_hash_table(&table->contents, &header, symbols + unhashed_count,
                   (uint32_t)count - unhashed_count);
  free(symbols);
  return table;
}

// Two counts, the first symbol of each bucket, and each symbol's successor in its bucket.
Section *add_sysv_hash_table(Link *link) {
  uint32_t count = (uint32_t)link->dynamic_symbols.count + 1;
  uint32_t counts[] = {count / SYMBOLS_PER_BUCKET | 1, count};
  uint32_t *buckets = NEW_ARRAY(&link->linker.own->arena, uint32_t, counts[0] + count);
  uint32_t *successors = buckets + counts[0];
  for (uint32_t i = 1; i < count; i++) {
    uint32_t *bucket =
        &buckets[sysv_hash(dynamic_name(link->dynamic_symbols.items[i - 1])) % counts[0]];
    successors[i] = *bucket;
    *bucket = i;
  }
  Section *table = add_own_section(link, ".hash", SECTION_SYSV_HASH, SECTION_LOADED);
  buffer_append(&table->contents, counts, sizeof counts);
  buffer_append(&table->contents, buckets, (counts[0] + count) * sizeof *buckets);
  return table;
}
