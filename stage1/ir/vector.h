// Vector types: a kind of lane, and from 2 to 64 of them. The first lane has the lowest address.
#pragma once

#include "ir/ir.h"

typedef enum { LANE_I8, LANE_I16, LANE_I32, LANE_I64, LANE_F32, LANE_F64 } Lane;

// Above IR_FIRST_VECTOR, a type has the logarithm of its lane count, and below that its Lane.
enum { LANE_BITS = 3, MOST_LANES = 64 };

// The count is a power of two.
IrType vector_type(Lane lane, int count);

static inline Lane lane_of(IrType type) {
  return (Lane)(type & ((1 << LANE_BITS) - 1));
}

static inline int lane_count_of(IrType type) {
  return 1 << ((type - IR_FIRST_VECTOR) >> LANE_BITS);
}

static inline bool has_floating_lanes(IrType type) {
  return lane_of(type) >= LANE_F32;
}

// These two are in bytes.
int lane_size_of(IrType type);
int vector_size_of(IrType type);

// What a comparison of two such vectors gives: as many integer lanes, of the same size.
IrType mask_type_of(IrType type);

// Whether the instruction computes with vectors, and does not merely move them.
bool is_vector_operation(const Function *function, const Instruction *instruction);

// For a vector operation with the right number of operands.
bool has_valid_vector_types(const Function *function, const Instruction *instruction);
