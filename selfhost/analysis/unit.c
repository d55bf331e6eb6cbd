// Keeps the definitions of a unit, finds the live ones, and answers what passes ask of symbols.
#include "analysis/unit.h"

#include "object/preemption.h"

#include <stdlib.h>

static const Effects unknown_effects = {ALL_CLASSES, ALL_CLASSES, true};

Definition *find_definition(Unit *unit, const Symbol *symbol) {
  while (unit->by_symbol.count <= symbol->index)
    PUSH(unit->by_symbol, nullptr);
  Definition **definition = &unit->by_symbol.items[symbol->index];
  if (!*definition) {
    *definition = NEW(&unit->arena, Definition);
    **definition = (Definition){.symbol = (Symbol *)symbol, .effects = unknown_effects};
  }
  return *definition;
}

static Definition *add_definition(Unit *unit, const Symbol *symbol) {
  Definition *definition = find_definition(unit, symbol);
  PUSH(unit->definitions, definition);
  return definition;
}

Definition *add_function(Unit *unit, const Function *function) {
  Definition *definition = add_definition(unit, function->symbol);
  for (BlockId block = 0; block < function->blocks.count; block++)
    if (block_at(function, block)->label)
      find_definition(unit, block_at(function, block)->label)->label_owner = definition;
  return definition;
}

void add_data(Unit *unit, const Data *data) {
  Data *copy = arena_copy(&unit->arena, data, sizeof *data);
  if (data->bytes)
    copy->bytes = arena_copy(&unit->arena, data->bytes, (size_t)data->size);
  copy->references =
      arena_copy(&unit->arena, data->references, sizeof(Reference) * data->reference_count);
  add_definition(unit, data->symbol)->data = copy;
  for (int i = 0; i < data->reference_count; i++)
    find_definition(unit, data->references[i].symbol)->has_escaped = true;
}

Symbol *add_constant_data(Unit *unit, Data data) {
  data.symbol = object_add_local_symbol(unit->object, nullptr);
  data.symbol->kind = SYMBOL_DATA;
  data.symbol->traits = TRAIT_DEFINED | TRAIT_READ_ONLY;
  add_data(unit, &data);
  find_definition(unit, data.symbol)->is_live = true;
  return data.symbol;
}

void add_alias(Unit *unit, Symbol *alias, Symbol *target) {
  Definition *definition = add_definition(unit, alias);
  definition->alias_target = target;
  definition->is_aliased = find_definition(unit, target)->is_aliased = true;
}

void unit_free(Unit *unit) {
  for (int i = 0; i < unit->definitions.count; i++)
    free(unit->definitions.items[i]->body);
  free(unit->by_symbol.items);
  free(unit->definitions.items);
  arena_free(&unit->arena);
}

bool is_root(const Unit *unit, const Symbol *symbol) {
  return symbol->linkage != LINKAGE_LOCAL || symbol->traits & TRAIT_KEPT ||
         (unit->has_assembly && symbol->name);
}

bool is_final(const Unit *unit, const Symbol *symbol) {
  return !may_be_preempted(&unit->context->options, symbol) && !symbol->is_common &&
         symbol->kind != SYMBOL_INDIRECT_FUNCTION;
}

bool is_confined(Unit *unit, const Symbol *symbol) {
  return unit->is_complete && !is_root(unit, symbol) && !find_definition(unit, symbol)->is_aliased;
}

// Data in a section of its own may be reached from that section's bounds.
bool is_private_symbol(Unit *unit, const Symbol *symbol) {
  const Definition *definition = find_definition(unit, symbol);
  return definition->data && !definition->data->section_name && !definition->has_escaped &&
         is_confined(unit, symbol);
}

bool may_be_alias(Unit *unit, const Symbol *symbol) {
  return !unit->is_complete || find_definition(unit, symbol)->is_aliased;
}

bool is_label(Unit *unit, const Symbol *symbol) {
  return find_definition(unit, symbol)->label_owner;
}

const Data *constant_data(Unit *unit, const Symbol *symbol) {
  const Definition *definition = find_definition(unit, symbol);
  if (!definition->data || !is_final(unit, symbol))
    return nullptr;
  bool is_unchanged = !definition->is_written && is_private_symbol(unit, symbol);
  return symbol->traits & TRAIT_READ_ONLY || is_unchanged ? definition->data : nullptr;
}

int64_t known_size(Unit *unit, const Symbol *symbol) {
  const Data *data = find_definition(unit, symbol)->data;
  return data && symbol->linkage != LINKAGE_WEAK ? data->size : 0;
}

Definition *called_definition(Unit *unit, const Function *function, Value call) {
  const Instruction *callee = definition_of(function, input_of(function, call, 0));
  bool is_direct = callee->opcode == OP_SYMBOL && callee->immediate == 0;
  return is_direct ? find_definition(unit, callee->symbol) : nullptr;
}

LibraryFunction library_callee(Unit *unit, const Function *function, Value call) {
  Definition *callee = called_definition(unit, function, call);
  if (!callee || is_own_definition(callee->symbol))
    return LIBRARY_UNKNOWN;
  if (!callee->was_looked_up)
    callee->library_function = find_library_function(unit->context, callee->symbol);
  callee->was_looked_up = true;
  return callee->library_function;
}

// A function that is declared `const` or `pure` still writes a large result through a pointer.
static Effects effects_of_callee(Unit *unit, const Function *function, Value call,
                                 const Definition *callee) {
  LibraryFunction known = library_callee(unit, function, call);
  uint32_t traits = callee->symbol->traits;
  if (traits & TRAIT_NO_RETURN || definition_of(function, call)->signature->returns_in_memory)
    return callee->effects;
  if (traits & TRAIT_READS_NO_MEMORY || (known >= LIBRARY_EXACT && known <= LIBRARY_FABS))
    return (Effects){};
  if (traits & TRAIT_WRITES_NO_MEMORY || (known >= LIBRARY_READER && known <= LIBRARY_MEMCMP))
    return (Effects){.reads = callee->effects.reads};
  return known == LIBRARY_MATH ? (Effects){.writes = 1 << ALIAS_INT} : callee->effects;
}

Effects effects_of_call(Unit *unit, const Function *function, Value call) {
  const Definition *callee = called_definition(unit, function, call);
  Effects effects = callee ? effects_of_callee(unit, function, call, callee) : unknown_effects;
  if (definition_of(function, call)->signature->stack_size > 0)
    effects.reads = ALL_CLASSES; // The call itself may copy a block.
  return effects;
}
