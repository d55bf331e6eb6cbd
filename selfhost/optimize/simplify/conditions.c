// Rules for comparisons, and for the selects and branches that test them.
#include "optimize/simplify/simplify.h"

static bool is_equality(Condition condition) {
  return condition <= CONDITION_NOT_EQUAL;
}

static Value compare_with(const Simplifier *simplifier, Condition condition, Value left,
                          uint64_t right) {
  Value bound = constant(simplifier->editor, type_of(simplifier->function, left), (int64_t)right);
  return make_compare(simplifier->editor, condition, left, bound);
}

static Value simplify_zero_test(const Simplifier *simplifier, Term term, Term left) {
  Editor *editor = simplifier->editor;
  if (term.condition == CONDITION_NOT_EQUAL && left.type == IR_I32 &&
      range_of(simplifier->facts, term.left).bits == 1)
    return term.left;
  if (term.condition == CONDITION_EQUAL && left.opcode == OP_COMPARE &&
      (is_equality(left.condition) || !is_floating_type(type_of(simplifier->function, left.left))))
    return make_compare(editor, left.condition ^ 1, left.left, left.right);
  if (left.opcode == OP_SUBTRACT || left.opcode == OP_XOR)
    return make_compare(editor, term.condition, left.left, left.right);
  if (left.opcode == OP_NEGATE || left.opcode == OP_BYTE_SWAP)
    return compare_with(simplifier, term.condition, left.left, 0);
  if (has_constant(left, OP_REMAINDER) && left.constant > 0 && is_power_of_two(left.constant))
    return compare_with(simplifier, term.condition,
                        make_with_constant(editor, OP_AND, left.left, left.constant - 1), 0);
  Term shifted = term_of(simplifier, left.left);
  if (has_constant(left, OP_AND) && has_constant(shifted, OP_SHIFT_RIGHT_UNSIGNED) &&
      bit_length((uint64_t)left.constant) + shifted.constant < 32)
    return compare_with(
        simplifier, term.condition,
        make_with_constant(editor, OP_AND, shifted.left, left.constant << shifted.constant), 0);
  return NO_VALUE;
}

// Where only one value on one side of the bound is possible, asks for that value.
static Value narrow_to_equality(const Simplifier *simplifier, Term term) {
  Range range = range_of(simplifier->facts, term.left);
  if (term.condition >= CONDITION_BELOW && range.low < 0) {
    bool splits_at_zero =
        term.condition >= CONDITION_ABOVE ? term.constant == 0 : term.constant == 1;
    bool wants_zero = term.condition == CONDITION_BELOW || term.condition == CONDITION_BELOW_EQUAL;
    return splits_at_zero ? compare_with(simplifier, CONDITION_EQUAL ^ !wants_zero, term.left, 0)
                          : NO_VALUE;
  }
  IrType type = type_of(simplifier->function, term.left);
  for (int side = 0; side < 2; side++) {
    Range part = narrow_range(type, term.condition ^ side, range, exact_range(type, term.constant));
    if (part.low == 0 && part.high == 0)
      return compare_with(simplifier, CONDITION_EQUAL ^ side, term.left, 0);
  }
  return NO_VALUE;
}

static Value compare_with_constant(const Simplifier *simplifier, Term term, Term left) {
  Editor *editor = simplifier->editor;
  if (left.opcode == OP_SELECT && is_constant(simplifier->function, left.right) &&
      is_constant(simplifier->function, input_of(simplifier->function, term.left, 2))) {
    Value other = input_of(simplifier->function, term.left, 2);
    Value if_not_zero = make_compare(editor, term.condition, left.right, term.right);
    return build_select(editor, left.left, if_not_zero,
                        make_compare(editor, term.condition, other, term.right));
  }
  if (!is_equality(term.condition))
    return narrow_to_equality(simplifier, term);
  if (term.constant == 0)
    return simplify_zero_test(simplifier, term, left);
  if (left.opcode == OP_BYTE_SWAP)
    return make_compare(editor, term.condition, left.left,
                        make_binary(editor, OP_BYTE_SWAP, term.right, NO_VALUE));
  if (range_of(simplifier->facts, term.left).bits == (uint64_t)term.constant &&
      is_power_of_two((uint64_t)term.constant))
    return compare_with(simplifier, term.condition ^ 1, term.left, 0);
  return NO_VALUE;
}

// The IR_I32 of which a value is the extension by `access`, or NO_VALUE.
static Value narrow_operand(const Simplifier *simplifier, Value value, Access access) {
  Term term = term_of(simplifier, value);
  if (term.opcode == OP_CONSTANT) {
    int64_t bits = immediate_of(simplifier->function, value);
    return extend_bits(bits, access) == bits ? constant(simplifier->editor, IR_I32, bits)
                                             : NO_VALUE;
  }
  bool matches = term.opcode == OP_EXTEND && term.access == access &&
                 type_of(simplifier->function, term.left) == IR_I32;
  return matches ? term.left : NO_VALUE;
}

