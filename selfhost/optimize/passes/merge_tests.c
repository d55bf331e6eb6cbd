// Merges a chain of branches that compare one value with constants and all leave for one place, as
// in `c >= 'a' && c <= 'z'` or `c == ' ' || c == '\t' || c == '\n'`. What is left is one test: of a
// range, or of a bit in a mask.
//
// Safe because the later blocks of the chain only add and compare, and all exits bring the phis the
// same values. Those blocks then always run, so they lose no_signed_wrap.
#include "analysis/facts.h"
#include "optimize/support/passes.h"

enum { MOST_INTERVALS = 24, MASK_WIDTH = 64, LEAST_TESTS_FOR_MASK = 3 };

typedef struct {
  int64_t low;
  int64_t high;
} Interval;

// Sorted and apart.
typedef struct {
  Interval items[MOST_INTERVALS + 2];
  int count;
} NumberSet;

typedef struct {
  Value subject;
  Edge exit;   // Of the first block.
  Edge onward; // Of the last block.
  int length;
  NumberSet staying; // The numbers that pass all tests.
} Chain;

static void add_interval(NumberSet *set, int64_t low, int64_t high) {
  if (low <= high)
    set->items[set->count++] = (Interval){low, high};
}

static NumberSet complement(IrType type, const NumberSet *set) {
  NumberSet result = {};
  int64_t low = least_of(type);
  for (int i = 0; i < set->count; i++) {
    if (set->items[i].low > low)
      add_interval(&result, low, set->items[i].low - 1);
    if (set->items[i].high == greatest_of(type))
      return result;
    low = set->items[i].high + 1;
  }
  add_interval(&result, low, greatest_of(type));
  return result;
}

static NumberSet intersect(const NumberSet *left, const NumberSet *right) {
  NumberSet result = {};
  for (int i = 0; i < left->count; i++)
    for (int j = 0; j < right->count; j++)
      add_interval(&result, MAXIMUM(left->items[i].low, right->items[j].low),
                   MINIMUM(left->items[i].high, right->items[j].high));
  return result;
}

// The numbers that are met by counting from `first` to `last`, perhaps past the end of the type.
static NumberSet count_between(IrType type, uint64_t first, uint64_t last) {
  int64_t low = wrap_to(type, first);
  int64_t high = wrap_to(type, last);
  NumberSet set = {};
  add_interval(&set, low <= high ? low : least_of(type), high);
  if (low > high)
    add_interval(&set, low, greatest_of(type));
  return set;
}

// The numbers `x` for which `x + offset` stands in the relation to `bound`.
static NumberSet solve(IrType type, Condition condition, uint64_t offset, uint64_t bound) {
  bool is_unsigned = condition >= CONDITION_BELOW;
  uint64_t least = is_unsigned ? 0 : (uint64_t)least_of(type);
  switch (condition) {
  case CONDITION_EQUAL: return count_between(type, bound - offset, bound - offset);
  case CONDITION_LESS_EQUAL:
  case CONDITION_BELOW_EQUAL: return count_between(type, least - offset, bound - offset);
  case CONDITION_GREATER_EQUAL:
  case CONDITION_ABOVE_EQUAL: return count_between(type, bound - offset, least - 1 - offset);
  default: {
    NumberSet opposite = solve(type, condition ^ 1, offset, bound);
    return complement(type, &opposite);
  }
  }
}

// Returns the value that a branch compares with a constant, and the numbers that take `edge`.
static Value read_test(Editor *editor, Edge edge, NumberSet *taking) {
  const Function *function = editor->function;
  const Instruction *end = terminator_of(function, edge.source);
  if (end->opcode != OP_BRANCH || end->flags & (FLAG_LIKELY | FLAG_UNLIKELY))
    return NO_VALUE;
  Comparison test = comparison_of(&editor->literals, end->operands[0], edge.index == 0);
  if (!is_constant(function, test.right))
    return NO_VALUE;
  bool has_offset = opcode_of(function, test.left) == OP_ADD &&
                    is_constant(function, operand_of(function, test.left, 1));
  int64_t offset = has_offset ? immediate_of(function, operand_of(function, test.left, 1)) : 0;
  *taking = solve(type_of(function, test.left), test.condition, (uint64_t)offset,
                  (uint64_t)immediate_of(function, test.right));
  return has_offset ? operand_of(function, test.left, 0) : test.left;
}

static bool only_tests(const Function *function, BlockId block) {
  int count = 0;
  FOR_EACH_INSTRUCTION (value, function, block) {
    Opcode opcode = opcode_of(function, value);
    bool is_part = (opcode == OP_COMPARE || opcode == OP_ADD) &&
                   definition_of(function, value)->use_count == 1;
    if (opcode != OP_BRANCH && (!is_part || count++ == 2))
      return false;
  }
  Value test = terminator_of(function, block)->operands[0];
  if (count == 2)
    return block_of(function, test) == block &&
           block_of(function, operand_of(function, test, 0)) == block;
  return count == 0 || block_of(function, test) == block;
}

