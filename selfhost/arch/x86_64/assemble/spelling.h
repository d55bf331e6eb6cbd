// How registers and conditions are written in assembly text.
#pragma once

#include "arch/x86_64/instructions.h"

typedef struct {
  Register reg;
  int size;
} NamedRegister;

// The names have no `%`.
const char *register_name(Register reg, int size);
bool find_register(const char *name, NamedRegister *found);

// As in `jne`, `setne` and `cmovne`.
const char *condition_name(ConditionCode code);
bool find_condition(const char *name, size_t length, ConditionCode *found);

// The letter of a size, as in `movq`.
char size_suffix(int size);
