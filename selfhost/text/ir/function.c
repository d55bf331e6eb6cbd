// Reads a function: its heading, slots and blocks, and joins up what was used before its line.
#include "analysis/graph.h"
#include "analysis/instructions.h"
#include "text/ir/state.h"

enum { SLOT_NUMBER_LIMIT = 1 << 20, LARGEST_SLOT_ALIGNMENT = 16, LARGEST_ALIGNMENT = 1 << 28 };
static const int64_t LARGEST_SLOT = (int64_t)1 << 59;

BlockId read_block_name(FunctionReader *reader) {
  Position position = here(reader->text);
  int *id = number_of(&reader->block_ids, &reader->scratch, read_word(reader->text, "a block"));
  if (!*id) {
    *id = add_block(reader->function) + 1;
    ARENA_PUSH(&reader->scratch, reader->blocks,
               (BlockFacts){.first_use = position, .place = -1, .latest_source = NO_BLOCK});
  }
  return *id - 1;
}

Value find_value(FunctionReader *reader, const Name *name, Position position) {
  Value value = *number_of(&reader->values, &reader->scratch, name);
  if (!value)
    report_fatal(reader->text->context, position, "'%%%s' has not been defined", name->text);
  return value;
}

// Slots keep their numbers. One that the text passes over has no size, and so takes no room.
static Slot *read_slot_number(FunctionReader *reader) {
  expect_mark(reader->text, "$");
  SlotId id = (SlotId)read_integer(reader->text, 0, SLOT_NUMBER_LIMIT - 1);
  if (id < reader->function->slots.count)
    report_fatal(reader->text->context, latest_position(reader->text),
                 "the numbers of the slots must rise");
  while (reader->function->slots.count < id)
    slot_at(reader->function, add_slot(reader->function, 0, 1))->is_addressed = true;
  return slot_at(reader->function, add_slot(reader->function, 0, 1));
}

// Until the function ends, a lifetime counts the text's instructions.
static void read_slot(FunctionReader *reader) {
  IrReader *text = reader->text;
  Slot *slot = read_slot_number(reader);
  expect_keyword(text, "size");
  slot->size = read_integer(text, 1, LARGEST_SLOT);
  slot->alignment = read_alignment(text, LARGEST_SLOT_ALIGNMENT);
  slot->name = accept_labelled_string(text, "name");
  slot->is_parameter = accept_keyword(text, "parameter");
  slot->holds_address = accept_keyword(text, "holds_address");
  slot->survives_longjmp = accept_keyword(text, "survives_longjmp");
  slot->is_canary = accept_keyword(text, "canary");
  if (accept_keyword(text, "live")) {
    slot->first = (Value)read_integer(text, 0, INT32_MAX - 1);
    expect_keyword(text, "to");
    slot->end = (Value)read_integer(text, slot->first, INT32_MAX - 1);
  }
  slot->weight = accept_keyword(text, "weight") ? (int32_t)read_integer(text, 0, INT32_MAX) : 0;
  slot->position = accept_citation(text);
  slot->source_type = accept_source_type(text);
  if (slot->name && !slot->source_type && reader->function->source_type)
    fail_expecting(text, "a type, as the function has one");
}

static void read_block_heading(FunctionReader *reader) {
  Position position = here(reader->text);
  BlockId block = reader->block = read_block_name(reader);
  if (accept_keyword(reader->text, "label")) {
    Symbol *label = read_new_symbol(reader->text, ROLE_LABEL);
    label->linkage = LINKAGE_LOCAL;
    facts_of(reader->text, label)->owner = reader->item;
    block_at(reader->function, block)->label = label;
  }
  if (!accept_mark(reader->text, ":"))
    report_fatal(reader->text->context, position, "expected the heading of a block, such as 'b1:'");
  if (reader->blocks.items[block].place >= 0)
    report_fatal(reader->text->context, position, "this block has been defined already");
  reader->blocks.items[block].place = reader->function->order.count;
  PUSH(reader->function->order, block);
}

