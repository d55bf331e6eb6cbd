// Reads an instruction, and finds the row and the size that suit its name and its operands.
#include "arch/x86_64/assemble/match.h"
#include "arch/x86_64/encoder.h"

#include <string.h>

typedef struct {
  ARRAY(Row) rows; // Sorted by name.
} RowIndex;

typedef enum { NO_SUCH_NAME, NO_SUCH_SHAPE, FOUND } Outcome;

// The index.

static int compare_rows(const void *left, const void *right) {
  return strcmp(((const Row *)left)->name, ((const Row *)right)->name);
}

static RowIndex *make_index(Arena *arena) {
  static const Row *const tables[] = {integer_rows, x87_rows, vector_rows};
  RowIndex *index = NEW(arena, RowIndex);
  for (int mnemonic = 0; mnemonic < MNEMONIC_COUNT; mnemonic++)
    if (mnemonic_row((Mnemonic)mnemonic).shapes)
      ARENA_PUSH(arena, index->rows, mnemonic_row((Mnemonic)mnemonic));
  for (int i = 0; i < COUNT_OF(tables); i++)
    for (const Row *row = tables[i]; row->name; row++)
      ARENA_PUSH(arena, index->rows, *row);
  sort_stably(index->rows.items, index->rows.count, sizeof(Row), compare_rows);
  return index;
}

static int compare_name(const Row *row, const char *name, size_t length) {
  int order = strncmp(row->name, name, length);
  return order ? order : row->name[length] != '\0';
}

