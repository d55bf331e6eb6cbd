// Shortens the live ranges of induction variables. In `*p++ = x` the new pointer is computed while
// the old one is still needed, so the two interfere and the loop ends with a copy. Each step
// therefore moves down to its first use, and later uses of the old value are restated by the new
// one.
//
//   %next = add %p, 4                  %next = add %p, 4
//   %a = load %next           =>       %a = load %next
//   store %p, %a                       store %next - 4, %a
#include "analysis/graph.h"
#include "analysis/instructions.h"
#include "codegen/rewrite.h"

enum { MOST_INSTRUCTIONS_PASSED = 48, LARGEST_STEP = 1 << 20 };

static bool is_modest(int64_t number) {
  return number > -LARGEST_STEP && number < LARGEST_STEP;
}

static bool is_step(const Function *function, const Instruction *instruction) {
  return instruction->opcode == OP_ADD && !is_floating_type(instruction->type) &&
         opcode_of(function, instruction->operands[1]) == OP_CONSTANT &&
         is_modest(definition_of(function, instruction->operands[1])->immediate);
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
  Value variable = operand_of(function, step, 0);
  bool gains = opcode_of(function, variable) == OP_PHI;
  Value place = definition_of(function, step)->next;
  for (int passed = 0;
       passed < MOST_INSTRUCTIONS_PASSED || is_later_result(opcode_of(function, place)); passed++) {
    const Instruction *instruction = definition_of(function, place);
    if (is_terminator(instruction->opcode) || has_operand(instruction, step))
      break;
    gains |= has_operand(instruction, variable);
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
} Inductions;

static void find_next_values(Inductions *inductions) {
  const Function *function = inductions->function;
  for (int i = 0; i < inductions->loops->count; i++)
    FOR_EACH_PHI (phi, function, inductions->loops->loops[i].header)
      FOR_EACH_OPERAND (operand, definition_of(function, phi))
        inductions->is_next[*operand] |= is_step(function, definition_of(function, *operand)) &&
                                         operand_of(function, *operand, 0) == phi;
}

// Within the loop that is done only where it is free.
static void restate_operand(Inductions *inductions, Value user, int index, Value step) {
  Function *function = inductions->function;
  int64_t distance = definition_of(function, operand_of(function, step, 1))->immediate;
  Instruction *instruction = definition_of(function, user);
  const Loop *loop = loop_of(inductions->loops, block_of(function, operand_of(function, step, 0)));
  if (index == 0 && (instruction->opcode == OP_LOAD || instruction->opcode == OP_STORE) &&
      is_modest(instruction->immediate)) {
    instruction->immediate -= distance;
  } else if (index == 0 && is_step(function, instruction)) {
    Value rest =
        add_constant(function, instruction->type,
                     definition_of(function, instruction->operands[1])->immediate - distance);
    definition_of(function, user)->operands[1] = rest;
    definition_of(function, user)->flags &= ~FLAG_NO_SIGNED_WRAP; // The step may have wrapped.
  } else if (!loop_contains(inductions->loops, loop, instruction->block)) {
    step = insert_with_constant(function, user, OP_ADD, step, -distance);
  } else {
    return;
  }
  definition_of(function, user)->operands[index] = step;
}

static void restate_operands(Inductions *inductions, Value user) {
  const Function *function = inductions->function;
  for (int i = 0; i < definition_of(function, user)->operand_count; i++) {
    Value operand = operand_of(function, user, i);
    Value step = operand < inductions->value_count ? inductions->steps[operand] : NO_VALUE;
    if (step &&
        dominates(inductions->dominators, block_of(function, step), block_of(function, user)))
      restate_operand(inductions, user, i, step);
  }
}

static void restate_block(Inductions *inductions, BlockId block) {
  const Function *function = inductions->function;
  FOR_EACH_INSTRUCTION (value, function, block) {
    if (opcode_of(function, value) == OP_PHI)
      continue;
    Value variable = inductions->is_next[value] ? operand_of(function, value, 0) : NO_VALUE;
    restate_operands(inductions, value);
    if (variable && operand_of(function, value, 0) == variable)
      inductions->steps[variable] = value;
  }
}

void delay_induction_steps(Function *function, const Dominators *dominators, const LoopTree *loops,
                           Arena *arena) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION_BACKWARD (value, function, block)
      if (is_step(function, definition_of(function, value)))
        delay_step(function, value);
  if (!loops->count)
    return;
  int count = function->instructions.count;
  Inductions inductions = {
      function, dominators, loops, NEW_ARRAY(arena, bool, count), NEW_ARRAY(arena, Value, count),
      count};
  find_next_values(&inductions);
  for (int i = 0; i < function->order.count; i++)
    restate_block(&inductions, dominators->preorder[i]);
}
