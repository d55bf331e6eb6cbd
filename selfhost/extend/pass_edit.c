// What a pass can change in a function. pass.c then puts it back in order.
#include "analysis/instructions.h"
#include "extend/routine.h"
#include "lower/abi.h"
#include "target/target.h"

#include <string.h>

// No call can come between a call and its results, or between a return and its own.
static bool is_tied_to_previous(const Function *function, Value value) {
  const Instruction *instruction = definition_of(function, value);
  return is_later_result(instruction->opcode) || instruction->opcode == OP_TAKE_LONG_DOUBLE ||
         opcode_of(function, instruction->previous) == OP_GIVE_LONG_DOUBLE;
}

static void insert_near(Routine *routine, Value place, Value added) {
  Function *function = routine->function;
  while (opcode_of(function, place) == OP_PARAMETER)
    place = definition_of(function, place)->next;
  while (is_tied_to_previous(function, place))
    place = definition_of(function, place)->previous;
  definition_of(function, added)->position = definition_of(function, place)->position;
  insert_before(function, place, added);
  routine->is_changed = true;
}

static Value symbol_operand(Routine *routine, Symbol *symbol) {
  Value operand = add_instruction(routine->function, OP_SYMBOL, IR_I64, 0);
  definition_of(routine->function, operand)->symbol = symbol;
  return operand;
}

int integer_operand(Routine *routine, int64_t value) {
  routine->is_changed = true;
  return add_constant(routine->function, IR_I64, value);
}

int string_operand(Routine *routine, const char *text) {
  Data data = {.size = (int64_t)strlen(text) + 1, .alignment = 1, .bytes = (const uint8_t *)text};
  data.symbol = object_add_local_symbol(routine->extender->object, nullptr);
  data.symbol->kind = SYMBOL_DATA;
  data.symbol->traits = TRAIT_DEFINED | TRAIT_READ_ONLY;
  routine->extender->next->define_data(routine->extender->next, &data);
  routine->is_changed = true;
  return symbol_operand(routine, data.symbol);
}

static const Signature *signature_taking(const Routine *routine, const int *arguments, int count) {
  Checker *checker = routine->extender->parser->checker;
  Signature *signature = NEW(&checker->unit_arena, Signature);
  signature->pieces = NEW_ARRAY(&checker->unit_arena, Piece, count);
  for (int i = 0; i < count; i++) {
    IrType type = instruction_at(routine, arguments[i])->type;
    if (type == IR_VOID)
      report_fatal(checker->context, routine->function->position,
                   "a pass gives a call an argument that has no value");
    checker->context->target->abi->assign_piece(signature, (Piece){.type = (uint8_t)type});
  }
  return signature;
}

void insert_call_with(Routine *routine, int instruction, const char *function_name,
                      const int *arguments, int count) {
  Function *function = routine->function;
  Object *object = routine->extender->object;
  if (instruction_at(routine, instruction)->block == NO_BLOCK)
    return;
  Value callee = symbol_operand(
      routine, object_symbol(object, intern_text(&object->context->names, function_name)));
  Value call = add_instruction(function, OP_CALL, IR_VOID, 1 + count);
  for (int i = 0; i <= count; i++)
    definition_of(function, call)->operands[i] = i ? arguments[i - 1] : callee;
  definition_of(function, call)->signature = signature_taking(routine, arguments, count);
  insert_near(routine, instruction, call);
}

void insert_call_before(Routine *routine, int instruction, const char *function_name) {
  insert_call_with(routine, instruction, function_name, nullptr, 0);
}

static Value slot_operand(Function *function, SlotId slot) {
  Value operand = add_instruction(function, OP_SLOT, IR_I64, 0);
  definition_of(function, operand)->slot = slot;
  slot_at(function, slot)->is_addressed = true;
  return operand;
}

// The variable's address escapes by a volatile store, so any call might read it. Without the
// optimizer every variable holds its latest value anyway.
void keep_target_in_memory(Routine *routine, int instruction) {
  Function *function = routine->function;
  const Instruction *target = instruction_at(routine, instruction_operand(routine, instruction, 0));
  if (target->opcode != OP_SLOT || !routine->extender->object->context->options.optimization_level)
    return;
  Value address = slot_operand(function, target->slot);
  if (!routine->has_sink)
    routine->sink = add_slot(function, sizeof(void *), sizeof(void *));
  routine->has_sink = true;
  Value sink = slot_operand(function, routine->sink);
  Value store = add_instruction(function, OP_STORE, IR_VOID, 2);
  Instruction *definition = definition_of(function, store);
  definition->operands[0] = sink;
  definition->operands[1] = address;
  definition->access = ACCESS_I64;
  definition->flags = FLAG_VOLATILE;
  insert_near(routine, instruction, store);
}

void replace_by_constant(Routine *routine, int instruction, int64_t value) {
  Function *function = routine->function;
  IrType type = instruction_at(routine, instruction)->type;
  if (type != IR_I32 && type != IR_I64)
    return;
  Value constant = add_constant(function, type, value);
  for (Value user = next_instruction(routine, 0); user; user = next_instruction(routine, user))
    if (!is_later_result(opcode_of(function, user)) && opcode_of(function, instruction) != OP_SLOT)
      FOR_EACH_OPERAND (operand, definition_of(function, user))
        if (*operand == instruction)
          *operand = constant;
  routine->is_changed = true;
}
