// Removes the instructions that nothing with an effect depends on. It marks what is needed rather
// than count uses, so phis that only feed each other go too.
#include "analysis/unit.h"
#include "optimize/support/passes.h"

static bool is_needed_for_itself(const Editor *editor, Value value) {
  const Instruction *instruction = definition_of(editor->function, value);
  if (instruction->opcode == OP_CALL)
    return !is_removable(effects_of_call(editor->unit, editor->function, value)) ||
           instruction->signature->returns_extended;
  return has_effect(instruction);
}

void remove_dead_code(Editor *editor) {
  const Function *function = editor->function;
  bool *is_needed = BY_VALUE(editor, bool);
  Value *pending = BY_VALUE(editor, Value);
  int pending_count = 0;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (is_needed_for_itself(editor, value)) {
        is_needed[value] = true;
        pending[pending_count++] = value;
      }
  while (pending_count > 0) {
    const Instruction *user = definition_of(function, pending[--pending_count]);
    FOR_EACH_OPERAND (operand, user)
      if (!is_needed[*operand]) {
        is_needed[*operand] = true;
        pending[pending_count++] = *operand;
      }
  }
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (!is_needed[value])
        delete_instruction(editor, value);
}
