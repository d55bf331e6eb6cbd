// The sequences that load numbers and addresses, and move values. See sequences.h.
#include "arch/aarch64/sequences.h"

enum { PART_BITS = 16, PART_MASK = 0xffff, LOW_12_BITS = 0xfff, LARGEST_SPLIT_NUMBER = 0xffffff };

// Numbers.

static int count_parts_unlike(uint64_t bits, int part_count, uint32_t filler) {
  int count = 0;
  for (int i = 0; i < part_count; i++)
    count += (bits >> i * PART_BITS & PART_MASK) != filler;
  return count;
}

// The first instruction fills the register with zeros or ones, and each sets one 16-bit part.
static void load_by_parts(Emitter *emitter, IrType type, Register destination, uint64_t bits,
                          uint32_t filler) {
  uint32_t word = filler ? A64_MOVN : A64_MOVZ;
  int part_count = width_of(type) / 2;
  for (int i = 0; i < part_count; i++) {
    uint32_t part = (uint32_t)(bits >> i * PART_BITS & PART_MASK);
    if (part == filler)
      continue;
    part ^= word == A64_MOVN ? PART_MASK : 0;
    emit_word(emitter, typed(word, type) | (uint32_t)i << 21 | part << 5 | field_d(destination));
    word = A64_MOVK;
  }
  if (word != A64_MOVK)
    emit_word(emitter, typed(word, type) | field_d(destination));
}

void aarch64_load_integer(Emitter *emitter, Register destination, int64_t value) {
  uint64_t bits = (uint64_t)value;
  IrType type = bits <= UINT32_MAX ? IR_I32 : IR_I64;
  int from_zeros = count_parts_unlike(bits, width_of(type) / 2, 0);
  int from_ones = count_parts_unlike(bits, width_of(type) / 2, PART_MASK);
  uint32_t by_mask = MINIMUM(from_zeros, from_ones) > 1 ? immediate_word(OP_OR, type, value) : 0;
  if (by_mask)
    emit_two(emitter, by_mask, destination, XZR);
  else
    load_by_parts(emitter, type, destination, bits, from_ones < from_zeros ? PART_MASK : 0);
}

void aarch64_load_constant(Emitter *emitter, IrType type, Register destination, int64_t bits) {
  bits = width_of(type) == 4 ? (uint32_t)bits : bits;
  if (!is_vector_register(destination)) {
    aarch64_load_integer(emitter, destination, bits);
    return;
  }
  uint32_t word = float_constant_word(width_of(type) == 4 ? IR_F32 : IR_F64, bits);
  if (word) {
    emit_word(emitter, word | field_d(destination));
  } else if (count_parts_unlike((uint64_t)bits, 4, 0) == 1) {
    aarch64_load_integer(emitter, X17, bits);
    aarch64_move(emitter, type, destination, X17);
  } else {
    aarch64_move(emitter, type, destination, constant_in_memory(emitter, type, bits));
  }
}

void add_number_to(Emitter *emitter, IrType type, Register destination, Register source,
                   int64_t number) {
  uint32_t word = immediate_word(OP_ADD, type, number);
  if (word) {
    if (number || destination != source || type == IR_I32)
      emit_two(emitter, word, destination, source);
  } else if (number >= -LARGEST_SPLIT_NUMBER && number <= LARGEST_SPLIT_NUMBER) {
    int64_t low = number % (LOW_12_BITS + 1);
    emit_two(emitter, immediate_word(OP_ADD, type, number - low), destination, source);
    emit_two(emitter, immediate_word(OP_ADD, type, low), destination, destination);
  } else {
    Register scratch = source == X16 ? X17 : X16;
    aarch64_load_constant(emitter, type, scratch, number);
    emit_three(emitter,
               typed(A64_ADD, type) | field_extension(type == IR_I64 ? A64_UXTX : A64_UXTW, 0),
               destination, source, scratch);
  }
}

// Moves.

static void move_register(Emitter *emitter, IrType type, Register destination, Register source) {
  IrType integer = width_of(type) == 4 ? IR_I32 : IR_I64;
  IrType floating = width_of(type) == 4 ? IR_F32 : IR_F64;
  if (is_vector_register(destination) != is_vector_register(source)) {
    uint32_t word = is_vector_register(source) ? A64_FMOV_TO_GENERAL : A64_FMOV_FROM_GENERAL;
    emit_two(emitter, typed(typed(word, integer), floating), destination, source);
  } else if (is_vector_type(type)) {
    emit_three(emitter, A64_ORR_VECTOR, destination, source, source);
  } else if (is_vector_register(source)) {
    emit_two(emitter, typed(A64_FMOV, floating), destination, source);
  } else if (destination == SP || source == SP) {
    add_number_to(emitter, IR_I64, destination, source, 0);
  } else {
    emit_three(emitter, typed(A64_ORR, integer), destination, XZR, source);
  }
}

