// A function's entry and exits: calls, from the callee's side.
#include "lower/convention.h"

#include <string.h>

// The parameters must open the entry block, so their values are numbered from here on.
static Value receive_pieces(Builder *builder, const Signature *signature) {
  Value first = builder->function->instructions.count;
  for (int i = 0; i < signature->piece_count; i++)
    built(builder, build_instruction(builder, OP_PARAMETER, signature->pieces[i].type, NULL, 0))
        ->immediate = i;
  return first;
}

static void store_parameter(Lowerer *lowerer, Parameter parameter, Datum datum) {
  Entity *variable = parameter.entity;
  if (variable->type->kind == TYPE_FLOAT) // An old-style one arrives promoted.
    datum = convert_datum(lowerer, datum, parameter.type, variable->type);
  give_home(lowerer, variable);
  Place home = place_at(address_of_local(lowerer, variable), 0, variable->type);
  home.memory.is_volatile = holds_volatile(variable->type);
  store_place(lowerer, home, datum);
}

static void receive_parameters(Lowerer *lowerer, const Prototype *prototype) {
  const Signature *signature = lowerer->function.signature;
  Value first = receive_pieces(&lowerer->builder, signature);
  place_canary(lowerer);
  int piece = signature->returns_in_memory;
  lowerer->result_address = signature->returns_in_memory ? first : NO_VALUE;
  for (int i = 0; i < prototype->parameter_count; i++) {
    const Type *type = prototype->parameters[i].type;
    Passing passing = passing_of(lowerer, type);
    while (is_padded(&passing, signature, piece))
      piece++;
    Value parts[MOST_PARTS] = {first + piece};
    for (int j = 1; j < passing.count; j++)
      parts[j] = first + piece + j;
    bool is_block = goes_as_block(&passing, signature, piece);
    store_parameter(lowerer, prototype->parameters[i],
                    is_block ? load_place(lowerer, place_at(parts[0], 0, type))
                             : join_parts(lowerer, parts, type, &passing));
    piece += is_block ? 1 : passing.count;
  }
}

static void build_return(Lowerer *lowerer, const Value *results, int count) {
  if (lowerer->result_address && lowerer->function.signature->result_count)
    build_unary(&lowerer->builder, OP_RETURN, IR_VOID, lowerer->result_address);
  else
    build_instruction(&lowerer->builder, OP_RETURN, IR_VOID, results, count);
  builder_close(&lowerer->builder);
}

static void return_datum(Lowerer *lowerer, Datum datum, const Type *type) {
  Passing passing = passing_of(lowerer, type);
  Value parts[MOST_PARTS] = {NO_VALUE};
  if (passing.long_double_results)
    give_long_doubles(lowerer, datum.value, passing.long_double_results);
  else if (passing.is_in_memory)
    build_copy_memory(&lowerer->builder, lowerer->result_address, datum.value, type->size);
  else
    split_datum(lowerer, datum, type, &passing, parts);
  build_return(lowerer, parts, passing.count);
}

// No jump has the entry block or NO_BLOCK as its target, so these stand for the two kinds of
// return.
static Datum share_return(Lowerer *lowerer, const Statement *statement, Datum datum) {
  const Expression *value = statement->expression;
  if (!value || value->type->kind == TYPE_VOID) {
    share_exits(lowerer, statement->guard, NULL, NO_BLOCK);
    return datum;
  }
  if (!lowerer->shared_result)
    lowerer->shared_result = new_entity(lowerer->checker, NULL, lowerer->entity->type->base,
                                        STORAGE_AUTOMATIC, statement->position);
  const Type *type = lowerer->shared_result->type;
  store_place(lowerer, place_at(address_of_local(lowerer, lowerer->shared_result), 0, type), datum);
  share_exits(lowerer, statement->guard, NULL, ENTRY_BLOCK);
  return load_place(lowerer, place_at(address_of_local(lowerer, lowerer->shared_result), 0, type));
}

