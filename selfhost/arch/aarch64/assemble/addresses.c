// Addresses in instructions: the operators that choose their relocations, the distances that need
// no linker, and the pools of constants for `ldr x0, =value`.
#include "arch/aarch64/assemble/forms.h"

#include "elf/relocator.h"

#include <string.h>

enum { HIGH_12 = 1 << 22, PART_1 = 1 << 21, PART_2 = 2 << 21, PART_3 = 3 << 21 };

typedef struct {
  const char *name; // Between the colons. Empty for a plain address.
  int use;
  RelocationKind kind;
  uint32_t bits; // That it sets in the instruction.
} AddressOperator;

#define OPERATOR(text, how, suffix, ...) {text, how, .kind = AARCH64_##suffix, __VA_ARGS__}

static const AddressOperator operators[] = {
    OPERATOR("", USE_CALL, CALL26),
    OPERATOR("", USE_JUMP, JUMP26),
    OPERATOR("", USE_BRANCH, CONDBR19),
    OPERATOR("", USE_BIT_BRANCH, TSTBR14),
    OPERATOR("", USE_NEAR_ADDRESS, ADR_PREL_LO21),
    OPERATOR("", USE_LITERAL, LD_PREL_LO19),
    OPERATOR("", USE_PAGE, ADR_PREL_PG_HI21),
    OPERATOR("pg_hi21", USE_PAGE, ADR_PREL_PG_HI21),
    OPERATOR("lo12", USE_ADD, ADD_ABS_LO12_NC),
    OPERATOR("lo12", USE_ACCESS, LDST8_ABS_LO12_NC),
    OPERATOR("lo12", USE_ACCESS + 1, LDST16_ABS_LO12_NC),
    OPERATOR("lo12", USE_ACCESS + 2, LDST32_ABS_LO12_NC),
    OPERATOR("lo12", USE_ACCESS + 3, LDST64_ABS_LO12_NC),
    OPERATOR("lo12", USE_ACCESS + 4, LDST128_ABS_LO12_NC),
    OPERATOR("abs_g0", USE_MOVE, MOVW_UABS_G0),
    OPERATOR("abs_g1", USE_MOVE, MOVW_UABS_G1, PART_1),
    OPERATOR("abs_g2", USE_MOVE, MOVW_UABS_G2, PART_2),
    OPERATOR("abs_g3", USE_MOVE, MOVW_UABS_G3, PART_3),
    OPERATOR("abs_g0_nc", USE_MOVE_KEEP, MOVW_UABS_G0_NC),
    OPERATOR("abs_g1_nc", USE_MOVE_KEEP, MOVW_UABS_G1_NC, PART_1),
    OPERATOR("abs_g2_nc", USE_MOVE_KEEP, MOVW_UABS_G2_NC, PART_2),
    OPERATOR("abs_g3", USE_MOVE_KEEP, MOVW_UABS_G3, PART_3),
    OPERATOR("got", USE_PAGE, ADR_GOT_PAGE),
    OPERATOR("got", USE_LITERAL, GOT_LD_PREL19),
    OPERATOR("got_lo12", USE_ACCESS + 3, LD64_GOT_LO12_NC),
    OPERATOR("gotpage_lo15", USE_ACCESS + 3, LD64_GOTPAGE_LO15),
    OPERATOR("tlsdesc", USE_PAGE, TLSDESC_ADR_PAGE21),
    OPERATOR("tlsdesc_lo12", USE_ACCESS + 3, TLSDESC_LD64_LO12),
    OPERATOR("tlsdesc_lo12", USE_ADD, TLSDESC_ADD_LO12),
    OPERATOR("tlsgd", USE_PAGE, TLSGD_ADR_PAGE21),
    OPERATOR("tlsgd_lo12", USE_ADD, TLSGD_ADD_LO12_NC),
    OPERATOR("gottprel", USE_PAGE, TLSIE_ADR_GOTTPREL_PAGE21),
    OPERATOR("gottprel_lo12", USE_ACCESS + 3, TLSIE_LD64_GOTTPREL_LO12_NC),
    OPERATOR("tprel_hi12", USE_ADD, TLSLE_ADD_TPREL_HI12, HIGH_12),
    OPERATOR("tprel_lo12", USE_ADD, TLSLE_ADD_TPREL_LO12),
    OPERATOR("tprel_lo12_nc", USE_ADD, TLSLE_ADD_TPREL_LO12_NC),
    OPERATOR("tprel_g0", USE_MOVE, TLSLE_MOVW_TPREL_G0),
    OPERATOR("tprel_g1", USE_MOVE, TLSLE_MOVW_TPREL_G1, PART_1),
    OPERATOR("tprel_g2", USE_MOVE, TLSLE_MOVW_TPREL_G2, PART_2),
    OPERATOR("tprel_g0_nc", USE_MOVE_KEEP, TLSLE_MOVW_TPREL_G0_NC),
    OPERATOR("tprel_g1_nc", USE_MOVE_KEEP, TLSLE_MOVW_TPREL_G1_NC, PART_1),
};

