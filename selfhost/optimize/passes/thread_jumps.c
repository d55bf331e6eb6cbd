// Jump threading. Where the way into a small block decides the way out of it, that edge gets a copy
// of the block that goes straight on. The way out may follow from what the block's phis take along
// the edge, or from the branches that lead to it. Loop headers are left alone, as a second way into
// a loop would hide it from the loop passes.
//
// Safe because the copy does all that the block did, and the way out rests only on branches that
// every path to the edge has taken.
#include "analysis/cost.h"
#include "analysis/facts.h"
#include "optimize/support/duplicate.h"
#include "optimize/support/passes.h"

enum {
  LARGEST_BLOCK = 10,
  MOST_SUCCESSORS = 64,
  EVALUATION_DEPTH = 4,
  BRANCHES_SEARCHED = 6,
  UNKNOWN_SUCCESSOR = -1
};

typedef struct {
  Edge edge;
  int successor;
} Thread;

typedef struct {
  Editor *editor;
  Function *function;
  const Dominators *dominators;
  const Facts *facts;
  ARRAY(Thread) threads;
} Threader;

static Truth learn_from_edge(const Threader *threader, Edge edge, Comparison asked) {
  const Instruction *end = terminator_of(threader->function, edge.source);
  if (end->opcode != OP_BRANCH)
    return TRUTH_UNKNOWN;
  return implies(threader->function,
                 comparison_of(&threader->editor->literals, end->operands[0], edge.index == 0),
                 asked);
}

// Asks the edge, and the branches that every path to it has taken.
static Truth decide_on_edge(const Threader *threader, Edge edge, Comparison asked) {
  const Function *function = threader->function;
  Truth truth = decide(threader->facts, asked);
  truth = truth ? truth : learn_from_edge(threader, edge, asked);
  BlockId block = edge.source;
  for (int i = 0; !truth && block != NO_BLOCK && i < BRANCHES_SEARCHED; i++) {
    if (predecessor_count(function, block) == 1)
      truth = learn_from_edge(threader, incoming_edge(function, block, 0), asked);
    block = threader->dominators->nodes[block].parent;
  }
  return truth;
}

// What a value will be when its block is entered by `edge`, in terms of what is known before that.
// NO_VALUE if there is no such thing.
static Value translate(const Threader *threader, Edge edge, Value value, int depth) {
  const Function *function = threader->function;
  if (block_of(function, value) != edge_target(function, edge))
    return value;
  if (opcode_of(function, value) == OP_PHI)
    return phi_input(function, value, edge);
  Instruction instruction = *definition_of(function, value);
  if (depth == 0 || instruction.opcode < OP_ADD || instruction.opcode > OP_REINTERPRET)
    return NO_VALUE;
  int64_t operands[3];
  for (int i = 0; i < instruction.operand_count; i++) {
    Value operand = translate(threader, edge, instruction.operands[i], depth - 1);
    if (!is_constant(function, operand))
      return NO_VALUE;
    operands[i] = immediate_of(function, operand);
  }
  int64_t result;
  if (!fold_instruction(&instruction, type_of(function, instruction.operands[0]), operands,
                        &result))
    return NO_VALUE;
  return constant(threader->editor, instruction.type, result);
}

static int predict_successor(const Threader *threader, Edge edge) {
  const Function *function = threader->function;
  Value end = last_of(function, edge_target(function, edge));
  Value test = operand_of(function, end, 0);
  Value known = translate(threader, edge, test, EVALUATION_DEPTH);
  if (is_constant(function, known))
    return successor_taken(definition_of(function, end), immediate_of(function, known));
  if (opcode_of(function, end) != OP_BRANCH)
    return UNKNOWN_SUCCESSOR;
  Comparison asked = comparison_of(&threader->editor->literals, known ? known : test, true);
  if (!known) {
    asked.left = translate(threader, edge, asked.left, EVALUATION_DEPTH);
    asked.right = translate(threader, edge, asked.right, EVALUATION_DEPTH);
  }
  Truth truth = asked.left && asked.right ? decide_on_edge(threader, edge, asked) : TRUTH_UNKNOWN;
  return truth ? truth == TRUTH_FALSE : UNKNOWN_SUCCESSOR;
}

// A block that tests a phi of comparisons, as `a && b` leaves when it is used as a value, is worth
// copying even where the outcome is unknown: the copy branches on the comparison itself.
static bool brings_comparison(const Function *function, Edge edge) {
  BlockId block = edge_target(function, edge);
  Value end = last_of(function, block);
  Value test = operand_of(function, end, 0);
  return opcode_of(function, end) == OP_BRANCH && opcode_of(function, test) == OP_PHI &&
         block_of(function, test) == block && first_in_body(function, block) == end &&
         opcode_of(function, phi_input(function, test, edge)) == OP_COMPARE;
}

static bool is_candidate(const Threader *threader, BlockId block) {
  const Function *function = threader->function;
  const Instruction *end = terminator_of(function, block);
  if ((end->opcode != OP_BRANCH && end->opcode != OP_SWITCH) ||
      predecessor_count(function, block) < 2 || !can_duplicate(function, block))
    return false;
  for (int i = 0; i < predecessor_count(function, block); i++)
    if (dominates(threader->dominators, block, predecessor_of(function, block, i)))
      return false;
  return block_cost(function, block) - instruction_cost(end) <= LARGEST_BLOCK &&
         successor_count(function, block) <= MOST_SUCCESSORS;
}

static void find_threads(Threader *threader, BlockId block) {
  const Function *function = threader->function;
  for (int i = 0; i < predecessor_count(function, block); i++) {
    Edge edge = incoming_edge(function, block, i);
    int successor = predict_successor(threader, edge);
    if (successor != UNKNOWN_SUCCESSOR || brings_comparison(function, edge))
      ARENA_PUSH(&threader->editor->scratch, threader->threads, (Thread){edge, successor});
  }
}

// Edges that go the same way share a copy. Later blocks come first, so that copies of earlier ones
// take over their better edges.
static void apply_threads(Threader *threader) {
  Function *function = threader->function;
  Duplicator duplicator = {.editor = threader->editor};
  BlockId **copies = BY_BLOCK(threader->editor, BlockId *); // By block and successor.
  for (int i = threader->threads.count - 1; i >= 0; i--) {
    Thread thread = threader->threads.items[i];
    BlockId block = edge_target(function, thread.edge);
    if (thread.successor == UNKNOWN_SUCCESSOR) {
      divert_edge(threader->editor, thread.edge, duplicate_block(&duplicator, block));
      continue;
    }
    if (!copies[block])
      copies[block] =
          NEW_ARRAY(&threader->editor->scratch, BlockId, successor_count(function, block));
    BlockId *copy = &copies[block][thread.successor];
    if (!*copy) {
      *copy = duplicate_block(&duplicator, block);
      keep_only_edge(function, (Edge){*copy, thread.successor});
    }
    divert_edge(threader->editor, thread.edge, *copy);
  }
  finish_duplication(&duplicator);
}

void thread_jumps(Editor *editor) {
  Function *function = editor->function;
  Threader threader = {editor,
                       function,
                       dominators_of(editor),
                       create_facts(editor->function, &editor->scratch),
                       {}};
  FOR_EACH_BLOCK (block, function)
    if (is_candidate(&threader, block))
      find_threads(&threader, block);
  apply_threads(&threader);
}
