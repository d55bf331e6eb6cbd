// Global register allocation by priority, with live-range splitting (after Chow and Hennessy).
// There is no interference graph, and no decision is ever taken back, so the time is close to
// linear.
//
//   1. liveness.c   finds the intervals of program points at which each value is live.
//   2. coalesce.c   joins values that would like one register into live ranges.
//   3. This file takes the live ranges in order of priority, the most densely used first. Most find
//      a register that is free throughout (occupancy.c), and take the best such (preference.c).
//   4. Any other is cut into segments (segments.c). split.c chooses those that get a register, and
//      spill.c where the rest are stored and loaded.
//   5. moves.c      shares out spill slots, and puts parallel moves in order.
//
// The invariant that makes eviction needless: every operand that must be in a register holds a
// reservation from the start, so a live range can always have one at those points, however late it
// comes. docs/codegen.md works through an example.
#include "codegen/regalloc/allocator.h"
#include "codegen/steps.h"

#include <stdlib.h>

enum {
  LONGEST_HINT = 64 * POINTS_PER_INSTRUCTION,
  LONGEST_SHORT_RANGE = 256 * POINTS_PER_INSTRUCTION,
};

typedef struct {
  int64_t priority;
  LiveRange *range;
} QueueEntry;

static int length_of(const LiveRange *range) {
  int length = 0;
  for (int i = 0; i < range->intervals.count; i++)
    length += range->intervals.items[i].to - range->intervals.items[i].from;
  return length;
}

static Availability availability_for(const Allocator *allocator, const LiveRange *range) {
  Availability sum = {.unavailable = ~registers_for(allocator->machine->arch, range->type)};
  for (int i = 0; i < range->intervals.count && ~sum.unavailable; i++) {
    Availability part = availability_during(&allocator->occupancy, range->intervals.items[i]);
    sum.unavailable |= part.unavailable;
    sum.hinted |= part.hinted;
  }
  return sum;
}

static void find_preference(const LiveRange *range, Preference *preference, RegisterSet hinted) {
  preference->scored = 0;
  preference->hinted = hinted;
  for (const RangeUse *use = range->uses; use; use = use->next)
    prefer_for_use(preference, use);
}

// Lets the live ranges that go earlier know which register this one has a use for.
static void hint_preferred_register(Allocator *allocator, const LiveRange *range) {
  Preference preference;
  find_preference(range, &preference, 0);
  if (!preference.scored)
    return;
  RegisterSet choices = preference.scored & ~availability_for(allocator, range).unavailable;
  if (!choices)
    return;
  Register reg = most_preferred(allocator, &preference, choices);
  for (int i = 0; i < range->intervals.count; i++)
    hint_register(&allocator->occupancy, reg, range->intervals.items[i]);
}

// A parameter would like to stay where it arrives.
static void hint_arrival_register(Allocator *allocator, const LiveRange *range) {
  const RangeUse *first = range->uses;
  if (!first || first->instruction->opcode != M_PARAMETERS)
    return;
  int room = LONGEST_HINT;
  for (int i = 0; i < range->intervals.count && room > 0; i++) {
    Interval part = range->intervals.items[i];
    part.to = MINIMUM(part.to, part.from + room);
    hint_register(&allocator->occupancy, first->operand->fixed, part);
    room -= part.to - part.from;
  }
}

static void assign_whole(Allocator *allocator, LiveRange *range, RegisterSet choices,
                         RegisterSet hinted) {
  Preference preference;
  find_preference(range, &preference, hinted);
  Register reg = most_preferred(allocator, &preference, choices);
  allocator->machine->used_registers |= REGISTER_BIT(reg);
  for (int i = 0; i < range->intervals.count; i++)
    take_register(&allocator->occupancy, reg, range->intervals.items[i]);
  for (const RangeUse *use = range->uses; use; use = use->next)
    use->operand->site = reg;
}

