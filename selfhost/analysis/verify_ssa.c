#include "analysis/verify_ssa.h"

#include "analysis/dominators.h"
#include "analysis/graph.h"
#include "analysis/instructions.h"

static bool has_dominating_operands(const Function *function, const Dominators *dominators,
                                    const Instruction *user) {
  for (int i = 0; i < user->operand_count; i++) {
    BlockId home = block_of(function, user->operands[i]);
    BlockId place = user->opcode == OP_PHI ? predecessor_of(function, user->block, i) : user->block;
    if (home != NO_BLOCK && !dominates(dominators, home, place))
      return false;
  }
  return true;
}

void verify_ssa(Context *context, const Function *function, Arena *scratch, const char *maker) {
  verify_function(context, function, maker);
  Dominators dominators = find_dominators(function, scratch);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (!has_dominating_operands(function, &dominators, definition_of(function, value)))
        reject_function(context, function, maker, value, "a definition does not dominate its use");
}
