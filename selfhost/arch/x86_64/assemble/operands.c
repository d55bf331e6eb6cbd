// Reads operands: `%reg`, `$number`, and `%segment:displacement(base, index, scale)`.
#include "arch/x86_64/assemble/operands.h"

#include <string.h>

enum { STACK_REGISTER_COUNT = 8 };

uint8_t segment_prefix(const Name *name) {
  static const char names[][3] = {"es", "cs", "ss", "ds", "fs", "gs"};
  static const uint8_t prefixes[] = {0x26, 0x2e, 0x36, 0x3e, 0x64, 0x65};
  for (int i = 0; i < COUNT_OF(names); i++)
    if (name && name->length == 2 && is_named(name, names[i]))
      return prefixes[i];
  return 0;
}

static NamedRegister look_up_register(Assembler *assembler, const Name *name) {
  NamedRegister named;
  if (name && find_register(name->text, &named))
    return named;
  fail(assembler, "the register '%%%s' is unknown or not supported", name ? name->text : "");
  return (NamedRegister){RAX, WORD_SIZE};
}

static Register parse_address_register(Assembler *assembler, WrittenOperand *operand) {
  if (!accept(assembler, '%'))
    return NO_REGISTER;
  NamedRegister named = look_up_register(assembler, accept_word(assembler));
  if ((named.size != 4 && named.size != 8) || (operand->size && operand->size != named.size))
    fail(assembler, "an address takes registers of 64 bits, or else all of 32");
  operand->size = named.size;
  return named.reg;
}

static int parse_scale(Assembler *assembler) {
  int64_t factor =
      accept(assembler, ',') && peek_character(assembler) != ')' ? parse_number(assembler) : 1;
  for (int scale = 0; scale < 4; scale++)
    if (factor == 1 << scale)
      return scale;
  return fail(assembler, "the scale must be 1, 2, 4 or 8");
}

static void parse_address_registers(Assembler *assembler, WrittenOperand *operand) {
  operand->reg = parse_address_register(assembler, operand);
  if (accept(assembler, ',')) {
    operand->index = parse_address_register(assembler, operand);
    operand->scale = parse_scale(assembler);
  }
  expect_character(assembler, ')');
  if (!operand->size)
    fail(assembler, "expected a register");
  if (operand->index == RSP || operand->index == RIP ||
      (operand->reg == RIP && operand->index != NO_REGISTER))
    fail(assembler, "these registers cannot form an address");
}

static bool is_at_address_registers(Assembler *assembler) {
  if (peek_character(assembler) != '(')
    return false;
  char next = assembler->cursor[1 + strspn(assembler->cursor + 1, " ")];
  return next == '%' || next == ',';
}

static void parse_memory(Assembler *assembler, WrittenOperand *operand) {
  operand->kind = WRITTEN_MEMORY;
  if (!is_at_address_registers(assembler))
    operand->quantity = scan_expression(assembler);
  if (accept(assembler, '('))
    parse_address_registers(assembler, operand);
}

static void parse_stack_register(Assembler *assembler, WrittenOperand *operand) {
  int64_t number = 0;
  if (accept(assembler, '(')) {
    number = parse_number(assembler);
    expect_character(assembler, ')');
  }
  if (number < 0 || number >= STACK_REGISTER_COUNT)
    number = fail(assembler, "the x87 registers are numbered from 0 to 7");
  operand->kind = WRITTEN_STACK_REGISTER;
  operand->reg = (Register)number;
}

static void parse_after_percent(Assembler *assembler, WrittenOperand *operand) {
  Name *name = accept_word(assembler);
  if (segment_prefix(name) && accept(assembler, ':')) {
    operand->segment_prefix = segment_prefix(name);
    parse_memory(assembler, operand);
  } else if (is_named(name, "st")) {
    parse_stack_register(assembler, operand);
  } else {
    NamedRegister named = look_up_register(assembler, name);
    if (named.reg == RIP)
      fail(assembler, "'%%rip' can only be the base of an address");
    operand->kind = named.size == VECTOR_SIZE ? WRITTEN_FLOAT_REGISTER : WRITTEN_INTEGER_REGISTER;
    operand->reg = named.reg;
    operand->size = named.size;
  }
}

WrittenOperand parse_operand(Assembler *assembler) {
  WrittenOperand operand = {.reg = NO_REGISTER, .index = NO_REGISTER};
  operand.is_indirect = accept(assembler, '*');
  if (accept(assembler, '%')) {
    parse_after_percent(assembler, &operand);
  } else if (accept(assembler, '$')) {
    operand.kind = WRITTEN_IMMEDIATE;
    operand.quantity = scan_expression(assembler);
  } else {
    parse_memory(assembler, &operand);
  }
  return operand;
}
