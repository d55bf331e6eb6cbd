// Version 1 computed `long double` on a stack, at most two deep. Here a slot with room for two
// values stands for that stack, and each of the old instructions becomes one on that slot:
//
//   extended_push.f80 %1            copy_memory $9, %1 size 10
//   extended_push.f64 %2      =>    to_long_double.f64 $9+16, %2
//   extended_add                    long_double_add $9, $9, $9+16
//   extended_pop.f80 %3             copy_memory %3, $9 size 10
#include "text/ir/state.h"

enum { STACK_DEPTH = 2, F80_SIZE = 10 };

typedef enum { OLD_PUSH, OLD_POP, OLD_COMPARE, OLD_ADD } OldOpcode;

static const char *const old_words[] = {
    "extended_push",     "extended_pop",      "extended_compare", "extended_add",
    "extended_subtract", "extended_multiply", "extended_divide",  nullptr};

static void add_stack_operand(FunctionReader *reader, int place) {
  if (place < 0 || place >= STACK_DEPTH)
    report_fatal(reader->text->context, latest_position(reader->text),
                 "the extended stack is empty, or too deep");
  if (!reader->has_old_stack)
    reader->old_stack =
        add_slot(reader->function, (int64_t)STACK_DEPTH * LONG_DOUBLE_SIZE, LONG_DOUBLE_SIZE);
  reader->has_old_stack = true;
  Value address = add_instruction(reader->function, OP_SLOT, IR_I64, 0);
  definition_of(reader->function, address)->slot = reader->old_stack;
  definition_of(reader->function, address)->immediate = (int64_t)place * LONG_DOUBLE_SIZE;
  ARENA_PUSH(&reader->scratch, reader->operands, address);
}

static void read_transfer(FunctionReader *reader, Instruction *model, bool pushes) {
  expect_mark(reader->text, ".");
  if (accept_keyword(reader->text, "f80")) {
    model->opcode = OP_COPY_MEMORY;
    model->immediate = F80_SIZE;
  } else {
    model->opcode = pushes ? OP_TO_LONG_DOUBLE : OP_FROM_LONG_DOUBLE;
    model->access = read_choice(reader->text, access_words, "an access");
  }
  if (pushes)
    add_stack_operand(reader, reader->old_depth++);
  add_operand(reader);
  if (!pushes)
    add_stack_operand(reader, --reader->old_depth);
}

static void pop_two(FunctionReader *reader) {
  reader->old_depth -= 2;
  add_stack_operand(reader, reader->old_depth);
  add_stack_operand(reader, reader->old_depth + 1);
}

bool accept_stack_instruction(FunctionReader *reader, Instruction *model) {
  int old = accept_choice(reader->text, old_words);
  if (old == OLD_PUSH || old == OLD_POP) {
    read_transfer(reader, model, old == OLD_PUSH);
  } else if (old == OLD_COMPARE) {
    expect_mark(reader->text, ".");
    model->opcode = OP_LONG_DOUBLE_COMPARE;
    model->condition = read_choice(reader->text, condition_words, "a condition");
    pop_two(reader);
  } else if (old >= OLD_ADD) {
    model->opcode = OP_LONG_DOUBLE_ADD + (old - OLD_ADD);
    add_stack_operand(reader, reader->old_depth - 2);
    pop_two(reader);
    reader->old_depth++;
  }
  return old >= 0;
}

static void place_transfer(FunctionReader *reader, Opcode opcode, int place, Position position) {
  add_stack_operand(reader, place);
  place_instruction(
      reader,
      &(Instruction){.opcode = opcode, .position = position, .immediate = LONG_DOUBLE_SIZE});
}

Value place_old_instruction(FunctionReader *reader, const Instruction *model) {
  if (model->opcode == OP_RETURN && reader->old_depth > 0 && reader->operands.count == 0)
    place_transfer(reader, OP_GIVE_LONG_DOUBLE, --reader->old_depth, model->position);
  Value value = place_instruction(reader, model);
  if (model->opcode == OP_CALL && model->signature->long_double_results)
    place_transfer(reader, OP_TAKE_LONG_DOUBLE, reader->old_depth++, model->position);
  return value;
}
