// Finds the stores of an initializer that cover some bytes, for constant expressions that read
// them.
#pragma once

#include "check/checker.h"

typedef struct {
  const InitialValue *store;
  int rank;      // Its place in the initializer.
  int64_t reach; // The furthest end of this store and of all that are sorted before it.
} RankedStore;

typedef ARRAY(RankedStore) StoreList;

// In the order of the initializer, which must be whole. The list is in the checker's arena.
StoreList stores_touching(Checker *checker, Initializer *initializer, int64_t offset, int64_t size);
