// Reads an instruction, as its opcode's row describes it. The verifier checks the types later.
#include "ir/vector.h"
#include "lower/abi.h"
#include "target/target.h"
#include "text/ir/state.h"

#include <string.h>

enum { LARGEST_STACK_ARGUMENTS = 1 << 30, LARGEST_ALIGNMENT = 1 << 28, MOST_EDGES = 1 << 20 };

static IrType read_type(IrReader *text) {
  return read_choice(text, type_words, "a type");
}

static IrType read_result_type(IrReader *text) {
  for (Lane lane = 0; lane_words[lane]; lane++) {
    if (!is_at_mark(text, lane_words[lane]) || text->next[strlen(lane_words[lane])] != 'x')
      continue;
    expect_mark(text, lane_words[lane]);
    expect_mark(text, "x");
    int count = (int)read_integer(text, 2, MOST_LANES);
    if (count & (count - 1))
      report_fatal(text->context, latest_position(text), "the lanes must be a power of two");
    return vector_type(lane, count);
  }
  return read_type(text);
}

static bool is_soft_long_double(const IrReader *text, IrType type) {
  return type == IR_VECTOR && text->context->target->abi->has_soft_long_double;
}

static IrType read_passed_type(IrReader *text) {
  IrType type = read_result_type(text);
  if (is_vector_type(type) && !is_soft_long_double(text, type))
    report_fatal(text->context, latest_position(text), "the target passes no such vector");
  return type;
}

// The front end makes vectors only to carry `long double` through calls.
static bool is_beyond_front_end(const IrReader *text, const Instruction *instruction) {
  Opcode opcode = instruction->opcode;
  bool only_carries =
      opcode == OP_LOAD || opcode == OP_PARAMETER || opcode == OP_CALL || is_later_result(opcode);
  return has_property(opcode, PROPERTY_NEEDS_OPTIMIZER) ||
         (is_vector_type(instruction->type) &&
          !(only_carries && is_soft_long_double(text, instruction->type)));
}

// Operands.

static Value read_constant(FunctionReader *reader) {
  IrReader *text = reader->text;
  IrType type = accept_mark(text, "f32:") ? IR_F32 : accept_mark(text, "f64:") ? IR_F64 : IR_VOID;
  if (type)
    return add_constant(reader->function, type,
                        (int64_t)read_hexadecimal(text, type == IR_F32 ? UINT32_MAX : UINT64_MAX));
  if (!is_at_integer(text))
    fail_expecting(text, "an operand");
  int64_t number = read_integer(text, INT64_MIN, INT64_MAX);
  if (accept_keyword(text, "L"))
    return add_constant(reader->function, IR_I64, number);
  if (number < INT32_MIN || number > UINT32_MAX)
    report_fatal(text->context, latest_position(text),
                 "this does not fit an i32; an i64 ends in 'L'");
  return add_constant(reader->function, IR_I32, number);
}

static SlotId read_slot_use(FunctionReader *reader) {
  Position position = here(reader->text);
  expect_mark(reader->text, "$");
  SlotId slot = (SlotId)read_integer(reader->text, 0, INT32_MAX);
  if (slot >= reader->function->slots.count || slot_at(reader->function, slot)->size == 0)
    report_fatal(reader->text->context, position, "there is no slot $%d", slot);
  return slot;
}

static Value read_literal(FunctionReader *reader) {
  bool is_symbol = is_at_mark(reader->text, "@");
  if (!is_symbol && !is_at_mark(reader->text, "$"))
    return read_constant(reader);
  Value value = add_instruction(reader->function, is_symbol ? OP_SYMBOL : OP_SLOT, IR_I64, 0);
  Instruction *address = definition_of(reader->function, value);
  if (is_symbol)
    address->symbol = read_symbol(reader->text);
  else
    address->slot = read_slot_use(reader);
  address->immediate = read_addend(reader->text);
  return value;
}

static Name *accept_value_name(IrReader *text) {
  return accept_mark(text, "%") ? read_word(text, "the name of a value") : nullptr;
}

