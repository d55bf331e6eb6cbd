// Operands that x86-64 takes besides registers: 32-bit immediates, and loads that it folds in.
#include "arch/x86_64/codegen/selection.h"

bool can_fold_whole_load(const Selector *selector, Value value) {
  const Instruction *load = definition_of(selector->function, value);
  return can_fold_load(selector, value) && access_size(load->access) == width_of(load->type);
}

MachineOperand in_register_slot_or_immediate(Selector *selector, Value value) {
  int32_t number;
  return is_small_constant(selector, value, &number) ? literal_operand(value)
                                                     : in_register_or_slot(selector, value);
}

MachineOperand in_register_or_immediate(Selector *selector, Value value) {
  int32_t number;
  return is_small_constant(selector, value, &number) ? literal_operand(value)
                                                     : in_register(selector, value);
}

MachineOperand in_register_or_memory(Selector *selector, MachineInstruction *instruction,
                                     Value value) {
  return can_fold_whole_load(selector, value) ? accessed_memory(selector, instruction, value)
                                              : in_register_or_slot(selector, value);
}

MachineOperand any_source(Selector *selector, MachineInstruction *instruction, Value value) {
  return can_fold_whole_load(selector, value) ? accessed_memory(selector, instruction, value)
                                              : in_register_slot_or_immediate(selector, value);
}
