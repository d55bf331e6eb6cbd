// Tidies the flow graph: leads edges past blocks that only jump, drops edges that say the same as
// another or lead only to `unreachable`, and joins a block to its sole predecessor.
//
// Safe because two edges count as one only if they also bring the phis the same values, and a block
// whose address is taken stays. A loop that only jumps stays a loop.
#include "optimize/support/passes.h"

typedef struct {
  Editor *editor;
  Function *function;
  int *ranks;      // By block: its index in `order`.
  int *first_edge; // By block: one more than the index of an edge to it, while a switch is tidied.
} Cleaner;

static bool is_dead_end(const Function *function, BlockId block) {
  return opcode_of(function, first_in_body(function, block)) == OP_UNREACHABLE;
}

static void tidy_branch(Cleaner *cleaner, BlockId block) {
  Function *function = cleaner->function;
  Edge first = {block, 0};
  Edge second = {block, 1};
  if (are_alike_edges(function, first, second) ||
      is_dead_end(function, edge_target(function, second)))
    keep_only_edge(function, first);
  else if (is_dead_end(function, edge_target(function, first)))
    keep_only_edge(function, second);
  else
    return;
  note_flow_change(cleaner->editor);
}

// Returns, for each edge of a switch, the first one that does the same.
static int *find_equal_edges(Cleaner *cleaner, BlockId block) {
  const Function *function = cleaner->function;
  int count = successor_count(function, block);
  int *equals = NEW_ARRAY(&cleaner->editor->scratch, int, count);
  for (int i = 0; i < count; i++) {
    int *first = &cleaner->first_edge[successor_of(function, block, i)];
    if (!*first || !are_alike_edges(function, (Edge){block, *first - 1}, (Edge){block, i}))
      *first = i + 1;
    equals[i] = *first - 1;
  }
  for (int i = 0; i < count; i++)
    cleaner->first_edge[successor_of(function, block, i)] = 0;
  return equals;
}

// Drops the cases that do as the default does, and joins neighbours that go the same way.
static void join_cases(Instruction *choice, const int *equals) {
  int kept = 0;
  for (int i = 0; i < choice->immediate; i++) {
    SwitchCase item = choice->cases[i];
    item.successor = equals[item.successor];
    SwitchCase *last = kept > 0 ? &choice->cases[kept - 1] : nullptr;
    if (last && last->successor == item.successor && last->high + 1 == item.low)
      last->high = item.high;
    else if (item.successor != 0)
      choice->cases[kept++] = item;
  }
  choice->immediate = kept;
}

static void remove_unused_edges(Cleaner *cleaner, BlockId block) {
  Function *function = cleaner->function;
  Instruction *choice = terminator_of(function, block);
  int count = successor_count(function, block);
  int *places = NEW_ARRAY(&cleaner->editor->scratch, int, count); // Zero if the edge is unused.
  for (int i = 0; i < choice->immediate; i++)
    places[choice->cases[i].successor] = choice->cases[i].successor;
  int last = count - 1;
  for (int i = 1; i <= last; i++)
    for (int present = i; i <= last && !places[present]; present = last--) {
      remove_edge(function, (Edge){block, i});
      places[last] = places[last] ? i : 0;
      note_flow_change(cleaner->editor);
    }
  for (int i = 0; i < choice->immediate; i++)
    choice->cases[i].successor = places[choice->cases[i].successor];
}

static void turn_into_branch(Editor *editor, BlockId block) {
  Function *function = editor->function;
  Value choice = editor->place = last_of(function, block);
  SwitchCase item = definition_of(function, choice)->cases[0];
  Value value = input_of(function, choice, 0);
  Value offset = make_with_constant(editor, OP_ADD, value, (int64_t)-(uint64_t)item.low);
  uint64_t width = (uint64_t)item.high - (uint64_t)item.low;
  Value limit = constant(editor, type_of(function, value), (int64_t)width);
  set_operand(function, choice, 0, make_compare(editor, CONDITION_BELOW_EQUAL, offset, limit));
  definition_of(function, choice)->opcode = OP_BRANCH;
  definition_of(function, choice)->immediate = 0;
  swap_successors(function, block);
  note_flow_change(editor);
}