// Operators.

bool a64_read_address(A64Reading *reading, A64AddressUse use) {
  Assembler *assembler = reading->assembler;
  const char *name = "";
  if (accept(assembler, ':')) {
    Name *word = accept_word(assembler);
    if (!word || !accept(assembler, ':'))
      return fail(assembler, "expected an operator such as ':lo12:'");
    name = word->text;
  }
  for (int i = 0; i < COUNT_OF(operators); i++) {
    if (operators[i].use == (int)use && strcmp(operators[i].name, name) == 0) {
      reading->relocation = operators[i].kind;
      reading->word |= operators[i].bits;
      reading->target = scan_expression(assembler);
      return !assembler->has_failed;
    }
  }
  return fail(assembler, "the operator ':%s:' is not supported in this instruction", name);
}

bool a64_write_address(A64Writing *writing, A64AddressUse use) {
  const A64Instruction *instruction = writing->instruction;
  for (int i = 0; instruction->relocation && i < COUNT_OF(operators); i++) {
    if (operators[i].use != (int)use || operators[i].kind != instruction->relocation)
      continue;
    if (*operators[i].name)
      buffer_format(writing->text, ":%s:", operators[i].name);
    list_symbol_name(writing->listing, "", instruction->symbol, "");
    append_addend(writing->text, instruction->addend);
    writing->has_written_target = true;
    return true;
  }
  return false;
}

// Targets.

// Whether the relocation is the plain distance from the instruction.
static bool is_distance(RelocationKind kind) {
  for (int i = 0; !*operators[i].name; i++)
    if (operators[i].kind == kind)
      return operators[i].use != USE_PAGE;
  return false;
}

static void fill_in(const A64Reading *reading, uint64_t offset, uint64_t value, uint64_t origin) {
  Assembler *assembler = reading->assembler;
  uint8_t *field = assembler->emitter->section->contents.bytes + offset;
  if (!aarch64_relocator.apply(aarch64_relocator.types[reading->relocation], field, value, origin))
    fail(assembler, "the target is out of this instruction's reach, or is not aligned");
}

// GNU as takes a plain number for a distance.
static void settle_target(const A64Reading *reading, uint64_t offset) {
  Assembler *assembler = reading->assembler;
  Quantity target = reading->target;
  RelocationType type = aarch64_relocator.types[reading->relocation];
  bool is_near = is_distance(reading->relocation);
  if (is_constant(target) && (is_near || type.origin == ORIGIN_ZERO))
    fill_in(reading, offset, (uint64_t)target.number, 0);
  else if (!target.plus || target.minus)
    fail(assembler, "expected a symbol, with at most a number added to it");
  else if (is_near && is_fixed_in_this_section(assembler, target.plus))
    fill_in(reading, offset, target.plus->offset + (uint64_t)target.number, offset);
  else
    leave_to_linker(assembler, offset, reading->relocation, target);
}

