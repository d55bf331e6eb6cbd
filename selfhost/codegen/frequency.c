// Static estimation of block and edge frequencies (Wu and Larus). Heuristics like those of Ball and
// Larus give the odds of each branch. Loops are then solved from the inside out: the share of one
// iteration that leaves a loop gives its trip count. All arithmetic is on integers, so every host
// gets the same figures.
#include "codegen/steps.h"

enum {
  CERTAIN = 1 << 16, // The unit of probabilities.
  EVEN_WEIGHT = 1 << 20,
  COLD_ODDS = 2000,
  UNEXPECTED_ODDS = 30,
  USUAL_TRIP_COUNT = 12,
  LARGEST_TRIP_COUNT = 100,
  MOST_COUNTED_EXITS = 2,
  IRREDUCIBLE_SWEEPS = 6,
  DEEPEST_SOLVED_LOOP = 16, // Solving a loop visits all that are inside it.
};

static const Frequency ONE_ITERATION = (Frequency)1 << 28;
static const Frequency HIGHEST_FREQUENCY = (Frequency)1 << 38;

typedef struct {
  Machine *machine;
  const Function *function;
  int *ranks; // This and the next four are by block.
  bool *is_cold;
  bool *has_call;
  int32_t **probabilities; // For each successor.
  Frequency *trip_counts;  // Of the loop that it heads, as a multiple of CERTAIN.
  int *exit_counts;        // By loop.
} Estimator;

// Blocks that lead only to errors.

static bool is_cold_call(const Function *function, const Instruction *call) {
  const Symbol *callee = direct_callee(function, call);
  return callee && (callee->traits & (TRAIT_COLD | TRAIT_NO_RETURN));
}

static bool leads_only_to_cold(const Estimator *estimator, BlockId block) {
  const Function *function = estimator->function;
  for (int i = 0; i < successor_count(function, block); i++)
    if (!estimator->is_cold[successor_of(function, block, i)])
      return false;
  return terminator_of(function, block)->opcode != OP_RETURN;
}

static void classify_block(Estimator *estimator, BlockId block) {
  const Function *function = estimator->function;
  bool is_cold = leads_only_to_cold(estimator, block);
  FOR_EACH_INSTRUCTION (value, function, block)
    if (opcode_of(function, value) == OP_CALL) {
      estimator->has_call[block] = true;
      is_cold |= is_cold_call(function, definition_of(function, value));
    }
  estimator->is_cold[block] = is_cold;
}

// The odds of branches.

static bool leaves_loop(const Estimator *estimator, BlockId source, BlockId target) {
  const LoopTree *loops = &estimator->machine->loops;
  const Loop *loop = loop_of(loops, source);
  return loop && !loop_contains(loops, loop, target);
}

static int *exit_count_around(const Estimator *estimator, BlockId block) {
  const LoopTree *loops = &estimator->machine->loops;
  return &estimator->exit_counts[loop_of(loops, block) - loops->loops];
}

static void count_exits(Estimator *estimator, BlockId block) {
  for (int i = 0; i < successor_count(estimator->function, block); i++) {
    BlockId target = successor_of(estimator->function, block, i);
    if (leaves_loop(estimator, block, target) && !estimator->is_cold[target])
      ++*exit_count_around(estimator, block);
  }
}

// Things are seldom equal, numbers seldom negative, and flags and error codes seldom set.
static bool is_seldom(const Function *function, Value test, bool outcome) {
  const Instruction *compare = definition_of(function, test);
  if (compare->opcode != OP_COMPARE)
    return !outcome && compare->type == IR_I64;
  const Instruction *right = definition_of(function, compare->operands[1]);
  bool is_with_zero = right->opcode == OP_CONSTANT && right->immediate == 0;
  switch (compare->condition ^ !outcome) {
  case CONDITION_EQUAL: return !is_with_zero || right->type != IR_I32;
  case CONDITION_NOT_EQUAL: return is_with_zero && right->type == IR_I32;
  case CONDITION_LESS:
  case CONDITION_LESS_EQUAL: return is_with_zero;
  default: return false;
  }
}

