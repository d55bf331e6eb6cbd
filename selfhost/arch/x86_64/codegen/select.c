// Selects x86-64 instructions for arithmetic, loads and stores, and terminators.
#include "arch/x86_64/codegen/selection.h"

static const RegisterSet WIDE_REGISTERS = REGISTER_BIT(RAX) | REGISTER_BIT(RDX);

static MachineInstruction *start_computation(Selector *selector, MachineOpcode opcode) {
  MachineInstruction *instruction =
      start_instruction(selector, opcode, type_of(selector->function, selector->origin));
  instruction->operands[RESULT] = result_in_register(selector->origin);
  instruction->tie = opcode == M_BINARY ? TIE_LEFT : opcode == M_UNARY ? TIE_RIGHT : TIE_NONE;
  return instruction;
}

// Arithmetic.

static void select_load_as(Selector *selector, Value source, Access access) {
  MachineInstruction *load = start_computation(selector, M_LOAD);
  load->access = access;
  if (can_fold_load(selector, source) &&
      access_size(definition_of(selector->function, source)->access) >= access_size(access))
    load->operands[RIGHT] = accessed_memory(selector, load, source);
  else
    load->operands[RIGHT] = in_register_or_slot(selector, source);
  add_selected(selector, load);
}

// Masks that keep the low 8, 16 or 32 bits need no copy of their operand.
static bool select_mask(Selector *selector, const Instruction *origin) {
  const Instruction *mask = definition_of(selector->function, origin->operands[1]);
  if (origin->opcode != OP_AND || mask->opcode != OP_CONSTANT)
    return false;
  switch (mask->immediate) {
  case UINT8_MAX: select_load_as(selector, origin->operands[0], ACCESS_U8); return true;
  case UINT16_MAX: select_load_as(selector, origin->operands[0], ACCESS_U16); return true;
  case UINT32_MAX: select_load_as(selector, origin->operands[0], ACCESS_U32); return true;
  default: return false;
  }
}

static bool select_scaling(Selector *selector, const Instruction *origin) {
  int32_t factor;
  if (origin->opcode != OP_MULTIPLY || !is_small_constant(selector, origin->operands[1], &factor))
    return false;
  MachineInstruction *scale = start_computation(selector, M_SCALE);
  scale->operands[LEFT] = in_register_or_memory(selector, scale, origin->operands[0]);
  scale->operands[RIGHT] = constant_operand(selector, factor);
  add_selected(selector, scale);
  return true;
}

static bool prefers_right(const Selector *selector, Value value) {
  return is_literal(opcode_of(selector->function, value)) || can_fold_whole_load(selector, value);
}

static void select_binary(Selector *selector, const Instruction *origin) {
  if (!is_floating_type(origin->type) &&
      (select_as_address(selector) || select_mask(selector, origin) ||
       select_scaling(selector, origin)))
    return;
  MachineInstruction *binary = start_computation(selector, M_BINARY);
  binary->mnemonic = binary_mnemonic(origin->opcode, origin->type);
  if (binary->mnemonic == X86_ADD) // Which `lea` can do as well.
    binary->tie = TIE_LEFT_LOOSELY;
  binary->is_commutative = has_property(origin->opcode, PROPERTY_COMMUTATIVE);
  bool is_reversed = binary->is_commutative && prefers_right(selector, origin->operands[0]) &&
                     !prefers_right(selector, origin->operands[1]);
  Value left = origin->operands[is_reversed];
  Value right = origin->operands[!is_reversed];
  if (binary->mnemonic == X86_IMUL) { // Which takes no immediate.
    binary->operands[LEFT] = in_register_or_slot(selector, left);
    binary->operands[RIGHT] = in_register_or_memory(selector, binary, right);
  } else {
    binary->operands[LEFT] = in_register_slot_or_immediate(selector, left);
    binary->operands[RIGHT] = any_source(selector, binary, right);
  }
  add_selected(selector, binary);
}

// Like the select, the instruction gives its second operand unless the comparison holds.
static void select_extreme(Selector *selector, const Instruction *origin) {
  const Instruction *test = definition_of(selector->function, origin->operands[0]);
  bool is_minimum =
      (test->condition == CONDITION_LESS) == (test->operands[0] == origin->operands[1]);
  MachineInstruction *binary = start_computation(selector, M_BINARY);
  binary->mnemonic = is_minimum ? X86_MINS : X86_MAXS;
  binary->operands[LEFT] = in_register_slot_or_immediate(selector, origin->operands[1]);
  binary->operands[RIGHT] = any_source(selector, binary, origin->operands[2]);
  add_selected(selector, binary);
}

