// Emits single AArch64 instructions and jumps, for both code generators.
#pragma once

#include "arch/aarch64/registers.h"
#include "arch/aarch64/relocations.h"
#include "arch/aarch64/words.h"
#include "emit/emitter.h"

enum { INSTRUCTION_SIZE = 4 };

// What EVENT_INSTRUCTION tells the listing. The field that a relocation fills is zero in the word.
typedef struct {
  uint32_t word;
  RelocationKind relocation; // Or RELOCATION_NONE.
  Symbol *symbol;
  int64_t addend;
} A64Instruction;

void emit_word(Emitter *emitter, uint32_t word);
void emit_relocated(Emitter *emitter, uint32_t word, RelocationKind kind, const Symbol *symbol,
                    int64_t addend);

static inline void emit_two(Emitter *emitter, uint32_t word, Register rd, Register rn) {
  emit_word(emitter, word | field_d(rd) | field_n(rn));
}

static inline void emit_three(Emitter *emitter, uint32_t word, Register rd, Register rn,
                              Register rm) {
  emit_word(emitter, word | field_d(rd) | field_n(rn) | field_m(rm));
}

// Jumps. A JumpKind other than JUMP_ALWAYS is the word of a conditional branch, without a distance.

static inline JumpKind jump_on(A64Condition condition) {
  return A64_B_CONDITION | (JumpKind)condition;
}

static inline JumpKind jump_unless_zero(IrType type, Register reg) {
  return (JumpKind)(typed(A64_CBZ | A64_NOT_ZERO, type) | field_d(reg));
}

static inline JumpKind jump_on_bit(int bit, Register reg) {
  return (JumpKind)(A64_TBZ | A64_NOT_ZERO | (uint32_t)bit / 32 << 31 | (uint32_t)bit % 32 << 19 |
                    field_d(reg));
}

JumpKind opposite_jump(JumpKind kind);

// For the Architecture table.
void aarch64_append_padding(Buffer *code, size_t count);
const JumpForms *aarch64_jump_forms(JumpKind kind);
void aarch64_write_jump(uint8_t *jump, JumpKind kind, int size, int64_t distance);
