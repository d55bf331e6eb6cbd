// Plans a web that no one register can hold throughout. A minimum cut parts the stretches that are
// better off in a register from those that are better off in memory, which puts the loads where
// they run least often. Each connected group of the former gets a register that is free for all of
// it. If there is none, a second cut finds the best part for one register, and the rest goes round
// again.
#include "codegen/regalloc/allocator.h"

enum { MOST_ROUNDS = 3 };

// Costs.

// Moves on a critical edge need a jump as well.
static int64_t cost_on(const Link *link, int cost) {
  return link->frequency * (cost + link->is_critical * MOVE_COST);
}

static int64_t entering_cost(const Link *link) {
  return cost_on(link, link->kind == LINK_TIE ? 1 : LOAD_COST);
}

// Leaving a register often needs no store, and never more than one for each result.
static int64_t leaving_cost(const Web *web, const Link *link) {
  if (web->is_literal)
    return 0;
  return MINIMUM(link->frequency, web->result_weight) *
         (link->kind == LINK_TIE ? 1 : STORE_COST / 2);
}

static int64_t link_cost(const Allocator *allocator, const Link *link, Register from, Register to) {
  if (from == to)
    return 0;
  if (from == NO_REGISTER)
    return entering_cost(link);
  return to == NO_REGISTER ? leaving_cost(allocator->web, link) : cost_on(link, MOVE_COST);
}

static int64_t plan_cost(const Allocator *allocator) {
  const Stretch *stretches = allocator->stretches.items;
  int64_t cost = 0;
  FOR_EACH_STRETCH (stretch, allocator)
    cost +=
        stretch->reg == NO_REGISTER ? MAXIMUM(stretch->benefit, 0) : MAXIMUM(-stretch->benefit, 0);
  for (int i = 0; i < allocator->links.count; i++) {
    const Link *link = &allocator->links.items[i];
    cost += link_cost(allocator, link, stretches[link->from].reg, stretches[link->to].reg);
  }
  return cost;
}

// Cuts.

// A neighbour that is no node is where it is, and an undecided one counts as being in memory.
static void add_link_to_cut(Allocator *allocator, const Link *link) {
  const Stretch *from = &allocator->stretches.items[link->from];
  const Stretch *to = &allocator->stretches.items[link->to];
  if (from->node == to->node)
    return;
  int64_t entering = entering_cost(link);
  int64_t leaving = leaving_cost(allocator->web, link);
  int64_t moving = cost_on(link, MOVE_COST);
  if (from->node == NO_NODE)
    pull_inside(&allocator->cut, to->node, from->reg == NO_REGISTER ? -entering : leaving - moving);
  else if (to->node == NO_NODE)
    pull_inside(&allocator->cut, from->node, to->reg == NO_REGISTER ? -leaving : entering - moving);
  else
    link_nodes(&allocator->cut, from->node, to->node, entering, leaving);
}

// Takes the choices away from those stretches that are better off without them.
static void keep_worthwhile_choices(Allocator *allocator) {
  int node_count = 0;
  FOR_EACH_STRETCH (stretch, allocator)
    stretch->node = stretch->choices ? node_count++ : NO_NODE;
  begin_cut(&allocator->cut, node_count);
  FOR_EACH_STRETCH (stretch, allocator)
    if (stretch->choices)
      pull_inside(&allocator->cut, stretch->node, stretch->benefit + stretch->needs_register);
  for (int i = 0; i < allocator->links.count; i++)
    add_link_to_cut(allocator, &allocator->links.items[i]);
  solve_cut(&allocator->cut);
  FOR_EACH_STRETCH (stretch, allocator)
    if (stretch->choices && !is_inside(&allocator->cut, stretch->node))
      stretch->choices = 0;
}

// Groups.

static int first_of_group(Stretch *stretches, int index) {
  while (stretches[index].group != index)
    index = stretches[index].group = stretches[stretches[index].group].group;
  return index;
}

static void form_groups(Allocator *allocator) {
  Stretch *stretches = allocator->stretches.items;
  for (int i = 0; i < allocator->stretches.count; i++) {
    stretches[i].group = i;
    stretches[i].partner = NO_NODE;
  }
  for (int i = 0; i < allocator->links.count; i++) {
    const Link *link = &allocator->links.items[i];
    if (!stretches[link->from].choices || !stretches[link->to].choices)
      continue;
    int left = first_of_group(stretches, link->from);
    int right = first_of_group(stretches, link->to);
    stretches[MAXIMUM(left, right)].group = MINIMUM(left, right);
  }
  for (int i = 0; i < allocator->stretches.count; i++) {
    Stretch *first = &stretches[first_of_group(stretches, i)];
    if (first != &stretches[i]) {
      stretches[i].partner = first->partner;
      first->partner = i;
    }
  }
}

