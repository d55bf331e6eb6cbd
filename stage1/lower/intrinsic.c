// The built-in functions that the checker could not expand, and inline assembly.
#include "lower/convention.h"

enum { WORD = 8 };

static Datum load_from_stack(Lowerer *lowerer, Value list, const Type *type) {
  Value address = lowerer->abi->take_from_stack(&lowerer->builder, list, type);
  return load_place(lowerer, place_at(address, 0, type));
}

static Datum lower_va_arg(Lowerer *lowerer, Value list, const Type *type) {
  Builder *builder = &lowerer->builder;
  Passing passing = passing_of(lowerer, type);
  if (passing.is_in_memory)
    return load_from_stack(lowerer, list, type);
  Place result = new_temporary(lowerer, type);
  BlockId on_stack = build_block(builder);
  BlockId done = build_block(builder);
  Value parts[2] = {NO_VALUE, NO_VALUE};
  lowerer->abi->take_from_registers(builder, list, type, &passing, parts, on_stack);
  store_place(lowerer, result, join_parts(lowerer, parts, type, &passing));
  build_jump(builder, done);
  join_block(builder, on_stack);
  store_place(lowerer, result, load_from_stack(lowerer, list, type));
  join_block(builder, done);
  return load_place(lowerer, result);
}

static Value lower_without_operand(Lowerer *lowerer, const Expression *intrinsic) {
  Builder *builder = &lowerer->builder;
  if (intrinsic->operation == INTRINSIC_FRAME_ADDRESS)
    return build_instruction(builder, OP_FRAME_ADDRESS, IR_I64, NULL, 0);
  if (intrinsic->operation == INTRINSIC_TRAP)
    build_instruction(builder, OP_TRAP, IR_VOID, NULL, 0);
  build_instruction(builder, OP_UNREACHABLE, IR_VOID, NULL, 0);
  builder_close(builder);
  return NO_VALUE;
}

static Value lower_with_operand(Lowerer *lowerer, const Expression *intrinsic, Value operand) {
  static const uint8_t opcodes[] = {[INTRINSIC_ABSOLUTE] = OP_ABSOLUTE,
                                    [INTRINSIC_BYTE_SWAP] = OP_BYTE_SWAP,
                                    [INTRINSIC_IS_CONSTANT] = OP_IS_CONSTANT,
                                    [INTRINSIC_LEADING_ZEROS] = OP_LEADING_ZEROS,
                                    [INTRINSIC_REINTERPRET] = OP_REINTERPRET,
                                    [INTRINSIC_SQUARE_ROOT] = OP_SQUARE_ROOT,
                                    [INTRINSIC_TRAILING_ZEROS] = OP_TRAILING_ZEROS};
  Builder *builder = &lowerer->builder;
  switch (intrinsic->operation) {
  case INTRINSIC_ALLOCATE: return allocate_stack(lowerer, operand, 1);
  case INTRINSIC_EXPECT: return operand;
  case INTRINSIC_PREFETCH: return build_unary(builder, OP_PREFETCH, IR_VOID, operand);
  case INTRINSIC_VA_START: return build_unary(builder, OP_VA_START, IR_VOID, operand);
  case INTRINSIC_FENCE:
    built(builder, build_instruction(builder, OP_FENCE, IR_VOID, NULL, 0))->immediate =
        (int64_t)intrinsic->arguments[0]->integer.low;
    return NO_VALUE;
  default:
    if (intrinsic->type->kind == TYPE_LONG_DOUBLE)
      return change_extended_sign(lowerer, operand, true);
    return build_unary(builder, opcodes[intrinsic->operation], ir_type_of(intrinsic->type),
                       operand);
  }
}

Datum lower_intrinsic(Lowerer *lowerer, const Expression *intrinsic) {
  if (intrinsic->argument_count == 0)
    return single(lower_without_operand(lowerer, intrinsic));
  if (intrinsic->operation == INTRINSIC_COMPARE_EXCHANGE)
    return lower_compare_exchange(lowerer, intrinsic);
  Value operand = lower_scalar(lowerer, intrinsic->arguments[0]);
  if (intrinsic->operation == INTRINSIC_VA_ARG)
    return lower_va_arg(lowerer, operand, intrinsic->type);
  return single(lower_with_operand(lowerer, intrinsic, operand));
}

// Gives the place of an output that comes back in a register.
static Place prepare_operand(Lowerer *lowerer, AssemblyOperand *operand, const Expression *value,
                             Place entry, bool is_output) {
  Place output = {0};
  if (operand->kind == OPERAND_CONSTANT) {
    operand->constant = is_number(value) ? (int64_t)value->integer.low : value->addend;
    operand->symbol = is_number(value) ? NULL : symbol_for_base(lowerer, value->left);
  } else if (operand->kind == OPERAND_IN_REGISTER && is_output) {
    output = lower_place(lowerer, value);
    if (operand->constraint[0] == '+')
      store_place(lowerer, entry, load_place(lowerer, output));
  } else {
    store_place(lowerer, entry, lower_expression(lowerer, value));
  }
  return output;
}

void lower_assembly(Lowerer *lowerer, const AssemblyStatement *statement) {
  Builder *builder = &lowerer->builder;
  InlineAssembly *code = statement->code;
  int count = code->operands.count;
  Value record = new_scratch(lowerer, (int64_t)count * WORD);
  Place *outputs = NEW_ARRAY(&lowerer->function.arena, Place, count);
  for (int i = 0; i < count; i++) {
    const Expression *value = statement->operands.items[i];
    outputs[i] =
        prepare_operand(lowerer, &code->operands.items[i], value,
                        place_at(record, (int64_t)i * WORD, value->type), i < code->output_count);
  }
  built(builder, build_unary(builder, OP_ASSEMBLY, IR_VOID, record))->assembly = code;
  for (int i = 0; i < count; i++)
    if (outputs[i].type)
      store_place(lowerer, outputs[i],
                  load_place(lowerer, place_at(record, (int64_t)i * WORD, outputs[i].type)));
}
