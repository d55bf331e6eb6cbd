// Selects AArch64 instructions for memory and for the rare operations, and hands the rest on. An
// address is a base plus either a displacement or an index, which may be extended from 32 bits and
// scaled by the size of the access.
#include "arch/aarch64/codegen/selection.h"

enum {
  LARGEST_DISPLACEMENT = 1 << 30,
  SCALED_DISPLACEMENTS = 1 << 12,
  BYTE_DISPLACEMENTS = 1 << 8
};

// Addresses.

static bool fits_instruction(int64_t displacement, int size) {
  return (displacement >= -BYTE_DISPLACEMENTS && displacement < BYTE_DISPLACEMENTS) ||
         (displacement >= 0 && displacement % size == 0 &&
          displacement / size < SCALED_DISPLACEMENTS);
}

static bool can_take_apart(const Selector *selector, Value sum) {
  const LoopTree *loops = &selector->machine->loops;
  return can_absorb(selector, sum, OP_ADD) ||
         (is_only_an_address(selector, sum) &&
          loop_of(loops, block_of(selector->function, sum)) == loop_of(loops, selector->block));
}

// Moves the constants that are added to the base into the displacement.
static Value strip_constants(const Selector *selector, Value base, int64_t *displacement,
                             int size) {
  int32_t number;
  while ((can_take_apart(selector, base) || is_only_an_address(selector, base)) &&
         is_small_constant(selector, operand_of(selector->function, base, 1), &number) &&
         fits_instruction(*displacement + number, size)) {
    *displacement += number;
    base = operand_of(selector->function, base, 0);
  }
  return base;
}

static bool is_scaled_by(const Selector *selector, Value value, int size) {
  const Instruction *shift = definition_of(selector->function, value);
  int32_t count;
  return shift->opcode == OP_SHIFT_LEFT &&
         is_small_constant(selector, shift->operands[1], &count) && count == __builtin_ctz(size) &&
         (shift->use_count == 1 || selector->facts[value].address_uses == shift->use_count);
}

static bool is_32_bit_index(const Selector *selector, Value value) {
  return can_absorb_extension(selector, value) &&
         access_size(definition_of(selector->function, value)->access) == 4;
}

static bool suits_index(const Selector *selector, Value value, int size) {
  return is_scaled_by(selector, value, size) || is_32_bit_index(selector, value);
}

static void set_index(Selector *selector, MachineInstruction *instruction, Value index, int size) {
  const Function *function = selector->function;
  if (is_scaled_by(selector, index, size)) {
    instruction->address.scale = __builtin_ctz(size);
    index = operand_of(function, index, 0);
  }
  if (is_32_bit_index(selector, index)) {
    instruction->mnemonic =
        definition_of(function, index)->access == ACCESS_I32 ? INDEX_SIGNED : INDEX_UNSIGNED;
    index = operand_of(function, index, 0);
  }
  instruction->operands[INDEX] = in_register(selector, index);
}

// It is not if another use needs the sum anyway, or if the sum could have done a shift for nothing.
static bool is_worth_splitting(const Selector *selector, Value sum, int size) {
  const Instruction *addition = definition_of(selector->function, sum);
  if (!can_take_apart(selector, sum) ||
      (addition->use_count > 1 && selector->facts[sum].is_displaced))
    return false;
  int shifted_count = 0;
  bool has_index = false;
  FOR_EACH_OPERAND (term, addition) {
    has_index |= suits_index(selector, *term, size);
    shifted_count += is_shifted_operand(selector, *term, true);
  }
  return has_index || !shifted_count;
}

// Returns the base that is left.
static Value split_sum(Selector *selector, MachineInstruction *instruction, Value sum, int size) {
  Value left = operand_of(selector->function, sum, 0);
  Value right = operand_of(selector->function, sum, 1);
  bool is_reversed = suits_index(selector, left, size) && !suits_index(selector, right, size);
  set_index(selector, instruction, is_reversed ? left : right, size);
  return is_reversed ? right : left;
}

// A symbol takes two instructions, so in a loop all places in one object share a register. Returns
// the base that is left, if any.
static Value anchor_to_literal(Selector *selector, Address *address, Value base, int size) {
  Function *function = selector->function;
  Instruction literal = *definition_of(function, base);
  int64_t sum = address->displacement + literal.immediate;
  if ((literal.opcode != OP_SLOT && literal.opcode != OP_SYMBOL) || sum < -LARGEST_DISPLACEMENT ||
      sum > LARGEST_DISPLACEMENT)
    return base;
  if (literal.opcode == OP_SLOT) {
    *address = (Address){.anchor = FROM_SLOT, .displacement = (int32_t)sum, .slot = literal.slot};
    return NO_VALUE;
  }
  if (!loop_of(&selector->machine->loops, selector->block) &&
      is_reached_directly(selector->machine->emitter, literal.symbol, sum)) {
    *address =
        (Address){.anchor = FROM_SYMBOL, .displacement = (int32_t)sum, .symbol = literal.symbol};
    return NO_VALUE;
  }
  if (!literal.immediate || !fits_instruction(sum, size))
    return base;
  address->displacement = (int32_t)sum;
  base = clone_instruction(function, base);
  definition_of(function, base)->immediate = 0;
  return base;
}

// `size` is that of the access, or zero for a block of memory, which takes no index.
static void set_address(Selector *selector, MachineInstruction *instruction, Value base,
                        int64_t displacement, int size) {
  base = strip_constants(selector, base, &displacement, MAXIMUM(size, 1));
  instruction->address.displacement = (int32_t)displacement;
  if (size && !displacement && is_worth_splitting(selector, base, size))
    base = split_sum(selector, instruction, base, size);
  else
    base = anchor_to_literal(selector, &instruction->address, base, MAXIMUM(size, 1));
  if (base)
    instruction->operands[BASE] = in_register(selector, base);
}

