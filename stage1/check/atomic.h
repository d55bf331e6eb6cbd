// Atomic objects that no instruction can reach at once. As with gcc, they are left to libatomic, so
// that all modules of a program take the same locks.
#pragma once

#include "check/checker.h"

// Those of C's memory orders, __ATOMIC_RELAXED and on, that need a name here.
enum { C_ORDER_RELAXED, C_ORDER_CONSUME, C_ORDER_RELEASE = 3, C_ORDER_SEQUENTIAL = 5 };

// The order of an access to an atomic lvalue. A built-in function may weaken that of the
// dereference that it makes, whose `operation` says by how much.
static inline int memory_order_of(const Expression *place) {
  return C_ORDER_SEQUENTIAL - (place->kind == EXPRESSION_DEREFERENCE ? place->operation : 0);
}

// Each takes the object's size and address, the addresses of its values, and memory orders.
typedef enum { ATOMIC_LOAD, ATOMIC_STORE, ATOMIC_EXCHANGE, ATOMIC_COMPARE_EXCHANGE } AtomicRoutine;

static inline bool is_lock_free(const Type *type) {
  return type->size == 1 || type->size == 2 || type->size == 4 || type->size == 8;
}

Entity *declare_atomic_routine(Checker *checker, AtomicRoutine routine);
