// Assembles an instruction by trying each form of its mnemonic on the text of the operands.
#include "arch/aarch64/assemble/parts.h"

static bool read_character(Assembler *assembler, char character) {
  return character == ' ' || accept(assembler, character) || character == '#';
}

static bool read_part(A64Reading *reading, const A64Part *part) {
  switch (part->kind) {
  case PART_CHARACTER: return read_character(reading->assembler, part->text[0]);
  case PART_WORD: return a64_accept_keyword(reading->assembler, part->text);
  case PART_REGISTER: return a64_read_registers(reading, part);
  case PART_FIELD: return part->field->read(reading, part);
  default: return true;
  }
}

static bool read_parts(A64Reading *reading, const A64Part *part) {
  for (; part->kind != PART_END; part++) {
    char next = peek_character(reading->assembler);
    if (part->kind == PART_OPTIONAL && (!next || next == ']'))
      part += part->count;
    else if (!read_part(reading, part))
      return false;
  }
  return !peek_character(reading->assembler);
}

static A64Reading read_instruction(Assembler *assembler, const Name *mnemonic) {
  const A64Forms *forms = a64_forms_of(assembler);
  const char *operands = assembler->cursor;
  const char *problem = "the instruction '%s' is unknown or not supported";
  bool is_out_of_range = false;
  for (A64Form *form = forms->buckets[mnemonic->hash % FORM_BUCKET_COUNT];
       form && !assembler->has_failed; form = form->next_in_bucket) {
    if (form->mnemonic != mnemonic)
      continue;
    A64Reading reading = {.assembler = assembler, .word = form->word};
    assembler->cursor = operands;
    if (read_parts(&reading, a64_parts_of(forms, form)))
      return reading;
    is_out_of_range |= reading.is_out_of_range;
    problem = is_out_of_range ? "the instruction '%s' cannot encode this number"
                              : "these operands do not suit the instruction '%s'";
  }
  fail(assembler, problem, mnemonic->text);
  return (A64Reading){.assembler = assembler};
}

// One that is refused takes its room too: it may fit once a later name has its value.
void a64_assemble_instruction(Assembler *assembler, Name *mnemonic) {
  if (a64_accept_keyword(assembler, ".req")) {
    a64_define_alias(assembler, mnemonic);
  } else if (output(assembler, INSTRUCTION_SIZE)) {
    a64_align_instruction(assembler);
    A64Reading reading = read_instruction(assembler, mnemonic);
    a64_append_instruction(&reading);
  }
}
