// The literals of a function, each kept once, so that values can be compared with `==`.
#pragma once

#include "analysis/values.h"

// All zeros but for `function` to begin with.
typedef struct {
  Function *function;
  Value *table; // A hash table in the function's arena.
  int count;
  int capacity;
} Literals;

// Returns the function's own literal that equals `literal`, adding it if need be.
Value intern_literal(Literals *literals, Instruction literal);
Value intern_constant(Literals *literals, IrType type, int64_t bits);

// Enters a literal that the function has already. Returns it, or an equal one that came first.
Value adopt_literal(Literals *literals, Value value);

static inline uint32_t mix_hash(uint32_t hash, uint64_t word) {
  return (uint32_t)(((word + hash) * 0x9e3779b97f4a7c15U) >> 32);
}
