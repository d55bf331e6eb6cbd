// Induction variable widening: makes 32-bit variables that serve as indices in loops 64 bits wide,
// so that they need no extension at each use.
//
//   %i = i32 phi b0 0, b1 %next         %w = i64 phi b0 0L, b1 (extend.i32 %next)
//   %x = i64 extend.i32 %i         =>   %i = i32 truncate %w no_signed_wrap
//
// The flag says that the truncation is exact. The simplifier cancels that against each extension,
// also through sums and products that cannot overflow.
//
// Safe because every input of the wide phi is the extension of the old one's. An unsigned variable
// steps in 64 bits only if the loop's own test keeps it from wrapping.
#include "optimize/loops/preheaders.h"
#include "optimize/simplify/simplify.h"
#include "optimize/support/origins.h"
#include "optimize/support/passes.h"

typedef struct {
  Editor *editor;
  Function *function;
  const LoopTree *tree;
  const Dominators *dominators;
  bool *is_seen;  // By value.
  ValueList phis; // To be widened.
  BlockId user;   // The block of the extension that is being looked at.
} Widener;

static bool extends_freely(const Instruction *instruction) {
  return instruction->opcode == OP_CONSTANT || instruction->opcode == OP_LOAD ||
         instruction->opcode == OP_EXTEND;
}

// Whether a block runs no more often than the extension that is to go.
static bool is_rare(const Widener *widener, BlockId block) {
  int depth = loop_depth(widener->tree, block);
  int user_depth = loop_depth(widener->tree, widener->user);
  return depth < user_depth ||
         (depth == user_depth && dominates(widener->dominators, widener->user, block));
}

// Lists the phis that a value comes from. Returns whether it then takes no new extension.
static bool trace_value(Widener *widener, Value value, int depth) {
  const Instruction *instruction = definition_of(widener->function, value);
  if (instruction->opcode == OP_PHI && loop_of(widener->tree, instruction->block)) {
    if (!widener->is_seen[value])
      ARENA_PUSH(&widener->editor->scratch, widener->phis, value);
    widener->is_seen[value] = true;
    return true;
  }
  if (depth == 0 || !distributes_extension(instruction))
    return extends_freely(instruction) || !loop_of(widener->tree, instruction->block) ||
           loop_depth(widener->tree, instruction->block) < loop_depth(widener->tree, widener->user);
  bool is_left_free = trace_value(widener, instruction->operands[0], depth - 1);
  return trace_value(widener, instruction->operands[1], depth - 1) && is_left_free;
}

// Adds all phis that feed an extension, or none of them if that would take more than it saves.
static void consider_extension(Widener *widener, Value extension) {
  const Function *function = widener->function;
  int start = widener->phis.count;
  bool pays = true;
  widener->user = block_of(function, extension);
  trace_value(widener, operand_of(function, extension, 0), EXTENSION_DEPTH);
  for (int i = start; i < widener->phis.count; i++)
    FOR_EACH_OPERAND (input, definition_of(function, widener->phis.items[i]))
      pays &= trace_value(widener, *input, EXTENSION_DEPTH) ||
              is_rare(widener, block_of(function, *input));
  if (!pays)
    widener->phis.count = start;
}

static bool is_wide_extension(const Function *function, Value value, Access access) {
  const Instruction *instruction = definition_of(function, value);
  return instruction->opcode == OP_EXTEND && instruction->access == access &&
         instruction->type == IR_I64 && type_of(function, instruction->operands[0]) == IR_I32;
}

// Beside its definition if that is in a loop, so that a load can do the extension.
static Value extend_input(const Widener *widener, Value input, BlockId predecessor, Access access) {
  const Function *function = widener->function;
  BlockId home = block_of(function, input);
  bool is_plain = loop_of(widener->tree, home) &&
                  !has_property(opcode_of(function, input), PROPERTY_HAS_EFFECT | PROPERTY_PINNED);
  widener->editor->place =
      is_plain ? definition_of(function, input)->next : last_of(function, predecessor);
  return build_conversion(widener->editor, IR_I64, access, input);
}

