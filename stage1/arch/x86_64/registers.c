// The System V calling convention's choice of registers.
#include "arch/x86_64/registers.h"

Register integer_argument_register(int index) {
  static const uint8_t registers[INTEGER_ARGUMENT_REGISTERS] = {RDI, RSI, RDX, RCX, R8, R9};
  return (Register)registers[index];
}

Register argument_register(const Piece *piece) {
  if (is_floating_type((IrType)piece->type))
    return (Register)(XMM0 + piece->register_index);
  return integer_argument_register(piece->register_index);
}

Register result_register(const Signature *signature, int index) {
  bool is_floating = is_floating_type((IrType)signature->results[index]);
  bool is_second_of_its_kind =
      index == 1 && is_floating == is_floating_type((IrType)signature->results[0]);
  if (is_floating)
    return is_second_of_its_kind ? XMM1 : XMM0;
  return is_second_of_its_kind ? RDX : RAX;
}

int dwarf_register_number(Register reg) {
  static const uint8_t numbers[] = {
      [RAX] = 0, [RDX] = 1, [RCX] = 2, [RBX] = 3, [RSI] = 4, [RDI] = 5, [RBP] = 6, [RSP] = 7};
  if (reg == RIP)
    return DWARF_RETURN_ADDRESS;
  if (is_float_register(reg))
    return DWARF_RETURN_ADDRESS + 1 + (int)(reg - XMM0);
  return reg < R8 ? numbers[reg] : (int)reg;
}
