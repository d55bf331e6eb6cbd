// The letters and names by which an `asm` statement asks for x86-64's registers.
#include "arch/x86_64/assemble/parts.h"

#include <string.h>

#define LETTER_REGISTERS \
  (REGISTER_BIT(RAX) | REGISTER_BIT(RBX) | REGISTER_BIT(RCX) | REGISTER_BIT(RDX))
#define GENERAL_REGISTERS (INTEGER_REGISTERS & ~(REGISTER_BIT(RSP) | REGISTER_BIT(RBP)))

RegisterSet registers_for_letter(char letter) {
  switch (letter) {
  case 'a':
  case 'A': return REGISTER_BIT(RAX);
  case 'b': return REGISTER_BIT(RBX);
  case 'c': return REGISTER_BIT(RCX);
  case 'd': return REGISTER_BIT(RDX);
  case 'S': return REGISTER_BIT(RSI);
  case 'D': return REGISTER_BIT(RDI);
  case 'Q': return LETTER_REGISTERS;
  case 'R': return LETTER_REGISTERS | REGISTER_BIT(RSI) | REGISTER_BIT(RDI);
  case 'x':
  case 'v': return FLOAT_REGISTERS;
  default: return strchr("rqlgpX", letter) ? GENERAL_REGISTERS : 0;
  }
}

// gcc also takes its own numbers for registers.
Register register_named(const char *name) {
  static const Register numbered[] = {RAX, RDX, RCX, RBX, RSI, RDI, RBP, RSP};
  name += *name == '%';
  if (name[0] >= '0' && name[0] < '0' + COUNT_OF(numbered) && !name[1])
    return numbered[name[0] - '0'];
  NamedRegister named;
  if (!find_register(name, &named) || named.reg == RIP)
    return NO_REGISTER;
  return named.reg >= AH ? named.reg - AH : named.reg;
}

bool is_other_clobber(const char *name) {
  static const char *const names[] = {"st", "flags", "fpsr", "dirflag"};
  for (int i = 0; i < COUNT_OF(names); i++)
    if (strcmp(name, names[i]) == 0)
      return true;
  return strncmp(name, "st(", 3) == 0;
}

bool find_flag_condition(const char *name, JumpKind *found) {
  ConditionCode code;
  bool is_known = find_condition(name, strlen(name), &code);
  *found = code;
  return is_known;
}
