// Homes for slots. One scan over their lifetimes gives registers to the most used of those whose
// address is never taken; a second stacks the rest in the frame. Slots that are never alive at the
// same time share registers and memory.
#include "arch/x86_64/one_pass/state.h"

// Saving and restoring a register costs as much as two uses of memory.
enum { WEIGHT_WORTH_SAVING = 3, NO_SLOT = -1 };

// Those that calls change come first, as they need no saving.
static const uint8_t integer_homes[] = {R10, R9, R8, RBX, R12, R13, R14, R15};
static const uint8_t float_homes[] = {XMM8, XMM9, XMM10, XMM11, XMM12, XMM13, XMM14, XMM15};
enum { HOME_COUNT = COUNT_OF(integer_homes) };

typedef struct {
  Register reg;
  SlotId holder; // The latest.
  int32_t weight;
  Value end;
  Value free_from; // Where the holders before that one have all ended.
} Tenancy;

// What a slot asks of a register.
typedef struct {
  SlotId slot;
  int32_t weight;
  Value first;
  Value end;
  bool spans_call;
} Claim;

// There is no call in [first, call).
typedef struct {
  Value first;
  Value call;
} QuietStretch;

static Value next_call(const Function *function, Value value) {
  for (; value < function->instructions.count; value++) {
    Opcode opcode = (Opcode)definition_of(function, value)->opcode;
    if (opcode == OP_CALL || opcode == OP_THREAD_ADDRESS || opcode == OP_ASSEMBLY)
      return value;
  }
  return INT32_MAX;
}

// Slots come nearly in order, so the stretch only ever moves on.
static Claim claim_of(const Function *function, SlotId id, QuietStretch *stretch) {
  const Slot *slot = slot_at(function, id);
  Value end = slot->last_access < slot->end ? slot->last_access + 1 : slot->end;
  if (slot->first > stretch->call)
    *stretch = (QuietStretch){slot->first, next_call(function, slot->first)};
  return (Claim){id, slot->weight, slot->first, end,
                 slot->first < stretch->first || end > stretch->call};
}

// The weight that a slot must exceed to be given this register.
static int32_t price_of(const Tenancy *tenancy, const Claim *claim) {
  bool is_saved = has_register(CALLEE_SAVED_REGISTERS, tenancy->reg);
  if ((claim->spans_call && !is_saved) || claim->first < tenancy->free_from)
    return INT32_MAX;
  if (tenancy->holder == NO_SLOT)
    return is_saved ? WEIGHT_WORTH_SAVING - 1 : 0;
  return tenancy->end <= claim->first ? 0 : tenancy->weight;
}

static Tenancy *cheapest_tenancy(Tenancy *tenancies, const Claim *claim) {
  Tenancy *cheapest = NULL;
  int32_t lowest = claim->weight;
  for (int i = 0; i < HOME_COUNT && lowest; i++) {
    int32_t price = price_of(&tenancies[i], claim);
    if (price < lowest) {
      lowest = price;
      cheapest = &tenancies[i];
    }
  }
  return cheapest;
}

static void move_in(OnePass *pass, Tenancy *tenancy, const Claim *claim) {
  if (tenancy->end > claim->first)
    pass->homes.items[tenancy->holder] = NO_OPERAND;
  else
    tenancy->free_from = tenancy->end;
  tenancy->holder = claim->slot;
  tenancy->weight = claim->weight;
  tenancy->end = claim->end;
  pass->homes.items[claim->slot] = tenancy->reg;
  pass->temporaries &= ~REGISTER_BIT(tenancy->reg);
  pass->frame.saved |= REGISTER_BIT(tenancy->reg) & CALLEE_SAVED_REGISTERS;
}

static void assign_registers(OnePass *pass) {
  const Function *function = pass->function;
  QuietStretch stretch = {NO_VALUE, next_call(function, NO_VALUE)};
  Tenancy integers[HOME_COUNT];
  Tenancy floats[HOME_COUNT];
  for (int i = 0; i < HOME_COUNT; i++) {
    integers[i] = (Tenancy){.reg = (Register)integer_homes[i], .holder = NO_SLOT};
    floats[i] = (Tenancy){.reg = (Register)float_homes[i], .holder = NO_SLOT};
  }
  for (SlotId id = 0; id < function->slots.count; id++) {
    const Slot *slot = slot_at(function, id);
    if (slot->is_addressed)
      continue;
    Claim claim = claim_of(function, id, &stretch);
    Tenancy *tenancy = cheapest_tenancy(slot->is_floating ? floats : integers, &claim);
    if (tenancy)
      move_in(pass, tenancy, &claim);
  }
}

// A frame that grows too large is reported when its size is settled.
static int64_t depth_below(int64_t depth, int64_t size, int32_t alignment) {
  const int64_t too_large = (int64_t)LARGEST_FRAME * 2;
  return MINIMUM(align_up(depth + MINIMUM(size, too_large), MAXIMUM(alignment, 1)), too_large);
}

static Operand memory_at_depth(OnePass *pass, int64_t depth) {
  pass->frame_depth = MAXIMUM(pass->frame_depth, depth);
  return memory_at(RBP, (int32_t)-MINIMUM(depth, INT32_MAX));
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
  pass->temporaries = CALLER_SAVED_REGISTERS & ~REGISTER_BIT(SCRATCH);
  pass->frame = (Frame){.has_frame_pointer = true, .size = SIZE_NOT_YET_KNOWN};
  if (!pass->emitter->hooks.debug && !function->calls_returns_twice)
    assign_registers(pass);
  pass->frame_depth = (int64_t)count_registers(pass->frame.saved) * WORD_SIZE;
  // A value may be read from an unaddressed slot after that has ended. So these are kept apart and
  // get a word each: whatever overwrites one has the very same home, which vacate_home sees.
  assign_memory(pass, false);
  assign_memory(pass, true);
}
