// If-conversion: replaces a branch around a few cheap instructions by selects, which become
// conditional moves and cannot be mispredicted.
//
//   b0: branch %c, b1, b2          b0: %x = add %a, 1
//   b1: %x = add %a, 1       =>        %y = select %c, %x, %a
//   b2: %y = phi b0 %a, b1 %x
//
// Of floating values only a minimum or a maximum can be selected. convert_extremes does that, after
// the last pass that could rewrite the comparison.
//
// Safe because both arms, which then always run, can neither trap nor touch memory, and what was
// known only under the branch (no_signed_wrap) is dropped.
#include "analysis/cost.h"
#include "optimize/support/passes.h"

enum { LARGEST_COST = 5, MOST_SELECTS = 2 };

// One side of a branch: the edge by which it reaches the join, and its block if it has one.
typedef struct {
  Edge arrival;
  BlockId block;
} Side;

static Side side_of(const Function *function, Edge edge) {
  BlockId block = edge_target(function, edge);
  if (predecessor_count(function, block) == 1 && terminator_of(function, block)->opcode == OP_JUMP)
    return (Side){{block, 0}, block};
  return (Side){edge, NO_BLOCK};
}

// Stops counting once it is above LARGEST_COST.
static int side_cost(const Function *function, Side side) {
  if (side.block == NO_BLOCK)
    return 0;
  int cost = 0;
  for (Value value = block_at(function, side.block)->first;
       value != last_of(function, side.block) && cost <= LARGEST_COST;
       value = definition_of(function, value)->next) {
    const Instruction *instruction = definition_of(function, value);
    bool is_cheap = is_pure(instruction->opcode) && !is_floating_type(instruction->type) &&
                    !has_property(instruction->opcode, PROPERTY_MAY_TRAP) &&
                    instruction->opcode != OP_THREAD_ADDRESS;
    cost += is_cheap ? instruction_cost(instruction) : LARGEST_COST + 1;
  }
  return cost;
}

static bool is_worthwhile(const Function *function, Side taken, Side other) {
  int select_count = 0;
  FOR_EACH_PHI (phi, function, edge_target(function, taken.arrival))
    if (phi_input(function, phi, taken.arrival) != phi_input(function, phi, other.arrival)) {
      if (is_floating_type(type_of(function, phi)))
        return false;
      select_count++;
    }
  return select_count <= MOST_SELECTS &&
         select_count + side_cost(function, taken) + side_cost(function, other) <= LARGEST_COST;
}

static void speculate(Editor *editor, Side side, Value place) {
  Function *function = editor->function;
  if (side.block == NO_BLOCK)
    return;
  FOR_EACH_INSTRUCTION (value, function, side.block)
    if (value != last_of(function, side.block)) {
      definition_of(function, value)->flags &= ~FLAG_NO_SIGNED_WRAP;
      move_instruction(editor, value, place);
    }
}

static void convert_branch(Editor *editor, BlockId block, Side taken, Side other) {
  Function *function = editor->function;
  Value branch = editor->place = last_of(function, block);
  speculate(editor, taken, branch);
  speculate(editor, other, branch);
  FOR_EACH_PHI (phi, function, edge_target(function, taken.arrival)) {
    Value if_taken = phi_input(function, phi, taken.arrival);
    Value otherwise = phi_input(function, phi, other.arrival);
    if (if_taken != otherwise)
      set_operand(function, phi, arrival_of(function, taken.arrival),
                  build_select(editor, input_of(function, branch, 0), if_taken, otherwise));
  }
  keep_only_edge(function, (Edge){block, 0});
  note_flow_change(editor);
}

static bool picks_extreme(const Function *function, Side taken, Side other) {
  BlockId block =
      taken.block == NO_BLOCK ? taken.arrival.source : predecessor_of(function, taken.block, 0);
  const Instruction *test = definition_of(function, terminator_of(function, block)->operands[0]);
  if (test->opcode != OP_COMPARE ||
      (test->condition != CONDITION_LESS && test->condition != CONDITION_GREATER) ||
      side_cost(function, taken) + side_cost(function, other) > 0)
    return false;
  FOR_EACH_PHI (phi, function, edge_target(function, taken.arrival)) {
    Value one = phi_input(function, phi, taken.arrival);
    Value another = phi_input(function, phi, other.arrival);
    if (one != another && !((one == test->operands[0] && another == test->operands[1]) ||
                            (one == test->operands[1] && another == test->operands[0])))
      return false;
  }
  return true;
}

static void convert_branches(Editor *editor,
                             bool (*suits)(const Function *, Side taken, Side other)) {
  const Function *function = editor->function;
  FOR_EACH_BLOCK (block, function) {
    const Instruction *end = terminator_of(function, block);
    if (end->opcode != OP_BRANCH || end->flags & (FLAG_LIKELY | FLAG_UNLIKELY))
      continue;
    Side taken = side_of(function, (Edge){block, 0});
    Side other = side_of(function, (Edge){block, 1});
    if (edge_target(function, taken.arrival) == edge_target(function, other.arrival) &&
        suits(function, taken, other))
      convert_branch(editor, block, taken, other);
  }
}

void convert_ifs(Editor *editor) {
  convert_branches(editor, is_worthwhile);
}

void convert_extremes(Editor *editor) {
  convert_branches(editor, picks_extreme);
}
