// Prints a function as text. Values and blocks are numbered afresh in the order in which they are
// printed, so that the text does not show what a pass has deleted. Literals stand in place.
#include "ir/print.h"

#include "ir/vector.h"
#include "ir/words.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  Buffer *output;
  const Function *function;
  Remarks remarks;
  int *value_numbers; // From 1; zero for a value that is in no block.
  int *block_numbers;
  int *counts_before; // By value: how many instructions in blocks have lower indices.
  bool *is_slot_used;
} Printer;

static void print_constant(Buffer *output, const Instruction *constant) {
  if (is_floating_type(constant->type)) {
    uint64_t bits = (uint64_t)constant->immediate;
    buffer_format(output, "%s:%lx", type_words[constant->type],
                  constant->type == IR_F32 ? (uint32_t)bits : bits);
  } else {
    buffer_format(output, constant->type == IR_I64 ? "%ldL" : "%ld", constant->immediate);
  }
}

static void print_value(const Printer *printer, Value value) {
  const Instruction *instruction = definition_of(printer->function, value);
  if (instruction->opcode == OP_CONSTANT) {
    print_constant(printer->output, instruction);
  } else if (instruction->opcode == OP_SYMBOL) {
    print_symbol(printer->output, &printer->remarks, instruction->symbol, instruction->immediate);
  } else if (instruction->opcode == OP_SLOT) {
    buffer_format(printer->output, "$%d", instruction->slot);
    if (instruction->immediate)
      buffer_format(printer->output, instruction->immediate > 0 ? "+%ld" : "%ld",
                    instruction->immediate);
  } else {
    buffer_format(printer->output, "%%%d", printer->value_numbers[value]);
  }
}

static void print_block_name(const Printer *printer, const char *prefix, BlockId block) {
  buffer_format(printer->output, "%sb%d", prefix, printer->block_numbers[block]);
}

// Phis tell edges between the same two blocks apart by the number that all but the first get.
static void print_edge_number(const Printer *printer, BlockId from, int index) {
  const BlockId *successors = block_at(printer->function, from)->successors.items;
  Value first = block_at(printer->function, successors[index])->first;
  if (definition_of(printer->function, first)->opcode != OP_PHI)
    return;
  int number = 0;
  for (int i = 0; i < index; i++)
    number += successors[i] == successors[index];
  if (number > 0)
    buffer_format(printer->output, ".%d", number);
}

static void print_successor(const Printer *printer, const char *prefix, BlockId from, int index) {
  print_block_name(printer, prefix, block_at(printer->function, from)->successors.items[index]);
  print_edge_number(printer, from, index);
}

static void print_value_type(Buffer *output, IrType type) {
  if (is_vector_type(type))
    buffer_format(output, "%sx%d", lane_words[lane_of(type)], lane_count_of(type));
  else
    buffer_append_text(output, type_words[type]);
}

// With `arguments`, prints those of a call in it.
static void print_signature(const Printer *printer, const Signature *signature,
                            const Value *arguments) {
  Buffer *output = printer->output;
  buffer_append_byte(output, '(');
  for (int i = 0; i < signature->piece_count; i++) {
    const Piece *piece = &signature->pieces[i];
    buffer_append_text(output, i ? ", " : signature->returns_in_memory ? "result " : "");
    if (piece->is_block)
      buffer_format(output, "block %d align %d", piece->size, piece->alignment);
    else
      print_value_type(output, (IrType)piece->type);
    if (arguments) {
      buffer_append_byte(output, ' ');
      print_value(printer, arguments[i]);
    }
  }
  if (signature->is_variadic)
    buffer_append_text(output, signature->piece_count ? ", ..." : "...");
  buffer_append_byte(output, ')');
  for (int i = 0; i < signature->long_double_results; i++)
    buffer_append_text(output, i ? ", long_double" : " -> long_double");
  for (int i = 0; i < signature->result_count; i++) {
    buffer_append_text(output, i ? ", " : " -> ");
    print_value_type(output, (IrType)signature->results[i]);
  }
}

