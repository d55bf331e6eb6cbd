// Block placement, by the bottom-up chain merging of Pettis and Hansen. Edges are taken by
// frequency, and each that leads from the end of one chain of blocks to the start of another joins
// the two. The chains then follow in the order of the flow graph, with those that hardly ever run
// at the end. Blocks that only jump are bypassed.
#include "codegen/steps.h"

enum { COLD_RATIO = 20 }; // A chain is cold if it is entered this much less often than passed by.

typedef struct {
  BlockId source;
  BlockId target;
  Frequency frequency;
} WeightedEdge;

typedef struct {
  BlockId next;
  BlockId other_end; // Valid for the first and last block of a chain.
  bool has_previous;
  bool is_placed;
  bool is_cold;
  int rank; // In reverse postorder.
} Placement;

typedef struct {
  Machine *machine;
  Function *function;
  Placement *placements; // By block.
  ARRAY(WeightedEdge) edges;
} Arranger;

static bool only_jumps(const Machine *machine, BlockId block) {
  return machine_block(machine, block)->label->next->opcode == M_JUMP && block != ENTRY_BLOCK &&
         !block_at(machine->function, block)->label;
}

// Looks only forwards, where all is settled, or at a block that stays. So no empty loop is lost.
static void find_destinations(Arranger *arranger) {
  Machine *machine = arranger->machine;
  const Function *function = arranger->function;
  machine->destinations = NEW_ARRAY(machine->arena, BlockId, function->blocks.count);
  for (int i = function->order.count - 1; i >= 0; i--) {
    BlockId block = function->order.items[i];
    machine->destinations[block] = block;
    if (!only_jumps(machine, block))
      continue;
    BlockId target = successor_of(function, block, 0);
    if (arranger->placements[target].rank > i)
      machine->destinations[block] = machine->destinations[target];
    else if (!only_jumps(machine, target))
      machine->destinations[block] = target;
  }
}

// A loop whose test is at its end stays so. One that jumps back to its test is rotated.
static bool can_fall_through(const Arranger *arranger, BlockId source, BlockId target) {
  MachineOpcode terminator = last_in_block(arranger->machine, source)->opcode;
  bool retreats = arranger->placements[target].rank <= arranger->placements[source].rank;
  return terminator == M_JUMP || (terminator == M_BRANCH && !retreats);
}

// A jump that falls through vanishes, while a branch stays and may fall through the other way.
static void list_edges(Arranger *arranger, BlockId block) {
  Machine *machine = arranger->machine;
  bool is_jump = last_in_block(machine, block)->opcode == M_JUMP;
  for (int i = 0; i < successor_count(arranger->function, block); i++) {
    BlockId target = machine->destinations[successor_of(arranger->function, block, i)];
    Frequency frequency = machine_edge(machine, (Edge){block, i})->frequency;
    if (can_fall_through(arranger, block, target))
      ARENA_PUSH(machine->arena, arranger->edges,
                 (WeightedEdge){block, target, frequency + is_jump * frequency / 4});
  }
}

static int compare_edges(const void *left, const void *right) {
  Frequency first = ((const WeightedEdge *)left)->frequency;
  Frequency second = ((const WeightedEdge *)right)->frequency;
  return (first < second) - (first > second);
}

static void join_chains(Arranger *arranger, const WeightedEdge *edge) {
  Placement *placements = arranger->placements;
  Placement *source = &placements[edge->source];
  Placement *target = &placements[edge->target];
  if (source->next != NO_BLOCK || target->has_previous || source->other_end == edge->target ||
      source->is_cold != target->is_cold)
    return;
  BlockId first = source->other_end;
  BlockId last = target->other_end;
  source->next = edge->target;
  target->has_previous = true;
  placements[first].other_end = last;
  placements[last].other_end = first;
}

// An exit from a loop is measured against the entries to that.
static bool is_rarely_taken(const Machine *machine, BlockId source, BlockId target,
                            Frequency frequency) {
  if (last_in_block(machine, source)->opcode != M_BRANCH)
    return false;
  if (target >= machine->loops.known_blocks) // The allocator put it on an edge.
    target = successor_of(machine->function, target, 0);
  const Loop *loop = loop_of(&machine->loops, source);
  for (; loop && !loop_contains(&machine->loops, loop, target); loop = loop->parent)
    source = machine->dominators.nodes[loop->header].parent;
  return frequency * COLD_RATIO < machine_block(machine, source)->frequency;
}

// A block is cold if all ways into it are: they are rarely taken, or come from cold blocks.
static bool is_cold(const Arranger *arranger, BlockId block) {
  const Machine *machine = arranger->machine;
  const MachineEdge *incoming = machine_block(machine, block)->incoming;
  for (int i = 0; i < predecessor_count(arranger->function, block); i++) {
    BlockId source = predecessor_of(arranger->function, block, i);
    const Placement *placement = &arranger->placements[source];
    if (placement->rank < arranger->placements[block].rank && !placement->is_cold &&
        !is_rarely_taken(machine, source, block, incoming[i].frequency))
      return false;
  }
  return block != ENTRY_BLOCK;
}

static void place_chain(Arranger *arranger, BlockId first) {
  for (BlockId block = first; block != NO_BLOCK; block = arranger->placements[block].next)
    PUSH(arranger->function->order, block);
}

// A chain goes where the earliest of its blocks would.
static void place_chains(Arranger *arranger) {
  Machine *machine = arranger->machine;
  BlockList *order = &arranger->function->order;
  Placement *placements = arranger->placements;
  int count = order->count;
  BlockId *blocks = arena_copy(machine->arena, order->items, sizeof(BlockId) * count);
  BlockId *firsts = NEW_ARRAY(machine->arena, BlockId, arranger->function->blocks.count);
  for (int i = 0; i < count; i++)
    if (!placements[blocks[i]].has_previous)
      for (BlockId block = blocks[i]; block != NO_BLOCK; block = placements[block].next)
        firsts[block] = blocks[i];
  order->count = 0;
  for (int takes_cold = 0; takes_cold <= 1; takes_cold++)
    for (int i = 0; i < count; i++) {
      BlockId first = firsts[blocks[i]];
      if (machine->destinations[first] != first || placements[first].is_placed ||
          placements[first].is_cold != takes_cold)
        continue;
      placements[first].is_placed = true;
      place_chain(arranger, first);
    }
}

void lay_out_blocks(Machine *machine) {
  Function *function = machine->function;
  Arranger arranger = {
      machine, function, NEW_ARRAY(machine->arena, Placement, function->blocks.count), {}};
  order_blocks(function);
  for (int i = 0; i < function->order.count; i++) {
    BlockId block = function->order.items[i];
    arranger.placements[block] = (Placement){.next = NO_BLOCK, .other_end = block, .rank = i};
  }
  find_destinations(&arranger);
  FOR_EACH_BLOCK (block, function) {
    arranger.placements[block].is_cold = is_cold(&arranger, block);
    if (machine->destinations[block] == block)
      list_edges(&arranger, block);
  }
  sort_stably(arranger.edges.items, arranger.edges.count, sizeof(WeightedEdge), compare_edges);
  for (int i = 0; i < arranger.edges.count; i++)
    join_chains(&arranger, &arranger.edges.items[i]);
  place_chains(&arranger);
}
