// Dead store elimination: removes the stores to a private slot that is never read, and those that
// on every path are overwritten, or outlive their slot, before anything may read them.
//
// Safe because the search gives up at a possible reader, at anything volatile, at an edge that
// leads back, and when its steps are spent.
#include "analysis/alias.h"
#include "optimize/support/passes.h"

enum { SEARCH_STEPS = 120, STEPS_PER_BLOCK = 4 };

typedef struct {
  Function *function;
  Aliases aliases;
  int *ranks;     // By block: its index in `order`.
  Value *visitor; // By block: the last store whose search has been there.
  bool *is_read;  // By slot.
  Value store;
  Extent extent;
  int steps_left;
} Search;

static bool is_plain_write(const Instruction *instruction) {
  return instruction->opcode >= OP_STORE && instruction->opcode <= OP_CLEAR_MEMORY &&
         !(instruction->flags & FLAG_VOLATILE);
}

static bool overwrites(const Search *search, Value value) {
  if (is_lifetime(opcode_of(search->function, value)))
    return input_of(search->function, value, 0) == search->extent.object;
  if (!is_plain_write(definition_of(search->function, value)))
    return false;
  Extent written = extent_of(&search->aliases, value, 0);
  return covers(&written, &search->extent);
}

static bool is_dead_from(Search *search, Value value);

// Going backward in the order could repeat the definition of the address, or never end.
static bool is_dead_after(Search *search, BlockId block) {
  const Function *function = search->function;
  for (int i = 0; i < successor_count(function, block); i++) {
    BlockId next = successor_of(function, block, i);
    search->steps_left -= STEPS_PER_BLOCK;
    if (search->ranks[next] <= search->ranks[block] || search->steps_left < 0)
      return false;
    if (search->visitor[next] == search->store)
      continue;
    search->visitor[next] = search->store;
    if (!is_dead_from(search, block_at(function, next)->first))
      return false;
  }
  return successor_count(function, block) > 0 || is_in_slot(&search->aliases, &search->extent);
}

static bool is_dead_from(Search *search, Value value) {
  const Function *function = search->function;
  for (; !is_terminator(opcode_of(function, value)); value = definition_of(function, value)->next) {
    if (search->steps_left-- < 0 || may_read(&search->aliases, value, &search->extent) ||
        has_flag(function, value, FLAG_VOLATILE))
      return false;
    if (overwrites(search, value))
      return true;
  }
  return is_dead_after(search, block_of(function, value));
}

static bool is_dead(Search *search, Value store) {
  search->store = store;
  search->extent = extent_of(&search->aliases, store, 0);
  search->steps_left = SEARCH_STEPS;
  const Instruction *object = definition_of(search->function, search->extent.object);
  if (object->opcode == OP_SLOT && search->extent.is_private && !search->is_read[object->slot])
    return true;
  return is_dead_from(search, definition_of(search->function, store)->next);
}

static void note_read(Search *search, Value value) {
  const Function *function = search->function;
  Opcode opcode = opcode_of(function, value);
  if (opcode != OP_LOAD && opcode != OP_COPY_MEMORY)
    return;
  Value address = operand_of(function, value, opcode == OP_COPY_MEMORY);
  Value origin = origin_of(search->aliases.provenance, address);
  if (origin > 0 && opcode_of(function, origin) == OP_SLOT)
    search->is_read[definition_of(function, origin)->slot] = true;
}

void remove_dead_stores(Editor *editor) {
  Function *function = editor->function;
  Search search = {.function = function,
                   .aliases = analyze_aliases(&editor->literals, editor->unit, &editor->scratch)};
  search.ranks = BY_BLOCK(editor, int);
  search.visitor = BY_BLOCK(editor, Value);
  search.is_read = BY_SLOT(editor, bool);
  FOR_EACH_BLOCK (block, function) {
    search.ranks[block] = block_index;
    FOR_EACH_INSTRUCTION (value, function, block)
      note_read(&search, value);
  }
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (is_plain_write(definition_of(function, value)) && is_dead(&search, value))
        delete_instruction(editor, value);
}
