// Turns values into operands, and decides which instructions their users may absorb.
//
// A literal that must be in a register is copied, so that each copy has one definition. If its use
// is in a loop, the definition is put ahead of the loop; the allocator rematerializes it nearer the
// use if it has no register to spare.
#include "codegen/selector.h"

enum {
  MOST_HOISTED_LITERALS = 48, // From one block.
  RARE_IN_LOOP = 6,           // A use that runs in fewer iterations than one in this many.
};

bool is_small_constant(const Selector *selector, Value value, int32_t *number) {
  const Instruction *constant = definition_of(selector->function, value);
  *number = (int32_t)constant->immediate;
  return constant->opcode == OP_CONSTANT && !is_floating_type(constant->type) &&
         fits_32_bits(constant->immediate);
}

bool can_absorb(const Selector *selector, Value value, Opcode opcode) {
  const Instruction *instruction = definition_of(selector->function, value);
  const LoopTree *loops = &selector->machine->loops;
  return instruction->opcode == opcode && instruction->use_count == 1 &&
         loop_of(loops, instruction->block) == loop_of(loops, selector->block);
}

bool can_fold_load(const Selector *selector, Value value) {
  return selector->may_fold_loads && can_absorb(selector, value, OP_LOAD) &&
         selector->facts[value].epoch == selector->facts[selector->origin].epoch;
}

bool is_only_an_address(const Selector *selector, Value value) {
  const Instruction *instruction = definition_of(selector->function, value);
  return instruction->opcode == OP_ADD &&
         selector->facts[value].address_uses == instruction->use_count;
}

Value bare_count(const Selector *selector, Value count, int mask) {
  const Function *function = selector->function;
  int32_t number;
  if (can_absorb(selector, count, OP_AND) &&
      is_small_constant(selector, operand_of(function, count, 1), &number) &&
      (number & mask) == mask)
    return operand_of(function, count, 0);
  return can_absorb(selector, count, OP_EXTEND) ? operand_of(function, count, 0) : count;
}

Value stored_bits(const Selector *selector, Value value, int size) {
  const Function *function = selector->function;
  while (can_absorb(selector, value, OP_TRUNCATE) ||
         (can_absorb(selector, value, OP_EXTEND) &&
          access_size(definition_of(function, value)->access) >= size))
    value = operand_of(function, value, 0);
  return value;
}

bool can_compare_here(const Selector *selector, Value test) {
  const Instruction *compare = definition_of(selector->function, test);
  const LoopTree *loops = &selector->machine->loops;
  return compare->opcode == OP_COMPARE &&
         (loop_of(loops, compare->block) == loop_of(loops, selector->block) ||
          opcode_of(selector->function, compare->operands[1]) == OP_CONSTANT);
}

MachineInstruction *start_with_extras(Selector *selector, MachineOpcode opcode, int count) {
  MachineInstruction *instruction = new_machine_instruction(selector->machine, opcode, count);
  instruction->origin = selector->origin;
  instruction->type = type_of(selector->function, selector->origin);
  return instruction;
}

MachineInstruction *start_instruction(Selector *selector, MachineOpcode opcode, IrType type) {
  MachineInstruction *instruction = start_with_extras(selector, opcode, 0);
  instruction->type = type;
  return instruction;
}

void add_selected(Selector *selector, MachineInstruction *instruction) {
  link_before(selector->place, instruction);
}

MachineOperand result_in_register(Value value) {
  return (MachineOperand){value, NOWHERE, ANY_REGISTER, .is_result = true};
}

MachineOperand result_from(Value value, Register reg) {
  return (MachineOperand){value, NOWHERE, FIXED_REGISTER, reg, .is_result = true};
}

// Literals.

MachineOperand constant_operand(Selector *selector, int32_t number) {
  return literal_operand(add_constant(selector->function, IR_I32, number));
}

static void define_literal(Selector *selector, Value copy) {
  MachineInstruction *move = start_instruction(selector, M_MOVE, IR_VOID);
  move->operands[RESULT] = (MachineOperand){copy, NOWHERE, ANYWHERE, .is_result = true};
  move->operands[LEFT] = literal_operand(copy);
  add_selected(selector, move);
}

void define_hoisted_literals(Selector *selector) {
  const ValueList *literals = &selector->hoisted[selector->block];
  for (int i = 0; i < literals->count; i++)
    define_literal(selector, literals->items[i]);
}

// The block ahead of the outermost loop that the current block makes up a good part of.
static BlockId block_to_hoist_to(const Selector *selector) {
  const Machine *machine = selector->machine;
  Frequency frequency = machine_block(machine, selector->block)->frequency;
  BlockId best = NO_BLOCK;
  for (const Loop *loop = loop_of(&machine->loops, selector->block); loop; loop = loop->parent) {
    BlockId above = machine->dominators.nodes[loop->header].parent;
    if (frequency * RARE_IN_LOOP < machine_block(machine, loop->header)->frequency)
      break;
    if (loop_of(&machine->loops, above) == loop->parent &&
        machine_block(machine, above)->frequency < frequency)
      best = above;
  }
  return best;
}

// Returns NO_VALUE if that would gain nothing.
static Value hoist_literal(Selector *selector, Value literal) {
  Function *function = selector->function;
  BlockId above = block_to_hoist_to(selector);
  if (above == NO_BLOCK)
    return NO_VALUE;
  ValueList *list = &selector->hoisted[above];
  for (int i = 0; i < list->count; i++)
    if (is_same_literal(definition_of(function, list->items[i]), definition_of(function, literal)))
      return list->items[i];
  if (list->count == MOST_HOISTED_LITERALS)
    return NO_VALUE;
  Value copy = clone_instruction(function, literal);
  ARENA_PUSH(selector->machine->arena, *list, copy);
  return copy;
}

static Value load_literal(Selector *selector, Value literal) {
  Value copy = hoist_literal(selector, literal);
  if (!copy) {
    copy = clone_instruction(selector->function, literal);
    define_literal(selector, copy);
  }
  return copy;
}

// Operands.

static Value require(Selector *selector, Value value) {
  Value holder = selector->facts[value].holder ? selector->facts[value].holder : value;
  selector->facts[holder].is_needed = true;
  return holder;
}

MachineOperand in_register(Selector *selector, Value value) {
  bool needs_loading = is_literal(opcode_of(selector->function, value));
  Value holder = needs_loading ? load_literal(selector, value) : require(selector, value);
  return (MachineOperand){.value = holder, .site = NOWHERE, .constraint = ANY_REGISTER};
}

// A floating constant that is in no register is read from the constant pool.
MachineOperand in_register_or_slot(Selector *selector, Value value) {
  if (!is_literal(opcode_of(selector->function, value)))
    return (MachineOperand){.value = require(selector, value), .site = NOWHERE};
  if (!is_floating_type(type_of(selector->function, value)))
    return in_register(selector, value);
  Value copy = hoist_literal(selector, value);
  return copy ? (MachineOperand){.value = copy, .site = NOWHERE} : literal_operand(value);
}

MachineOperand move_source(Selector *selector, Value value) {
  return is_literal(opcode_of(selector->function, value)) ? literal_operand(value)
                                                          : in_register_or_slot(selector, value);
}

MachineOperand moved_to(Selector *selector, Value value, Register reg) {
  MachineOperand operand = move_source(selector, value);
  operand.constraint = FIXED_REGISTER;
  operand.fixed = reg;
  return operand;
}
