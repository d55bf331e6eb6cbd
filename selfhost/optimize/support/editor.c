// Replacement of values, cached analyses, and the building of instructions.
#include "optimize/support/editor.h"

#include "optimize/support/origins.h"

Value constant(Editor *editor, IrType type, int64_t bits) {
  return intern_constant(&editor->literals, type, bits);
}

Value symbol_address(Editor *editor, Symbol *symbol) {
  return intern_literal(&editor->literals,
                        (Instruction){.opcode = OP_SYMBOL, .type = IR_I64, .symbol = symbol});
}

Value slot_address(Editor *editor, SlotId slot) {
  return intern_literal(&editor->literals,
                        (Instruction){.opcode = OP_SLOT, .type = IR_I64, .slot = slot});
}

static void forward_value(Function *function, Value value, Value replacement) {
  Instruction *instruction = definition_of(function, value);
  if (instruction->operand_count == 0)
    instruction->operands = NEW(&function->arena, Value);
  instruction->opcode = OP_COPY;
  instruction->operand_count = 1;
  instruction->operands[0] = replacement;
}

static void forget_analyses(Editor *editor) {
  arena_reset(&editor->analyses);
  editor->dominators = nullptr;
  editor->loops = nullptr;
}

void begin_editing(Editor *editor, Function *function) {
  editor->function = function;
  editor->literals = (Literals){.function = function};
  forget_analyses(editor);
  for (Value value = 1; value < function->instructions.count; value++) {
    if (!is_literal(opcode_of(function, value)))
      continue;
    Value first = adopt_literal(&editor->literals, value);
    if (first != value) {
      forward_value(function, value, first);
      editor->has_replacements = true;
    }
  }
}

void editor_free(Editor *editor) {
  arena_free(&editor->scratch);
  arena_free(&editor->analyses);
}

void note_flow_change(Editor *editor) {
  editor->has_changed = editor->has_flow_changes = true;
}

// Shortens the chain on the way, so that long ones are walked once.
static Value resolve_for_good(Function *function, Value value) {
  Value result = resolve(function, value);
  while (value != result) {
    Value next = operand_of(function, value, 0);
    set_operand(function, value, 0, result);
    value = next;
  }
  return result;
}

void settle_function(Editor *editor) {
  Function *function = editor->function;
  if (editor->has_flow_changes) {
    order_blocks(function);
    forget_analyses(editor);
  }
  if (editor->has_replacements)
    FOR_EACH_BLOCK (block, function)
      FOR_EACH_INSTRUCTION (value, function, block)
        FOR_EACH_OPERAND (operand, definition_of(function, value))
          if (opcode_of(function, *operand) == OP_COPY)
            *operand = resolve_for_good(function, *operand);
  editor->has_flow_changes = editor->has_replacements = false;
}

const Dominators *dominators_of(Editor *editor) {
  if (!editor->dominators) {
    editor->dominators = NEW(&editor->analyses, Dominators);
    *editor->dominators = find_dominators(editor->function, &editor->analyses);
  }
  return editor->dominators;
}

const LoopTree *loops_of(Editor *editor) {
  if (!editor->loops) {
    editor->loops = NEW(&editor->analyses, LoopTree);
    *editor->loops = find_loops(editor->function, dominators_of(editor), &editor->analyses);
  }
  return editor->loops;
}

void replace_value(Editor *editor, Value value, Value replacement) {
  mark_value(editor->function, replacement, definition_of(editor->function, value)->variable);
  detach_instruction(editor->function, value);
  forward_value(editor->function, value, replacement);
  editor->has_changed = editor->has_replacements = true;
}

void delete_instruction(Editor *editor, Value value) {
  remove_instruction(editor->function, value);
  editor->has_changed = true;
}

void move_instruction(Editor *editor, Value value, Value place) {
  detach_instruction(editor->function, value);
  insert_before(editor->function, place, value);
  editor->has_changed = true;
}

