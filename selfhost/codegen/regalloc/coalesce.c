// Aggressive coalescing, by union-find. Joins values into live ranges wherever that saves a move
// and their intervals do not overlap: first across phis, the most frequent first, and then through
// two-address instructions. Joining too much does no harm, since the allocator splits a live range
// again where it has to.
#include "codegen/regalloc/live_ranges.h"

// While it grows, a live range's list of intervals is a stack of sorted layers, each less than half
// as long as the one below it. So adding a short list to a long one takes little time.
typedef struct Layer Layer;
struct Layer {
  IntervalList intervals;
  Layer *below;
};

typedef struct {
  Value leader; // Nearer to the value that stands for the live range, or NO_VALUE for that one.
  int interval_count;
  Layer *layers;
  bool stays_alone;
} Group;

typedef struct {
  Value left;
  Value right;
  Frequency frequency;
} Affinity;

typedef struct {
  LiveRanges *ranges;
  Machine *machine;
  Group *groups; // By value.
  ARRAY(Affinity) affinities;
} Coalescer;

static bool overlaps(const IntervalList *intervals, Interval interval) {
  int low = 0;
  for (int high = intervals->count; low < high;) {
    int middle = (low + high) / 2;
    if (intervals->items[middle].to <= interval.from)
      low = middle + 1;
    else
      high = middle;
  }
  return low < intervals->count && intervals->items[low].from < interval.to;
}

static bool interferes(const Group *small, const Group *large) {
  for (const Layer *own = small->layers; own; own = own->below)
    for (int i = 0; i < own->intervals.count; i++)
      for (const Layer *other = large->layers; other; other = other->below)
        if (overlaps(&other->intervals, own->intervals.items[i]))
          return true;
  return false;
}

static IntervalList unite(Arena *arena, const IntervalList *left, const IntervalList *right) {
  IntervalList united = {.items = NEW_ARRAY(arena, Interval, left->count + right->count)};
  for (int i = 0, j = 0; i < left->count || j < right->count;) {
    bool takes_left =
        j == right->count || (i < left->count && left->items[i].from < right->items[j].from);
    Interval next = takes_left ? left->items[i++] : right->items[j++];
    if (united.count && LAST(united).to == next.from)
      LAST(united).to = next.to;
    else
      united.items[united.count++] = next;
  }
  return united;
}

static void merge_layers(Arena *arena, Layer *top, bool merges_all) {
  while (top->below && (merges_all || top->intervals.count * 2 >= top->below->intervals.count))
    *top = (Layer){unite(arena, &top->intervals, &top->below->intervals), top->below->below};
}

static Value leader_of(Coalescer *coalescer, Value value) {
  Group *groups = coalescer->groups;
  while (groups[value].leader) {
    if (groups[groups[value].leader].leader)
      groups[value].leader = groups[groups[value].leader].leader;
    value = groups[value].leader;
  }
  return value;
}

// Returns whether the two are now in one live range.
static bool try_to_join(Coalescer *coalescer, Value left, Value right) {
  left = leader_of(coalescer, left);
  right = leader_of(coalescer, right);
  if (left == right)
    return true;
  bool left_leads =
      coalescer->groups[left].interval_count >= coalescer->groups[right].interval_count;
  Group *large = &coalescer->groups[left_leads ? left : right];
  Group *small = &coalescer->groups[left_leads ? right : left];
  if (small->stays_alone || large->stays_alone || interferes(small, large))
    return false;
  merge_layers(coalescer->machine->arena, small->layers, true);
  small->layers->below = large->layers;
  large->layers = small->layers;
  merge_layers(coalescer->machine->arena, large->layers, false);
  large->interval_count += small->interval_count;
  small->leader = left_leads ? left : right;
  return true;
}

// What to join.

static bool can_join(const Coalescer *coalescer, const MachineOperand *operand) {
  return is_unplaced(operand) &&
         !is_literal(opcode_of(coalescer->machine->function, operand->value));
}

static int compare_affinities(const void *left, const void *right) {
  Frequency first = ((const Affinity *)left)->frequency;
  Frequency second = ((const Affinity *)right)->frequency;
  return (first < second) - (first > second);
}

