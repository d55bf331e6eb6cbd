// What the files of instruction selection share. Selection runs from the end of the function to its
// start, so an instruction is reached after all its users. One that they have all folded into
// themselves is never asked for, and is left out.
#pragma once

#include "codegen/machine.h"

typedef struct {
  Value twin;       // If set, an earlier value whose register holds this one too.
  Value companion;  // A later result that this division or multiplication gives as well.
  int epoch;        // Equal for instructions of one block that have no side effect between them.
  int address_uses; // The uses that an addressing mode can absorb.
  uint8_t significant_bits; // Those above are zero in the value.
  bool is_clean;            // An IR_I32 whose register has zeros in its upper half.
  bool is_sign_extended;    // An IR_I32 load that fills its whole register.
  bool is_widened;
  bool leaves_block;
  bool is_needed;
} ValueFacts;

typedef ARRAY(Value) ValueList;

typedef struct {
  Machine *machine;
  Function *function;
  ValueFacts *facts;  // By value, but for those that selection adds.
  ValueList *hoisted; // By block: the literals that it loads for the loops below it.
  BlockId block;
  Value origin;              // The instruction being selected.
  MachineInstruction *place; // New instructions go before this one.
  bool may_fold_loads;       // False in an expression that is computed more than once.
} Selector;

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

// Whether the value is an integer constant that fits an immediate. If so, gives it.
bool is_small_constant(const Selector *selector, Value value, int32_t *number);

// Whether the value is computed by this opcode for one user, which may as well do that itself.
bool can_absorb(const Selector *selector, Value value, Opcode opcode);

// Whether the value is a load that its user can do as part of itself, of whatever size.
bool can_fold_load(const Selector *selector, Value value);

// Makes an instruction for the origin, to be given operands and then to add_selected.
MachineInstruction *start_instruction(Selector *selector, MachineOpcode opcode, IrType type);
MachineInstruction *start_with_extras(Selector *selector, MachineOpcode opcode, int count);
void add_selected(Selector *selector, MachineInstruction *instruction);

MachineOperand result_in_register(Value value);
MachineOperand result_from(Value value, Register reg);
MachineOperand constant_operand(Selector *selector, int32_t number);

// Each of these five allows all that the one before it does.
MachineOperand in_register(Selector *selector, Value value);
MachineOperand in_register_or_slot(Selector *selector, Value value);
MachineOperand in_register_slot_or_immediate(Selector *selector, Value value);
MachineOperand move_source(Selector *selector, Value value);
MachineOperand moved_to(Selector *selector, Value value, Register reg);

MachineOperand in_register_or_immediate(Selector *selector, Value value);

// These two may fold a load of the value's own size into the instruction.
MachineOperand in_register_or_memory(Selector *selector, MachineInstruction *instruction,
                                     Value value);
MachineOperand any_source(Selector *selector, MachineInstruction *instruction, Value value);
bool can_fold_whole_load(const Selector *selector, Value value);

// Loads the literals that the loops below the current block have asked it for.
void define_hoisted_literals(Selector *selector);

// address.c

// Sets the instruction's address, and returns the operand that stands for the memory there.
MachineOperand at_address(Selector *selector, MachineInstruction *instruction, Value address,
                          int64_t offset);

// Likewise for the memory that a load or store accesses.
MachineOperand accessed_memory(Selector *selector, MachineInstruction *instruction, Value access);

// Selects the origin as one `lea` if that does the work of several instructions.
bool select_as_address(Selector *selector);

// conditions.c

// Adds what sets the flags for "this integer is not zero".
void select_test(Selector *selector, Value test);

void select_comparison(Selector *selector);
void select_choice(Selector *selector);

// calls.c

void select_parameters(Selector *selector);
void select_call(Selector *selector);
void select_return(Selector *selector);

// special.c

// Copies to the address of `to`, an instruction that has not been added and has no other operands.
void select_block_copy(Selector *selector, MachineInstruction *to, Value source, int64_t size);
void select_special(Selector *selector);