// A callee-saved register that is not in use yet is taken only if that saves more than it costs.
static void split_range(Allocator *allocator, LiveRange *range, Availability whole) {
  RegisterSet usable =
      registers_for(allocator->machine->arch, range->type) & allocator->occupancy.registers;
  RegisterSet paid = usable & paid_registers(allocator);
  RegisterSet unpaid = usable & ~paid;
  int64_t saving_cost = allocator->machine->isa->saving_cost * allocator->saving_frequency;
  allocator->range = range;
  find_segments(allocator);
  int64_t cost = plan_registers(allocator, paid);
  if (unpaid && cost > saving_cost) {
    if (~whole.unavailable) {
      assign_whole(allocator, range, ~whole.unavailable, whole.hinted);
      return;
    }
    RegisterSet fresh = REGISTER_BIT(first_register(unpaid));
    if (plan_registers(allocator, paid | fresh) + saving_cost > cost)
      plan_registers(allocator, paid);
  }
  carry_out_plan(allocator);
}

static void allocate_range(Allocator *allocator, LiveRange *range) {
  release_reservations(&allocator->occupancy, range);
  Availability whole = availability_for(allocator, range);
  RegisterSet choices = ~whole.unavailable & paid_registers(allocator);
  if (choices)
    assign_whole(allocator, range, choices, whole.hinted);
  else
    split_range(allocator, range, whole);
}

// Priorities.

static int square_root(int number) {
  int root = 0;
  for (int bit = 1 << 15; bit; bit >>= 1)
    if ((int64_t)(root | bit) * (root | bit) <= number)
      root |= bit;
  return root;
}

// Short live ranges go by the density of their uses, since spilling one frees hardly anything. Long
// ones, such as an interpreter's state, pay only for the root of their length, since they can be
// split. A literal is cheap to rematerialize, and is never stored.
static int64_t priority_of(const LiveRange *range, int length) {
  int64_t weight =
      range->is_literal ? range->use_weight / 2 : range->use_weight + range->result_weight;
  int span = length + 4 * POINTS_PER_INSTRUCTION;
  return weight * 16 / span * square_root(LONGEST_SHORT_RANGE) + weight * 16 / square_root(span);
}

static int compare_priorities(const void *left, const void *right) {
  int64_t first = ((const QueueEntry *)left)->priority;
  int64_t second = ((const QueueEntry *)right)->priority;
  return (first < second) - (first > second);
}

static QueueEntry *order_by_priority(Allocator *allocator) {
  int count = allocator->ranges.all.count;
  QueueEntry *queue = NEW_ARRAY(allocator->machine->arena, QueueEntry, count);
  for (int i = 0; i < count; i++) {
    LiveRange *range = allocator->ranges.all.items[i];
    int length = length_of(range);
    queue[i] = (QueueEntry){priority_of(range, length), range};
    hint_arrival_register(allocator, range);
    if (length <= LONGEST_HINT)
      hint_preferred_register(allocator, range);
  }
  sort_stably(queue, count, sizeof(QueueEntry), compare_priorities);
  return queue;
}

static Frequency prologue_frequency(const Machine *machine) {
  Frequency sum = 0;
  FOR_EACH_BLOCK (block, machine->function)
    if (opens_frame(machine, block))
      sum += machine_block(machine, block)->frequency;
  return sum;
}

void allocate_registers(Machine *machine) {
  Allocator allocator = {.ranges = {.machine = machine},
                         .machine = machine,
                         .saving_frequency = prologue_frequency(machine),
                         .last_segments =
                             NEW_ARRAY(machine->arena, int, machine->function->blocks.count)};
  find_live_intervals(&allocator.ranges);
  coalesce_values(&allocator.ranges);
  allocator.occupancy = create_occupancy(&allocator.ranges);
  const QueueEntry *queue = order_by_priority(&allocator);
  for (int i = 0; i < allocator.ranges.all.count; i++)
    allocate_range(&allocator, queue[i].range);
  resolve_moves(&allocator.ranges);
  free(allocator.segments.items);
  free(allocator.links.items);
  free_cut(&allocator.cut);
}
