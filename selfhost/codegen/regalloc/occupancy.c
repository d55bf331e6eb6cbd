// An entry has the taken registers in its lower half and the wished ones in its upper half. A kind
// of register that has none to spare is marked by the bit of one that is never handed out.
#include "codegen/regalloc/occupancy.h"

enum { RUN_BITS = 4, RUN_LENGTH = 1 << RUN_BITS, WISH_SHIFT = 32 };

static uint64_t full_mark(bool is_floating) {
  return REGISTER_BIT(is_floating ? CARRIER_REGISTER : RSP);
}

static void add_bits(Occupancy *occupancy, uint64_t bits, Interval interval) {
  for (int level = 0, last = interval.to - 1; level < OCCUPANCY_LEVELS; level++) {
    uint64_t *entries = occupancy->levels[level];
    for (int i = interval.from >> level * RUN_BITS; i <= last >> level * RUN_BITS; i++)
      entries[i] |= bits;
  }
}

static void reduce_room(Occupancy *occupancy, bool is_floating, int moment, int count) {
  if ((occupancy->room[moment][is_floating] -= count) <= 0)
    add_bits(occupancy, full_mark(is_floating), (Interval){moment, moment + 1});
}

static void add_room(Occupancy *occupancy, bool is_floating, int moment) {
  if (++occupancy->room[moment][is_floating] != 1)
    return;
  occupancy->levels[0][moment] &= ~full_mark(is_floating);
  for (int level = 1; level < OCCUPANCY_LEVELS; level++) {
    int run = moment >> level * RUN_BITS;
    uint64_t sum = 0;
    for (int i = 0; i < RUN_LENGTH; i++)
      sum |= occupancy->levels[level - 1][run * RUN_LENGTH + i];
    occupancy->levels[level][run] = sum;
  }
}

void take_register(Occupancy *occupancy, Register reg, Interval interval) {
  add_bits(occupancy, REGISTER_BIT(reg), interval);
  bool is_floating = is_float_register(reg);
  for (int moment = interval.from; moment < interval.to; moment++)
    reduce_room(occupancy, is_floating, moment, 1);
}

void wish_for_register(Occupancy *occupancy, Register reg, Interval interval) {
  add_bits(occupancy, (uint64_t)REGISTER_BIT(reg) << WISH_SHIFT, interval);
}

Availability availability_during(const Occupancy *occupancy, Interval interval) {
  uint64_t sum = 0;
  int from = interval.from;
  int to = interval.to;
  for (int level = 0; from < to; level++, from >>= RUN_BITS, to >>= RUN_BITS) {
    const uint64_t *entries = occupancy->levels[level];
    while (from < to && (from % RUN_LENGTH || level == OCCUPANCY_LEVELS - 1))
      sum |= entries[from++];
    while (from < to && to % RUN_LENGTH)
      sum |= entries[--to];
  }
  RegisterSet unavailable = (uint32_t)sum | ~occupancy->registers;
  if (sum & full_mark(false))
    unavailable |= INTEGER_REGISTERS;
  if (sum & full_mark(true))
    unavailable |= FLOAT_REGISTERS;
  return (Availability){unavailable, (RegisterSet)(sum >> WISH_SHIFT)};
}

static bool holds_reservation(const Mention *mention) {
  return !mention->edge && mention->operand->constraint == ANY_REGISTER;
}

void release_reservations(Occupancy *occupancy, const Web *web) {
  for (const Mention *mention = web->mentions; mention; mention = mention->next)
    if (holds_reservation(mention))
      add_room(occupancy, is_floating_type(web->type), mention->moment);
}

static void make_reservations(Occupancy *occupancy, const Web *web) {
  for (const Mention *mention = web->mentions; mention; mention = mention->next)
    if (holds_reservation(mention))
      reduce_room(occupancy, is_floating_type(web->type), mention->moment, 1);
}

static void block_registers(Occupancy *occupancy, RegisterSet registers, Interval interval) {
  for (int moment = interval.from; moment < interval.to; moment++) {
    RegisterSet added = registers & occupancy->registers & ~occupancy->levels[0][moment];
    reduce_room(occupancy, false, moment, count_registers(added & INTEGER_REGISTERS));
    reduce_room(occupancy, true, moment, count_registers(added & FLOAT_REGISTERS));
  }
  add_bits(occupancy, registers & occupancy->registers, interval);
}

// A fixed operand may sit, until it is passed, in a register that is free at MOMENT_READ. A
// reserved one needs its register at both moments, so room is held back for that too.
static void allow_for_fixed_operands(Occupancy *occupancy, const MachineInstruction *instruction,
                                     int start) {
  int fixed_count = 0;
  bool has_reservation = false;
  FOR_EACH_MACHINE_OPERAND (operand, instruction) {
    fixed_count += operand->constraint == FIXED_REGISTER && !operand->is_result;
    has_reservation |= operand->constraint == ANY_REGISTER && !operand->is_result;
  }
  if (has_reservation)
    reduce_room(occupancy, false, start + MOMENT_READ, fixed_count);
}

static void block_clobbered_registers(Occupancy *occupancy, const Webs *webs) {
  for (int start = 0; start < webs->moment_count; start += MOMENTS_PER_INSTRUCTION) {
    const MachineInstruction *instruction = webs->instructions[start / MOMENTS_PER_INSTRUCTION];
    if (!instruction->clobbers)
      continue;
    block_registers(occupancy, instruction->clobbers,
                    (Interval){start + MOMENT_READ, start + MOMENT_RECEIVE});
    allow_for_fixed_operands(occupancy, instruction, start);
  }
}

Occupancy create_occupancy(const Webs *webs) {
  const Machine *machine = webs->machine;
  Occupancy occupancy = {.registers = ALLOCATED_REGISTERS};
  if (machine->has_frame_pointer)
    occupancy.registers &= ~REGISTER_BIT(RBP);
  for (int level = 0; level < OCCUPANCY_LEVELS; level++)
    occupancy.levels[level] =
        NEW_ARRAY(machine->arena, uint64_t, (webs->moment_count >> level * RUN_BITS) + RUN_LENGTH);
  occupancy.room = arena_allocate(machine->arena, sizeof *occupancy.room * webs->moment_count);
  int8_t integer_count = count_registers(occupancy.registers & INTEGER_REGISTERS);
  int8_t float_count = count_registers(occupancy.registers & FLOAT_REGISTERS);
  for (int moment = 0; moment < webs->moment_count; moment++) {
    occupancy.room[moment][false] = integer_count;
    occupancy.room[moment][true] = float_count;
  }
  block_clobbered_registers(&occupancy, webs);
  FOR_EACH_BLOCK (block, machine->function) {
    const MachineBlock *code = machine_block(machine, block);
    if (code->is_frameless)
      block_registers(&occupancy, CALLEE_SAVED_REGISTERS, (Interval){code->start, code->end});
  }
  for (int i = 0; i < webs->all.count; i++)
    make_reservations(&occupancy, webs->all.items[i]);
  return occupancy;
}
