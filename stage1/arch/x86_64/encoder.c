// The encoder: from a row of the table and its operands to bytes and relocations. An instruction is
//
//   prefixes   REX   opcode   ModRM   SIB   displacement   immediate
//
// and the row's form says which operand goes where. Where there are several encodings, this picks
// the one that GNU as picks.
#include "arch/x86_64/encoder.h"

#include "emit/listener.h"

enum {
  LONGEST_INSTRUCTION = 15,
  PREFIX_WORD = 0x66,
  PREFIX_DOUBLE = 0xf2,
  PREFIX_SINGLE = 0xf3,
  PREFIX_REX = 0x40,
};

// The top bits of a ModRM byte, and the register numbers that mean something else there.
enum {
  MODE_NO_DISPLACEMENT = 0x00,
  MODE_SHORT_DISPLACEMENT = 0x40,
  MODE_LONG_DISPLACEMENT = 0x80,
  MODE_REGISTER = 0xc0,
  SIB_FOLLOWS = RSP,
  NO_INDEX = RSP,
  NO_BASE = RBP,
};

// Opcodes of the variants that rows do not name, and the bits that tell variants apart.
enum {
  OPCODE_NOT_BYTE = 1,
  OPCODE_TO_REGISTER = 2,
  OPCODE_SHORT_IMMEDIATE = 2,
  OPCODE_ON_ACCUMULATOR = 4,
  OPCODE_PUSH_REGISTER = 0x50,
  OPCODE_POP_REGISTER = 0x58,
  OPCODE_PUSH_IMMEDIATE = 0x68,
  OPCODE_ARITHMETIC_IMMEDIATE = 0x81,
  OPCODE_TEST_ACCUMULATOR = 0xa9,
  OPCODE_LOAD_BYTE_IMMEDIATE = 0xb0,
  OPCODE_LOAD_IMMEDIATE = 0xb8,
  OPCODE_SHIFT_IMMEDIATE = 0xc1,
  OPCODE_STORE_IMMEDIATE = 0xc7,
  OPCODE_SHIFT_ONCE = 0xd1,
  OPCODE_TEST_IMMEDIATE = 0xf7,
  OPCODE_INDIRECT_BRANCH = 0xff,
  OPCODE_BIT_TEST_IMMEDIATE = 0x0fba,
};

// The parts of an instruction. Those that take a cursor write there and return its new place.

static inline uint8_t *open_instruction(Emitter *emitter) {
  return buffer_reserve(&emitter->section->contents, LONGEST_INSTRUCTION);
}

static inline size_t offset_at(const Emitter *emitter, const uint8_t *cursor) {
  return (size_t)(cursor - emitter->section->contents.bytes);
}

static inline void close_instruction(Emitter *emitter, const uint8_t *cursor) {
  emitter->section->contents.size = offset_at(emitter, cursor);
}

static inline uint8_t *write_32_bits(uint8_t *cursor, int32_t number) {
  uint32_t bits = (uint32_t)number;
  cursor[0] = (uint8_t)bits;
  cursor[1] = (uint8_t)(bits >> 8);
  cursor[2] = (uint8_t)(bits >> 16);
  cursor[3] = (uint8_t)(bits >> 24);
  return cursor + 4;
}

int register_extension_bits(Register reg, Operand any) {
  int bits = reg & R8 ? REX_REGISTER : 0;
  if (operand_kind(any) == KIND_SYMBOL)
    return bits;
  return bits | (operand_base(any) & R8 ? REX_BASE : 0) | (operand_index(any) & R8 ? REX_INDEX : 0);
}

// Without a REX prefix, the numbers of these registers' low bytes mean AH to BH.
static inline int byte_register_prefix(Operand operand) {
  return operand >= RSP && operand <= RDI ? PREFIX_REX : 0;
}

