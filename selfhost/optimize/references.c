// Walks use lists of their own rather than recursion, as chains of calls can be very long.
#include "optimize/references.h"

#include <stdlib.h>

static void list_symbol(Unit *unit, DefinitionList *list, const Symbol *symbol) {
  PUSH(*list, find_definition(unit, symbol));
}

static void list_code_uses(Unit *unit, DefinitionList *list, const Function *function,
                           const Instruction *user) {
  FOR_EACH_OPERAND (operand, user)
    if (opcode_of(function, *operand) == OP_SYMBOL)
      list_symbol(unit, list, definition_of(function, *operand)->symbol);
  if (user->opcode == OP_THREAD_ADDRESS)
    list_symbol(unit, list, user->symbol);
}

// Appends what a definition refers to, once for each use, and adds `change` to the counts.
static void count_uses_by(Unit *unit, const Definition *user, int change, DefinitionList *list) {
  int start = list->count;
  for (Value value = 0; user->body && value < user->body->instructions.count; value++)
    list_code_uses(unit, list, user->body, definition_of(user->body, value));
  for (int i = 0; user->data && i < user->data->reference_count; i++)
    list_symbol(unit, list, user->data->references[i].symbol);
  if (user->alias_target)
    list_symbol(unit, list, user->alias_target);
  if (user->label_owner)
    list_symbol(unit, list, user->label_owner->symbol);
  for (int i = start; i < list->count; i++) {
    list->items[i]->use_count += change;
    list->items[i]->users ^= (uint32_t)user->symbol->index;
  }
}

// In `pending`, a null lies above each definition whose uses are being followed.
static void mark_from(Unit *unit, DefinitionList *pending, DefinitionList *finished) {
  while (pending->count > 0) {
    Definition *definition = POP(*pending);
    if (!definition) {
      ARENA_PUSH(&unit->arena, *finished, POP(*pending));
    } else if (!definition->is_live) {
      definition->is_live = true;
      PUSH(*pending, definition);
      PUSH(*pending, nullptr);
      count_uses_by(unit, definition, 1, pending);
    }
  }
}

DefinitionList mark_live_definitions(Unit *unit) {
  for (int i = 0; i < unit->by_symbol.count; i++) {
    Definition *definition = unit->by_symbol.items[i];
    if (definition) {
      definition->is_live = false;
      definition->use_count = 0;
      definition->users = 0;
    }
  }
  DefinitionList pending = {};
  DefinitionList finished = {};
  for (int i = 0; i < unit->definitions.count; i++)
    if (is_root(unit, unit->definitions.items[i]->symbol)) {
      PUSH(pending, unit->definitions.items[i]);
      mark_from(unit, &pending, &finished);
    }
  free(pending.items);
  return finished;
}

// A pass may bring back a function whose address is known somewhere, so that one stays.
static void free_uncalled(Unit *unit, DefinitionList *candidates) {
  while (candidates->count > 0) {
    Definition *definition = POP(*candidates);
    if (definition->use_count > 0 || !definition->body || definition->has_escaped ||
        !is_confined(unit, definition->symbol))
      continue;
    count_uses_by(unit, definition, -1, candidates);
    free(definition->body);
    definition->body = nullptr;
  }
}

void replace_body(Unit *unit, Definition *definition, Function *body) {
  DefinitionList touched = {};
  if (unit->is_complete)
    count_uses_by(unit, definition, -1, &touched);
  free(definition->body);
  definition->body = body;
  if (unit->is_complete)
    count_uses_by(unit, definition, 1, &touched);
  free_uncalled(unit, &touched);
  free(touched.items);
}
