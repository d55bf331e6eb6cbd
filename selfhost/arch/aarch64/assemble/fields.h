// Fields: the operands that are no registers. Each kind is read into the bits of a word, and
// written out again, by the two functions in its row of one of these tables.
#pragma once

#include "arch/aarch64/assemble/forms.h"

// Each says what the arguments of its kinds are, and ends with a row of zeros.
extern const A64FieldKind a64_number_fields[];
extern const A64FieldKind a64_integer_fields[];
extern const A64FieldKind a64_named_fields[];

// The first takes an expression, and the second a `#` before it too.
bool a64_read_number(A64Reading *reading, int64_t *number);
bool a64_read_next_number(A64Reading *reading, int64_t *number);

static inline uint64_t ones(int count) {
  return count == 64 ? UINT64_MAX : ((uint64_t)1 << count) - 1;
}

static inline int bits_at(const A64Writing *writing, int position, int width) {
  return (int)(writing->word >> position & ones(width));
}

static inline bool write_decimal(A64Writing *writing, int64_t number) {
  buffer_format(writing->text, "%lld", (long long)number);
  return true;
}

static inline bool write_hexadecimal(A64Writing *writing, uint64_t number) {
  buffer_format(writing->text, "0x%llx", (unsigned long long)number);
  return true;
}

// Adds the bits to the word, and fails unless the number that they come from fits.
static inline bool put_if(A64Reading *reading, bool fits, uint64_t bits) {
  reading->is_out_of_range = !fits;
  reading->word |= (uint32_t)bits;
  return fits;
}

static inline bool has_operator(const A64Reading *reading) {
  return peek_character(reading->assembler) == ':';
}
