// Selects comparisons. The flags are not allocated: a comparison is made directly ahead of each
// branch or choice that depends on it. A branch on zero or on one bit needs no flags at all.
#include "arch/aarch64/codegen/selection.h"

// A test, as a comparison.
typedef struct {
  Condition condition;
  IrType type;
  Value left;
  Value right;
} A64Comparison;

static A64Comparison comparison_of(const Selector *selector, Value compare) {
  const Instruction *instruction = definition_of(selector->function, compare);
  return (A64Comparison){instruction->condition,
                         type_of(selector->function, instruction->operands[0]),
                         instruction->operands[0], instruction->operands[1]};
}

static A64Comparison comparison_for(Selector *selector, Value test) {
  if (can_compare_here(selector, test))
    return comparison_of(selector, test);
  IrType type = type_of(selector->function, test);
  return (A64Comparison){CONDITION_NOT_EQUAL, type, test,
                         add_constant(selector->function, type, 0)};
}

static bool is_number(const Selector *selector, Value value, int64_t wanted) {
  int64_t number;
  return is_integer_constant(selector, value, &number) && number == wanted;
}

static bool tests_for_zero(const Selector *selector, const A64Comparison *comparison) {
  return comparison->condition <= CONDITION_NOT_EQUAL && is_number(selector, comparison->right, 0);
}

// Setting the flags.

static void add_test(Selector *selector, uint32_t word, Value left) {
  MachineInstruction *test = start_word(selector, word);
  test->operands[LEFT] = in_register(selector, left);
  add_selected(selector, test);
}

static void test_common_bits(Selector *selector, IrType type, Value left, Value right) {
  int64_t mask;
  if (is_integer_constant(selector, right, &mask) && test_word(type, mask))
    add_test(selector, test_word(type, mask), left);
  else
    add_with_operands(selector, start_word(selector, typed(A64_ANDS, type) | field_d(XZR)), left,
                      right, false);
}

static void compare_floats(Selector *selector, const A64Comparison *comparison) {
  const Instruction *right = definition_of(selector->function, comparison->right);
  if (right->opcode == OP_CONSTANT && !right->immediate) {
    add_test(selector, typed(A64_FCMP_ZERO, comparison->type), comparison->left);
    return;
  }
  MachineInstruction *compare = start_word(selector, register_comparison_word(comparison->type));
  compare->operands[LEFT] = in_register(selector, comparison->left);
  compare->operands[RIGHT] = in_register(selector, comparison->right);
  add_selected(selector, compare);
}

// Returns what holds afterwards if the comparison does.
static A64Condition set_flags(Selector *selector, A64Comparison comparison) {
  const Function *function = selector->function;
  IrType type = comparison.type;
  Value left = comparison.left;
  int64_t number;
  if (is_floating_type(type)) {
    compare_floats(selector, &comparison);
  } else if (tests_for_zero(selector, &comparison) && can_absorb(selector, left, OP_AND)) {
    test_common_bits(selector, type, operand_of(function, left, 0), operand_of(function, left, 1));
  } else if (is_integer_constant(selector, comparison.right, &number) &&
             comparison_word(type, number)) {
    add_test(selector, comparison_word(type, number), left);
  } else {
    if (is_shifted_operand(selector, left, true) &&
        !is_shifted_operand(selector, comparison.right, true))
      comparison =
          (A64Comparison){swap_condition(comparison.condition), type, comparison.right, left};
    add_with_operands(selector, start_word(selector, register_comparison_word(type)),
                      comparison.left, comparison.right, true);
  }
  return condition_for(comparison.condition, type);
}

// The users of the flags.

void select_condition_value(Selector *selector) {
  A64Condition condition = set_flags(selector, comparison_of(selector, selector->origin));
  add_selected(selector, start_result_word(selector, set_word(condition)));
}

// The second choice can be made of the zero register if it is 0, 1 or -1.
static uint32_t word_for_second_choice(const Selector *selector, Value value) {
  if (is_number(selector, value, 1))
    return A64_CSINC | field_m(XZR);
  return is_number(selector, value, -1) ? A64_CSINV | field_m(XZR) : 0;
}

void select_conditional(Selector *selector, const Instruction *origin) {
  bool is_reversed = word_for_second_choice(selector, origin->operands[1]);
  Value second = origin->operands[2 - is_reversed];
  uint32_t special = word_for_second_choice(selector, second);
  uint32_t word = special ? special : is_floating_type(origin->type) ? A64_FCSEL : A64_CSEL;
  MachineInstruction *choose = start_result_word(selector, typed(word, origin->type));
  set_source(selector, choose, LEFT, origin->operands[1 + is_reversed]);
  if (!special)
    set_source(selector, choose, RIGHT, second);
  A64Condition condition = set_flags(selector, comparison_for(selector, origin->operands[0]));
  choose->address.word |= field_condition(condition ^ is_reversed);
  add_selected(selector, choose);
}

// Branches.

// For a value that is tested for zero: the jump if it is not, and in `value` what that looks at.
static JumpKind jump_on_value(const Selector *selector, IrType type, Value *value) {
  const Function *function = selector->function;
  int64_t mask;
  if (!can_absorb(selector, *value, OP_AND))
    return jump_unless_zero(type, X0);
  if (!is_integer_constant(selector, operand_of(function, *value, 1), &mask))
    return JUMP_ALWAYS;
  uint64_t bits = type == IR_I32 ? (uint32_t)mask : (uint64_t)mask;
  *value = operand_of(function, *value, 0);
  return __builtin_popcountll(bits) == 1 ? jump_on_bit(__builtin_ctzll(bits), X0) : JUMP_ALWAYS;
}

// Returns JUMP_ALWAYS if the flags are needed.
static JumpKind jump_without_flags(const Selector *selector, const A64Comparison *comparison,
                                   Value *tested) {
  Condition condition = comparison->condition;
  JumpKind kind = JUMP_ALWAYS;
  bool is_with_zero = is_number(selector, comparison->right, 0);
  if (tests_for_zero(selector, comparison))
    kind = jump_on_value(selector, comparison->type, tested);
  else if (is_with_zero ? condition == CONDITION_LESS || condition == CONDITION_GREATER_EQUAL
                        : is_number(selector, comparison->right, -1) &&
                              (condition == CONDITION_LESS_EQUAL || condition == CONDITION_GREATER))
    kind = jump_on_bit(width_of(comparison->type) * 8 - 1, X0);
  bool is_on_zero = condition == CONDITION_EQUAL || condition == CONDITION_GREATER_EQUAL ||
                    condition == CONDITION_GREATER;
  return kind != JUMP_ALWAYS && is_on_zero ? opposite_jump(kind) : kind;
}

void select_branch(Selector *selector, Value test) {
  MachineInstruction *branch = start_instruction(selector, M_BRANCH, IR_VOID);
  A64Comparison comparison = comparison_for(selector, test);
  Value tested = comparison.left;
  JumpKind kind = jump_without_flags(selector, &comparison, &tested);
  if (kind == JUMP_ALWAYS)
    kind = jump_on(set_flags(selector, comparison));
  else
    branch->operands[LEFT] = in_register(selector, tested);
  branch->address.word = (uint32_t)kind;
  add_selected(selector, branch);
}
