// A kind of register that has none to spare at a point is marked there by the bit of one that is
// never handed out. So one union of sets answers both questions. See occupancy.h.
#include "codegen/regalloc/occupancy.h"

enum { RUN_BITS = 4, RUN_LENGTH = 1 << RUN_BITS };

static void mark_unavailable(Occupancy *occupancy, RegisterSet registers, Interval interval) {
  for (int level = 0, last = interval.to - 1; level < OCCUPANCY_LEVELS; level++) {
    Availability *entries = occupancy->levels[level];
    for (int i = interval.from >> level * RUN_BITS; i <= last >> level * RUN_BITS; i++)
      entries[i].unavailable |= registers;
  }
}

static void reduce_room(Occupancy *occupancy, bool is_floating, int point, int count) {
  if ((occupancy->room[point][is_floating] -= count) <= 0)
    mark_unavailable(occupancy, occupancy->full_marks[is_floating], (Interval){point, point + 1});
}

static void add_room(Occupancy *occupancy, bool is_floating, int point) {
  if (++occupancy->room[point][is_floating] != 1)
    return;
  occupancy->levels[0][point].unavailable &= ~occupancy->full_marks[is_floating];
  for (int level = 1; level < OCCUPANCY_LEVELS; level++) {
    int run = point >> level * RUN_BITS;
    RegisterSet sum = 0;
    for (int i = 0; i < RUN_LENGTH; i++)
      sum |= occupancy->levels[level - 1][run * RUN_LENGTH + i].unavailable;
    occupancy->levels[level][run].unavailable = sum;
  }
}

void take_register(Occupancy *occupancy, Register reg, Interval interval) {
  mark_unavailable(occupancy, REGISTER_BIT(reg), interval);
  bool is_floating = has_register(occupancy->kinds[true], reg);
  for (int point = interval.from; point < interval.to; point++)
    reduce_room(occupancy, is_floating, point, 1);
}

void hint_register(Occupancy *occupancy, Register reg, Interval interval) {
  for (int level = 0, last = interval.to - 1; level < OCCUPANCY_LEVELS; level++)
    for (int i = interval.from >> level * RUN_BITS; i <= last >> level * RUN_BITS; i++)
      occupancy->levels[level][i].hinted |= REGISTER_BIT(reg);
}

Availability availability_during(const Occupancy *occupancy, Interval interval) {
  RegisterSet unavailable = 0;
  RegisterSet hinted = 0;
  int from = interval.from;
  int to = interval.to;
  for (int level = 0; from < to; level++, from >>= RUN_BITS, to >>= RUN_BITS) {
    const Availability *entries = occupancy->levels[level];
    for (; from < to && (from % RUN_LENGTH || level == OCCUPANCY_LEVELS - 1); from++) {
      unavailable |= entries[from].unavailable;
      hinted |= entries[from].hinted;
    }
    for (; from < to && to % RUN_LENGTH; to--) {
      unavailable |= entries[to - 1].unavailable;
      hinted |= entries[to - 1].hinted;
    }
  }
  if (unavailable & occupancy->full_marks[false])
    unavailable |= occupancy->kinds[false];
  if (unavailable & occupancy->full_marks[true])
    unavailable |= occupancy->kinds[true];
  return (Availability){unavailable | ~occupancy->registers, hinted};
}

static bool holds_reservation(const RangeUse *use) {
  return !use->edge && use->operand->constraint == ANY_REGISTER;
}

void release_reservations(Occupancy *occupancy, const LiveRange *range) {
  for (const RangeUse *use = range->uses; use; use = use->next)
    if (holds_reservation(use))
      add_room(occupancy, is_floating_type(range->type), use->point);
}

static void make_reservations(Occupancy *occupancy, const LiveRange *range) {
  for (const RangeUse *use = range->uses; use; use = use->next)
    if (holds_reservation(use))
      reduce_room(occupancy, is_floating_type(range->type), use->point, 1);
}

static void block_registers(Occupancy *occupancy, RegisterSet registers, Interval interval) {
  for (int point = interval.from; point < interval.to; point++) {
    RegisterSet added = registers & occupancy->registers & ~occupancy->levels[0][point].unavailable;
    reduce_room(occupancy, false, point, count_registers(added & occupancy->kinds[false]));
    reduce_room(occupancy, true, point, count_registers(added & occupancy->kinds[true]));
  }
  mark_unavailable(occupancy, registers & occupancy->registers, interval);
}

// A fixed operand may sit, until it is passed, in a register that is free at POINT_READ. A
// reserved one needs its register at both points, so room is held back for that too.
static void allow_for_fixed_operands(Occupancy *occupancy, const MachineInstruction *instruction,
                                     int start) {
  int fixed_count = 0;
  bool has_reservation = false;
  FOR_EACH_MACHINE_OPERAND (operand, instruction) {
    fixed_count += operand->constraint == FIXED_REGISTER && !operand->is_result;
    has_reservation |= operand->constraint == ANY_REGISTER && !operand->is_result;
  }
  if (has_reservation)
    reduce_room(occupancy, false, start + POINT_READ, fixed_count);
}

static void block_clobbered_registers(Occupancy *occupancy, const LiveRanges *ranges) {
  for (int start = 0; start < ranges->point_count; start += POINTS_PER_INSTRUCTION) {
    const MachineInstruction *instruction = ranges->instructions[start / POINTS_PER_INSTRUCTION];
    if (!instruction->clobbers)
      continue;
    block_registers(occupancy, instruction->clobbers,
                    (Interval){start + POINT_READ, start + POINT_RECEIVE});
    allow_for_fixed_operands(occupancy, instruction, start);
  }
}

static Occupancy empty_occupancy(const Machine *machine, int point_count) {
  const Architecture *arch = machine->arch;
  Occupancy occupancy = {.registers = (arch->caller_saved | arch->callee_saved) &
                                      ~encoder_registers(machine->isa),
                         .kinds = {arch->integer_registers, arch->float_registers},
                         .full_marks = {REGISTER_BIT(arch->stack_pointer),
                                        REGISTER_BIT(machine->isa->carrier_register)}};
  if (machine->has_frame_pointer)
    occupancy.registers &= ~REGISTER_BIT(arch->frame_pointer);
  for (int level = 0; level < OCCUPANCY_LEVELS; level++)
    occupancy.levels[level] =
        NEW_ARRAY(machine->arena, Availability, (point_count >> level * RUN_BITS) + RUN_LENGTH);
  occupancy.room = arena_allocate(machine->arena, sizeof *occupancy.room * point_count);
  int8_t integer_count = count_registers(occupancy.registers & arch->integer_registers);
  int8_t float_count = count_registers(occupancy.registers & arch->float_registers);
  for (int point = 0; point < point_count; point++) {
    occupancy.room[point][false] = integer_count;
    occupancy.room[point][true] = float_count;
  }
  return occupancy;
}

Occupancy create_occupancy(const LiveRanges *ranges) {
  const Machine *machine = ranges->machine;
  Occupancy occupancy = empty_occupancy(machine, ranges->point_count);
  block_clobbered_registers(&occupancy, ranges);
  FOR_EACH_BLOCK (block, machine->function) {
    const MachineBlock *code = machine_block(machine, block);
    if (code->is_frameless)
      block_registers(&occupancy, machine->arch->callee_saved, (Interval){code->start, code->end});
  }
  for (int i = 0; i < ranges->all.count; i++)
    make_reservations(&occupancy, ranges->all.items[i]);
  return occupancy;
}
