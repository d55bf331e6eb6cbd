// Makes a loop's 32-bit counter 64 bits wide if it serves as an index and cannot overflow. The old
// counter becomes a truncation. A signed one is marked as exact, and the simplifier cancels that
// against each extension, also through sums and products.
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

// An unsigned counter cannot wrap if it starts low and each round goes on only while it is below
// some bound.
static bool stays_unsigned(Editor *editor, const LoopShape *shape, Counter counter) {
  const Function *function = editor->function;
  const Instruction *end = terminator_of(function, shape->back.source);
  if (end->opcode != OP_BRANCH || !is_constant_equal(function, counter.step, 1) ||
      !is_constant(function, counter.start) || immediate_of(function, counter.start) < 0 ||
      !leaves_loop(function, shape, shape->back.source))
    return false;
  Comparison repeats = comparison_of(editor, end->operands[0], shape->back.index == 0);
  return repeats.condition == CONDITION_BELOW && repeats.left == counter.next;
}

static void replace_by_truncation(Editor *editor, Value narrow, Value wide, Access access) {
  Value truncation = build(editor, OP_TRUNCATE, IR_I32, wide, NO_VALUE);
  replace_value(editor, narrow, mark_exact(editor->function, truncation, access == ACCESS_I32));
}

static Value widen_counter(Editor *editor, const LoopShape *shape, Counter counter, Access access) {
  Function *function = editor->function;
  editor->place = last_of(function, shape->entry.source);
  Value start = build_conversion(editor, IR_I64, access, counter.start);
  Value step = build_conversion(editor, IR_I64, access, counter.step);
  Value phi = add_phi(function, shape->loop->header, IR_I64);
  editor->place = counter.next;
  Value next = mark_exact(function, make_binary(editor, OP_ADD, phi, step), true);
  set_operand(function, phi, arrival_of(function, shape->entry), start);
  set_operand(function, phi, arrival_of(function, shape->back), next);
  replace_by_truncation(editor, counter.next, next, access);
  editor->place = first_in_body(function, shape->loop->header);
  replace_by_truncation(editor, counter.phi, phi, access);
  return phi;
}

static void widen_unsigned_counter(Editor *editor, const LoopShape *shape, Counter counter) {
  const Function *function = editor->function;
  ValueList extensions = {};
  for (int i = 0; i < shape->loop->block_count; i++)
    FOR_EACH_INSTRUCTION (value, function, shape->loop->blocks[i])
      if (opcode_of(function, value) == OP_EXTEND &&
          definition_of(function, value)->access == ACCESS_U32 &&
          type_of(function, value) == IR_I64 && operand_of(function, value, 0) == counter.phi)
        ARENA_PUSH(&editor->scratch, extensions, value);
  Value wide = extensions.count > 0 ? widen_counter(editor, shape, counter, ACCESS_U32) : NO_VALUE;
  for (int i = 0; i < extensions.count; i++)
    replace_value(editor, extensions.items[i], wide);
}

void widen_counters(Editor *editor) {
  const Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  const bool *is_extended = tree->count > 0 ? find_extended_values(editor, tree) : nullptr;
  for (int i = 0; i < tree->count; i++) {
    LoopShape shape = shape_of(function, tree, &tree->loops[i]);
    if (!is_simple_loop(&shape))
      continue;
    FOR_EACH_PHI (phi, function, shape.loop->header) {
      Counter counter = counter_of(function, &shape, phi);
      if (!counter.phi || type_of(function, phi) != IR_I32)
        continue;
      if (is_extended[phi] && has_flag(function, counter.next, FLAG_NO_SIGNED_WRAP))
        widen_counter(editor, &shape, counter, ACCESS_I32);
      else if (stays_unsigned(editor, &shape, counter))
        widen_unsigned_counter(editor, &shape, counter);
    }
  }
}