static Value widen_phi(const Widener *widener, Value phi, Access access) {
  Editor *editor = widener->editor;
  Function *function = widener->function;
  BlockId block = block_of(function, phi);
  Value wide = add_phi(function, block, IR_I64);
  mark_value(function, wide, definition_of(function, phi)->variable);
  for (int i = 0; i < predecessor_count(function, block); i++)
    set_operand(function, wide, i,
                extend_input(widener, input_of(function, phi, i),
                             predecessor_of(function, block, i), access));
  editor->place = first_in_body(function, block);
  Value truncation = build(editor, OP_TRUNCATE, IR_I32, wide, NO_VALUE);
  replace_value(editor, phi, mark_exact(function, truncation, access == ACCESS_I32));
  return wide;
}

// An unsigned induction variable cannot wrap if it starts low and each iteration goes on only while
// it is below some bound.
static bool stays_unsigned(Editor *editor, const LoopShape *shape, InductionVariable variable) {
  const Function *function = editor->function;
  const Instruction *end = terminator_of(function, shape->back.source);
  if (end->opcode != OP_BRANCH || !is_constant_equal(function, variable.step, 1) ||
      !is_constant(function, variable.start) || immediate_of(function, variable.start) < 0 ||
      !leaves_loop(function, shape, shape->back.source))
    return false;
  Comparison repeats = comparison_of(&editor->literals, end->operands[0], shape->back.index == 0);
  return repeats.condition == CONDITION_BELOW && repeats.left == variable.next;
}

static void widen_unsigned_variable(const Widener *widener, const LoopShape *shape,
                                    InductionVariable variable) {
  Editor *editor = widener->editor;
  Function *function = widener->function;
  ValueList extensions = {};
  for (int i = 0; i < shape->loop->block_count; i++)
    FOR_EACH_INSTRUCTION (value, function, shape->loop->blocks[i])
      if (is_wide_extension(function, value, ACCESS_U32) &&
          operand_of(function, value, 0) == variable.phi)
        ARENA_PUSH(&editor->scratch, extensions, value);
  if (extensions.count == 0)
    return;
  Value wide = widen_phi(widener, variable.phi, ACCESS_U32);
  editor->place = variable.next;
  Value next = mark_exact(function, make_with_constant(editor, OP_ADD, wide, 1), true);
  set_operand(function, wide, arrival_of(function, shape->back), next);
  replace_value(editor, variable.next, build(editor, OP_TRUNCATE, IR_I32, next, NO_VALUE));
  for (int i = 0; i < extensions.count; i++)
    replace_value(editor, extensions.items[i], wide);
}

static void widen_unsigned_variables(const Widener *widener, const Loop *loop) {
  const Function *function = widener->function;
  LoopShape shape = shape_of(function, widener->tree, loop);
  if (!is_simple_loop(&shape) || loop->depth > DEEPEST_NEST)
    return;
  FOR_EACH_PHI (phi, function, loop->header) {
    InductionVariable variable = induction_variable_of(function, &shape, phi);
    if (variable.phi && type_of(function, phi) == IR_I32 &&
        stays_unsigned(widener->editor, &shape, variable))
      widen_unsigned_variable(widener, &shape, variable);
  }
}

void widen_induction_variables(Editor *editor) {
  Function *function = editor->function;
  const LoopTree *tree = add_preheaders(editor);
  if (tree->count == 0)
    return;
  Widener widener = {.editor = editor,
                     .function = function,
                     .tree = tree,
                     .dominators = dominators_of(editor),
                     .is_seen = BY_VALUE(editor, bool)};
  FOR_EACH_BLOCK (block, function)
    if (loop_of(tree, block))
      FOR_EACH_INSTRUCTION (value, function, block)
        if (is_wide_extension(function, value, ACCESS_I32))
          consider_extension(&widener, value);
  for (int i = 0; i < widener.phis.count; i++)
    widen_phi(&widener, widener.phis.items[i], ACCESS_I32);
  for (int i = 0; i < tree->count; i++)
    widen_unsigned_variables(&widener, &tree->loops[i]);
}
