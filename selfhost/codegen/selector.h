// What instruction selection offers to a processor's patterns. Selection is greedy tree covering
// ("maximal munch"). It runs from the end of the function to its start, so an instruction is
// reached after all its users. One that they have all folded into themselves is never asked for,
// and is left out.
#pragma once

#include "analysis/values.h"
#include "codegen/machine.h"

typedef struct {
  Value holder;     // If set, an earlier value whose register holds this one too.
  Value companion;  // A later result that the same machine instruction gives as well.
  int epoch;        // Equal for instructions of one block that have no side effect between them.
  int address_uses; // The uses that an addressing mode can absorb.
  uint8_t significant_bits; // Those above are zero in the value.
  bool is_clean;            // An IR_I32 whose register has zeros in its upper half.
  bool is_sign_extended;    // An IR_I32 load that fills its whole register.
  bool is_displaced;        // Some use of it as an address adds to it.
  bool is_widened;
  bool leaves_block;
  bool is_needed;
} ValueFacts;

struct Selector {
  Machine *machine;
  Function *function;
  ValueFacts *facts;  // By value, but for those that selection adds.
  ValueList *hoisted; // By block: the literals that it loads for the loops below it.
  BlockId block;
  Value origin;              // The instruction being selected.
  MachineInstruction *place; // New instructions go before this one.
  bool may_fold_loads;       // False in an expression that is computed more than once.
};

// facts.c

static inline bool is_unsigned_access(Access access) {
  return access == ACCESS_U8 || access == ACCESS_U16 || access == ACCESS_U32;
}

// The most significant bits that a value can have and come through the access unchanged.
static inline int bits_kept_by(Access access) {
  return access_size(access) * 8 - !is_unsigned_access(access);
}

ValueFacts *find_value_facts(Machine *machine);

// operands.c

// Whether the value is an integer constant that fits 32 bits. If so, gives it.
bool is_small_constant(const Selector *selector, Value value, int32_t *number);

// Whether the value is computed by this opcode for one user, which may as well do that itself.
bool can_absorb(const Selector *selector, Value value, Opcode opcode);

// Whether the value is a load that its user can do as part of itself, of whatever size.
bool can_fold_load(const Selector *selector, Value value);

// Whether the value is a sum that only addressing modes use.
bool is_only_an_address(const Selector *selector, Value value);

// The count of a shift, for a processor that masks it as the IR does.
Value bare_count(const Selector *selector, Value count, int mask);

// Looks through the conversions that change only bits which a store of this size drops.
Value stored_bits(const Selector *selector, Value value, int size);

// Whether the test is a comparison that its user should make again. Two operands are not kept
// through a loop in place of one result.
bool can_compare_here(const Selector *selector, Value test);

// Makes an instruction for the origin, to be given operands and then to add_selected.
MachineInstruction *start_instruction(Selector *selector, MachineOpcode opcode, IrType type);
MachineInstruction *start_with_extras(Selector *selector, MachineOpcode opcode, int count);
void add_selected(Selector *selector, MachineInstruction *instruction);

MachineOperand result_in_register(Value value);
MachineOperand result_from(Value value, Register reg);
MachineOperand constant_operand(Selector *selector, int32_t number);

// Each of these four allows all that the one before it does.
MachineOperand in_register(Selector *selector, Value value);
MachineOperand in_register_or_slot(Selector *selector, Value value);
MachineOperand move_source(Selector *selector, Value value);
MachineOperand moved_to(Selector *selector, Value value, Register reg);

// A literal that is written into the instruction.
static inline MachineOperand literal_operand(Value value) {
  return (MachineOperand){.value = value, .site = IN_LITERAL};
}

// Loads the literals that the loops below the current block have asked it for.
void define_hoisted_literals(Selector *selector);

// calls.c

void select_parameters(Selector *selector);
void select_call(Selector *selector);
void select_return(Selector *selector);

// assembly.c

void select_inline_assembly(Selector *selector);
void select_assembly_result(Selector *selector);
