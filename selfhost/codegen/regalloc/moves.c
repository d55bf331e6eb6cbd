// Finishes register allocation. Spilled live ranges that lie apart share a slot (stack-slot
// colouring). Then each parallel move is sequentialized: a move is made once no other still has to
// read its destination. What remains are cycles, such as (a, b) = (b, a), which are done by
// exchanges or broken by putting one source aside in the cycle register.
#include "codegen/regalloc/live_ranges.h"

typedef struct {
  int readers;
  MachineInstruction *writer;
} Traffic;

typedef struct {
  LiveRanges *ranges;
  Machine *machine;
  Traffic *traffic; // By site, for the moves that are being ordered. Otherwise all zeros.
  ARRAY(MachineInstruction *) moves;
  MachineInstruction *place; // Ordered moves go before this.
} Resolver;

// Spill slots.

typedef struct {
  int point;
  bool is_start;
  LiveRange *range;
} SlotEvent;

static int compare_events(const void *left, const void *right) {
  const SlotEvent *first = left;
  const SlotEvent *second = right;
  return first->point != second->point ? first->point - second->point
                                       : first->is_start - second->is_start;
}

typedef ARRAY(int) SlotNumbers;

static int add_spill_slot(Machine *machine, IrType type) {
  int slot = machine->spill_slot_count;
  machine->spill_slot_count += type == IR_VECTOR ? VECTOR_SIZE / WORD_SIZE : 1;
  return slot;
}

static void share_spill_slots(LiveRanges *ranges) {
  Machine *machine = ranges->machine;
  ARRAY(SlotEvent) events = {};
  SlotNumbers unused[2] = {}; // For scalars and for vectors.
  for (int i = 0; i < ranges->all.count; i++) {
    LiveRange *range = ranges->all.items[i];
    if (!range->is_spilled)
      continue;
    int end = first_point(LAST(range->intervals).to - 1) + POINTS_PER_INSTRUCTION;
    ARENA_PUSH(machine->arena, events, (SlotEvent){range->intervals.items[0].from, true, range});
    if (!machine->function->calls_returns_twice) // Else a value that seems dead may be needed.
      ARENA_PUSH(machine->arena, events, (SlotEvent){end, false, range});
  }
  sort_stably(events.items, events.count, sizeof(SlotEvent), compare_events);
  for (int i = 0; i < events.count; i++) {
    LiveRange *range = events.items[i].range;
    SlotNumbers *fitting = &unused[range->type == IR_VECTOR];
    if (events.items[i].is_start)
      range->spill_slot = fitting->count ? POP(*fitting) : add_spill_slot(machine, range->type);
    else
      ARENA_PUSH(machine->arena, *fitting, range->spill_slot);
  }
}

static void name_spill_slot(const LiveRanges *ranges, MachineOperand *operand) {
  if (operand->site == SPILLED)
    operand->site += ranges->range_of[operand->value]->spill_slot;
}

// Ordering moves.

static IrType type_of_operand(const LiveRanges *ranges, const MachineOperand *operand) {
  const LiveRange *range = ranges->range_of[operand->value];
  return range ? range->type : type_of(ranges->machine->function, operand->value);
}

// A slot is always written whole, and never read beyond what was written.
static void set_move_type(const LiveRanges *ranges, MachineInstruction *move) {
  IrType to = type_of_operand(ranges, &move->operands[RESULT]);
  IrType from = type_of_operand(ranges, &move->operands[LEFT]);
  move->type = MINIMUM(to, from);
  move->slot_type = to;
}

static Site source_of(const MachineInstruction *move) {
  return move->operands[LEFT].site;
}

static Site destination_of(const MachineInstruction *move) {
  return move->operands[RESULT].site;
}

static void enter_move(Resolver *resolver, MachineInstruction *move) {
  name_spill_slot(resolver->ranges, &move->operands[RESULT]);
  name_spill_slot(resolver->ranges, &move->operands[LEFT]);
  set_move_type(resolver->ranges, move);
  bool widens_slot = source_of(move) >= SPILLED && move->slot_type > move->type;
  if (source_of(move) == destination_of(move) && !widens_slot)
    return;
  resolver->traffic[source_of(move)].readers++;
  resolver->traffic[destination_of(move)].writer = move;
  ARENA_PUSH(resolver->machine->arena, resolver->moves, move);
}

static bool is_waiting(const Resolver *resolver, const MachineInstruction *move) {
  return resolver->traffic[destination_of(move)].writer == move;
}

// Returns the move that was waiting for this one's source to be read.
static MachineInstruction *retire_move(Resolver *resolver, const MachineInstruction *move) {
  resolver->traffic[destination_of(move)].writer = nullptr;
  resolver->traffic[source_of(move)].readers--;
  return resolver->traffic[source_of(move)].writer;
}

