// Atomic objects that fit a register. The IR's atomic instructions work on integers, so a value of
// another type travels as its bits.
#include "check/atomic.h"
#include "lower/lowerer.h"
#include "preprocess/token.h"

static IrType bits_type(const Type *type) {
  return type->size == 8 ? IR_I64 : IR_I32;
}

static Access bits_access(const Type *type) {
  return is_integer(type) ? access_for(type) : access_of_size(type->size);
}

static Value to_bits(Lowerer *lowerer, Datum datum, const Type *type) {
  if (stays_in_memory(type))
    return build_load(&lowerer->builder, bits_type(type), bits_access(type),
                      memory_at(datum.value, 0));
  return is_floating(type)
             ? build_unary(&lowerer->builder, OP_REINTERPRET, bits_type(type), datum.value)
             : datum.value;
}

static Datum from_bits(Lowerer *lowerer, Value bits, const Type *type) {
  if (!stays_in_memory(type))
    return single(is_floating(type)
                      ? build_unary(&lowerer->builder, OP_REINTERPRET, ir_type_of(type), bits)
                      : bits);
  Value copy = new_scratch(lowerer, type->size);
  build_store(&lowerer->builder, bits_access(type), memory_at(copy, 0), bits);
  return single(copy);
}

// An order that the operation cannot have is undefined in C, and gets the strongest.
static uint8_t order_for(Opcode opcode, int requested) {
  MemoryOrder order = requested == C_ORDER_CONSUME ? ORDER_ACQUIRE : (MemoryOrder)requested;
  return (uint8_t)(takes_order(opcode, order) ? order : ORDER_SEQUENTIAL);
}

// `first` and `second` follow the address, as far as the opcode takes them.
static Value build_atomic(Lowerer *lowerer, Opcode opcode, Place place, Value first, Value second) {
  Builder *builder = &lowerer->builder;
  Value operands[] = {address_of_place(lowerer, place), first, second};
  IrType type = opcode == OP_ATOMIC_STORE ? IR_VOID : bits_type(place.type);
  Value old = build_instruction(builder, opcode, type, operands, second ? 3 : first ? 2 : 1);
  built(builder, old)->access = (uint8_t)bits_access(place.type);
  built(builder, old)->order = order_for(opcode, place.order);
  return old;
}

Datum load_atomic(Lowerer *lowerer, Place place) {
  if (!is_lock_free(place.type))
    return load_by_library(lowerer, place);
  Value bits = build_atomic(lowerer, OP_ATOMIC_LOAD, place, NO_VALUE, NO_VALUE);
  return from_bits(lowerer, bits, place.type);
}

void store_atomic(Lowerer *lowerer, Place place, Datum datum) {
  if (is_lock_free(place.type))
    build_atomic(lowerer, OP_ATOMIC_STORE, place, to_bits(lowerer, datum, place.type), NO_VALUE);
  else
    store_by_library(lowerer, place, datum);
}

static const Expression *without_conversions(const Expression *expression) {
  while (expression->kind == EXPRESSION_CONVERT && !is_floating(expression->type))
    expression = expression->left;
  return expression;
}

// The one instruction that does an update, or OP_NOTHING.
static Opcode direct_opcode(const Expression *update) {
  const Expression *core = without_conversions(update->computation);
  if (is_floating(update->type) || is_added_type(update->type) || update->type->kind == TYPE_BOOL ||
      is_floating(core->type))
    return OP_NOTHING;
  if (core->kind == EXPRESSION_OPERAND_VALUE || core->kind == EXPRESSION_INTEGER)
    return OP_ATOMIC_EXCHANGE;
  bool is_sum = core->kind == EXPRESSION_ARITHMETIC &&
                (core->operation == TOKEN_PLUS || core->operation == TOKEN_MINUS);
  return is_sum ? OP_ATOMIC_ADD : OP_NOTHING;
}

// Tries again until no other thread has stored in between. Gives the old contents. Only the
// attempt that succeeds needs the memory order.
static Value update_in_loop(Lowerer *lowerer, const Expression *update, Place place,
                            Datum operand) {
  Builder *builder = &lowerer->builder;
  BlockId retry = build_block(builder);
  BlockId done = build_block(builder);
  if (is_open(builder))
    start_block(builder, retry);
  Place relaxed = place;
  relaxed.order = ORDER_RELAXED;
  Value old = build_atomic(lowerer, OP_ATOMIC_LOAD, relaxed, NO_VALUE, NO_VALUE);
  Datum result = compute_update(lowerer, update, from_bits(lowerer, old, place.type), operand);
  Value desired = to_bits(lowerer, result, place.type);
  Value seen = build_atomic(lowerer, OP_ATOMIC_COMPARE_EXCHANGE, place, old, desired);
  build_branch(builder, build_compare(builder, CONDITION_EQUAL, seen, old), done, retry,
               FLAG_LIKELY);
  join_block(builder, done);
  return old;
}

// Gives the old contents. What is to be stored, or added, is what the computation makes of zero.
static Datum update_in_register(Lowerer *lowerer, const Expression *update, Place place,
                                Datum operand) {
  Opcode opcode = direct_opcode(update);
  if (!opcode)
    return from_bits(lowerer, update_in_loop(lowerer, update, place, operand), place.type);
  Datum zero = single(build_constant(&lowerer->builder, bits_type(place.type), 0));
  Value bits = compute_update(lowerer, update, zero, operand).value;
  return from_bits(lowerer, build_atomic(lowerer, opcode, place, bits, NO_VALUE), place.type);
}

// Atomic arithmetic wraps.
Datum update_atomic(Lowerer *lowerer, const Expression *update, Place place, Datum operand) {
  bool wrapped = lowerer->wraps;
  lowerer->wraps = true;
  Datum result = is_lock_free(place.type) ? update_in_register(lowerer, update, place, operand)
                                          : update_by_library(lowerer, update, place, operand);
  if (update->kind == EXPRESSION_UPDATE)
    result = compute_update(lowerer, update, result, operand);
  lowerer->wraps = wrapped;
  return result;
}

Datum lower_compare_exchange(Lowerer *lowerer, const Expression *intrinsic) {
  if (!is_lock_free(intrinsic->type))
    return compare_exchange_by_library(lowerer, intrinsic);
  Expression *const *arguments = intrinsic->arguments;
  Place place = place_at(lower_scalar(lowerer, arguments[0]), 0, intrinsic->type);
  place.order = (uint8_t)arguments[3]->integer.low;
  Value expected = lower_scalar(lowerer, arguments[1]);
  Value desired = lower_scalar(lowerer, arguments[2]);
  Value old = build_atomic(lowerer, OP_ATOMIC_COMPARE_EXCHANGE, place, expected, desired);
  built(&lowerer->builder, old)->failure_order =
      order_for(OP_ATOMIC_LOAD, (int)arguments[4]->integer.low);
  return single(old);
}

void lower_fence(Lowerer *lowerer, const Expression *intrinsic) {
  Value fence = build_instruction(&lowerer->builder, OP_FENCE, IR_VOID, NULL, 0);
  built(&lowerer->builder, fence)->order =
      order_for(OP_FENCE, (int)intrinsic->arguments[0]->integer.low);
}
