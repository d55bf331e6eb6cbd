// Splits a product such as x * 24 into (x * 3) << 3, since `lea` multiplies by 3, 5 and 9.
#include "arch/x86_64/codegen/selection.h"
#include "codegen/rewrite.h"

static void split_product(Function *function, Value product) {
  int64_t factor = definition_of(function, operand_of(function, product, 1))->immediate;
  int shift = factor > 0 ? __builtin_ctzll(factor) : 0;
  factor >>= shift;
  if (!shift || (factor != 3 && factor != 5 && factor != 9))
    return;
  Value odd = insert_with_constant(function, product, OP_MULTIPLY, operand_of(function, product, 0),
                                   factor);
  Value count = add_constant(function, IR_I32, shift);
  Instruction *instruction = definition_of(function, product);
  instruction->opcode = OP_SHIFT_LEFT;
  instruction->operands[0] = odd;
  instruction->operands[1] = count;
}

void split_products(Function *function) {
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      if (opcode_of(function, value) == OP_MULTIPLY &&
          !is_floating_type(type_of(function, value)) &&
          opcode_of(function, operand_of(function, value, 1)) == OP_CONSTANT)
        split_product(function, value);
}
