// Rules for bitwise operations, shifts and conversions.
#include "optimize/simplify/simplify.h"

static uint64_t bits_of(const Simplifier *simplifier, Value value) {
  return range_of(simplifier->facts, value).bits;
}

// A simpler value that has the same bits as `value` wherever `demanded` is set.
static Value strip_undemanded(const Simplifier *simplifier, Value value, uint64_t demanded) {
  Term term = term_of(simplifier, value);
  switch (term.opcode) {
  case OP_AND: return term.has_constant && !(demanded & ~term.constant) ? term.left : value;
  case OP_OR:
  case OP_XOR:
    return !(bits_of(simplifier, term.right) & demanded)  ? term.left
           : !(bits_of(simplifier, term.left) & demanded) ? term.right
                                                          : value;
  case OP_EXTEND:
    return type_of(simplifier->function, term.left) == term.type &&
                   demanded <= low_bits(8 * access_size(term.access))
               ? term.left
               : value;
  default: return value;
  }
}

static Value simplify_mask(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  uint64_t mask = (uint64_t)term.constant & mask_of(term.type);
  if (!(bits_of(simplifier, term.left) & ~mask))
    return term.left;
  Value stripped = strip_undemanded(simplifier, term.left, mask);
  if (stripped != term.left)
    return make_binary(editor, OP_AND, stripped, term.right);
  if (mask == UINT8_MAX || mask == UINT16_MAX || mask == UINT32_MAX)
    return build_conversion(editor, term.type, unsigned_access(bit_length(mask) / 8), term.left);
  return NO_VALUE;
}

static Value simplify_with_constant(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  Term left = term_of(simplifier, term.left);
  if (term.constant == 0)
    return term.opcode == OP_AND ? term.right : term.left;
  if (has_constant(left, term.opcode))
    return make_binary(editor, term.opcode, left.left,
                       make_binary(editor, term.opcode, left.right, term.right));
  if (term.opcode == OP_AND)
    return simplify_mask(simplifier, term);
  if (term.constant == -1)
    return term.opcode == OP_OR ? term.right : make_binary(editor, OP_NOT, term.left, NO_VALUE);
  if (term.opcode == OP_XOR && term.constant == 1 && left.opcode == OP_COMPARE)
    return make_compare(editor, CONDITION_EQUAL, term.left, constant(editor, IR_I32, 0));
  return NO_VALUE;
}

// Whether two shift counts add up to the width, or to zero, which is the same to a shift.
static bool are_complementary(const Simplifier *simplifier, Value count, Value other, int width) {
  const Function *function = simplifier->function;
  if (is_constant(function, count) && is_constant(function, other))
    return immediate_of(function, count) + immediate_of(function, other) == width;
  Term term = term_of(simplifier, other);
  if (term.opcode == OP_NEGATE)
    return term.left == count;
  return term.opcode == OP_SUBTRACT && term.right == count &&
         is_constant_equal(function, term.left, width);
}

static Value find_rotation(const Simplifier *simplifier, Term term, Term up, Term down) {
  if (up.opcode != OP_SHIFT_LEFT || down.opcode != OP_SHIFT_RIGHT_UNSIGNED || up.left != down.left)
    return NO_VALUE;
  if (term.opcode != OP_OR && !up.has_constant) // With a count of zero, the halves overlap.
    return NO_VALUE;
  int width = bit_width_of(term.type);
  if (!are_complementary(simplifier, up.right, down.right, width) &&
      !are_complementary(simplifier, down.right, up.right, width))
    return NO_VALUE;
  return make_binary(simplifier->editor, OP_ROTATE_LEFT, up.left, up.right);
}

// (a & b) op (a & c) is a & (b op c), and (a & b) op (~a & c) picks bits: ((b ^ c) & a) ^ c.
static Value factor_masks(const Simplifier *simplifier, Term term, Term left, Term right) {
  Editor *editor = simplifier->editor;
  const Value sides[2][2] = {{left.left, left.right}, {right.left, right.right}};
  for (int choice = 0; choice < 8; choice++) {
    const Value *first = sides[choice >> 2];
    const Value *second = sides[!(choice >> 2)];
    int i = choice & 1;
    int j = choice >> 1 & 1;
    if (first[i] == second[j])
      return make_binary(editor, OP_AND, make_binary(editor, term.opcode, first[!i], second[!j]),
                         first[i]);
    if (opcode_of(simplifier->function, second[j]) == OP_NOT &&
        input_of(simplifier->function, second[j], 0) == first[i]) {
      Value difference = make_binary(editor, OP_XOR, first[!i], second[!j]);
      return make_binary(editor, OP_XOR, make_binary(editor, OP_AND, difference, first[i]),
                         second[!j]);
    }
  }
  return NO_VALUE;
}

