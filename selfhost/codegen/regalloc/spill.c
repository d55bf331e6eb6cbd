// Carries out the plan for a split web. Its spill slot must be up to date wherever the web has no
// register, and each result makes it stale. A minimum cut finds the cheapest places for the stores
// in between: at the definition if that is rare, or on the way to a rare call if not.
#include "codegen/regalloc/allocator.h"

static Site site_of(const Allocator *allocator, const Stretch *stretch) {
  if (stretch->reg != NO_REGISTER)
    return stretch->reg;
  return allocator->web->is_literal ? IN_LITERAL : SPILLED;
}

// Stores.

// Returns whether it is still to be decided.
static bool preset_storing(Stretch *stretch) {
  stretch->is_stored = stretch->reg == NO_REGISTER;
  return !stretch->is_stored && !stretch->is_result;
}

static void add_link_to_cut(Allocator *allocator, const Link *link) {
  const Stretch *from = &allocator->stretches.items[link->from];
  const Stretch *to = &allocator->stretches.items[link->to];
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

static void charge_for_phis(Allocator *allocator, const Stretch *stretch) {
  FOR_EACH_MENTION (mention, allocator, stretch)
    if (mention->edge && mention->operand->is_result)
      pull_inside(&allocator->cut, stretch->node, -mention->frequency * STORE_COST);
}

// No store fits within an instruction, so the one that is wanted there goes ahead of it.
static void store_before_instructions(Allocator *allocator) {
  Stretch *stretches = allocator->stretches.items;
  for (int i = 0; i < allocator->links.count; i++) {
    const Link *link = &allocator->links.items[i];
    if (link->kind == LINK_WITHIN)
      stretches[link->from].is_stored |= stretches[link->to].is_stored;
  }
}

static void plan_stores(Allocator *allocator) {
  int node_count = 0;
  FOR_EACH_STRETCH (stretch, allocator)
    stretch->node = preset_storing(stretch) ? node_count++ : NO_NODE;
  begin_cut(&allocator->cut, node_count);
  for (int i = 0; i < allocator->links.count; i++)
    add_link_to_cut(allocator, &allocator->links.items[i]);
  FOR_EACH_STRETCH (stretch, allocator)
    if (stretch->node != NO_NODE)
      charge_for_phis(allocator, stretch);
  solve_cut(&allocator->cut);
  FOR_EACH_STRETCH (stretch, allocator)
    if (stretch->node != NO_NODE)
      stretch->is_stored = is_inside(&allocator->cut, stretch->node);
  store_before_instructions(allocator);
}

// Moves.

static void add_move(Allocator *allocator, const Link *link, Site to, Site from) {
  int moment = allocator->stretches.items[link->to].interval.from;
  MachineInstruction **moves =
      link->edge ? &link->edge->moves
                 : &allocator->webs.instructions[moment / MOMENTS_PER_INSTRUCTION]->moves;
  Value value = allocator->web->member;
  add_parallel_move(allocator->machine, moves, (MachineOperand){.value = value, .site = to},
                    (MachineOperand){.value = value, .site = from});
}

static void add_moves(Allocator *allocator, const Link *link) {
  const Stretch *from = &allocator->stretches.items[link->from];
  const Stretch *to = &allocator->stretches.items[link->to];
  if (link->kind == LINK_TIE || link->kind == LINK_WITHIN)
    return;
  if (to->reg != NO_REGISTER && to->reg != from->reg)
    add_move(allocator, link, to->reg, site_of(allocator, from));
  if (to->is_stored && !from->is_stored)
    add_move(allocator, link, SPILLED, from->reg);
}

static void place_stretch(Allocator *allocator, const Stretch *stretch) {
  if (stretch->reg != NO_REGISTER) {
    take_register(&allocator->occupancy, stretch->reg, stretch->interval);
    allocator->machine->used_registers |= REGISTER_BIT(stretch->reg);
  }
  FOR_EACH_MENTION (mention, allocator, stretch) {
    mention->operand->site = site_of(allocator, stretch);
    if (mention->edge && mention->operand->is_result)
      mention->instruction->also_spills = stretch->is_stored && stretch->reg != NO_REGISTER;
  }
}

void carry_out_plan(Allocator *allocator) {
  Web *web = allocator->web;
  FOR_EACH_STRETCH (stretch, allocator)
    web->is_spilled |= stretch->reg == NO_REGISTER && !web->is_literal;
  if (web->is_spilled)
    plan_stores(allocator);
  FOR_EACH_STRETCH (stretch, allocator)
    place_stretch(allocator, stretch);
  for (int i = 0; i < allocator->links.count; i++)
    add_moves(allocator, &allocator->links.items[i]);
}
