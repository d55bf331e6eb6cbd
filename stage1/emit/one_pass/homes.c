// Homes for slots. A linear scan (Poletto and Sarkar) over their live intervals gives registers to
// the most used of those whose address is never taken; a second scan stacks the rest in the frame.
// Slots that are never alive at the same time share registers and memory.
#include "emit/one_pass/state.h"

// Saving and restoring a register costs as much as two uses of memory.
enum { WEIGHT_WORTH_SAVING = 3, NO_SLOT = -1 };

typedef struct {
  Register reg;
  bool is_callee_saved;
  SlotId holder; // The latest.
  int32_t weight;
  Value end;
  Value free_from; // Where the holders before that one have all ended.
} HomeRegister;

// What a slot asks of a register.
typedef struct {
  SlotId slot;
  int32_t weight;
  Value first;
  Value end;
  bool spans_call;
} SlotInterval;

// There is no call in [first, call).
typedef struct {
  Value first;
  Value call;
} CallFreeSpan;

static Value next_call(const Function *function, Value value) {
  for (; value < function->instructions.count; value++) {
    Opcode opcode = (Opcode)definition_of(function, value)->opcode;
    if (opcode == OP_CALL || opcode == OP_THREAD_ADDRESS || opcode == OP_ASSEMBLY)
      return value;
  }
  return INT32_MAX;
}

// Slots come nearly in order, so the span only ever moves on.
static SlotInterval interval_of(const Function *function, SlotId id, CallFreeSpan *span) {
  const Slot *slot = slot_at(function, id);
  Value end = slot->last_access < slot->end ? slot->last_access + 1 : slot->end;
  if (slot->first > span->call)
    *span = (CallFreeSpan){slot->first, next_call(function, slot->first)};
  return (SlotInterval){id, slot->weight, slot->first, end,
                        slot->first < span->first || end > span->call};
}

// The weight that a slot must exceed to be given this register.
static int32_t price_of(const HomeRegister *home, const SlotInterval *interval) {
  bool is_saved = home->is_callee_saved;
  if ((interval->spans_call && !is_saved) || interval->first < home->free_from)
    return INT32_MAX;
  if (home->holder == NO_SLOT)
    return is_saved ? WEIGHT_WORTH_SAVING - 1 : 0;
  return home->end <= interval->first ? 0 : home->weight;
}

static HomeRegister *cheapest_home(HomeRegister *homes, int count, const SlotInterval *interval) {
  HomeRegister *cheapest = NULL;
  int32_t lowest = interval->weight;
  for (int i = 0; i < count && lowest; i++) {
    int32_t price = price_of(&homes[i], interval);
    if (price < lowest) {
      lowest = price;
      cheapest = &homes[i];
    }
  }
  return cheapest;
}

static void assign_register(OnePass *pass, HomeRegister *home, const SlotInterval *interval) {
  if (home->end > interval->first)
    pass->homes.items[home->holder] = NO_OPERAND;
  else
    home->free_from = home->end;
  home->holder = interval->slot;
  home->weight = interval->weight;
  home->end = interval->end;
  pass->homes.items[interval->slot] = home->reg;
  pass->temporaries &= ~REGISTER_BIT(home->reg);
  pass->frame.saved |= REGISTER_BIT(home->reg) & pass->arch->callee_saved;
}

static int list_homes(const OnePass *pass, const HomeRegisters *offered, HomeRegister *homes) {
  for (int i = 0; i < offered->count; i++) {
    Register reg = offered->registers[i];
    homes[i] = (HomeRegister){.reg = reg,
                              .is_callee_saved = has_register(pass->arch->callee_saved, reg),
                              .holder = NO_SLOT};
  }
  return offered->count;
}

static void assign_registers(OnePass *pass) {
  const Function *function = pass->function;
  CallFreeSpan span = {NO_VALUE, next_call(function, NO_VALUE)};
  HomeRegister integers[MOST_HOME_REGISTERS];
  HomeRegister floats[MOST_HOME_REGISTERS];
  int integer_count = list_homes(pass, &pass->target->integer_homes, integers);
  int float_count = list_homes(pass, &pass->target->float_homes, floats);
  for (SlotId id = 0; id < function->slots.count; id++) {
    const Slot *slot = slot_at(function, id);
    if (slot->is_addressed)
      continue;
    SlotInterval interval = interval_of(function, id, &span);
    HomeRegister *home = slot->is_floating ? cheapest_home(floats, float_count, &interval)
                                           : cheapest_home(integers, integer_count, &interval);
    if (home)
      assign_register(pass, home, &interval);
  }
}

// A frame that grows too large is reported when its size is settled.
static int64_t depth_below(int64_t depth, int64_t size, int32_t alignment) {
  const int64_t too_large = (int64_t)LARGEST_FRAME * 2;
  return MINIMUM(align_up(depth + MINIMUM(size, too_large), MAXIMUM(alignment, 1)), too_large);
}

static Operand memory_at_depth(OnePass *pass, int64_t depth) {
  pass->frame_depth = MAXIMUM(pass->frame_depth, depth);
  return memory_at(pass->arch->frame_pointer, (int32_t)-MINIMUM(depth, INT32_MAX));
}

Operand reserve_frame_memory(OnePass *pass, int64_t size, int32_t alignment) {
  return memory_at_depth(pass, depth_below(pass->frame_depth, size, alignment));
}

// Lifetimes nest as scopes do, so the slots that are alive form a stack.
static void assign_memory(OnePass *pass, bool are_addressed) {
  Value latest_end = NO_VALUE; // Of the slots whose memory has been given back.
  pass->stacked_slots.count = 0;
  PUSH(pass->stacked_slots, (StackedSlot){INT32_MAX, pass->frame_depth});
  for (SlotId id = 0; id < pass->function->slots.count; id++) {
    const Slot *slot = slot_at(pass->function, id);
    if (pass->homes.items[id] != NO_OPERAND || slot->is_addressed != are_addressed)
      continue;
    for (; LAST(pass->stacked_slots).end <= slot->first; pass->stacked_slots.count--)
      latest_end = MAXIMUM(latest_end, LAST(pass->stacked_slots).end);
    int64_t above = slot->first < latest_end ? pass->frame_depth : LAST(pass->stacked_slots).depth;
    int64_t depth = are_addressed ? depth_below(above, slot->size, slot->alignment)
                                  : depth_below(above, WORD_SIZE, WORD_SIZE);
    PUSH(pass->stacked_slots, (StackedSlot){slot->end, depth});
    pass->homes.items[id] = memory_at_depth(pass, depth);
  }
}

void assign_homes(OnePass *pass) {
  const Function *function = pass->function;
  pass->homes.count = 0;
  for (SlotId id = 0; id < function->slots.count; id++)
    PUSH(pass->homes, NO_OPERAND);
  pass->temporaries = pass->arch->caller_saved & ~REGISTER_BIT(pass->target->scratch);
  pass->frame = (StackFrame){.has_frame_pointer = true};
  if (!pass->emitter->hooks.debug && !function->calls_returns_twice)
    assign_registers(pass);
  pass->frame_depth = (int64_t)count_registers(pass->frame.saved) * WORD_SIZE;
  // A value may be read from an unaddressed slot after that has ended. So these are kept apart and
  // get a word each: whatever overwrites one has the very same home, which vacate_home sees.
  assign_memory(pass, false);
  assign_memory(pass, true);
}
