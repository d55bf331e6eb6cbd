// Rules for floating values. Only those that give the same result for all operands, with signed
// zeros, infinities and NaNs.
#include "optimize/simplify/simplify.h"

enum { BRANCHES_SEARCHED = 8 };

static int64_t floating_bits(IrType type, int64_t integer) {
  RealFormat format = format_of(type);
  return (int64_t)real_to_bits(real_from_integer((uint64_t)integer, true, format), format);
}

// The inverse of a power of two is exact unless it is too small to be a normal number.
static Value divide_by_inverse(const Simplifier *simplifier, Term term, uint64_t bits) {
  int fraction_width = term.type == IR_F32 ? 23 : 52;
  uint64_t magnitude = bits & (mask_of(term.type) >> 1);
  uint64_t twice_one = 2 * (uint64_t)floating_bits(term.type, 1);
  if (bits & low_bits(fraction_width) || magnitude == 0 || magnitude >= twice_one)
    return NO_VALUE;
  uint64_t inverse = (bits ^ magnitude) | (twice_one - magnitude);
  return make_with_constant(simplifier->editor, OP_MULTIPLY, term.left, (int64_t)inverse);
}

Value simplify_floating(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  Term left = term_of(simplifier, term.left);
  if (term.opcode == OP_NEGATE)
    return left.opcode == OP_NEGATE ? left.left : NO_VALUE;
  Term right = term_of(simplifier, term.right);
  if (right.opcode == OP_NEGATE && (term.opcode == OP_ADD || term.opcode == OP_SUBTRACT))
    return make_binary(editor, term.opcode == OP_ADD ? OP_SUBTRACT : OP_ADD, term.left, right.left);
  if (left.opcode == OP_NEGATE && term.opcode == OP_ADD)
    return make_binary(editor, OP_SUBTRACT, term.right, left.left);
  if (right.opcode != OP_CONSTANT)
    return NO_VALUE;
  int64_t bits = immediate_of(simplifier->function, term.right);
  if (term.opcode == OP_DIVIDE)
    return divide_by_inverse(simplifier, term, (uint64_t)bits);
  if (term.opcode != OP_MULTIPLY)
    return term.opcode == OP_SUBTRACT && bits == 0 ? term.left : NO_VALUE;
  if (bits == floating_bits(term.type, -1))
    return make_binary(editor, OP_NEGATE, term.left, NO_VALUE);
  if (bits == floating_bits(term.type, 2))
    return make_binary(editor, OP_ADD, term.left, term.left);
  return bits == floating_bits(term.type, 1) ? term.left : NO_VALUE;
}

// A set of the ways in which two values may stand, with a bit for each RealOrder.
typedef unsigned Orders;
enum { ALL_ORDERS = (2 << REAL_UNORDERED) - 1 };

static Orders orders_of(Condition condition) {
  Orders orders = condition == CONDITION_NOT_EQUAL ? 1 << REAL_UNORDERED : 0;
  for (RealOrder order = REAL_LESS; order <= REAL_GREATER; order++)
    orders |= (Orders)compare_integers(condition, order, REAL_EQUAL) << order;
  return orders;
}

// What the branches on the only way to the editor's place have found of two values.
static Orders tested_orders(const Simplifier *simplifier, Value left, Value right) {
  const Function *function = simplifier->function;
  Orders orders = left == right ? 1 << REAL_EQUAL | 1 << REAL_UNORDERED : ALL_ORDERS;
  BlockId block = block_of(function, simplifier->editor->place);
  for (int i = 0; i < BRANCHES_SEARCHED && predecessor_count(function, block) == 1; i++) {
    Edge edge = incoming_edge(function, block, 0);
    block = edge.source;
    if (terminator_of(function, block)->opcode != OP_BRANCH)
      continue;
    Term test = term_of(simplifier, input_of(function, last_of(function, block), 0));
    bool is_swapped = test.left == right && test.right == left;
    if (test.opcode != OP_COMPARE || !(is_swapped || (test.left == left && test.right == right)))
      continue;
    Orders holding = orders_of(is_swapped ? swap_condition(test.condition) : test.condition);
    orders &= edge.index == 0 ? holding : ~holding;
  }
  return orders;
}

static bool is_nan(const Function *function, Value value) {
  return is_constant(function, value) &&
         real_is_nan(real_from_bits((uint64_t)immediate_of(function, value),
                                    format_of(type_of(function, value))));
}

static bool is_never_nan(const Simplifier *simplifier, Value value) {
  return tested_orders(simplifier, value, value) == 1 << REAL_EQUAL;
}

static Orders possible_orders(const Simplifier *simplifier, Term term) {
  const Function *function = simplifier->function;
  if (is_nan(function, term.right))
    return 1 << REAL_UNORDERED;
  Orders orders = tested_orders(simplifier, term.left, term.right);
  if (opcode_of(function, term.left) == OP_ABSOLUTE && is_constant_equal(function, term.right, 0))
    orders &= ~(1U << REAL_LESS);
  if (is_never_nan(simplifier, term.left) && is_never_nan(simplifier, term.right))
    orders &= ~(1U << REAL_UNORDERED);
  return orders;
}

Value narrow_exactly(Editor *editor, Value value) {
  Instruction wide = *definition_of(editor->function, value);
  if (wide.type != IR_F64 || wide.opcode != OP_CONSTANT)
    return wide.type == IR_F64 && wide.opcode == OP_RESIZE_FLOAT
               ? input_of(editor->function, value, 0)
               : NO_VALUE;
  Real exact = real_from_bits((uint64_t)wide.immediate, REAL_DOUBLE);
  Real narrow = real_round(exact, REAL_FLOAT);
  if (real_compare(exact, narrow) != REAL_EQUAL)
    return NO_VALUE;
  return constant(editor, IR_F32, (int64_t)real_to_bits(narrow, REAL_FLOAT));
}

Value simplify_floating_compare(const Simplifier *simplifier, Term term) {
  Orders possible = possible_orders(simplifier, term);
  Orders holding = possible & orders_of(term.condition);
  if (holding == 0 || holding == possible)
    return constant(simplifier->editor, IR_I32, holding != 0);
  Value left = narrow_exactly(simplifier->editor, term.left);
  Value right = left ? narrow_exactly(simplifier->editor, term.right) : NO_VALUE;
  return right ? make_compare(simplifier->editor, term.condition, left, right) : NO_VALUE;
}

// A `double` has over twice the precision of a `float`, so rounding twice does no harm here.
Value simplify_resize(const Simplifier *simplifier, Term term) {
  Term inner = term_of(simplifier, term.left);
  if (term.type == inner.type)
    return term.left;
  if (term.type == IR_F64 || inner.opcode == OP_RESIZE_FLOAT)
    return term.type == IR_F64 ? NO_VALUE : inner.left;
  bool is_binary = inner.opcode >= OP_ADD && inner.opcode <= OP_DIVIDE;
  if (!is_binary && inner.opcode != OP_SQUARE_ROOT && inner.opcode != OP_ABSOLUTE)
    return NO_VALUE;
  Value left = narrow_exactly(simplifier->editor, inner.left);
  Value right = is_binary ? narrow_exactly(simplifier->editor, inner.right) : NO_VALUE;
  return left && (right || !is_binary) ? make_binary(simplifier->editor, inner.opcode, left, right)
                                       : NO_VALUE;
}
