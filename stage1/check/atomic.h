// Atomic objects that no instruction can reach at once. As with gcc, they are left to libatomic, so
// that all modules of a program take the same locks.
#pragma once

#include "check/checker.h"

enum { SEQUENTIALLY_CONSISTENT = 5 };

// Each takes the object's size and address, the addresses of its values, and memory orders.
typedef enum { ATOMIC_LOAD, ATOMIC_STORE, ATOMIC_EXCHANGE, ATOMIC_COMPARE_EXCHANGE } AtomicRoutine;

static inline bool is_lock_free(const Type *type) {
  return type->size == 1 || type->size == 2 || type->size == 4 || type->size == 8;
}

Entity *declare_atomic_routine(Checker *checker, AtomicRoutine routine);
