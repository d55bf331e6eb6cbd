// `long double`, on the x87 unit. Its register stack is empty between operations, except that the
// calling convention returns values on it: the first at the top.
#include "arch/x86_64/sequences.h"

static bool has_destination(const Instruction *instruction) {
  return has_property((Opcode)instruction->opcode, PROPERTY_WRITES_MEMORY);
}

int long_double_operand(const Instruction *instruction, int step) {
  return (step + has_destination(instruction)) % instruction->operand_count;
}

static void push_source(Emitter *emitter, const Instruction *instruction, Operand memory) {
  static const uint8_t conversions[] = {
      [ACCESS_I64] = X86_FILDQ, [ACCESS_F32] = X86_FLDS, [ACCESS_F64] = X86_FLDL};
  bool converts = instruction->opcode == OP_TO_LONG_DOUBLE;
  if (instruction->immediate > LONG_DOUBLE_SIZE)
    emit1(emitter, X86_FLDT, 0, displaced(memory, LONG_DOUBLE_SIZE));
  emit1(emitter, converts ? (Mnemonic)conversions[instruction->access] : X86_FLDT, 0, memory);
}

static void pop_result(Emitter *emitter, const Instruction *instruction, Operand memory) {
  static const uint8_t operations[] = {X86_FADDP, X86_FSUBRP, X86_FMULP, X86_FDIVRP};
  static const uint8_t conversions[] = {
      [ACCESS_I64] = X86_FISTTPQ, [ACCESS_F32] = X86_FSTPS, [ACCESS_F64] = X86_FSTPL};
  if (instruction->opcode <= OP_LONG_DOUBLE_DIVIDE)
    emit0(emitter, (Mnemonic)operations[instruction->opcode - OP_LONG_DOUBLE_ADD]);
  bool converts = instruction->opcode == OP_FROM_LONG_DOUBLE;
  emit1(emitter, converts ? (Mnemonic)conversions[instruction->access] : X86_FSTPT, 0, memory);
  if (instruction->immediate > LONG_DOUBLE_SIZE)
    emit1(emitter, X86_FSTPT, 0, displaced(memory, LONG_DOUBLE_SIZE));
}

void emit_long_double_step(Emitter *emitter, const Instruction *instruction, int operand,
                           Operand memory) {
  if (operand == 0 && has_destination(instruction))
    pop_result(emitter, instruction, memory);
  else
    push_source(emitter, instruction, memory);
}
