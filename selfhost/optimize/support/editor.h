// The editor: the function that is being improved, and the means that every pass has to change it.
//
// There are no lists of uses. A replaced instruction points at its replacement (analysis/values.h)
// until settle_function brings all operands up to date, after each pass.
#pragma once

#include "analysis/literals.h"
#include "analysis/loops.h"
#include "analysis/unit.h"
#include "base/context.h"
#include "optimize/support/vector_unit.h"

typedef struct {
  Context *context;
  Unit *unit;
  const VectorUnit *vector_unit; // Null if the target has none.
  Function *function;
  Arena scratch; // Lasts for one pass.
  Value place;   // The build functions put their instructions before this one.
  bool has_changed;

  bool has_replacements;
  bool has_flow_changes;
  Arena analyses; // Lasts until the flow graph changes.
  Dominators *dominators;
  LoopTree *loops;
  Literals literals;
} Editor;

// Zeroed side tables for one pass.
#define BY_VALUE(editor, Type) \
  NEW_ARRAY(&(editor)->scratch, Type, (editor)->function->instructions.count)
#define BY_BLOCK(editor, Type) NEW_ARRAY(&(editor)->scratch, Type, (editor)->function->blocks.count)
#define BY_SLOT(editor, Type) NEW_ARRAY(&(editor)->scratch, Type, (editor)->function->slots.count)

// Turns to a function, which must then be settled.
void begin_editing(Editor *editor, Function *function);
void editor_free(Editor *editor);

// To be called after edges are changed. The analyses stay as they were until the function settles.
void note_flow_change(Editor *editor);

// Brings operands and `order` up to date, and forgets analyses that no longer hold.
void settle_function(Editor *editor);

const Dominators *dominators_of(Editor *editor);
const LoopTree *loops_of(Editor *editor);

void replace_value(Editor *editor, Value value, Value replacement);
void delete_instruction(Editor *editor, Value value);

// Moves an instruction to just before `place`.
void move_instruction(Editor *editor, Value value, Value place);

// Whether two edges lead to one block, and bring its phis the same values.
bool are_alike_edges(const Function *function, Edge left, Edge right);

// An edge of the indirect jump leads to a label, and cannot be pointed elsewhere.
static inline bool is_fixed_edge(const Function *function, Edge edge) {
  return terminator_of(function, edge.source)->opcode == OP_INDIRECT_JUMP;
}

Value constant(Editor *editor, IrType type, int64_t bits);
Value symbol_address(Editor *editor, Symbol *symbol);
Value slot_address(Editor *editor, SlotId slot);

// An operand that is NO_VALUE is left out.
Value build(Editor *editor, Opcode opcode, IrType type, Value left, Value right);

// These two have the type of `left`.
Value make_binary(Editor *editor, Opcode opcode, Value left, Value right);
Value make_with_constant(Editor *editor, Opcode opcode, Value left, int64_t right);

Value make_compare(Editor *editor, Condition condition, Value left, Value right);
Value build_select(Editor *editor, Value test, Value if_not_zero, Value if_zero);
Value make_load(Editor *editor, IrType type, Access access, Value address, int64_t offset);
Value make_store(Editor *editor, Access access, Value address, int64_t offset, Value value);

// What a load by `access` would give after `value` was stored there. Builds only what is needed.
Value build_conversion(Editor *editor, IrType type, Access access, Value value);

// The access for unsigned integers of 1, 2, 4 or 8 bytes, and the type that holds them.
Access unsigned_access(int64_t size);
IrType integer_type(int64_t size);
