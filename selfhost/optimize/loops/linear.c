// A linear form is found by walking up sums and products. All of it holds modulo the width.
#include "optimize/loops/linear.h"

#include "optimize/simplify/fold.h"

enum { DEEPEST_SUM = 6 };

static LinearForm multiply_form(const Function *function, const LoopShape *shape, Value product,
                                LinearForm form, Value factor) {
  uint64_t amount = (uint64_t)immediate_of(function, factor);
  if (opcode_of(function, product) == OP_SHIFT_LEFT)
    amount = (uint64_t)1 << (amount & (uint64_t)(width_of(type_of(function, product)) - 1));
  form.is_linear &= is_invariant(function, shape, factor);
  form.has_variable_scale |= !is_constant(function, factor);
  form.scale *= amount;
  return form;
}

static LinearForm add_forms(Opcode opcode, LinearForm left, LinearForm right) {
  bool have_one_counter =
      !left.counter.phi || !right.counter.phi || left.counter.phi == right.counter.phi;
  return (LinearForm){.is_linear = left.is_linear && right.is_linear && have_one_counter,
                      .has_variable_scale = left.has_variable_scale || right.has_variable_scale,
                      .scale = left.scale + (opcode == OP_ADD ? right.scale : -right.scale),
                      .cost = left.cost + right.cost,
                      .counter = left.counter.phi ? left.counter : right.counter};
}

static LinearForm find_form(const Function *function, const LoopShape *shape, Value value,
                            int depth) {
  if (is_invariant(function, shape, value))
    return (LinearForm){.is_linear = true};
  Counter counter = counter_of(function, shape, value);
  if (counter.phi)
    return (LinearForm){.is_linear = true, .scale = 1, .counter = counter};
  Opcode opcode = opcode_of(function, value);
  bool is_product = opcode == OP_MULTIPLY || opcode == OP_SHIFT_LEFT;
  if (depth == 0 || !(is_product || opcode == OP_ADD || opcode == OP_SUBTRACT))
    return (LinearForm){};
  int side = opcode == OP_MULTIPLY && is_invariant(function, shape, input_of(function, value, 0));
  LinearForm left = find_form(function, shape, input_of(function, value, side), depth - 1);
  if (!left.is_linear)
    return left;
  left.cost++;
  if (is_product)
    return multiply_form(function, shape, value, left, input_of(function, value, !side));
  return add_forms(opcode, left,
                   find_form(function, shape, input_of(function, value, 1), depth - 1));
}

LinearForm linear_form_of(const Function *function, const LoopShape *shape, Value value) {
  return find_form(function, shape, value, DEEPEST_SUM);
}

Value build_linear(Editor *editor, const LoopShape *shape, Value value, Value count) {
  const Function *function = editor->function;
  if (is_invariant(function, shape, value))
    return value;
  Opcode opcode = opcode_of(function, value);
  if (opcode == OP_PHI)
    return count;
  Value left = build_linear(editor, shape, input_of(function, value, 0), count);
  Value right = build_linear(editor, shape, input_of(function, value, 1), count);
  return build(editor, opcode, type_of(function, value), left, right);
}