static void join_across_phis(Coalescer *coalescer) {
  Machine *machine = coalescer->machine;
  FOR_EACH_BLOCK (block, machine->function)
    for (int i = 0; i < predecessor_count(machine->function, block); i++) {
      const MachineEdge *edge = &machine_block(machine, block)->incoming[i];
      FOR_EACH_MOVE (move, edge->moves)
        if (can_join(coalescer, &move->operands[LEFT]))
          ARENA_PUSH(machine->arena, coalescer->affinities,
                     (Affinity){move->operands[RESULT].value, move->operands[LEFT].value,
                                edge->frequency});
    }
  const Affinity *affinities = coalescer->affinities.items;
  sort_stably(coalescer->affinities.items, coalescer->affinities.count, sizeof(Affinity),
              compare_affinities);
  for (int i = 0; i < coalescer->affinities.count; i++)
    try_to_join(coalescer, affinities[i].left, affinities[i].right);
}

static bool join_with_result(Coalescer *coalescer, const MachineInstruction *instruction,
                             int side) {
  const MachineOperand *operands = instruction->operands;
  return can_join(coalescer, &operands[side]) &&
         try_to_join(coalescer, operands[RESULT].value, operands[side].value);
}

static bool is_already_joined(Coalescer *coalescer, const MachineInstruction *instruction,
                              int side) {
  const MachineOperand *operands = instruction->operands;
  return leader_of(coalescer, operands[RESULT].value) == leader_of(coalescer, operands[side].value);
}

// An instruction that has a three-address form is left alone.
static void join_in_place(Coalescer *coalescer, const MachineInstruction *instruction) {
  if (!works_in_place(instruction) || is_already_joined(coalescer, instruction, RIGHT) ||
      (instruction->tie == TIE_LEFT_LOOSELY && instruction->operands[RIGHT].site != AT_ADDRESS))
    return;
  if (!join_with_result(coalescer, instruction, LEFT) && instruction->is_commutative)
    join_with_result(coalescer, instruction, RIGHT);
}

// When setjmp returns again, it may need a value that seemed dead, so no other may take its place.
static void isolate_values_across_setjmp(Coalescer *coalescer) {
  const LiveRanges *ranges = coalescer->ranges;
  const Function *function = coalescer->machine->function;
  int count = ranges->point_count / POINTS_PER_INSTRUCTION;
  int *calls_before = NEW_ARRAY(coalescer->machine->arena, int, count + 1);
  for (int i = 0; i < count; i++)
    calls_before[i + 1] =
        calls_before[i] +
        (ranges->instructions[i]->opcode == M_CALL &&
         may_return_twice(function, definition_of(function, ranges->instructions[i]->origin)));
  for (Value value = 0; value < function->instructions.count; value++)
    for (int i = 0; i < ranges->intervals_of[value].count; i++) {
      Interval interval = ranges->intervals_of[value].items[i];
      coalescer->groups[value].stays_alone |=
          calls_before[interval.from / POINTS_PER_INSTRUCTION] !=
          calls_before[interval.to / POINTS_PER_INSTRUCTION];
    }
}

static void join_values(Coalescer *coalescer) {
  const LiveRanges *ranges = coalescer->ranges;
  join_across_phis(coalescer);
  for (int i = ranges->point_count / POINTS_PER_INSTRUCTION - 1; i >= 0; i--)
    join_in_place(coalescer, ranges->instructions[i]);
}

// The finished live ranges.

static LiveRange *create_range(Coalescer *coalescer, Value leader) {
  Machine *machine = coalescer->machine;
  Layer *layers = coalescer->groups[leader].layers;
  merge_layers(machine->arena, layers, true);
  LiveRange *range = NEW(machine->arena, LiveRange);
  *range = (LiveRange){.member = leader,
                       .intervals = layers->intervals,
                       .is_literal = is_literal(opcode_of(machine->function, leader))};
  ARENA_PUSH(machine->arena, coalescer->ranges->all, range);
  return range;
}