void aarch64_move(Emitter *emitter, IrType type, Operand destination, Operand source) {
  Access access = is_vector_type(type)  ? ACCESS_VECTOR
                  : width_of(type) == 4 ? ACCESS_U32
                                        : ACCESS_I64;
  if (destination == source)
    return;
  if (destination == SP && !is_register(source)) { // Few instructions can write it.
    aarch64_move(emitter, type, X17, source);
    source = X17;
  }
  if (is_memory(destination))
    aarch64_store(emitter, access, destination, source);
  else if (is_memory(source))
    aarch64_load(emitter, type, access, (Register)destination, source);
  else if (is_immediate(source))
    aarch64_load_constant(emitter, type, (Register)destination, operand_number(source));
  else
    move_register(emitter, type, (Register)destination, (Register)source);
}

// Addresses.

static void load_near_address(Emitter *emitter, Register destination, const Symbol *symbol,
                              int64_t addend) {
  emit_relocated(emitter, A64_ADRP | field_d(destination), AARCH64_ADR_PREL_PG_HI21, symbol,
                 addend);
  emit_relocated(emitter,
                 typed(A64_ADD_IMMEDIATE, IR_I64) | field_d(destination) | field_n(destination),
                 AARCH64_ADD_ABS_LO12_NC, symbol, addend);
}

void aarch64_load_address(Emitter *emitter, IrType type, Register destination, Operand memory) {
  if (operand_kind(memory) == KIND_SYMBOL) {
    load_near_address(emitter, destination, operand_symbol(emitter->object, memory),
                      operand_number(memory));
    return;
  }
  Register base = operand_base(memory);
  if (operand_index(memory) != NO_REGISTER) {
    emit_three(emitter,
               typed(A64_ADD, type) |
                   field_extension(index_extension(memory), operand_scale(memory)),
               destination, base, operand_index(memory));
    base = destination;
  }
  add_number_to(emitter, type, destination, base, operand_number(memory));
}

// Loads the word that two relocations name: the first its page, and the second its place in that.
static void load_table_entry(Emitter *emitter, Register destination, Register page,
                             const Symbol *symbol, RelocationKind high, RelocationKind low) {
  const uint32_t load_word = 0xf9400000;
  emit_relocated(emitter, A64_ADRP | field_d(page), high, symbol, 0);
  emit_relocated(emitter, load_word | field_d(destination) | field_n(page), low, symbol, 0);
}

void aarch64_load_symbol_address(Emitter *emitter, Register destination, const Symbol *symbol,
                                 int64_t addend) {
  if (is_reached_directly(emitter, symbol, addend)) {
    load_near_address(emitter, destination, symbol, addend);
    return;
  }
  if (is_in_this_module(emitter, symbol))
    load_near_address(emitter, destination, symbol, 0);
  else
    load_table_entry(emitter, destination, destination, symbol, AARCH64_ADR_GOT_PAGE,
                     AARCH64_LD64_GOT_LO12_NC);
  add_number_to(emitter, IR_I64, destination, destination, addend);
}

bool needs_thread_descriptor(const Emitter *emitter, const Symbol *symbol) {
  const Options *options = &emitter->context->options;
  return options->is_for_shared_library && !options->uses_static_tls &&
         !(symbol->traits & TRAIT_STATIC_TLS);
}

// Leaves the variable's distance from the thread pointer in X0. Linkers know this sequence by its
// exact registers.
static void call_descriptor(Emitter *emitter, const Symbol *symbol) {
  load_table_entry(emitter, X1, X0, symbol, AARCH64_TLSDESC_ADR_PAGE21, AARCH64_TLSDESC_LD64_LO12);
  emit_relocated(emitter, typed(A64_ADD_IMMEDIATE, IR_I64), AARCH64_TLSDESC_ADD_LO12, symbol, 0);
  emit_relocated(emitter, A64_BLR | field_n(X1), AARCH64_TLSDESC_CALL, symbol, 0);
}

void aarch64_load_thread_address(Emitter *emitter, Register destination, const Symbol *symbol) {
  if (needs_thread_descriptor(emitter, symbol))
    call_descriptor(emitter, symbol);
  else
    load_table_entry(emitter, destination, destination, symbol, AARCH64_TLSIE_ADR_GOTTPREL_PAGE21,
                     AARCH64_TLSIE_LD64_GOTTPREL_LO12_NC);
  emit_word(emitter, A64_MRS_THREAD_POINTER | field_d(X16));
  emit_three(emitter, typed(A64_ADD, IR_I64), destination, X16, destination);
}
