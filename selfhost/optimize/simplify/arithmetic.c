// Rules for integer sums, products and quotients.
#include "optimize/simplify/simplify.h"

// Keeps `symbol + offset` well within the reach of a 32-bit relocation.
enum { LARGEST_LITERAL_OFFSET = 1 << 24 };

static Value add_offset(const Simplifier *simplifier, Value value, uint64_t offset) {
  return make_with_constant(simplifier->editor, OP_ADD, value, (int64_t)offset);
}

// Whether two constants, each applied without overflow, may be applied as one.
static bool combine_exactly(const Simplifier *simplifier, Term outer, Term inner) {
  return outer.never_wraps && inner.never_wraps &&
         !may_overflow(outer.opcode, outer.type, range_of(simplifier->facts, outer.right),
                       range_of(simplifier->facts, inner.right));
}

static Value offset_literal(const Simplifier *simplifier, Value value, int64_t offset) {
  Instruction literal = *definition_of(simplifier->function, value);
  literal.immediate = (int64_t)((uint64_t)literal.immediate + (uint64_t)offset);
  if (literal.immediate < -LARGEST_LITERAL_OFFSET || literal.immediate > LARGEST_LITERAL_OFFSET)
    return NO_VALUE;
  return intern_literal(&simplifier->editor->literals, literal);
}

static Value simplify_offset(const Simplifier *simplifier, Term term, Term left) {
  Editor *editor = simplifier->editor;
  if (term.constant == 0)
    return term.left;
  if (is_literal(left.opcode))
    return offset_literal(simplifier, term.left, term.constant);
  if (has_constant(left, OP_ADD))
    return mark_exact(simplifier->function,
                      add_offset(simplifier, left.left, (uint64_t)left.constant + term.constant),
                      combine_exactly(simplifier, term, left));
  if (left.opcode == OP_SUBTRACT && is_constant(simplifier->function, left.left))
    return make_binary(editor, OP_SUBTRACT, add_offset(simplifier, left.left, term.constant),
                       left.right);
  if (left.opcode == OP_NOT && term.constant == 1)
    return make_binary(editor, OP_NEGATE, left.left, NO_VALUE);
  return NO_VALUE;
}

static Value simplify_add(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  Term left = term_of(simplifier, term.left);
  if (term.has_constant)
    return simplify_offset(simplifier, term, left);
  Term right = term_of(simplifier, term.right);
  if (right.opcode == OP_NEGATE)
    return make_binary(editor, OP_SUBTRACT, term.left, right.left);
  if (left.opcode == OP_SUBTRACT && left.right == term.right)
    return left.left;
  if (right.opcode == OP_SUBTRACT && right.right == term.left)
    return right.left;
  return NO_VALUE;
}

static Value subtract_literals(const Simplifier *simplifier, Term term) {
  const Instruction *left = definition_of(simplifier->function, term.left);
  const Instruction *right = definition_of(simplifier->function, term.right);
  bool is_same =
      left->opcode == OP_SLOT ? left->slot == right->slot : left->symbol == right->symbol;
  return is_same ? constant(simplifier->editor, IR_I64, left->immediate - right->immediate)
                 : NO_VALUE;
}

static Value simplify_subtract(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  if (term.has_constant)
    return mark_exact(simplifier->function,
                      add_offset(simplifier, term.left, -(uint64_t)term.constant),
                      term.never_wraps && term.constant != least_of(term.type));
  if (term.left == term.right)
    return constant(editor, term.type, 0);
  if (is_constant_equal(simplifier->function, term.left, 0))
    return make_binary(editor, OP_NEGATE, term.right, NO_VALUE);
  Term left = term_of(simplifier, term.left);
  Term right = term_of(simplifier, term.right);
  if (left.opcode == right.opcode && is_literal(left.opcode))
    return subtract_literals(simplifier, term);
  if (left.opcode == OP_ADD && (left.left == term.right || left.right == term.right))
    return left.left == term.right ? left.right : left.left;
  if (left.opcode == OP_ADD && right.opcode == OP_ADD && left.left == right.left)
    return make_binary(editor, OP_SUBTRACT, left.right, right.right);
  if (right.opcode == OP_SUBTRACT && right.left == term.left)
    return right.right;
  if (right.opcode == OP_NEGATE)
    return make_binary(editor, OP_ADD, term.left, right.left);
  if (has_constant(left, OP_ADD) && has_constant(right, OP_ADD) && left.constant == right.constant)
    return make_binary(editor, OP_SUBTRACT, left.left, right.left);
  return NO_VALUE;
}

