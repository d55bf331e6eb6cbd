// Live-range splitting, for a live range that no one register can hold throughout. A minimum cut
// parts the segments that are better off in a register from those that are better off in memory,
// which puts the loads where they run least often. Each connected group of the former gets a
// register that is free for all of it. If there is none, a second cut finds the best part for one
// register, and the rest is tried again.
//
// A segment pulls towards a register by what its uses would pay for memory, and a link costs a load
// or a store times its frequency. The plan always ends with a register in each segment that needs
// one.
#include "codegen/regalloc/allocator.h"

enum { MOST_ATTEMPTS = 3 };

// Costs.

// Moves on a critical edge need a jump as well.
static int64_t cost_on(const SegmentLink *link, int cost) {
  return link->frequency * (cost + link->is_critical * MOVE_COST);
}

static int64_t entering_cost(const SegmentLink *link) {
  return cost_on(link, link->kind == LINK_TIE ? 1 : LOAD_COST);
}

// Leaving a register often needs no store, and never more than one for each result.
static int64_t leaving_cost(const LiveRange *range, const SegmentLink *link) {
  if (range->is_literal)
    return 0;
  return MINIMUM(link->frequency, range->result_weight) *
         (link->kind == LINK_TIE ? 1 : STORE_COST / 2);
}

static int64_t link_cost(const Allocator *allocator, const SegmentLink *link, Register from,
                         Register to) {
  if (from == to)
    return 0;
  if (from == NO_REGISTER)
    return entering_cost(link);
  return to == NO_REGISTER ? leaving_cost(allocator->range, link) : cost_on(link, MOVE_COST);
}

static int64_t plan_cost(const Allocator *allocator) {
  const RangeSegment *segments = allocator->segments.items;
  int64_t cost = 0;
  FOR_EACH_SEGMENT (segment, allocator)
    cost +=
        segment->reg == NO_REGISTER ? MAXIMUM(segment->benefit, 0) : MAXIMUM(-segment->benefit, 0);
  for (int i = 0; i < allocator->links.count; i++) {
    const SegmentLink *link = &allocator->links.items[i];
    cost += link_cost(allocator, link, segments[link->from].reg, segments[link->to].reg);
  }
  return cost;
}

// Cuts.

// A neighbour that is no node is where it is, and an undecided one counts as being in memory.
static void add_link_to_cut(Allocator *allocator, const SegmentLink *link) {
  const RangeSegment *from = &allocator->segments.items[link->from];
  const RangeSegment *to = &allocator->segments.items[link->to];
  if (from->node == to->node)
    return;
  int64_t entering = entering_cost(link);
  int64_t leaving = leaving_cost(allocator->range, link);
  int64_t moving = cost_on(link, MOVE_COST);
  if (from->node == NO_NODE)
    pull_inside(&allocator->cut, to->node, from->reg == NO_REGISTER ? -entering : leaving - moving);
  else if (to->node == NO_NODE)
    pull_inside(&allocator->cut, from->node, to->reg == NO_REGISTER ? -leaving : entering - moving);
  else
    link_nodes(&allocator->cut, from->node, to->node, entering, leaving);
}

// Takes the choices away from those segments that are better off without them.
static void keep_worthwhile_choices(Allocator *allocator) {
  int node_count = 0;
  FOR_EACH_SEGMENT (segment, allocator)
    segment->node = segment->choices ? node_count++ : NO_NODE;
  begin_cut(&allocator->cut, node_count);
  FOR_EACH_SEGMENT (segment, allocator)
    if (segment->choices)
      pull_inside(&allocator->cut, segment->node, segment->benefit + segment->needs_register);
  for (int i = 0; i < allocator->links.count; i++)
    add_link_to_cut(allocator, &allocator->links.items[i]);
  solve_cut(&allocator->cut);
  FOR_EACH_SEGMENT (segment, allocator)
    if (segment->choices && !is_inside(&allocator->cut, segment->node))
      segment->choices = 0;
}

// Groups.

static int first_of_group(RangeSegment *segments, int index) {
  while (segments[index].group != index)
    index = segments[index].group = segments[segments[index].group].group;
  return index;
}