static void add_preferences(const Allocator *allocator, Preference *preference,
                            const Stretch *stretch) {
  preference->wished |= stretch->availability.wished;
  FOR_EACH_MENTION (mention, allocator, stretch)
    prefer_for_mention(preference, mention);
}

// A register loses by each stretch that cannot have it.
static void add_obstacles(Preference *preference, const Stretch *stretch, RegisterSet candidates) {
  for (RegisterSet rest = candidates & ~stretch->choices; rest; rest &= rest - 1)
    prefer(preference, first_register(rest), -MOVE_COST * stretch->frequency);
}

// Narrows the choices of a group to one register. Returns whether all its stretches can have that.
static bool choose_for_group(Allocator *allocator, int first) {
  Stretch *stretches = allocator->stretches.items;
  Preference preference;
  preference.scored = preference.wished = 0;
  RegisterSet common = ~(RegisterSet)0;
  RegisterSet candidates = 0;
  for (int i = first; i != NO_NODE; i = stretches[i].partner) {
    common &= stretches[i].choices;
    candidates |= stretches[i].choices;
    add_preferences(allocator, &preference, &stretches[i]);
  }
  if (!common)
    for (int i = first; i != NO_NODE; i = stretches[i].partner)
      add_obstacles(&preference, &stretches[i], candidates);
  Register reg = most_preferred(&preference,
                                common ? narrowed(common, paid_registers(allocator)) : candidates);
  for (int i = first; i != NO_NODE; i = stretches[i].partner)
    stretches[i].choices &= REGISTER_BIT(reg);
  return common != 0;
}

// Returns whether that is all that can be done.
static bool plan_round(Allocator *allocator, RegisterSet allowed) {
  FOR_EACH_STRETCH (stretch, allocator)
    stretch->choices = stretch->is_open ? allowed & ~stretch->availability.unavailable : 0;
  keep_worthwhile_choices(allocator);
  form_groups(allocator);
  bool fits = true;
  FOR_EACH_STRETCH (stretch, allocator)
    stretch->is_open = stretch->choices != 0;
  for (int i = 0; i < allocator->stretches.count; i++)
    if (allocator->stretches.items[i].group == i && allocator->stretches.items[i].is_open)
      fits &= choose_for_group(allocator, i);
  if (!fits)
    keep_worthwhile_choices(allocator);
  FOR_EACH_STRETCH (stretch, allocator)
    if (stretch->choices) {
      stretch->reg = first_register(stretch->choices);
      stretch->is_open = false;
    }
  return fits;
}

// What the cuts may have left undone.

static void force_register(Allocator *allocator, Stretch *stretch) {
  Preference preference;
  preference.scored = preference.wished = 0;
  add_preferences(allocator, &preference, stretch);
  if (stretch != allocator->stretches.items)
    prefer(&preference, stretch[-1].reg, stretch->frequency);
  if (stretch != &LAST(allocator->stretches))
    prefer(&preference, stretch[1].reg, stretch->frequency);
  RegisterSet choices = registers_for(allocator->machine->emitter->arch, allocator->web->type) &
                        ~stretch->availability.unavailable;
  stretch->reg = most_preferred(&preference, narrowed(choices, paid_registers(allocator)));
}

static void meet_constraints(Allocator *allocator) {
  Stretch *stretches = allocator->stretches.items;
  for (int i = 0; i < allocator->links.count; i++) {
    const Link *link = &allocator->links.items[i];
    if (link->kind == LINK_WITHIN && stretches[link->to].reg != NO_REGISTER)
      stretches[link->from].reg = stretches[link->to].reg;
  }
  FOR_EACH_STRETCH (stretch, allocator)
    if (stretch->needs_register && stretch->reg == NO_REGISTER)
      force_register(allocator, stretch);
}

int64_t plan_registers(Allocator *allocator, RegisterSet allowed) {
  FOR_EACH_STRETCH (stretch, allocator) {
    stretch->reg = NO_REGISTER;
    stretch->is_open = true;
  }
  for (int round = 0; round < MOST_ROUNDS; round++)
    if (plan_round(allocator, allowed))
      break;
  meet_constraints(allocator);
  return plan_cost(allocator);
}
