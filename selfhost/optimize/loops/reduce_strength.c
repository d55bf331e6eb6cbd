// Strength reduction of addresses that are linear in an induction variable. If an addressing mode
// can scale the variable, all else is summed up in the preheader. If not, the address becomes an
// induction variable of its own, and its multiplication an addition:
//
//   %p = add %base, (multiply %i, 24)   =>   %p = phi b0 %base, b1 (add %p, 24)
//
// Safe because both forms are equal modulo 2^64, and what is built neither traps nor claims not
// to wrap.
#include "analysis/fold.h"
#include "optimize/loops/preheaders.h"
#include "optimize/support/passes.h"

enum { LARGEST_SCALE = 8, MOST_NEW_VARIABLES = 4, LARGEST_LOOP = 150 };

// Builds what a linear value would be if its induction variable were `count`.
static Value build_linear(Editor *editor, const LoopShape *shape, Value value, Value count) {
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

static Value build_base(Editor *editor, const LoopShape *shape, Value address) {
  return build_linear(editor, shape, address, constant(editor, IR_I64, 0));
}

static Value build_indexed(Editor *editor, const LoopShape *shape, Value address,
                           const LinearForm *form) {
  Value base = build_base(editor, shape, address);
  editor->place = address;
  Value index =
      make_with_constant(editor, OP_SHIFT_LEFT, form->variable.phi, bit_length(form->scale) - 1);
  return make_binary(editor, OP_ADD, base, index);
}

static Value build_stride(Editor *editor, const LoopShape *shape, Value address,
                          const LinearForm *form) {
  if (!form->has_variable_scale)
    return make_with_constant(editor, OP_MULTIPLY, form->variable.step, (int64_t)form->scale);
  Value after_step = build_linear(editor, shape, address, form->variable.step);
  return make_binary(editor, OP_SUBTRACT, after_step, build_base(editor, shape, address));
}

static Value build_induction_variable(Editor *editor, const LoopShape *shape, Value address,
                                      const LinearForm *form) {
  Function *function = editor->function;
  Value start = build_linear(editor, shape, address, form->variable.start);
  Value stride = build_stride(editor, shape, address, form);
  Value phi = add_phi(function, shape->loop->header, IR_I64);
  editor->place = form->variable.next;
  Value next = make_binary(editor, OP_ADD, phi, stride);
  set_operand(function, phi, arrival_of(function, shape->entry), start);
  set_operand(function, phi, arrival_of(function, shape->back), next);
  return phi;
}

static void reduce_address(Editor *editor, const LoopShape *shape, Value address,
                           int *variables_left) {
  LinearForm form = linear_form_of(editor->function, shape, address);
  if (!form.is_linear || !form.variable.phi || form.cost < 2)
    return;
  editor->place = last_of(editor->function, shape->entry.source);
  if (!form.has_variable_scale && is_power_of_two(form.scale) && form.scale <= LARGEST_SCALE) {
    if (form.cost > (form.scale == 1 ? 1 : 2))
      replace_value(editor, address, build_indexed(editor, shape, address, &form));
  } else if (*variables_left > 0) {
    --*variables_left;
    replace_value(editor, address, build_induction_variable(editor, shape, address, &form));
  }
}

static void reduce_loop(Editor *editor, const LoopShape *shape) {
  const Function *function = editor->function;
  int variables_left = MOST_NEW_VARIABLES;
  for (int i = 0; i < shape->loop->block_count; i++)
    FOR_EACH_INSTRUCTION (value, function, shape->loop->blocks[i])
      if (opcode_of(function, value) == OP_LOAD || opcode_of(function, value) == OP_STORE)
        reduce_address(editor, shape, input_of(function, value, 0), &variables_left);
}

void reduce_strength(Editor *editor) {
  const Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  for (int i = 0; i < tree->count; i++) {
    const Loop *loop = &tree->loops[i];
    LoopShape shape = shape_of(function, tree, loop);
    if (loop->is_innermost && is_simple_loop(&shape) && loop_cost(function, loop) <= LARGEST_LOOP &&
        !has_calls(function, loop))
      reduce_loop(editor, &shape);
  }
}
