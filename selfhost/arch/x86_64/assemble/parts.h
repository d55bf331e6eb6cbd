// The functions that make up x86_64_syntax. assemble/syntax.h says what each does.
#pragma once

#include "arch/x86_64/assemble/spelling.h"
#include "arch/x86_64/assemble/syntax.h"
#include "assemble/syntax.h"

// constraints.c
RegisterSet registers_for_letter(char letter);
Register register_named(const char *name);
bool is_other_clobber(const char *name);
bool find_flag_condition(const char *name, JumpKind *found);

// inline.c
void append_x86_operand(InlineStatement *statement, int index, char modifier);
void push_x87_inputs(InlineStatement *statement);
void fetch_x86_outputs(InlineStatement *statement);

// listing.c
void list_x86_instruction(AssemblyListing *listing, const void *listed);
void list_x86_jump(AssemblyListing *listing, JumpKind kind);
