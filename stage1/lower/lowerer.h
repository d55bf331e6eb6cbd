// What the files of the lowering share.
#pragma once

#include "ir/builder.h"
#include "lower/abi.h"
#include "lower/lower.h"

// The value of an expression. A 128-bit integer has two halves. A struct, a union or a
// `long double` stays in memory, and `value` is its address.
typedef struct {
  Value value;
  Value high;
} Datum;

// Where an lvalue lies.
typedef struct {
  MemoryOperand memory;
  const Type *type;
  const Member *bit_field;
  bool is_punned; // It is reached through a union or the like, so it may overlap any type.
  bool is_atomic;
  uint8_t order; // Of an atomic one, as the source gives it.
} Place;

// The bits of two values of type `double`.
#define DOUBLE_TWO_TO_THE_63 ((int64_t)0x43E0 << 48)
#define DOUBLE_TWO_TO_THE_64 ((int64_t)0x43F0 << 48)

typedef struct StringEntry StringEntry;

typedef struct {
  StringEntry **buckets;
  uint32_t bucket_count;
  uint32_t count;
} StringTable;
typedef ARRAY(SlotId) SlotList;

struct Lowerer {
  Checker *checker;
  const Options *options;
  const Abi *abi;
  Object *object;
  Backend *backend;
  EntityList wanted; // Definitions that have been referred to and wait their turn.
  StringTable strings;
  int64_t data_size; // Of the variables so far that are not all zeros.
  // For the function at hand.
  Entity *entity;
  const Body *body;
  Function function;
  Builder builder;
  Value result_address;
  SlotList variables;   // Whose blocks are open.
  SlotList temporaries; // Whose statements are open.
  Value block_start;
  Value latest_label;
  ARRAY(Label *) placed_labels;
  bool has_canary;
  SlotId canary;
  int exit_copy_count;
  Entity *shared_result; // Holds the result on a shared way out. Null until there is one.
  int indirect_edge_count;
  BlockId shared_jump;
  SlotId shared_target;
  ARRAY(Value) operands;
  Datum target_value; // Within an update's computation.
  Datum operand_value;
  bool wraps; // Signed overflow is defined.
  bool ignores_type_aliasing;
  bool keeps_floating_environment;
};

static inline Datum single(Value value) {
  return (Datum){value, NO_VALUE};
}

static inline bool stays_in_memory(const Type *type) {
  return type->kind == TYPE_LONG_DOUBLE || is_aggregate(type) || is_added_type(type);
}

static inline IrType ir_type_of(const Type *type) {
  if (type->kind == TYPE_FLOAT || type->kind == TYPE_DOUBLE)
    return type->kind == TYPE_FLOAT ? IR_F32 : IR_F64;
  return is_integer(type) && type->size < 8 ? IR_I32 : IR_I64;
}

static inline MemoryOperand memory_at(Value base, int64_t offset) {
  return (MemoryOperand){.base = base, .offset = offset};
}

// unit.c: symbols.
Symbol *symbol_for(Lowerer *lowerer, Entity *entity);
Symbol *symbol_for_callee(Lowerer *lowerer, Entity *function);
Symbol *symbol_for_label(Lowerer *lowerer, Label *label);

// data.c
Symbol *symbol_for_string(Lowerer *lowerer, const Expression *string);
Symbol *symbol_for_table(Lowerer *lowerer, const Initializer *initializer); // Of numbers alone.
Symbol *symbol_for_base(Lowerer *lowerer, const Expression *base);
void lower_variable(Lowerer *lowerer, Entity *variable);
void lower_registration(Lowerer *lowerer, Entity *function, const char *section, int priority);
int32_t alignment_for(const Entity *variable);

// function.c
void lower_function(Lowerer *lowerer, Entity *entity, Symbol *symbol);
void lower_return(Lowerer *lowerer, const Statement *statement);

// statement.c
void lower_statement(Lowerer *lowerer, const Statement *statement);
Datum lower_statement_expression(Lowerer *lowerer, const Expression *expression);
BlockId block_for(Lowerer *lowerer, Label *label);

// Starts a block that jumps further on may lead back to.
void start_reentered_block(Lowerer *lowerer, BlockId block);

// exit.c
void leave_guards(Lowerer *lowerer, Guard *from, Guard *to);
bool shares_exits(const Lowerer *lowerer);

// As leave_guards, but may end in a jump to where an earlier call with this `target` has gone on.
void share_exits(Lowerer *lowerer, Guard *from, Guard *to, BlockId target);

// canary.c
void place_canary(Lowerer *lowerer); // Before any other slot is made.
void check_canary(Lowerer *lowerer); // Before each return.

// fill.c
void fill_variable_array(Lowerer *lowerer, Value address, uint8_t filling, Value size);
void fill_if_uninitialized(Lowerer *lowerer, Entity *variable);

// volatile.c
bool holds_volatile(const Type *type);

// These keep to `is_volatile` on either side.
void copy_object(Lowerer *lowerer, MemoryOperand to, MemoryOperand from, int64_t size);
void clear_object(Lowerer *lowerer, MemoryOperand block, int64_t size);
void fill_object(Lowerer *lowerer, MemoryOperand block, uint8_t byte, int64_t size);

