// Gives paths that can do without the stack frame a return of their own. See exits.h.
#include "codegen/exits.h"

enum {
  MOST_FRAMELESS_INSTRUCTIONS = 64, // More would miss the callee-saved registers.
  MOST_PROLOGUES = 6,
  LONGEST_EXIT = 5,
};

// Tail calls.

static bool only_accesses(const Instruction *instruction, const Value *operand) {
  switch (instruction->opcode) {
  case OP_LOAD:
  case OP_COPY_MEMORY:
  case OP_CLEAR_MEMORY:
  case OP_LONG_DOUBLE_ADD ... OP_GIVE_LONG_DOUBLE: return true;
  case OP_STORE: return operand == instruction->operands;
  default: return false;
  }
}

static bool may_expose_frame(const Function *function, const Instruction *instruction) {
  FOR_EACH_OPERAND (operand, instruction)
    if (opcode_of(function, *operand) == OP_SLOT && !only_accesses(instruction, operand))
      return true;
  return instruction->opcode == OP_FRAME_ADDRESS;
}

static bool can_leave_frame_early(const Function *function) {
  if (function->moves_stack || function->calls_returns_twice)
    return false;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (may_expose_frame(function, definition_of(function, value)))
        return false;
  return true;
}

static bool can_become_jump(const Machine *machine, const Instruction *call) {
  return machine->allows_tail_calls && call->opcode == OP_CALL && !call->signature->stack_size;
}

bool is_tail_call(const Machine *machine, Value value) {
  const Instruction *call = definition_of(machine->function, value);
  const Instruction *exit = definition_of(machine->function, call->next);
  return can_become_jump(machine, call) && exit->opcode == OP_RETURN &&
         (exit->operand_count == 0 || (exit->operand_count == 1 && exit->operands[0] == value));
}

static bool only_returns(const Function *function, BlockId block) {
  return opcode_of(function, first_in_body(function, block)) == OP_RETURN;
}

// What a value that is used in the edge's target stands for when control comes this way.
static Value value_along(const Function *function, Edge edge, Value value) {
  bool is_merged = opcode_of(function, value) == OP_PHI &&
                   block_of(function, value) == edge_target(function, edge);
  return is_merged ? operand_of(function, value, arrival_of(function, edge)) : value;
}

// Replaces a jump to a block that returns, within LONGEST_EXIT instructions, by a copy of that.
static void return_directly(Function *function, BlockId block) {
  Edge edge = {block, 0};
  Value originals[LONGEST_EXIT];
  Value copies[LONGEST_EXIT];
  Value value = first_in_body(function, edge_target(function, edge));
  remove_instruction(function, block_at(function, block)->last);
  for (int count = 0; value; value = definition_of(function, value)->next, count++) {
    originals[count] = value;
    copies[count] = clone_instruction(function, value);
    FOR_EACH_OPERAND (operand, definition_of(function, copies[count])) {
      *operand = value_along(function, edge, *operand);
      for (int i = 0; i < count; i++)
        if (*operand == originals[i])
          *operand = copies[i];
    }
    append_instruction(function, block, copies[count]);
  }
  remove_edge(function, edge);
}

static bool jumps_from_call_to_return(const Machine *machine, BlockId block) {
  const Function *function = machine->function;
  const Instruction *jump = terminator_of(function, block);
  if (jump->opcode != OP_JUMP || !only_returns(function, successor_of(function, block, 0)))
    return false;
  const Instruction *exit = terminator_of(function, successor_of(function, block, 0));
  return can_become_jump(machine, definition_of(function, jump->previous)) &&
         (exit->operand_count == 0 ||
          value_along(function, (Edge){block, 0}, exit->operands[0]) == jump->previous);
}

void expose_tail_calls(Machine *machine) {
  Function *function = machine->function;
  machine->allows_tail_calls &= can_leave_frame_early(function);
  for (int i = function->order.count - 1; i >= 0; i--)
    if (jumps_from_call_to_return(machine, function->order.items[i]))
      return_directly(function, function->order.items[i]);
}

// Shrink-wrapping.

// The blocks that run before the prologue.
typedef struct {
  Machine *machine;
  Function *function;
  bool *is_frameless; // By block.
  BlockList blocks;
} FramelessRegion;

