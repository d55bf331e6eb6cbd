// One copier serves all three purposes. It first gives every block and instruction its new number,
// as phis and edges point forwards, and then fills them in.
#include "optimize/support/copy.h"

#include <stdlib.h>

typedef struct {
  const Function *from;
  Function *to;
  Editor *literal_owner; // Null if `to` has no literals yet, so that none can be there twice.
  Value *values;
  BlockId *blocks;
  SlotId *slots; // Plus one, and zero until the slot is copied.
} Copier;

static SlotId copy_slot(Copier *copier, SlotId slot) {
  if (!copier->slots[slot]) {
    PUSH(copier->to->slots, *slot_at(copier->from, slot));
    copier->slots[slot] = copier->to->slots.count;
  }
  return copier->slots[slot] - 1;
}

static Value copy_literal(Copier *copier, Value value) {
  Instruction literal = *definition_of(copier->from, value);
  if (literal.opcode == OP_SLOT)
    literal.slot = copy_slot(copier, literal.slot);
  if (copier->literal_owner)
    return intern_literal(copier->literal_owner, literal);
  PUSH(copier->to->instructions, literal);
  return copier->to->instructions.count - 1;
}

static void copy_instruction(Copier *copier, Value value) {
  Instruction copy = *definition_of(copier->from, value);
  Arena *arena = &copier->to->arena;
  copy.block = copier->blocks[copy.block];
  copy.previous = copier->values[copy.previous];
  copy.next = copier->values[copy.next];
  const Value *operands = copy.operands;
  copy.operands = copy.operand_count ? NEW_ARRAY(arena, Value, copy.operand_count) : nullptr;
  for (int i = 0; i < copy.operand_count; i++) {
    if (!copier->values[operands[i]])
      copier->values[operands[i]] = copy_literal(copier, operands[i]);
    copy.operands[i] = copier->values[operands[i]];
  }
  if (copy.opcode == OP_PHI)
    copy.immediate = 0; // No spare room for operands.
  if (copy.opcode == OP_SWITCH)
    copy.cases = arena_copy(arena, copy.cases, sizeof(SwitchCase) * copy.immediate);
  *definition_of(copier->to, copier->values[value]) = copy;
}

// Copies blocks by their new numbers, or with no `renumbering`, plain numbers.
static int32_t *copy_list(Copier *copier, const int32_t *items, int count,
                          const BlockId *renumbering) {
  int32_t *copy = NEW_ARRAY(&copier->to->arena, int32_t, count);
  for (int i = 0; i < count; i++)
    copy[i] = renumbering ? renumbering[items[i]] : items[i];
  return copy;
}

static void copy_block(Copier *copier, BlockId id) {
  const Block *block = block_at(copier->from, id);
  int out = block->successors.count;
  int in = block->predecessors.count;
  *block_at(copier->to, copier->blocks[id]) = (Block){
      .first = copier->values[block->first],
      .last = copier->values[block->last],
      .successors = {copy_list(copier, block->successors.items, out, copier->blocks), out, out},
      .predecessors = {copy_list(copier, block->predecessors.items, in, copier->blocks), in, in},
      .arrivals = {copy_list(copier, block->arrivals.items, out, nullptr), out, out},
      .departures = {copy_list(copier, block->departures.items, in, nullptr), in, in},
      .label = block->label};
  FOR_EACH_INSTRUCTION (value, copier->from, id)
    copy_instruction(copier, value);
}

// A label outlives its block, as data may still hold its address.
static void copy_lost_labels(Copier *copier) {
  for (BlockId id = 0; id < copier->from->blocks.count; id++) {
    const Block *block = block_at(copier->from, id);
    if (block->label && !block->first)
      PUSH(copier->to->blocks, (Block){.label = block->label});
  }
}

static void copy_body(Editor *editor, Function *to, const Function *from, Editor *literal_owner) {
  Copier copier = {.from = from, .to = to, .literal_owner = literal_owner};
  copier.values = NEW_ARRAY(&editor->scratch, Value, from->instructions.count);
  copier.blocks = NEW_ARRAY(&editor->scratch, BlockId, from->blocks.count);
  copier.slots = NEW_ARRAY(&editor->scratch, SlotId, from->slots.count);
  RESERVE(to->instructions, from->instructions.count);
  RESERVE(to->blocks, from->order.count);
  FOR_EACH_BLOCK (block, from) {
    copier.blocks[block] = to->blocks.count++;
    PUSH(to->order, copier.blocks[block]);
    FOR_EACH_INSTRUCTION (value, from, block)
      copier.values[value] = to->instructions.count++;
  }
  FOR_EACH_BLOCK (block, from)
    copy_block(&copier, block);
  copy_lost_labels(&copier);
}

// Gives an empty function the name and properties of another.
static void copy_heading(Function *to, const Function *from) {
  Function empty = *to;
  *to = *from;
  to->instructions = empty.instructions;
  to->blocks = empty.blocks;
  to->slots = empty.slots;
  to->order = empty.order;
  to->arena = empty.arena;
}

void compact_function(Editor *editor, Function *result) {
  function_reset(result);
  copy_heading(result, editor->function);
  copy_body(editor, result, editor->function, nullptr);
}

static size_t list_size(int count) {
  return (size_t)align_up((int64_t)sizeof(int32_t) * count, ARENA_ALIGNMENT);
}

static size_t measure_lists(const Function *function) {
  size_t size = ARENA_ALIGNMENT;
  FOR_EACH_BLOCK (block, function) {
    size += 2 * list_size(successor_count(function, block));
    size += 2 * list_size(predecessor_count(function, block));
    FOR_EACH_INSTRUCTION (value, function, block)
      size += list_size(definition_of(function, value)->operand_count);
    if (terminator_of(function, block)->opcode == OP_SWITCH)
      size += sizeof(SwitchCase) * terminator_of(function, block)->immediate;
  }
  return size;
}

#define SHRINK(array) \
  ((array).capacity = MAXIMUM((array).count, 1), \
   (array).items = reallocate((array).items, sizeof *(array).items * (array).capacity))

StoredFunction *store_function(Editor *editor) {
  StoredFunction *stored = allocate_zeroed(sizeof *stored);
  Function *function = &stored->function;
  function_reset(function);
  copy_heading(function, editor->function);
  size_t size = measure_lists(editor->function);
  stored->lists = allocate_zeroed(size);
  function->arena = (Arena){.next = stored->lists, .room = size};
  copy_body(editor, function, editor->function, nullptr);
  SHRINK(function->instructions);
  SHRINK(function->blocks);
  return stored;
}

void free_stored_function(StoredFunction *stored) {
  function_free(&stored->function);
  free(stored->lists);
  free(stored);
}

void restore_function(Editor *editor, Function *workspace, const StoredFunction *stored) {
  function_reset(workspace);
  copy_heading(workspace, &stored->function);
  begin_editing(editor, workspace);
  copy_body(editor, workspace, &stored->function, editor);
}

void append_function(Editor *editor, const StoredFunction *stored) {
  copy_body(editor, editor->function, &stored->function, editor);
  note_flow_change(editor);
}
