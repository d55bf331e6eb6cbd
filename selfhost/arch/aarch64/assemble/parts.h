// The functions that make up aarch64_syntax. assemble/syntax.h says what each does.
#pragma once

#include "arch/aarch64/assemble/forms.h"

// match.c
void a64_assemble_instruction(Assembler *assembler, Name *mnemonic);

// inline.c
RegisterSet a64_registers_for_letter(char letter);
Register a64_register_named(const char *name);
bool a64_is_other_clobber(const char *name);
bool a64_find_flag_condition(const char *name, JumpKind *found);
void a64_append_operand(InlineStatement *statement, int index, char modifier);
void a64_check_operands(InlineStatement *statement);
void a64_fetch_flags(InlineStatement *statement);

// listing.c
void a64_list_instruction(AssemblyListing *listing, const void *listed);
void a64_list_jump(AssemblyListing *listing, JumpKind kind);
void a64_list_long_jump(AssemblyListing *listing, JumpKind kind);