static void tidy_switch(Cleaner *cleaner, BlockId block) {
  Function *function = cleaner->function;
  join_cases(terminator_of(function, block), find_equal_edges(cleaner, block));
  remove_unused_edges(cleaner, block);
  if (terminator_of(function, block)->immediate == 0)
    keep_only_edge(function, (Edge){block, 0});
  else if (terminator_of(function, block)->immediate == 1)
    turn_into_branch(cleaner->editor, block);
}

// Whether the block's own phis serve only those of its successor.
static bool only_passes_values_on(const Function *function, BlockId block) {
  int use_count = 0;
  FOR_EACH_PHI (phi, function, block)
    use_count += definition_of(function, phi)->use_count;
  FOR_EACH_PHI (phi, function, successor_of(function, block, 0))
    use_count -= block_of(function, phi_input(function, phi, (Edge){block, 0})) == block;
  return use_count == 0;
}

// A block where several paths meet before a loop repeats is kept, so that the loop has one latch.
static bool can_bypass(const Cleaner *cleaner, BlockId block) {
  const Function *function = cleaner->function;
  if (block == ENTRY_BLOCK || block_at(function, block)->label ||
      opcode_of(function, first_in_body(function, block)) != OP_JUMP)
    return false;
  BlockId target = successor_of(function, block, 0);
  bool goes_back = cleaner->ranks[target] <= cleaner->ranks[block];
  return target != block && !(goes_back && predecessor_count(function, block) > 1) &&
         only_passes_values_on(function, block);
}

static void bypass_block(Cleaner *cleaner, BlockId block) {
  Function *function = cleaner->function;
  Edge onward = {block, 0};
  BlockId target = edge_target(function, onward);
  FOR_EACH_PHI (phi, function, block)
    FOR_EACH_OPERAND (operand, definition_of(function, phi))
      definition_of(function, *operand)->use_count--;
  for (int i = predecessor_count(function, block) - 1; i >= 0; i--) {
    Edge edge = incoming_edge(function, block, i);
    redirect_edge(function, edge, target); // The last input of the block's phis stays readable.
    FOR_EACH_PHI (phi, function, target) {
      Value input = phi_input(function, phi, onward);
      input = block_of(function, input) == block ? input_of(function, input, i) : input;
      set_operand(function, phi, arrival_of(function, edge), input);
      definition_of(function, input)->use_count++;
    }
  }
  FOR_EACH_PHI (phi, function, target)
    definition_of(function, phi_input(function, phi, onward))->use_count--;
  remove_edge(function, onward);
  definition_of(function, last_of(function, block))->opcode = OP_UNREACHABLE;
  note_flow_change(cleaner->editor);
}

static bool can_absorb_successor(const Function *function, BlockId block) {
  if (terminator_of(function, block)->opcode != OP_JUMP)
    return false;
  BlockId next = successor_of(function, block, 0);
  return next != block && predecessor_count(function, next) == 1 &&
         !block_at(function, next)->label;
}

static void absorb_successor(Editor *editor, BlockId block) {
  Function *function = editor->function;
  BlockId next = successor_of(function, block, 0);
  FOR_EACH_PHI (phi, function, next)
    replace_value(editor, phi, input_of(function, phi, 0));
  remove_edge(function, (Edge){block, 0});
  remove_instruction(function, last_of(function, block));
  move_block_contents(function, next, block);
  note_flow_change(editor);
}

void clean_flow(Editor *editor) {
  Function *function = editor->function;
  Cleaner cleaner = {editor, function, BY_BLOCK(editor, int), BY_BLOCK(editor, int)};
  count_uses(function);
  FOR_EACH_BLOCK (block, function)
    cleaner.ranks[block] = block_index;
  for (int i = function->order.count - 1; i >= 0; i--) {
    BlockId block = function->order.items[i];
    if (terminator_of(function, block)->opcode == OP_BRANCH)
      tidy_branch(&cleaner, block);
    else if (terminator_of(function, block)->opcode == OP_SWITCH)
      tidy_switch(&cleaner, block);
    if (can_bypass(&cleaner, block))
      bypass_block(&cleaner, block);
  }
  settle_function(editor);
  FOR_EACH_BLOCK (block, function)
    while (block_at(function, block)->first && can_absorb_successor(function, block))
      absorb_successor(editor, block);
}
