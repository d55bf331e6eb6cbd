// Addressing modes: finds base + (index << scale) + displacement in a tree of sums and shifts.
//
// A sum is taken apart only if that makes it unnecessary. Otherwise its operands would stay in
// registers beside it, for no gain.
#include "arch/x86_64/codegen/selection.h"

enum { LARGEST_SCALE = 3, LARGEST_DISPLACEMENT = 1 << 30, SMALL_LOOP = 24 };

typedef struct {
  Value base; // Either may be NO_VALUE.
  Value index;
  int scale;
  int64_t displacement;
  int absorbed; // How many instructions it does the work of.
} Terms;

static bool add_displacement(Terms *terms, int64_t distance) {
  int64_t sum = terms->displacement + distance;
  if (sum < -LARGEST_DISPLACEMENT || sum > LARGEST_DISPLACEMENT)
    return false;
  terms->displacement = sum;
  return true;
}

// Moves the constants that are added to a term, which is scaled, into the displacement.
static Value strip_constants(const Selector *selector, Terms *terms, Value value, int scale) {
  enum { MOST_STRIPPED = 4 };
  const Function *function = selector->function;
  for (int i = 0; i < MOST_STRIPPED; i++) {
    int32_t number;
    if (!(is_only_an_address(selector, value) || can_absorb(selector, value, OP_ADD)) ||
        !is_small_constant(selector, operand_of(function, value, 1), &number) ||
        !add_displacement(terms, (int64_t)number * (1 << scale)))
      break;
    value = operand_of(function, value, 0);
    terms->absorbed++;
  }
  return value;
}

// The scale that can stand for the value's shift, or zero.
static int scale_of(const Selector *selector, Value value) {
  const Instruction *shift = definition_of(selector->function, value);
  int32_t count;
  if (shift->opcode != OP_SHIFT_LEFT || !is_small_constant(selector, shift->operands[1], &count))
    return 0;
  bool vanishes = shift->use_count == 1 || selector->facts[value].address_uses == shift->use_count;
  return vanishes && count > 0 && count <= LARGEST_SCALE ? count : 0;
}

static void split_sum(const Selector *selector, Terms *terms, Value sum) {
  const Function *function = selector->function;
  Value left = operand_of(function, sum, 0);
  Value right = operand_of(function, sum, 1);
  bool is_reversed = is_literal(opcode_of(function, right)) ||
                     (scale_of(selector, left) && !scale_of(selector, right));
  terms->base = strip_constants(selector, terms, is_reversed ? right : left, 0);
  terms->index = is_reversed ? left : right;
  terms->index = strip_constants(selector, terms, terms->index, 0);
  terms->scale = scale_of(selector, terms->index);
  terms->absorbed += 1 + (terms->scale != 0);
  if (terms->scale)
    terms->index =
        strip_constants(selector, terms, operand_of(function, terms->index, 0), terms->scale);
}

static bool is_kept_anyway(const Selector *selector, Value value) {
  const LoopTree *loops = &selector->machine->loops;
  const Loop *loop = loop_of(loops, selector->block);
  return loop && loop->block_count <= SMALL_LOOP &&
         !loop_contains(loops, loop, block_of(selector->function, value));
}

// Directly behind a sum its operands are still at hand, and the access need not wait for it.
static bool can_split_sum(const Selector *selector, Value value) {
  const Instruction *sum = definition_of(selector->function, value);
  const LoopTree *loops = &selector->machine->loops;
  if (sum->opcode != OP_ADD || loop_of(loops, sum->block) != loop_of(loops, selector->block))
    return false;
  bool has_cheap_side =
      is_kept_anyway(selector, sum->operands[0]) || is_kept_anyway(selector, sum->operands[1]);
  if (is_only_an_address(selector, value) &&
      (!selector->facts[value].leaves_block || has_cheap_side))
    return true;
  return sum->use_count == 1 || (sum->next == selector->origin &&
                                 opcode_of(selector->function, selector->origin) == OP_LOAD &&
                                 !is_literal(opcode_of(selector->function, sum->operands[1])));
}

