// AT&T syntax for x86-64: its own directives and relocations, and the table for the assembler.
#include "arch/x86_64/assemble/match.h"
#include "arch/x86_64/assemble/parts.h"

static void accept_as_is(Assembler *, int) {}

static void choose_att_syntax(Assembler *assembler, int) {
  Name *option = accept_word(assembler);
  if (option && !is_named(option, "prefix"))
    fail(assembler, "'.att_syntax %s' is not supported; write '%%' before each register",
         option->text);
}

static const Directive directives[] = {
    {".word", add_integers, 2},
    {".value", add_integers, 2},
    {".align", align_section, false},
    {".code64", accept_as_is, 0},
    {".att_syntax", choose_att_syntax, 0},
    {},
};

static const RelocationModifier modifiers[] = {
    {"plt", X86_RELOCATION_PLT32},
    {"gotpcrel", X86_RELOCATION_GOTPCREL},
    {"gotpcrel", X86_RELOCATION_REX_GOTPCRELX},
    {"tlsgd", X86_RELOCATION_TLSGD},
    {"tlsld", X86_RELOCATION_TLSLD},
    {"dtpoff", RELOCATION_THREAD_MODULE_OFFSET_32},
    {"gottpoff", X86_RELOCATION_GOTTPOFF},
    {"tpoff", X86_RELOCATION_TPOFF32},
    {},
};

static RelocationKind own_relocation(Field field) {
  if (field.size != 4)
    return RELOCATION_NONE;
  if (field.is_relative)
    return field.is_call ? X86_RELOCATION_PLT32 : RELOCATION_NONE;
  return field.is_signed ? X86_RELOCATION_32S : RELOCATION_NONE;
}

static Register accept_frame_register(Assembler *assembler) {
  accept(assembler, '%');
  Name *word = accept_word(assembler);
  NamedRegister named;
  return word && find_register(word->text, &named) && named.size >= WORD_SIZE ? named.reg
                                                                              : NO_REGISTER;
}

const AssemblySyntax x86_64_syntax = {
    .comment_character = '#',
    .directives = directives,
    .modifiers = modifiers,
    .own_relocation = own_relocation,
    .assemble_instruction = assemble_instruction,
    .accept_frame_register = accept_frame_register,

    .registers_for_letter = registers_for_letter,
    .register_named = register_named,
    .is_other_clobber = is_other_clobber,
    .find_flag_condition = find_flag_condition,

    .has_dialects = true,
    .operand_modifiers = "bwkqhcPpnaAzHVx",
    .append_operand = append_x86_operand,
    .before_template = push_x87_inputs,
    .after_template = fetch_x86_outputs,

    .list_instruction = list_x86_instruction,
    .list_jump = list_x86_jump,
};