// An operand of a phi, and where its edge comes in the text.
typedef struct {
  int block_number;
  int departure;
  int index;
} Arrival;

static int compare_arrivals(const void *left, const void *right) {
  const Arrival *one = left;
  const Arrival *other = right;
  return one->block_number != other->block_number ? one->block_number - other->block_number
                                                  : one->departure - other->departure;
}

// They are sorted, as the order of a block's predecessors is an accident of the passes.
static void print_phi_operands(const Printer *printer, const Instruction *phi) {
  const Block *block = block_at(printer->function, phi->block);
  int count = MINIMUM(phi->operand_count, block->predecessors.count);
  Arrival *arrivals = allocate(sizeof(Arrival) * (size_t)count);
  for (int i = 0; i < count; i++)
    arrivals[i] = (Arrival){printer->block_numbers[block->predecessors.items[i]],
                            block->departures.items[i], i};
  sort_stably(arrivals, count, sizeof(Arrival), compare_arrivals);
  for (int i = 0; i < count; i++) {
    BlockId from = block->predecessors.items[arrivals[i].index];
    print_block_name(printer, i ? ", " : " ", from);
    print_edge_number(printer, from, arrivals[i].departure);
    buffer_append_byte(printer->output, ' ');
    print_value(printer, phi->operands[arrivals[i].index]);
  }
  free(arrivals);
}

static void print_operands(const Printer *printer, const Instruction *instruction) {
  int count = has_field(instruction->opcode, WITH_SIGNATURE) ? 1 : instruction->operand_count;
  for (int i = 0; i < count; i++) {
    buffer_append_text(printer->output, i ? ", " : " ");
    print_value(printer, instruction->operands[i]);
  }
}

static void print_cases(const Printer *printer, const Instruction *instruction) {
  print_successor(printer, " default ", instruction->block, 0);
  for (int i = 0; i < instruction->immediate; i++) {
    const SwitchCase *item = &instruction->cases[i];
    buffer_format(printer->output, ", %ld", item->low);
    if (item->high != item->low)
      buffer_format(printer->output, " to %ld", item->high);
    print_successor(printer, " ", instruction->block, item->successor);
  }
}

static void print_successors(const Printer *printer, const Instruction *instruction) {
  const BlockList *successors = &block_at(printer->function, instruction->block)->successors;
  for (int i = 0; i < successors->count; i++)
    print_successor(printer, i || instruction->operand_count ? ", " : " ", instruction->block, i);
}

static void print_aliasing(Buffer *output, const Instruction *instruction) {
  if (instruction->alias_class != ALIAS_ANY)
    buffer_format(output, " alias %s", alias_class_words[instruction->alias_class]);
  if (instruction->member.end)
    buffer_format(output, " member %d to %d", instruction->member.start, instruction->member.end);
}

static void print_assembly_operand(const Printer *printer, const AssemblyOperand *operand,
                                   bool is_output) {
  Buffer *output = printer->output;
  print_labelled_string(output, is_output ? "output" : "input", operand->constraint);
  buffer_format(output, " %s size %d", assembly_operand_words[operand->kind], operand->size);
  print_labelled_string(output, "name", operand->name ? operand->name->text : NULL);
  print_labelled_string(output, "in", operand->register_name ? operand->register_name->text : NULL);
}

static void print_assembly(const Printer *printer, const InlineAssembly *code) {
  print_string(printer->output, code->text, strlen(code->text));
  buffer_append_text(printer->output, code->is_basic ? " basic" : "");
  for (int i = 0; i < code->operands.count; i++)
    print_assembly_operand(printer, &code->operands.items[i], i < code->output_count);
  for (int i = 0; i < code->clobbers.count; i++)
    print_labelled_string(printer->output, "clobber", code->clobbers.items[i]);
}

