// An instruction whose row has been found.
#pragma once

#include "arch/x86_64/assemble/operands.h"
#include "arch/x86_64/assemble/rows.h"

enum { MOST_OPERANDS = 4 };

typedef struct {
  WrittenOperand operands[MOST_OPERANDS]; // In Intel's order.
  int operand_count;
  Row row;
  const char *shape; // A letter for each operand.
  int size;
} Match;

void encode_match(Assembler *assembler, const Match *match);

void assemble_instruction(Assembler *assembler, Name *mnemonic);
