// Spill-code placement for a live range that has been split. The invariant: its spill slot is up to
// date wherever it has no register. Each definition makes the slot stale, and a minimum cut finds
// the cheapest places for the stores in between: at the definition if that is rare, or on the way
// to a rare call if not. A literal is never stored, but rematerialized.
#include "codegen/regalloc/allocator.h"

static Site site_of(const Allocator *allocator, const RangeSegment *segment) {
  if (segment->reg != NO_REGISTER)
    return segment->reg;
  return allocator->range->is_literal ? IN_LITERAL : SPILLED;
}

// Stores.

// Returns whether it is still to be decided.
static bool preset_storing(RangeSegment *segment) {
  segment->is_stored = segment->reg == NO_REGISTER;
  return !segment->is_stored && !segment->is_result;
}

static void add_link_to_cut(Allocator *allocator, const SegmentLink *link) {
  const RangeSegment *from = &allocator->segments.items[link->from];
  const RangeSegment *to = &allocator->segments.items[link->to];
  if (link->kind == LINK_TIE || from->node == to->node)
    return;
  int64_t cost = link->frequency * (STORE_COST + link->is_critical * MOVE_COST);
  if (link->kind == LINK_WITHIN)
    cost = IRRESISTIBLE;
  if (from->node == NO_NODE)
    pull_inside(&allocator->cut, to->node, from->is_stored ? 0 : -cost);
  else if (to->node == NO_NODE)
    pull_inside(&allocator->cut, from->node, to->is_stored ? cost : 0);
  else
    link_nodes(&allocator->cut, from->node, to->node, cost, 0);
}

static void charge_for_phis(Allocator *allocator, const RangeSegment *segment) {
  FOR_EACH_RANGE_USE (use, allocator, segment)
    if (use->edge && use->operand->is_result)
      pull_inside(&allocator->cut, segment->node, -use->frequency * STORE_COST);
}

// No store fits within an instruction, so the one that is wanted there goes ahead of it.
static void store_before_instructions(Allocator *allocator) {
  RangeSegment *segments = allocator->segments.items;
  for (int i = 0; i < allocator->links.count; i++) {
    const SegmentLink *link = &allocator->links.items[i];
    if (link->kind == LINK_WITHIN)
      segments[link->from].is_stored |= segments[link->to].is_stored;
  }
}

static void plan_stores(Allocator *allocator) {
  int node_count = 0;
  FOR_EACH_SEGMENT (segment, allocator)
    segment->node = preset_storing(segment) ? node_count++ : NO_NODE;
  begin_cut(&allocator->cut, node_count);
  for (int i = 0; i < allocator->links.count; i++)
    add_link_to_cut(allocator, &allocator->links.items[i]);
  FOR_EACH_SEGMENT (segment, allocator)
    if (segment->node != NO_NODE)
      charge_for_phis(allocator, segment);
  solve_cut(&allocator->cut);
  FOR_EACH_SEGMENT (segment, allocator)
    if (segment->node != NO_NODE)
      segment->is_stored = is_inside(&allocator->cut, segment->node);
  store_before_instructions(allocator);
}

// Moves.

static void add_move(Allocator *allocator, const SegmentLink *link, Site to, Site from) {
  int point = allocator->segments.items[link->to].interval.from;
  MachineInstruction **moves =
      link->edge ? &link->edge->moves
                 : &allocator->ranges.instructions[point / POINTS_PER_INSTRUCTION]->moves;
  Value value = allocator->range->member;
  add_parallel_move(allocator->machine, moves, (MachineOperand){.value = value, .site = to},
                    (MachineOperand){.value = value, .site = from});
}

static void add_moves(Allocator *allocator, const SegmentLink *link) {
  const RangeSegment *from = &allocator->segments.items[link->from];
  const RangeSegment *to = &allocator->segments.items[link->to];
  if (link->kind == LINK_TIE || link->kind == LINK_WITHIN)
    return;
  if (to->reg != NO_REGISTER && to->reg != from->reg)
    add_move(allocator, link, to->reg, site_of(allocator, from));
  if (to->is_stored && !from->is_stored)
    add_move(allocator, link, SPILLED, from->reg);
}

static void place_segment(Allocator *allocator, const RangeSegment *segment) {
  if (segment->reg != NO_REGISTER) {
    take_register(&allocator->occupancy, segment->reg, segment->interval);
    allocator->machine->used_registers |= REGISTER_BIT(segment->reg);
  }
  FOR_EACH_RANGE_USE (use, allocator, segment) {
    use->operand->site = site_of(allocator, segment);
    if (use->edge && use->operand->is_result)
      use->instruction->also_spills = segment->is_stored && segment->reg != NO_REGISTER;
  }
}

void carry_out_plan(Allocator *allocator) {
  LiveRange *range = allocator->range;
  FOR_EACH_SEGMENT (segment, allocator)
    range->is_spilled |= segment->reg == NO_REGISTER && !range->is_literal;
  if (range->is_spilled)
    plan_stores(allocator);
  FOR_EACH_SEGMENT (segment, allocator)
    place_segment(allocator, segment);
  for (int i = 0; i < allocator->links.count; i++)
    add_moves(allocator, &allocator->links.items[i]);
}