static void form_groups(Allocator *allocator) {
  RangeSegment *segments = allocator->segments.items;
  for (int i = 0; i < allocator->segments.count; i++) {
    segments[i].group = i;
    segments[i].partner = NO_NODE;
  }
  for (int i = 0; i < allocator->links.count; i++) {
    const SegmentLink *link = &allocator->links.items[i];
    if (!segments[link->from].choices || !segments[link->to].choices)
      continue;
    int left = first_of_group(segments, link->from);
    int right = first_of_group(segments, link->to);
    segments[MAXIMUM(left, right)].group = MINIMUM(left, right);
  }
  for (int i = 0; i < allocator->segments.count; i++) {
    RangeSegment *first = &segments[first_of_group(segments, i)];
    if (first != &segments[i]) {
      segments[i].partner = first->partner;
      first->partner = i;
    }
  }
}

static void add_preferences(const Allocator *allocator, Preference *preference,
                            const RangeSegment *segment) {
  preference->hinted |= segment->availability.hinted;
  FOR_EACH_RANGE_USE (use, allocator, segment)
    prefer_for_use(preference, use);
}

// A register loses by each segment that cannot have it.
static void add_obstacles(Preference *preference, const RangeSegment *segment,
                          RegisterSet candidates) {
  for (RegisterSet rest = candidates & ~segment->choices; rest; rest &= rest - 1)
    prefer(preference, first_register(rest), -MOVE_COST * segment->frequency);
}

// Narrows the choices of a group to one register. Returns whether all its segments can have that.
static bool choose_for_group(Allocator *allocator, int first) {
  RangeSegment *segments = allocator->segments.items;
  Preference preference;
  preference.scored = preference.hinted = 0;
  RegisterSet common = ~(RegisterSet)0;
  RegisterSet candidates = 0;
  for (int i = first; i != NO_NODE; i = segments[i].partner) {
    common &= segments[i].choices;
    candidates |= segments[i].choices;
    add_preferences(allocator, &preference, &segments[i]);
  }
  if (!common)
    for (int i = first; i != NO_NODE; i = segments[i].partner)
      add_obstacles(&preference, &segments[i], candidates);
  Register reg = most_preferred(allocator, &preference,
                                common ? narrowed(common, paid_registers(allocator)) : candidates);
  for (int i = first; i != NO_NODE; i = segments[i].partner)
    segments[i].choices &= REGISTER_BIT(reg);
  return common != 0;
}

// Returns whether that is all that can be done.
static bool attempt_plan(Allocator *allocator, RegisterSet allowed) {
  FOR_EACH_SEGMENT (segment, allocator)
    segment->choices = segment->is_open ? allowed & ~segment->availability.unavailable : 0;
  keep_worthwhile_choices(allocator);
  form_groups(allocator);
  bool fits = true;
  FOR_EACH_SEGMENT (segment, allocator)
    segment->is_open = segment->choices != 0;
  for (int i = 0; i < allocator->segments.count; i++)
    if (allocator->segments.items[i].group == i && allocator->segments.items[i].is_open)
      fits &= choose_for_group(allocator, i);
  if (!fits)
    keep_worthwhile_choices(allocator);
  FOR_EACH_SEGMENT (segment, allocator)
    if (segment->choices) {
      segment->reg = first_register(segment->choices);
      segment->is_open = false;
    }
  return fits;
}

// What the cuts may have left undone.

static void force_register(Allocator *allocator, RangeSegment *segment) {
  Preference preference;
  preference.scored = preference.hinted = 0;
  add_preferences(allocator, &preference, segment);
  if (segment != allocator->segments.items)
    prefer(&preference, segment[-1].reg, segment->frequency);
  if (segment != &LAST(allocator->segments))
    prefer(&preference, segment[1].reg, segment->frequency);
  RegisterSet choices = registers_for(allocator->machine->arch, allocator->range->type) &
                        ~segment->availability.unavailable;
  segment->reg =
      most_preferred(allocator, &preference, narrowed(choices, paid_registers(allocator)));
}

static void meet_constraints(Allocator *allocator) {
  RangeSegment *segments = allocator->segments.items;
  for (int i = 0; i < allocator->links.count; i++) {
    const SegmentLink *link = &allocator->links.items[i];
    if (link->kind == LINK_WITHIN && segments[link->to].reg != NO_REGISTER)
      segments[link->from].reg = segments[link->to].reg;
  }
  FOR_EACH_SEGMENT (segment, allocator)
    if (segment->needs_register && segment->reg == NO_REGISTER)
      force_register(allocator, segment);
}

int64_t plan_registers(Allocator *allocator, RegisterSet allowed) {
  FOR_EACH_SEGMENT (segment, allocator) {
    segment->reg = NO_REGISTER;
    segment->is_open = true;
  }
  for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++)
    if (attempt_plan(allocator, allowed))
      break;
  meet_constraints(allocator);
  return plan_cost(allocator);
}
