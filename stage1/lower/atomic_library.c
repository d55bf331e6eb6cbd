// Atomic objects that fit no register: calls of libatomic, which takes every value by its address.
// They all ask for the strongest order, as a lock costs more than any order does.
#include "check/atomic.h"
#include "lower/convention.h"

// `first` and `second` are the addresses of the values; the latter may be NO_VALUE.
static Value call_routine(Lowerer *lowerer, AtomicRoutine routine, Place object, Value first,
                          Value second) {
  Builder *builder = &lowerer->builder;
  Entity *function = declare_atomic_routine(lowerer->checker, routine);
  Prototype *prototype = function->type->prototype;
  const Signature *signature =
      signature_for(lowerer, function->type->base, prototype, NULL, prototype->parameter_count);
  Value callee = build_symbol(builder, symbol_for(lowerer, function));
  Value size = build_constant(builder, IR_I64, object.type->size);
  Value address = address_of_place(lowerer, object);
  Value order = build_constant(builder, IR_I32, C_ORDER_SEQUENTIAL);
  Value operands[] = {callee, size, address, first, second ? second : order, order, order};
  Value call = build_instruction(builder, OP_CALL, signature->result_count ? IR_I32 : IR_VOID,
                                 operands, 1 + prototype->parameter_count);
  built(builder, call)->signature = signature;
  return call;
}

static Place load_copy(Lowerer *lowerer, Place object) {
  Place copy = new_temporary(lowerer, object.type);
  call_routine(lowerer, ATOMIC_LOAD, object, address_of_place(lowerer, copy), NO_VALUE);
  return copy;
}

Datum load_by_library(Lowerer *lowerer, Place object) {
  return load_place(lowerer, load_copy(lowerer, object));
}

void store_by_library(Lowerer *lowerer, Place object, Datum datum) {
  Value source = address_of_place(lowerer, store_in_temporary(lowerer, datum, object.type));
  call_routine(lowerer, ATOMIC_STORE, object, source, NO_VALUE);
}

// Either way, `expected` ends up with what the object held. Gives whether it was replaced.
static Value try_to_replace(Lowerer *lowerer, Place object, Place expected, Datum desired) {
  Value source = address_of_place(lowerer, store_in_temporary(lowerer, desired, object.type));
  Value answer = call_routine(lowerer, ATOMIC_COMPARE_EXCHANGE, object,
                              address_of_place(lowerer, expected), source);
  return build_extend(&lowerer->builder, IR_I32, ACCESS_U8, answer);
}

Datum update_by_library(Lowerer *lowerer, const Expression *update, Place object, Datum operand) {
  Builder *builder = &lowerer->builder;
  Place old = load_copy(lowerer, object);
  BlockId retry = build_block(builder);
  BlockId done = build_block(builder);
  if (is_open(builder))
    start_block(builder, retry);
  Datum result = compute_update(lowerer, update, load_place(lowerer, old), operand);
  build_branch(builder, try_to_replace(lowerer, object, old, result), done, retry, FLAG_LIKELY);
  join_block(builder, done);
  return load_place(lowerer, old);
}

Datum compare_exchange_by_library(Lowerer *lowerer, const Expression *intrinsic) {
  const Type *type = intrinsic->type;
  Place object = place_at(lower_scalar(lowerer, intrinsic->arguments[0]), 0, type);
  Place expected =
      store_in_temporary(lowerer, lower_expression(lowerer, intrinsic->arguments[1]), type);
  try_to_replace(lowerer, object, expected, lower_expression(lowerer, intrinsic->arguments[2]));
  return load_place(lowerer, expected);
}
