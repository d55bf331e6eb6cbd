// Edges are kept in four parallel lists: a block's `successors` with their `arrivals`, and its
// `predecessors` with their `departures`. An edge is removed by moving the last one into its place.
#include "analysis/graph.h"

#include "analysis/instructions.h"

#include <stdlib.h>

// Records at both ends that `edge` is predecessor number `arrival` of `target`.
static void tie(Function *function, Edge edge, BlockId target, int arrival) {
  block_at(function, edge.source)->successors.items[edge.index] = target;
  block_at(function, edge.source)->arrivals.items[edge.index] = arrival;
  block_at(function, target)->predecessors.items[arrival] = edge.source;
  block_at(function, target)->departures.items[arrival] = edge.index;
}

// Once the operands of a phi have been grown, its `immediate` says how many there is room for.
static void grow_phi(Function *function, Instruction *phi) {
  if (phi->operand_count >= phi->immediate) {
    int capacity = phi->operand_count;
    phi->operands = arena_grow_array(&function->arena, phi->operands, &capacity, sizeof(Value));
    phi->immediate = capacity;
  }
  phi->operands[phi->operand_count++] = NO_VALUE;
}

static void attach(Function *function, Edge edge, BlockId target) {
  Block *block = block_at(function, target);
  ARENA_PUSH(&function->arena, block->predecessors, NO_BLOCK);
  ARENA_PUSH(&function->arena, block->departures, 0);
  tie(function, edge, target, block->predecessors.count - 1);
  FOR_EACH_PHI (phi, function, target)
    grow_phi(function, definition_of(function, phi));
}

static void detach(Function *function, Edge edge) {
  BlockId target = edge_target(function, edge);
  int arrival = arrival_of(function, edge);
  int last = predecessor_count(function, target) - 1;
  tie(function, incoming_edge(function, target, last), target, arrival);
  block_at(function, target)->predecessors.count = last;
  block_at(function, target)->departures.count = last;
  FOR_EACH_PHI (value, function, target) {
    Instruction *phi = definition_of(function, value);
    phi->operands[arrival] = phi->operands[last];
    phi->operand_count = last;
  }
}

void connect_blocks(Function *function) {
  FOR_EACH_BLOCK (source, function)
    for (int i = 0; i < successor_count(function, source); i++) {
      ARENA_PUSH(&function->arena, block_at(function, source)->arrivals, 0);
      attach(function, (Edge){source, i}, successor_of(function, source, i));
    }
}

static Edge add_loose_edge(Function *function, BlockId source) {
  Block *block = block_at(function, source);
  ARENA_PUSH(&function->arena, block->successors, NO_BLOCK);
  ARENA_PUSH(&function->arena, block->arrivals, 0);
  return (Edge){source, block->successors.count - 1};
}

Edge add_edge(Function *function, BlockId source, BlockId target) {
  Edge edge = add_loose_edge(function, source);
  attach(function, edge, target);
  return edge;
}

static void append_jump(Function *function, BlockId block) {
  append_instruction(function, block, add_instruction(function, OP_JUMP, IR_VOID, 0));
}

Edge add_jump(Function *function, BlockId source, BlockId target) {
  append_jump(function, source);
  return add_edge(function, source, target);
}

void redirect_edge(Function *function, Edge edge, BlockId target) {
  detach(function, edge);
  attach(function, edge, target);
}

// Lets `to` stand for the edge `from`, in the same place among the target's predecessors.
static void move_edge(Function *function, Edge from, Edge to) {
  tie(function, to, edge_target(function, from), arrival_of(function, from));
}

void remove_edge(Function *function, Edge edge) {
  detach(function, edge);
  Block *block = block_at(function, edge.source);
  int last = block->successors.count - 1;
  if (edge.index != last)
    move_edge(function, (Edge){edge.source, last}, edge);
  block->successors.count = last;
  block->arrivals.count = last;
}

void keep_only_edge(Function *function, Edge edge) {
  for (int i = successor_count(function, edge.source) - 1; i >= 0; i--)
    if (i != edge.index)
      remove_edge(function, (Edge){edge.source, i});
  Instruction *jump = terminator_of(function, edge.source);
  jump->opcode = OP_JUMP;
  jump->operand_count = 0;
  jump->flags = 0;
  jump->immediate = 0;
}

void swap_successors(Function *function, BlockId block) {
  Edge first = {block, 0};
  Edge second = {block, 1};
  BlockId target = edge_target(function, first);
  int arrival = arrival_of(function, first);
  move_edge(function, second, first);
  tie(function, second, target, arrival);
  Instruction *branch = terminator_of(function, block);
  if (branch->flags & (FLAG_LIKELY | FLAG_UNLIKELY))
    branch->flags ^= FLAG_LIKELY | FLAG_UNLIKELY;
}

BlockId split_edge(Function *function, Edge edge) {
  BlockId middle = add_block(function);
  if (terminator_of(function, edge.source)->opcode == OP_INDIRECT_JUMP) {
    Block *target = block_at(function, edge_target(function, edge));
    block_at(function, middle)->label = target->label;
    target->label = nullptr;
  }
  append_jump(function, middle);
  move_edge(function, edge, add_loose_edge(function, middle));
  attach(function, edge, middle);
  return middle;
}

static void move_tail(Function *function, Value first, BlockId to) {
  BlockId from = block_of(function, first);
  for (Value value = first, next; value; value = next) {
    next = definition_of(function, value)->next;
    detach_instruction(function, value);
    append_instruction(function, to, value);
  }
  for (int i = 0; i < successor_count(function, from); i++)
    move_edge(function, (Edge){from, i}, add_loose_edge(function, to));
  block_at(function, from)->successors.count = 0;
  block_at(function, from)->arrivals.count = 0;
}

BlockId split_block(Function *function, Value first) {
  BlockId tail = add_block(function);
  move_tail(function, first, tail);
  return tail;
}

void move_block_contents(Function *function, BlockId from, BlockId to) {
  move_tail(function, block_at(function, from)->first, to);
}

// Successors are searched last to first, so that the first ones come first in the reverse.
static void list_in_postorder(Function *function, bool *is_reached) {
  Edge *path = allocate(sizeof(Edge) * function->blocks.count);
  int depth = 0;
  path[depth++] = (Edge){ENTRY_BLOCK, successor_count(function, ENTRY_BLOCK)};
  is_reached[ENTRY_BLOCK] = true;
  while (depth > 0) {
    Edge *edge = &path[depth - 1];
    if (edge->index-- == 0) {
      PUSH(function->order, edge->source);
      depth--;
      continue;
    }
    BlockId target = edge_target(function, *edge);
    if (!is_reached[target]) {
      is_reached[target] = true;
      path[depth++] = (Edge){target, successor_count(function, target)};
    }
  }
  free(path);
}

static void empty_block(Function *function, BlockId block) {
  for (int i = successor_count(function, block) - 1; i >= 0; i--)
    remove_edge(function, (Edge){block, i});
  FOR_EACH_INSTRUCTION (value, function, block)
    remove_instruction(function, value);
}

void order_blocks(Function *function) {
  bool *is_reached = allocate_zeroed(function->blocks.count);
  BlockList *order = &function->order;
  order->count = 0;
  list_in_postorder(function, is_reached);
  for (int low = 0, high = order->count - 1; low < high; low++, high--) {
    BlockId block = order->items[low];
    order->items[low] = order->items[high];
    order->items[high] = block;
  }
  for (BlockId block = 0; block < function->blocks.count; block++)
    if (!is_reached[block] && block_at(function, block)->first)
      empty_block(function, block);
  free(is_reached);
}
