// Selects comparisons. The flags are not allocated: a comparison is made directly ahead of each
// branch or choice that depends on it, and only its other users get a value of 0 or 1.
#include "arch/x86_64/codegen/selection.h"

static void add_compare(Selector *selector, MachineInstruction *compare, Mnemonic mnemonic,
                        Condition condition) {
  compare->mnemonic = mnemonic;
  compare->condition = condition;
  add_selected(selector, compare);
}

static MachineInstruction *start_compare(Selector *selector, Value left) {
  IrType type = type_of(selector->function, left);
  MachineInstruction *compare = start_instruction(selector, M_COMPARE, type);
  compare->size = width_of(type);
  return compare;
}

// Only "above" is false for a NaN, so the smaller operand goes on the right, where memory may be.
static void compare_floats(Selector *selector, Condition condition, Value left, Value right) {
  if (condition == CONDITION_LESS || condition == CONDITION_LESS_EQUAL) {
    compare_floats(selector, swap_condition(condition), right, left);
    return;
  }
  MachineInstruction *compare = start_compare(selector, left);
  compare->operands[LEFT] = in_register(selector, left);
  compare->operands[RIGHT] = in_register_or_memory(selector, compare, right);
  add_compare(selector, compare, X86_UCOMIS, condition);
}

static bool is_equality(Condition condition) {
  return condition == CONDITION_EQUAL || condition == CONDITION_NOT_EQUAL;
}

// Tests of bits.

// The narrowest access that has all the bits of a mask, so that its immediate is short. A 16-bit
// immediate is slow to decode.
static int size_for_mask(int32_t mask, int size) {
  if (mask >= 0 && mask <= UINT8_MAX)
    return 1;
  return mask >= 0 ? MINIMUM(size, 4) : size;
}

// Shifts the mask instead of the value.
static Value unshifted(const Selector *selector, Value value, int32_t *mask) {
  const Function *function = selector->function;
  int32_t count;
  if (!(can_absorb(selector, value, OP_SHIFT_RIGHT_UNSIGNED) ||
        can_absorb(selector, value, OP_SHIFT_RIGHT)) ||
      !is_small_constant(selector, operand_of(function, value, 1), &count) || count < 0 ||
      count > 30 || *mask < 0 || *mask > INT32_MAX >> count)
    return value;
  *mask <<= count;
  return operand_of(function, value, 0);
}

static void test_with_mask(Selector *selector, Condition condition, Value value, int32_t mask) {
  value = unshifted(selector, value, &mask);
  MachineInstruction *test = start_compare(selector, value);
  int size = test->size = size_for_mask(mask, test->size);
  if (can_fold_load(selector, value) &&
      access_size(definition_of(selector->function, value)->access) >= size)
    test->operands[LEFT] = accessed_memory(selector, test, value);
  else
    test->operands[LEFT] = in_register_or_slot(selector, value);
  test->operands[RIGHT] = constant_operand(selector, size == 1 ? (int8_t)mask : mask);
  add_compare(selector, test, X86_TEST, condition);
}

static void test_one_bit(Selector *selector, Condition condition, Value value, Value number) {
  MachineInstruction *test = start_compare(selector, value);
  test->operands[LEFT] = in_register(selector, value);
  test->operands[RIGHT] = in_register(selector, number);
  add_compare(selector, test, X86_BT,
              condition == CONDITION_EQUAL ? CONDITION_ABOVE_EQUAL : CONDITION_BELOW);
}

static bool is_one(const Selector *selector, Value value) {
  int32_t number;
  return is_small_constant(selector, value, &number) && number == 1;
}

static bool shifts_by_variable(const Selector *selector, Value value, Opcode opcode) {
  const Function *function = selector->function;
  return can_absorb(selector, value, opcode) &&
         !is_literal(opcode_of(function, operand_of(function, value, 1)));
}

