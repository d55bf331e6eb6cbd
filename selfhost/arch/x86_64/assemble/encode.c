// Hands a matched instruction to the code generators' encoder. A number that is not yet certain
// goes in as a wide zero, and its field is filled once the instruction's end is known.
#include "arch/x86_64/assemble/match.h"

#include "arch/x86_64/encoder.h"

#include <string.h>

enum { PREFIX_ADDRESS_SIZE = 0x67, PREFIX_VEX = 0xc4 };

typedef struct {
  Field field;
  Quantity quantity;
} OpenField;

// The operands as the encoder takes them.
typedef struct {
  Operand main[3];
  int main_count;
  Operand any; // The one that may be memory.
  Register vex_register;
  const WrittenOperand *open_memory; // These two are null unless their numbers are uncertain.
  const WrittenOperand *open_immediate;
  OpenField fields[MOST_OPERANDS];
  int field_count;
} Parts;

static bool is_certain(Quantity quantity) {
  return is_constant(quantity) && !quantity.looks_ahead;
}

static void add_field(Parts *parts, Field field, Quantity quantity) {
  parts->fields[parts->field_count++] = (OpenField){field, quantity};
}

// Operands.

static Operand memory_operand(const WrittenOperand *written, Parts *parts) {
  int64_t number = written->quantity.number;
  if (is_certain(written->quantity) && fits_32_bits(number))
    return memory_indexed(written->reg, written->index, written->scale, (int32_t)number);
  parts->open_memory = written;
  return memory_indexed(written->reg, written->index, written->scale, 0) | OPERAND_WIDE;
}

// The encoder chooses short forms by the number's signed value at the instruction's size.
static Operand immediate_operand(const WrittenOperand *written, int size, Parts *parts) {
  int64_t number = written->quantity.number;
  if (is_certain(written->quantity))
    return immediate(size == 1 ? (int8_t)number : size == 2 ? (int16_t)number : (int32_t)number);
  parts->open_immediate = written;
  return immediate(0) | OPERAND_WIDE;
}

static void add_operand(const Match *match, int index, Parts *parts) {
  const WrittenOperand *written = &match->operands[index];
  char letter = match->shape[index];
  if (letter == 'v')
    parts->vex_register = written->reg;
  if (strchr("vIJQkadtz", letter) || (letter == 'c' && match->row.encoding->form != FORM_SHIFT))
    return;
  Operand operand = written->reg;
  if (written->kind == WRITTEN_MEMORY)
    operand = memory_operand(written, parts);
  else if (written->kind == WRITTEN_IMMEDIATE)
    operand = immediate_operand(written, match->size, parts);
  if (letter == 'R')
    parts->any = operand;
  parts->main[parts->main_count++] = operand;
}

// With a REX prefix, the numbers of AH to BH mean other registers.
static bool check_high_bytes(Assembler *assembler, const Match *match) {
  bool has_high_byte = false;
  bool needs_rex = match->size == 8;
  for (int i = 0; i < match->operand_count; i++) {
    const WrittenOperand *operand = &match->operands[i];
    has_high_byte |= operand->reg >= AH;
    needs_rex |= (operand->reg & R8) || (operand->index & R8) ||
                 (operand->size == 1 && operand->reg >= RSP && operand->reg <= RDI);
  }
  return !(has_high_byte && needs_rex) ||
         fail(assembler, "%%ah, %%bh, %%ch and %%dh cannot be used with these other operands");
}

// The parts of the instruction, in order.

static void append_prefixes(Buffer *bytes, const Match *match) {
  for (int i = 0; i < match->operand_count; i++) {
    const WrittenOperand *operand = &match->operands[i];
    if (operand->segment_prefix)
      buffer_append_byte(bytes, operand->segment_prefix);
    if (operand->kind == WRITTEN_MEMORY && operand->size == 4)
      buffer_append_byte(bytes, PREFIX_ADDRESS_SIZE);
  }
}

static void encode_vex(Emitter *emitter, const Match *match, const Parts *parts) {
  const InstructionEncoding *encoding = match->row.encoding;
  Register reg = parts->main_count == 2 ? (Register)parts->main[0] : opcode_extension(encoding);
  int map = (encoding->opcode >> 8 & UINT8_MAX) == 0x38 ? 2 : 3;
  int prefix = encoding->prefix == 0x66   ? 1
               : encoding->prefix == 0xf3 ? 2
               : encoding->prefix         ? 3
                                          : 0;
  Buffer *bytes = &emitter->section->contents;
  buffer_append_byte(bytes, PREFIX_VEX);
  buffer_append_byte(bytes, (~register_extension_bits(reg, parts->any) & 7) << 5 | map);
  buffer_append_byte(bytes,
                     (match->size == 8) << 7 | (~(int)parts->vex_register & 15) << 3 | prefix);
  buffer_append_byte(bytes, (int)(encoding->opcode & UINT8_MAX));
  encode_operands(emitter, reg, parts->any);
}

