// Homes for slots. One scan over their lifetimes gives registers to the most used of those whose
// address is never taken; a second stacks the rest in the frame. Slots that are never alive at the
// same time share registers and memory.
#include "x86/one_pass/state.h"

// Saving and restoring a register costs as much as two uses of memory.
enum { WEIGHT_WORTH_SAVING = 3, NO_SLOT = -1 };

#define SAVED_HOMES (CALLEE_SAVED_REGISTERS & ~REGISTER_BIT(RBP))
// In a function that calls nothing, these are as good and cost less.
#define LEAF_HOMES \
  (REGISTER_BIT(R8) | REGISTER_BIT(R9) | REGISTER_BIT(R10) | \
   (FLOAT_REGISTERS & -REGISTER_BIT(XMM6)))

typedef struct {
  Register reg;
  SlotId holder;   // The latest.
  Value free_from; // Where the holders before that one have all ended.
} Tenancy;

typedef struct {
  Tenancy items[REGISTER_COUNT];
  int count;
} Tenancies;

static bool is_leaf(const Function *function) {
  for (Value value = 0; value < function->instructions.count; value++) {
    Opcode opcode = (Opcode)definition_of(function, value)->opcode;
    if (opcode == OP_CALL || opcode == OP_THREAD_ADDRESS || opcode == OP_ASSEMBLY)
      return false;
  }
  return true;
}

static void offer_registers(Tenancies *tenancies, RegisterSet registers) {
  for (Register reg = RBX; registers; reg++) {
    if (has_register(registers, reg))
      tenancies->items[tenancies->count++] = (Tenancy){reg, NO_SLOT, NO_VALUE};
    registers &= ~REGISTER_BIT(reg);
  }
}

// The weight that a slot must exceed to be given this register.
static int32_t price_of(const Function *function, const Tenancy *tenancy, const Slot *slot) {
  if (is_float_register(tenancy->reg) != slot->is_floating || slot->first < tenancy->free_from)
    return INT32_MAX;
  if (tenancy->holder == NO_SLOT)
    return has_register(SAVED_HOMES, tenancy->reg) ? WEIGHT_WORTH_SAVING - 1 : 0;
  const Slot *holder = slot_at(function, tenancy->holder);
  return holder->end <= slot->first ? 0 : holder->weight;
}

static Tenancy *cheapest_tenancy(const Function *function, Tenancies *tenancies, const Slot *slot) {
  Tenancy *cheapest = NULL;
  int32_t lowest = slot->weight;
  for (int i = 0; i < tenancies->count && lowest; i++) {
    int32_t price = price_of(function, &tenancies->items[i], slot);
    if (price < lowest) {
      lowest = price;
      cheapest = &tenancies->items[i];
    }
  }
  return cheapest;
}

static void move_in(OnePass *pass, Tenancy *tenancy, SlotId slot) {
  if (tenancy->holder != NO_SLOT) {
    Value end = slot_at(pass->function, tenancy->holder)->end;
    if (end <= slot_at(pass->function, slot)->first)
      tenancy->free_from = end;
    else
      pass->homes.items[tenancy->holder] = NO_OPERAND;
  }
  tenancy->holder = slot;
  pass->homes.items[slot] = tenancy->reg;
  pass->temporaries &= ~REGISTER_BIT(tenancy->reg);
  pass->frame.saved |= REGISTER_BIT(tenancy->reg) & SAVED_HOMES;
}

static void assign_registers(OnePass *pass) {
  const Function *function = pass->function;
  Tenancies tenancies;
  tenancies.count = 0;
  if (is_leaf(function))
    offer_registers(&tenancies, LEAF_HOMES);
  offer_registers(&tenancies, SAVED_HOMES);
  for (SlotId id = 0; id < function->slots.count; id++) {
    const Slot *slot = slot_at(function, id);
    Tenancy *tenancy = slot->is_addressed ? NULL : cheapest_tenancy(function, &tenancies, slot);
    if (tenancy)
      move_in(pass, tenancy, id);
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
