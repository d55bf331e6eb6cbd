// Sparse conditional constant propagation (Wegman and Zadeck). It assumes that a value is constant
// and an edge is never taken until it sees otherwise, and so finds the constants that go round a
// loop, which number_values cannot. It leaves the branches on them to that pass.
//
// Safe because nothing is replaced until the states have stopped changing, and what does not fold
// to a defined result varies.
#include "analysis/fold.h"
#include "optimize/support/passes.h"

// The state of a value is one of these, or the literal that it equals.
enum { NOT_YET_SEEN = NO_VALUE, VARYING = -1 };

typedef struct {
  Value user;
  int index;
  int next; // The next use of the same value; zero ends the list.
} Use;

typedef struct {
  Editor *editor;
  Function *function;
  Value *states;
  int *first_uses; // By value.
  ARRAY(Use) uses;
  bool **is_taken; // By block and arrival. Null until the block is reached.
  ValueList changed;
  BlockList reached;
} Propagator;

static Value state_of(const Propagator *propagator, Value value) {
  return is_literal(opcode_of(propagator->function, value)) ? value : propagator->states[value];
}

static void merge_state(Propagator *propagator, Value value, Value state) {
  Value *old = &propagator->states[value];
  if (state == NOT_YET_SEEN || state == *old || *old == VARYING)
    return;
  *old = *old == NOT_YET_SEEN ? state : VARYING;
  ARENA_PUSH(&propagator->editor->scratch, propagator->changed, value);
}

static void reach_block(Propagator *propagator, BlockId block) {
  Arena *scratch = &propagator->editor->scratch;
  propagator->is_taken[block] =
      NEW_ARRAY(scratch, bool, predecessor_count(propagator->function, block) + 1);
  ARENA_PUSH(scratch, propagator->reached, block);
}

static void take_edge(Propagator *propagator, Edge edge) {
  const Function *function = propagator->function;
  BlockId target = edge_target(function, edge);
  if (!propagator->is_taken[target])
    reach_block(propagator, target);
  propagator->is_taken[target][arrival_of(function, edge)] = true;
  FOR_EACH_PHI (phi, function, target)
    merge_state(propagator, phi, state_of(propagator, phi_input(function, phi, edge)));
}

static void visit_terminator(Propagator *propagator, const Instruction *end) {
  const Function *function = propagator->function;
  bool has_choice = end->opcode == OP_BRANCH || end->opcode == OP_SWITCH;
  Value state = has_choice ? state_of(propagator, end->operands[0]) : VARYING;
  if (state != VARYING && is_constant(function, state))
    take_edge(propagator, (Edge){end->block, successor_taken(end, immediate_of(function, state))});
  else if (state != NOT_YET_SEEN)
    for (int i = 0; i < successor_count(function, end->block); i++)
      take_edge(propagator, (Edge){end->block, i});
}

static Value evaluate(const Propagator *propagator, const Instruction *instruction) {
  const Function *function = propagator->function;
  if (instruction->opcode < OP_ADD || instruction->opcode > OP_REINTERPRET)
    return VARYING;
  int64_t operands[3];
  for (int i = 0; i < instruction->operand_count; i++) {
    Value state = state_of(propagator, instruction->operands[i]);
    if (state == VARYING || !is_constant(function, state))
      return state == NOT_YET_SEEN ? NOT_YET_SEEN : VARYING;
    operands[i] = immediate_of(function, state);
  }
  int64_t result;
  if (!fold_instruction(instruction, type_of(function, instruction->operands[0]), operands,
                        &result))
    return VARYING;
  return constant(propagator->editor, instruction->type, result);
}

static void visit(Propagator *propagator, Value value) {
  const Instruction *instruction = definition_of(propagator->function, value);
  if (is_terminator(instruction->opcode))
    visit_terminator(propagator, instruction);
  else if (instruction->opcode != OP_PHI && propagator->states[value] != VARYING)
    merge_state(propagator, value, evaluate(propagator, instruction));
}

static void visit_users(Propagator *propagator, Value value) {
  for (int i = propagator->first_uses[value]; i; i = propagator->uses.items[i].next) {
    Use use = propagator->uses.items[i];
    const bool *is_taken = propagator->is_taken[block_of(propagator->function, use.user)];
    if (is_taken && opcode_of(propagator->function, use.user) != OP_PHI)
      visit(propagator, use.user);
    else if (is_taken && is_taken[use.index])
      merge_state(propagator, use.user, propagator->states[value]);
  }
}

static void list_uses(Propagator *propagator, Value user) {
  const Instruction *instruction = definition_of(propagator->function, user);
  for (int i = 0; i < instruction->operand_count; i++) {
    if (is_literal(opcode_of(propagator->function, instruction->operands[i])))
      continue;
    int *first = &propagator->first_uses[instruction->operands[i]];
    ARENA_PUSH(&propagator->editor->scratch, propagator->uses, (Use){user, i, *first});
    *first = propagator->uses.count - 1;
  }
}

static void solve(Propagator *propagator) {
  reach_block(propagator, ENTRY_BLOCK);
  while (propagator->reached.count > 0) {
    BlockId block = POP(propagator->reached);
    FOR_EACH_INSTRUCTION (value, propagator->function, block)
      visit(propagator, value);
    while (propagator->changed.count > 0)
      visit_users(propagator, POP(propagator->changed));
  }
}

void propagate_constants(Editor *editor) {
  Function *function = editor->function;
  if (loops_of(editor)->count == 0)
    return;
  Propagator propagator = {.editor = editor, .function = function};
  propagator.states = BY_VALUE(editor, Value);
  propagator.first_uses = BY_VALUE(editor, int);
  propagator.is_taken = BY_BLOCK(editor, bool *);
  ARENA_PUSH(&editor->scratch, propagator.uses, (Use){});
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      list_uses(&propagator, value);
  solve(&propagator);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (propagator.states[value] != NOT_YET_SEEN && propagator.states[value] != VARYING)
        replace_value(editor, value, propagator.states[value]);
}
