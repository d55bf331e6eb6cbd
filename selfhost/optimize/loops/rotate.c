// Loop rotation: a loop that tests at its top gets a copy of that test in front of it, and so comes
// to test at its bottom. Each iteration then takes one branch less, and the body is sure to run
// once, which lets loads be hoisted from it.
//
// Safe because every path runs the same instructions in the same order as before.
#include "analysis/cost.h"
#include "optimize/loops/preheaders.h"
#include "optimize/support/duplicate.h"
#include "optimize/support/passes.h"

enum { LARGEST_HEADER = 20 };

static bool tests_at_bottom(const Function *function, const LoopShape *shape) {
  BlockId latch = shape->back.source;
  if (latch == NO_BLOCK)
    return false;
  if (block_cost(function, latch) == 0 && predecessor_count(function, latch) == 1)
    latch = predecessor_of(function, latch, 0);
  return leaves_loop(function, shape, latch);
}

static bool should_rotate(const Function *function, const LoopShape *shape) {
  BlockId header = shape->loop->header;
  return shape->entry.source != NO_BLOCK && terminator_of(function, header)->opcode == OP_BRANCH &&
         leaves_loop(function, shape, header) && !tests_at_bottom(function, shape) &&
         can_duplicate(function, header) && block_cost(function, header) <= LARGEST_HEADER;
}

void rotate_loops(Editor *editor) {
  const Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  ARRAY(Edge) entries = {};
  for (int i = 0; i < tree->count; i++) {
    LoopShape shape = shape_of(function, tree, &tree->loops[i]);
    if (should_rotate(function, &shape))
      ARENA_PUSH(&editor->scratch, entries, shape.entry);
  }
  Duplicator duplicator = {.editor = editor};
  for (int i = 0; i < entries.count; i++) {
    Edge entry = entries.items[i];
    divert_edge(editor, entry, duplicate_block(&duplicator, edge_target(function, entry)));
  }
  finish_duplication(&duplicator);
}
