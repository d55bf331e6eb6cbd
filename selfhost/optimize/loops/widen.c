// Makes a loop's `int` counter 64 bits wide if it serves as an index and cannot overflow. The old
// counter becomes a truncation that is marked as exact, which the simplifier cancels against each
// extension, also through sums and products.
#include "optimize/loops/shape.h"
#include "optimize/passes.h"
#include "optimize/simplify/simplify.h"

// Marks what an extension in a loop depends on through arithmetic that cannot overflow.
static void mark_extended(const Function *function, bool *is_extended, Value value, int depth) {
  const Instruction *instruction = definition_of(function, value);
  is_extended[value] = true;
  if (depth > 0 && distributes_extension(instruction))
    FOR_EACH_OPERAND (operand, instruction)
      mark_extended(function, is_extended, *operand, depth - 1);
}

static bool *find_extended_values(Editor *editor, const LoopTree *tree) {
  const Function *function = editor->function;
  bool *is_extended = BY_VALUE(editor, bool);
  FOR_EACH_BLOCK (block, function)
    if (loop_of(tree, block))
      FOR_EACH_INSTRUCTION (value, function, block) {
        const Instruction *instruction = definition_of(function, value);
        if (instruction->opcode == OP_EXTEND && instruction->access == ACCESS_I32)
          mark_extended(function, is_extended, instruction->operands[0], EXTENSION_DEPTH);
      }
  return is_extended;
}

static void replace_by_truncation(Editor *editor, Value narrow, Value wide) {
  Value truncation = build(editor, OP_TRUNCATE, IR_I32, wide, NO_VALUE);
  replace_value(editor, narrow, mark_exact(editor->function, truncation, true));
}

static void widen_counter(Editor *editor, const LoopShape *shape, Counter counter) {
  Function *function = editor->function;
  editor->place = last_of(function, shape->entry.source);
  Value start = build_conversion(editor, IR_I64, ACCESS_I32, counter.start);
  Value step = build_conversion(editor, IR_I64, ACCESS_I32, counter.step);
  Value phi = add_phi(function, shape->loop->header, IR_I64);
  editor->place = counter.next;
  Value next = mark_exact(function, build_binary(editor, OP_ADD, phi, step), true);
  set_operand(function, phi, arrival_of(function, shape->entry), start);
  set_operand(function, phi, arrival_of(function, shape->back), next);
  replace_by_truncation(editor, counter.next, next);
  editor->place = first_in_body(function, shape->loop->header);
  replace_by_truncation(editor, counter.phi, phi);
}

void widen_counters(Editor *editor) {
  const Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  if (tree->count == 0)
    return;
  const bool *is_extended = find_extended_values(editor, tree);
  for (int i = 0; i < tree->count; i++) {
    LoopShape shape = shape_of(function, tree, &tree->loops[i]);
    if (!is_simple_loop(&shape))
      continue;
    FOR_EACH_PHI (phi, function, shape.loop->header) {
      Counter counter = counter_of(function, &shape, phi);
      if (counter.phi && type_of(function, phi) == IR_I32 && is_extended[phi] &&
          has_flag(function, counter.next, FLAG_NO_SIGNED_WRAP))
        widen_counter(editor, &shape, counter);
    }
  }
}
