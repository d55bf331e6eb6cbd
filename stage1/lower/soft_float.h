// `long double` on a processor that cannot compute with it. Each operation is a call of the routine
// that libgcc has for it, and that the linker supplies when there is no libgcc. A `long double` is
// given by its address, as everywhere in the lowering.
#pragma once

#include "lower/lowerer.h"

Value soft_arithmetic(Lowerer *lowerer, Opcode opcode, Value left, Value right);
Value soft_compare(Lowerer *lowerer, Condition condition, Value left, Value right);

// An integer travels as IR_I64.
Value soft_convert_to(Lowerer *lowerer, Value value, const Type *from);
Value soft_convert_from(Lowerer *lowerer, Value address, const Type *to);