// Matches `value & (1 << n)` and `(value >> n) & 1`.
static bool select_bit_test(Selector *selector, Condition condition, Value value, Value mask) {
  const Function *function = selector->function;
  if (shifts_by_variable(selector, mask, OP_SHIFT_LEFT) &&
      is_one(selector, operand_of(function, mask, 0))) {
    test_one_bit(selector, condition, value, operand_of(function, mask, 1));
    return true;
  }
  if (!is_one(selector, mask) || !(shifts_by_variable(selector, value, OP_SHIFT_RIGHT) ||
                                   shifts_by_variable(selector, value, OP_SHIFT_RIGHT_UNSIGNED)))
    return false;
  test_one_bit(selector, condition, operand_of(function, value, 0), operand_of(function, value, 1));
  return true;
}

static void test_common_bits(Selector *selector, Condition condition, Value left, Value right) {
  if (select_bit_test(selector, condition, left, right) ||
      select_bit_test(selector, condition, right, left))
    return;
  int32_t mask;
  if (is_small_constant(selector, right, &mask)) {
    test_with_mask(selector, condition, left, mask);
    return;
  }
  bool is_reversed = can_fold_whole_load(selector, right);
  MachineInstruction *test = start_compare(selector, left);
  test->operands[LEFT] = in_register_or_memory(selector, test, is_reversed ? right : left);
  test->operands[RIGHT] = in_register(selector, is_reversed ? left : right);
  add_compare(selector, test, X86_TEST, condition);
}

// Integers.

static Condition as_unsigned(Condition condition) {
  bool is_signed = condition >= CONDITION_LESS && condition < CONDITION_BELOW;
  return is_signed ? condition + (CONDITION_BELOW - CONDITION_LESS) : condition;
}

// Whether the value is a byte or a word that has been extended just for this comparison.
static bool is_narrow(const Selector *selector, Value value) {
  return (can_fold_load(selector, value) ||
          (can_absorb(selector, value, OP_EXTEND) && !selector->facts[value].holder)) &&
         access_size(definition_of(selector->function, value)->access) <= 2;
}

// Whether extending by the access would leave the value as it is. A long immediate in a comparison
// of words is slow to decode.
static bool fits_access(const Selector *selector, Value value, Access access) {
  const Instruction *instruction = definition_of(selector->function, value);
  if (is_literal(instruction->opcode))
    return instruction->opcode == OP_CONSTANT &&
           extend_bits(instruction->immediate, access) == instruction->immediate &&
           (access_size(access) == 1 || fits_8_bits(instruction->immediate));
  return selector->facts[value].significant_bits <= bits_kept_by(access) ||
         ((instruction->opcode == OP_LOAD || instruction->opcode == OP_EXTEND) &&
          instruction->access == access);
}

// Compares bytes or words without extending them first.
static bool compare_narrow(Selector *selector, Condition condition, Value left, Value right) {
  Instruction narrow = *definition_of(selector->function, left);
  if (!is_narrow(selector, left) || !fits_access(selector, right, narrow.access))
    return false;
  MachineInstruction *compare = start_compare(selector, left);
  compare->size = access_size(narrow.access);
  int32_t number;
  if (is_small_constant(selector, right, &number))
    compare->operands[RIGHT] = constant_operand(selector, (int8_t)number);
  else
    compare->operands[RIGHT] = in_register(selector, right);
  compare->operands[LEFT] = narrow.opcode == OP_LOAD
                                ? accessed_memory(selector, compare, left)
                                : in_register_or_slot(selector, narrow.operands[0]);
  add_compare(selector, compare, X86_CMP,
              is_unsigned_access(narrow.access) ? as_unsigned(condition) : condition);
  return true;
}

static void compare_with_number(Selector *selector, Condition condition, Value left,
                                int32_t number) {
  const Function *function = selector->function;
  if (number == 0 && is_equality(condition) && can_absorb(selector, left, OP_AND)) {
    test_common_bits(selector, condition, operand_of(function, left, 0),
                     operand_of(function, left, 1));
    return;
  }

  MachineInstruction *compare = start_compare(selector, left);
  compare->operands[LEFT] = in_register_or_memory(selector, compare, left);
  compare->operands[RIGHT] = constant_operand(selector, number);
  add_compare(selector, compare, X86_CMP, condition);
}

// Of two operands in registers, the one that was computed earlier is the likelier to be spilled.
static bool belongs_on_the_right(const Selector *selector, Value value, Value other) {
  if (can_fold_whole_load(selector, other) || is_literal(opcode_of(selector->function, other)))
    return false;
  return can_fold_whole_load(selector, value) || is_literal(opcode_of(selector->function, value)) ||
         selector->facts[value].epoch < selector->facts[other].epoch;
}