static Value narrow_comparison(const Simplifier *simplifier, Term term, Access access) {
  Value left = narrow_operand(simplifier, term.left, access);
  Value right = left ? narrow_operand(simplifier, term.right, access) : NO_VALUE;
  if (!right)
    return NO_VALUE;
  Condition condition = term.condition;
  if (access == ACCESS_U32 && !is_equality(condition) && condition < CONDITION_BELOW)
    condition += CONDITION_BELOW - CONDITION_LESS;
  return make_compare(simplifier->editor, condition, left, right);
}

Value join_comparisons(const Simplifier *simplifier, Term term) {
  Term left = term_of(simplifier, term.left);
  Term right = term_of(simplifier, term.right);
  if (left.opcode != OP_COMPARE || right.opcode != OP_COMPARE || left.left != right.left ||
      left.right != right.right || is_floating_type(type_of(simplifier->function, left.left)))
    return NO_VALUE;
  unsigned orderings = 0;
  for (int i = 0; i < ORDERING_COUNT; i++) {
    const int64_t truths[] = {orderings_of(left.condition) >> i & 1,
                              orderings_of(right.condition) >> i & 1};
    int64_t truth = 0;
    fold_instruction(definition_of(simplifier->function, term.value), IR_I32, truths, &truth);
    orderings |= (unsigned)truth << i;
  }
  if (orderings == 0 || orderings == low_bits(ORDERING_COUNT))
    return constant(simplifier->editor, IR_I32, orderings != 0);
  for (Condition condition = CONDITION_EQUAL; condition <= CONDITION_BELOW_EQUAL; condition++)
    if (orderings_of(condition) == orderings)
      return make_compare(simplifier->editor, condition, left.left, left.right);
  return NO_VALUE;
}

Value simplify_compare(const Simplifier *simplifier, Term term) {
  Term left = term_of(simplifier, term.left);
  if (is_floating_type(left.type))
    return simplify_floating_compare(simplifier, term);
  Truth truth = decide(simplifier->facts, (Comparison){term.condition, term.left, term.right});
  if (truth)
    return constant(simplifier->editor, IR_I32, truth == TRUTH_TRUE);
  if (left.opcode == OP_EXTEND && left.type == IR_I64 && access_size(left.access) == 4)
    return narrow_comparison(simplifier, term, left.access);
  if (term.has_constant)
    return compare_with_constant(simplifier, term, left);
  Term right = term_of(simplifier, term.right);
  if (is_equality(term.condition) && left.opcode == OP_BYTE_SWAP && right.opcode == OP_BYTE_SWAP)
    return make_compare(simplifier->editor, term.condition, left.left, right.left);
  Value joined = join_comparisons(simplifier, term);
  if (joined)
    return joined;
  if (left.opcode == OP_ADD && right.opcode == OP_ADD && left.right == right.right &&
      (is_equality(term.condition) ||
       (term.condition < CONDITION_BELOW && left.never_wraps && right.never_wraps)))
    return make_compare(simplifier->editor, term.condition, left.left, right.left);
  return NO_VALUE;
}

static Value select_constants(const Simplifier *simplifier, Term term, int64_t if_zero) {
  Editor *editor = simplifier->editor;
  uint64_t gap = (uint64_t)term.constant - (uint64_t)if_zero;
  if (gap != 1 && gap != UINT64_MAX)
    return NO_VALUE;
  Value bit =
      compare_with(simplifier, gap == 1 ? CONDITION_NOT_EQUAL : CONDITION_EQUAL, term.left, 0);
  bit = build_conversion(editor, term.type, ACCESS_U32, bit);
  return make_with_constant(editor, OP_ADD, bit, gap == 1 ? if_zero : term.constant);
}

Value simplify_select(const Simplifier *simplifier, Term term) {
  const Function *function = simplifier->function;
  Value if_zero = input_of(function, term.value, 2);
  Comparison test = comparison_of(&simplifier->editor->literals, term.left, true);
  Truth truth = decide(simplifier->facts, test);
  if (truth || term.right == if_zero)
    return truth == TRUTH_FALSE ? if_zero : term.right;
  bool picks_compared = (test.left == term.right && test.right == if_zero) ||
                        (test.left == if_zero && test.right == term.right);
  if (picks_compared && is_equality(test.condition))
    return test.condition == CONDITION_EQUAL ? if_zero : term.right;
  if (term.has_constant && is_constant(function, if_zero))
    return select_constants(simplifier, term, immediate_of(function, if_zero));
  return NO_VALUE;
}

// A branch always tests a comparison, so that the rules for those see every test.
Value simplify_branch(const Simplifier *simplifier, Term term) {
  Term test = term_of(simplifier, term.left);
  if (test.opcode == OP_COMPARE || test.opcode == OP_LONG_DOUBLE_COMPARE ||
      test.opcode == OP_CONSTANT ||
      (test.type == IR_I32 && range_of(simplifier->facts, term.left).bits == 1))
    return NO_VALUE;
  set_operand(simplifier->function, term.value, 0,
              compare_with(simplifier, CONDITION_NOT_EQUAL, term.left, 0));
  return term.value;
}