static inline uint8_t *write_opcode(uint8_t *cursor, uint32_t opcode) {
  if (opcode > UINT8_MAX) {
    if (opcode > UINT16_MAX)
      *cursor++ = (uint8_t)(opcode >> 16);
    *cursor++ = (uint8_t)(opcode >> 8);
  }
  *cursor++ = (uint8_t)opcode;
  return cursor;
}

// Writes all that comes before the ModRM byte.
static inline uint8_t *write_head(uint8_t *cursor, const InstructionEncoding *encoding,
                                  uint32_t opcode, int size, Register reg, Operand any) {
  int rex = register_extension_bits(reg, any);
  Sizing sizing = (Sizing)encoding->sizing;
  if (sizing >= SIZING_SCALAR) {
    if (sizing == SIZING_SCALAR)
      *cursor++ = size == 4 ? PREFIX_SINGLE : PREFIX_DOUBLE;
    else if (size == 8)
      *cursor++ = PREFIX_WORD;
  } else if (size == 8) {
    rex |= sizing == SIZING_STACK || sizing == SIZING_NONE ? 0 : REX_WIDE;
  } else if (size == 2) {
    *cursor++ = PREFIX_WORD;
  } else if (size == 1) {
    rex |= byte_register_prefix(reg) | byte_register_prefix(any);
    opcode -= sizing == SIZING_INTEGER ? OPCODE_NOT_BYTE : 0;
  }
  if (sizing == SIZING_FROM_BYTE)
    rex |= byte_register_prefix(any);
  if (encoding->prefix)
    *cursor++ = encoding->prefix;
  if (rex)
    *cursor++ = (uint8_t)(PREFIX_REX | rex);
  return write_opcode(cursor, opcode);
}

// The processor counts from the end of the instruction: here, unless encode_immediate follows.
static uint8_t *write_relocated(Emitter *emitter, uint8_t *cursor, Operand operand) {
  PUSH(emitter->section->relocations,
       (Relocation){.offset = (uint32_t)offset_at(emitter, cursor),
                    .kind = operand_relocation(operand),
                    .symbol = operand_symbol(emitter->object, operand),
                    .addend = (int64_t)operand_number(operand) - 4});
  return write_32_bits(cursor, 0);
}

static inline int displacement_mode(Operand memory) {
  int32_t displacement = operand_number(memory);
  if (!fits_8_bits(displacement) || memory & OPERAND_WIDE)
    return MODE_LONG_DISPLACEMENT;
  return displacement || (operand_base(memory) & 7) == NO_BASE ? MODE_SHORT_DISPLACEMENT
                                                               : MODE_NO_DISPLACEMENT;
}

static inline uint8_t sib_byte(Operand memory, int base) {
  Register index = operand_index(memory);
  int index_field = index == NO_REGISTER ? NO_INDEX : (int)(index & 7);
  return (uint8_t)(operand_scale(memory) << 6 | index_field << 3 | base);
}

static uint8_t *write_memory(Emitter *emitter, uint8_t *cursor, int field, Operand memory) {
  Register base = operand_base(memory);
  int mode = MODE_LONG_DISPLACEMENT;
  if (base < NO_REGISTER) {
    mode = displacement_mode(memory);
    bool has_sib = operand_index(memory) != NO_REGISTER || (base & 7) == SIB_FOLLOWS;
    *cursor++ = (uint8_t)(mode | field | (has_sib ? SIB_FOLLOWS : (int)(base & 7)));
    if (has_sib)
      *cursor++ = sib_byte(memory, (int)(base & 7));
  } else if (base == RIP) {
    *cursor++ = (uint8_t)(field | NO_BASE);
  } else {
    *cursor++ = (uint8_t)(field | SIB_FOLLOWS);
    *cursor++ = sib_byte(memory, NO_BASE);
  }
  if (mode == MODE_SHORT_DISPLACEMENT)
    *cursor++ = (uint8_t)operand_number(memory);
  if (mode != MODE_LONG_DISPLACEMENT)
    return cursor;
  emitter->wide_displacement = offset_at(emitter, cursor);
  return write_32_bits(cursor, operand_number(memory));
}