static void compare_integers(Selector *selector, Condition condition, Value left, Value right) {
  if (compare_narrow(selector, condition, left, right) ||
      compare_narrow(selector, swap_condition(condition), right, left))
    return;
  int32_t number;
  if (is_small_constant(selector, right, &number)) {
    compare_with_number(selector, condition, left, number);
    return;
  }
  bool is_reversed = belongs_on_the_right(selector, left, right);
  MachineInstruction *compare = start_compare(selector, left);
  compare->operands[LEFT] = in_register(selector, is_reversed ? right : left);
  compare->operands[RIGHT] = any_source(selector, compare, is_reversed ? left : right);
  add_compare(selector, compare, X86_CMP, is_reversed ? swap_condition(condition) : condition);
}

static void set_flags_for(Selector *selector, Value comparison) {
  Instruction compare = *definition_of(selector->function, comparison);
  if (compare.opcode == OP_LONG_DOUBLE_COMPARE) { // Which is selected only where it stands.
    select_long_double(selector);
    add_compare(selector, start_compare(selector, comparison), X86_FUCOMIP, compare.condition);
  } else if (is_floating_type(type_of(selector->function, compare.operands[0]))) {
    compare_floats(selector, compare.condition, compare.operands[0], compare.operands[1]);
  } else {
    compare_integers(selector, compare.condition, compare.operands[0], compare.operands[1]);
  }
}

// The users of the flags.

static void test_as(Selector *selector, Value test, bool is_compared_here) {
  if (!is_compared_here) {
    Value zero = add_constant(selector->function, type_of(selector->function, test), 0);
    compare_integers(selector, CONDITION_NOT_EQUAL, test, zero);
    return;
  }
  selector->may_fold_loads = definition_of(selector->function, test)->use_count == 1;
  set_flags_for(selector, test);
  selector->may_fold_loads = true;
}

void select_test(Selector *selector, Value test) {
  test_as(selector, test, can_compare_here(selector, test));
}

void select_comparison(Selector *selector) {
  selector->may_fold_loads = definition_of(selector->function, selector->origin)->use_count == 1;
  set_flags_for(selector, selector->origin);
  selector->may_fold_loads = true;
  MachineInstruction *set = start_instruction(selector, M_SET, IR_I32);
  set->operands[RESULT] = result_in_register(selector->origin);
  add_selected(selector, set);
}

// Equality of floating values is told by two flags, which no conditional move reads together.
static bool fits_conditional_move(const Function *function, const Instruction *compare) {
  return !is_equality(compare->condition) ||
         !is_floating_type(type_of(function, compare->operands[0]));
}

// Choices in a row that share a test share its comparison, which is moved up to the first of them.
static MachineInstruction *take_next_comparison(Selector *selector, Value test) {
  MachineInstruction *next = selector->place;
  if (next->opcode != M_COMPARE || next->next->opcode != M_CHOOSE ||
      operand_of(selector->function, next->next->origin, 0) != test)
    return nullptr;
  selector->place = next->next;
  unlink_machine_instruction(next);
  return next;
}

void select_choice(Selector *selector) {
  Function *function = selector->function;
  Instruction select = *definition_of(function, selector->origin);
  Value test = select.operands[0];
  MachineInstruction *shared = take_next_comparison(selector, test);
  MachineInstruction *choose = start_instruction(selector, M_CHOOSE, select.type);
  choose->tie = TIE_LEFT;
  choose->is_commutative = true; // With the opposite condition.
  choose->keeps_flags = shared != nullptr;
  choose->operands[RESULT] = result_in_register(selector->origin);
  choose->operands[LEFT] = in_register_or_slot(selector, select.operands[2]);
  choose->operands[RIGHT] = in_register_or_slot(selector, select.operands[1]);
  if (shared)
    add_selected(selector, shared);
  else
    test_as(selector, test,
            can_compare_here(selector, test) &&
                fits_conditional_move(function, definition_of(function, test)));
  add_selected(selector, choose);
}
