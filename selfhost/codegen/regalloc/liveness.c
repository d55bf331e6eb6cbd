// Liveness analysis, by path exploration (Appel; Brandner and others). In SSA form it needs no
// data-flow iteration: a value is live on every path from a use back to its definition. A backward
// pass over each block then gives the exact live intervals.
#include "codegen/regalloc/live_ranges.h"

typedef ARRAY(Value) ValueList;

typedef struct {
  LiveRanges *ranges;
  Machine *machine;
  BlockId *homes;      // By value: the block that defines it.
  BlockList *readers;  // By value: the other blocks at whose start it is wanted.
  ValueList *live_out; // This and the next are by block.
  Value *live_in_mark; // The latest value that was found live at its start.
  BlockList pending;
} Liveness;

static int count_instructions(const Machine *machine) {
  int count = 0;
  FOR_EACH_BLOCK (block, machine->function) {
    count++;
    FOR_EACH_MACHINE_INSTRUCTION (instruction, machine, block)
      count++;
  }
  return count;
}

static void number_points(LiveRanges *ranges) {
  Machine *machine = ranges->machine;
  int count = count_instructions(machine);
  ranges->point_count = count * POINTS_PER_INSTRUCTION;
  ranges->instructions = NEW_ARRAY(machine->arena, MachineInstruction *, count);
  ranges->blocks = NEW_ARRAY(machine->arena, BlockId, count);
  int number = 0;
  FOR_EACH_BLOCK (block, machine->function) {
    MachineInstruction *instruction = machine_block(machine, block)->label;
    machine_block(machine, block)->start = number * POINTS_PER_INSTRUCTION;
    do {
      ranges->blocks[number] = block;
      ranges->instructions[number++] = instruction;
      instruction = instruction->next;
    } while (instruction->opcode != M_LABEL);
    machine_block(machine, block)->end = number * POINTS_PER_INSTRUCTION;
  }
}

// Between blocks.

static void note_read(Liveness *liveness, Value value, BlockId block) {
  BlockList *readers = &liveness->readers[value];
  if (liveness->homes[value] != block && !(readers->count && LAST(*readers) == block))
    ARENA_PUSH(liveness->machine->arena, *readers, block);
}

// The source of a phi's move counts as read at the end of the edge's source.
static void note_block(Liveness *liveness, BlockId block) {
  const Machine *machine = liveness->machine;
  FOR_EACH_PHI (phi, machine->function, block)
    liveness->homes[phi] = block;
  FOR_EACH_MACHINE_INSTRUCTION (instruction, machine, block)
    FOR_EACH_MACHINE_OPERAND (operand, instruction)
      if (operand->is_result)
        liveness->homes[operand->value] = block;
      else if (is_unplaced(operand))
        note_read(liveness, operand->value, block);
  for (int i = 0; i < successor_count(machine->function, block); i++)
    FOR_EACH_MOVE (move, machine_edge(machine, (Edge){block, i})->moves)
      if (is_unplaced(&move->operands[LEFT]))
        note_read(liveness, move->operands[LEFT].value, block);
}

static void mark_live_in(Liveness *liveness, Value value, BlockId block) {
  if (liveness->live_in_mark[block] == value || liveness->homes[value] == block)
    return;
  liveness->live_in_mark[block] = value;
  ARENA_PUSH(liveness->machine->arena, liveness->pending, block);
}

static void spread_value(Liveness *liveness, Value value) {
  const Function *function = liveness->machine->function;
  for (int i = 0; i < liveness->readers[value].count; i++)
    mark_live_in(liveness, value, liveness->readers[value].items[i]);
  while (liveness->pending.count) {
    const BlockList *predecessors = &block_at(function, POP(liveness->pending))->predecessors;
    for (int i = 0; i < predecessors->count; i++) {
      ValueList *live_out = &liveness->live_out[predecessors->items[i]];
      if (live_out->count && LAST(*live_out) == value)
        continue;
      ARENA_PUSH(liveness->machine->arena, *live_out, value);
      mark_live_in(liveness, value, predecessors->items[i]);
    }
  }
}

