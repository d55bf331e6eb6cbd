// A linear form is found by walking up sums and products. All of it holds modulo the width.
#include "analysis/induction.h"

#include "analysis/fold.h"

enum { DEEPEST_SUM = 6 };

LoopShape shape_of(const Function *function, const LoopTree *tree, const Loop *loop) {
  LoopShape shape = {.tree = tree, .loop = loop};
  int entry_count = 0;
  int count = predecessor_count(function, loop->header);
  for (int i = 0; i < count; i++) {
    Edge edge = incoming_edge(function, loop->header, i);
    bool is_back = is_in_loop(&shape, edge.source);
    *(is_back ? &shape.back : &shape.entry) = edge;
    entry_count += !is_back;
  }
  if (entry_count != 1 || terminator_of(function, shape.entry.source)->opcode != OP_JUMP)
    shape.entry.source = NO_BLOCK;
  if (count - entry_count != 1)
    shape.back.source = NO_BLOCK;
  return shape;
}

bool leaves_loop(const Function *function, const LoopShape *shape, BlockId block) {
  for (int i = 0; i < successor_count(function, block); i++)
    if (!is_in_loop(shape, successor_of(function, block, i)))
      return true;
  return false;
}

InductionVariable induction_variable_of(const Function *function, const LoopShape *shape,
                                        Value value) {
  if (opcode_of(function, value) != OP_PHI || block_of(function, value) != shape->loop->header ||
      is_floating_type(type_of(function, value)))
    return (InductionVariable){};
  Value next = phi_input(function, value, shape->back);
  if (opcode_of(function, next) != OP_ADD)
    return (InductionVariable){};
  int side = input_of(function, next, 1) == value;
  Value step = input_of(function, next, !side);
  if (input_of(function, next, side) != value || !is_invariant(function, shape, step))
    return (InductionVariable){};
  return (InductionVariable){value, phi_input(function, value, shape->entry), step, next};
}

static LinearForm multiply_form(const Function *function, const LoopShape *shape, Value product,
                                LinearForm form, Value factor) {
  uint64_t amount = (uint64_t)immediate_of(function, factor);
  if (opcode_of(function, product) == OP_SHIFT_LEFT)
    amount = (uint64_t)1 << (amount & (uint64_t)(bit_width_of(type_of(function, product)) - 1));
  form.is_linear &= is_invariant(function, shape, factor);
  form.has_variable_scale |= !is_constant(function, factor);
  form.scale *= amount;
  return form;
}

static LinearForm add_forms(Opcode opcode, LinearForm left, LinearForm right) {
  bool have_one_variable =
      !left.variable.phi || !right.variable.phi || left.variable.phi == right.variable.phi;
  return (LinearForm){.is_linear = left.is_linear && right.is_linear && have_one_variable,
                      .has_variable_scale = left.has_variable_scale || right.has_variable_scale,
                      .scale = left.scale + (opcode == OP_ADD ? right.scale : -right.scale),
                      .cost = left.cost + right.cost,
                      .variable = left.variable.phi ? left.variable : right.variable};
}

static LinearForm find_form(const Function *function, const LoopShape *shape, Value value,
                            int depth) {
  if (is_invariant(function, shape, value))
    return (LinearForm){.is_linear = true};
  InductionVariable variable = induction_variable_of(function, shape, value);
  if (variable.phi)
    return (LinearForm){.is_linear = true, .scale = 1, .variable = variable};
  Opcode opcode = opcode_of(function, value);
  if (opcode == OP_TRUNCATE && depth > 0)
    return find_form(function, shape, input_of(function, value, 0), depth - 1);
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
