// The extensions' passes. They see the front end's IR, so that they work at every level of
// optimization, and what they change is put back into the form that the front end promises.
#include "analysis/instructions.h"
#include "extend/use.h"

#include <stdlib.h>

struct Routine {
  Function *function;
  Object *object;
  int *block_indices; // In the function's order.
  bool is_changed;
};

Syntax *routine_name(Use *use, const Routine *routine) {
  return new_typed_name(use, routine->function->symbol->name, nullptr, routine->function->position);
}

static const Instruction *instruction_at(const Routine *routine, int instruction) {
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

// No call can come between a call and its results, or between a return and its own.
static bool is_tied_to_previous(const Function *function, Value value) {
  const Instruction *instruction = definition_of(function, value);
  return instruction->opcode == OP_SECOND_RESULT || instruction->opcode == OP_TAKE_LONG_DOUBLE ||
         opcode_of(function, instruction->previous) == OP_GIVE_LONG_DOUBLE;
}

void insert_call_before(Routine *routine, int instruction, const char *function_name) {
  static const Signature no_arguments;
  Function *function = routine->function;
  if (instruction_at(routine, instruction)->block == NO_BLOCK)
    return;
  while (opcode_of(function, instruction) == OP_PARAMETER)
    instruction = definition_of(function, instruction)->next;
  while (is_tied_to_previous(function, instruction))
    instruction = definition_of(function, instruction)->previous;
  Value callee = add_instruction(function, OP_SYMBOL, IR_I64, 0);
  Symbol *symbol =
      object_symbol(routine->object, intern_text(&routine->object->context->names, function_name));
  definition_of(function, callee)->symbol = symbol;
  Value call = add_instruction(function, OP_CALL, IR_VOID, 1);
  definition_of(function, call)->operands[0] = callee;
  definition_of(function, call)->signature = &no_arguments;
  definition_of(function, call)->position = definition_of(function, instruction)->position;
  insert_before(function, instruction, call);
  routine->is_changed = true;
}

void replace_by_constant(Routine *routine, int instruction, int64_t value) {
  Function *function = routine->function;
  IrType type = instruction_at(routine, instruction)->type;
  if (type != IR_I32 && type != IR_I64)
    return;
  Value constant = add_constant(function, type, value);
  for (Value user = next_instruction(routine, 0); user; user = next_instruction(routine, user))
    if (opcode_of(function, user) != OP_SECOND_RESULT &&
        opcode_of(function, instruction) != OP_SLOT)
      FOR_EACH_OPERAND (operand, definition_of(function, user))
        if (*operand == instruction)
          *operand = constant;
  routine->is_changed = true;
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
  Routine routine = {.function = function, .object = extension->extender->object};
  routine.block_indices = NEW_ARRAY(&function->arena, int, function->blocks.count);
  for (int i = 0; i < function->order.count; i++)
    routine.block_indices[function->order.items[i]] = i;
  int old_count = function->instructions.count;
  Use *use = begin_use(extension, function->position);
  CALL_EXTENSION(use, (pass(use, &routine), nullptr));
  if (routine.is_changed)
    renumber(function, old_count);
}

void define_function_after_passes(Backend *backend, Function *function) {
  const Extender *extender = extender_behind(backend);
  for (int i = 0; i < extender->extensions.count; i++) {
    Extension *extension = extender->extensions.items[i];
    for (int j = 0; j < extension->passes.count; j++)
      run_pass(extension, extension->passes.items[j], function);
  }
  extender->next->define_function(extender->next, function);
}