static void print_fields(const Printer *printer, const Instruction *instruction) {
  Buffer *output = printer->output;
  uint32_t fields = opcode_rows[instruction->opcode].fields;
  if (fields & WITH_NUMBER)
    buffer_format(output, " %ld", instruction->immediate);
  if (fields & WITH_OFFSET && instruction->immediate)
    buffer_format(output, " offset %ld", instruction->immediate);
  if (fields & WITH_SIZE)
    buffer_format(output, " size %ld", instruction->immediate);
  if (fields & WITH_ALIASING)
    print_aliasing(output, instruction);
  if (fields & (WITH_SYMBOL | WITH_ASSEMBLY))
    buffer_append_byte(output, ' ');
  if (fields & WITH_SYMBOL)
    print_symbol(output, &printer->remarks, instruction->symbol, 0);
  if (fields & WITH_SIGNATURE)
    print_signature(printer, instruction->signature, instruction->operands + 1);
  if (fields & WITH_ASSEMBLY)
    print_assembly(printer, instruction->assembly);
  if (fields & WITH_CASES)
    print_cases(printer, instruction);
  if (fields & WITH_SUCCESSORS)
    print_successors(printer, instruction);
  if (fields & WITH_ORDER)
    buffer_format(output, " %s", order_words[instruction->order]);
  if (fields & WITH_FAILURE_ORDER)
    buffer_format(output, " %s", order_words[instruction->failure_order]);
}

static void print_opcode(Buffer *output, const Instruction *instruction) {
  buffer_append_text(output, opcode_name(instruction->opcode));
  if (has_field(instruction->opcode, WITH_ACCESS))
    buffer_format(output, ".%s", access_words[instruction->access]);
  if (has_field(instruction->opcode, WITH_CONDITION))
    buffer_format(output, ".%s", condition_words[instruction->condition]);
}

static void print_instruction(const Printer *printer, Value value) {
  const Instruction *instruction = definition_of(printer->function, value);
  buffer_append_text(printer->output, "  ");
  if (instruction->type != IR_VOID) {
    buffer_format(printer->output, "%%%d = ", printer->value_numbers[value]);
    print_value_type(printer->output, (IrType)instruction->type);
    buffer_append_byte(printer->output, ' ');
  }
  print_opcode(printer->output, instruction);
  if (has_field(instruction->opcode, WITH_PREDECESSORS))
    print_phi_operands(printer, instruction);
  else
    print_operands(printer, instruction);
  print_fields(printer, instruction);
  print_bits(printer->output, flag_words, instruction->flags);
  print_origin(printer->output, &printer->remarks, instruction->position, NULL);
}

static void print_remarks(const Printer *printer, Value value) {
  const Remarks *remarks = &printer->remarks;
  if (value == remarks->marked)
    buffer_append_text(printer->output, " ; <-- here");
  if (remarks->notes && remarks->notes[value].size) {
    buffer_append_text(printer->output, " ; ");
    buffer_append(printer->output, remarks->notes[value].bytes, remarks->notes[value].size);
  }
  buffer_append_byte(printer->output, '\n');
}

static void print_block(const Printer *printer, BlockId id) {
  const Block *block = block_at(printer->function, id);
  print_block_name(printer, "", id);
  if (block->label) {
    buffer_append_text(printer->output, " label ");
    print_symbol(printer->output, &printer->remarks, block->label, 0);
  }
  buffer_append_text(printer->output, block->first ? ":\n" : ":\n  unreachable\n");
  for (Value value = block->first; value; value = definition_of(printer->function, value)->next) {
    print_instruction(printer, value);
    print_remarks(printer, value);
  }
}

// The text counts instructions from zero, and literals are none.
static void print_lifetime(const Printer *printer, const Slot *slot) {
  int count = printer->function->instructions.count;
  if (slot->end != INT32_MAX)
    buffer_format(printer->output, " live %d to %d",
                  printer->counts_before[MINIMUM(slot->first, count)],
                  printer->counts_before[MINIMUM(slot->end, count)]);
  if (slot->weight)
    buffer_format(printer->output, " weight %d", slot->weight);
}

