// The System V calling convention for x86-64: how a C type travels as an argument or a result.
#pragma once

#include "lower/lowerer.h"

// One register's worth of a value.
typedef struct {
  IrType type;
  int offset;
} Part;

typedef struct {
  bool is_in_memory; // As an argument; as a result too, unless it is extended.
  bool is_extended;  // A result on the `long double` stack.
  int count;
  Part parts[2];
} Passing;

Passing passing_of(const Type *type);

// How many of its parts go in integer registers.
int count_integer_parts(const Passing *passing);

// For a call, `arguments` gives the types beyond the prototype's. For a definition it is null.
const Signature *signature_for(Lowerer *lowerer, const Type *result, Prototype *prototype,
                               Expression *const *arguments, int count);

// Whether an argument that starts at this piece found no room in registers.
static inline bool goes_as_block(const Passing *passing, const Signature *signature, int piece) {
  return passing->is_in_memory || (passing->count > 0 && signature->pieces[piece].is_block);
}

// Between a value and the parts that carry it.
void split_datum(Lowerer *lowerer, Datum datum, const Type *type, const Passing *passing,
                 Value *parts);
Datum join_parts(Lowerer *lowerer, const Value *parts, const Type *type, const Passing *passing);
