// Dead loop elimination: deletes a loop that has no effect and whose values are not used after it.
//
// Safe because the loop is sure to end: an induction variable that cannot overflow, or that visits
// every number, runs up against an invariant bound. Any other loop is kept.
#include "analysis/facts.h"
#include "optimize/loops/preheaders.h"
#include "optimize/support/passes.h"

static bool has_end(Editor *editor, const LoopShape *shape) {
  const Function *function = editor->function;
  const Instruction *end = terminator_of(function, shape->back.source);
  if (end->opcode != OP_BRANCH || !leaves_loop(function, shape, shape->back.source))
    return false;
  Comparison repeats = comparison_of(&editor->literals, end->operands[0], shape->back.index == 0);
  bool is_sum = opcode_of(function, repeats.left) == OP_ADD;
  InductionVariable variable = induction_variable_of(
      function, shape, is_sum ? operand_of(function, repeats.left, 0) : repeats.left);
  if (!variable.phi || (is_sum && repeats.left != variable.next) ||
      !is_constant(function, variable.step) || !is_invariant(function, shape, repeats.right))
    return false;
  int64_t step = immediate_of(function, variable.step);
  bool is_strict = !compare_integers(repeats.condition, 0, 0);
  return (step != 0 && has_flag(function, variable.next, FLAG_NO_SIGNED_WRAP)) ||
         (step % 2 != 0 && is_strict);
}

// Returns, by loop, whether it has an effect or a value that is used outside it.
static bool *find_needed_loops(Editor *editor, const LoopTree *tree) {
  const Function *function = editor->function;
  bool *is_needed = NEW_ARRAY(&editor->scratch, bool, tree->count);
  FOR_EACH_BLOCK (block, function) {
    const Loop *loop = loop_of(tree, block);
    FOR_EACH_INSTRUCTION (value, function, block) {
      const Instruction *instruction = definition_of(function, value);
      if (loop && has_effect(instruction) && !is_terminator(instruction->opcode))
        is_needed[loop - tree->loops] = true;
      FOR_EACH_OPERAND (operand, instruction) {
        const Loop *home = loop_of(tree, block_of(function, *operand));
        if (home && home != loop)
          is_needed[home - tree->loops] = true;
      }
    }
  }
  return is_needed;
}

// One iteration is left, for remove_dead_code to take.
void delete_loops(Editor *editor) {
  Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  const bool *is_needed = tree->count > 0 ? find_needed_loops(editor, tree) : nullptr;
  for (int i = 0; i < tree->count; i++) {
    LoopShape shape = shape_of(function, tree, &tree->loops[i]);
    if (!is_needed[i] && shape.loop->block_count == 1 && is_simple_loop(&shape) &&
        has_end(editor, &shape)) {
      keep_only_edge(function, (Edge){shape.back.source, !shape.back.index});
      note_flow_change(editor);
    }
  }
}