// Loads and stores.

static void select_load(Selector *selector, Value load, Access access) {
  Instruction source = *definition_of(selector->function, load);
  bool is_widened = selector->facts[selector->origin].is_sign_extended;
  MachineInstruction *instruction = start_instruction(
      selector, M_LOAD, is_widened ? IR_I64 : type_of(selector->function, selector->origin));
  instruction->access = access;
  instruction->operands[RESULT] = result_in_register(selector->origin);
  instruction->operands[RIGHT].site = AT_ADDRESS;
  set_address(selector, instruction, source.operands[0], source.immediate, access_size(access));
  add_selected(selector, instruction);
}

static void select_extension(Selector *selector, const Instruction *origin) {
  Value source = origin->operands[0];
  if (can_fold_load(selector, source) &&
      access_size(definition_of(selector->function, source)->access) >= access_size(origin->access))
    select_load(selector, source, origin->access);
  else
    select_arithmetic(selector, origin);
}

static void add_store(Selector *selector, MachineInstruction *store, Access access, Value value) {
  const Instruction *constant = definition_of(selector->function, value);
  bool is_zero = constant->opcode == OP_CONSTANT && !constant->immediate;
  store->access = access;
  store->operands[LEFT].site = AT_ADDRESS;
  store->operands[RIGHT] = is_zero ? constant_operand(selector, 0) : in_register(selector, value);
  add_selected(selector, store);
}

static void select_store(Selector *selector, const Instruction *origin) {
  int size = access_size(origin->access);
  MachineInstruction *store = start_instruction(selector, M_STORE, IR_VOID);
  set_address(selector, store, origin->operands[0], origin->immediate, size);
  add_store(selector, store, origin->access, stored_bits(selector, origin->operands[1], size));
}

// Blocks of memory.

static RegisterSet clobbered_for_block(int64_t size) {
  return size > LARGEST_STRAIGHT_BLOCK ? REGISTER_BIT(X15) : 0;
}

static void add_block_copy(Selector *selector, MachineInstruction *copy, Value source,
                           int64_t size) {
  copy->opcode = M_COPY_BLOCK;
  copy->clobbers = clobbered_for_block(size);
  copy->operands[LEFT] = in_register(selector, source);
  copy->operands[RIGHT] = literal_operand(add_constant(selector->function, IR_I64, size));
  add_selected(selector, copy);
}

void aarch64_pass_on_stack(Selector *selector, Value argument, const Piece *piece) {
  MachineInstruction *store = start_instruction(selector, M_STORE, piece->type);
  store->address = (Address){.anchor = FROM_OUTGOING, .displacement = piece->stack_offset};
  if (piece->is_block)
    add_block_copy(selector, store, argument, piece->size);
  else
    add_store(selector, store, whole_access(piece->type), argument);
}

static void select_block(Selector *selector, const Instruction *origin) {
  MachineInstruction *instruction = start_instruction(selector, M_SPECIAL, IR_VOID);
  set_address(selector, instruction, origin->operands[0], 0, 0);
  if (origin->opcode == OP_COPY_MEMORY) {
    add_block_copy(selector, instruction, origin->operands[1], origin->immediate);
    return;
  }
  instruction->clobbers =
      origin->opcode == OP_CLEAR_MEMORY ? clobbered_for_block(origin->immediate) : 0;
  add_selected(selector, instruction);
}

// The rest have each of their operands in a register, from `left` on.

static void select_plainly(Selector *selector, MachineOpcode opcode, const Instruction *origin) {
  MachineInstruction *instruction = start_instruction(selector, opcode, origin->type);
  if (origin->type != IR_VOID)
    instruction->operands[RESULT] = result_in_register(selector->origin);
  for (int i = 0; i < origin->operand_count; i++)
    instruction->operands[LEFT + i] = in_register(selector, origin->operands[i]);
  if (opcode == M_SWITCH)
    instruction->type = type_of(selector->function, origin->operands[0]);
  if (origin->opcode == OP_THREAD_ADDRESS &&
      needs_thread_descriptor(selector->machine->emitter, origin->symbol)) {
    instruction->operands[RESULT] = result_from(selector->origin, X0);
    instruction->clobbers = REGISTER_BIT(X0) | REGISTER_BIT(X1);
    selector->machine->makes_calls = true;
  }
  add_selected(selector, instruction);
}

void aarch64_select(Selector *selector, const Instruction *origin) {
  switch (origin->opcode) {
  case OP_ADD ... OP_SQUARE_ROOT:
  case OP_TRUNCATE ... OP_REINTERPRET: select_arithmetic(selector, origin); break;
  case OP_EXTEND: select_extension(selector, origin); break;
  case OP_COMPARE: select_condition_value(selector); break;
  case OP_SELECT: select_conditional(selector, origin); break;
  case OP_LOAD: select_load(selector, selector->origin, origin->access); break;
  case OP_STORE: select_store(selector, origin); break;
  case OP_COPY_MEMORY:
  case OP_CLEAR_MEMORY:
  case OP_PREFETCH: select_block(selector, origin); break;
  case OP_THREAD_ADDRESS ... OP_FENCE:
  case OP_VA_START ... OP_FRAME_ADDRESS:
  case OP_TRAP: select_plainly(selector, M_SPECIAL, origin); break;
  case OP_BRANCH: select_branch(selector, origin->operands[0]); break;
  case OP_SWITCH: select_plainly(selector, M_SWITCH, origin); break;
  case OP_INDIRECT_JUMP: select_plainly(selector, M_INDIRECT_JUMP, origin); break;
  default: refuse_operation(selector->machine->emitter, origin);
  }
}
