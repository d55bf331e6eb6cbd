// Signatures, and the way between a value and the registers that carry it, under any Abi.
#pragma once

#include "lower/lowerer.h"

Passing passing_of(const Lowerer *lowerer, const Type *type);

// For a call, `arguments` gives the types beyond the prototype's. For a definition it is null.
const Signature *signature_for(Lowerer *lowerer, const Type *result, Prototype *prototype,
                               Expression *const *arguments, int count);

// Whether an argument that starts at this piece is given by its address.
static inline bool goes_as_block(const Passing *passing, const Signature *signature, int piece) {
  return passing->is_in_memory || (passing->count > 0 && signature->pieces[piece].is_block);
}

// Whether the pieces of an argument, from this one on, begin with a skipped register.
static inline bool is_padded(const Passing *passing, const Signature *signature, int piece) {
  return passing->count > 0 && signature->pieces[piece].is_padding;
}

// Between a value and the parts that carry it.
void split_datum(Lowerer *lowerer, Datum datum, const Type *type, const Passing *passing,
                 Value *parts);
Datum join_parts(Lowerer *lowerer, const Value *parts, const Type *type, const Passing *passing);
