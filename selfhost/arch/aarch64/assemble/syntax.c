// GNU's syntax for AArch64: its own directives, and the table for the assembler.
#include "arch/aarch64/assemble/syntax.h"

#include "arch/aarch64/assemble/parts.h"

enum { DWARF_TOGGLE_SIGNED_RETURN = 0x2d }; // DW_CFA_AARCH64_negate_ra_state

// Every instruction that the assembler knows is taken, whichever processor is named.
static void ignore_processor(Assembler *assembler, int) {
  assembler->cursor = "";
}

static void add_instruction_words(Assembler *assembler, int) {
  if (!output(assembler, INSTRUCTION_SIZE))
    return;
  a64_align_instruction(assembler);
  add_integers(assembler, INSTRUCTION_SIZE);
}

static void mark_descriptor_call(Assembler *assembler, int) {
  Quantity target = scan_expression(assembler);
  if (!target.plus || target.minus)
    fail(assembler, "expected a symbol");
  else if (output(assembler, 0))
    leave_to_linker(assembler, assembler->emitter->section->contents.size, AARCH64_TLSDESC_CALL,
                    target);
}

static const Directive directives[] = {
    {".word", add_integers, 4},
    {".xword", add_integers, 8},
    {".dword", add_integers, 8},
    {".inst", add_instruction_words, 0},
    {".align", align_section, true},
    {".ltorg", a64_place_pool, 0},
    {".pool", a64_place_pool, 0},
    {".unreq", a64_remove_alias, 0},
    {".tlsdesccall", mark_descriptor_call, 0},
    {".cfi_negate_ra_state", add_unwind_byte, DWARF_TOGGLE_SIGNED_RETURN},
    {".cfi_window_save", add_unwind_byte, DWARF_TOGGLE_SIGNED_RETURN},
    {".arch", ignore_processor, 0},
    {".arch_extension", ignore_processor, 0},
    {".cpu", ignore_processor, 0},
    {},
};

static const RelocationModifier no_modifiers[] = {{}};

static RelocationKind own_relocation(Field) {
  return RELOCATION_NONE;
}

static Register accept_frame_register(Assembler *assembler) {
  A64Register reg;
  if (!a64_accept_register(assembler, &reg))
    return NO_REGISTER;
  bool is_general = reg.register_class == 'w' || reg.register_class == 'x';
  return (Register)((is_general ? X0 : V0) + reg.number);
}

const AssemblySyntax aarch64_syntax = {
    .directives = directives,
    .modifiers = no_modifiers,
    .own_relocation = own_relocation,
    .assemble_instruction = a64_assemble_instruction,
    .finish_text = a64_place_last_pools,
    .accept_frame_register = accept_frame_register,

    .registers_for_letter = a64_registers_for_letter,
    .register_named = a64_register_named,
    .is_other_clobber = a64_is_other_clobber,
    .find_flag_condition = a64_find_flag_condition,

    .operand_modifiers = "wxbhsdqcna",
    .append_operand = a64_append_operand,
    .before_template = a64_check_operands,
    .after_template = a64_fetch_flags,

    .list_instruction = a64_list_instruction,
    .list_jump = a64_list_jump,
    .list_long_jump = a64_list_long_jump,
};
