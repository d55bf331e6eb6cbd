// The editor: the function that is being improved, and the means that every pass has to change it.
//
// There are no lists of uses. A replaced instruction leaves its block and becomes an OP_COPY that
// points at its replacement; `resolve` follows these, and settle_function removes them from all
// operands after each pass. Equal literals are one value, so values are compared with `==`.
#pragma once

#include "analysis/graph.h"
#include "analysis/instructions.h"
#include "analysis/loops.h"
#include "base/context.h"

typedef struct Unit Unit;

typedef struct {
  Context *context;
  Unit *unit;
  Function *function;
  Arena scratch; // Lasts for one pass.
  Value place;   // The build functions put their instructions before this one.
  bool has_changed;

  bool has_replacements;
  bool has_flow_changes;
  Arena analyses; // Lasts until the flow graph changes.
  Dominators *dominators;
  LoopTree *loops;
  Value *literals; // A hash table in the function's arena.
  int literal_count;
  int literal_capacity;
} Editor;

// Zeroed side tables for one pass.
#define BY_VALUE(editor, Type) \
  NEW_ARRAY(&(editor)->scratch, Type, (editor)->function->instructions.count)
#define BY_BLOCK(editor, Type) NEW_ARRAY(&(editor)->scratch, Type, (editor)->function->blocks.count)
#define BY_SLOT(editor, Type) NEW_ARRAY(&(editor)->scratch, Type, (editor)->function->slots.count)

typedef ARRAY(Value) ValueList;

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

static inline Value resolve(const Function *function, Value value) {
  while (opcode_of(function, value) == OP_COPY)
    value = operand_of(function, value, 0);
  return value;
}

// An operand, or what has replaced it.
static inline Value input_of(const Function *function, Value value, int index) {
  return resolve(function, operand_of(function, value, index));
}

static inline void set_operand(Function *function, Value value, int index, Value operand) {
  definition_of(function, value)->operands[index] = operand;
}

static inline bool is_constant(const Function *function, Value value) {
  return opcode_of(function, value) == OP_CONSTANT;
}

static inline int64_t immediate_of(const Function *function, Value value) {
  return definition_of(function, value)->immediate;
}

static inline bool is_constant_equal(const Function *function, Value value, int64_t bits) {
  return is_constant(function, value) && immediate_of(function, value) == bits;
}

static inline bool has_flag(const Function *function, Value value, InstructionFlag flag) {
  return definition_of(function, value)->flags & flag;
}

static inline Value last_of(const Function *function, BlockId block) {
  return block_at(function, block)->last;
}

// What a phi takes along an edge into its block.
static inline Value phi_input(const Function *function, Value phi, Edge edge) {
  return input_of(function, phi, arrival_of(function, edge));
}

// Whether two edges lead to one block, and bring its phis the same values.
bool are_alike_edges(const Function *function, Edge left, Edge right);

// An edge of the indirect jump leads to a label, and cannot be pointed elsewhere.
static inline bool is_fixed_edge(const Function *function, Edge edge) {
  return terminator_of(function, edge.source)->opcode == OP_INDIRECT_JUMP;
}

static inline uint32_t mix_hash(uint32_t hash, uint64_t word) {
  return (uint32_t)(((word + hash) * 0x9e3779b97f4a7c15U) >> 32);
}

// Returns the function's own literal that equals `literal`, adding it if need be.
Value intern_literal(Editor *editor, Instruction literal);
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