bool are_alike_edges(const Function *function, Edge left, Edge right) {
  if (edge_target(function, left) != edge_target(function, right))
    return false;
  FOR_EACH_PHI (phi, function, edge_target(function, left))
    if (phi_input(function, phi, left) != phi_input(function, phi, right))
      return false;
  return true;
}

static Value build_from(Editor *editor, Opcode opcode, IrType type, const Value *operands,
                        int count) {
  Function *function = editor->function;
  Value value = add_instruction(function, opcode, type, count);
  for (int i = 0; i < count; i++)
    set_operand(function, value, i, operands[i]);
  definition_of(function, value)->position = definition_of(function, editor->place)->position;
  insert_before(function, editor->place, value);
  editor->has_changed = true;
  return value;
}

Value build(Editor *editor, Opcode opcode, IrType type, Value left, Value right) {
  return build_from(editor, opcode, type, (Value[]){left, right}, right ? 2 : left ? 1 : 0);
}

Value make_binary(Editor *editor, Opcode opcode, Value left, Value right) {
  return build(editor, opcode, type_of(editor->function, left), left, right);
}

Value make_with_constant(Editor *editor, Opcode opcode, Value left, int64_t right) {
  bool is_shift = opcode >= OP_SHIFT_LEFT && opcode <= OP_ROTATE_LEFT;
  IrType type = is_shift ? IR_I32 : type_of(editor->function, left);
  return make_binary(editor, opcode, left, constant(editor, type, right));
}

Value make_compare(Editor *editor, Condition condition, Value left, Value right) {
  Value value = build(editor, OP_COMPARE, IR_I32, left, right);
  definition_of(editor->function, value)->condition = condition;
  return value;
}

Value build_select(Editor *editor, Value test, Value if_not_zero, Value if_zero) {
  IrType type = type_of(editor->function, if_zero);
  return build_from(editor, OP_SELECT, type, (Value[]){test, if_not_zero, if_zero}, 3);
}

static Value set_access(Editor *editor, Value value, Access access, int64_t offset) {
  definition_of(editor->function, value)->access = access;
  definition_of(editor->function, value)->immediate = offset;
  return value;
}

Value make_load(Editor *editor, IrType type, Access access, Value address, int64_t offset) {
  return set_access(editor, build(editor, OP_LOAD, type, address, NO_VALUE), access, offset);
}

Value make_store(Editor *editor, Access access, Value address, int64_t offset, Value value) {
  return set_access(editor, build(editor, OP_STORE, IR_VOID, address, value), access, offset);
}

static Value build_integer_conversion(Editor *editor, IrType type, Access access, Value value) {
  if (access_size(access) < access_size(whole_access(type)))
    return set_access(editor, build(editor, OP_EXTEND, type, value, NO_VALUE), access, 0);
  if (type_of(editor->function, value) == type)
    return value;
  return build(editor, OP_TRUNCATE, type, value, NO_VALUE);
}

Value build_conversion(Editor *editor, IrType type, Access access, Value value) {
  IrType from = type_of(editor->function, value);
  if (is_floating_type(from)) {
    if (from == type)
      return value;
    value = build(editor, OP_REINTERPRET, from == IR_F32 ? IR_I32 : IR_I64, value, NO_VALUE);
  }
  if (!is_floating_type(type))
    return build_integer_conversion(editor, type, access, value);
  IrType bits = integer_type(access_size(access));
  value = build_integer_conversion(editor, bits, whole_access(bits), value);
  return build(editor, OP_REINTERPRET, type, value, NO_VALUE);
}

Access unsigned_access(int64_t size) {
  return size == 1 ? ACCESS_U8 : size == 2 ? ACCESS_U16 : size == 4 ? ACCESS_U32 : ACCESS_I64;
}

IrType integer_type(int64_t size) {
  return size > 4 ? IR_I64 : IR_I32;
}
