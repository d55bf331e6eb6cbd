// The extensions' passes. They see the front end's IR, so that they work at every level of
// optimization, and what they change is put back into the form that the front end promises.
#include "analysis/graph.h"
#include "analysis/instructions.h"
#include "extend/routine.h"

#include <stdlib.h>

Syntax *routine_name(Use *use, const Routine *routine) {
  return new_typed_name(use, routine->function->symbol->name, nullptr, routine->function->position);
}

const Instruction *instruction_at(const Routine *routine, int instruction) {
  bool is_valid = instruction >= 0 && instruction < routine->function->instructions.count;
  return definition_of(routine->function, is_valid ? instruction : NO_VALUE);
}

int next_instruction(const Routine *routine, int instruction) {
  const Function *function = routine->function;
  const Instruction *current = instruction_at(routine, instruction);
  if (current->next || (instruction && current->block == NO_BLOCK))
    return current->next;
  int index = instruction ? routine->block_indices[current->block] + 1 : 0;
  return index < function->order.count ? block_at(function, function->order.items[index])->first
                                       : NO_VALUE;
}

const char *instruction_opcode(const Routine *routine, int instruction) {
  Opcode opcode = instruction_at(routine, instruction)->opcode;
  return opcode == OP_NOTHING ? "" : opcode_name(opcode);
}

int instruction_operand(const Routine *routine, int instruction, int index) {
  const Instruction *definition = instruction_at(routine, instruction);
  return index >= 0 && index < definition->operand_count ? definition->operands[index] : NO_VALUE;
}

int64_t instruction_immediate(const Routine *routine, int instruction) {
  return instruction_at(routine, instruction)->immediate;
}

const char *instruction_symbol(const Routine *routine, int instruction) {
  const Instruction *definition = instruction_at(routine, instruction);
  bool has_symbol = definition->opcode == OP_SYMBOL || definition->opcode == OP_THREAD_ADDRESS;
  return has_symbol && definition->symbol->name ? definition->symbol->name->text : "";
}

Syntax *instruction_place(Use *use, const Routine *routine, int instruction) {
  return new_syntax(use, SYNTAX_CODE, instruction_at(routine, instruction)->position);
}

Syntax *operand_variable(Use *use, const Routine *routine, int operand) {
  const Instruction *definition = instruction_at(routine, operand);
  const Slot *slot =
      definition->opcode == OP_SLOT ? slot_at(routine->function, definition->slot) : nullptr;
  if (!slot || !slot->source_type)
    return nullptr;
  return new_typed_name(use, slot->name ?: name_of(use->checker, ""), (Type *)slot->source_type,
                        slot->position);
}

int instruction_block(const Routine *routine, int instruction) {
  BlockId block = instruction_at(routine, instruction)->block;
  return block == NO_BLOCK ? -1 : routine->block_indices[block];
}

static BlockId block_numbered(const Routine *routine, int block) {
  const BlockList *order = &routine->function->order;
  return block >= 0 && block < order->count ? order->items[block] : NO_BLOCK;
}

int block_first_instruction(const Routine *routine, int block) {
  BlockId id = block_numbered(routine, block);
  return id == NO_BLOCK ? NO_VALUE : block_at(routine->function, id)->first;
}

int block_successor(const Routine *routine, int block, int index) {
  BlockId id = block_numbered(routine, block);
  if (id == NO_BLOCK || index < 0 || index >= successor_count(routine->function, id))
    return -1;
  return routine->block_indices[successor_of(routine->function, id, index)];
}

