// Dead code elimination, by mark and sweep: removes the instructions that nothing with an effect
// depends on. It marks what is needed rather than count uses, so phis that only feed each other go.
//
// Safe because a call goes only if it writes nothing and is sure to return. A load or a division
// that would have trapped was undefined.
#include "analysis/unit.h"
#include "optimize/support/passes.h"

static bool is_needed_for_itself(const Editor *editor, Value value) {
  const Instruction *instruction = definition_of(editor->function, value);
  if (instruction->opcode == OP_CALL)
    return !is_removable(effects_of_call(editor->unit, editor->function, value)) ||
           instruction->signature->long_double_results;
  return has_effect(instruction) && !is_lifetime(instruction->opcode);
}

static bool *find_needed_slots(Editor *editor, const bool *is_needed) {
  const Function *function = editor->function;
  bool *is_slot_needed = BY_SLOT(editor, bool);
  for (Value value = 0; value < function->instructions.count; value++)
    if (is_needed[value] && opcode_of(function, value) == OP_SLOT)
      is_slot_needed[definition_of(function, value)->slot] = true;
  return is_slot_needed;
}

// The starts and ends of a slot stay or go together.
static void sweep(Editor *editor, const bool *is_needed) {
  const Function *function = editor->function;
  const bool *is_slot_needed = nullptr;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      if (is_needed[value])
        continue;
      bool marks_slot = is_lifetime(opcode_of(function, value));
      if (marks_slot && !is_slot_needed)
        is_slot_needed = find_needed_slots(editor, is_needed);
      if (!marks_slot || !is_slot_needed[slot_marked_by(function, value)])
        delete_instruction(editor, value);
    }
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
  sweep(editor, is_needed);
}
