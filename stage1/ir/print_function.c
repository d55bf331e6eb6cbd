// Prints a function as text. Values and blocks are numbered afresh in the order in which they are
// printed, so that the text does not show what a pass has deleted. Literals stand in place.
#include "ir/print.h"

#include "ir/vector.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  Buffer *output;
  const Function *function;
  Remarks remarks;
  int *value_numbers; // From 1; zero for a value that is in no block.
  int *block_numbers;
  bool *is_slot_used;
} Printer;

// Each follows the order of its enumeration.
static const char *const type_names[] = {"void", "i32", "i64", "f32", "f64"};
static const char *const lane_names[] = {"i8", "i16", "i32", "i64", "f32", "f64"};
static const char *const access_names[] = {"i8",  "u8",  "i16", "u16", "i32",   "u32",
                                           "i64", "f32", "f64", "f80", "vector"};
static const char *const condition_names[] = {"equal",   "not_equal",  "less",  "greater_equal",
                                              "greater", "less_equal", "below", "above_equal",
                                              "above",   "below_equal"};
static const char *const flag_names[] = {"volatile", "no_signed_wrap", "likely", "unlikely"};
static const char *const alias_names[] = {"any",     "short", "int",   "long",
                                          "pointer", "float", "double"};

static void print_constant(Buffer *output, const Instruction *constant) {
  if (is_floating_type(constant->type)) {
    uint64_t bits = (uint64_t)constant->immediate;
    buffer_format(output, "%s:%lx", type_names[constant->type],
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
    print_symbol(printer->output, instruction->symbol, instruction->immediate);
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

// With `arguments`, prints those of a call in it.
static void print_signature(const Printer *printer, const Signature *signature,
                            const Value *arguments) {
  Buffer *output = printer->output;
  buffer_append_byte(output, '(');
  for (int i = 0; i < signature->piece_count; i++) {
    const Piece *piece = &signature->pieces[i];
    buffer_append_text(output, i ? ", " : "");
    if (piece->is_block)
      buffer_format(output, "block %d align %d", piece->size, piece->alignment);
    else
      buffer_append_text(output, type_names[piece->type]);
    if (arguments) {
      buffer_append_byte(output, ' ');
      print_value(printer, arguments[i]);
    }
  }
  if (signature->is_variadic)
    buffer_append_text(output, signature->piece_count ? ", ..." : "...");
  buffer_append_text(output, signature->returns_extended ? ") -> f80" : ")");
  for (int i = 0; i < signature->result_count; i++)
    buffer_format(output, "%s%s", i ? ", " : " -> ", type_names[signature->results[i]]);
}

static void print_operands(const Printer *printer, const Instruction *instruction) {
  const Block *block = block_at(printer->function, instruction->block);
  int count = has_field(instruction->opcode, WITH_SIGNATURE) ? 1 : instruction->operand_count;
  for (int i = 0; i < count; i++) {
    buffer_append_text(printer->output, i ? ", " : " ");
    if (has_field(instruction->opcode, WITH_PREDECESSORS) && i < block->predecessors.count) {
      print_block_name(printer, "", block->predecessors.items[i]);
      print_edge_number(printer, block->predecessors.items[i], block->departures.items[i]);
      buffer_append_byte(printer->output, ' ');
    }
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

static void print_fields(const Printer *printer, const Instruction *instruction) {
  Buffer *output = printer->output;
  uint32_t fields = opcode_rows[instruction->opcode].fields;
  if (fields & WITH_NUMBER)
    buffer_format(output, " %ld", instruction->immediate);
  if (fields & WITH_OFFSET && instruction->immediate)
    buffer_format(output, " offset %ld", instruction->immediate);
  if (fields & WITH_SIZE)
    buffer_format(output, " size %ld", instruction->immediate);
  if (fields & WITH_ALIASING && instruction->alias_class != ALIAS_ANY)
    buffer_format(output, " alias %s", alias_names[instruction->alias_class]);
  if (fields & (WITH_SYMBOL | WITH_ASSEMBLY))
    buffer_append_byte(output, ' ');
  if (fields & WITH_SYMBOL)
    print_symbol(output, instruction->symbol, 0);
  if (fields & WITH_SIGNATURE)
    print_signature(printer, instruction->signature, instruction->operands + 1);
  if (fields & WITH_ASSEMBLY)
    print_string(output, instruction->assembly->text, strlen(instruction->assembly->text));
  if (fields & WITH_CASES)
    print_cases(printer, instruction);
  if (fields & WITH_SUCCESSORS)
    print_successors(printer, instruction);
}

static void print_opcode(Buffer *output, const Instruction *instruction) {
  buffer_append_text(output, opcode_name(instruction->opcode));
  if (has_field(instruction->opcode, WITH_ACCESS))
    buffer_format(output, ".%s", access_names[instruction->access]);
  if (has_field(instruction->opcode, WITH_CONDITION))
    buffer_format(output, ".%s", condition_names[instruction->condition]);
}

static void print_instruction(const Printer *printer, Value value) {
  const Instruction *instruction = definition_of(printer->function, value);
  buffer_append_text(printer->output, "  ");
  if (is_vector_type(instruction->type))
    buffer_format(printer->output, "%%%d = %sx%d ", printer->value_numbers[value],
                  lane_names[lane_of(instruction->type)], lane_count_of(instruction->type));
  else if (instruction->type != IR_VOID)
    buffer_format(printer->output, "%%%d = %s ", printer->value_numbers[value],
                  type_names[instruction->type]);
  print_opcode(printer->output, instruction);
  print_operands(printer, instruction);
  print_fields(printer, instruction);
  for (int i = 0; i < COUNT_OF(flag_names); i++)
    if (instruction->flags & 1 << i)
      buffer_format(printer->output, " %s", flag_names[i]);
}

static void print_remarks(const Printer *printer, Value value) {
  const Remarks *remarks = &printer->remarks;
  Position position = definition_of(printer->function, value)->position;
  if (value == remarks->marked)
    buffer_append_text(printer->output, " ; <-- here");
  if (remarks->notes && remarks->notes[value].size) {
    buffer_append_text(printer->output, " ; ");
    buffer_append(printer->output, remarks->notes[value].bytes, remarks->notes[value].size);
  }
  if (remarks->sources && position) {
    Location place = locate(remarks->sources, position);
    buffer_format(printer->output, " ; at %s:%d", place.path, place.line);
  }
  buffer_append_byte(printer->output, '\n');
}

static void print_block(const Printer *printer, BlockId id) {
  const Block *block = block_at(printer->function, id);
  print_block_name(printer, "", id);
  if (block->label) {
    buffer_append_text(printer->output, " label ");
    print_symbol(printer->output, block->label, 0);
  }
  buffer_append_text(printer->output, block->first ? ":\n" : ":\n  unreachable\n");
  for (Value value = block->first; value; value = definition_of(printer->function, value)->next) {
    print_instruction(printer, value);
    print_remarks(printer, value);
  }
}

static void print_slots(const Printer *printer) {
  for (SlotId id = 0; id < printer->function->slots.count; id++) {
    const Slot *slot = slot_at(printer->function, id);
    if (!printer->is_slot_used[id])
      continue;
    buffer_format(printer->output, "  slot $%d size %ld align %d", id, slot->size, slot->alignment);
    if (slot->name)
      buffer_format(printer->output, " ; %s", slot->name->text);
    buffer_append_byte(printer->output, '\n');
  }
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

void print_function(Buffer *output, const Function *function, Remarks remarks) {
  Printer printer = {.output = output, .function = function, .remarks = remarks};
  printer.value_numbers = allocate_zeroed(sizeof(int) * (size_t)function->instructions.count);
  printer.block_numbers = allocate_zeroed(sizeof(int) * (size_t)function->blocks.count);
  printer.is_slot_used = allocate_zeroed((size_t)function->slots.count);
  number_values(&printer);
  buffer_append_text(output, "function ");
  print_symbol(output, function->symbol, 0);
  print_signature(&printer, function->signature, NULL);
  print_symbol_attributes(output, function->symbol, function->section_name);
  buffer_append_text(output, " {\n");
  print_slots(&printer);
  for (int i = 0; i < function->order.count; i++)
    print_block(&printer, function->order.items[i]);
  print_dead_labels(&printer);
  buffer_append_text(output, "}\n");
  free(printer.value_numbers);
  free(printer.block_numbers);
  free(printer.is_slot_used);
}