static void read_body(FunctionReader *reader) {
  IrReader *text = reader->text;
  expect_mark(text, "{");
  while (next_inner_line(text))
    if (reader->block != NO_BLOCK)
      read_instruction(reader);
    else if (reader->blocks.count == 0 && accept_keyword(text, "slot"))
      read_slot(reader);
    else
      read_block_heading(reader);
  if (reader->block != NO_BLOCK || reader->blocks.count == 0)
    report_fatal(text->context, latest_position(text), "a function must end with a terminator");
  Position brace = latest_position(text);
  Position cited = accept_citation(text);
  reader->function->end_position = reader->item->cited ? cited : brace;
  for (int i = 0; i < reader->blocks.count; i++)
    if (reader->blocks.items[i].place < 0)
      report_fatal(text->context, reader->blocks.items[i].first_use, "there is no such block");
}

// The index among the predecessors of its block of the edge that a phi's operand names, or -1.
// connect_blocks has left them in the order of the text, so this is a binary search.
static int find_arrival(const FunctionReader *reader, const PhiOperand *operand) {
  const Function *function = reader->function;
  const BlockList *sources = &block_at(function, block_of(function, operand->phi))->predecessors;
  int low = 0;
  for (int high = sources->count; low < high;) {
    int middle = low + (high - low) / 2;
    if (reader->blocks.items[sources->items[middle]].place <
        reader->blocks.items[operand->source].place)
      low = middle + 1;
    else
      high = middle;
  }
  int arrival = low + operand->edge_number;
  return arrival < sources->count && sources->items[arrival] == operand->source ? arrival : -1;
}

static void fill_phi_operand(FunctionReader *reader, const PhiOperand *operand) {
  Context *context = reader->text->context;
  int arrival = find_arrival(reader, operand);
  if (arrival < 0)
    report_fatal(context, operand->position, "there is no such edge to this block");
  Value *place = &definition_of(reader->function, operand->phi)->operands[arrival];
  if (*place)
    report_fatal(context, operand->position, "the phi has an operand for this edge already");
  *place = operand->name ? find_value(reader, operand->name, operand->position) : operand->literal;
}

// Connecting the blocks gives each phi an empty operand for each edge.
static void fill_phis(FunctionReader *reader) {
  connect_blocks(reader->function);
  for (int i = 0; i < reader->phi_operands.count; i++)
    fill_phi_operand(reader, &reader->phi_operands.items[i]);
  for (int i = 0; i < reader->placed.count; i++) {
    const Instruction *instruction = definition_of(reader->function, reader->placed.items[i]);
    FOR_EACH_OPERAND (operand, instruction)
      if (!*operand)
        report_fatal(reader->text->context, instruction->position,
                     "a phi needs an operand for each edge to its block");
  }
}

static Value value_at(const FunctionReader *reader, int place) {
  return place < reader->placed.count ? reader->placed.items[place]
                                      : reader->function->instructions.count;
}

static void settle_lifetimes(const FunctionReader *reader) {
  for (SlotId id = 0; id < reader->function->slots.count; id++) {
    Slot *slot = slot_at(reader->function, id);
    if (slot->end != INT32_MAX) {
      slot->first = value_at(reader, slot->first);
      slot->end = value_at(reader, slot->end);
    }
  }
}

static void read_heading(FunctionReader *reader) {
  IrReader *text = reader->text;
  Function *function = reader->function;
  function->position = reader->item->position;
  function->symbol = read_new_symbol(text, ROLE_DEFINED);
  function->signature = read_signature(reader, false);
  read_attributes(text, function->symbol, SYMBOL_FUNCTION);
  const Name *section = accept_labelled_string(text, "section");
  function->section_name = section ? section->text : nullptr;
  function->alignment = is_at_keyword(text, "align") ? read_alignment(text, LARGEST_ALIGNMENT) : 0;
  function->is_optimized = accept_keyword(text, "optimized") || text->version == 1;
  reader->item->cited = accept_citation(text);
  function->source_type = accept_source_type(text);
}

void read_function(IrReader *text, Item *item) {
  FunctionReader reader = {
      .text = text, .item = item, .function = &item->function, .block = NO_BLOCK};
  function_reset(reader.function);
  read_heading(&reader);
  read_body(&reader);
  if (reader.phi_operands.count > 0)
    fill_phis(&reader);
  settle_lifetimes(&reader);
  arena_free(&reader.scratch);
}