// The analysis reorders and empties blocks, so it gets a graph of its own, with no instructions.
static void find_loop_tree(Routine *routine) {
  Function graph = {};
  function_reset(&graph);
  for (BlockId block = 0; block < routine->function->blocks.count; block++)
    add_block(&graph);
  FOR_EACH_BLOCK (block, routine->function) {
    PUSH(graph.order, block);
    for (int i = 0; i < successor_count(routine->function, block); i++)
      add_edge(&graph, block, successor_of(routine->function, block, i));
  }
  order_blocks(&graph);
  Dominators dominators = find_dominators(&graph, &routine->arena);
  routine->loops = find_loops(&graph, &dominators, &routine->arena);
  routine->has_loop_tree = true;
  function_free(&graph);
}

static const Loop *loop_around(Routine *routine, int block) {
  if (!routine->has_loop_tree)
    find_loop_tree(routine);
  return loop_of(&routine->loops, block_numbered(routine, block));
}

int block_loop_header(Routine *routine, int block) {
  const Loop *loop = loop_around(routine, block);
  return loop ? routine->block_indices[loop->header] : -1;
}

int block_loop_depth(Routine *routine, int block) {
  const Loop *loop = loop_around(routine, block);
  return loop ? loop->depth : 0;
}

// For each value, its new number. An instruction that was inserted goes just before the one that
// follows it, so the old numbers keep their order and the lifetimes of slots stay true.
static Value *number_in_order(const Function *function, int old_count) {
  Value *numbers = allocate(sizeof(Value) * (size_t)function->instructions.count);
  Value next = 0;
  for (Value value = 0; value < function->instructions.count; value++) {
    bool is_placed = block_of(function, value) != NO_BLOCK;
    if (value >= old_count && is_placed)
      continue;
    Value first = value;
    while (is_placed && definition_of(function, first)->previous >= old_count)
      first = definition_of(function, first)->previous;
    for (; first != value; first = definition_of(function, first)->next)
      numbers[first] = next++;
    numbers[value] = next++;
  }
  return numbers;
}

static void renumber(Function *function, int old_count) {
  Value *numbers = number_in_order(function, old_count);
  Instruction *moved = allocate(sizeof(Instruction) * (size_t)function->instructions.capacity);
  for (Value value = 0; value < function->instructions.count; value++) {
    Instruction *instruction = &moved[numbers[value]];
    *instruction = *definition_of(function, value);
    instruction->previous = numbers[instruction->previous];
    instruction->next = numbers[instruction->next];
    FOR_EACH_OPERAND (operand, instruction)
      *operand = numbers[*operand];
  }
  free(function->instructions.items);
  function->instructions.items = moved;
  FOR_EACH_BLOCK (block, function) {
    block_at(function, block)->first = numbers[block_at(function, block)->first];
    block_at(function, block)->last = numbers[block_at(function, block)->last];
  }
  for (SlotId id = 0; id < function->slots.count; id++) {
    Slot *slot = slot_at(function, id);
    slot->first = slot->first < old_count ? numbers[slot->first] : INT32_MAX;
    slot->end = slot->end < old_count ? numbers[slot->end] : INT32_MAX;
  }
  free(numbers);
  count_uses(function);
}

static void run_pass(Extension *extension, void (*pass)(Use *, Routine *), Function *function) {
  Routine routine = {.function = function, .extender = extension->extender};
  routine.block_indices = NEW_ARRAY(&function->arena, int, function->blocks.count);
  for (int i = 0; i < function->order.count; i++)
    routine.block_indices[function->order.items[i]] = i;
  int old_count = function->instructions.count;
  Use *use = begin_use(extension, function->position);
  CALL_EXTENSION(use, (pass(use, &routine), nullptr));
  arena_free(&routine.arena);
  if (routine.is_changed)
    renumber(function, old_count);
}

void define_function_after_passes(Backend *backend, Function *function) {
  const Extender *extender = extender_behind(backend);
  for (int i = 0; i < extender->extensions.count; i++) {
    Extension *extension = extender->extensions.items[i];
    for (int j = 0; extension->is_enabled && j < extension->passes.count; j++)
      run_pass(extension, extension->passes.items[j], function);
  }
  extender->next->define_function(extender->next, function);
}