static bool extend_chain(Editor *editor, Chain *chain) {
  const Function *function = editor->function;
  BlockId block = edge_target(function, chain->onward);
  if (predecessor_count(function, block) != 1 ||
      terminator_of(function, block)->opcode != OP_BRANCH || !only_tests(function, block) ||
      chain->staying.count >= MOST_INTERVALS)
    return false;
  Edge exit = {block, successor_of(function, block, 1) == edge_target(function, chain->exit)};
  Edge onward = {block, !exit.index};
  NumberSet passing;
  if (!are_alike_edges(function, exit, chain->exit) ||
      read_test(editor, onward, &passing) != chain->subject)
    return false;
  chain->staying = intersect(&chain->staying, &passing);
  chain->onward = onward;
  chain->length++;
  return true;
}

static uint64_t span_of(const NumberSet *set) {
  return set->count > 0 ? (uint64_t)set->items[set->count - 1].high - (uint64_t)set->items[0].low
                        : UINT64_MAX;
}

// Of the numbers that stay and those that leave, the set that is easier to test for.
static NumberSet easier_side(const Function *function, const Chain *chain, bool *is_staying) {
  NumberSet leaving = complement(type_of(function, chain->subject), &chain->staying);
  *is_staying = span_of(&chain->staying) < span_of(&leaving);
  return *is_staying ? chain->staying : leaving;
}

static bool can_merge(const Function *function, const Chain *chain) {
  bool is_staying;
  NumberSet set = easier_side(function, chain, &is_staying);
  return set.count == 1 || (chain->length >= LEAST_TESTS_FOR_MASK && span_of(&set) < MASK_WIDTH);
}

static Value build_membership(Editor *editor, Value subject, const NumberSet *set) {
  uint64_t low = (uint64_t)set->items[0].low;
  Value offset = make_with_constant(editor, OP_ADD, subject, (int64_t)-low);
  Value span = constant(editor, type_of(editor->function, subject), (int64_t)span_of(set));
  Value is_in_range = make_compare(editor, CONDITION_BELOW_EQUAL, offset, span);
  if (set->count == 1)
    return is_in_range;
  uint64_t mask = 0;
  for (int i = 0; i < set->count; i++)
    mask |=
        low_bits((int)(set->items[i].high - low) + 1) & ~low_bits((int)(set->items[i].low - low));
  Value bits =
      make_binary(editor, OP_SHIFT_RIGHT_UNSIGNED, constant(editor, IR_I64, (int64_t)mask), offset);
  return make_binary(editor, OP_AND, build_conversion(editor, IR_I32, ACCESS_U32, bits),
                     is_in_range);
}

// The last branch takes over the whole test, and the others just go on to it.
static void merge_chain(Editor *editor, const Chain *chain) {
  Function *function = editor->function;
  bool is_staying;
  NumberSet set = easier_side(function, chain, &is_staying);
  BlockId last = chain->onward.source;
  editor->place = last_of(function, last);
  set_operand(function, editor->place, 0, build_membership(editor, chain->subject, &set));
  if (is_staying != (chain->onward.index == 0))
    swap_successors(function, last);
  for (BlockId block = last; block != chain->exit.source;) {
    Edge edge = incoming_edge(function, block, 0);
    keep_only_edge(function, edge);
    FOR_EACH_INSTRUCTION (value, function, block)
      definition_of(function, value)->flags &= ~FLAG_NO_SIGNED_WRAP;
    block = edge.source;
  }
  note_flow_change(editor);
}

static void merge_from(Editor *editor, Edge exit) {
  Chain chain = {.exit = exit, .onward = {exit.source, !exit.index}, .length = 1};
  chain.subject = read_test(editor, chain.onward, &chain.staying);
  Chain best = {};
  while (chain.subject && chain.length < 2 * MOST_INTERVALS && extend_chain(editor, &chain))
    if (can_merge(editor->function, &chain))
      best = chain;
  if (best.subject)
    merge_chain(editor, &best);
}

static bool leads_to_test(const Function *function, Edge edge) {
  BlockId next = edge_target(function, edge);
  return predecessor_count(function, next) == 1 &&
         terminator_of(function, next)->opcode == OP_BRANCH && only_tests(function, next);
}

void merge_tests(Editor *editor) {
  Function *function = editor->function;
  count_uses(function);
  FOR_EACH_BLOCK (block, function)
    for (int i = 0; i < 2 && terminator_of(function, block)->opcode == OP_BRANCH; i++)
      if (leads_to_test(function, (Edge){block, !i}))
        merge_from(editor, (Edge){block, i});
}
