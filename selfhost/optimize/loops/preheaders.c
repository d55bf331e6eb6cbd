// A preheader is a block that only jumps to a loop's header, and is the only way into the loop.
#include "optimize/loops/preheaders.h"

#include "optimize/support/duplicate.h"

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
