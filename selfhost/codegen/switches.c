// Turns a switch that needs no table into branches, which are then weighed and laid out like any
// others. A few cases become comparisons, and many that lead to few places become tests of a bit.
#include "codegen/rewrite.h"

#include "analysis/graph.h"
#include "analysis/instructions.h"

enum { MOST_COMPARISONS = 4, MOST_MASKS = 3, MASK_BITS = 64 };

typedef struct {
  Function *function;
  BlockId source; // Has the switch, and keeps its edges until the end.
  Value value;
  const SwitchCase *cases;
  int case_count;
  BlockId block; // Where the next test goes.
  int mask_count;
  int successors[MOST_MASKS];
  uint64_t masks[MOST_MASKS];
  int64_t lowest; // The value that bit 0 stands for.
} Switch;

static Value add_with_number(Switch *chain, Opcode opcode, Value left, int64_t right) {
  Function *function = chain->function;
  IrType type = type_of(function, left);
  Value value = new_operation(function, opcode, type, left, add_constant(function, type, right));
  return append_or_fold(function, chain->block, value);
}

// Leads on to where a successor of the switch does, with the same operands for its phis.
static void copy_edge(Switch *chain, int successor) {
  Function *function = chain->function;
  Edge model = {chain->source, successor};
  Edge edge = add_edge(function, chain->block, edge_target(function, model));
  FOR_EACH_PHI (phi, function, edge_target(function, model))
    definition_of(function, phi)->operands[arrival_of(function, edge)] =
        operand_of(function, phi, arrival_of(function, model));
}

static void leave_if(Switch *chain, Value left, Condition condition, int64_t right, int successor) {
  Function *function = chain->function;
  Value number = add_constant(function, type_of(function, left), right);
  Value test = append_comparison(function, chain->block, condition, left, number);
  append_instruction(function, chain->block,
                     new_operation(function, OP_BRANCH, IR_VOID, test, NO_VALUE));
  copy_edge(chain, successor);
  BlockId next = add_block(function);
  add_edge(function, chain->block, next);
  chain->block = next;
}

static int64_t difference(int64_t left, int64_t right) {
  return (int64_t)((uint64_t)left - (uint64_t)right);
}

static Value add_offset_from(Switch *chain, int64_t low) {
  return add_with_number(chain, OP_ADD, chain->value, difference(0, low));
}

static void add_comparisons(Switch *chain) {
  for (int i = 0; i < chain->case_count; i++) {
    SwitchCase range = chain->cases[i];
    if (range.low == range.high)
      leave_if(chain, chain->value, CONDITION_EQUAL, range.low, range.successor);
    else
      leave_if(chain, add_offset_from(chain, range.low), CONDITION_BELOW_EQUAL,
               difference(range.high, range.low), range.successor);
  }
}

// Tests of bits.

static bool lead_alike(const Switch *chain, int first, int second) {
  const Function *function = chain->function;
  Edge left = {chain->source, first};
  Edge right = {chain->source, second};
  if (edge_target(function, left) != edge_target(function, right))
    return false;
  FOR_EACH_PHI (phi, function, edge_target(function, left))
    if (operand_of(function, phi, arrival_of(function, left)) !=
        operand_of(function, phi, arrival_of(function, right)))
      return false;
  return true;
}

static bool add_to_masks(Switch *chain, SwitchCase range) {
  int index = 0;
  while (index < chain->mask_count && !lead_alike(chain, chain->successors[index], range.successor))
    index++;
  if (index == MOST_MASKS)
    return false;
  chain->mask_count = MAXIMUM(chain->mask_count, index + 1);
  chain->successors[index] = range.successor;
  for (int64_t bit = range.low - chain->lowest; bit <= range.high - chain->lowest; bit++)
    chain->masks[index] |= (uint64_t)1 << bit;
  return true;
}

// Returns whether they take fewer tests than the cases would.
static bool find_masks(Switch *chain) {
  int64_t low = chain->cases[0].low;
  int64_t high = chain->cases[chain->case_count - 1].high;
  if ((uint64_t)difference(high, low) >= MASK_BITS)
    return false;
  chain->lowest = low >= 0 && high < MASK_BITS ? 0 : low;
  for (int i = 0; i < chain->case_count; i++)
    if (!add_to_masks(chain, chain->cases[i]))
      return false;
  return chain->case_count > 2 * chain->mask_count;
}

static void add_bit_tests(Switch *chain) {
  Function *function = chain->function;
  Value bit = add_offset_from(chain, chain->lowest);
  leave_if(chain, bit, CONDITION_ABOVE, chain->cases[chain->case_count - 1].high - chain->lowest,
           0);
  for (int i = 0; i < chain->mask_count; i++) {
    Value mask = add_constant(function, IR_I64, (int64_t)chain->masks[i]);
    Value shifted = new_operation(function, OP_SHIFT_RIGHT_UNSIGNED, IR_I64, mask, bit);
    append_instruction(function, chain->block, shifted);
    leave_if(chain, add_with_number(chain, OP_AND, shifted, 1), CONDITION_NOT_EQUAL, 0,
             chain->successors[i]);
  }
}

static void expand_switch(Function *function, BlockId block) {
  const Instruction *instruction = terminator_of(function, block);
  Switch chain = {.function = function,
                  .source = block,
                  .value = instruction->operands[0],
                  .cases = instruction->cases,
                  .case_count = (int)instruction->immediate};
  bool has_masks = chain.case_count && find_masks(&chain);
  if (!has_masks && chain.case_count > MOST_COMPARISONS)
    return;
  BlockId first = chain.block = add_block(function);
  (has_masks ? add_bit_tests : add_comparisons)(&chain);
  append_instruction(function, chain.block, add_instruction(function, OP_JUMP, IR_VOID, 0));
  copy_edge(&chain, 0);
  keep_only_edge(function, add_edge(function, block, first));
}

void expand_small_switches(Function *function) {
  int block_count = function->blocks.count;
  FOR_EACH_BLOCK (block, function)
    if (terminator_of(function, block)->opcode == OP_SWITCH)
      expand_switch(function, block);
  if (function->blocks.count > block_count)
    order_blocks(function);
}
