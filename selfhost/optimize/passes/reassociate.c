// Reorders a chain of one associative operation so that what is ready first is combined first. In
// `sum + a + b` the loop then waits for one addition an iteration, not two, and what is invariant
// comes together, where it can be hoisted.
//
// Safe because integers wrap, and no new order claims not to. Floating sums are left alone.
#include "optimize/loops/preheaders.h"
#include "optimize/support/passes.h"

// Times are in cycles, roughly. What a loop carries from its last iteration is the last to be
// ready.
enum {
  MOST_TERMS = 6,
  LOAD_TIME = 4,
  MULTIPLY_TIME = 3,
  CARRIED_TIME = 100,
  INVARIANT_TIME = -100
};

typedef struct {
  Value value;
  int time;
} Term;

typedef struct {
  Editor *editor;
  Function *function;
  const LoopTree *tree;
  int *times;     // By value: when it is ready.
  bool *is_inner; // By value: its one use continues the chain, or takes it as an address.
  Term terms[MOST_TERMS];
  int term_count;
} Reorderer;

static bool is_associative(const Instruction *instruction) {
  Opcode opcode = instruction->opcode;
  return !is_floating_type(instruction->type) &&
         (opcode == OP_ADD || (opcode >= OP_AND && opcode <= OP_XOR));
}

static bool continues_chain(const Instruction *user, const Instruction *operand) {
  return operand->opcode == user->opcode && operand->block == user->block &&
         operand->use_count == 1;
}

static int time_of(const Reorderer *reorderer, Value value, BlockId user) {
  const Loop *loop = loop_of(reorderer->tree, user);
  BlockId home = block_of(reorderer->function, value);
  if (home == NO_BLOCK || (loop && !loop_contains(reorderer->tree, loop, home)))
    return INVARIANT_TIME;
  return reorderer->times[value];
}

static int estimate_time(const Reorderer *reorderer, Value value) {
  const Instruction *instruction = definition_of(reorderer->function, value);
  const Loop *loop = loop_of(reorderer->tree, instruction->block);
  if (instruction->opcode == OP_PHI && loop && loop->header == instruction->block) {
    LoopShape shape = shape_of(reorderer->function, reorderer->tree, loop);
    return is_simple_loop(&shape) && induction_variable_of(reorderer->function, &shape, value).phi
               ? 0
               : CARRIED_TIME;
  }
  int time = 0;
  FOR_EACH_OPERAND (operand, instruction)
    time = MAXIMUM(time, time_of(reorderer, *operand, instruction->block));
  return time + (instruction->opcode == OP_LOAD       ? LOAD_TIME
                 : instruction->opcode == OP_MULTIPLY ? MULTIPLY_TIME
                                                      : 1);
}

// Fails on a long chain, whose terms would all have to wait in registers, and on addresses.
static bool list_terms(Reorderer *reorderer, Value value, int depth) {
  const Instruction *user = definition_of(reorderer->function, value);
  FOR_EACH_OPERAND (operand, user) {
    const Instruction *term = definition_of(reorderer->function, *operand);
    if (reorderer->term_count == MOST_TERMS || depth == MOST_TERMS || term->opcode == OP_SYMBOL ||
        term->opcode == OP_SLOT)
      return false;
    if (!continues_chain(user, term))
      reorderer->terms[reorderer->term_count++] =
          (Term){*operand, time_of(reorderer, *operand, user->block)};
    else if (!list_terms(reorderer, *operand, depth + 1))
      return false;
  }
  return true;
}

static int compare_terms(const void *left, const void *right) {
  return ((const Term *)left)->time - ((const Term *)right)->time;
}

static int chain_time(const Reorderer *reorderer) {
  int time = reorderer->terms[0].time;
  for (int i = 1; i < reorderer->term_count; i++)
    time = MAXIMUM(time, reorderer->terms[i].time) + 1;
  return time;
}

static bool has_invariant_pair(const Reorderer *reorderer) {
  const Term *terms = reorderer->terms;
  return terms[1].time == INVARIANT_TIME && !is_constant(reorderer->function, terms[0].value) &&
         !is_constant(reorderer->function, terms[1].value);
}

// The last step keeps its place and its name, and so its uses.
static void reorder_chain(Reorderer *reorderer, Value root) {
  Function *function = reorderer->function;
  reorderer->term_count = 0;
  if (!list_terms(reorderer, root, 0) || reorderer->term_count < 3)
    return;
  sort_stably(reorderer->terms, reorderer->term_count, sizeof(Term), compare_terms);
  if (chain_time(reorderer) >= reorderer->times[root] && !has_invariant_pair(reorderer))
    return;
  reorderer->editor->place = root;
  Value total = reorderer->terms[0].value;
  for (int i = 1; i < reorderer->term_count - 1; i++)
    total =
        make_binary(reorderer->editor, opcode_of(function, root), total, reorderer->terms[i].value);
  set_operand(function, root, 0, reorderer->terms[reorderer->term_count - 1].value);
  set_operand(function, root, 1, total);
  definition_of(function, root)->flags &= ~FLAG_NO_SIGNED_WRAP;
  reorderer->times[root] = chain_time(reorderer);
}

static void mark_inner_values(Reorderer *reorderer, Value value) {
  const Instruction *user = definition_of(reorderer->function, value);
  if (user->opcode == OP_LOAD || user->opcode == OP_STORE)
    reorderer->is_inner[user->operands[0]] = true;
  else if (is_associative(user))
    FOR_EACH_OPERAND (operand, user)
      reorderer->is_inner[*operand] |=
          continues_chain(user, definition_of(reorderer->function, *operand));
}

void reassociate(Editor *editor) {
  Function *function = editor->function;
  Reorderer reorderer = {.editor = editor, .function = function, .tree = add_preheaders(editor)};
  reorderer.times = BY_VALUE(editor, int);
  reorderer.is_inner = BY_VALUE(editor, bool);
  count_uses(function);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      mark_inner_values(&reorderer, value);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      reorderer.times[value] = estimate_time(&reorderer, value);
      if (is_associative(definition_of(function, value)) && !reorderer.is_inner[value])
        reorder_chain(&reorderer, value);
    }
}
