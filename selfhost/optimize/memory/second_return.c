// Finds the variables that a function may read after setjmp has returned again. The flow graph has
// no edges for that return, so these stay in their slots, which every call is taken to read and
// setjmp to write (alias.c). They then hold their latest values, as at -O0. What remains live
// across setjmp as a value was derived from no variable, so computing it again gives the same.
#include "optimize/memory/second_return.h"

typedef struct {
  Editor *editor;
  ValueList calls;
  int lowered_count; // Later instructions were not made by the front end, and are in any lifetime.
  SlotId *visitors;  // By block: the last slot whose search has been there, plus one.
  ValueList starts;  // Where the search has yet to go on.
} Search;

static bool is_in_lifetime(const Search *search, const Slot *slot, Value value) {
  return (value >= slot->first && value < slot->end) || value >= search->lowered_count;
}

static bool accesses(const Function *function, const Instruction *user, SlotId slot) {
  if (user->opcode != OP_LOAD && user->opcode != OP_STORE)
    return false;
  const Instruction *address = definition_of(function, user->operands[0]);
  return address->opcode == OP_SLOT && address->slot == slot;
}

static void go_on_after(Search *search, BlockId block, SlotId slot) {
  const Function *function = search->editor->function;
  for (int i = 0; i < successor_count(function, block); i++) {
    BlockId next = successor_of(function, block, i);
    if (search->visitors[next] != slot + 1)
      ARENA_PUSH(&search->editor->scratch, search->starts, block_at(function, next)->first);
    search->visitors[next] = slot + 1;
  }
}

// Follows one block. The slot is only ever loaded and stored whole.
static bool is_loaded_from(Search *search, Value value, SlotId slot) {
  const Function *function = search->editor->function;
  while (value && is_in_lifetime(search, slot_at(function, slot), value)) {
    const Instruction *instruction = definition_of(function, value);
    if (accesses(function, instruction, slot))
      return instruction->opcode == OP_LOAD;
    if (is_terminator(instruction->opcode))
      go_on_after(search, instruction->block, slot);
    value = instruction->next;
  }
  return false;
}

static bool is_read_again(Search *search, SlotId slot) {
  const Slot *variable = slot_at(search->editor->function, slot);
  search->starts.count = 0;
  for (int i = 0; i < search->calls.count; i++)
    if (is_in_lifetime(search, variable, search->calls.items[i]))
      ARENA_PUSH(&search->editor->scratch, search->starts, search->calls.items[i]);
  while (search->starts.count > 0)
    if (variable->is_addressed || is_loaded_from(search, POP(search->starts), slot))
      return true;
  return false;
}

void mark_slots_for_second_return(Editor *editor, int lowered_count) {
  const Function *function = editor->function;
  Search search = {editor, {}, lowered_count, BY_BLOCK(editor, SlotId), {}};
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (may_return_twice(function, definition_of(function, value)))
        ARENA_PUSH(&editor->scratch, search.calls, value);
  for (SlotId slot = 0; slot < function->slots.count; slot++)
    slot_at(function, slot)->survives_longjmp |= is_read_again(&search, slot);
}