static inline uint8_t *write_operands(Emitter *emitter, uint8_t *cursor, Register reg,
                                      Operand any) {
  int field = (int)(reg & 7) << 3;
  if (operand_kind(any) == KIND_MEMORY)
    return write_memory(emitter, cursor, field, any);
  if (is_register(any)) {
    *cursor = (uint8_t)(MODE_REGISTER | field | (int)(any & 7));
    return cursor + 1;
  }
  *cursor = (uint8_t)(field | NO_BASE);
  return write_relocated(emitter, cursor + 1, any);
}

void encode_operands(Emitter *emitter, Register reg, Operand any) {
  close_instruction(emitter, write_operands(emitter, open_instruction(emitter), reg, any));
}

void encode_immediate(Emitter *emitter, Operand any, Operand number, int size) {
  size = MINIMUM(size, 4);
  if (operand_kind(any) == KIND_SYMBOL)
    LAST(emitter->section->relocations).addend -= size;
  emitter->wide_immediate = emitter->section->contents.size;
  write_32_bits(open_instruction(emitter), operand_number(number));
  emitter->section->contents.size += (size_t)size;
}

// The layouts of whole instructions.

static void encode_general(Emitter *emitter, const InstructionEncoding *encoding, uint32_t opcode,
                           int size, Register reg, Operand any) {
  uint8_t *cursor = write_head(open_instruction(emitter), encoding, opcode, size, reg, any);
  close_instruction(emitter, write_operands(emitter, cursor, reg, any));
}

// The register is implied by the opcode, or added to it.
static void encode_short(Emitter *emitter, const InstructionEncoding *encoding, uint32_t opcode,
                         int size, Operand reg) {
  uint8_t *cursor = open_instruction(emitter);
  close_instruction(
      emitter, write_head(cursor, encoding, opcode + (uint32_t)(reg & 7), size, NO_REGISTER, reg));
}

static void encode_extended(Emitter *emitter, const InstructionEncoding *encoding, uint32_t opcode,
                            int size, Operand any) {
  encode_general(emitter, encoding, opcode, size, opcode_extension(encoding), any);
}

static inline bool is_short_immediate(Operand number) {
  return fits_8_bits(operand_number(number)) && !(number & OPERAND_WIDE);
}

static void encode_arithmetic_immediate(Emitter *emitter, const InstructionEncoding *encoding,
                                        int size, Operand any, Operand number) {
  bool is_short = size > 1 && is_short_immediate(number);
  if (any == RAX && !is_short)
    encode_short(emitter, encoding, encoding->opcode | OPCODE_ON_ACCUMULATOR, size, RAX);
  else
    encode_extended(emitter, encoding,
                    OPCODE_ARITHMETIC_IMMEDIATE | (is_short ? OPCODE_SHORT_IMMEDIATE : 0), size,
                    any);
  encode_immediate(emitter, any, number, is_short ? 1 : size);
}

static void encode_move_immediate(Emitter *emitter, const InstructionEncoding *encoding, int size,
                                  Operand any, Operand number) {
  if (!is_register(any) || size == 8)
    encode_extended(emitter, encoding, OPCODE_STORE_IMMEDIATE, size, any);
  else if (size == 1)
    encode_short(emitter, encoding, OPCODE_LOAD_BYTE_IMMEDIATE + OPCODE_NOT_BYTE, size, any);
  else
    encode_short(emitter, encoding, OPCODE_LOAD_IMMEDIATE, size, any);
  encode_immediate(emitter, any, number, size);
}

static void encode_test_immediate(Emitter *emitter, const InstructionEncoding *encoding, int size,
                                  Operand any, Operand number) {
  if (any == RAX)
    encode_short(emitter, encoding, OPCODE_TEST_ACCUMULATOR, size, RAX);
  else
    encode_extended(emitter, encoding, OPCODE_TEST_IMMEDIATE, size, any);
  encode_immediate(emitter, any, number, size);
}

