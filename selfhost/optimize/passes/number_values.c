// Global value numbering, in one walk down the dominator tree. Each instruction is simplified with
// what the branches above it have established, and replaced if an equal one dominates it; a load is
// replaced by what is known to be in memory; a branch whose way is known becomes a jump.
//
// Removing an edge can only add to what dominates a block, so the tree stays true during the walk.
//
// Safe because what a branch establishes is retracted when the walk leaves the blocks that it
// dominates, and is never written into a flag. An instruction may take the place of an equal one
// with fewer flags, since it has run already, and would have been undefined there.
#include "analysis/unit.h"
#include "optimize/memory/forward.h"
#include "optimize/simplify/simplify.h"
#include "optimize/support/passes.h"

typedef struct {
  BlockId block;
  int assumption_count; // Before the block was entered.
} Scope;

typedef struct {
  Editor *editor;
  Function *function;
  const Dominators *dominators;
  Facts *facts;
  Simplifier simplifier;
  Forwarder *forwarder;
  bool lowers;
  Value *table; // A hash table of the pure instructions and phis seen so far.
  uint32_t table_mask;
  uint32_t table_count;
  ARRAY(Scope) scopes;
  Range *case_ranges; // By block: what the switch before it must have been given.
} Numbering;

// The same for either order of two operands.
static uint32_t hash_instruction(const Instruction *instruction) {
  uint32_t hash = instruction->opcode == OP_PHI ? (uint32_t)instruction->block << 8 : 0;
  hash += instruction->opcode;
  FOR_EACH_OPERAND (operand, instruction)
    hash += mix_hash(0, (uint64_t)*operand * (uint64_t)*operand);
  return mix_hash(0, hash);
}

static bool has_swapped_operands(const Instruction *left, const Instruction *right) {
  bool can_swap = left->opcode == OP_COMPARE ? left->condition == swap_condition(right->condition)
                                             : has_property(left->opcode, PROPERTY_COMMUTATIVE);
  return can_swap && left->operands[0] == right->operands[1] &&
         left->operands[1] == right->operands[0];
}

static bool are_equal(const Instruction *left, const Instruction *right) {
  if (left->opcode != right->opcode || left->type != right->type ||
      left->operand_count != right->operand_count)
    return false;
  if (has_swapped_operands(left, right))
    return true;
  for (int i = 0; i < left->operand_count; i++)
    if (left->operands[i] != right->operands[i])
      return false;
  switch (left->opcode) {
  case OP_PHI: return left->block == right->block;
  case OP_THREAD_ADDRESS: return left->symbol == right->symbol;
  default:
    return (!has_field(left->opcode, WITH_ACCESS | WITH_CONDITION) ||
            left->access == right->access) &&
           (!has_field(left->opcode, WITH_NUMBER) || left->immediate == right->immediate);
  }
}

static Value *find_equal(const Numbering *numbering, Value value) {
  const Instruction *instruction = definition_of(numbering->function, value);
  for (uint32_t index = hash_instruction(instruction);; index++) {
    Value *entry = &numbering->table[index & numbering->table_mask];
    if (!*entry || are_equal(definition_of(numbering->function, *entry), instruction))
      return entry;
  }
}

static void grow_table(Numbering *numbering) {
  const Value *old = numbering->table;
  uint32_t old_mask = numbering->table_mask;
  numbering->table_mask =
      (uint32_t)low_bits(bit_length(numbering->function->instructions.count) + 1);
  numbering->table = NEW_ARRAY(&numbering->editor->scratch, Value, numbering->table_mask + 1);
  for (uint32_t i = 0; old && i <= old_mask; i++)
    if (old[i])
      *find_equal(numbering, old[i]) = old[i];
}

// An entry that does not dominate this block will not dominate a later one, so it gives way.
static Value find_dominating_equal(Numbering *numbering, Value value) {
  if (numbering->table_count * 2 >= numbering->table_mask)
    grow_table(numbering);
  Value *entry = find_equal(numbering, value);
  if (*entry && *entry != value &&
      dominates(numbering->dominators, block_of(numbering->function, *entry),
                block_of(numbering->function, value)))
    return *entry;
  numbering->table_count += !*entry;
  *entry = value;
  return NO_VALUE;
}

