// Loads, stores and blocks of memory. See sequences.h.
#include "arch/aarch64/sequences.h"

// The fields that all loads and stores of one register share, and their addressing modes.
enum {
  TRANSFER = 0x38000000,
  OF_VECTOR_REGISTER = 1 << 26,
  TRANSFER_LOADS = 1 << 22,
  TRANSFER_EXTENDS_SIGN = 2 << 22, // With TRANSFER_LOADS, only to 32 bits.
  TRANSFER_OF_16_BYTES = 2 << 22,
  BY_SCALED_OFFSET = 1 << 24,
  BY_INDEX = 0x00200800,
  INDEX_IS_SCALED = 1 << 12,
  SCALED_OFFSET_LIMIT = 1 << 12,
  BYTE_OFFSET_LIMIT = 1 << 8,
  PAIR_TRANSFER = 0x28000000,
  PAIR_OFFSET_LIMIT = 1 << 6,
};

// A load or a store without its address.
typedef struct {
  uint32_t word;
  int size;
} Transfer;

static uint32_t logarithm_of(int size) {
  return first_register((uint64_t)size);
}

static Transfer transfer_of(Register reg, int size, uint32_t kind) {
  uint32_t word = TRANSFER | (logarithm_of(size) & 3) << 30 | kind | field_d(reg);
  word |= (is_vector_register(reg) ? OF_VECTOR_REGISTER : 0) |
          (size == VECTOR_SIZE ? TRANSFER_OF_16_BYTES : 0);
  return (Transfer){word, size};
}

// Addressing modes.

static bool fits_scaled_offset(int32_t offset, int size) {
  return offset >= 0 && offset % size == 0 && offset / size < SCALED_OFFSET_LIMIT;
}

static uint32_t byte_offset_field(int32_t offset) {
  return ((uint32_t)offset & (2 * BYTE_OFFSET_LIMIT - 1)) << 12;
}

static void transfer_at_offset(Emitter *emitter, Transfer transfer, Register base, int32_t offset) {
  if (fits_scaled_offset(offset, transfer.size)) {
    emit_word(emitter, transfer.word | BY_SCALED_OFFSET | (uint32_t)(offset / transfer.size) << 10 |
                           field_n(base));
  } else if (offset >= -BYTE_OFFSET_LIMIT && offset < BYTE_OFFSET_LIMIT) {
    emit_word(emitter, transfer.word | byte_offset_field(offset) | field_n(base));
  } else if (base != X16 && !immediate_word(OP_ADD, IR_I64, offset)) {
    aarch64_load_integer(emitter, X16, offset);
    emit_word(emitter, transfer.word | BY_INDEX | A64_UXTX << 13 | field_m(X16) | field_n(base));
  } else {
    add_number_to(emitter, IR_I64, X16, base, offset);
    transfer_at_offset(emitter, transfer, X16, 0);
  }
}

// The instruction can take the low bits of the address only if they are a multiple of its size.
static bool is_known_to_be_aligned(const Symbol *symbol, int32_t addend, int size) {
  return size == 1 || (symbol->section && symbol->section->alignment >= (uint64_t)size &&
                       !(symbol->section->flags & SECTION_EXECUTABLE) &&
                       (symbol->offset + (uint64_t)addend) % (uint64_t)size == 0);
}

static void transfer_at_symbol(Emitter *emitter, Transfer transfer, Operand memory) {
  static const uint8_t low_bits[] = {AARCH64_LDST8_ABS_LO12_NC, AARCH64_LDST16_ABS_LO12_NC,
                                     AARCH64_LDST32_ABS_LO12_NC, AARCH64_LDST64_ABS_LO12_NC,
                                     AARCH64_LDST128_ABS_LO12_NC};
  const Symbol *symbol = operand_symbol(emitter->object, memory);
  int32_t addend = operand_number(memory);
  if (!is_known_to_be_aligned(symbol, addend, transfer.size)) {
    aarch64_load_address(emitter, IR_I64, X16, memory);
    transfer_at_offset(emitter, transfer, X16, 0);
    return;
  }
  emit_relocated(emitter, A64_ADRP | field_d(X16), AARCH64_ADR_PREL_PG_HI21, symbol, addend);
  emit_relocated(emitter, transfer.word | BY_SCALED_OFFSET | field_n(X16),
                 low_bits[logarithm_of(transfer.size)], symbol, addend);
}

