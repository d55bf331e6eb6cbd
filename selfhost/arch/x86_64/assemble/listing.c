// Spells the code generators' instructions in AT&T syntax, for the listing.
#include "assemble/listing.h"

#include "arch/x86_64/assemble/parts.h"
#include "arch/x86_64/assemble/rows.h"

static void write_memory(AssemblyListing *listing, Operand memory) {
  Register base = operand_base(memory);
  Register index = operand_index(memory);
  if (operand_number(memory) || base == NO_REGISTER)
    buffer_format(listing->text, "%d", operand_number(memory));
  if (base != NO_REGISTER)
    buffer_format(listing->text, "(%%%s", register_name(base, WORD_SIZE));
  if (index != NO_REGISTER)
    buffer_format(listing->text, "%s,%%%s,%d", base == NO_REGISTER ? "(" : "",
                  register_name(index, WORD_SIZE), 1 << operand_scale(memory));
  if (base != NO_REGISTER || index != NO_REGISTER)
    buffer_append_byte(listing->text, ')');
}

static bool is_call_target(Operand operand) {
  return operand_kind(operand) == KIND_SYMBOL &&
         operand_relocation(operand) == X86_RELOCATION_PLT32;
}

static void write_symbol_operand(AssemblyListing *listing, Operand operand) {
  const Symbol *symbol = operand_symbol(listing->emitter->object, operand);
  const char *modifier = modifier_name(&x86_64_syntax, operand_relocation(operand));
  list_symbol_name(listing, "", symbol, "");
  if (modifier && (!is_call_target(operand) || symbol->linkage != LINKAGE_LOCAL))
    buffer_format(listing->text, "@%s", modifier);
  append_addend(listing->text, operand_number(operand));
  if (!is_call_target(operand))
    buffer_append_text(listing->text, "(%rip)");
}

static void write_operand(AssemblyListing *listing, Operand operand, char shape, int size) {
  size = shape == 'B' || shape == 'c' ? 1 : shape == 'W' ? 2 : shape == 'L' ? 4 : size;
  if (shape == 'j' && !is_call_target(operand))
    buffer_append_byte(listing->text, '*');
  if (is_register(operand))
    buffer_format(listing->text, "%%%s", register_name((Register)operand, size));
  else if (is_immediate(operand) && operand & OPERAND_WIDE)
    buffer_format(listing->text, "$.L%d_frame", listing->function_count);
  else if (is_immediate(operand))
    buffer_format(listing->text, "$%d", operand_number(operand));
  else if (operand_kind(operand) == KIND_MEMORY)
    write_memory(listing, operand);
  else
    write_symbol_operand(listing, operand);
}

static void write_mnemonic(AssemblyListing *listing, const ListedInstruction *instruction,
                           const Row *row) {
  Sizing sizing = (Sizing)row->encoding->sizing;
  bool is_move =
      instruction->mnemonic == X86_MOVD_TO_FLOAT || instruction->mnemonic == X86_MOVD_FROM_FLOAT;
  buffer_format(listing->text, "\t%s", is_move && instruction->size == 8 ? "movq" : row->name);
  if (sizing >= SIZING_SCALAR)
    buffer_append_byte(listing->text, instruction->size == 4 ? 's' : 'd');
  else if (sizing != SIZING_NONE && sizing != SIZING_BYTE && row->encoding->form != FORM_BRANCH &&
           !is_move)
    buffer_append_byte(listing->text, size_suffix(instruction->size));
}

void list_x86_instruction(AssemblyListing *listing, const void *listed) {
  const ListedInstruction *instruction = listed;
  if (instruction->mnemonic == X86_MOV && instruction->operands[1] == NO_OPERAND) {
    buffer_format(listing->text, "\tmovabsq $%lld, %%%s\n", (long long)instruction->long_integer,
                  register_name((Register)instruction->operands[0], WORD_SIZE));
    return;
  }
  Row row = mnemonic_row(instruction->mnemonic);
  const char *separator = " ";
  write_mnemonic(listing, instruction, &row);
  for (int i = COUNT_OF(instruction->operands) - 1; i >= 0; i--) {
    if (instruction->operands[i] == NO_OPERAND)
      continue;
    buffer_append_text(listing->text, separator);
    write_operand(listing, instruction->operands[i], row.shapes[i], instruction->size);
    separator = ", ";
  }
  buffer_append_byte(listing->text, '\n');
}

void list_x86_jump(AssemblyListing *listing, JumpKind kind) {
  buffer_format(listing->text, "\tj%s ", kind == JUMP_ALWAYS ? "mp" : condition_name(kind));
}