static Value known_constant(const Numbering *numbering, Value value) {
  IrType type = type_of(numbering->function, value);
  if (type != IR_I32 && type != IR_I64)
    return NO_VALUE;
  Range range = range_of(numbering->facts, value);
  return range.low == range.high ? constant(numbering->editor, type, range.low) : NO_VALUE;
}

static void update_operands(const Numbering *numbering, Value value) {
  const Function *function = numbering->function;
  bool takes_constants =
      opcode_of(function, value) != OP_PHI && !is_later_result(opcode_of(function, value));
  FOR_EACH_OPERAND (operand, definition_of(function, value)) {
    *operand = resolve(function, *operand);
    if (takes_constants && is_assumed_of(numbering->facts, *operand)) {
      Value known = known_constant(numbering, *operand);
      *operand = known ? known : *operand;
    }
  }
}

// Only a value that the walk has passed will do, or a loop that has just become unreachable could
// leave an instruction that is its own operand.
static Value sole_input(const Numbering *numbering, Value phi) {
  const Function *function = numbering->function;
  Value sole = NO_VALUE;
  FOR_EACH_OPERAND (operand, definition_of(function, phi)) {
    if (*operand != phi && sole && *operand != sole)
      return NO_VALUE;
    sole = *operand != phi ? *operand : sole;
  }
  return is_literal(opcode_of(function, sole)) || has_learned(numbering->facts, sole) ? sole
                                                                                      : NO_VALUE;
}

static bool depends_on_operands_alone(const Numbering *numbering, Value value) {
  const Instruction *instruction = definition_of(numbering->function, value);
  if (instruction->opcode != OP_CALL)
    return is_pure(instruction->opcode) || instruction->opcode == OP_PHI;
  Effects effects = effects_of_call(numbering->editor->unit, numbering->editor->function, value);
  return is_removable(effects) && !effects.reads && instruction->signature->result_count == 1 &&
         instruction->signature->stack_size == 0;
}

static Value find_replacement(Numbering *numbering, Value value) {
  Opcode opcode = opcode_of(numbering->function, value);
  Value better =
      opcode == OP_PHI ? sole_input(numbering, value) : simplify(&numbering->simplifier, value);
  if (!better && numbering->lowers)
    better = lower(&numbering->simplifier, value);
  if (!better && opcode == OP_LOAD)
    better = forward_load(numbering->forwarder, value);
  if (better)
    return better;
  learn_value(numbering->facts, value);
  if (!depends_on_operands_alone(numbering, value))
    return NO_VALUE;
  better = known_constant(numbering, value);
  return better ? better : find_dominating_equal(numbering, value);
}

// Returns whether the instruction is done with. If not, it and what was built before it come next.
static bool number_instruction(Numbering *numbering, Value value) {
  update_operands(numbering, value);
  Value better = find_replacement(numbering, value);
  Opcode opcode = opcode_of(numbering->function, value);
  if (better) {
    if (better != value)
      replace_value(numbering->editor, value, better);
    return false;
  }
  if (opcode == OP_STORE && restores_contents(numbering->forwarder, value)) {
    delete_instruction(numbering->editor, value);
    return false;
  }
  if (opcode >= OP_LOAD && opcode <= OP_CLEAR_MEMORY)
    note_access(numbering->forwarder, value);
  return true;
}

static void note_case_ranges(Numbering *numbering, BlockId block) {
  const Function *function = numbering->function;
  const Instruction *choice = terminator_of(function, block);
  for (int i = 0; i < successor_count(function, block); i++)
    numbering->case_ranges[successor_of(function, block, i)] = (Range){INT64_MAX, INT64_MIN, 0};
  for (int i = 0; i < choice->immediate; i++) {
    const SwitchCase *item = &choice->cases[i];
    Range *range = &numbering->case_ranges[successor_of(function, block, item->successor)];
    *range = join_ranges(*range, (Range){item->low, item->high, 0});
  }
}

// The index of the only successor that can be taken, or -1.
static int known_successor(Numbering *numbering, BlockId block) {
  const Function *function = numbering->function;
  const Instruction *end = terminator_of(function, block);
  if (end->opcode != OP_BRANCH && end->opcode != OP_SWITCH)
    return -1;
  if (is_constant(function, end->operands[0]))
    return successor_taken(end, immediate_of(function, end->operands[0]));
  if (end->opcode == OP_SWITCH) {
    note_case_ranges(numbering, block);
    return -1;
  }
  Truth truth =
      decide(numbering->facts, comparison_of(&numbering->editor->literals, end->operands[0], true));
  return truth ? truth == TRUTH_FALSE : -1;
}