static void select_shift(Selector *selector, const Instruction *origin) {
  MachineInstruction *shift = start_computation(selector, M_BINARY);
  shift->mnemonic = binary_mnemonic(origin->opcode, origin->type);
  shift->operands[LEFT] = in_register_slot_or_immediate(selector, origin->operands[0]);
  int mask = width_of(origin->type) * 8 - 1;
  int32_t count;
  if (is_small_constant(selector, origin->operands[1], &count)) {
    shift->operands[RIGHT] = constant_operand(selector, count & mask);
  } else {
    Value bare = bare_count(selector, origin->operands[1], mask);
    if (origin->opcode == OP_ROTATE_LEFT && can_absorb(selector, bare, OP_NEGATE)) {
      shift->mnemonic = X86_ROR;
      bare = operand_of(selector->function, bare, 0);
    }
    shift->operands[RIGHT] = moved_to(selector, bare, RCX);
    shift->clobbers = REGISTER_BIT(RCX);
  }
  add_selected(selector, shift);
}

// What else the instruction gives that divides or multiplies in RDX:RAX.
static Opcode companion_of(const Instruction *instruction) {
  switch (instruction->opcode) {
  case OP_DIVIDE: return OP_REMAINDER;
  case OP_REMAINDER: return OP_DIVIDE;
  case OP_DIVIDE_UNSIGNED: return OP_REMAINDER_UNSIGNED;
  case OP_REMAINDER_UNSIGNED: return OP_DIVIDE_UNSIGNED;
  case OP_MULTIPLY: return OP_MULTIPLY_HIGH_UNSIGNED;
  default: return OP_MULTIPLY;
  }
}

// Two results of the same operands come from one instruction, that of the earlier.
static bool leave_to_companion(Selector *selector, const Instruction *origin) {
  enum { FARTHEST = 16 };
  Opcode wanted = companion_of(origin);
  if (selector->facts[selector->origin].companion || origin->opcode == OP_MULTIPLY_HIGH)
    return false;
  Value value = origin->previous;
  for (int i = 0; i < FARTHEST && value; i++) {
    Instruction *earlier = definition_of(selector->function, value);
    ValueFacts *facts = &selector->facts[value];
    if (earlier->opcode == wanted && earlier->operands[0] == origin->operands[0] &&
        earlier->operands[1] == origin->operands[1] && !facts->companion) {
      facts->companion = selector->origin;
      earlier->use_count++; // So that no user absorbs it.
      return facts->is_needed = true;
    }
    value = earlier->previous;
  }
  return false;
}

static void select_wide(Selector *selector, const Instruction *origin) {
  if (leave_to_companion(selector, origin))
    return;
  bool is_low = origin->opcode == OP_DIVIDE || origin->opcode == OP_DIVIDE_UNSIGNED ||
                origin->opcode == OP_MULTIPLY;
  bool is_reversed = has_property(origin->opcode, PROPERTY_COMMUTATIVE) &&
                     is_literal(opcode_of(selector->function, origin->operands[1]));
  Value companion = selector->facts[selector->origin].companion;
  MachineInstruction *wide = start_with_extras(selector, M_WIDE, companion != NO_VALUE);
  if (companion)
    wide->operands[FIRST_EXTRA] = result_from(companion, is_low ? RDX : RAX);
  wide->clobbers = WIDE_REGISTERS;
  wide->operands[RESULT] = result_from(selector->origin, is_low ? RAX : RDX);
  wide->operands[LEFT] = moved_to(selector, origin->operands[is_reversed], RAX);
  wide->operands[RIGHT] = in_register_or_memory(selector, wide, origin->operands[!is_reversed]);
  add_selected(selector, wide);
}

static void select_unary(Selector *selector, const Instruction *origin) {
  MachineInstruction *unary = start_computation(selector, M_UNARY);
  unary->operands[RIGHT] = in_register_or_memory(selector, unary, origin->operands[0]);
  add_selected(selector, unary);
}

static bool is_commutative_in_lanes(Mnemonic mnemonic) {
  switch (mnemonic) {
  case X86_ADDPS:
  case X86_ADDPD:
  case X86_MULPS:
  case X86_MULPD:
  case X86_PADDB ... X86_PADDQ:
  case X86_ANDPS:
  case X86_ORPS:
  case X86_XORPS: return true;
  default: return false;
  }
}

// Memory operands would have to be aligned.
static void select_packed(Selector *selector, const Instruction *origin) {
  MachineInstruction *binary = start_computation(selector, M_BINARY);
  binary->mnemonic = (Mnemonic)origin->immediate;
  binary->is_commutative = is_commutative_in_lanes(binary->mnemonic);
  binary->operands[LEFT] = in_register(selector, origin->operands[0]);
  binary->operands[RIGHT] = origin->operands[1] == origin->operands[0]
                                ? binary->operands[LEFT]
                                : in_register(selector, origin->operands[1]);
  add_selected(selector, binary);
}

// Memory.

static void select_load(Selector *selector, const Instruction *origin) {
  MachineInstruction *load = start_computation(selector, M_LOAD);
  if (selector->facts[selector->origin].is_sign_extended)
    load->type = IR_I64;
  load->access = origin->access;
  load->operands[RIGHT] = accessed_memory(selector, load, selector->origin);
  add_selected(selector, load);
}

static bool loads_what_is_stored(const Selector *selector, Value value, const Instruction *store) {
  const Function *function = selector->function;
  const Instruction *load = definition_of(function, value);
  if (!can_fold_load(selector, value) || load->immediate != store->immediate ||
      access_size(load->access) != access_size(store->access))
    return false;
  return load->operands[0] == store->operands[0] ||
         is_same_literal(definition_of(function, load->operands[0]),
                         definition_of(function, store->operands[0]));
}

