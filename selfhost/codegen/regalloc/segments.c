// Cuts a live range into segments, and links them as control flows. This is the graph that split.c
// and spill.c cut. A value that is defined, kept across a call and then used gives:
//
//   [definition] --- [the call, at which only callee-saved registers are free] --- [use]
#include "codegen/regalloc/allocator.h"

typedef struct {
  Allocator *allocator;
  RangeUse *use; // The first that no segment has yet.
  const MachineBlock *block;
  int reached; // The point up to which there are segments.
  bool follows_operand;
} Walk;

static void add_link(Allocator *allocator, SegmentLink link) {
  PUSH(allocator->links, link);
}

// A use that can read memory saves less by a register than one that would need a load.
static int64_t benefit_to(const LiveRange *range, const RangeUse *use) {
  const MachineOperand *operand = use->operand;
  if (operand->is_result)
    return use->frequency * (range->is_literal ? -LOAD_COST : STORE_COST);
  return use->frequency * (operand->constraint == ANY_REGISTER ? LOAD_COST : MEMORY_OPERAND_COST);
}

static void take_uses(Walk *walk, RangeSegment *segment) {
  for (; walk->use && walk->use->point < segment->interval.to; walk->use = walk->use->next) {
    const RangeUse *use = walk->use;
    segment->benefit += benefit_to(walk->allocator->range, use);
    segment->needs_register |= !use->edge && use->operand->constraint == ANY_REGISTER;
  }
}

// What follows an operand within its instruction can only be in a register that the operand has
// too.
static void add_segment(Walk *walk, int to, bool is_linked, bool is_result) {
  Allocator *allocator = walk->allocator;
  RangeSegment segment = {.interval = {walk->reached, to},
                          .uses = walk->use,
                          .frequency = walk->block->frequency,
                          .is_result = is_result};
  bool is_within = walk->follows_operand && !is_result;
  Interval claim = {is_within ? first_point(walk->reached) : walk->reached, to};
  segment.availability = availability_during(&allocator->occupancy, claim);
  take_uses(walk, &segment);
  int index = allocator->segments.count;
  PUSH(allocator->segments, segment);
  if (is_linked) {
    LinkKind kind = is_result ? LINK_TIE : is_within ? LINK_WITHIN : LINK_BETWEEN;
    add_link(allocator, (SegmentLink){index - 1, index, kind, .frequency = segment.frequency});
  }
  walk->reached = to;
  walk->follows_operand = false;
}

// The point after the last one at which the use's instruction reads the live range.
static int end_of_reading(const RangeUse *use) {
  int end = use->point + 1;
  for (const RangeUse *other = use->next;
       other && other->instruction == use->instruction && !other->operand->is_result;
       other = other->next)
    end = MAXIMUM(end, other->point + 1);
  return end;
}

static const RangeUse *next_in_instruction(const Walk *walk, int end) {
  const RangeUse *use = walk->use;
  while (use && use->edge && use->point < end)
    use = use->next;
  return use && use->point < end ? use : nullptr;
}

// For a part of an interval that lies in one block.
static void walk_part(Walk *walk, Interval part) {
  walk->reached = part.from;
  walk->follows_operand = false;
  for (const RangeUse *use; (use = next_in_instruction(walk, part.to));) {
    int start = first_point(use->point);
    if (use->operand->is_result) {
      add_segment(walk, start + POINTS_PER_INSTRUCTION, walk->reached > part.from, true);
      continue;
    }
    if (walk->reached < start)
      add_segment(walk, start, walk->reached > part.from, false);
    add_segment(walk, end_of_reading(use), true, false);
    walk->follows_operand = true;
  }
  if (walk->reached < part.to)
    add_segment(walk, part.to, walk->reached > part.from, false);
}

static void walk_interval(Walk *walk, Interval interval) {
  Allocator *allocator = walk->allocator;
  while (interval.from < interval.to) {
    BlockId block = allocator->ranges.blocks[interval.from / POINTS_PER_INSTRUCTION];
    walk->block = machine_block(allocator->machine, block);
    Interval part = {interval.from, MINIMUM(interval.to, walk->block->end)};
    walk_part(walk, part);
    allocator->last_segments[block] = allocator->segments.count - 1;
    interval.from = part.to;
  }
}

// The live range lives across each edge into a block at whose start it is live, unless a phi's move
// brings its value from elsewhere.
static void link_edges(Allocator *allocator, int index) {
  const Function *function = allocator->machine->function;
  const RangeSegment *segment = &allocator->segments.items[index];
  BlockId block = allocator->ranges.blocks[segment->interval.from / POINTS_PER_INSTRUCTION];
  const MachineBlock *code = machine_block(allocator->machine, block);
  if (segment->interval.from != code->start)
    return;
  FOR_EACH_RANGE_USE (use, allocator, segment)
    if (use->edge && use->operand->is_result)
      use->edge->mark = allocator->range;
  for (int i = 0; i < predecessor_count(function, block); i++) {
    BlockId source = predecessor_of(function, block, i);
    MachineEdge *edge = &code->incoming[i];
    if (edge->mark != allocator->range)
      add_link(allocator,
               (SegmentLink){allocator->last_segments[source], index, LINK_EDGE,
                             is_critical_edge(function, source, block), edge->frequency, edge});
  }
}

void find_segments(Allocator *allocator) {
  const LiveRange *range = allocator->range;
  allocator->segments.count = allocator->links.count = 0;
  Walk walk = {.allocator = allocator, .use = range->uses};
  for (int i = 0; i < range->intervals.count; i++)
    walk_interval(&walk, range->intervals.items[i]);
  for (int i = 0; i < allocator->segments.count; i++)
    link_edges(allocator, i);
}
