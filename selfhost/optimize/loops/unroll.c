// Complete unrolling of a small loop with a small, known trip count. That many iterations are
// peeled off, and number_values then finds that the loop itself is never reached. Indices become
// constants, after which small arrays can live in registers.
//
// Safe whatever the trip count is, since each copy keeps its tests, and the starts and ends of its
// lifetimes.
#include "analysis/facts.h"
#include "optimize/loops/preheaders.h"
#include "optimize/support/duplicate.h"
#include "optimize/support/passes.h"

enum { MOST_ITERATIONS = 16, LARGEST_UNROLLED = 160, LARGEST_WITH_BRANCHES = 64 };

// An induction variable, or the induction variable plus a constant, in the first iteration; and
// what each iteration adds.
typedef struct {
  int64_t value;
  int64_t step;
  bool is_known;
} Progression;

static Progression progression_of(const Function *function, const LoopShape *shape, Value value) {
  if (is_constant(function, value))
    return (Progression){immediate_of(function, value), 0, true};
  InductionVariable variable = induction_variable_of(function, shape, value);
  bool is_sum = opcode_of(function, value) == OP_ADD;
  Value amount = variable.phi ? variable.step : is_sum ? input_of(function, value, 1) : NO_VALUE;
  if (!is_constant(function, amount))
    return (Progression){};
  Value first = variable.phi ? variable.start : input_of(function, value, 0);
  if (!is_constant(function, first) && (variable.phi || opcode_of(function, first) != OP_PHI))
    return (Progression){};
  Progression progression = progression_of(function, shape, first);
  int64_t *part = variable.phi ? &progression.step : &progression.value;
  *part = (int64_t)((uint64_t)*part + (uint64_t)immediate_of(function, amount));
  return progression;
}

static int64_t value_in_iteration(Progression progression, IrType type, int iteration) {
  return wrap_to(type,
                 (uint64_t)progression.value + (uint64_t)progression.step * (uint64_t)iteration);
}

// How often the body runs at most, going by the test at the latch. Zero if that is not small.
static int count_iterations(Editor *editor, const LoopShape *shape) {
  const Function *function = editor->function;
  const Instruction *end = terminator_of(function, shape->back.source);
  if (end->opcode != OP_BRANCH || !leaves_loop(function, shape, shape->back.source))
    return 0;
  Comparison repeats = comparison_of(&editor->literals, end->operands[0], shape->back.index == 0);
  Progression left = progression_of(function, shape, repeats.left);
  Progression right = progression_of(function, shape, repeats.right);
  if (!left.is_known || !right.is_known)
    return 0;
  IrType type = type_of(function, repeats.left);
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++)
    if (!compare_integers(repeats.condition, value_in_iteration(left, type, iteration),
                          value_in_iteration(right, type, iteration)))
      return iteration + 1;
  return 0;
}

static int choose_iterations(Editor *editor, const LoopShape *shape) {
  const Function *function = editor->function;
  const Loop *loop = shape->loop;
  if (!loop->is_innermost || !is_simple_loop(shape))
    return 0;
  for (int i = 0; i < loop->block_count; i++)
    if (!can_duplicate(function, loop->blocks[i]))
      return 0;
  int iterations = count_iterations(editor, shape);
  int limit =
      loop->block_count > 1 || has_calls(function, loop) ? LARGEST_WITH_BRANCHES : LARGEST_UNROLLED;
  return (int64_t)(iterations - 1) * loop_cost(function, loop) <= limit ? iterations : 0;
}

// Puts a copy of one iteration on `entry`, and returns the edge by which that enters the loop.
static Edge peel_iteration(Duplicator *duplicator, const LoopShape *shape, BlockId *copies,
                           Edge entry) {
  const Function *function = duplicator->editor->function;
  const Loop *loop = shape->loop;
  for (int i = 0; i < loop->block_count; i++)
    copies[loop->blocks[i]] = duplicate_block(duplicator, loop->blocks[i]);
  for (int i = 0; i < loop->block_count; i++)
    for (Edge edge = {copies[loop->blocks[i]], 0};
         edge.index < successor_count(function, edge.source); edge.index++) {
      BlockId target = edge_target(function, edge);
      if (target != loop->header && is_in_loop(shape, target))
        divert_edge(duplicator->editor, edge, copies[target]);
    }
  divert_edge(duplicator->editor, entry, copies[loop->header]);
  return (Edge){copies[shape->back.source], shape->back.index};
}

void unroll_loops(Editor *editor) {
  const LoopTree *tree = add_preheaders(editor);
  Duplicator duplicator = {.editor = editor};
  BlockId *copies = BY_BLOCK(editor, BlockId);
  for (int i = 0; i < tree->count; i++) {
    LoopShape shape = shape_of(editor->function, tree, &tree->loops[i]);
    Edge entry = shape.entry;
    for (int iterations = choose_iterations(editor, &shape); iterations > 0; iterations--)
      entry = peel_iteration(&duplicator, &shape, copies, entry);
  }
  finish_duplication(&duplicator);
}
