// Loop vectorization. A loop of one block that walks forwards over arrays gets a copy in front of
// it that does a register's worth of elements in each iteration.
//
//   checks:     are there enough iterations, and are the arrays far enough apart? If not, go to
//   rest preheader:  the uniform values, in all lanes body:       the vector loop exit:       where
//   the induction variables and the reductions stand now rest:       on to the original loop, for
//   at least one iteration, so its results need no merging
//
// Safe because the copy does only what the original would have done, and changes only the order of
// accesses from different iterations: alias analysis or a check shows that those do not meet. A
// reduction is reordered only if it is of integers, and then wraps.
#include "optimize/support/passes.h"
#include "optimize/vectorize/vectorizer.h"

static Value build_folded(Vectorizer *vectorizer, Opcode opcode, Value left, int64_t right) {
  return folded(vectorizer->editor, make_with_constant(vectorizer->editor, opcode, left, right));
}

static Value build_difference(Vectorizer *vectorizer, Value left, Value right) {
  return folded(vectorizer->editor, make_binary(vectorizer->editor, OP_SUBTRACT, left, right));
}

// Ends a block with a branch that has no operand and no edges yet.
static Value add_branch(Function *function, BlockId block) {
  Value branch = add_instruction(function, OP_BRANCH, IR_VOID, 1);
  append_instruction(function, block, branch);
  return branch;
}

// Goes to the original loop unless the condition holds. The editor's place, which is a jump, moves
// to a new block.
static void require(Vectorizer *vectorizer, Condition condition, Value left, Value right) {
  Editor *editor = vectorizer->editor;
  Function *function = vectorizer->function;
  Value test = folded(editor, make_compare(editor, condition, left, right));
  if (is_constant_equal(function, test, 1))
    return;
  BlockId block = block_of(function, editor->place);
  BlockId next = split_block(function, editor->place);
  Value branch = add_branch(function, block);
  set_operand(function, branch, 0, test);
  definition_of(function, branch)->flags = FLAG_LIKELY;
  add_edge(function, block, next);
  add_edge(function, block, vectorizer->shape.entry.source);
}

// How many iterations the vector loop stands for: a multiple of the lanes, and fewer than there
// are.
static Value count_iterations(Vectorizer *vectorizer) {
  Editor *editor = vectorizer->editor;
  Value first = at_start(vectorizer, vectorizer->tested);
  Value limit = vectorizer->limit;
  int64_t stride = vectorizer->plans[vectorizer->tested].stride;
  if (vectorizer->condition != CONDITION_NOT_EQUAL)
    require(vectorizer, vectorizer->condition, first, limit);
  Value count =
      build_difference(vectorizer, stride > 0 ? limit : first, stride > 0 ? first : limit);
  if (type_of(vectorizer->function, count) == IR_I32)
    count = folded(editor, build_conversion(editor, IR_I64, ACCESS_U32, count));
  if (stride % 2 == 0)
    count = build_folded(vectorizer, OP_SHIFT_RIGHT_UNSIGNED, count, __builtin_ctzll(stride));
  count = build_folded(vectorizer, OP_AND, count, -lanes_per_iteration(vectorizer));
  require(vectorizer, CONDITION_NOT_EQUAL, count, constant(editor, IR_I64, 0));
  return count;
}

// The first address of `to` less that of `from`, plus `bias`.
static Value build_distance(Vectorizer *vectorizer, Value from, Value to, int64_t bias) {
  const Function *function = vectorizer->function;
  bias += immediate_of(function, to) - immediate_of(function, from);
  Value low = at_start(vectorizer, operand_of(function, from, 0));
  Value high = at_start(vectorizer, operand_of(function, to, 0));
  if (low == high)
    return constant(vectorizer->editor, IR_I64, bias);
  return build_folded(vectorizer, OP_ADD, build_difference(vectorizer, high, low), bias);
}

// What is loaded once must lie outside all that is stored.
static void require_unchanged(Vectorizer *vectorizer, Value load, Value store, Value iterations) {
  int slack = access_size(definition_of(vectorizer->function, load)->access) - 1;
  Value stored =
      build_folded(vectorizer, OP_SHIFT_LEFT, iterations, __builtin_ctz(vectorizer->lane_size));
  Value distance = build_distance(vectorizer, store, load, slack);
  require(vectorizer, CONDITION_ABOVE_EQUAL, distance,
          build_folded(vectorizer, OP_ADD, stored, slack));
}