Datum pass_through_volatile(Lowerer *lowerer, Datum datum, const Type *type);

// Where the floating environment matters, each operation's operands and result go through this.
// Then the optimizer can neither fold the operation, nor drop it, nor move it across a call.
static inline Datum pin_if_floating(Lowerer *lowerer, Datum datum, const Type *type,
                                    bool is_floating_operation) {
  return lowerer->keeps_floating_environment && is_floating_operation
             ? pass_through_volatile(lowerer, datum, type)
             : datum;
}

// switch.c
void lower_dispatch(Lowerer *lowerer, const Statement *statement);

// local.c
Place new_temporary(Lowerer *lowerer, const Type *type);
Value new_scratch(Lowerer *lowerer, int64_t size);
void give_home(Lowerer *lowerer, Entity *variable);
Value address_of_local(Lowerer *lowerer, Entity *variable);
void initialize_local(Lowerer *lowerer, Entity *variable);
void lower_declaration(Lowerer *lowerer, const Statement *statement);
Value allocate_stack(Lowerer *lowerer, Value size, int32_t alignment);
void close_slots(Lowerer *lowerer, SlotList *slots, int count);

// place.c
Access access_for(const Type *type);
Access access_of_size(int64_t size);
Place place_at(Value address, int64_t offset, const Type *type);
Place lower_place(Lowerer *lowerer, const Expression *expression);
Value address_of_place(Lowerer *lowerer, Place place);
Datum load_place(Lowerer *lowerer, Place place);
void store_place(Lowerer *lowerer, Place place, Datum datum);
Place store_in_temporary(Lowerer *lowerer, Datum datum, const Type *type);

// A value that no later store can change.
Datum detach(Lowerer *lowerer, Datum datum, const Type *type);

// bit_field.c
Value load_bit_field(Lowerer *lowerer, Place place);
void store_bit_field(Lowerer *lowerer, Place place, Value value);
Value wrap_to_bit_field(Lowerer *lowerer, Place place, Value value);

// atomic.c
Datum load_atomic(Lowerer *lowerer, Place place);
void store_atomic(Lowerer *lowerer, Place place, Datum datum);
Datum update_atomic(Lowerer *lowerer, const Expression *update, Place place, Datum operand);
Datum lower_compare_exchange(Lowerer *lowerer, const Expression *intrinsic);
void lower_fence(Lowerer *lowerer, const Expression *intrinsic);

// atomic_library.c. The last two give the old contents.
Datum load_by_library(Lowerer *lowerer, Place object);
void store_by_library(Lowerer *lowerer, Place object, Datum datum);
Datum update_by_library(Lowerer *lowerer, const Expression *update, Place object, Datum operand);
Datum compare_exchange_by_library(Lowerer *lowerer, const Expression *intrinsic);

// expression.c
Datum lower_expression(Lowerer *lowerer, const Expression *expression);
void lower_effects(Lowerer *lowerer, const Expression *expression);
void lower_branch(Lowerer *lowerer, const Expression *condition, BlockId if_true, BlockId if_false);
Datum compute_update(Lowerer *lowerer, const Expression *update, Datum old, Datum operand);

static inline Value lower_scalar(Lowerer *lowerer, const Expression *expression) {
  return lower_expression(lowerer, expression).value;
}

// convert.c
Datum convert_datum(Lowerer *lowerer, Datum datum, const Type *from, const Type *to);
Value compare_with_zero(Lowerer *lowerer, Condition condition, Datum datum, const Type *type);
Value resize_integer(Lowerer *lowerer, Value value, IrType type, bool is_unsigned);

// long_double.c. Each value is an address.
Value take_long_doubles(Lowerer *lowerer, int count);
void give_long_doubles(Lowerer *lowerer, Value address, int count);
Value long_double_constant(Lowerer *lowerer, Real real);
Value long_double_arithmetic(Lowerer *lowerer, Opcode opcode, Value left, Value right);
Value compare_long_doubles(Lowerer *lowerer, Condition condition, Value left, Value right);
Value change_long_double_sign(Lowerer *lowerer, Value address, bool clears);
Value convert_to_long_double(Lowerer *lowerer, Value value, const Type *from);
Value convert_from_long_double(Lowerer *lowerer, Value address, const Type *to);

// pair.c: 128-bit integers.
Datum pair_arithmetic(Lowerer *lowerer, const Expression *expression, Opcode opcode, Datum left,
                      Datum right);
Datum pair_unary(Lowerer *lowerer, Opcode opcode, Datum operand);
Value compare_pairs(Lowerer *lowerer, Condition condition, Datum left, Datum right);

// call.c
bool can_return_in_place(const Expression *value);

// `room` is NO_VALUE, or where a call that can return in place is to leave its result.
Datum lower_call(Lowerer *lowerer, const Expression *call, Value room);

// intrinsic.c
Datum lower_intrinsic(Lowerer *lowerer, const Expression *intrinsic);
void lower_assembly(Lowerer *lowerer, const AssemblyStatement *statement);