// With an index, the displacement is added to the base first: that takes no second scratch
// register.
static void transfer_by_index(Emitter *emitter, Transfer transfer, Operand memory) {
  Register base = operand_base(memory);
  int scale = operand_scale(memory);
  if (operand_number(memory)) {
    add_number_to(emitter, IR_I64, X16, base, operand_number(memory));
    base = X16;
  }
  if (scale && 1 << scale != transfer.size) {
    emit_three(emitter, typed(A64_ADD, IR_I64) | field_extension(index_extension(memory), scale),
               X16, base, operand_index(memory));
    transfer_at_offset(emitter, transfer, X16, 0);
    return;
  }
  emit_word(emitter, transfer.word | BY_INDEX | (uint32_t)index_extension(memory) << 13 |
                         (scale ? INDEX_IS_SCALED : 0) | field_m(operand_index(memory)) |
                         field_n(base));
}

static void emit_transfer(Emitter *emitter, Transfer transfer, Operand memory) {
  if (operand_kind(memory) == KIND_SYMBOL)
    transfer_at_symbol(emitter, transfer, memory);
  else if (operand_index(memory) != NO_REGISTER)
    transfer_by_index(emitter, transfer, memory);
  else
    transfer_at_offset(emitter, transfer, operand_base(memory), operand_number(memory));
}

// One register.

void aarch64_load(Emitter *emitter, IrType type, Access access, Register destination,
                  Operand source) {
  if (is_register(source)) {
    emit_two(emitter, extension_word(type, access), destination, (Register)source);
    return;
  }
  int size = access_size(access);
  bool is_signed =
      access <= ACCESS_I32 && extension_for(access) >= A64_SXTB && size < width_of(type);
  uint32_t kind =
      (is_signed ? TRANSFER_EXTENDS_SIGN : 0) | (is_signed && type == IR_I64 ? 0 : TRANSFER_LOADS);
  emit_transfer(emitter, transfer_of(destination, size, kind), source);
}

void aarch64_store(Emitter *emitter, Access access, Operand memory, Operand source) {
  int size = access_size(access);
  if (source == immediate(0)) {
    source = XZR;
  } else if (is_immediate(source)) {
    aarch64_load_constant(emitter, size == 8 ? IR_I64 : IR_I32, X17, operand_number(source));
    source = X17;
  }
  emit_transfer(emitter, transfer_of((Register)source, size, 0), memory);
}

// Its word is that of a load which would extend the sign of 64 bits.
void aarch64_prefetch(Emitter *emitter, Operand memory) {
  emit_transfer(emitter, transfer_of(X0, WORD_SIZE, TRANSFER_EXTENDS_SIGN), memory);
}

// Pairs.

bool pair_reaches(Operand memory, int size) {
  int32_t offset = operand_number(memory);
  return operand_kind(memory) == KIND_MEMORY && operand_index(memory) == NO_REGISTER &&
         offset % size == 0 && offset / size >= -PAIR_OFFSET_LIMIT &&
         offset / size < PAIR_OFFSET_LIMIT;
}

// The modes that move the base have the same numbers for one register as for two.
static void transfer_alone(Emitter *emitter, RegisterPair pair, Operand memory, PairMode mode) {
  Transfer transfer = transfer_of(pair.first, pair.size, pair.is_load ? TRANSFER_LOADS : 0);
  if (mode == PAIR_AT_OFFSET)
    emit_transfer(emitter, transfer, memory);
  else
    emit_word(emitter, transfer.word | byte_offset_field(operand_number(memory)) |
                           (uint32_t)mode << 10 | field_n(operand_base(memory)));
}

void transfer_pair(Emitter *emitter, RegisterPair pair, Operand memory, PairMode mode) {
  if (pair.second == NO_REGISTER) {
    transfer_alone(emitter, pair, memory, mode);
    return;
  }
  bool is_vector = is_vector_register(pair.first);
  uint32_t sizing = (logarithm_of(pair.size) - 2) << (is_vector ? 30 : 31);
  uint32_t offset = (uint32_t)(operand_number(memory) / pair.size) & (2 * PAIR_OFFSET_LIMIT - 1);
  emit_word(emitter, PAIR_TRANSFER | sizing | (is_vector ? OF_VECTOR_REGISTER : 0) |
                         (uint32_t)mode << 23 | (pair.is_load ? TRANSFER_LOADS : 0) | offset << 15 |
                         field_a(pair.second) | field_n(operand_base(memory)) |
                         field_d(pair.first));
}