void lower_return(Lowerer *lowerer, const Statement *statement) {
  const Expression *value = statement->expression;
  if (value && can_return_in_place(value) && !statement->guard) {
    lower_call(lowerer, value, lowerer->result_address);
    check_canary(lowerer);
    build_return(lowerer, NULL, 0);
    return;
  }
  Datum datum = value ? lower_expression(lowerer, value) : single(NO_VALUE);
  if (statement->guard && shares_exits(lowerer)) {
    datum = share_return(lowerer, statement, datum);
  } else if (statement->guard) {
    datum = value ? detach(lowerer, datum, value->type) : datum;
    leave_guards(lowerer, statement->guard, NULL);
  }
  lowerer->builder.position = statement->position;
  check_canary(lowerer);
  if (value)
    return_datum(lowerer, datum, value->type);
  else
    build_return(lowerer, NULL, 0);
}

// C17 5.1.2.2.3: `main` returns zero by itself.
static void return_at_end(Lowerer *lowerer, const Entity *entity, Position end) {
  const Type *result = entity->type->base;
  bool is_main = strcmp(entity->name->text, "main") == 0 && result->kind == TYPE_INT;
  if (!is_main && result->kind != TYPE_VOID)
    warning_at(lowerer->checker, WARNING_RETURN_TYPE, end,
               "%N can come to its end without returning a value", entity->name);
  lowerer->builder.position = end;
  check_canary(lowerer);
  Value zero = build_constant(&lowerer->builder, IR_I32, 0);
  build_return(lowerer, &zero, is_main);
}

// A label in an operand that constants have ruled out still has an address.
static void place_lost_labels(Lowerer *lowerer) {
  for (int i = 0; i < lowerer->body->addressed_labels.count; i++) {
    Label *label = lowerer->body->addressed_labels.items[i];
    if (label->is_placed)
      continue;
    start_block(&lowerer->builder, block_for(lowerer, label));
    build_instruction(&lowerer->builder, OP_UNREACHABLE, IR_VOID, NULL, 0);
    builder_close(&lowerer->builder);
  }
}

void lower_function(Lowerer *lowerer, Entity *entity, Symbol *symbol) {
  Function *function = &lowerer->function;
  const Body *body = entity->body;
  entity->body = NULL;
  lowerer->entity = entity;
  lowerer->body = body;
  int restraints = entity->attributes->restraints;
  lowerer->wraps = lowerer->options->signed_overflow_wraps || restraints & RESTRAINT_WRAPS;
  lowerer->ignores_type_aliasing =
      lowerer->options->ignores_type_aliasing || restraints & RESTRAINT_IGNORES_TYPE_ALIASING;
  lowerer->keeps_floating_environment = restraints & RESTRAINT_KEEPS_FLOATING_ENVIRONMENT;
  lowerer->variables.count = lowerer->temporaries.count = lowerer->placed_labels.count = 0;
  lowerer->block_start = lowerer->latest_label = NO_VALUE;
  lowerer->indirect_edge_count = lowerer->exit_copy_count = 0;
  lowerer->shared_result = NULL;
  lowerer->shared_jump = ENTRY_BLOCK;
  builder_begin(&lowerer->builder, function);
  function->symbol = symbol;
  function->signature = signature_for(lowerer, entity->type->base, body->prototype, NULL,
                                      body->prototype->parameter_count);
  function->section_name = entity->attributes->section ? entity->attributes->section->text : NULL;
  function->alignment = entity->attributes->alignment;
  function->position = lowerer->builder.position = entity->position;
  function->end_position = body->end;
  function->source_type = entity->type;
  receive_parameters(lowerer, body->prototype);
  close_slots(lowerer, &lowerer->temporaries, 0);
  lower_statement(lowerer, body->statement);
  if (is_open(&lowerer->builder))
    return_at_end(lowerer, entity, body->end);
  place_lost_labels(lowerer);
  lowerer->entity = NULL;
  if (!lowerer->checker->context->error_count)
    lowerer->backend->define_function(lowerer->backend, function);
}
