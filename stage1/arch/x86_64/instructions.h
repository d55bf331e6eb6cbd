// Emits single x86-64 instructions, for both code generators.
#pragma once

#include "arch/x86_64/mnemonics.h"
#include "arch/x86_64/registers.h"
#include "arch/x86_64/relocations.h"
#include "emit/emitter.h"

// For X86_CALL and X86_JMP, and right for every function.
static inline Operand call_target(const Symbol *symbol) {
  return symbol_operand(X86_RELOCATION_PLT32, symbol, 0);
}

void emit(Emitter *emitter, Mnemonic mnemonic, int size, Operand destination, Operand source);

static inline void emit1(Emitter *emitter, Mnemonic mnemonic, int size, Operand operand) {
  emit(emitter, mnemonic, size, operand, NO_OPERAND);
}

static inline void emit0(Emitter *emitter, Mnemonic mnemonic) {
  emit(emitter, mnemonic, 0, NO_OPERAND, NO_OPERAND);
}

void emit3(Emitter *emitter, Mnemonic mnemonic, int size, Register destination, Operand source,
           int32_t number);

// Loads any integer by its shortest `mov`, which leaves the flags alone.
void emit_integer(Emitter *emitter, Register destination, int64_t value);

void emit_jump_if(Emitter *emitter, ConditionCode code, CodeLabel target);

// What EVENT_INSTRUCTION tells the listing. An X86_MOV with no source loads `long_integer`.
typedef struct {
  Mnemonic mnemonic;
  int size;
  Operand operands[3];
  int64_t long_integer;
} ListedInstruction;