static Value read_operand(FunctionReader *reader) {
  Position position = here(reader->text);
  const Name *name = accept_value_name(reader->text);
  return name ? find_value(reader, name, position) : read_literal(reader);
}

void add_operand(FunctionReader *reader) {
  Value operand = read_operand(reader);
  ARENA_PUSH(&reader->scratch, reader->operands, operand);
}

static bool is_at_operand(const IrReader *text) {
  return is_at_integer(text) || is_at_mark(text, "%") || is_at_mark(text, "@") ||
         is_at_mark(text, "$") || is_at_mark(text, "f32:") || is_at_mark(text, "f64:");
}

static void read_operands(FunctionReader *reader, Opcode opcode) {
  const char *letters = opcode_rows[opcode].types + 1;
  size_t count = strcspn(letters, "*");
  for (size_t i = 0; i < count; i++) {
    if (i > 0)
      expect_mark(reader->text, ",");
    add_operand(reader);
  }
  if (!letters[count] || has_field(opcode, WITH_SIGNATURE))
    return;
  if (count == 0 && is_at_operand(reader->text))
    add_operand(reader);
  while (reader->operands.count > 0 && accept_mark(reader->text, ","))
    add_operand(reader);
}

static int read_edge_number(IrReader *text) {
  return accept_mark(text, ".") ? (int)read_integer(text, 0, MOST_EDGES) : 0;
}

// The phi itself comes after its literals, so its number is filled in later.
static void read_phi_operands(FunctionReader *reader) {
  do {
    PhiOperand operand = {.position = here(reader->text), .source = read_block_name(reader)};
    operand.edge_number = read_edge_number(reader->text);
    operand.name = accept_value_name(reader->text);
    operand.literal = operand.name ? NO_VALUE : read_literal(reader);
    ARENA_PUSH(&reader->scratch, reader->phi_operands, operand);
  } while (accept_mark(reader->text, ","));
}

// Signatures.

static Piece read_piece(IrReader *text) {
  if (!accept_keyword(text, "block"))
    return (Piece){.type = read_passed_type(text)};
  int32_t size = (int32_t)read_integer(text, 0, LARGEST_STACK_ARGUMENTS / 2);
  return (Piece){.type = IR_I64,
                 .is_block = true,
                 .size = size,
                 .alignment = read_alignment(text, LARGEST_ALIGNMENT)};
}

static void add_piece(IrReader *text, Signature *signature, int *capacity) {
  Piece piece = read_piece(text);
  if (signature->piece_count == *capacity)
    signature->pieces = arena_grow_array(&text->arena, signature->pieces, capacity, sizeof piece);
  text->context->target->abi->assign_piece(signature, piece);
  if (signature->stack_size > LARGEST_STACK_ARGUMENTS)
    report_fatal(text->context, latest_position(text), "the arguments take too much of the stack");
}

static void require_long_double(IrReader *text) {
  const Target *target = text->context->target;
  if (target->abi->has_soft_long_double)
    report_fatal(text->context, latest_position(text),
                 "%s has no instructions for 'long_double'; its IR calls routines",
                 target->processor);
}

static void read_results(IrReader *text, Signature *signature) {
  if (accept_keyword(text, text->version == 1 ? "f80" : "long_double")) {
    require_long_double(text);
    signature->long_double_results = 1;
    for (; signature->long_double_results < MOST_LONG_DOUBLE_RESULTS && accept_mark(text, ",");
         signature->long_double_results++)
      expect_keyword(text, "long_double");
    return;
  }
  do
    signature->results[signature->result_count++] = read_passed_type(text);
  while (signature->result_count < text->context->target->abi->most_results &&
         accept_mark(text, ","));
}

static bool has_result_address(const Signature *signature) {
  return signature->piece_count > 0 && signature->pieces[0].type == IR_I64 &&
         !signature->pieces[0].is_block;
}