static bool can_modify_memory(const Selector *selector, Value value) {
  const Instruction *change = definition_of(selector->function, value);
  Opcode opcode = change->opcode;
  return !is_floating_type(change->type) && can_absorb(selector, value, opcode) &&
         (opcode == OP_ADD || opcode == OP_SUBTRACT || (opcode >= OP_AND && opcode <= OP_XOR));
}

// Read, modify and write in one instruction.
static bool select_modification(Selector *selector, const Instruction *store, Value value) {
  if ((store->flags & FLAG_VOLATILE) || !can_modify_memory(selector, value))
    return false;
  Instruction change = *definition_of(selector->function, value);
  bool is_reversed =
      change.opcode != OP_SUBTRACT && loads_what_is_stored(selector, change.operands[1], store);
  if (!is_reversed && !loads_what_is_stored(selector, change.operands[0], store))
    return false;
  MachineInstruction *modify = start_instruction(selector, M_MODIFY, change.type);
  modify->mnemonic = binary_mnemonic(change.opcode, change.type);
  modify->size = access_size(store->access);
  modify->operands[LEFT] = accessed_memory(selector, modify, selector->origin);
  modify->operands[RIGHT] = in_register_or_immediate(selector, change.operands[!is_reversed]);
  add_selected(selector, modify);
  return true;
}

// A floating constant is stored by its bits where they fit an immediate.
static MachineOperand stored_operand(Selector *selector, Value value) {
  const Instruction *constant = definition_of(selector->function, value);
  if (constant->opcode == OP_CONSTANT &&
      (constant->type == IR_F32 || fits_32_bits(constant->immediate)))
    return constant_operand(selector, (int32_t)constant->immediate);
  return in_register(selector, value);
}

static void select_store(Selector *selector, const Instruction *origin) {
  Value value = stored_bits(selector, origin->operands[1], access_size(origin->access));
  if (select_modification(selector, origin, value))
    return;
  MachineInstruction *store = start_instruction(selector, M_STORE, IR_VOID);
  store->access = origin->access;
  store->operands[LEFT] = accessed_memory(selector, store, selector->origin);
  store->operands[RIGHT] = stored_operand(selector, value);
  add_selected(selector, store);
}

// Terminators.

static void select_terminator(Selector *selector, MachineOpcode opcode, const Instruction *origin) {
  MachineInstruction *terminator = start_instruction(selector, opcode, IR_VOID);
  if (opcode == M_BRANCH) {
    select_test(selector, origin->operands[0]);
  } else if (opcode == M_SWITCH) {
    terminator->type = type_of(selector->function, origin->operands[0]);
    terminator->operands[LEFT] = in_register(selector, origin->operands[0]);
    terminator->fills_register = selector->facts[origin->operands[0]].is_clean;
    terminator->clobbers = WIDE_REGISTERS; // As scratch.
  } else {
    terminator->operands[LEFT] = in_register_or_memory(selector, terminator, origin->operands[0]);
  }
  add_selected(selector, terminator);
}

void select_instruction(Selector *selector, const Instruction *origin) {
  switch (origin->opcode) {
  case OP_MULTIPLY:
    if (selector->facts[selector->origin].companion)
      select_wide(selector, origin);
    else if (!leave_to_companion(selector, origin))
      select_binary(selector, origin);
    break;
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_AND ... OP_XOR: select_binary(selector, origin); break;
  case OP_DIVIDE ... OP_MULTIPLY_HIGH_UNSIGNED:
    (is_floating_type(origin->type) ? select_binary : select_wide)(selector, origin);
    break;
  case OP_SHIFT_LEFT ... OP_ROTATE_LEFT: select_shift(selector, origin); break;
  case OP_NEGATE ... OP_SQUARE_ROOT:
  case OP_TRUNCATE ... OP_REINTERPRET: select_unary(selector, origin); break;
  case OP_EXTEND: select_load_as(selector, origin->operands[0], origin->access); break;
  case OP_COMPARE:
  case OP_LONG_DOUBLE_COMPARE: select_comparison(selector); break;
  case OP_LONG_DOUBLE_ADD ... OP_LONG_DOUBLE_DIVIDE:
  case OP_TO_LONG_DOUBLE ... OP_GIVE_LONG_DOUBLE: select_long_double(selector); break;
  case OP_SELECT:
    if (is_floating_type(origin->type))
      select_extreme(selector, origin);
    else
      select_choice(selector);
    break;
  case OP_PACKED: select_packed(selector, origin); break;
  case OP_LOAD: select_load(selector, origin); break;
  case OP_STORE: select_store(selector, origin); break;
  case OP_BRANCH: select_terminator(selector, M_BRANCH, origin); break;
  case OP_SWITCH: select_terminator(selector, M_SWITCH, origin); break;
  case OP_INDIRECT_JUMP: select_terminator(selector, M_INDIRECT_JUMP, origin); break;
  default: select_special(selector); break;
  }
}