static int64_t branch_weight(const Estimator *estimator, Edge edge) {
  const Function *function = estimator->function;
  const Instruction *branch = terminator_of(function, edge.source);
  BlockId target = edge_target(function, edge);
  int64_t weight = EVEN_WEIGHT;
  if (is_seldom(function, branch->operands[0], edge.index == 0))
    weight = weight * 3 / 4;
  if (estimator->has_call[target] && predecessor_count(function, target) == 1)
    weight /= 2;
  return weight;
}

// The values of a switch that share a successor each add to its chance.
static void weigh_cases(const Instruction *instruction, int64_t *weights) {
  weights[0] = EVEN_WEIGHT / 2;
  for (int i = 0; i < instruction->immediate; i++)
    weights[instruction->cases[i].successor] += EVEN_WEIGHT;
}

static int64_t edge_weight(const Estimator *estimator, Edge edge, int64_t weight) {
  const Instruction *terminator = terminator_of(estimator->function, edge.source);
  BlockId target = edge_target(estimator->function, edge);
  if (estimator->is_cold[target])
    return EVEN_WEIGHT / COLD_ODDS;
  if (terminator->opcode == OP_BRANCH && (terminator->flags & (FLAG_LIKELY | FLAG_UNLIKELY))) {
    bool is_expected = !(terminator->flags & FLAG_LIKELY) == (edge.index == 1);
    return is_expected ? EVEN_WEIGHT : EVEN_WEIGHT / UNEXPECTED_ODDS;
  }
  if (leaves_loop(estimator, edge.source, target)) {
    int exits = MINIMUM(*exit_count_around(estimator, edge.source), MOST_COUNTED_EXITS);
    return EVEN_WEIGHT / (USUAL_TRIP_COUNT * exits);
  }
  if (terminator->opcode == OP_BRANCH)
    return branch_weight(estimator, edge);
  return weight ? weight : EVEN_WEIGHT;
}

static void find_probabilities(Estimator *estimator, BlockId block) {
  Arena *arena = estimator->machine->arena;
  const Instruction *terminator = terminator_of(estimator->function, block);
  int count = successor_count(estimator->function, block);
  int64_t *weights = NEW_ARRAY(arena, int64_t, count);
  if (terminator->opcode == OP_SWITCH)
    weigh_cases(terminator, weights);
  int64_t total = 0;
  for (int i = 0; i < count; i++)
    total += weights[i] = edge_weight(estimator, (Edge){block, i}, weights[i]);
  estimator->probabilities[block] = NEW_ARRAY(arena, int32_t, count);
  for (int i = 0; i < count; i++)
    estimator->probabilities[block][i] = (int32_t)MAXIMUM(weights[i] * CERTAIN / total, 1);
}

// From odds to frequencies.

static void set_frequency(Estimator *estimator, BlockId block, Frequency frequency) {
  frequency = MAXIMUM(1, MINIMUM(frequency, HIGHEST_FREQUENCY));
  machine_block(estimator->machine, block)->frequency = frequency;
  for (int i = 0; i < successor_count(estimator->function, block); i++)
    machine_edge(estimator->machine, (Edge){block, i})->frequency =
        MAXIMUM(frequency * estimator->probabilities[block][i] / CERTAIN, 1);
}

static bool retreats(const Estimator *estimator, BlockId source, BlockId target) {
  return estimator->ranks[source] >= estimator->ranks[target];
}

static bool closes_loop(const Estimator *estimator, BlockId source, BlockId target) {
  return dominates(&estimator->machine->dominators, target, source);
}