static Value simplify_multiply(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  if (!term.has_constant)
    return NO_VALUE;
  uint64_t factor = (uint64_t)term.constant;
  Term left = term_of(simplifier, term.left);
  if (factor == 0)
    return term.right;
  if (term.constant == -1)
    return make_binary(editor, OP_NEGATE, term.left, NO_VALUE);
  if (term.constant > 0 && is_power_of_two(factor))
    return mark_exact(simplifier->function,
                      make_with_constant(editor, OP_SHIFT_LEFT, term.left, bit_length(factor) - 1),
                      term.never_wraps);
  if (has_constant(left, OP_MULTIPLY))
    return mark_exact(
        simplifier->function,
        make_with_constant(editor, OP_MULTIPLY, left.left, (int64_t)(factor * left.constant)),
        combine_exactly(simplifier, term, left));
  return NO_VALUE;
}

static Value simplify_unsigned_division(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  bool is_quotient = term.opcode == OP_DIVIDE_UNSIGNED;
  uint64_t divisor = (uint64_t)term.constant & mask_of(term.type);
  if (term.has_constant && is_power_of_two(divisor))
    return is_quotient ? make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, term.left,
                                            bit_length(divisor) - 1)
                       : make_with_constant(editor, OP_AND, term.left, (int64_t)(divisor - 1));
  if (decide(simplifier->facts, (Comparison){CONDITION_BELOW, term.left, term.right}) == TRUTH_TRUE)
    return is_quotient ? constant(editor, term.type, 0) : term.left;
  Term right = term_of(simplifier, term.right);
  if (right.opcode != OP_SHIFT_LEFT || !is_constant_equal(simplifier->function, right.left, 1))
    return NO_VALUE;
  return is_quotient
             ? make_binary(editor, OP_SHIFT_RIGHT_UNSIGNED, term.left, right.right)
             : make_binary(editor, OP_AND, term.left, add_offset(simplifier, term.right, -1));
}

static Value simplify_signed_division(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  bool is_quotient = term.opcode == OP_DIVIDE;
  Range left = range_of(simplifier->facts, term.left);
  if (left.low >= 0 && range_of(simplifier->facts, term.right).low >= 0)
    return make_binary(editor, is_quotient ? OP_DIVIDE_UNSIGNED : OP_REMAINDER_UNSIGNED, term.left,
                       term.right);
  if (!term.has_constant)
    return NO_VALUE;
  if (term.constant == 1 || term.constant == -1)
    return is_quotient ? make_binary(editor, OP_MULTIPLY, term.left, term.right)
                       : constant(editor, term.type, 0);
  uint64_t divisor = (uint64_t)term.constant;
  if (is_quotient && term.constant > 0 && is_power_of_two(divisor) && !(left.bits & (divisor - 1)))
    return make_with_constant(editor, OP_SHIFT_RIGHT, term.left, bit_length(divisor) - 1);
  return NO_VALUE;
}

static Value simplify_negate(const Simplifier *simplifier, Term term) {
  Term inner = term_of(simplifier, term.left);
  if (inner.opcode == OP_NEGATE)
    return inner.left;
  if (inner.opcode == OP_SUBTRACT)
    return make_binary(simplifier->editor, OP_SUBTRACT, inner.right, inner.left);
  return NO_VALUE;
}

Value simplify_arithmetic(const Simplifier *simplifier, Term term) {
  switch (term.opcode) {
  case OP_ADD: return simplify_add(simplifier, term);
  case OP_SUBTRACT: return simplify_subtract(simplifier, term);
  case OP_MULTIPLY: return simplify_multiply(simplifier, term);
  case OP_DIVIDE:
  case OP_REMAINDER: return simplify_signed_division(simplifier, term);
  case OP_NEGATE: return simplify_negate(simplifier, term);
  default: return simplify_unsigned_division(simplifier, term);
  }
}
