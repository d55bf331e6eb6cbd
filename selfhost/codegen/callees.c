// A function changes the registers that its instructions write or clobber. See callees.h.
#include "codegen/callees.h"

#include "emit/data.h"

// Whether every call to the symbol from this unit reaches this definition, and does so directly.
static bool is_final(const Machine *machine, const Symbol *symbol) {
  return symbol->kind == SYMBOL_FUNCTION && is_in_this_module(machine->emitter, symbol);
}

// Assembly is not trusted to name all that it changes.
static RegisterSet changed_by_instruction(const Machine *machine,
                                          const MachineInstruction *instruction) {
  if (opcode_of(machine->function, instruction->origin) == OP_ASSEMBLY)
    return machine->arch->caller_saved;
  RegisterSet changed = instruction->clobbers;
  FOR_EACH_MACHINE_OPERAND (operand, instruction)
    if (operand->is_result && is_in_register(operand->site))
      changed |= REGISTER_BIT(operand->site);
  return changed;
}

void record_callee(const Machine *machine) {
  const Symbol *symbol = machine->function->symbol;
  if (!is_final(machine, symbol))
    return;
  RegisterSet changed = machine->used_registers | encoder_registers(machine->isa);
  FOR_EACH_BLOCK (block, machine->function)
    FOR_EACH_MACHINE_INSTRUCTION (instruction, machine, block)
      changed |= changed_by_instruction(machine, instruction);
  Callees *callees = machine->callees;
  while (callees->spared.count <= symbol->index)
    PUSH(callees->spared, 0);
  callees->spared.items[symbol->index] = ~changed;
}

RegisterSet registers_changed_by(const Machine *machine, const Symbol *callee) {
  const Callees *callees = machine->callees;
  bool is_known =
      callee && callee->index < callees->spared.count && !(callee->traits & TRAIT_RETURNS_TWICE);
  RegisterSet changed =
      machine->arch->caller_saved & ~(is_known ? callees->spared.items[callee->index] : 0);
  return changed | (machine->has_vectors ? machine->arch->half_preserved : 0);
}