// All lanes of the first access now come before any of the second. That is wrong only if the second
// reaches, by less than a vector, into what the first has not come to yet.
static void require_apart(Vectorizer *vectorizer, Dependence pair, Value iterations) {
  Editor *editor = vectorizer->editor;
  if (role_of(vectorizer, pair.first) == ROLE_UNIFORM) {
    require_unchanged(vectorizer, pair.first, pair.second, iterations);
  } else if (role_of(vectorizer, pair.second) == ROLE_UNIFORM) {
    require_unchanged(vectorizer, pair.second, pair.first, iterations);
  } else {
    Value distance = build_distance(vectorizer, pair.first, pair.second, -1);
    require(vectorizer, CONDITION_ABOVE_EQUAL, distance,
            constant(editor, IR_I64, editor->vector_unit->size - 1));
  }
}

// Puts an empty loop on the edge that leaves the editor's place. Returns the edge from its exit.
static Edge add_empty_loop(Vectorizer *vectorizer) {
  Function *function = vectorizer->function;
  vectorizer->preheader = block_of(function, vectorizer->editor->place);
  BlockId exit = split_edge(function, (Edge){vectorizer->preheader, 0});
  BlockId body = vectorizer->body = add_block(function);
  redirect_edge(function, (Edge){vectorizer->preheader, 0}, body);
  add_branch(function, body);
  add_edge(function, body, body);
  add_edge(function, body, exit);
  return (Edge){exit, 0};
}

static void resume_original(Vectorizer *vectorizer, Edge exit, Value iterations) {
  Function *function = vectorizer->function;
  Edge entry = vectorizer->shape.entry;
  vectorizer->editor->place = last_of(function, exit.source);
  FOR_EACH_PHI (phi, function, vectorizer->loop) {
    Value resumed = build_resumed(vectorizer, phi, iterations);
    Value merged = add_phi(function, entry.source, type_of(function, phi));
    FOR_EACH_OPERAND (operand, definition_of(function, merged))
      *operand = at_start(vectorizer, phi);
    set_operand(function, merged, arrival_of(function, exit), resumed);
    set_operand(function, phi, arrival_of(function, entry), merged);
  }
}

static void vectorize_loop(Vectorizer *vectorizer) {
  Function *function = vectorizer->function;
  BlockId checks = split_edge(function, vectorizer->shape.entry);
  vectorizer->shape.entry = (Edge){split_edge(function, (Edge){checks, 0}), 0};
  vectorizer->editor->place = last_of(function, checks);
  Value iterations = count_iterations(vectorizer);
  for (int i = 0; i < vectorizer->dependence_count; i++)
    require_apart(vectorizer, vectorizer->dependences[i], iterations);
  Edge exit = add_empty_loop(vectorizer);
  build_vector_body(vectorizer, iterations);
  resume_original(vectorizer, exit, iterations);
  note_flow_change(vectorizer->editor);
}

static bool has_one_block_and_entry(const Function *function, const Loop *loop) {
  return loop->block_count == 1 && predecessor_count(function, loop->header) == 2 &&
         !block_at(function, loop->header)->label;
}

// All loops are planned before the first is changed, while the analyses still hold.
void vectorize_loops(Editor *editor) {
  Function *function = editor->function;
  const LoopTree *tree = loops_of(editor);
  if (!editor->vector_unit || tree->count == 0)
    return;
  Vectorizer blank = {.editor = editor,
                      .function = function,
                      .plans = BY_VALUE(editor, ValuePlan),
                      .is_uniform = BY_VALUE(editor, bool)};
  Aliases aliases = {};
  ARRAY(Vectorizer) chosen = {};
  for (const Loop *loop = tree->loops; loop < tree->loops + tree->count; loop++) {
    if (!has_one_block_and_entry(function, loop))
      continue;
    Vectorizer vectorizer = blank;
    vectorizer.loop = loop->header;
    vectorizer.shape = shape_of(function, tree, loop);
    vectorizer.shape.is_assumed_invariant = vectorizer.is_uniform;
    vectorizer.shape.entry =
        incoming_edge(function, loop->header, !arrival_of(function, vectorizer.shape.back));
    if (!assign_roles(&vectorizer))
      continue;
    if (!aliases.function)
      aliases = analyze_aliases(&editor->literals, editor->unit, &editor->scratch);
    if (find_dependences(&vectorizer, &aliases))
      ARENA_PUSH(&editor->scratch, chosen, vectorizer);
  }
  for (int i = 0; i < chosen.count; i++)
    vectorize_loop(&chosen.items[i]);
}
