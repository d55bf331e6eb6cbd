#include "arch/aarch64/encoder.h"

#include "emit/listener.h"

void emit_word(Emitter *emitter, uint32_t word) {
  LIST(emitter, EVENT_INSTRUCTION, .instruction = &(A64Instruction){.word = word});
  buffer_append_integer(&emitter->section->contents, word, INSTRUCTION_SIZE);
}

void emit_relocated(Emitter *emitter, uint32_t word, RelocationKind kind, const Symbol *symbol,
                    int64_t addend) {
  Section *section = emitter->section;
  Symbol *target = emitter->object->symbols.items[symbol->index];
  LIST(emitter, EVENT_INSTRUCTION, .instruction = &(A64Instruction){word, kind, target, addend});
  PUSH(section->relocations, (Relocation){(uint32_t)section->contents.size, kind, target, addend});
  buffer_append_integer(&section->contents, word, INSTRUCTION_SIZE);
}

void aarch64_append_padding(Buffer *code, size_t count) {
  buffer_append_zeros(code, count % INSTRUCTION_SIZE);
  for (size_t i = 0; i < count / INSTRUCTION_SIZE; i++)
    buffer_append_integer(code, A64_NOP, INSTRUCTION_SIZE);
}

// Jumps. The long form of a conditional one is the opposite branch, over a plain jump.

enum { BRANCH_CLASS = 0x7e000000, JUMP_BITS = 26, BRANCH_BITS = 19, BIT_BRANCH_BITS = 14 };

static bool is_of_class(JumpKind kind, uint32_t branch) {
  return ((uint32_t)kind & BRANCH_CLASS) == branch;
}

JumpKind opposite_jump(JumpKind kind) {
  return kind ^ (is_of_class(kind, A64_B_CONDITION) ? 1 : A64_NOT_ZERO);
}

#define FORMS(long_size, bits) \
  {INSTRUCTION_SIZE, long_size, -(2 << (bits)), (2 << (bits)) - INSTRUCTION_SIZE}

const JumpForms *aarch64_jump_forms(JumpKind kind) {
  static const JumpForms plain = FORMS(INSTRUCTION_SIZE, JUMP_BITS);
  static const JumpForms branch = FORMS(2 * INSTRUCTION_SIZE, BRANCH_BITS);
  static const JumpForms bit_branch = FORMS(2 * INSTRUCTION_SIZE, BIT_BRANCH_BITS);
  return kind == JUMP_ALWAYS ? &plain : is_of_class(kind, A64_TBZ) ? &bit_branch : &branch;
}

static uint32_t distance_field(int64_t distance, int bits) {
  return (uint32_t)(distance / INSTRUCTION_SIZE) & (((uint32_t)1 << bits) - 1);
}

void aarch64_write_jump(uint8_t *jump, JumpKind kind, int size, int64_t distance) {
  if (kind == JUMP_ALWAYS) {
    store_integer(jump, A64_B | distance_field(distance, JUMP_BITS), INSTRUCTION_SIZE);
  } else if (size == INSTRUCTION_SIZE) {
    int bits = is_of_class(kind, A64_TBZ) ? BIT_BRANCH_BITS : BRANCH_BITS;
    store_integer(jump, (uint32_t)kind | distance_field(distance, bits) << 5, INSTRUCTION_SIZE);
  } else {
    aarch64_write_jump(jump, opposite_jump(kind), INSTRUCTION_SIZE, size);
    aarch64_write_jump(jump + INSTRUCTION_SIZE, JUMP_ALWAYS, INSTRUCTION_SIZE,
                       distance - INSTRUCTION_SIZE);
  }
}