static void number_block(Numbering *numbering, BlockId block) {
  Function *function = numbering->function;
  for (Value value = block_at(function, block)->first; value;) {
    Value previous = definition_of(function, value)->previous;
    if (number_instruction(numbering, value))
      previous = value;
    value = previous ? definition_of(function, previous)->next : block_at(function, block)->first;
  }
  int successor = known_successor(numbering, block);
  if (successor >= 0) {
    keep_only_edge(function, (Edge){block, successor});
    note_flow_change(numbering->editor);
  }
}

static void assume_edge(Numbering *numbering, Edge edge) {
  Editor *editor = numbering->editor;
  Value end = last_of(numbering->function, edge.source);
  Opcode opcode = opcode_of(numbering->function, end);
  if (opcode != OP_BRANCH && (opcode != OP_SWITCH || edge.index == 0))
    return;
  Value test = input_of(numbering->function, end, 0);
  if (opcode == OP_BRANCH) {
    assume(numbering->facts, comparison_of(&editor->literals, test, edge.index == 0));
    return;
  }
  IrType type = type_of(numbering->function, test);
  Range range = numbering->case_ranges[edge_target(numbering->function, edge)];
  assume(numbering->facts,
         (Comparison){CONDITION_GREATER_EQUAL, test, constant(editor, type, range.low)});
  assume(numbering->facts,
         (Comparison){CONDITION_LESS_EQUAL, test, constant(editor, type, range.high)});
}

static void enter_scope(Numbering *numbering, BlockId block) {
  BlockId parent = numbering->dominators->nodes[block].parent;
  while (numbering->scopes.count > 0 && LAST(numbering->scopes).block != parent)
    retract_assumptions(numbering->facts, POP(numbering->scopes).assumption_count);
  ARENA_PUSH(&numbering->editor->scratch, numbering->scopes,
             (Scope){block, assumption_count(numbering->facts)});
}

// Counts the edges into a block other than from what it dominates, and finds one of them.
static int count_entries(const Numbering *numbering, BlockId block, Edge *entry) {
  int count = 0;
  for (int i = 0; i < predecessor_count(numbering->function, block); i++)
    if (!dominates(numbering->dominators, block, predecessor_of(numbering->function, block, i))) {
      *entry = incoming_edge(numbering->function, block, i);
      count++;
    }
  return count;
}

// Cuts off a block that nothing leads to any more, and all that it dominates. Returns their number.
static int drop_subtree(Numbering *numbering, BlockId root) {
  const DominatorNode *node = &numbering->dominators->nodes[root];
  for (int i = node->number; i < node->number + node->size; i++) {
    BlockId block = numbering->dominators->preorder[i];
    for (int j = successor_count(numbering->function, block) - 1; j >= 0; j--)
      remove_edge(numbering->function, (Edge){block, j});
  }
  return node->size;
}

static void walk_dominator_tree(Editor *editor, bool lowers) {
  Numbering numbering = {.editor = editor, .function = editor->function, .lowers = lowers};
  numbering.dominators = dominators_of(editor);
  numbering.facts = create_facts(editor->function, &editor->scratch);
  numbering.simplifier = (Simplifier){editor, editor->function, numbering.facts};
  numbering.forwarder = create_forwarder(editor);
  numbering.case_ranges = BY_BLOCK(editor, Range);
  for (int i = 0; i < editor->function->order.count;) {
    BlockId block = numbering.dominators->preorder[i];
    Edge entry;
    int entry_count = count_entries(&numbering, block, &entry);
    if (entry_count == 0 && block != ENTRY_BLOCK) {
      i += drop_subtree(&numbering, block);
      continue;
    }
    enter_scope(&numbering, block);
    if (entry_count == 1)
      assume_edge(&numbering, entry);
    number_block(&numbering, block);
    i++;
  }
}

void number_values(Editor *editor) {
  walk_dominator_tree(editor, false);
}

void lower_operations(Editor *editor) {
  walk_dominator_tree(editor, true);
}
