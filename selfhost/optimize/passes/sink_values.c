// Moves a pure instruction down into the side of a branch that has all its uses, so that the other
// side does not compute it. Nothing moves into a loop. Users are placed before what they use.
//
// Safe because the new place dominates all uses and runs only if the old one has. A load passes no
// instruction that may write memory or end a lifetime.
#include "optimize/support/passes.h"

enum { LONGEST_MOVE = 24 }; // In levels of the dominator tree.

typedef struct {
  Editor *editor;
  Function *function;
  const Dominators *dominators;
  const LoopTree *loops;
  BlockId *needed_in; // By value, plus one: the deepest block that dominates its uses so far.
} Sinker;

static void note_use(Sinker *sinker, Value value, BlockId block) {
  BlockId home = block_of(sinker->function, value);
  if (home == NO_BLOCK)
    return;
  const DominatorNode *nodes = sinker->dominators->nodes;
  BlockId *needed = &sinker->needed_in[value];
  if (nodes[block].depth - nodes[home].depth > LONGEST_MOVE)
    block = home;
  *needed = 1 + (*needed ? common_dominator(sinker->dominators, *needed - 1, block) : block);
}

static void note_uses(Sinker *sinker, Value user) {
  const Instruction *instruction = definition_of(sinker->function, user);
  for (int i = 0; i < instruction->operand_count; i++)
    note_use(sinker, instruction->operands[i],
             instruction->opcode == OP_PHI ? predecessor_of(sinker->function, instruction->block, i)
                                           : instruction->block);
}

static bool is_good_place(const Sinker *sinker, BlockId block, BlockId home) {
  const Loop *loop = loop_of(sinker->loops, block);
  return predecessor_count(sinker->function, block) == 1 &&
         (!loop || loop_contains(sinker->loops, loop, home));
}

// A load may go one block down, if nothing is written after it.
static void sink(Sinker *sinker, Value value, bool is_memory_unchanged) {
  const Function *function = sinker->function;
  const Instruction *instruction = definition_of(function, value);
  bool is_load = instruction->opcode == OP_LOAD && !has_effect(instruction) && is_memory_unchanged;
  if (!(is_load || is_pure(instruction->opcode)) || !sinker->needed_in[value])
    return;
  BlockId home = instruction->block;
  const DominatorNode *nodes = sinker->dominators->nodes;
  BlockId block = sinker->needed_in[value] - 1;
  while (block != home &&
         !(is_good_place(sinker, block, home) && (!is_load || nodes[block].parent == home)))
    block = nodes[block].parent;
  if (block != home)
    move_instruction(sinker->editor, value, first_in_body(function, block));
}

static bool is_computed_for(const Function *function, Value phi, Edge edge) {
  const Instruction *input = definition_of(function, phi_input(function, phi, edge));
  return input->block == edge.source && input->use_count == 1 && is_pure(input->opcode);
}

// Gives an edge that leaves a loop a block, if something is computed for that edge alone.
static void make_room_on_exits(Editor *editor) {
  Function *function = editor->function;
  const LoopTree *loops = loops_of(editor);
  if (loops->count == 0)
    return;
  count_uses(function);
  FOR_EACH_BLOCK (block, function)
    for (Edge edge = {block, 0};
         loop_of(loops, block) && edge.index < successor_count(function, block); edge.index++) {
      BlockId target = edge_target(function, edge);
      if (loop_contains(loops, loop_of(loops, block), target) || is_fixed_edge(function, edge))
        continue;
      FOR_EACH_PHI (phi, function, target)
        if (is_computed_for(function, phi, edge)) {
          split_edge(function, edge);
          note_flow_change(editor);
          break;
        }
    }
  settle_function(editor);
}

void sink_values(Editor *editor) {
  Function *function = editor->function;
  make_room_on_exits(editor);
  Sinker sinker = {editor, function, dominators_of(editor), loops_of(editor),
                   BY_VALUE(editor, BlockId)};
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_PHI (phi, function, block)
      note_uses(&sinker, phi);
  for (int i = function->order.count - 1; i >= 0; i--) {
    bool is_memory_unchanged = true;
    FOR_EACH_INSTRUCTION_BACKWARD (value, function, function->order.items[i]) {
      if (opcode_of(function, value) == OP_PHI)
        break;
      sink(&sinker, value, is_memory_unchanged);
      note_uses(&sinker, value);
      is_memory_unchanged &= !has_property(opcode_of(function, value), PROPERTY_WRITES_MEMORY);
    }
  }
}
