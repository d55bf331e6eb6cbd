// Joins values into webs wherever that saves a move and their lifetimes do not overlap: first
// across phis, the most frequent first, and then through instructions that work in place. Joining
// too much does no harm, since the allocator splits a web again where it has to.
#include "codegen/regalloc/live_ranges.h"

// While it grows, a web's lifetime is a stack of sorted layers, each less than half as long as the
// one below it. So adding a short lifetime to a long one takes little time.
typedef struct Layer Layer;
struct Layer {
  Lifetime lifetime;
  Layer *below;
};

typedef struct {
  Value leader; // Nearer to the value that stands for the web, or NO_VALUE for that one.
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
  Webs *webs;
  Machine *machine;
  Group *groups; // By value.
  ARRAY(Affinity) affinities;
} Coalescer;

static bool overlaps(const Lifetime *lifetime, Interval interval) {
  int low = 0;
  for (int high = lifetime->count; low < high;) {
    int middle = (low + high) / 2;
    if (lifetime->items[middle].to <= interval.from)
      low = middle + 1;
    else
      high = middle;
  }
  return low < lifetime->count && lifetime->items[low].from < interval.to;
}

static bool interferes(const Group *small, const Group *large) {
  for (const Layer *own = small->layers; own; own = own->below)
    for (int i = 0; i < own->lifetime.count; i++)
      for (const Layer *other = large->layers; other; other = other->below)
        if (overlaps(&other->lifetime, own->lifetime.items[i]))
          return true;
  return false;
}

