// The operands of machine instructions. An operand is packed into one integer, so that it is made,
// passed and compared as cheaply as a register number; a Register is itself an Operand.
//
//   bits       0-6           7-8    9-15     16-18    19      32-63
//   register   register      kind
//   immediate                kind                     wide    value
//   memory     base          kind   index    scale    wide    displacement
//   symbol     relocation    kind   the symbol's index, to 31   addend
//
// A processor whose instructions cannot take some operand must go through a scratch register.
#pragma once

#include "emit/registers.h"
#include "object/object.h"

typedef uint64_t Operand;

// A symbol operand is relative to the instruction pointer: memory, or the target of a direct call.
typedef enum { KIND_REGISTER, KIND_IMMEDIATE, KIND_MEMORY, KIND_SYMBOL } OperandKind;

enum {
  NO_OPERAND = NO_REGISTER,
  OPERAND_REGISTER_MASK = 127,
  OPERAND_KIND_SHIFT = 7,
  OPERAND_INDEX_SHIFT = 9,
  OPERAND_SCALE_SHIFT = 16,
  OPERAND_WIDE = 1 << 19, // The number will be filled in later, so it gets its longest encoding.
  OPERAND_NUMBER_SHIFT = 32,
  MOST_SYMBOLS = 1 << (OPERAND_NUMBER_SHIFT - OPERAND_INDEX_SHIFT),
};

static inline bool fits_8_bits(int64_t number) {
  return number == (int8_t)number;
}

static inline bool fits_32_bits(int64_t number) {
  return number == (int32_t)number;
}

static inline Operand pack_operand(OperandKind kind, uint32_t fields, int32_t number) {
  return (Operand)(uint32_t)number << OPERAND_NUMBER_SHIFT | (Operand)kind << OPERAND_KIND_SHIFT |
         fields;
}

static inline Operand immediate(int32_t value) {
  return pack_operand(KIND_IMMEDIATE, 0, value);
}

// The memory at base + (index << scale) + displacement. Either register may be NO_REGISTER.
static inline Operand memory_indexed(Register base, Register index, int scale,
                                     int32_t displacement) {
  uint32_t indexing = index << OPERAND_INDEX_SHIFT | (uint32_t)scale << OPERAND_SCALE_SHIFT;
  return pack_operand(KIND_MEMORY, base | indexing, displacement);
}

static inline Operand memory_at(Register base, int32_t displacement) {
  return pack_operand(KIND_MEMORY, base | NO_REGISTER << OPERAND_INDEX_SHIFT, displacement);
}

static inline Operand symbol_operand(RelocationKind kind, const Symbol *symbol, int32_t addend) {
  return pack_operand(KIND_SYMBOL, kind | (uint32_t)symbol->index << OPERAND_INDEX_SHIFT, addend);
}

// Only for a symbol that is_reached_directly.
static inline Operand memory_at_symbol(const Symbol *symbol, int32_t addend) {
  return symbol_operand(RELOCATION_RELATIVE_32, symbol, addend);
}

// The memory that lies `distance` bytes further on.
static inline Operand displaced(Operand memory, int32_t distance) {
  return memory + ((Operand)(uint32_t)distance << OPERAND_NUMBER_SHIFT);
}

static inline OperandKind operand_kind(Operand operand) {
  return (OperandKind)(operand >> OPERAND_KIND_SHIFT & 3);
}

static inline bool is_register(Operand operand) {
  return operand <= OPERAND_REGISTER_MASK;
}

static inline bool is_immediate(Operand operand) {
  return operand_kind(operand) == KIND_IMMEDIATE;
}

static inline bool is_memory(Operand operand) {
  return operand_kind(operand) >= KIND_MEMORY;
}

// The value, displacement or addend.
static inline int32_t operand_number(Operand operand) {
  return (int32_t)(operand >> OPERAND_NUMBER_SHIFT);
}

// Whether a symbol plus this stays within reach of 32 bits, wherever the linker puts the symbol.
static inline bool is_modest_addend(int64_t addend) {
  return addend > -(1 << 24) && addend < 1 << 24;
}

// Whether the memory can be displaced by `distance`, which fits 32 bits.
static inline bool can_displace(Operand memory, int64_t distance) {
  int64_t sum = operand_number(memory) + distance;
  return operand_kind(memory) == KIND_SYMBOL ? is_modest_addend(sum) : fits_32_bits(sum);
}

static inline Register operand_base(Operand operand) {
  return (Register)(operand & OPERAND_REGISTER_MASK);
}

static inline Register operand_index(Operand operand) {
  return (Register)(operand >> OPERAND_INDEX_SHIFT & OPERAND_REGISTER_MASK);
}

static inline int operand_scale(Operand operand) {
  return (int)(operand >> OPERAND_SCALE_SHIFT & 7);
}

static inline RelocationKind operand_relocation(Operand operand) {
  return (RelocationKind)(operand & OPERAND_REGISTER_MASK);
}

static inline Symbol *operand_symbol(const Object *object, Operand operand) {
  return object->symbols.items[(uint32_t)operand >> OPERAND_INDEX_SHIFT];
}
