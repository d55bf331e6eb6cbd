// Leads the blocks that do little but return an integer into one return. Their results meet in a
// phi, where convert_ifs and make_tables can see them side by side.
//
// Safe because each path returns the value that it did, and no instruction moves.
#include "analysis/cost.h"
#include "optimize/support/passes.h"

enum { LARGEST_COST = 2 };

static bool is_short_return(const Function *function, BlockId block) {
  const Instruction *end = terminator_of(function, block);
  return end->opcode == OP_RETURN && end->operand_count == 1 &&
         !is_floating_type(type_of(function, end->operands[0])) &&
         block_cost(function, block) <= LARGEST_COST &&
         (!end->previous || !has_effect(definition_of(function, end->previous)));
}

void merge_returns(Editor *editor) {
  Function *function = editor->function;
  BlockList blocks = {};
  FOR_EACH_BLOCK (block, function)
    if (is_short_return(function, block))
      ARENA_PUSH(&editor->scratch, blocks, block);
  if (blocks.count < 2)
    return;
  BlockId exit = add_block(function);
  append_instruction(function, exit,
                     clone_instruction(function, last_of(function, blocks.items[0])));
  Value result = add_phi(function, exit, function->signature->results[0]);
  set_operand(function, last_of(function, exit), 0, result);
  for (int i = 0; i < blocks.count; i++) {
    Value end = last_of(function, blocks.items[i]);
    Value returned = operand_of(function, end, 0);
    remove_instruction(function, end);
    Edge edge = add_jump(function, blocks.items[i], exit);
    set_operand(function, result, arrival_of(function, edge), returned);
  }
  note_flow_change(editor);
}