Value simplify_bitwise(const Simplifier *simplifier, Term term) {
  Term left = term_of(simplifier, term.left);
  if (term.opcode == OP_NOT)
    return left.opcode == OP_NOT ? left.left : NO_VALUE;
  if (term.has_constant)
    return simplify_with_constant(simplifier, term);
  if (term.left == term.right)
    return term.opcode == OP_XOR ? constant(simplifier->editor, term.type, 0) : term.left;
  if (left.opcode == term.opcode && (left.left == term.right || left.right == term.right))
    return term.opcode != OP_XOR ? term.left : left.left == term.right ? left.right : left.left;
  if (term.opcode == OP_AND || left.opcode == OP_COMPARE)
    return join_comparisons(simplifier, term);
  Term right = term_of(simplifier, term.right);
  if (left.opcode == OP_AND && right.opcode == OP_AND)
    return factor_masks(simplifier, term, left, right);
  return left.opcode == OP_SHIFT_LEFT ? find_rotation(simplifier, term, left, right)
                                      : find_rotation(simplifier, term, right, left);
}

static Value simplify_variable_shift(const Simplifier *simplifier, Term term) {
  Term count = term_of(simplifier, term.right);
  Value stripped = count.opcode == OP_EXTEND
                       ? count.left
                       : strip_undemanded(simplifier, term.right, bit_width_of(term.type) - 1);
  if (stripped != term.right)
    return make_binary(simplifier->editor, term.opcode, term.left, stripped);
  bool keeps_ones = term.opcode == OP_SHIFT_RIGHT || term.opcode == OP_ROTATE_LEFT;
  bool stays = is_constant_equal(simplifier->function, term.left, 0) ||
               (keeps_ones && is_constant_equal(simplifier->function, term.left, -1));
  return stays ? term.left : NO_VALUE;
}

static Value join_shifts(const Simplifier *simplifier, Term term, Term inner) {
  int width = bit_width_of(term.type);
  int64_t count = term.constant + inner.constant;
  if (count >= width && term.opcode == OP_SHIFT_RIGHT)
    count = width - 1;
  if (count >= width && term.opcode != OP_ROTATE_LEFT)
    return constant(simplifier->editor, term.type, 0);
  return mark_exact(simplifier->function,
                    make_with_constant(simplifier->editor, term.opcode, inner.left, count),
                    term.never_wraps && inner.never_wraps);
}

static Value simplify_shift_left(const Simplifier *simplifier, Term term, Term inner) {
  Editor *editor = simplifier->editor;
  bool undoes = has_constant(inner, OP_SHIFT_RIGHT) || has_constant(inner, OP_SHIFT_RIGHT_UNSIGNED);
  if (undoes && inner.constant == term.constant)
    return make_with_constant(editor, OP_AND, inner.left, (int64_t)~low_bits((int)term.constant));
  return NO_VALUE;
}

static Value simplify_shift_right(const Simplifier *simplifier, Term term, Term inner) {
  Editor *editor = simplifier->editor;
  bool is_signed = term.opcode == OP_SHIFT_RIGHT;
  if (is_signed && range_of(simplifier->facts, term.left).low >= 0)
    return make_binary(editor, OP_SHIFT_RIGHT_UNSIGNED, term.left, term.right);
  if (!has_constant(inner, OP_SHIFT_LEFT) || inner.constant != term.constant)
    return NO_VALUE;
  int kept = bit_width_of(term.type) - (int)term.constant;
  if (!is_signed)
    return make_with_constant(editor, OP_AND, inner.left, (int64_t)low_bits(kept));
  if (inner.never_wraps)
    return inner.left;
  if (kept < 8 || !is_power_of_two((uint64_t)kept))
    return NO_VALUE;
  Access access = kept == 8 ? ACCESS_I8 : kept == 16 ? ACCESS_I16 : ACCESS_I32;
  return build_conversion(editor, term.type, access, inner.left);
}

Value simplify_shift(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  if (!term.has_constant)
    return simplify_variable_shift(simplifier, term);
  int count = (int)(term.constant & (bit_width_of(term.type) - 1));
  if (count == 0)
    return term.left;
  if (count != term.constant || type_of(simplifier->function, term.right) != IR_I32)
    return make_with_constant(editor, term.opcode, term.left, count);
  Term inner = term_of(simplifier, term.left);
  if (has_constant(inner, term.opcode))
    return join_shifts(simplifier, term, inner);
  if (term.opcode == OP_ROTATE_LEFT)
    return NO_VALUE;
  uint64_t mask = mask_of(term.type);
  bool is_left = term.opcode == OP_SHIFT_LEFT;
  Value stripped =
      strip_undemanded(simplifier, term.left, is_left ? mask >> count : mask << count & mask);
  if (stripped != term.left)
    return make_binary(editor, term.opcode, stripped, term.right);
  return is_left ? simplify_shift_left(simplifier, term, inner)
                 : simplify_shift_right(simplifier, term, inner);
}

