// AArch64's part of `asm` statements: the letters and names that ask for registers, how operands
// are spelled in a template, and outputs in the flags.
#include "assemble/inline.h"

#include "arch/aarch64/assemble/parts.h"

#include <stdio.h>
#include <string.h>

#define OPERAND_REGISTERS ((TEMPORARY_REGISTERS | PRESERVED_REGISTERS) & ~REGISTER_BIT(X29))

// Constraints.

RegisterSet a64_registers_for_letter(char letter) {
  switch (letter) {
  case 'w': return OPERAND_REGISTERS & VECTOR_REGISTERS;
  case 'x': return REGISTER_RUN(V0, 16);
  case 'y': return REGISTER_RUN(V0, 8);
  default: return strchr("rgpX", letter) ? OPERAND_REGISTERS & GENERAL_REGISTERS : 0;
  }
}

// gcc also takes `r5` for `x5`.
Register a64_register_named(const char *name) {
  char spelling[LONGEST_SPELLING];
  snprintf(spelling, sizeof spelling, "%s", name);
  if (spelling[0] == 'r')
    spelling[0] = 'x';
  A64Register reg;
  if (!a64_find_register(spelling, strlen(spelling), &reg))
    return NO_REGISTER;
  if (!strchr("wx", reg.register_class))
    return (Register)(V0 + reg.number);
  return reg.number == SP && !reg.is_stack_pointer ? NO_REGISTER : (Register)reg.number;
}

bool a64_is_other_clobber(const char *) {
  return false;
}

bool a64_find_flag_condition(const char *name, JumpKind *found) {
  *found = a64_find_condition(name);
  return *found >= A64_EQ && *found <= A64_LE;
}

// The template.

static void append_register(InlineStatement *statement, Register reg, char modifier) {
  bool is_vector = is_vector_register(reg);
  char register_class = is_vector ? 'v' : 'x';
  if (modifier && strchr(is_vector ? "bhsdq" : "wx", modifier))
    register_class = modifier;
  else if (modifier && (is_vector || modifier != 'a'))
    refuse_statement(statement, "an operand modifier in this template does not suit its register");
  buffer_append_text(&statement->text, modifier == 'a' ? "[" : "");
  a64_append_register(&statement->text, (A64Register){register_class, (int)reg & REGISTER_MASK,
                                                      .is_stack_pointer = reg == SP});
  buffer_append_text(&statement->text, modifier == 'a' ? "]" : "");
}

static void append_memory(InlineStatement *statement, Operand memory) {
  buffer_append_byte(&statement->text, '[');
  append_register(statement, operand_base(memory), 'x');
  if (operand_number(memory))
    buffer_format(&statement->text, ", %d", operand_number(memory));
  buffer_append_byte(&statement->text, ']');
}

// Asked for as a register, zero is the zero register.
static void append_constant(InlineStatement *statement, int index, char modifier) {
  Buffer *text = &statement->text;
  size_t start = text->size;
  append_constant_operand(statement, index, modifier == 'n');
  if ((modifier == 'w' || modifier == 'x') && strcmp(buffer_text(text) + start, "0") == 0) {
    text->size = start;
    buffer_format(text, "%czr", modifier);
  }
}

void a64_append_operand(InlineStatement *statement, int index, char modifier) {
  const AssemblyOperand *operand = &statement->assembly->operands.items[index];
  const Assignment *assignment = &statement->assignments.operands[index];
  if (operand->kind == OPERAND_CONSTANT)
    append_constant(statement, index, modifier);
  else if (assignment->stays_in_memory)
    append_memory(statement, statement->homes[index]);
  else if (operand->kind == OPERAND_IN_REGISTER)
    append_register(statement, assignment->reg, modifier);
  else
    append_memory(statement, memory_at(assignment->reg, 0));
}

// Around the template.

// The moves to and from the operands' homes may themselves use the registers that are left out.
void a64_check_operands(InlineStatement *statement) {
  for (int i = 0; i < statement->assembly->operands.count; i++) {
    const char *constraint = statement->assembly->operands.items[i].constraint;
    if (set_of_register(statement->assignments.operands[i].reg) & ~OPERAND_REGISTERS)
      refuse_statement(statement, "x16, x17, x30, v30 and v31 cannot hold an operand");
    else if (memchr(constraint, 'U', strcspn(constraint, "[")))
      refuse_statement(statement, "the constraints that begin with 'U' are not supported; use 'Q'");
  }
}

void a64_fetch_flags(InlineStatement *statement) {
  for (int i = 0; i < statement->assembly->output_count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    if (assignment->is_flag)
      emit_word(statement->emitter,
                set_word((A64Condition)assignment->condition) | field_d(assignment->reg));
  }
}