static void encode_main(Emitter *emitter, const Match *match, const Parts *parts) {
  const InstructionEncoding *encoding = match->row.encoding;
  const Operand *operands = parts->main;
  int size = encoding->sizing == SIZING_NONE ? 0 : match->size;
  if (match->row.sizes & HAS_VEX_PREFIX)
    encode_vex(emitter, match, parts);
  else if (encoding->form == FORM_WITH_IMMEDIATE)
    encode_with_immediate(emitter, encoding, size, (Register)operands[0],
                          operands[parts->main_count - 2], operands[parts->main_count - 1]);
  else if (encoding->form == FORM_SHIFT && parts->main_count == 1)
    encode(emitter, encoding, size, operands[0], immediate(1));
  else if (encoding->form == FORM_IN_OPCODE && !parts->main_count)
    encode(emitter, encoding, size, 1, NO_OPERAND);
  else
    encode(emitter, encoding, size, operands[0], operands[1]);
}

static void note_open_fields(const Emitter *emitter, const Match *match, Parts *parts) {
  const WrittenOperand *memory = parts->open_memory;
  if (memory) {
    bool is_long_address =
        memory->size != 4 && (match->size == 8 || match->row.encoding != &encodings[X86_LEA]);
    add_field(parts,
              (Field){.offset = emitter->wide_displacement,
                      .size = 4,
                      .is_relative = memory->reg == RIP,
                      .is_signed = is_long_address},
              memory->quantity);
  }
  if (parts->open_immediate) {
    int size = (int)(emitter->section->contents.size - emitter->wide_immediate);
    add_field(parts,
              (Field){.offset = emitter->wide_immediate,
                      .size = size,
                      .is_signed = size == 4 && match->size == 8},
              parts->open_immediate->quantity);
  }
}

static void append_trailing_numbers(Buffer *bytes, const Match *match, Parts *parts) {
  for (int i = match->operand_count - 1; i >= 0; i--) {
    char letter = match->shape[i];
    if (!strchr("IJk", letter))
      continue;
    Field field = {.offset = bytes->size, .size = letter == 'J' ? 2 : 1};
    field.is_relative = field.is_call = letter == 'k';
    add_field(parts, field, match->operands[i].quantity);
    buffer_append_zeros(bytes, (size_t)field.size);
  }
  if (match->row.sizes & HAS_PREDICATE)
    buffer_append_byte(bytes, match->row.encoding->extension);
}

// Instructions that end with their one long number.
static bool encode_special(Assembler *assembler, const Match *match) {
  Emitter *emitter = assembler->emitter;
  Buffer *bytes = &emitter->section->contents;
  const WrittenOperand *operands = match->operands;
  if (match->shape[0] == 'j' && is_bare(&operands[0])) {
    buffer_append_byte(bytes, (int)match->row.encoding->opcode);
    buffer_append_zeros(bytes, 4);
    fill_field(assembler, (Field){bytes->size - 4, 4, .is_relative = true, .is_call = true},
               operands[0].quantity);
  } else if (match->operand_count == 2 && match->shape[1] == 'Q') {
    encode_long_integer(emitter, operands[0].reg, 0);
    fill_field(assembler, (Field){.offset = bytes->size - 8, .size = 8}, operands[1].quantity);
  } else {
    return false;
  }
  return true;
}

void encode_match(Assembler *assembler, const Match *match) {
  Emitter *emitter = assembler->emitter;
  if (!check_high_bytes(assembler, match) || encode_special(assembler, match))
    return;
  Parts parts = {.main = {NO_OPERAND, NO_OPERAND}};
  for (int i = 0; i < match->operand_count; i++)
    add_operand(match, i, &parts);
  append_prefixes(&emitter->section->contents, match);
  encode_main(emitter, match, &parts);
  note_open_fields(emitter, match, &parts);
  append_trailing_numbers(&emitter->section->contents, match, &parts);
  for (int i = 0; i < parts.field_count; i++)
    fill_field(assembler, parts.fields[i].field, parts.fields[i].quantity);
}