// Returns whether the literal needs no register.
static bool anchor_to_literal(Selector *selector, Address *address, Terms *terms) {
  const Instruction *literal = definition_of(selector->function, terms->base);
  if (literal->opcode == OP_SLOT && add_displacement(terms, literal->immediate)) {
    *address = (Address){.anchor = FROM_SLOT, .slot = literal->slot};
    return true;
  }
  if (literal->opcode != OP_SYMBOL || !add_displacement(terms, literal->immediate))
    return false;
  if (!terms->index &&
      is_reached_directly(selector->machine->emitter, literal->symbol, terms->displacement)) {
    *address = (Address){.anchor = FROM_SYMBOL, .symbol = literal->symbol};
    return true;
  }
  if (literal->immediate) { // All places in one object share a register.
    terms->base = clone_instruction(selector->function, terms->base);
    definition_of(selector->function, terms->base)->immediate = 0;
  }
  return false;
}

static void set_address(Selector *selector, MachineInstruction *instruction, Terms terms) {
  if (terms.base && !anchor_to_literal(selector, &instruction->address, &terms))
    instruction->operands[BASE] = in_register(selector, terms.base);
  if (terms.index)
    instruction->operands[INDEX] = in_register(selector, terms.index);
  instruction->address.scale = terms.scale;
  instruction->address.displacement = (int32_t)terms.displacement;
}

MachineOperand at_address(Selector *selector, MachineInstruction *instruction, Value address,
                          int64_t offset) {
  Terms terms = {.displacement = offset};
  terms.base = strip_constants(selector, &terms, address, 0);
  if (can_split_sum(selector, terms.base))
    split_sum(selector, &terms, terms.base);
  set_address(selector, instruction, terms);
  return (MachineOperand){.site = AT_ADDRESS};
}

MachineOperand accessed_memory(Selector *selector, MachineInstruction *instruction, Value access) {
  const Instruction *original = definition_of(selector->function, access);
  return at_address(selector, instruction, original->operands[0], original->immediate);
}

// Arithmetic by `lea`.

static bool match_product(const Selector *selector, Terms *terms, Value value) {
  const Instruction *product = definition_of(selector->function, value);
  int32_t factor;
  if (!is_small_constant(selector, product->operands[1], &factor) ||
      (factor != 3 && factor != 5 && factor != 9))
    return false;
  terms->base = terms->index = product->operands[0];
  terms->scale = __builtin_ctz(factor - 1);
  return true;
}

static bool match_sum(const Selector *selector, Terms *terms) {
  const Function *function = selector->function;
  Value left = operand_of(function, selector->origin, 0);
  Value right = operand_of(function, selector->origin, 1);
  int32_t number;
  if (!is_small_constant(selector, right, &number)) {
    split_sum(selector, terms, selector->origin);
    return terms->absorbed > 1 || opcode_of(function, terms->base) == OP_SLOT;
  }
  if (!add_displacement(terms, number))
    return false;
  if (can_absorb(selector, left, OP_ADD))
    split_sum(selector, terms, left);
  else if (can_absorb(selector, left, OP_MULTIPLY))
    match_product(selector, terms, left);
  else if ((terms->scale = scale_of(selector, left)))
    terms->index = operand_of(function, left, 0);
  return terms->index != NO_VALUE;
}

bool select_as_address(Selector *selector) {
  Opcode opcode = opcode_of(selector->function, selector->origin);
  IrType type = type_of(selector->function, selector->origin);
  Terms terms = {};
  if (!(opcode == OP_ADD && match_sum(selector, &terms)) &&
      !(opcode == OP_MULTIPLY && match_product(selector, &terms, selector->origin)))
    return false;
  MachineInstruction *instruction = start_instruction(selector, M_ADDRESS, type);
  instruction->operands[RESULT] = result_in_register(selector->origin);
  set_address(selector, instruction, terms);
  add_selected(selector, instruction);
  return true;
}
