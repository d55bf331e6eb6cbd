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

// Every kind leaves its result in RAX.
void generate_atomic(OnePass *pass) {
  const Instruction *atomic = pass->instruction;
  finish_loads(pass);
  use_in_register(pass, atomic->operands[1], RAX);
  vacate_registers(pass, REGISTER_BIT(RAX));
  bool compares = atomic->opcode == OP_ATOMIC_COMPARE_EXCHANGE;
  Register value = compares ? use_register(pass, atomic->operands[2]) : RAX;
  emit_atomic(pass->emitter, atomic, use_as_address(pass, atomic->operands[0], 0), value);
  define_result(pass, PLACE_PLAIN, RAX);
}

void generate_extended(OnePass *pass) {
  const Instruction *instruction = pass->instruction;
  Operand memory = NO_OPERAND;
  if (instruction->operand_count)
    memory = use_as_address(pass, instruction->operands[0], 0);
  if (instruction->opcode == OP_EXTENDED_POP)
    finish_loads(pass);
  emit_extended(pass->emitter, instruction, memory);
}