static bool needs_frame(const Machine *machine, Value value) {
  const Instruction *instruction = definition_of(machine->function, value);
  FOR_EACH_OPERAND (operand, instruction)
    if (opcode_of(machine->function, *operand) == OP_SLOT)
      return true;
  switch (instruction->opcode) {
  case OP_CALL: return !is_tail_call(machine, value);
  case OP_ASSEMBLY:
  case OP_THREAD_ADDRESS:
  case OP_INDIRECT_JUMP: return true;
  default: return false;
  }
}

// Takes the block's instructions from the budget if so.
static bool can_be_frameless(const FramelessRegion *region, BlockId block, int *budget) {
  const Function *function = region->function;
  for (int i = 0; i < predecessor_count(function, block); i++)
    if (!region->is_frameless[predecessor_of(function, block, i)])
      return false;
  int rest = *budget;
  FOR_EACH_INSTRUCTION (value, function, block)
    if (needs_frame(region->machine, value) || --rest < 0)
      return false;
  *budget = rest;
  return true;
}

static bool can_return_along(const FramelessRegion *region, BlockId target) {
  const Function *function = region->function;
  Value value = first_in_body(function, target);
  for (int count = 0; count < LONGEST_EXIT && value; count++) {
    if (needs_frame(region->machine, value))
      return false;
    if (opcode_of(function, value) == OP_RETURN)
      return true;
    value = definition_of(function, value)->next;
  }
  return false;
}

static bool reaches_return(const FramelessRegion *region, BlockId block) {
  const Function *function = region->function;
  for (int i = 0; i < successor_count(function, block); i++) {
    BlockId target = successor_of(function, block, i);
    if (region->is_frameless[target] || can_return_along(region, target))
      return true;
  }
  return terminator_of(function, block)->opcode == OP_RETURN;
}

// The blocks between the entry and the returns that can be reached without a frame.
static void find_region(FramelessRegion *region) {
  const Function *function = region->function;
  int budget = MOST_FRAMELESS_INSTRUCTIONS;
  FOR_EACH_BLOCK (block, function)
    region->is_frameless[block] = can_be_frameless(region, block, &budget);
  for (int i = function->order.count - 1; i >= 0; i--) {
    BlockId block = function->order.items[i];
    region->is_frameless[block] = region->is_frameless[block] && reaches_return(region, block);
    if (region->is_frameless[block])
      ARENA_PUSH(region->machine->arena, region->blocks, block);
  }
}

static int count_prologues(const FramelessRegion *region) {
  int count = 0;
  for (int i = 0; i < region->blocks.count; i++)
    for (int j = 0; j < successor_count(region->function, region->blocks.items[i]); j++) {
      BlockId target = successor_of(region->function, region->blocks.items[i], j);
      count += !region->is_frameless[target] && !can_return_along(region, target);
    }
  return count;
}

// An edge out of the frameless region leads to a return of its own, or to a block that has no other
// way in.
static void seal_edge(FramelessRegion *region, Edge edge) {
  Function *function = region->function;
  BlockId target = edge_target(function, edge);
  if (region->is_frameless[target])
    return;
  if (can_return_along(region, target)) {
    BlockId exit = split_edge(function, edge);
    return_directly(function, exit);
    ARENA_PUSH(region->machine->arena, region->blocks, exit);
  } else if (predecessor_count(function, target) > 1) {
    split_edge(function, edge);
  }
}

BlockList find_frameless_blocks(Machine *machine) {
  Function *function = machine->function;
  FramelessRegion region = {
      machine, function, NEW_ARRAY(machine->arena, bool, function->blocks.count), {}};
  find_region(&region);
  int prologue_count = count_prologues(&region);
  if (prologue_count == 0 || prologue_count > MOST_PROLOGUES || machine->has_frame_pointer ||
      machine->uses_variadic_arguments)
    return (BlockList){};
  for (int i = 0, count = region.blocks.count; i < count; i++)
    for (int j = 0; j < successor_count(function, region.blocks.items[i]); j++)
      seal_edge(&region, (Edge){region.blocks.items[i], j});
  order_blocks(function);
  return region.blocks;
}
