// Calls, from the caller's side.
#include "lower/convention.h"

enum { LARGEST_COPIED_RESULT = 64 };

static Entity *direct_callee(const Expression *callee) {
  bool is_direct = callee->kind == EXPRESSION_ADDRESS && callee->left->kind == EXPRESSION_ENTITY;
  return is_direct && is_function(callee->left->entity) ? callee->left->entity : NULL;
}

// Only a pointer as it was declared counts: `?:` may take its type from either arm.
static bool never_returns(const Expression *callee) {
  while (callee->kind == EXPRESSION_ADDRESS && callee->left->kind == EXPRESSION_DEREFERENCE)
    callee = callee->left->left;
  return (callee->kind == EXPRESSION_ENTITY || callee->kind == EXPRESSION_MEMBER) &&
         callee->type->base->prototype->never_returns;
}

static Value address_holding(Lowerer *lowerer, Datum datum, const Type *type) {
  if (stays_in_memory(type))
    return datum.value;
  return address_of_place(lowerer, store_in_temporary(lowerer, datum, type));
}

// Adds an argument's pieces to the operands of the call that start at `first`.
static void pass_argument(Lowerer *lowerer, const Signature *signature, int first,
                          const Expression *argument) {
  Datum datum = lower_expression(lowerer, argument);
  Passing passing = passing_of(lowerer, argument->type);
  Value parts[MOST_PARTS] = {NO_VALUE};
  int piece = lowerer->operands.count - first - 1;
  for (; is_padded(&passing, signature, piece); piece++) {
    Value zero = build_constant(&lowerer->builder, signature->pieces[piece].type, 0);
    PUSH(lowerer->operands, zero);
  }
  if (passing.is_by_reference) { // The callee may change what it is given.
    parts[0] = address_of_place(lowerer, store_in_temporary(lowerer, datum, argument->type));
    passing.count = 1;
  } else if (goes_as_block(&passing, signature, piece)) {
    parts[0] = address_holding(lowerer, datum, argument->type);
    passing.count = 1;
  } else {
    split_datum(lowerer, datum, argument->type, &passing, parts);
  }
  for (int i = 0; i < passing.count; i++)
    PUSH(lowerer->operands, parts[i]);
}

static Datum take_result(Lowerer *lowerer, Value call, const Type *type) {
  Builder *builder = &lowerer->builder;
  Passing passing = passing_of(lowerer, type);
  if (passing.long_double_results)
    return single(take_long_doubles(lowerer, passing.long_double_results));
  Value parts[MOST_PARTS] = {call};
  for (int i = 1; i < passing.count; i++)
    parts[i] = build_unary(builder, result_opcode(i), passing.parts[i].type, call);
  if (is_integer(type) && type->size < 4) // The ABI leaves the upper bits open.
    parts[0] = build_extend(builder, IR_I32, access_for(type), call);
  return join_parts(lowerer, parts, type, &passing);
}

// It is reported when its code is emitted, since the optimizer may yet remove it.
static void forbid_call(Object *object, const Symbol *symbol, const Entity *function) {
  for (int i = 0; i < object->forbidden_calls.count; i++)
    if (object->forbidden_calls.items[i].callee == symbol)
      return;
  ARENA_PUSH(&object->arena, object->forbidden_calls,
             (ForbiddenCall){symbol, function->attributes->call_message->text,
                             has_attribute(function, ATTRIBUTE_ERROR)});
}

// Smaller results go by way of a temporary, so that the optimizer can still take their final place
// apart into scalars.
bool can_return_in_place(const Expression *value) {
  return value->kind == EXPRESSION_CALL && value->type->size > LARGEST_COPIED_RESULT;
}

Datum lower_call(Lowerer *lowerer, const Expression *call, Value room) {
  Builder *builder = &lowerer->builder;
  const Signature *signature = signature_for(lowerer, call->type, call->left->type->base->prototype,
                                             call->arguments, call->argument_count);
  Entity *function = direct_callee(call->left);
  Symbol *symbol = function ? symbol_for_callee(lowerer, function) : NULL;
  Value callee = symbol ? build_symbol(builder, symbol) : lower_scalar(lowerer, call->left);
  if (function && function->attributes->call_message && is_open(builder))
    forbid_call(lowerer->object, symbol, function);
  int first = lowerer->operands.count;
  PUSH(lowerer->operands, callee);
  if (signature->returns_in_memory) {
    room = room ? room : address_of_place(lowerer, new_temporary(lowerer, call->type));
    PUSH(lowerer->operands, room);
  }
  for (int i = 0; i < call->argument_count; i++)
    pass_argument(lowerer, signature, first, call->arguments[i]);
  builder->position = call->position;
  Value value =
      build_instruction(builder, OP_CALL, signature->result_count ? signature->results[0] : IR_VOID,
                        lowerer->operands.items + first, lowerer->operands.count - first);
  built(builder, value)->signature = signature;
  lowerer->operands.count = first;
  Datum result = room ? single(room) : take_result(lowerer, value, call->type);
  if (symbol && symbol->traits & TRAIT_RETURNS_TWICE)
    lowerer->function.calls_returns_twice = true;
  if (function ? has_attribute(function, ATTRIBUTE_NO_RETURN) : never_returns(call->left)) {
    build_instruction(builder, OP_UNREACHABLE, IR_VOID, NULL, 0);
    builder_close(builder);
  }
  return result;
}