static void encode_by_count(Emitter *emitter, const InstructionEncoding *encoding, int size,
                            Operand any, Operand count) {
  bool is_shift = encoding->form == FORM_SHIFT;
  if (is_shift && count == immediate(1)) {
    encode_extended(emitter, encoding, OPCODE_SHIFT_ONCE, size, any);
    return;
  }
  encode_extended(emitter, encoding, is_shift ? OPCODE_SHIFT_IMMEDIATE : OPCODE_BIT_TEST_IMMEDIATE,
                  size, any);
  encode_immediate(emitter, any, count, 1);
}

static void encode_from_immediate(Emitter *emitter, const InstructionEncoding *encoding, int size,
                                  Operand any, Operand number) {
  switch (encoding->form) {
  case FORM_ARITHMETIC: encode_arithmetic_immediate(emitter, encoding, size, any, number); break;
  case FORM_MOVE: encode_move_immediate(emitter, encoding, size, any, number); break;
  case FORM_TEST: encode_test_immediate(emitter, encoding, size, any, number); break;
  default: encode_by_count(emitter, encoding, size, any, number); break;
  }
}

static void encode_stack(Emitter *emitter, const InstructionEncoding *encoding, int size,
                         Operand operand) {
  if (is_register(operand)) {
    bool is_push = encoding == &encodings[X86_PUSH];
    encode_short(emitter, encoding, is_push ? OPCODE_PUSH_REGISTER : OPCODE_POP_REGISTER, size,
                 operand);
  } else if (is_immediate(operand)) {
    bool is_short = is_short_immediate(operand);
    encode_short(emitter, encoding, OPCODE_PUSH_IMMEDIATE | (is_short ? OPCODE_SHORT_IMMEDIATE : 0),
                 size, RAX);
    encode_immediate(emitter, NO_OPERAND, operand, is_short ? 1 : size);
  } else {
    encode_extended(emitter, encoding, encoding->opcode, size, operand);
  }
}

static void encode_branch(Emitter *emitter, const InstructionEncoding *encoding, Operand target) {
  if (operand_kind(target) == KIND_SYMBOL && operand_relocation(target) == X86_RELOCATION_PLT32) {
    uint8_t *cursor = write_opcode(open_instruction(emitter), encoding->opcode);
    close_instruction(emitter, write_relocated(emitter, cursor, target));
  } else {
    encode_extended(emitter, encoding, OPCODE_INDIRECT_BRANCH, WORD_SIZE, target);
  }
}

// Forms with at most one operand.
static void encode_single(Emitter *emitter, const InstructionEncoding *encoding, int size,
                          Operand operand) {
  switch (encoding->form) {
  case FORM_PLAIN: encode_short(emitter, encoding, encoding->opcode, size, RAX); break;
  case FORM_IN_OPCODE: encode_short(emitter, encoding, encoding->opcode, size, operand); break;
  case FORM_STACK: encode_stack(emitter, encoding, size, operand); break;
  case FORM_BRANCH: encode_branch(emitter, encoding, operand); break;
  default: encode_extended(emitter, encoding, encoding->opcode, size, operand); break;
  }
}

void encode(Emitter *emitter, const InstructionEncoding *encoding, int size, Operand destination,
            Operand source) {
  uint32_t opcode = encoding->opcode;
  OperandForm form = (OperandForm)encoding->form;
  if (is_immediate(source)) {
    encode_from_immediate(emitter, encoding, size, destination, source);
  } else if (source == NO_OPERAND || form == FORM_SHIFT) {
    encode_single(emitter, encoding, size, destination);
  } else if (form == FORM_TO_REGISTER || (form == FORM_EITHER_WAY && is_register(destination))) {
    encode_general(emitter, encoding, opcode, size, (Register)destination, source);
  } else if (is_register(source)) {
    if (form == FORM_EITHER_WAY)
      opcode = (opcode & ~(uint32_t)UINT8_MAX) | encoding->extension;
    encode_general(emitter, encoding, opcode, size, (Register)source, destination);
  } else {
    opcode |= form == FORM_ARITHMETIC || form == FORM_MOVE ? OPCODE_TO_REGISTER : 0;
    encode_general(emitter, encoding, opcode, size, (Register)destination, source);
  }
}