static int first_row_from(const RowIndex *index, const char *name, size_t length) {
  int low = 0;
  for (int high = index->rows.count; low < high;) {
    int middle = (low + high) / 2;
    if (compare_name(&index->rows.items[middle], name, length) < 0)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

// Shapes.

static bool is_register_of(const WrittenOperand *operand, int size) {
  return operand->kind == WRITTEN_INTEGER_REGISTER && operand->size == size;
}

// What is not yet known is checked when its field is filled.
static bool is_immediate_of(const WrittenOperand *operand, int size) {
  int64_t number = operand->quantity.number;
  return operand->kind == WRITTEN_IMMEDIATE &&
         (!is_constant(operand->quantity) || operand->quantity.looks_ahead ||
          (size == 8 ? fits_32_bits(number) : fits_field(number, size)));
}

static bool suits(const WrittenOperand *operand, char letter, int size) {
  bool is_memory = operand->kind == WRITTEN_MEMORY;
  bool is_float = operand->kind == WRITTEN_FLOAT_REGISTER;
  if (operand->is_indirect && letter != 'j')
    return false;
  switch (letter) {
  case 'r':
  case 'v': return is_register_of(operand, size);
  case 'R':
  case 'j': return is_memory || is_register_of(operand, size);
  case 'm': return is_memory;
  case 'e': return is_register_of(operand, 4) || is_register_of(operand, 8);
  case 'B': return is_memory || is_register_of(operand, 1);
  case 'W': return is_memory || is_register_of(operand, 2);
  case 'L': return is_memory || is_register_of(operand, 4);
  case 'x': return is_float;
  case 'X': return is_memory || is_float;
  case 's': return operand->kind == WRITTEN_STACK_REGISTER;
  case 'i': return is_immediate_of(operand, size);
  case 'b':
  case 'I': return is_immediate_of(operand, 1);
  case 'J': return is_immediate_of(operand, 2);
  case 'Q': return operand->kind == WRITTEN_IMMEDIATE;
  case 'k': return is_bare(operand);
  case 'a': return is_register_of(operand, size) && operand->reg == RAX;
  case 'c': return is_register_of(operand, 1) && operand->reg == RCX;
  case 'd': return is_register_of(operand, 2) && operand->reg == RDX;
  case 't': return operand->kind == WRITTEN_STACK_REGISTER && operand->reg == RAX;
  default: return is_float && operand->reg == XMM0;
  }
}

// The size of an instruction that has no suffix. With nothing to go by, GNU as takes 32 bits.
static int implied_size(const Match *match) {
  int sizes = match->row.sizes & SIZES_ALL;
  for (int i = 0; i < match->operand_count; i++)
    if (match->operands[i].kind == WRITTEN_INTEGER_REGISTER && strchr("rRva", match->shape[i]))
      return match->operands[i].size;
  return sizes & 4 ? 4 : sizes & 8 ? 8 : sizes;
}

static bool try_shape(Match *match, int suffix_size) {
  match->size = suffix_size ? suffix_size : implied_size(match);
  if (match->size && !(match->row.sizes & match->size))
    return false;
  for (int i = 0; i < match->operand_count; i++)
    if (!suits(&match->operands[i], match->shape[i], match->size))
      return false;
  return true;
}

static bool try_row(Match *match, int suffix_size) {
  for (match->shape = match->row.shapes; *match->shape;) {
    int length = (int)strcspn(match->shape, " ");
    if (match->operand_count == (*match->shape == '-' ? 0 : length) &&
        try_shape(match, suffix_size))
      return true;
    match->shape += length + (match->shape[length] == ' ');
  }
  return false;
}

// Names.

// Zero if there is no suffix, and negative if the row cannot have this one.
static int size_for_suffix(const Row *row, char suffix) {
  bool is_scalar = row->encoding->sizing >= SIZING_SCALAR;
  if (!suffix)
    return is_scalar ? -1 : 0;
  for (int size = 1; size <= WORD_SIZE; size *= 2)
    if (row->sizes & size && suffix == (is_scalar ? (size == 4 ? 's' : 'd') : size_suffix(size)))
      return size;
  return -1;
}

// Turns `setz` and the like into the names that the rows have.
static bool find_conditional(const char *name, size_t length, Row *row) {
  bool is_set = strncmp(name, "set", 3) == 0;
  size_t stem = is_set ? 3 : 4;
  ConditionCode code;
  if ((!is_set && strncmp(name, "cmov", stem) != 0) || length < stem ||
      !find_condition(name + stem, length - stem, &code))
    return false;
  *row = mnemonic_row((Mnemonic)((is_set ? X86_SET : X86_CMOV) + (int)code));
  return true;
}

// What follows the first `length` characters of the name is its suffix.
static Outcome try_name(const RowIndex *index, const char *name, size_t length, Match *match) {
  Outcome outcome = NO_SUCH_NAME;
  char suffix = name[length];
  if (find_conditional(name, length, &match->row)) {
    name = match->row.name;
    length = strlen(name);
  }
  for (int i = first_row_from(index, name, length);
       i < index->rows.count && !compare_name(&index->rows.items[i], name, length); i++) {
    match->row = index->rows.items[i];
    int size = size_for_suffix(&match->row, suffix);
    if (size >= 0 && try_row(match, size))
      return FOUND;
    outcome = size >= 0 ? NO_SUCH_SHAPE : outcome;
  }
  return outcome;
}

static bool find_row(Assembler *assembler, const Name *mnemonic, Match *match) {
  if (!assembler->own)
    assembler->own = make_index(&assembler->arena);
  Outcome whole = try_name(assembler->own, mnemonic->text, mnemonic->length, match);
  Outcome suffixed = whole == FOUND
                         ? FOUND
                         : try_name(assembler->own, mnemonic->text, mnemonic->length - 1, match);
  if (whole == NO_SUCH_NAME && suffixed == NO_SUCH_NAME)
    return fail(assembler, "the instruction '%s' is unknown or not supported", mnemonic->text);
  return suffixed == FOUND ||
         fail(assembler, "these operands do not suit the instruction '%s'", mnemonic->text);
}

// Instructions.

static uint8_t prefix_byte(const Name *name) {
  static const struct {
    const char *name;
    uint8_t byte;
  } prefixes[] = {{"lock", 0xf0},   {"rep", 0xf3},    {"repe", 0xf3},  {"repz", 0xf3},
                  {"repne", 0xf2},  {"repnz", 0xf2},  {"rex64", 0x48}, {"data16", 0x66},
                  {"addr32", 0x67}, {"notrack", 0x3e}};
  for (int i = 0; i < COUNT_OF(prefixes); i++)
    if (prefixes[i].name[0] == name->text[0] && is_named(name, prefixes[i].name))
      return prefixes[i].byte;
  return segment_prefix(name);
}

static bool parse_operands(Assembler *assembler, Match *match) {
  match->operand_count = 0;
  for (bool more = peek_character(assembler); more; more = accept(assembler, ',')) {
    if (match->operand_count == MOST_OPERANDS)
      return fail(assembler, "too many operands");
    memmove(match->operands + 1, match->operands,
            sizeof(WrittenOperand) * (size_t)match->operand_count++);
    match->operands[0] = parse_operand(assembler);
  }
  return !assembler->has_failed;
}

static bool find_jump(const Name *mnemonic, const Match *match, ConditionCode *code) {
  if (mnemonic->text[0] != 'j' || match->operand_count != 1 || !is_bare(&match->operands[0]))
    return false;
  *code = CC_ALWAYS;
  return is_named(mnemonic, "jmp") || is_named(mnemonic, "jmpq") ||
         find_condition(mnemonic->text + 1, mnemonic->length - 1, code);
}

static void assemble_jump(Assembler *assembler, ConditionCode code, Quantity target) {
  Buffer *bytes = &assembler->emitter->section->contents;
  const JumpForms *forms = jump_forms(code);
  bool is_short = choose_short_jump(assembler, forms, target);
  int size = is_short ? forms->short_size : forms->long_size;
  size_t start = bytes->size;
  uint64_t distance = is_short && target.plus ? target.plus->offset + target.number - start : 0;
  buffer_append_zeros(bytes, size);
  write_jump(bytes->bytes + start, code, size, (int64_t)distance);
  if (!is_short)
    fill_field(assembler, (Field){bytes->size - 4, 4, .is_relative = true, .is_call = true},
               target);
}

void assemble_instruction(Assembler *assembler, Name *mnemonic) {
  Buffer *bytes = output(assembler, 0);
  for (; bytes && mnemonic && prefix_byte(mnemonic); mnemonic = accept_word(assembler))
    buffer_append_byte(bytes, prefix_byte(mnemonic));
  Match match;
  ConditionCode code;
  if (!mnemonic || !parse_operands(assembler, &match))
    return;
  if (find_jump(mnemonic, &match, &code))
    assemble_jump(assembler, code, match.operands[0].quantity);
  else if (find_row(assembler, mnemonic, &match))
    encode_match(assembler, &match);
}
