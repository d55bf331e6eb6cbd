// Dead code elimination, by mark and sweep: removes the instructions that nothing with an effect
// depends on. It marks what is needed rather than count uses, so phis that only feed each other go.
//
// Safe because a call goes only if it writes nothing and is sure to return. A load or a division
// that would have trapped was undefined.
#include "analysis/unit.h"
#include "optimize/support/passes.h"

typedef enum : uint8_t { NOT_YET_PASSED, DOUBTFUL, NEEDED } Need;

typedef struct {
  Editor *editor;
  Need *marks;        // By value.
  ValueList doubtful; // Those that nothing was known to need when the walk passed them.
  ValueList revived;  // Those of them that a phi has turned out to need.
} DeadCodeFinder;

static bool is_needed_for_itself(const Editor *editor, Value value) {
  const Instruction *instruction = definition_of(editor->function, value);
  if (instruction->opcode == OP_CALL)
    return !is_removable(effects_of_call(editor->unit, editor->function, value)) ||
           instruction->signature->long_double_results;
  return has_effect(instruction) && !is_lifetime(instruction->opcode);
}

static bool *find_needed_slots(Editor *editor, const Need *marks) {
  const Function *function = editor->function;
  bool *is_slot_needed = BY_SLOT(editor, bool);
  for (Value value = 0; value < function->instructions.count; value++)
    if (marks[value] == NEEDED && opcode_of(function, value) == OP_SLOT)
      is_slot_needed[definition_of(function, value)->slot] = true;
  return is_slot_needed;
}

// The starts and ends of a slot stay or go together.
static void sweep(const DeadCodeFinder *finder) {
  const Function *function = finder->editor->function;
  const bool *is_slot_needed = nullptr;
  for (int i = 0; i < finder->doubtful.count; i++) {
    Value value = finder->doubtful.items[i];
    if (finder->marks[value] == NEEDED)
      continue;
    bool marks_slot = is_lifetime(opcode_of(function, value));
    if (marks_slot && !is_slot_needed)
      is_slot_needed = find_needed_slots(finder->editor, finder->marks);
    if (!marks_slot || !is_slot_needed[slot_marked_by(function, value)])
      delete_instruction(finder->editor, value);
  }
}

static inline void mark_operands(DeadCodeFinder *finder, const Instruction *user) {
  FOR_EACH_OPERAND (operand, user) {
    if (finder->marks[*operand] == DOUBTFUL)
      ARENA_PUSH(&finder->editor->scratch, finder->revived, *operand);
    finder->marks[*operand] = NEEDED;
  }
}

// Walking backward meets each user before its operands, but for a phi's along an edge that leads
// back.
void remove_dead_code(Editor *editor) {
  const Function *function = editor->function;
  DeadCodeFinder finder = {.editor = editor, .marks = BY_VALUE(editor, Need)};
  for (int i = function->order.count - 1; i >= 0; i--)
    FOR_EACH_INSTRUCTION_BACKWARD (value, function, function->order.items[i])
      if (finder.marks[value] == NEEDED || is_needed_for_itself(editor, value)) {
        mark_operands(&finder, definition_of(function, value));
      } else {
        finder.marks[value] = DOUBTFUL;
        ARENA_PUSH(&editor->scratch, finder.doubtful, value);
      }
  while (finder.revived.count > 0)
    mark_operands(&finder, definition_of(function, POP(finder.revived)));
  sweep(&finder);
}
