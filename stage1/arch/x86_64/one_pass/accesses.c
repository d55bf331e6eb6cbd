// Loads, stores and the other instructions that touch memory. Whatever writes must first finish the
// loads that have been put off.
#include "arch/x86_64/one_pass/generators.h"

// A small struct has often just been written member by member, and a load that spans two of those
// stores has to wait for both to reach the cache.
enum { LARGEST_BLOCK_OF_WORDS = 32 };

#define STRING_REGISTERS \
  (REGISTER_BIT(RAX) | REGISTER_BIT(RCX) | REGISTER_BIT(RSI) | REGISTER_BIT(RDI))

// Returns a floating register for the sequence to use, if it should.
static Register prepare_block_write(OnePass *pass, int64_t size) {
  finish_loads(pass);
  if (size > LARGEST_UNROLLED_BLOCK)
    vacate_registers(pass, STRING_REGISTERS);
  return size <= LARGEST_BLOCK_OF_WORDS ? NO_REGISTER : take_temporary(pass, IR_F64);
}

void copy_block(OnePass *pass, Operand to, Value from, int64_t size) {
  Operand source = use_as_address(pass, from, 0);
  Register vector = prepare_block_write(pass, size);
  emit_copy_memory(pass->emitter, to, source, size, vector, SCRATCH);
}

void generate_copy_memory(OnePass *pass) {
  const Instruction *copy = pass->instruction;
  copy_block(pass, use_as_address(pass, copy->operands[0], 0), copy->operands[1], copy->immediate);
}

void generate_clear_memory(OnePass *pass) {
  const Instruction *clear = pass->instruction;
  Operand to = use_as_address(pass, clear->operands[0], 0);
  emit_clear_memory(pass->emitter, to, clear->immediate,
                    prepare_block_write(pass, clear->immediate));
}

static void generate_plain_atomic(OnePass *pass) {
  const Instruction *atomic = pass->instruction;
  Access access = (Access)atomic->access;
  Operand memory = use_as_address(pass, atomic->operands[0], 0);
  if (atomic->opcode == OP_ATOMIC_STORE) {
    emit_store(pass->emitter, access, memory, use_register_or_immediate(pass, atomic->operands[1]));
    return;
  }
  Register result = choose_result_register(pass, NO_OPERAND, 0);
  emit_load(pass->emitter, (IrType)atomic->type, access, result, memory);
  define_result(pass, PLACE_PLAIN, result);
}

// The locked kinds leave their result in RAX.
void generate_atomic(OnePass *pass) {
  const Instruction *atomic = pass->instruction;
  finish_loads(pass);
  if (is_plain_atomic(atomic)) {
    generate_plain_atomic(pass);
    return;
  }
  use_in_register(pass, atomic->operands[1], RAX);
  vacate_registers(pass, REGISTER_BIT(RAX));
  bool compares = atomic->opcode == OP_ATOMIC_COMPARE_EXCHANGE;
  Register value = compares ? use_register(pass, atomic->operands[2]) : RAX;
  emit_atomic(pass->emitter, atomic, use_as_address(pass, atomic->operands[0], 0), value);
  define_result(pass, PLACE_PLAIN, RAX);
}

void generate_long_double(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  for (int step = 0; step < instruction->operand_count; step++) {
    int index = long_double_operand(instruction, step);
    Operand memory = use_as_address(pass, instruction->operands[index], 0);
    if (index == 0 && has_property((Opcode)instruction->opcode, PROPERTY_WRITES_MEMORY))
      finish_loads(pass);
    emit_long_double_step(pass->emitter, instruction, index, memory);
    pass->pinned = 0;
  }
}
