// One copier serves all three purposes. It first gives every block and instruction its new number,
// as phis and edges point forwards, and then fills them in.
#include "optimize/support/copy.h"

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
    return intern_literal(&copier->literal_owner->literals, literal);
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
  RESERVE(to->blocks, from->order.count);
  FOR_EACH_BLOCK (block, from) {
    copier.blocks[block] = to->blocks.count++;
    PUSH(to->order, copier.blocks[block]);
    FOR_EACH_INSTRUCTION (value, from, block) {
      RESERVE(to->instructions, 1);
      copier.values[value] = to->instructions.count++;
    }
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

// How much of each kind a copy of a function takes.
typedef struct {
  int instruction_count;
  int block_count;
  int slot_count; // At most.
  size_t list_bytes;
} Needs;

static size_t list_size(int count) {
  return (size_t)align_up((int64_t)sizeof(int32_t) * count, ARENA_ALIGNMENT);
}

static void measure_instruction(const Function *function, Needs *needs, bool *is_counted,
                                Value value) {
  const Instruction *instruction = definition_of(function, value);
  needs->instruction_count++;
  needs->list_bytes += list_size(instruction->operand_count);
  if (instruction->opcode == OP_SWITCH)
    needs->list_bytes += sizeof(SwitchCase) * instruction->immediate;
  FOR_EACH_OPERAND (operand, instruction)
    if (!is_counted[*operand]) {
      is_counted[*operand] = true;
      needs->instruction_count += is_literal(opcode_of(function, *operand));
      needs->slot_count += opcode_of(function, *operand) == OP_SLOT;
    }
}

static Needs measure_function(Editor *editor) {
  const Function *function = editor->function;
  bool *is_counted = BY_VALUE(editor, bool);
  Needs needs = {.instruction_count = 1, .list_bytes = ARENA_ALIGNMENT};
  for (BlockId block = 0; block < function->blocks.count; block++) {
    needs.block_count += block_at(function, block)->first || block_at(function, block)->label;
    needs.list_bytes += 2 * list_size(successor_count(function, block));
    needs.list_bytes += 2 * list_size(predecessor_count(function, block));
    FOR_EACH_INSTRUCTION (value, function, block)
      measure_instruction(function, &needs, is_counted, value);
  }
  return needs;
}

#define CARVE(arena, array, count) \
  ((array).items = arena_allocate(arena, sizeof *(array).items * (count)), \
   (array).capacity = (count))

// The function, its arrays and its lists are all carved from one allocation, and never grow.
Function *store_function(Editor *editor) {
  Needs needs = measure_function(editor);
  size_t size = sizeof(Function) + sizeof(Instruction) * needs.instruction_count +
                sizeof(Block) * needs.block_count + list_size(needs.block_count) +
                sizeof(Slot) * needs.slot_count + needs.list_bytes;
  Arena arena = {.next = allocate_zeroed(size), .room = size};
  Function *stored = NEW(&arena, Function);
  CARVE(&arena, stored->instructions, needs.instruction_count);
  CARVE(&arena, stored->blocks, needs.block_count);
  CARVE(&arena, stored->order, needs.block_count);
  CARVE(&arena, stored->slots, needs.slot_count);
  stored->arena = arena;
  compact_function(editor, stored);
  return stored;
}

void restore_function(Editor *editor, Function *workspace, const Function *stored) {
  function_reset(workspace);
  copy_heading(workspace, stored);
  begin_editing(editor, workspace);
  copy_body(editor, workspace, stored, editor);
}

void append_function(Editor *editor, const Function *stored) {
  copy_body(editor, editor->function, stored, editor);
  note_flow_change(editor);
}
