// The stores are sorted by their offsets. A binary search finds the last that begins before the end
// of the bytes, and a walk back from there stops where no earlier store reaches them.
#include "check/store_index.h"

struct StoreIndex {
  StoreList by_offset;
};

static int compare_offsets(const void *left, const void *right) {
  int64_t first = ((const RankedStore *)left)->store->offset;
  int64_t second = ((const RankedStore *)right)->store->offset;
  return (first > second) - (first < second);
}

static int compare_ranks(const void *left, const void *right) {
  return ((const RankedStore *)left)->rank - ((const RankedStore *)right)->rank;
}

static int64_t end_of_store(const InitialValue *store) {
  return store->offset + store->size;
}

static struct StoreIndex *index_stores(Arena *arena, const Initializer *initializer) {
  StoreList stores = {0};
  int rank = 0;
  for (const InitialValue *store = initializer->values; store; store = store->next) {
    RankedStore ranked = {store, rank++, 0};
    ARENA_PUSH(arena, stores, ranked);
  }
  sort_stably(stores.items, stores.count, sizeof(RankedStore), compare_offsets);
  int64_t reach = 0;
  for (int i = 0; i < stores.count; i++) {
    reach = MAXIMUM(reach, end_of_store(stores.items[i].store));
    stores.items[i].reach = reach;
  }
  struct StoreIndex *index = NEW(arena, struct StoreIndex);
  index->by_offset = stores;
  return index;
}

static int count_beginning_before(const StoreList *stores, int64_t offset) {
  int low = 0;
  for (int high = stores->count; low < high;) {
    int middle = low + (high - low) / 2;
    if (stores->items[middle].store->offset < offset)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

StoreList stores_touching(Checker *checker, Initializer *initializer, int64_t offset,
                          int64_t size) {
  if (!initializer->index)
    initializer->index = index_stores(&checker->unit_arena, initializer);
  const StoreList *all = &initializer->index->by_offset;
  StoreList found = {0};
  for (int i = count_beginning_before(all, offset + size) - 1;
       i >= 0 && all->items[i].reach > offset; i--)
    if (end_of_store(all->items[i].store) > offset)
      ARENA_PUSH(checker->arena, found, all->items[i]);
  sort_stably(found.items, found.count, sizeof(RankedStore), compare_ranks);
  return found;
}
