// Helpers that add instructions, and the rewritings of products and counters. See rewrite.h.
#include "codegen/rewrite.h"

#include "analysis/fold.h"
#include "analysis/graph.h"
#include "analysis/instructions.h"

enum { MOST_INSTRUCTIONS_PASSED = 48, LARGEST_STEP = 1 << 20 };

static bool is_constant(const Function *function, Value value) {
  return opcode_of(function, value) == OP_CONSTANT;
}

static int64_t number_of(const Function *function, Value value) {
  return definition_of(function, value)->immediate;
}

Value new_operation(Function *function, Opcode opcode, IrType type, Value left, Value right) {
  Value value = add_instruction(function, opcode, type, right ? 2 : 1);
  Instruction *instruction = definition_of(function, value);
  instruction->operands[0] = left;
  instruction->operands[instruction->operand_count - 1] = right ? right : left;
  return value;
}

static bool try_to_fold(const Function *function, const Instruction *instruction, int64_t *result) {
  int64_t numbers[3];
  for (int i = 0; i < instruction->operand_count; i++) {
    if (!is_constant(function, instruction->operands[i]))
      return false;
    numbers[i] = number_of(function, instruction->operands[i]);
  }
  return fold_instruction(instruction, type_of(function, instruction->operands[0]), numbers,
                          result);
}

Value append_or_fold(Function *function, BlockId block, Value value) {
  const Instruction *instruction = definition_of(function, value);
  int64_t result;
  if (instruction->opcode >= OP_ADD && instruction->opcode <= OP_REINTERPRET &&
      try_to_fold(function, instruction, &result))
    return add_constant(function, instruction->type, result);
  if (instruction->opcode == OP_ADD && !is_floating_type(instruction->type))
    for (int i = 0; i < 2; i++)
      if (is_constant(function, instruction->operands[i]) &&
          !number_of(function, instruction->operands[i]))
        return instruction->operands[!i];
  append_instruction(function, block, value);
  return value;
}

Value append_comparison(Function *function, BlockId block, Condition condition, Value left,
                        Value right) {
  Value test = new_operation(function, OP_COMPARE, IR_I32, left, right);
  definition_of(function, test)->condition = condition;
  return append_or_fold(function, block, test);
}

static Value insert_with_constant(Function *function, Value place, Opcode opcode, Value left,
                                  int64_t right) {
  Value number = add_constant(function, type_of(function, left), right);
  Value value = new_operation(function, opcode, type_of(function, left), left, number);
  insert_before(function, place, value);
  return value;
}

// Products.

static void split_product(Function *function, Value product) {
  int64_t factor = number_of(function, operand_of(function, product, 1));
  int shift = factor > 0 ? __builtin_ctzll(factor) : 0;
  factor >>= shift;
  if (!shift || (factor != 3 && factor != 5 && factor != 9))
    return;
  Value odd = insert_with_constant(function, product, OP_MULTIPLY, operand_of(function, product, 0),
                                   factor);
  Value count = add_constant(function, IR_I32, shift);
  Instruction *instruction = definition_of(function, product);
  instruction->opcode = OP_SHIFT_LEFT;
  instruction->operands[0] = odd;
  instruction->operands[1] = count;
}

void split_products(Function *function) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (opcode_of(function, value) == OP_MULTIPLY &&
          !is_floating_type(type_of(function, value)) &&
          is_constant(function, operand_of(function, value, 1)))
        split_product(function, value);
}

// Counters. In `*p++ = x` the new pointer is computed while the old one is still needed. So each
// step moves down to its first use, and the later uses of the old value are restated by the new
// one.

static bool is_modest(int64_t number) {
  return number > -LARGEST_STEP && number < LARGEST_STEP;
}

static bool is_step(const Function *function, const Instruction *instruction) {
  return instruction->opcode == OP_ADD && !is_floating_type(instruction->type) &&
         is_constant(function, instruction->operands[1]) &&
         is_modest(number_of(function, instruction->operands[1]));
}

