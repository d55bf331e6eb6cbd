// Alias analysis: whether two accesses to memory may overlap. They cannot if they
//
// - lie at different offsets from one address;
// - are in different slots or symbols, or just one is in a private one, whose address goes nowhere;
// - are of different alias classes, or are members that lie apart in their structs.
#pragma once

#include "analysis/provenance.h"
#include "analysis/unit.h"

typedef struct {
  Value base; // The address is this plus `offset`. NO_VALUE stands for the start of `object`.
  int64_t offset;
  int64_t size;
  Value object; // The OP_SLOT or OP_SYMBOL, with no offset, that it lies in; or NO_VALUE.
  AliasClass alias_class;
  MemberSpan member;
  bool is_private;
  bool may_be_anywhere; // Even in a private object.
} Extent;

// Lasts for one pass, which may not store a private address or pass it to a function.
typedef struct {
  const Function *function;
  Unit *unit;
  Provenance *provenance;
} Aliases;

Aliases analyze_aliases(Literals *literals, Unit *unit, Arena *arena);

// Operand `index` of a load, store, copy or clear, or the slot of a lifetime.
Extent extent_of(const Aliases *aliases, Value access, int index);

static inline bool has_same_base(const Extent *left, const Extent *right) {
  return left->base == right->base && (left->base || left->object == right->object);
}

static inline bool covers(const Extent *outer, const Extent *inner) {
  return has_same_base(outer, inner) && outer->offset <= inner->offset &&
         inner->offset + inner->size <= outer->offset + outer->size;
}

bool may_overlap(const Aliases *aliases, const Extent *left, const Extent *right);

// The same for any values that the addresses may have, as in different iterations of a loop.
bool may_ever_overlap(const Aliases *aliases, const Extent *left, const Extent *right);

// These take any instruction. The start and the end of a lifetime write the whole slot.
bool may_write(const Aliases *aliases, Value value, const Extent *extent);
bool may_read(const Aliases *aliases, Value value, const Extent *extent);

bool is_in_slot(const Aliases *aliases, const Extent *extent);
bool is_constant_extent(const Aliases *aliases, const Extent *extent);

// Whether it lies within an object, so that a load from it cannot trap.
bool is_always_readable(const Aliases *aliases, const Extent *extent);
