// Turns the operands of machine instructions into those of the emitter.
#include "codegen/writer.h"

#include "emit/data.h"

static Operand anchor_of(const CodeWriter *writer, const MachineInstruction *instruction) {
  const Address *address = &instruction->address;
  switch (address->anchor) {
  case FROM_SLOT: return writer->machine->slot_homes[address->slot];
  case FROM_INCOMING: return writer->machine->arch->incoming_argument(&writer->frame, 0);
  case FROM_OUTGOING: return memory_at(writer->machine->arch->stack_pointer, 0);
  default: return memory_at(register_at(instruction, BASE), 0);
  }
}

Operand address_of(const CodeWriter *writer, const MachineInstruction *instruction) {
  const Address *address = &instruction->address;
  if (address->anchor == FROM_SYMBOL)
    return memory_at_symbol(address->symbol, address->displacement);
  Operand anchor = anchor_of(writer, instruction);
  return displaced(memory_indexed(operand_base(anchor), register_at(instruction, INDEX),
                                  address->scale, operand_number(anchor)),
                   address->displacement);
}

static Operand constant_as_operand(CodeWriter *writer, const Instruction *constant) {
  if (is_floating_type(constant->type))
    return constant_in_memory(writer->emitter, constant->type, constant->immediate);
  return immediate((int32_t)constant->immediate);
}

Operand operand_at(CodeWriter *writer, const MachineInstruction *instruction, int index) {
  const MachineOperand *operand = &instruction->operands[index];
  if (operand->site <= NOWHERE)
    return (Operand)operand->site;
  if (operand->site == AT_ADDRESS)
    return address_of(writer, instruction);
  if (operand->site == IN_LITERAL)
    return constant_as_operand(writer, definition_of(writer->function, operand->value));
  return spill_slot_home(writer->machine, operand->site - SPILLED);
}