static void add_member(Coalescer *coalescer, Value value) {
  const Machine *machine = coalescer->machine;
  LiveRange **range_of = coalescer->ranges->range_of;
  Value leader = leader_of(coalescer, value);
  if (!range_of[leader])
    range_of[leader] = create_range(coalescer, leader);
  LiveRange *range = range_of[value] = range_of[leader];
  IrType type = machine->is_widened[value] ? IR_I64 : type_of(machine->function, value);
  range->type = MAXIMUM(range->type, type);
}

// Uses are added from last to first.
static void add_use(LiveRanges *ranges, RangeUse use) {
  if (!is_unplaced(use.operand))
    return;
  LiveRange *range = ranges->range_of[use.operand->value];
  use.next = range->uses;
  range->uses = NEW(ranges->machine->arena, RangeUse);
  *range->uses = use;
  *(use.operand->is_result ? &range->result_weight : &range->use_weight) += use.frequency;
}

static void add_phi_uses(LiveRanges *ranges, MachineEdge *edge, int side, int point) {
  FOR_EACH_MOVE (move, edge->moves)
    add_use(ranges, (RangeUse){nullptr, &move->operands[side], move, edge, edge->frequency, point});
}

static void add_operand_uses(LiveRanges *ranges, int start, Frequency frequency) {
  MachineInstruction *instruction = ranges->instructions[start / POINTS_PER_INSTRUCTION];
  for (int results = 1; results >= 0; results--)
    FOR_EACH_MACHINE_OPERAND (operand, instruction)
      if (operand->value && operand->is_result == results)
        add_use(ranges, (RangeUse){nullptr, operand, instruction, nullptr, frequency,
                                   point_of(operand, start)});
}

static void list_uses(LiveRanges *ranges, BlockId block) {
  const Machine *machine = ranges->machine;
  const MachineBlock *code = machine_block(machine, block);
  for (int i = 0; i < successor_count(machine->function, block); i++)
    add_phi_uses(ranges, machine_edge(machine, (Edge){block, i}), LEFT, code->end - 1);
  for (int point = code->end; (point -= POINTS_PER_INSTRUCTION) > code->start;)
    add_operand_uses(ranges, point, code->frequency);
  for (int i = 0; i < predecessor_count(machine->function, block); i++)
    add_phi_uses(ranges, &code->incoming[i], RESULT, code->start);
}

// A phi whose operand is in its own live range needs no move: the live range simply lives across
// the edge.
static void drop_joined_moves(const LiveRanges *ranges, MachineEdge *edge) {
  for (MachineInstruction **link = &edge->moves; *link;) {
    const MachineOperand *operands = (*link)->operands;
    if (ranges->range_of[operands[RESULT].value] == ranges->range_of[operands[LEFT].value])
      *link = (*link)->next;
    else
      link = &(*link)->next;
  }
}

void coalesce_values(LiveRanges *ranges) {
  Machine *machine = ranges->machine;
  const Function *function = machine->function;
  int value_count = function->instructions.count;
  Coalescer coalescer = {ranges, machine, NEW_ARRAY(machine->arena, Group, value_count), {}};
  for (Value value = 0; value < value_count; value++)
    if (ranges->intervals_of[value].count) {
      Layer *layer = NEW(machine->arena, Layer);
      layer->intervals = ranges->intervals_of[value];
      coalescer.groups[value] = (Group){.interval_count = layer->intervals.count, .layers = layer};
    }
  if (function->calls_returns_twice)
    isolate_values_across_setjmp(&coalescer);
  join_values(&coalescer);
  ranges->range_of = NEW_ARRAY(machine->arena, LiveRange *, value_count);
  for (Value value = 0; value < value_count; value++)
    if (ranges->intervals_of[value].count)
      add_member(&coalescer, value);
  FOR_EACH_BLOCK (block, function)
    for (int i = 0; i < predecessor_count(function, block); i++)
      drop_joined_moves(ranges, &machine_block(machine, block)->incoming[i]);
  for (int i = function->order.count - 1; i >= 0; i--)
    list_uses(ranges, function->order.items[i]);
}
