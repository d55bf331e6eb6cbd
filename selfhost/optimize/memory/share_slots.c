// Stack slot coloring: slots that never live at the same time become one, which keeps frames small
// after inlining. It is the last use of lifetimes, whose instructions it removes.
//
//   lifetime_start $0             call @fill($0)
//   call @fill($0)                call @fill($0)
//   lifetime_end $0        =>
//   lifetime_start $1
//   call @fill($1)
//
// Safe because on any path two slots can be alive at once only if one starts while the other lives,
// and a walk from the starts of each slot to its ends meets every such start. A slot that has no
// start, or whose walk runs out of steps, shares with none.
#include "optimize/support/passes.h"

enum { CANDIDATES_SEARCHED = 32, LEAST_STEPS = 20000, STEPS_PER_INSTRUCTION = 8 };

typedef struct {
  ValueList starts;
  ARRAY(SlotId) conflicts;
  bool can_share;
  bool is_placed;
  SlotId host;
  SlotId barred_guest; // Of a host: the last slot that was found to conflict with it, plus one.
} SlotLife;

typedef struct {
  Editor *editor;
  Function *function;
  SlotLife *slots;
  Value *next_lifetimes;  // By value: the next start or end in its block, or else the terminator.
  Value *first_lifetimes; // By block, likewise.
  SlotId *visitors;       // By block: the last slot whose walk has been there, plus one.
  ValueList pending;
  int64_t steps_left;
} SlotSharer;

static void link_lifetimes(SlotSharer *sharer, BlockId block) {
  const Function *function = sharer->function;
  Value next = last_of(function, block);
  FOR_EACH_INSTRUCTION_BACKWARD (value, function, block) {
    if (!is_lifetime(opcode_of(function, value)))
      continue;
    sharer->next_lifetimes[value] = next;
    next = value;
    if (opcode_of(function, value) == OP_LIFETIME_START)
      ARENA_PUSH(&sharer->editor->scratch, sharer->slots[slot_marked_by(function, value)].starts,
                 value);
  }
  sharer->first_lifetimes[block] = next;
}

static void note_conflict(SlotSharer *sharer, SlotId one, SlotId other) {
  ARENA_PUSH(&sharer->editor->scratch, sharer->slots[one].conflicts, other);
  ARENA_PUSH(&sharer->editor->scratch, sharer->slots[other].conflicts, one);
}

// Follows a slot that is alive at `value` to the end of that block.
static void walk_block(SlotSharer *sharer, SlotId slot, Value value) {
  const Function *function = sharer->function;
  for (; is_lifetime(opcode_of(function, value)); value = sharer->next_lifetimes[value]) {
    sharer->steps_left--;
    if (slot_marked_by(function, value) == slot)
      return;
    if (opcode_of(function, value) == OP_LIFETIME_START)
      note_conflict(sharer, slot, slot_marked_by(function, value));
  }
  BlockId block = block_of(function, value);
  sharer->steps_left -= successor_count(function, block);
  for (int i = 0; i < successor_count(function, block); i++) {
    BlockId next = successor_of(function, block, i);
    if (sharer->visitors[next] != slot + 1)
      ARENA_PUSH(&sharer->editor->scratch, sharer->pending, sharer->first_lifetimes[next]);
    sharer->visitors[next] = slot + 1;
  }
}

// Returns whether all have been found.
static bool find_conflicts(SlotSharer *sharer, SlotId slot) {
  const ValueList *starts = &sharer->slots[slot].starts;
  sharer->pending.count = 0;
  for (int i = 0; i < starts->count; i++)
    ARENA_PUSH(&sharer->editor->scratch, sharer->pending, sharer->next_lifetimes[starts->items[i]]);
  while (sharer->pending.count > 0 && sharer->steps_left > 0)
    walk_block(sharer, slot, POP(sharer->pending));
  return starts->count > 0 && sharer->pending.count == 0;
}

static int64_t size_gap(const Function *function, SlotId left, SlotId right) {
  int64_t gap = slot_at(function, left)->size - slot_at(function, right)->size;
  return MAXIMUM(gap, -gap);
}

// Among the latest `hosts`, the one that is free and nearest in size; or the slot itself.
static SlotId choose_host(SlotSharer *sharer, const SlotId *hosts, int count, SlotId slot) {
  SlotLife *slots = sharer->slots;
  for (int i = 0; i < slots[slot].conflicts.count; i++) {
    const SlotLife *rival = &slots[slots[slot].conflicts.items[i]];
    if (rival->is_placed)
      slots[rival->host].barred_guest = slot + 1;
  }
  SlotId best = slot;
  for (int i = MAXIMUM(count - CANDIDATES_SEARCHED, 0); i < count; i++)
    if (slots[hosts[i]].barred_guest != slot + 1 &&
        (best == slot ||
         size_gap(sharer->function, hosts[i], slot) < size_gap(sharer->function, best, slot)))
      best = hosts[i];
  return best;
}

static void assign_hosts(SlotSharer *sharer) {
  const Function *function = sharer->function;
  SlotId *hosts = BY_SLOT(sharer->editor, SlotId);
  int host_count = 0;
  for (SlotId slot = 0; slot < function->slots.count; slot++) {
    SlotLife *life = &sharer->slots[slot];
    life->host = life->can_share ? choose_host(sharer, hosts, host_count, slot) : slot;
    life->is_placed = true;
    if (life->can_share && life->host == slot)
      hosts[host_count++] = slot;
    Slot *host = slot_at(function, life->host);
    host->size = MAXIMUM(host->size, slot_at(function, slot)->size);
    host->alignment = MAXIMUM(host->alignment, slot_at(function, slot)->alignment);
  }
}

static void move_to_hosts(const SlotSharer *sharer, Value value) {
  if (is_lifetime(opcode_of(sharer->function, value))) {
    delete_instruction(sharer->editor, value);
    return;
  }
  FOR_EACH_OPERAND (operand, definition_of(sharer->function, value))
    if (opcode_of(sharer->function, *operand) == OP_SLOT) {
      Instruction address = *definition_of(sharer->function, *operand);
      address.slot = sharer->slots[address.slot].host;
      *operand = intern_literal(&sharer->editor->literals, address);
    }
}

void share_slots(Editor *editor) {
  Function *function = editor->function;
  if (function->slots.count == 0)
    return;
  SlotSharer sharer = {.editor = editor,
                       .function = function,
                       .slots = BY_SLOT(editor, SlotLife),
                       .next_lifetimes = BY_VALUE(editor, Value),
                       .first_lifetimes = BY_BLOCK(editor, Value),
                       .visitors = BY_BLOCK(editor, SlotId)};
  sharer.steps_left = LEAST_STEPS + (int64_t)STEPS_PER_INSTRUCTION * function->instructions.count;
  FOR_EACH_BLOCK (block, function)
    link_lifetimes(&sharer, block);
  for (SlotId slot = 0; slot < function->slots.count; slot++)
    sharer.slots[slot].can_share =
        find_conflicts(&sharer, slot) && !slot_at(function, slot)->is_canary;
  assign_hosts(&sharer);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      move_to_hosts(&sharer, value);
}