const Signature *read_signature(FunctionReader *reader, bool are_arguments) {
  IrReader *text = reader->text;
  Signature *signature = NEW(&text->arena, Signature);
  Position position = here(text);
  expect_mark(text, "(");
  signature->returns_in_memory = accept_keyword(text, "result");
  int capacity = 0;
  for (bool goes_on = !is_at_mark(text, ")"); goes_on; goes_on = accept_mark(text, ",")) {
    signature->is_variadic = accept_mark(text, "...");
    if (signature->is_variadic)
      break;
    add_piece(text, signature, &capacity);
    if (are_arguments)
      add_operand(reader);
  }
  expect_mark(text, ")");
  if (accept_mark(text, "->"))
    read_results(text, signature);
  if (signature->returns_in_memory && !has_result_address(signature))
    report_fatal(text->context, position, "'result' must stand before an address");
  return signature;
}

// Edges.

static BlockList *successors_of(const FunctionReader *reader) {
  return &block_at(reader->function, reader->block)->successors;
}

static void add_successor(FunctionReader *reader, BlockId target) {
  ARENA_PUSH(&reader->function->arena, *successors_of(reader), target);
}

static void read_successors(FunctionReader *reader) {
  if (reader->operands.count > 0 && !accept_mark(reader->text, ","))
    return;
  do {
    add_successor(reader, read_block_name(reader));
    read_edge_number(reader->text);
  } while (accept_mark(reader->text, ","));
}

// Cases that name the same edge share it. Gives its index among the block's successors.
static int read_shared_edge(FunctionReader *reader) {
  BlockId target = read_block_name(reader);
  int number = read_edge_number(reader->text);
  BlockFacts *facts = &reader->blocks.items[target];
  if (facts->latest_source != reader->block)
    facts->edges.count = 0;
  facts->latest_source = reader->block;
  while (facts->edges.count <= number) {
    ARENA_PUSH(&reader->scratch, facts->edges, successors_of(reader)->count);
    add_successor(reader, target);
  }
  return facts->edges.items[number];
}

static void read_cases(FunctionReader *reader, Instruction *instruction) {
  IrReader *text = reader->text;
  expect_keyword(text, "default");
  if (read_shared_edge(reader) != 0)
    report_fatal(text->context, latest_position(text), "the default's edge comes first");
  ARRAY(SwitchCase) cases = {};
  while (accept_mark(text, ",")) {
    SwitchCase item = {.low = read_integer(text, INT64_MIN, INT64_MAX)};
    item.high = accept_keyword(text, "to") ? read_integer(text, item.low, INT64_MAX) : item.low;
    item.successor = read_shared_edge(reader);
    ARENA_PUSH(&reader->function->arena, cases, item);
  }
  instruction->cases = cases.items;
  instruction->immediate = cases.count;
}

// The instruction as a whole.

// OP_PACKED exists only within a code generator.
static Opcode read_opcode(IrReader *text) {
  for (Opcode opcode = 0; opcode < OPCODE_COUNT; opcode++)
    if (opcode_rows[opcode].types && opcode != OP_PACKED &&
        accept_keyword(text, opcode_name(opcode)))
      return opcode;
  const Name *word = read_word(text, "an instruction");
  report_fatal(text->context, latest_position(text),
               is_at_mark(text, ":") ? "the block before '%s' has no terminator"
                                     : "'%s' is not an instruction",
               word->text);
}

static void read_suffix(IrReader *text, Instruction *instruction) {
  if (has_field(instruction->opcode, WITH_ACCESS | WITH_CONDITION))
    expect_mark(text, ".");
  if (has_field(instruction->opcode, WITH_ACCESS))
    instruction->access = read_choice(text, access_words, "an access, such as 'i32'");
  if (has_field(instruction->opcode, WITH_CONDITION))
    instruction->condition = read_choice(text, condition_words, "a condition, such as 'less'");
}

static void read_aliasing(IrReader *text, Instruction *instruction) {
  if (accept_keyword(text, "alias"))
    instruction->alias_class = read_choice(text, alias_class_words, "an alias class");
  if (accept_keyword(text, "member")) {
    instruction->member.start = read_integer(text, 0, UINT16_MAX - 1);
    expect_keyword(text, "to");
    instruction->member.end = read_integer(text, instruction->member.start + 1, UINT16_MAX);
  }
}

static void read_orders(IrReader *text, Instruction *instruction) {
  instruction->order = read_choice(text, order_words, "a memory order, such as 'sequential'");
  if (has_field(instruction->opcode, WITH_FAILURE_ORDER))
    instruction->failure_order = read_choice(text, order_words, "a memory order for failure");
}