// Blocks.

enum { PAIR_SIZE = 2 * VECTOR_SIZE };

// The same memory, as an operand that reaches every part of a straight block with no more help.
static Operand within_reach(Emitter *emitter, Operand memory, int64_t size, Register scratch) {
  int32_t offset = operand_number(memory);
  bool is_plain = operand_kind(memory) == KIND_MEMORY && operand_index(memory) == NO_REGISTER;
  if (is_plain && size <= LARGEST_STRAIGHT_BLOCK &&
      ((offset >= -BYTE_OFFSET_LIMIT && offset <= BYTE_OFFSET_LIMIT - size) ||
       (offset >= 0 && offset % VECTOR_SIZE == 0 && offset < SCALED_OFFSET_LIMIT - size)))
    return memory;
  aarch64_load_address(emitter, IR_I64, scratch, memory);
  return memory_at(scratch, 0);
}

// `from` is NO_OPERAND for zeros, which V31 then holds if the block has room for it.
static void fill_pair(Emitter *emitter, Operand to, Operand from, PairMode mode) {
  if (from != NO_OPERAND)
    transfer_pair(emitter, (RegisterPair){V30, V31, VECTOR_SIZE, true}, from, mode);
  transfer_pair(emitter, (RegisterPair){from == NO_OPERAND ? V31 : V30, V31, VECTOR_SIZE, false},
                to, mode);
}

static int fill_part(Emitter *emitter, Operand to, Operand from, int32_t rest) {
  bool clears = from == NO_OPERAND;
  if (rest >= PAIR_SIZE && pair_reaches(to, VECTOR_SIZE) &&
      (clears || pair_reaches(from, VECTOR_SIZE))) {
    fill_pair(emitter, to, from, PAIR_AT_OFFSET);
    return PAIR_SIZE;
  }
  int size = VECTOR_SIZE;
  while (size > rest)
    size /= 2;
  if (!clears)
    emit_transfer(emitter, transfer_of(V31, size, TRANSFER_LOADS), from);
  emit_transfer(emitter, transfer_of(clears && size < VECTOR_SIZE ? XZR : V31, size, 0), to);
  return size;
}

static void fill_by_loop(Emitter *emitter, Operand to, Operand from, int64_t count) {
  CodeLabel again = new_label(emitter);
  aarch64_load_integer(emitter, X15, count);
  place_label(emitter, again);
  fill_pair(emitter, displaced(to, PAIR_SIZE),
            from == NO_OPERAND ? from : displaced(from, PAIR_SIZE), PAIR_THEN_MOVE);
  emit_two(emitter, immediate_word(OP_SUBTRACT, IR_I64, 1) | A64_SETS_FLAGS, X15, X15);
  emit_jump_of_kind(emitter, jump_on(A64_NE), again);
}

static void fill_block(Emitter *emitter, Operand to, Operand from, int64_t size) {
  if (size > LARGEST_STRAIGHT_BLOCK) {
    fill_by_loop(emitter, to, from, size / PAIR_SIZE);
    size %= PAIR_SIZE;
  }
  for (int32_t done = 0; done < size;)
    done += fill_part(emitter, displaced(to, done),
                      from == NO_OPERAND ? from : displaced(from, done), (int32_t)size - done);
}

// Loading an address that has no index changes no other register than X16 and its destination.
void aarch64_copy_memory(Emitter *emitter, Operand to, Operand from, int64_t size) {
  to = within_reach(emitter, to, size, X17);
  from = within_reach(emitter, from, size, X16);
  fill_block(emitter, to, from, size);
}

void aarch64_clear_memory(Emitter *emitter, Operand to, int64_t size) {
  if (size >= VECTOR_SIZE)
    emit_word(emitter, A64_MOVI_ZERO | field_d(V31));
  fill_block(emitter, within_reach(emitter, to, size, X17), NO_OPERAND, size);
}
