// The operands of GNU's `asm` statement. The assembler checks the text and the constraints.
#pragma once

#include "check/checker.h"

// `operand` has its constraint, name and position; this decides how it is passed.
void add_assembly_operand(Checker *checker, AssemblyStatement *statement, AssemblyOperand operand,
                          Expression *value, bool is_output);

typedef ARRAY(Name *) AssemblyLabels;

// Takes an `asm` statement with all its operands, and gives what `asm goto` makes of it.
Statement *check_assembly_goto(Checker *checker, Statement *statement,
                               const AssemblyLabels *labels);
