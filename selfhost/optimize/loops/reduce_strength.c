// Strength reduction of addresses that are linear in a loop's counter. If the processor can scale
// the counter, all else is summed up in the preheader, and the address is that plus the scaled
// counter. If not, the address becomes a counter of its own, and its multiplication an addition.
#include "optimize/loops/shape.h"
#include "optimize/passes.h"
#include "optimize/simplify/fold.h"

enum { DEEPEST_SUM = 6, LARGEST_SCALE = 8, MOST_NEW_COUNTERS = 4, LARGEST_LOOP = 150 };

typedef struct {
  Editor *editor;
  Function *function;
  LoopShape shape;
  Counter counter;
  int new_counter_count;
} Reducer;

typedef struct {
  bool is_linear;
  bool has_variable_scale;
  uint64_t scale; // What the counter is multiplied by.
  int cost;       // The instructions in the loop that it takes.
} Form;

static Form multiply_form(const Reducer *reducer, Opcode opcode, Form form, Value factor) {
  if (!is_invariant(reducer->function, &reducer->shape, factor))
    return (Form){};
  uint64_t amount = (uint64_t)immediate_of(reducer->function, factor);
  if (is_constant(reducer->function, factor))
    form.scale *= opcode == OP_MULTIPLY ? amount : (uint64_t)1 << (amount & 63);
  else
    form.has_variable_scale = true;
  return form;
}

// The first counter that this meets becomes the reducer's.
static Form form_of(Reducer *reducer, Value value, int depth) {
  const Function *function = reducer->function;
  if (is_invariant(function, &reducer->shape, value))
    return (Form){.is_linear = true};
  Opcode opcode = opcode_of(function, value);
  if (opcode == OP_PHI && !reducer->counter.phi)
    reducer->counter = counter_of(function, &reducer->shape, value);
  if (value == reducer->counter.phi)
    return (Form){.is_linear = true, .scale = 1};
  bool is_product = opcode == OP_MULTIPLY || opcode == OP_SHIFT_LEFT;
  if (depth == 0 || !(is_product || opcode == OP_ADD || opcode == OP_SUBTRACT))
    return (Form){};
  int side = opcode == OP_MULTIPLY &&
             is_invariant(function, &reducer->shape, input_of(function, value, 0));
  Form left = form_of(reducer, input_of(function, value, side), depth - 1);
  left.cost++;
  if (is_product)
    return multiply_form(reducer, opcode, left, input_of(function, value, !side));
  Form right = form_of(reducer, input_of(function, value, 1), depth - 1);
  return (Form){
      left.is_linear && right.is_linear, left.has_variable_scale || right.has_variable_scale,
      left.scale + (opcode == OP_ADD ? right.scale : -right.scale), left.cost + right.cost};
}

// Builds what a linear value would be if the counter were `count`.
static Value build_at(const Reducer *reducer, Value value, Value count) {
  const Function *function = reducer->function;
  if (value == reducer->counter.phi || is_invariant(function, &reducer->shape, value))
    return value == reducer->counter.phi ? count : value;
  Value left = build_at(reducer, input_of(function, value, 0), count);
  Value right = build_at(reducer, input_of(function, value, 1), count);
  return build_binary(reducer->editor, opcode_of(function, value), left, right);
}

static Value build_indexed(const Reducer *reducer, Value address, uint64_t scale) {
  Editor *editor = reducer->editor;
  Value base = build_at(reducer, address, constant(editor, IR_I64, 0));
  editor->place = address;
  Value index =
      build_with_constant(editor, OP_SHIFT_LEFT, reducer->counter.phi, bit_length(scale) - 1);
  return build_binary(editor, OP_ADD, base, index);
}

static Value build_stride(const Reducer *reducer, Value address, Form form) {
  Editor *editor = reducer->editor;
  if (!form.has_variable_scale)
    return build_with_constant(editor, OP_MULTIPLY, reducer->counter.step, (int64_t)form.scale);
  Value after_step = build_at(reducer, address, reducer->counter.step);
  return build_binary(editor, OP_SUBTRACT, after_step,
                      build_at(reducer, address, constant(editor, IR_I64, 0)));
}

static Value build_counter(Reducer *reducer, Value address, Form form) {
  Function *function = reducer->function;
  const LoopShape *shape = &reducer->shape;
  Value start = build_at(reducer, address, reducer->counter.start);
  Value stride = build_stride(reducer, address, form);
  Value phi = add_phi(function, shape->loop->header, IR_I64);
  reducer->editor->place = reducer->counter.next;
  Value next = build_binary(reducer->editor, OP_ADD, phi, stride);
  set_operand(function, phi, arrival_of(function, shape->entry), start);
  set_operand(function, phi, arrival_of(function, shape->back), next);
  reducer->new_counter_count++;
  return phi;
}

static void reduce_address(Reducer *reducer, Value address) {
  Editor *editor = reducer->editor;
  reducer->counter = (Counter){};
  Form form = form_of(reducer, address, DEEPEST_SUM);
  if (!form.is_linear || form.cost < 2 || address == reducer->counter.next)
    return;
  editor->place = last_of(reducer->function, reducer->shape.entry.source);
  if (!form.has_variable_scale && is_power_of_two(form.scale) && form.scale <= LARGEST_SCALE) {
    if (form.cost > (form.scale == 1 ? 1 : 2))
      replace_value(editor, address, build_indexed(reducer, address, form.scale));
  } else if (reducer->new_counter_count < MOST_NEW_COUNTERS) {
    replace_value(editor, address, build_counter(reducer, address, form));
  }
}

static void reduce_loop(Reducer *reducer) {
  const Function *function = reducer->function;
  const Loop *loop = reducer->shape.loop;
  for (int i = 0; i < loop->block_count; i++)
    FOR_EACH_INSTRUCTION (value, function, loop->blocks[i])
      if (opcode_of(function, value) == OP_LOAD || opcode_of(function, value) == OP_STORE)
        reduce_address(reducer, input_of(function, value, 0));
}

void reduce_strength(Editor *editor) {
  Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  for (int i = 0; i < tree->count; i++) {
    const Loop *loop = &tree->loops[i];
    Reducer reducer = {
        .editor = editor, .function = function, .shape = shape_of(function, tree, loop)};
    if (loop->is_innermost && is_simple_loop(&reducer.shape) &&
        loop_cost(function, loop) <= LARGEST_LOOP && !has_calls(function, loop))
      reduce_loop(&reducer);
  }
}