void a64_align_instruction(Assembler *assembler) {
  Section *section = assembler->emitter->section;
  section->alignment = MAXIMUM(section->alignment, INSTRUCTION_SIZE);
  if (section->flags & SECTION_EXECUTABLE)
    buffer_append_zeros(&section->contents, -section->contents.size % INSTRUCTION_SIZE);
}

void a64_append_instruction(const A64Reading *reading) {
  Buffer *code = &reading->assembler->emitter->section->contents;
  buffer_append_integer(code, reading->word, INSTRUCTION_SIZE);
  if (reading->relocation)
    settle_target(reading, code->size - INSTRUCTION_SIZE);
}

// Pools.

static bool is_same_literal(const A64Literal *left, const A64Literal *right) {
  return left->section == right->section && left->size == right->size &&
         left->value.plus == right->value.plus && left->value.minus == right->value.minus &&
         left->value.number == right->value.number;
}

// Only the latest literals are searched, since a pool may be as long as the text.
static int64_t label_for_literal(Assembler *assembler, A64Literal literal) {
  enum { MOST_SEARCHED = 1024 };
  A64State *state = a64_state_of(assembler);
  for (int i = MAXIMUM(state->literals.count - MOST_SEARCHED, 0); i < state->literals.count; i++)
    if (is_same_literal(&state->literals.items[i], &literal))
      return state->literals.items[i].label;
  literal.label = -++state->literal_count;
  ARENA_PUSH(&assembler->arena, state->literals, literal);
  return literal.label;
}

bool a64_read_pooled(A64Reading *reading, const A64Part *part) {
  Assembler *assembler = reading->assembler;
  A64Literal literal = {.section = assembler->emitter->section,
                        .value = scan_expression(assembler),
                        .size = 1 << part->arguments[0]};
  reading->relocation = AARCH64_LD_PREL_LO19;
  reading->target =
      quantity_of_numeric_label(assembler, label_for_literal(assembler, literal), true);
  return !assembler->has_failed;
}

static void place_literal(Assembler *assembler, const A64Literal *literal) {
  Section *section = literal->section;
  Field field = {.size = literal->size};
  field.offset = section_allocate(section, 0, (uint64_t)literal->size);
  define_numeric_label(assembler, literal->label);
  buffer_append_zeros(&section->contents, (size_t)literal->size);
  fill_field(assembler, field, literal->value);
}

// Places the literals of the current section, the smaller ones first.
void a64_place_pool(Assembler *assembler, int) {
  A64State *state = a64_state_of(assembler);
  for (int size = INSTRUCTION_SIZE; size <= WORD_SIZE; size *= 2) {
    int kept = 0;
    for (int i = 0; i < state->literals.count; i++) {
      A64Literal literal = state->literals.items[i];
      if (literal.section == assembler->emitter->section && literal.size == size)
        place_literal(assembler, &literal);
      else
        state->literals.items[kept++] = literal;
    }
    state->literals.count = kept;
  }
}

// The code of a C function goes on behind an `asm` statement, so it jumps over the pool.
void a64_place_last_pools(Assembler *assembler) {
  A64State *state = a64_state_of(assembler);
  Emitter *emitter = assembler->emitter;
  while (state->literals.count) {
    emitter->section = state->literals.items[0].section;
    Buffer *code = &emitter->section->contents;
    bool jumps = emitter->function && emitter->section == emitter->function_start->section;
    size_t start = code->size;
    buffer_append_zeros(code, jumps ? INSTRUCTION_SIZE : 0);
    a64_place_pool(assembler, 0);
    if (jumps)
      aarch64_write_jump(code->bytes + start, JUMP_ALWAYS, INSTRUCTION_SIZE,
                         (int64_t)(code->size - start));
  }
  state->literal_count = 0;
}