static void read_fields(FunctionReader *reader, Instruction *instruction) {
  IrReader *text = reader->text;
  uint32_t fields = opcode_rows[instruction->opcode].fields;
  if (fields & WITH_SIZE)
    expect_keyword(text, "size");
  if (fields & (WITH_NUMBER | WITH_SIZE) ||
      (fields & WITH_OFFSET && accept_keyword(text, "offset")))
    instruction->immediate = read_integer(text, INT64_MIN, INT64_MAX);
  if (fields & WITH_ALIASING)
    read_aliasing(text, instruction);
  if (fields & WITH_SYMBOL)
    instruction->symbol = read_symbol(text);
  if (fields & WITH_SIGNATURE)
    instruction->signature = read_signature(reader, true);
  if (fields & WITH_ASSEMBLY)
    instruction->assembly = read_inline_assembly(reader, instruction->position);
  if (fields & WITH_CASES)
    read_cases(reader, instruction);
  if (fields & WITH_SUCCESSORS)
    read_successors(reader);
  if (fields & WITH_ORDER)
    (text->version == 1 ? read_old_orders : read_orders)(text, instruction);
}

Value place_instruction(FunctionReader *reader, const Instruction *model) {
  Function *function = reader->function;
  Value value = add_instruction(function, model->opcode, model->type, reader->operands.count);
  Instruction *instruction = definition_of(function, value);
  Value *operands = instruction->operands;
  *instruction = *model;
  instruction->operands = operands;
  for (int i = 0; i < reader->operands.count; i++)
    instruction->operands[instruction->operand_count++] = reader->operands.items[i];
  reader->operands.count = 0;
  if (model->opcode >= OP_LONG_DOUBLE_ADD && model->opcode <= OP_GIVE_LONG_DOUBLE)
    require_long_double(reader->text);
  append_instruction(function, reader->block, value);
  ARENA_PUSH(&reader->scratch, reader->placed, value);
  function->is_optimized |= is_beyond_front_end(reader->text, model);
  if (is_terminator(model->opcode))
    reader->block = NO_BLOCK;
  return value;
}

static Value read_operation(FunctionReader *reader, Instruction *model) {
  IrReader *text = reader->text;
  if (text->version == 1 && accept_stack_instruction(reader, model))
    return place_instruction(reader, model);
  model->opcode = read_opcode(text);
  read_suffix(text, model);
  int phi_operand = reader->phi_operands.count;
  if (has_field(model->opcode, WITH_PREDECESSORS))
    read_phi_operands(reader);
  else
    read_operands(reader, model->opcode);
  read_fields(reader, model);
  model->flags = read_bits(text, flag_words);
  const Block *block = block_at(reader->function, reader->block);
  if (model->opcode == OP_PHI && block->last &&
      definition_of(reader->function, block->last)->opcode != OP_PHI)
    report_fatal(text->context, model->position, "a phi does not open its block");
  Value value = (text->version == 1 ? place_old_instruction : place_instruction)(reader, model);
  for (; phi_operand < reader->phi_operands.count; phi_operand++)
    reader->phi_operands.items[phi_operand].phi = value;
  return value;
}

static void name_value(FunctionReader *reader, const Name *name, Value value) {
  int *known = number_of(&reader->values, &reader->scratch, name);
  if (*known)
    report_fatal(reader->text->context, definition_of(reader->function, value)->position,
                 "'%%%s' has been defined already", name->text);
  *known = value;
}

void read_instruction(FunctionReader *reader) {
  IrReader *text = reader->text;
  Instruction model = {.position = here(text)};
  const Name *name = accept_value_name(text);
  if (name) {
    expect_mark(text, "=");
    model.type = read_result_type(text);
  }
  Value value = read_operation(reader, &model);
  if (name)
    name_value(reader, name, value);
  Position cited = accept_citation(text);
  while (reader->item->cited_positions.count < reader->function->instructions.count)
    ARENA_PUSH(&text->arena, reader->item->cited_positions, cited);
}