static Lifetime unite(Arena *arena, const Lifetime *left, const Lifetime *right) {
  Lifetime united = {.items = NEW_ARRAY(arena, Interval, left->count + right->count)};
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
  while (top->below && (merges_all || top->lifetime.count * 2 >= top->below->lifetime.count))
    *top = (Layer){unite(arena, &top->lifetime, &top->below->lifetime), top->below->below};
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

// Returns whether the two are now in one web.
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

// An integer sum is left alone, since `lea` makes it anywhere.
static void join_in_place(Coalescer *coalescer, const MachineInstruction *instruction) {
  if (!works_in_place(instruction) || is_already_joined(coalescer, instruction, RIGHT) ||
      (instruction->opcode == M_BINARY && instruction->mnemonic == X86_ADD &&
       instruction->operands[RIGHT].site != AT_ADDRESS))
    return;
  if (!join_with_result(coalescer, instruction, LEFT) && instruction->is_commutative)
    join_with_result(coalescer, instruction, RIGHT);
}

// When setjmp returns again, it may need a value that seemed dead, so no other may take its place.
static void isolate_values_across_setjmp(Coalescer *coalescer) {
  const Webs *webs = coalescer->webs;
  const Function *function = coalescer->machine->function;
  int count = webs->moment_count / MOMENTS_PER_INSTRUCTION;
  int *calls_before = NEW_ARRAY(coalescer->machine->arena, int, count + 1);
  for (int i = 0; i < count; i++)
    calls_before[i + 1] =
        calls_before[i] +
        (webs->instructions[i]->opcode == M_CALL &&
         may_return_twice(function, definition_of(function, webs->instructions[i]->origin)));
  for (Value value = 0; value < function->instructions.count; value++)
    for (int i = 0; i < webs->lifetimes[value].count; i++) {
      Interval interval = webs->lifetimes[value].items[i];
      coalescer->groups[value].stays_alone |=
          calls_before[interval.from / MOMENTS_PER_INSTRUCTION] !=
          calls_before[interval.to / MOMENTS_PER_INSTRUCTION];
    }
}

static void join_values(Coalescer *coalescer) {
  const Webs *webs = coalescer->webs;
  join_across_phis(coalescer);
  for (int i = webs->moment_count / MOMENTS_PER_INSTRUCTION - 1; i >= 0; i--)
    join_in_place(coalescer, webs->instructions[i]);
}

// The finished webs.

static Web *create_web(Coalescer *coalescer, Value leader) {
  Machine *machine = coalescer->machine;
  Layer *layers = coalescer->groups[leader].layers;
  merge_layers(machine->arena, layers, true);
  Web *web = NEW(machine->arena, Web);
  *web = (Web){.member = leader,
               .lifetime = layers->lifetime,
               .is_literal = is_literal(opcode_of(machine->function, leader))};
  ARENA_PUSH(machine->arena, coalescer->webs->all, web);
  return web;
}

static void add_member(Coalescer *coalescer, Value value) {
  const Machine *machine = coalescer->machine;
  Web **web_of = coalescer->webs->web_of;
  Value leader = leader_of(coalescer, value);
  if (!web_of[leader])
    web_of[leader] = create_web(coalescer, leader);
  Web *web = web_of[value] = web_of[leader];
  IrType type = machine->is_widened[value] ? IR_I64 : type_of(machine->function, value);
  web->type = MAXIMUM(web->type, type);
}

// Mentions are added from last to first.
static void add_mention(Webs *webs, Mention mention) {
  if (!is_unplaced(mention.operand))
    return;
  Web *web = webs->web_of[mention.operand->value];
  mention.next = web->mentions;
  web->mentions = NEW(webs->machine->arena, Mention);
  *web->mentions = mention;
  *(mention.operand->is_result ? &web->result_weight : &web->use_weight) += mention.frequency;
}

static void mention_phis(Webs *webs, MachineEdge *edge, int side, int moment) {
  FOR_EACH_MOVE (move, edge->moves)
    add_mention(webs,
                (Mention){nullptr, &move->operands[side], move, edge, edge->frequency, moment});
}

static void mention_operands(Webs *webs, int start, Frequency frequency) {
  MachineInstruction *instruction = webs->instructions[start / MOMENTS_PER_INSTRUCTION];
  for (int results = 1; results >= 0; results--)
    FOR_EACH_MACHINE_OPERAND (operand, instruction)
      if (operand->value && operand->is_result == results)
        add_mention(webs, (Mention){nullptr, operand, instruction, nullptr, frequency,
                                    moment_of(operand, start)});
}

static void list_mentions(Webs *webs, BlockId block) {
  const Machine *machine = webs->machine;
  const MachineBlock *code = machine_block(machine, block);
  for (int i = 0; i < successor_count(machine->function, block); i++)
    mention_phis(webs, machine_edge(machine, (Edge){block, i}), LEFT, code->end - 1);
  for (int moment = code->end; (moment -= MOMENTS_PER_INSTRUCTION) > code->start;)
    mention_operands(webs, moment, code->frequency);
  for (int i = 0; i < predecessor_count(machine->function, block); i++)
    mention_phis(webs, &code->incoming[i], RESULT, code->start);
}

// A phi whose operand is in its own web needs no move: the web simply lives across the edge.
static void drop_joined_moves(const Webs *webs, MachineEdge *edge) {
  for (MachineInstruction **link = &edge->moves; *link;) {
    const MachineOperand *operands = (*link)->operands;
    if (webs->web_of[operands[RESULT].value] == webs->web_of[operands[LEFT].value])
      *link = (*link)->next;
    else
      link = &(*link)->next;
  }
}

void form_webs(Webs *webs) {
  Machine *machine = webs->machine;
  const Function *function = machine->function;
  int value_count = function->instructions.count;
  Coalescer coalescer = {webs, machine, NEW_ARRAY(machine->arena, Group, value_count), {}};
  for (Value value = 0; value < value_count; value++)
    if (webs->lifetimes[value].count) {
      Layer *layer = NEW(machine->arena, Layer);
      layer->lifetime = webs->lifetimes[value];
      coalescer.groups[value] = (Group){.interval_count = layer->lifetime.count, .layers = layer};
    }
  if (function->calls_returns_twice)
    isolate_values_across_setjmp(&coalescer);
  join_values(&coalescer);
  webs->web_of = NEW_ARRAY(machine->arena, Web *, value_count);
  for (Value value = 0; value < value_count; value++)
    if (webs->lifetimes[value].count)
      add_member(&coalescer, value);
  FOR_EACH_BLOCK (block, function)
    for (int i = 0; i < predecessor_count(function, block); i++)
      drop_joined_moves(webs, &machine_block(machine, block)->incoming[i]);
  for (int i = function->order.count - 1; i >= 0; i--)
    list_mentions(webs, function->order.items[i]);
}
