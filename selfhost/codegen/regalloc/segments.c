// Cuts a web's lifetime into stretches, and links them as control flows. See allocator.h.
#include "codegen/regalloc/allocator.h"

typedef struct {
  Allocator *allocator;
  Mention *mention; // The first that no stretch has yet.
  const MachineBlock *block;
  int reached; // The moment up to which there are stretches.
  bool follows_operand;
} Walk;

static void add_link(Allocator *allocator, Link link) {
  PUSH(allocator->links, link);
}

// A use that can read memory saves less by a register than one that would need a load.
static int64_t benefit_to(const Web *web, const Mention *mention) {
  const MachineOperand *operand = mention->operand;
  if (operand->is_result)
    return mention->frequency * (web->is_literal ? -LOAD_COST : STORE_COST);
  return mention->frequency *
         (operand->constraint == ANY_REGISTER ? LOAD_COST : MEMORY_OPERAND_COST);
}

static void take_mentions(Walk *walk, Stretch *stretch) {
  for (; walk->mention && walk->mention->moment < stretch->interval.to;
       walk->mention = walk->mention->next) {
    const Mention *mention = walk->mention;
    stretch->benefit += benefit_to(walk->allocator->web, mention);
    stretch->needs_register |= !mention->edge && mention->operand->constraint == ANY_REGISTER;
  }
}

// What follows an operand within its instruction can only be in a register that the operand has
// too.
static void add_stretch(Walk *walk, int to, bool is_linked, bool is_result) {
  Allocator *allocator = walk->allocator;
  Stretch stretch = {.interval = {walk->reached, to},
                     .mentions = walk->mention,
                     .frequency = walk->block->frequency,
                     .is_result = is_result};
  bool is_within = walk->follows_operand && !is_result;
  Interval claim = {is_within ? first_moment(walk->reached) : walk->reached, to};
  stretch.availability = availability_during(&allocator->occupancy, claim);
  take_mentions(walk, &stretch);
  int index = allocator->stretches.count;
  PUSH(allocator->stretches, stretch);
  if (is_linked) {
    LinkKind kind = is_result ? LINK_TIE : is_within ? LINK_WITHIN : LINK_BETWEEN;
    add_link(allocator, (Link){index - 1, index, kind, .frequency = stretch.frequency});
  }
  walk->reached = to;
  walk->follows_operand = false;
}

// The moment after the last one at which the mention's instruction reads the web.
static int end_of_reading(const Mention *mention) {
  int end = mention->moment + 1;
  for (const Mention *other = mention->next;
       other && other->instruction == mention->instruction && !other->operand->is_result;
       other = other->next)
    end = MAXIMUM(end, other->moment + 1);
  return end;
}

static const Mention *next_in_instruction(const Walk *walk, int end) {
  const Mention *mention = walk->mention;
  while (mention && mention->edge && mention->moment < end)
    mention = mention->next;
  return mention && mention->moment < end ? mention : nullptr;
}

// For a part of the lifetime that lies in one block.
static void walk_part(Walk *walk, Interval part) {
  walk->reached = part.from;
  walk->follows_operand = false;
  for (const Mention *mention; (mention = next_in_instruction(walk, part.to));) {
    int start = first_moment(mention->moment);
    if (mention->operand->is_result) {
      add_stretch(walk, start + MOMENTS_PER_INSTRUCTION, walk->reached > part.from, true);
      continue;
    }
    if (walk->reached < start)
      add_stretch(walk, start, walk->reached > part.from, false);
    add_stretch(walk, end_of_reading(mention), true, false);
    walk->follows_operand = true;
  }
  if (walk->reached < part.to)
    add_stretch(walk, part.to, walk->reached > part.from, false);
}

static void walk_interval(Walk *walk, Interval interval) {
  Allocator *allocator = walk->allocator;
  while (interval.from < interval.to) {
    BlockId block = allocator->webs.blocks[interval.from / MOMENTS_PER_INSTRUCTION];
    walk->block = machine_block(allocator->machine, block);
    Interval part = {interval.from, MINIMUM(interval.to, walk->block->end)};
    walk_part(walk, part);
    allocator->last_stretches[block] = allocator->stretches.count - 1;
    interval.from = part.to;
  }
}

// The web lives across each edge into a block at whose start it is live, unless a phi's move brings
// its value from elsewhere.
static void link_edges(Allocator *allocator, int index) {
  const Function *function = allocator->machine->function;
  const Stretch *stretch = &allocator->stretches.items[index];
  BlockId block = allocator->webs.blocks[stretch->interval.from / MOMENTS_PER_INSTRUCTION];
  const MachineBlock *code = machine_block(allocator->machine, block);
  if (stretch->interval.from != code->start)
    return;
  FOR_EACH_MENTION (mention, allocator, stretch)
    if (mention->edge && mention->operand->is_result)
      mention->edge->mark = allocator->web;
  for (int i = 0; i < predecessor_count(function, block); i++) {
    BlockId source = predecessor_of(function, block, i);
    MachineEdge *edge = &code->incoming[i];
    if (edge->mark != allocator->web)
      add_link(allocator, (Link){allocator->last_stretches[source], index, LINK_EDGE,
                                 is_critical_edge(function, source, block), edge->frequency, edge});
  }
}

void find_stretches(Allocator *allocator) {
  const Web *web = allocator->web;
  allocator->stretches.count = allocator->links.count = 0;
  Walk walk = {.allocator = allocator, .mention = web->mentions};
  for (int i = 0; i < web->lifetime.count; i++)
    walk_interval(&walk, web->lifetime.items[i]);
  for (int i = 0; i < allocator->stretches.count; i++)
    link_edges(allocator, i);
}