// A cycle with several entries is no loop, so its edges back count only when sweeping repeatedly.
static void pass_on_frequency(Estimator *estimator, BlockId block, bool follows_cycles) {
  const MachineEdge *incoming = machine_block(estimator->machine, block)->incoming;
  Frequency sum = 0;
  for (int i = 0; i < predecessor_count(estimator->function, block); i++) {
    BlockId source = predecessor_of(estimator->function, block, i);
    if (!retreats(estimator, source, block) ||
        (follows_cycles && !closes_loop(estimator, source, block)))
      sum += incoming[i].frequency;
  }
  if (estimator->trip_counts[block])
    sum = MINIMUM(sum, HIGHEST_FREQUENCY) * estimator->trip_counts[block] / CERTAIN;
  set_frequency(estimator, block, sum);
}

static Frequency leaving_frequency(const Estimator *estimator, const Loop *loop, BlockId block) {
  Frequency sum = 0;
  for (int i = 0; i < successor_count(estimator->function, block); i++)
    if (!loop_contains(&estimator->machine->loops, loop,
                       successor_of(estimator->function, block, i)))
      sum += machine_edge(estimator->machine, (Edge){block, i})->frequency;
  return sum;
}

static void estimate_trip_count(Estimator *estimator, const Loop *loop) {
  if (loop->depth > DEEPEST_SOLVED_LOOP) {
    estimator->trip_counts[loop->header] = (Frequency)USUAL_TRIP_COUNT * CERTAIN;
    return;
  }
  set_frequency(estimator, loop->header, ONE_ITERATION);
  for (int i = 1; i < loop->block_count; i++)
    pass_on_frequency(estimator, loop->blocks[i], false);
  Frequency leaving = 0;
  for (int i = 0; i < loop->block_count; i++)
    leaving += leaving_frequency(estimator, loop, loop->blocks[i]);
  leaving = MAXIMUM(MINIMUM(leaving, ONE_ITERATION), ONE_ITERATION / LARGEST_TRIP_COUNT);
  estimator->trip_counts[loop->header] = ONE_ITERATION * CERTAIN / leaving;
}

static bool is_irreducible(const Estimator *estimator) {
  FOR_EACH_BLOCK (block, estimator->function)
    for (int i = 0; i < successor_count(estimator->function, block); i++) {
      BlockId target = successor_of(estimator->function, block, i);
      if (retreats(estimator, block, target) && !closes_loop(estimator, block, target))
        return true;
    }
  return false;
}

static void sweep(Estimator *estimator, bool follows_cycles) {
  set_frequency(estimator, ENTRY_BLOCK, ENTRY_FREQUENCY);
  FOR_EACH_BLOCK (block, estimator->function)
    if (block != ENTRY_BLOCK)
      pass_on_frequency(estimator, block, follows_cycles);
}

static Estimator create_estimator(Machine *machine) {
  Arena *arena = machine->arena;
  int count = machine->function->blocks.count;
  return (Estimator){.machine = machine,
                     .function = machine->function,
                     .ranks = NEW_ARRAY(arena, int, count),
                     .is_cold = NEW_ARRAY(arena, bool, count),
                     .has_call = NEW_ARRAY(arena, bool, count),
                     .probabilities = NEW_ARRAY(arena, int32_t *, count),
                     .trip_counts = NEW_ARRAY(arena, Frequency, count),
                     .exit_counts = NEW_ARRAY(arena, int, machine->loops.count)};
}

void estimate_frequencies(Machine *machine) {
  const Function *function = machine->function;
  Estimator estimator = create_estimator(machine);
  for (int i = function->order.count - 1; i >= 0; i--) {
    estimator.ranks[function->order.items[i]] = i;
    classify_block(&estimator, function->order.items[i]);
  }
  FOR_EACH_BLOCK (block, function)
    count_exits(&estimator, block);
  FOR_EACH_BLOCK (block, function)
    find_probabilities(&estimator, block);
  for (int i = 0; i < machine->loops.count; i++)
    estimate_trip_count(&estimator, &machine->loops.loops[i]);
  sweep(&estimator, false);
  if (is_irreducible(&estimator))
    for (int i = 0; i < IRREDUCIBLE_SWEEPS; i++)
      sweep(&estimator, true);
}
