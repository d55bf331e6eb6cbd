// command: sscc -O2 --verify-each --emit=ir {}
// A member is not reloaded after a store to one at another offset, nor on a path without the call.
typedef struct { int count, capacity; } List;
void grow(List *);

int across_store(List *list, List *other) {
  int before = list->count;
  other->capacity = 0;
  return before + list->count;
}

int across_call(List *list) {
  if (list->count == list->capacity)
    grow(list);
  return list->count;
}