static bool has_operand(const Instruction *instruction, Value value) {
  FOR_EACH_OPERAND (operand, instruction)
    if (*operand == value)
      return true;
  return false;
}

// What is computed from the old value may be folded into a later user, so the step goes past those
// too.
static void delay_step(Function *function, Value step) {
  Value counter = operand_of(function, step, 0);
  bool gains = opcode_of(function, counter) == OP_PHI;
  Value place = definition_of(function, step)->next;
  for (int passed = 0;
       passed < MOST_INSTRUCTIONS_PASSED || opcode_of(function, place) == OP_SECOND_RESULT;
       passed++) {
    const Instruction *instruction = definition_of(function, place);
    if (is_terminator(instruction->opcode) || has_operand(instruction, step))
      break;
    gains |= has_operand(instruction, counter);
    place = instruction->next;
  }
  if (gains) {
    detach_instruction(function, step);
    insert_before(function, place, step);
  }
}

typedef struct {
  Function *function;
  const Dominators *dominators;
  const LoopTree *loops;
  bool *is_next; // By value: a step whose result returns to the phi that it adds to.
  Value *steps;  // By phi: such a step that has been passed.
  int value_count;
} Counters;

static void find_next_values(Counters *counters) {
  const Function *function = counters->function;
  for (int i = 0; i < counters->loops->count; i++)
    FOR_EACH_PHI (phi, function, counters->loops->loops[i].header)
      FOR_EACH_OPERAND (operand, definition_of(function, phi))
        counters->is_next[*operand] |= is_step(function, definition_of(function, *operand)) &&
                                       operand_of(function, *operand, 0) == phi;
}

// Within the loop that is done only where it is free.
static void restate_operand(Counters *counters, Value user, int index, Value step) {
  Function *function = counters->function;
  int64_t distance = number_of(function, operand_of(function, step, 1));
  Instruction *instruction = definition_of(function, user);
  const Loop *loop = loop_of(counters->loops, block_of(function, operand_of(function, step, 0)));
  if (index == 0 && (instruction->opcode == OP_LOAD || instruction->opcode == OP_STORE) &&
      is_modest(instruction->immediate)) {
    instruction->immediate -= distance;
  } else if (index == 0 && is_step(function, instruction)) {
    Value rest = add_constant(function, instruction->type,
                              number_of(function, instruction->operands[1]) - distance);
    definition_of(function, user)->operands[1] = rest;
  } else if (!loop_contains(counters->loops, loop, instruction->block)) {
    step = insert_with_constant(function, user, OP_ADD, step, -distance);
  } else {
    return;
  }
  definition_of(function, user)->operands[index] = step;
}

static void restate_operands(Counters *counters, Value user) {
  const Function *function = counters->function;
  for (int i = 0; i < definition_of(function, user)->operand_count; i++) {
    Value operand = operand_of(function, user, i);
    Value step = operand < counters->value_count ? counters->steps[operand] : NO_VALUE;
    if (step && dominates(counters->dominators, block_of(function, step), block_of(function, user)))
      restate_operand(counters, user, i, step);
  }
}

static void restate_block(Counters *counters, BlockId block) {
  const Function *function = counters->function;
  FOR_EACH_INSTRUCTION (value, function, block) {
    if (opcode_of(function, value) == OP_PHI)
      continue;
    Value counter = counters->is_next[value] ? operand_of(function, value, 0) : NO_VALUE;
    restate_operands(counters, value);
    if (counter && operand_of(function, value, 0) == counter)
      counters->steps[counter] = value;
  }
}

void shorten_counters(Function *function, const Dominators *dominators, const LoopTree *loops,
                      Arena *arena) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION_BACKWARD (value, function, block)
      if (is_step(function, definition_of(function, value)))
        delay_step(function, value);
  if (!loops->count)
    return;
  int count = function->instructions.count;
  Counters counters = {
      function, dominators, loops, NEW_ARRAY(arena, bool, count), NEW_ARRAY(arena, Value, count),
      count};
  find_next_values(&counters);
  for (int i = 0; i < function->order.count; i++)
    restate_block(&counters, dominators->preorder[i]);
}
