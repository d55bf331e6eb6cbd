// The front end gives each slot a scope, as a range of instruction numbers. Those mean nothing once
// code is moved or copied, so they become instructions: a start at the top of the scope, and an end
// on each way out of it but a return.
//
// A slot without them lives for the whole call, which is always safe. That is the fate of one whose
// scope a jump enters from the side, and of all that are left when the budget of steps is spent.
#include "optimize/memory/lifetimes.h"

enum { LEAST_STEPS = 1000, STEPS_PER_INSTRUCTION = 4 };

// A block as the front end numbered it.
typedef struct {
  Value first;
  Value earliest_source; // These two are among the terminators that lead to it.
  Value latest_source;
  int rank;        // Its index in `order`.
  SlotId last_end; // The last slot that has got an end at its top, plus one.
} LoweredBlock;

typedef struct {
  Function *function;
  LoweredBlock *blocks;
  int value_count;
  int64_t steps_left;
} LifetimeMarker;

// Both are instructions in blocks, but `end` may be the number of values.
typedef struct {
  SlotId slot;
  Value top;
  Value end;
} SlotScope;

static void survey_blocks(LifetimeMarker *marker) {
  const Function *function = marker->function;
  FOR_EACH_BLOCK (block, function)
    marker->blocks[block] =
        (LoweredBlock){block_at(function, block)->first, INT32_MAX, 0, block_index, 0};
  FOR_EACH_BLOCK (block, function)
    for (int i = 0; i < successor_count(function, block); i++) {
      LoweredBlock *target = &marker->blocks[successor_of(function, block, i)];
      target->earliest_source = MINIMUM(target->earliest_source, last_of(function, block));
      target->latest_source = MAXIMUM(target->latest_source, last_of(function, block));
    }
}

// The first instruction from this number on that another may be put in front of.
static Value place_from(const LifetimeMarker *marker, Value value) {
  const Function *function = marker->function;
  while (value < marker->value_count &&
         (block_of(function, value) == NO_BLOCK || opcode_of(function, value) == OP_PARAMETER ||
          is_later_result(opcode_of(function, value))))
    value++;
  return MINIMUM(value, marker->value_count);
}

static bool is_in_scope(SlotScope scope, Value value) {
  return value >= scope.top && value < scope.end;
}

// The block after `block` in the scope, or NO_BLOCK.
static BlockId next_in_scope(const LifetimeMarker *marker, SlotScope scope, BlockId block) {
  const BlockList *order = &marker->function->order;
  int rank = marker->blocks[block].rank + 1;
  return rank < order->count && marker->blocks[order->items[rank]].first < scope.end
             ? order->items[rank]
             : NO_BLOCK;
}

static bool is_entered_only_at_top(LifetimeMarker *marker, SlotScope scope) {
  BlockId block = block_of(marker->function, scope.top);
  if (marker->blocks[block].first == scope.top && marker->blocks[block].latest_source >= scope.top)
    return false;
  while ((block = next_in_scope(marker, scope, block)) != NO_BLOCK) {
    const LoweredBlock *inner = &marker->blocks[block];
    marker->steps_left -= 1 + successor_count(marker->function, block);
    if (marker->steps_left < 0 || inner->earliest_source < scope.top ||
        inner->latest_source >= scope.end)
      return false;
  }
  return true;
}

static void insert_lifetime(Function *function, Opcode opcode, Value address, Value place) {
  Value value = add_instruction(function, opcode, IR_VOID, 1);
  set_operand(function, value, 0, address);
  definition_of(function, value)->position = definition_of(function, place)->position;
  insert_before(function, place, value);
}

static void mark(Function *function, Opcode opcode, SlotId slot, Value place) {
  Value address = add_instruction(function, OP_SLOT, IR_I64, 0);
  definition_of(function, address)->slot = slot;
  insert_lifetime(function, opcode, address, place);
}

static bool may_stay_in_scope(const LifetimeMarker *marker, SlotScope scope, BlockId block) {
  const Function *function = marker->function;
  for (int i = 0; i < successor_count(function, block); i++)
    if (is_in_scope(scope, marker->blocks[successor_of(function, block, i)].first))
      return true;
  return successor_count(function, block) == 0;
}

// An end does no harm outside the scope, so no edge has to be split for one.
static void mark_exits(LifetimeMarker *marker, SlotScope scope, BlockId block) {
  Function *function = marker->function;
  if (last_of(function, block) >= scope.end || !may_stay_in_scope(marker, scope, block)) {
    mark(function, OP_LIFETIME_END, scope.slot, MINIMUM(scope.end, last_of(function, block)));
    return;
  }
  for (int i = 0; i < successor_count(function, block); i++) {
    LoweredBlock *target = &marker->blocks[successor_of(function, block, i)];
    if (!is_in_scope(scope, target->first) && target->last_end != scope.slot + 1) {
      mark(function, OP_LIFETIME_END, scope.slot, place_from(marker, target->first));
      target->last_end = scope.slot + 1;
    }
  }
}

// A slot that is not addressed is about to become a value.
static bool needs_lifetime(const Slot *slot) {
  return slot->is_addressed && slot->first > NO_VALUE;
}

void mark_lifetimes(Function *function, Arena *scratch) {
  int count = function->instructions.count;
  LifetimeMarker marker = {function, nullptr, count,
                           LEAST_STEPS + (int64_t)STEPS_PER_INSTRUCTION * count};
  ARRAY(SlotScope) scopes = {};
  for (SlotId id = 0; id < function->slots.count; id++) {
    const Slot *slot = slot_at(function, id);
    if (!needs_lifetime(slot))
      continue;
    if (!marker.blocks) {
      marker.blocks = NEW_ARRAY(scratch, LoweredBlock, function->blocks.count);
      survey_blocks(&marker);
    }
    SlotScope scope = {id, place_from(&marker, slot->first), place_from(&marker, slot->end)};
    if (scope.top >= scope.end || !is_entered_only_at_top(&marker, scope))
      continue;
    ARENA_PUSH(scratch, scopes, scope);
    for (BlockId block = block_of(function, scope.top); block != NO_BLOCK;
         block = next_in_scope(&marker, scope, block))
      mark_exits(&marker, scope, block);
  }
  // Where one scope ends and another starts, the end comes first.
  for (int i = 0; i < scopes.count; i++)
    mark(function, OP_LIFETIME_START, scopes.items[i].slot, scopes.items[i].top);
}

void build_lifetime(Editor *editor, Opcode opcode, SlotId slot, Value place) {
  insert_lifetime(editor->function, opcode, slot_address(editor, slot), place);
}
