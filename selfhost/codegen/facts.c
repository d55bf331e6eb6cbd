// What selection wants to know of each value before it starts: how it is used, and which
// conversions need no instruction because a register already holds their result.
//
// The upper half of an IR_I32's register is arbitrary unless the value is known to be clean, so a
// truncation is always free.
#include "analysis/known_bits.h"
#include "codegen/selector.h"

// Uses.

static bool takes_as_address(const ValueFacts *facts, Value user, const Instruction *instruction,
                             const Value *operand) {
  if (instruction->opcode == OP_LOAD || instruction->opcode == OP_STORE)
    return operand == instruction->operands;
  if (instruction->opcode == OP_COPY_MEMORY || instruction->opcode == OP_CLEAR_MEMORY ||
      instruction->opcode == OP_PREFETCH)
    return true;
  return instruction->opcode == OP_ADD && facts[user].address_uses == instruction->use_count;
}

static void note_uses(const Function *function, ValueFacts *facts, Value user) {
  const Instruction *instruction = definition_of(function, user);
  FOR_EACH_OPERAND (operand, instruction) {
    facts[*operand].address_uses += takes_as_address(facts, user, instruction, operand);
    facts[*operand].is_displaced |= instruction->immediate || instruction->opcode == OP_ADD;
    facts[*operand].leaves_block |= block_of(function, *operand) != instruction->block;
    facts[*operand].is_needed |=
        instruction->opcode == OP_PHI && !is_literal(opcode_of(function, *operand));
  }
}

static void number_epochs(const Function *function, ValueFacts *facts) {
  int epoch = 0;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block) {
      facts[value].epoch = epoch;
      epoch += has_effect(definition_of(function, value));
    }
}

// Conversions that cost nothing.

static Value holder_of(const ValueFacts *facts, Value value) {
  return facts[value].holder ? facts[value].holder : value;
}

static bool changes_no_bits(const Function *function, const ValueFacts *facts,
                            const Instruction *extension) {
  Value source = extension->operands[0];
  return facts[source].significant_bits <= bits_kept_by(extension->access) ||
         (extension->access == ACCESS_U32 && type_of(function, source) == IR_I32);
}

// Those that do not widen: the register has all the bits that matter.
static bool is_free_narrowing(const Function *function, const ValueFacts *facts,
                              const Instruction *instruction) {
  if (instruction->opcode == OP_EXTEND)
    return instruction->type <= type_of(function, instruction->operands[0]) &&
           changes_no_bits(function, facts, instruction);
  return instruction->opcode == OP_TRUNCATE || instruction->opcode == OP_COPY;
}

// A signed load can extend to 64 bits itself, and still serve those that want 32.
static bool can_widen_load(const Function *function, const Instruction *extension) {
  const Instruction *load = definition_of(function, extension->operands[0]);
  return extension->opcode == OP_EXTEND && extension->type == IR_I64 &&
         extension->access == ACCESS_I32 && load->opcode == OP_LOAD && load->type == IR_I32 &&
         !is_unsigned_access(load->access);
}

static void find_early_holder(const Function *function, ValueFacts *facts, Value value) {
  const Instruction *instruction = definition_of(function, value);
  if (instruction->operand_count != 1 || is_literal(opcode_of(function, instruction->operands[0])))
    return;
  Value source = instruction->operands[0];
  if (is_free_narrowing(function, facts, instruction)) {
    facts[value].holder = holder_of(facts, source);
  } else if (can_widen_load(function, instruction)) {
    facts[value].holder = source;
    facts[source].is_sign_extended = facts[source].is_widened = true;
  }
}

static bool writes_lower_half(Opcode opcode) {
  return (opcode >= OP_ADD && opcode <= OP_BYTE_SWAP) || opcode == OP_COMPARE ||
         opcode == OP_SELECT || opcode == OP_EXTEND || opcode == OP_LOAD || opcode == OP_PHI;
}

static bool is_clean(const Function *function, const ValueFacts *facts, Value value) {
  Value holder = holder_of(facts, value);
  if (type_of(function, holder) == IR_I64)
    return facts[holder].significant_bits <= 32;
  return opcode_of(function, holder) == OP_CONSTANT || facts[holder].is_clean;
}

// Returns whether a phi that was taken for clean has turned out not to be.
static bool find_unclean_phis(const Function *function, ValueFacts *facts, bool gives_up) {
  bool has_changed = false;
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_PHI (phi, function, block)
      FOR_EACH_OPERAND (operand, definition_of(function, phi))
        if (facts[phi].is_clean && (gives_up || !is_clean(function, facts, *operand))) {
          facts[phi].is_clean = false;
          has_changed = true;
        }
  return has_changed;
}

static void find_clean_values(const Function *function, ValueFacts *facts) {
  enum { MOST_SWEEPS = 8 };
  for (Value value = 0; value < function->instructions.count; value++)
    facts[value].is_clean = type_of(function, value) == IR_I32 &&
                            writes_lower_half(opcode_of(function, value)) &&
                            !facts[value].is_sign_extended;
  for (int sweep = 0; find_unclean_phis(function, facts, sweep == MOST_SWEEPS); sweep++)
    continue;
  for (Value value = 0; value < function->instructions.count; value++)
    if (facts[value].holder)
      facts[value].is_clean = is_clean(function, facts, value);
}

static void find_widening_holder(const Function *function, ValueFacts *facts, Value value) {
  const Instruction *instruction = definition_of(function, value);
  if (instruction->opcode != OP_EXTEND || facts[value].holder)
    return;
  Value source = instruction->operands[0];
  if (is_literal(opcode_of(function, source)) || !changes_no_bits(function, facts, instruction) ||
      !is_clean(function, facts, source))
    return;
  facts[value].holder = holder_of(facts, source);
}

// Holders are found in two passes, so one may still name another.
static void settle_holder(const Function *function, ValueFacts *facts, Value value) {
  if (!facts[value].holder)
    return;
  Value holder = facts[value].holder = holder_of(facts, facts[value].holder);
  facts[holder].is_needed |= facts[value].is_needed;
  facts[holder].is_widened |= type_of(function, value) == IR_I64;
}

static void for_each_value(const Function *function, ValueFacts *facts,
                           void (*visit)(const Function *, ValueFacts *, Value)) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      visit(function, facts, value);
}

ValueFacts *find_value_facts(Machine *machine) {
  Function *function = machine->function;
  ValueFacts *facts = NEW_ARRAY(machine->arena, ValueFacts, function->instructions.count);
  count_uses(function);
  for (int i = function->order.count - 1; i >= 0; i--)
    FOR_EACH_INSTRUCTION_BACKWARD (value, function, function->order.items[i])
      note_uses(function, facts, value);
  number_epochs(function, facts);
  const uint8_t *bit_counts = count_significant_bits(function, machine->arena);
  for (Value value = 0; value < function->instructions.count; value++)
    facts[value].significant_bits = bit_counts[value];
  for_each_value(function, facts, find_early_holder);
  find_clean_values(function, facts);
  for_each_value(function, facts, find_widening_holder);
  for_each_value(function, facts, settle_holder);
  return facts;
}
