// Preheaders, latches and counters.
#include "optimize/loops/shape.h"

#include "optimize/summary.h"
#include "optimize/support/duplicate.h"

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

// The preheader gets a phi for each of the header's, in the same order.
static void add_preheader(Editor *editor, const LoopShape *shape) {
  Function *function = editor->function;
  BlockId header = shape->loop->header;
  BlockId preheader = add_block(function);
  Edge entry = add_jump(function, preheader, header);
  FOR_EACH_PHI (phi, function, header) {
    Value merged = add_instruction(function, OP_PHI, type_of(function, phi), 0);
    insert_before(function, last_of(function, preheader), merged);
    set_operand(function, phi, arrival_of(function, entry), merged);
  }
  for (int i = predecessor_count(function, header) - 2; i >= 0; i--) {
    Edge edge = incoming_edge(function, header, i);
    if (!is_in_loop(shape, edge.source))
      divert_edge(editor, edge, preheader);
  }
  if (predecessor_count(function, preheader) == 1)
    FOR_EACH_PHI (phi, function, preheader)
      replace_value(editor, phi, input_of(function, phi, 0));
}

const LoopTree *add_preheaders(Editor *editor) {
  const Function *function = editor->function;
  const LoopTree *tree = loops_of(editor);
  bool had_changed = editor->has_changed;
  for (int i = 0; i < tree->count; i++) {
    LoopShape shape = shape_of(function, tree, &tree->loops[i]);
    if (shape.entry.source == NO_BLOCK && !block_at(function, shape.loop->header)->label)
      add_preheader(editor, &shape);
  }
  editor->has_changed = had_changed; // This alone gives other passes nothing to do.
  settle_function(editor);
  return loops_of(editor);
}

bool leaves_loop(const Function *function, const LoopShape *shape, BlockId block) {
  for (int i = 0; i < successor_count(function, block); i++)
    if (!is_in_loop(shape, successor_of(function, block, i)))
      return true;
  return false;
}

int loop_cost(const Function *function, const Loop *loop) {
  int cost = 0;
  for (int i = 0; i < loop->block_count; i++)
    cost += block_cost(function, loop->blocks[i]);
  return cost;
}

bool has_calls(const Function *function, const Loop *loop) {
  for (int i = 0; i < loop->block_count; i++)
    FOR_EACH_INSTRUCTION (value, function, loop->blocks[i])
      if (opcode_of(function, value) == OP_CALL)
        return true;
  return false;
}

Counter counter_of(const Function *function, const LoopShape *shape, Value value) {
  if (opcode_of(function, value) != OP_PHI || block_of(function, value) != shape->loop->header ||
      is_floating_type(type_of(function, value)))
    return (Counter){};
  Value next = phi_input(function, value, shape->back);
  if (opcode_of(function, next) != OP_ADD)
    return (Counter){};
  int side = input_of(function, next, 1) == value;
  Value step = input_of(function, next, !side);
  if (input_of(function, next, side) != value || !is_invariant(function, shape, step))
    return (Counter){};
  return (Counter){value, phi_input(function, value, shape->entry), step, next};
}