// Within blocks. Intervals are built backwards, and reversed at the end.

static void extend_back(LiveRanges *ranges, Value value, int from, int to) {
  IntervalList *intervals = &ranges->intervals_of[value];
  if (intervals->count && LAST(*intervals).from <= to) {
    LAST(*intervals).from = from;
    return;
  }
  if (!intervals->capacity) { // Most have one interval.
    intervals->items = NEW(ranges->machine->arena, Interval);
    intervals->capacity = 1;
  }
  ARENA_PUSH(ranges->machine->arena, *intervals, (Interval){from, to});
}

static void begin_life(LiveRanges *ranges, Value value, int point) {
  extend_back(ranges, value, point, first_point(point) + POINTS_PER_INSTRUCTION);
}

static void scan_instruction(LiveRanges *ranges, int start, int block_start) {
  MachineInstruction *instruction = ranges->instructions[start / POINTS_PER_INSTRUCTION];
  FOR_EACH_MACHINE_OPERAND (operand, instruction) {
    if (!is_unplaced(operand))
      continue;
    int point = point_of(operand, start);
    if (operand->is_result) {
      begin_life(ranges, operand->value, point);
      continue;
    }
    extend_back(ranges, operand->value, block_start, point + 1);
    Interval *latest = &LAST(ranges->intervals_of[operand->value]);
    latest->to = MAXIMUM(latest->to, point + 1); // It may be both a fixed operand and another.
  }
}

static void scan_block(Liveness *liveness, BlockId block) {
  LiveRanges *ranges = liveness->ranges;
  const Machine *machine = liveness->machine;
  int start = machine_block(machine, block)->start;
  int end = machine_block(machine, block)->end;
  for (int i = 0; i < liveness->live_out[block].count; i++)
    extend_back(ranges, liveness->live_out[block].items[i], start, end);
  for (int i = 0; i < successor_count(machine->function, block); i++)
    FOR_EACH_MOVE (move, machine_edge(machine, (Edge){block, i})->moves)
      if (is_unplaced(&move->operands[LEFT]))
        extend_back(ranges, move->operands[LEFT].value, start, end);
  for (int point = end; (point -= POINTS_PER_INSTRUCTION) > start;)
    scan_instruction(ranges, point, start);
  FOR_EACH_PHI (phi, machine->function, block)
    begin_life(ranges, phi, start);
}

static void reverse_intervals(IntervalList *intervals) {
  for (int low = 0, high = intervals->count - 1; low < high; low++, high--) {
    Interval interval = intervals->items[low];
    intervals->items[low] = intervals->items[high];
    intervals->items[high] = interval;
  }
}

void find_live_intervals(LiveRanges *ranges) {
  Machine *machine = ranges->machine;
  const Function *function = machine->function;
  int value_count = function->instructions.count;
  Liveness liveness = {.ranges = ranges,
                       .machine = machine,
                       .homes = NEW_ARRAY(machine->arena, BlockId, value_count),
                       .readers = NEW_ARRAY(machine->arena, BlockList, value_count),
                       .live_out = NEW_ARRAY(machine->arena, ValueList, function->blocks.count),
                       .live_in_mark = NEW_ARRAY(machine->arena, Value, function->blocks.count)};
  ranges->intervals_of = NEW_ARRAY(machine->arena, IntervalList, value_count);
  number_points(ranges);
  FOR_EACH_BLOCK (block, function)
    note_block(&liveness, block);
  for (Value value = 0; value < value_count; value++)
    spread_value(&liveness, value);
  for (int i = function->order.count - 1; i >= 0; i--)
    scan_block(&liveness, function->order.items[i]);
  for (Value value = 0; value < value_count; value++)
    reverse_intervals(&ranges->intervals_of[value]);
}
