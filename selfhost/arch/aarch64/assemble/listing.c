// Spells the code generators' instructions for the listing, by finding a form that has their word.
#include "arch/aarch64/assemble/parts.h"

static bool write_part(A64Writing *writing, const A64Part *part) {
  switch (part->kind) {
  case PART_REGISTER: return a64_write_registers(writing, part);
  case PART_FIELD: return part->field->write && part->field->write(writing, part);
  case PART_OPTIONAL: return true;
  default: buffer_append_text(writing->text, part->text); return true;
  }
}

static bool write_form(A64Writing writing, const A64Form *form) {
  bool has_target = writing.instruction->relocation;
  buffer_format(writing.text, "\t%s%s", form->mnemonic->text, *form->operands ? " " : "");
  for (const A64Part *part = form->parts; part->kind != PART_END; part++) {
    if (part->kind == PART_OPTIONAL && !(writing.word & part->mask) && !has_target)
      part += part->count;
    else if (!write_part(&writing, part))
      return false;
  }
  return writing.has_written_target == has_target;
}

// Leaves the line open.
static void write_instruction(AssemblyListing *listing, const A64Instruction *instruction) {
  const uint32_t group = 0x18000000; // No operand has these bits.
  const A64Forms *forms = a64_forms_of(assembler_of(listing->emitter));
  A64Writing writing = {listing, listing->text, instruction, .word = instruction->word};
  size_t start = listing->text->size;
  for (int i = 0; i < forms->all.count; i++) {
    A64Form *form = &forms->all.items[i];
    uint32_t difference = form->word ^ instruction->word;
    if (difference & group)
      continue;
    a64_parts_of(forms, form);
    if (!(difference & ~form->mask) && write_form(writing, form))
      return;
    listing->text->size = start;
  }
  if (instruction->relocation)
    report_error(listing->emitter->context, NO_POSITION,
                 "the listing cannot spell the instruction 0x%08x", instruction->word);
  buffer_format(listing->text, "\t.inst 0x%08x", instruction->word);
}

void a64_list_instruction(AssemblyListing *listing, const void *listed) {
  A64Instruction instruction = *(const A64Instruction *)listed;
  if (instruction.relocation == AARCH64_TLSDESC_CALL) {
    list_symbol_name(listing, "\t.tlsdesccall ", instruction.symbol, "\n");
    instruction.relocation = RELOCATION_NONE;
  }
  write_instruction(listing, &instruction);
  buffer_append_byte(listing->text, '\n');
}

// With no distance, the jump is written as one to `.`, which is taken back.
void a64_list_jump(AssemblyListing *listing, JumpKind kind) {
  write_instruction(listing,
                    &(A64Instruction){.word = kind == JUMP_ALWAYS ? A64_B : (uint32_t)kind});
  listing->text->size--;
}

void a64_list_long_jump(AssemblyListing *listing, JumpKind kind) {
  if (kind != JUMP_ALWAYS) {
    a64_list_jump(listing, opposite_jump(kind));
    buffer_format(listing->text, ".+%d\n", 2 * INSTRUCTION_SIZE);
  }
  a64_list_jump(listing, JUMP_ALWAYS);
}
