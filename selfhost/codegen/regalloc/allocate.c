// Register allocation, over the whole function. Values are joined into webs, and the webs choose in
// turn, those that are used most densely first. Most find one register that is free for all of
// their lifetime. Any other is split (split.c) around the places where registers are taken, and is
// kept in a spill slot there (spill.c). No web is visited twice.
#include "codegen/regalloc/allocator.h"
#include "codegen/steps.h"

#include <stdlib.h>

enum {
  SAVING_COST = 6, // Of a push and a pop, which later webs may share.
  LONGEST_WISH = 64 * MOMENTS_PER_INSTRUCTION,
  LONGEST_SHORT_WEB = 256 * MOMENTS_PER_INSTRUCTION,
};

typedef struct {
  int64_t priority;
  Web *web;
} Turn;

static int length_of(const Web *web) {
  int length = 0;
  for (int i = 0; i < web->lifetime.count; i++)
    length += web->lifetime.items[i].to - web->lifetime.items[i].from;
  return length;
}

static Availability availability_for(const Allocator *allocator, const Web *web) {
  Availability sum = {.unavailable = ~registers_for(allocator->machine->emitter->arch, web->type)};
  for (int i = 0; i < web->lifetime.count && ~sum.unavailable; i++) {
    Availability part = availability_during(&allocator->occupancy, web->lifetime.items[i]);
    sum.unavailable |= part.unavailable;
    sum.wished |= part.wished;
  }
  return sum;
}

static void find_preference(const Web *web, Preference *preference, RegisterSet wished) {
  preference->scored = 0;
  preference->wished = wished;
  for (const Mention *mention = web->mentions; mention; mention = mention->next)
    prefer_for_mention(preference, mention);
}

// Lets the webs that go earlier know which register this one has a use for.
static void announce_wish(Allocator *allocator, const Web *web) {
  Preference preference;
  find_preference(web, &preference, 0);
  if (!preference.scored)
    return;
  RegisterSet choices = preference.scored & ~availability_for(allocator, web).unavailable;
  if (!choices)
    return;
  Register reg = most_preferred(&preference, choices);
  for (int i = 0; i < web->lifetime.count; i++)
    wish_for_register(&allocator->occupancy, reg, web->lifetime.items[i]);
}

// A parameter would like to stay where it arrives.
static void announce_arrival(Allocator *allocator, const Web *web) {
  const Mention *first = web->mentions;
  if (!first || first->instruction->opcode != M_PARAMETERS)
    return;
  int room = LONGEST_WISH;
  for (int i = 0; i < web->lifetime.count && room > 0; i++) {
    Interval part = web->lifetime.items[i];
    part.to = MINIMUM(part.to, part.from + room);
    wish_for_register(&allocator->occupancy, first->operand->fixed, part);
    room -= part.to - part.from;
  }
}

static void assign_whole(Allocator *allocator, Web *web, RegisterSet choices, RegisterSet wished) {
  Preference preference;
  find_preference(web, &preference, wished);
  Register reg = most_preferred(&preference, choices);
  allocator->machine->used_registers |= REGISTER_BIT(reg);
  for (int i = 0; i < web->lifetime.count; i++)
    take_register(&allocator->occupancy, reg, web->lifetime.items[i]);
  for (const Mention *mention = web->mentions; mention; mention = mention->next)
    mention->operand->site = reg;
}

// A callee-saved register that is not in use yet is taken only if that saves more than it costs.
static void split_web(Allocator *allocator, Web *web, Availability whole) {
  RegisterSet usable =
      registers_for(allocator->machine->emitter->arch, web->type) & allocator->occupancy.registers;
  RegisterSet paid = usable & paid_registers(allocator);
  RegisterSet unpaid = usable & ~paid;
  int64_t saving_cost = SAVING_COST * allocator->saving_frequency;
  allocator->web = web;
  find_stretches(allocator);
  int64_t cost = plan_registers(allocator, paid);
  if (unpaid && cost > saving_cost) {
    if (~whole.unavailable) {
      assign_whole(allocator, web, ~whole.unavailable, whole.wished);
      return;
    }
    RegisterSet fresh = REGISTER_BIT(first_register(unpaid));
    if (plan_registers(allocator, paid | fresh) + saving_cost > cost)
      plan_registers(allocator, paid);
  }
  carry_out_plan(allocator);
}

static void allocate_web(Allocator *allocator, Web *web) {
  release_reservations(&allocator->occupancy, web);
  Availability whole = availability_for(allocator, web);
  RegisterSet choices = ~whole.unavailable & paid_registers(allocator);
  if (choices)
    assign_whole(allocator, web, choices, whole.wished);
  else
    split_web(allocator, web, whole);
}

// The order of turns.

static int square_root(int number) {
  int root = 0;
  for (int bit = 1 << 15; bit; bit >>= 1)
    if ((int64_t)(root | bit) * (root | bit) <= number)
      root |= bit;
  return root;
}

// Short webs go by the density of their mentions, since spilling one frees hardly anything. Long
// ones, such as an interpreter's state, pay only for the root of their length, since they can be
// split. A literal is cheap to make again, and is never stored.
static int64_t priority_of(const Web *web, int length) {
  int64_t weight = web->is_literal ? web->use_weight / 2 : web->use_weight + web->result_weight;
  int span = length + 4 * MOMENTS_PER_INSTRUCTION;
  return weight * 16 / span * square_root(LONGEST_SHORT_WEB) + weight * 16 / square_root(span);
}

static int compare_turns(const void *left, const void *right) {
  int64_t first = ((const Turn *)left)->priority;
  int64_t second = ((const Turn *)right)->priority;
  return (first < second) - (first > second);
}

static Turn *order_turns(Allocator *allocator) {
  int count = allocator->webs.all.count;
  Turn *turns = NEW_ARRAY(allocator->machine->arena, Turn, count);
  for (int i = 0; i < count; i++) {
    Web *web = allocator->webs.all.items[i];
    int length = length_of(web);
    turns[i] = (Turn){priority_of(web, length), web};
    announce_arrival(allocator, web);
    if (length <= LONGEST_WISH)
      announce_wish(allocator, web);
  }
  sort_stably(turns, count, sizeof(Turn), compare_turns);
  return turns;
}

static Frequency prologue_frequency(const Machine *machine) {
  Frequency sum = 0;
  FOR_EACH_BLOCK (block, machine->function)
    if (opens_frame(machine, block))
      sum += machine_block(machine, block)->frequency;
  return sum;
}

void allocate_registers(Machine *machine) {
  Allocator allocator = {.webs = {.machine = machine},
                         .machine = machine,
                         .saving_frequency = prologue_frequency(machine),
                         .last_stretches =
                             NEW_ARRAY(machine->arena, int, machine->function->blocks.count)};
  find_lifetimes(&allocator.webs);
  form_webs(&allocator.webs);
  allocator.occupancy = create_occupancy(&allocator.webs);
  const Turn *turns = order_turns(&allocator);
  for (int i = 0; i < allocator.webs.all.count; i++)
    allocate_web(&allocator, turns[i].web);
  resolve_moves(&allocator.webs);
  free(allocator.stretches.items);
  free(allocator.links.items);
  free_cut(&allocator.cut);
}