static void print_slot(const Printer *printer, SlotId id) {
  const Slot *slot = slot_at(printer->function, id);
  Buffer *output = printer->output;
  buffer_format(output, "  slot $%d size %ld align %d", id, slot->size, slot->alignment);
  print_labelled_string(output, "name", slot->name ? slot->name->text : NULL);
  buffer_append_text(output, slot->is_parameter ? " parameter" : "");
  buffer_append_text(output, slot->holds_address ? " holds_address" : "");
  buffer_append_text(output, slot->survives_longjmp ? " survives_longjmp" : "");
  buffer_append_text(output, slot->is_canary ? " canary" : "");
  if (!printer->function->is_optimized)
    print_lifetime(printer, slot);
  print_origin(output, &printer->remarks, slot->position, slot->source_type);
  buffer_append_byte(output, '\n');
}

// A debugger shows even a variable that is never used.
static void print_slots(const Printer *printer) {
  const Function *function = printer->function;
  for (SlotId id = 0; id < function->slots.count; id++)
    if (printer->is_slot_used[id] || (!function->is_optimized && slot_at(function, id)->size))
      print_slot(printer, id);
}

static int *count_placed_instructions(const Function *function) {
  int *counts = allocate_zeroed(sizeof(int) * ((size_t)function->instructions.count + 1));
  for (Value value = 0; value < function->instructions.count; value++)
    counts[value + 1] = counts[value] + (definition_of(function, value)->block != NO_BLOCK);
  return counts;
}

static void number_values(const Printer *printer) {
  const Function *function = printer->function;
  int count = 0;
  for (int i = 0; i < function->order.count; i++) {
    printer->block_numbers[function->order.items[i]] = i;
    Value value = block_at(function, function->order.items[i])->first;
    for (; value; value = definition_of(function, value)->next) {
      const Instruction *instruction = definition_of(function, value);
      if (instruction->type != IR_VOID)
        printer->value_numbers[value] = ++count;
      for (int j = 0; j < instruction->operand_count; j++) {
        const Instruction *operand = definition_of(function, instruction->operands[j]);
        if (operand->opcode == OP_SLOT)
          printer->is_slot_used[operand->slot] = true;
      }
    }
  }
}

// A label outlives the code that it marked, since its address may still be in use.
static void print_dead_labels(const Printer *printer) {
  int number = printer->function->order.count;
  for (BlockId id = 0; id < printer->function->blocks.count; id++) {
    const Block *block = block_at(printer->function, id);
    if (block->label && !block->first) {
      printer->block_numbers[id] = number++;
      print_block(printer, id);
    }
  }
}

static void print_heading(const Printer *printer) {
  const Function *function = printer->function;
  Buffer *output = printer->output;
  buffer_append_text(output, "function ");
  print_symbol(output, &printer->remarks, function->symbol, 0);
  print_signature(printer, function->signature, NULL);
  print_attributes(output, &printer->remarks, function->symbol, SYMBOL_FUNCTION);
  print_labelled_string(output, "section", function->section_name);
  if (function->alignment)
    buffer_format(output, " align %d", function->alignment);
  buffer_append_text(output, function->is_optimized ? " optimized" : "");
  print_origin(output, &printer->remarks, function->position, function->source_type);
  buffer_append_text(output, " {\n");
}

void print_function(Buffer *output, const Function *function, Remarks remarks) {
  Printer printer = {.output = output, .function = function, .remarks = remarks};
  printer.value_numbers = allocate_zeroed(sizeof(int) * (size_t)function->instructions.count);
  printer.block_numbers = allocate_zeroed(sizeof(int) * (size_t)function->blocks.count);
  printer.is_slot_used = allocate_zeroed((size_t)function->slots.count);
  printer.counts_before = count_placed_instructions(function);
  number_values(&printer);
  print_heading(&printer);
  print_slots(&printer);
  for (int i = 0; i < function->order.count; i++)
    print_block(&printer, function->order.items[i]);
  print_dead_labels(&printer);
  buffer_append_byte(output, '}');
  print_origin(output, &remarks, function->end_position, NULL);
  buffer_append_byte(output, '\n');
  free(printer.counts_before);
  free(printer.value_numbers);
  free(printer.block_numbers);
  free(printer.is_slot_used);
}