void encode_with_immediate(Emitter *emitter, const InstructionEncoding *encoding, int size,
                           Register destination, Operand source, Operand number) {
  bool is_multiply = encoding == &encodings[X86_IMUL_IMMEDIATE];
  bool is_long = is_multiply && !is_short_immediate(number);
  uint32_t opcode = encoding->opcode | (is_multiply && !is_long ? OPCODE_SHORT_IMMEDIATE : 0);
  encode_general(emitter, encoding, opcode, size, destination, source);
  encode_immediate(emitter, source, number, is_long ? size : 1);
}

void encode_long_integer(Emitter *emitter, Register destination, int64_t value) {
  encode_short(emitter, &encodings[X86_MOV], OPCODE_LOAD_IMMEDIATE, 8, destination);
  buffer_append_integer(&emitter->section->contents, (uint64_t)value, 8);
}

void append_padding(Buffer *code, size_t count) {
  static const char *const no_operations[] = {
      "",
      "\x90",
      "\x66\x90",
      "\x0f\x1f\x00",
      "\x0f\x1f\x40\x00",
      "\x0f\x1f\x44\x00\x00",
      "\x66\x0f\x1f\x44\x00\x00",
      "\x0f\x1f\x80\x00\x00\x00\x00",
      "\x0f\x1f\x84\x00\x00\x00\x00\x00",
      "\x66\x0f\x1f\x84\x00\x00\x00\x00\x00",
      "\x66\x2e\x0f\x1f\x84\x00\x00\x00\x00\x00",
      "\x66\x66\x2e\x0f\x1f\x84\x00\x00\x00\x00\x00",
  };
  while (count) {
    size_t size = MINIMUM(count, (size_t)COUNT_OF(no_operations) - 1);
    buffer_append(code, no_operations[size], size);
    count -= size;
  }
}

// What the code generators call.

static void list_instruction(Emitter *emitter, ListedInstruction instruction) {
  announce(emitter, &(Event){.kind = EVENT_INSTRUCTION, .instruction = &instruction});
}

// Apart from `emit`, so that its usual path needs no room for the event.
static void list_plain_instruction(Emitter *emitter, Mnemonic mnemonic, int size,
                                   Operand destination, Operand source) {
  list_instruction(emitter,
                   (ListedInstruction){mnemonic, size, {destination, source, NO_OPERAND}, 0});
}

void emit(Emitter *emitter, Mnemonic mnemonic, int size, Operand destination, Operand source) {
  if (emitter->hooks.listing)
    list_plain_instruction(emitter, mnemonic, size, destination, source);
  encode(emitter, &encodings[mnemonic], size, destination, source);
}

void emit3(Emitter *emitter, Mnemonic mnemonic, int size, Register destination, Operand source,
           int32_t number) {
  if (emitter->hooks.listing)
    list_instruction(
        emitter, (ListedInstruction){mnemonic, size, {destination, source, immediate(number)}, 0});
  encode_with_immediate(emitter, &encodings[mnemonic], size, destination, source,
                        immediate(number));
}

void emit_integer(Emitter *emitter, Register destination, int64_t value) {
  if (value == (uint32_t)value) {
    emit(emitter, X86_MOV, 4, destination, immediate((int32_t)value));
  } else if (fits_32_bits(value)) {
    emit(emitter, X86_MOV, 8, destination, immediate((int32_t)value));
  } else {
    if (emitter->hooks.listing)
      list_instruction(
          emitter, (ListedInstruction){X86_MOV, 8, {destination, NO_OPERAND, NO_OPERAND}, value});
    encode_long_integer(emitter, destination, value);
  }
}