static void make_ready_moves(Resolver *resolver, MachineInstruction *move) {
  while (move && is_waiting(resolver, move) && !resolver->traffic[destination_of(move)].readers) {
    link_before(resolver->place, move);
    move = retire_move(resolver, move);
  }
}

static bool can_swap_cycle(const Resolver *resolver, const MachineInstruction *first) {
  const MachineInstruction *move = first;
  do {
    if (!is_in_register(source_of(move)) ||
        !has_register(resolver->machine->isa->swappable_registers, source_of(move)))
      return false;
    move = resolver->traffic[source_of(move)].writer;
  } while (move != first);
  return true;
}

// Each exchange completes one move, and the last completes two.
static void swap_cycle(Resolver *resolver, MachineInstruction *move) {
  for (MachineInstruction *next; (next = retire_move(resolver, move)); move = next) {
    move->opcode = M_SWAP;
    link_before(resolver->place, move);
  }
}

static void break_cycle(Resolver *resolver, MachineInstruction *move) {
  MachineInstruction *list = nullptr;
  MachineOperand *source = &move->operands[LEFT];
  MachineOperand aside = {.value = source->value,
                          .site = (Site)resolver->machine->isa->cycle_register};
  set_move_type(resolver->ranges, add_parallel_move(resolver->machine, &list, aside, *source));
  link_before(resolver->place, list);
  Traffic *freed = &resolver->traffic[source->site];
  freed->readers--;
  resolver->traffic[source->site = aside.site].readers++;
  make_ready_moves(resolver, freed->writer);
}

static void order_moves(Resolver *resolver, MachineInstruction *list, MachineInstruction *place) {
  resolver->moves.count = 0;
  resolver->place = place;
  FOR_EACH_MOVE (move, list) {
    if (move->also_spills)
      add_parallel_move(resolver->machine, &move->next,
                        (MachineOperand){.value = move->operands[RESULT].value, .site = SPILLED},
                        move->operands[LEFT]);
  }
  FOR_EACH_MOVE (move, list)
    enter_move(resolver, move);
  for (int i = resolver->moves.count - 1; i >= 0; i--)
    make_ready_moves(resolver, resolver->moves.items[i]);
  for (int i = 0; i < resolver->moves.count; i++) {
    MachineInstruction *move = resolver->moves.items[i];
    if (is_waiting(resolver, move))
      (can_swap_cycle(resolver, move) ? swap_cycle : break_cycle)(resolver, move);
  }
}

// Instructions and edges.

// Leaves each fixed operand naming its register, with moves between that and where the value lives.
static void resolve_instruction(Resolver *resolver, MachineInstruction *instruction) {
  MachineInstruction *passing = nullptr;
  MachineInstruction *receiving = nullptr;
  FOR_EACH_MACHINE_OPERAND (operand, instruction) {
    if (operand->constraint != FIXED_REGISTER) {
      name_spill_slot(resolver->ranges, operand);
      continue;
    }
    MachineOperand home = *operand;
    operand->site = operand->fixed;
    if (operand->is_result)
      add_parallel_move(resolver->machine, &receiving, home, *operand);
    else
      add_parallel_move(resolver->machine, &passing, *operand, home);
  }
  if (instruction->opcode == M_MOVE)
    set_move_type(resolver->ranges, instruction);
  if (instruction->moves)
    order_moves(resolver, instruction->moves, instruction);
  if (passing)
    order_moves(resolver, passing, instruction);
  if (receiving)
    order_moves(resolver, receiving, instruction->next);
}

static void resolve_edge(Resolver *resolver, Edge edge) {
  Machine *machine = resolver->machine;
  MachineInstruction ring = {.previous = &ring, .next = &ring};
  order_moves(resolver, machine_edge(machine, edge)->moves, &ring);
  if (ring.next == &ring)
    return;
  MachineInstruction *place = place_on_edge(machine, edge);
  while (ring.next != &ring) {
    MachineInstruction *move = ring.next;
    unlink_machine_instruction(move);
    link_before(place, move);
  }
}

void resolve_moves(LiveRanges *ranges) {
  Machine *machine = ranges->machine;
  share_spill_slots(ranges);
  Resolver resolver = {.ranges = ranges,
                       .machine = machine,
                       .traffic =
                           NEW_ARRAY(machine->arena, Traffic, SPILLED + machine->spill_slot_count)};
  for (int i = 0; i < ranges->point_count / POINTS_PER_INSTRUCTION; i++)
    resolve_instruction(&resolver, ranges->instructions[i]);
  for (int i = 0, count = machine->function->order.count; i < count; i++) {
    BlockId block = machine->function->order.items[i];
    for (int j = 0; j < successor_count(machine->function, block); j++)
      if (machine_edge(machine, (Edge){block, j})->moves)
        resolve_edge(&resolver, (Edge){block, j});
  }
}