static bool is_signed_access(Access access) {
  return extend_bits(-1, access) < 0;
}

// Whether extending by `outer` changes nothing of what `inner` has extended to at least that size.
static bool keeps_extension(Access outer, Access inner) {
  return outer == inner || (access_size(inner) < access_size(outer) &&
                            (is_signed_access(outer) || !is_signed_access(inner)));
}

bool distributes_extension(const Instruction *instruction) {
  return instruction->flags & FLAG_NO_SIGNED_WRAP &&
         (instruction->opcode == OP_SHIFT_LEFT ||
          (instruction->opcode >= OP_ADD && instruction->opcode <= OP_MULTIPLY));
}

static bool reaches_exact_truncation(const Function *function, Value value, int depth) {
  const Instruction *instruction = definition_of(function, value);
  if (instruction->opcode == OP_TRUNCATE)
    return instruction->flags & FLAG_NO_SIGNED_WRAP;
  return depth > 0 && distributes_extension(instruction) &&
         (reaches_exact_truncation(function, input_of(function, value, 0), depth - 1) ||
          reaches_exact_truncation(function, input_of(function, value, 1), depth - 1));
}

static Value simplify_sign_extension(const Simplifier *simplifier, Term inner) {
  Editor *editor = simplifier->editor;
  if (!(has_constant(inner, OP_ADD) && inner.never_wraps) &&
      !reaches_exact_truncation(simplifier->function, inner.value, EXTENSION_DEPTH))
    return NO_VALUE;
  Value left = build_conversion(editor, IR_I64, ACCESS_I32, inner.left);
  Value right = inner.opcode == OP_SHIFT_LEFT
                    ? inner.right
                    : build_conversion(editor, IR_I64, ACCESS_I32, inner.right);
  return mark_exact(simplifier->function, make_binary(editor, inner.opcode, left, right), true);
}

static Value simplify_extend(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  Term inner = term_of(simplifier, term.left);
  int width = 8 * access_size(term.access);
  if (width >= bit_width_of(term.type))
    return build_conversion(editor, term.type, term.access, term.left);
  if (inner.type == term.type &&
      is_within(range_of(simplifier->facts, term.left), access_range(term.type, term.access)))
    return term.left;
  if (inner.opcode == OP_TRUNCATE && inner.never_wraps && term.access == ACCESS_I32)
    return inner.left;
  if (inner.opcode == OP_EXTEND && keeps_extension(term.access, inner.access))
    return build_conversion(editor, term.type, inner.access, inner.left);
  if (inner.opcode == OP_TRUNCATE ||
      (inner.opcode == OP_EXTEND && access_size(inner.access) >= access_size(term.access)))
    return build_conversion(editor, term.type, term.access, inner.left);
  Value stripped = strip_undemanded(simplifier, term.left, low_bits(width));
  if (stripped != term.left)
    return build_conversion(editor, term.type, term.access, stripped);
  if (term.access == ACCESS_I32 && inner.type == IR_I32)
    return simplify_sign_extension(simplifier, inner);
  return NO_VALUE;
}

static Value simplify_truncate(const Simplifier *simplifier, Term term) {
  Editor *editor = simplifier->editor;
  Term inner = term_of(simplifier, term.left);
  if (inner.opcode == OP_EXTEND)
    return build_conversion(editor, IR_I32, inner.access, inner.left);
  Value stripped = strip_undemanded(simplifier, term.left, UINT32_MAX);
  if (stripped != term.left)
    return build(editor, OP_TRUNCATE, IR_I32, stripped, NO_VALUE);
  bool keeps_low_bits = (inner.opcode >= OP_ADD && inner.opcode <= OP_MULTIPLY) ||
                        (inner.opcode >= OP_AND && inner.opcode <= OP_XOR);
  if (!keeps_low_bits || opcode_of(simplifier->function, inner.left) != OP_EXTEND ||
      !(inner.has_constant || opcode_of(simplifier->function, inner.right) == OP_EXTEND))
    return NO_VALUE;
  Value left = build(editor, OP_TRUNCATE, IR_I32, inner.left, NO_VALUE);
  return make_binary(editor, inner.opcode, left,
                     build(editor, OP_TRUNCATE, IR_I32, inner.right, NO_VALUE));
}

Value simplify_conversion(const Simplifier *simplifier, Term term) {
  Term inner = term_of(simplifier, term.left);
  switch (term.opcode) {
  case OP_EXTEND: return simplify_extend(simplifier, term);
  case OP_TRUNCATE: return simplify_truncate(simplifier, term);
  case OP_REINTERPRET: return inner.opcode == OP_REINTERPRET ? inner.left : NO_VALUE;
  case OP_RESIZE_FLOAT: return simplify_resize(simplifier, term);
  default: return NO_VALUE;
  }
}
