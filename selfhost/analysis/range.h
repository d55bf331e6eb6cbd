// What an integer may be: an interval of signed numbers, and the bits that may be set.
#pragma once

#include "analysis/fold.h"

// Empty if `low` is above `high`, which happens in code that cannot run.
typedef struct {
  int64_t low;
  int64_t high;
  uint64_t bits; // None above the type's width.
} Range;

typedef enum { TRUTH_UNKNOWN, TRUTH_FALSE, TRUTH_TRUE } Truth;

static inline Truth truth_of(bool holds) {
  return holds ? TRUTH_TRUE : TRUTH_FALSE;
}

static inline Range full_range(IrType type) {
  return (Range){least_of(type), greatest_of(type), mask_of(type)};
}

static inline Range exact_range(IrType type, int64_t value) {
  return (Range){value, value, (uint64_t)value & mask_of(type)};
}

static inline bool is_within(Range inner, Range outer) {
  return inner.low >= outer.low && inner.high <= outer.high;
}

Range range_between(IrType type, int64_t low, int64_t high);

// What a load by `access` may give.
Range access_range(IrType type, Access access);

Range join_ranges(Range left, Range right);

// The range of an instruction's result, from those of its first two operands.
Range operation_range(const Instruction *instruction, Range left, Range right);

// Whether adding, subtracting or multiplying may overflow as signed numbers.
bool may_overflow(Opcode opcode, IrType type, Range left, Range right);

// What is left of `left` once the condition is known to hold.
Range narrow_range(IrType type, Condition condition, Range left, Range right);

Truth compare_ranges(Condition condition, Range left, Range right);
