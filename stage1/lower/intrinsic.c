// The built-in functions that the checker could not expand, and inline assembly.
#include "lower/convention.h"

#include <string.h>

enum { WORD = 8 };

static Datum load_from_stack(Lowerer *lowerer, Value list, const Type *type) {
  Value address = lowerer->abi->take_from_stack(&lowerer->builder, list, type);
  return load_place(lowerer, place_at(address, 0, type));
}

static Datum lower_va_arg(Lowerer *lowerer, Value list, const Type *type) {
  Builder *builder = &lowerer->builder;
  Passing passing = passing_of(lowerer, type);
  if (passing.is_by_reference) {
    Value address = lower_va_arg(lowerer, list, lowerer->checker->types.void_pointer).value;
    return load_place(lowerer, place_at(address, 0, type));
  }
  if (passing.is_in_memory)
    return load_from_stack(lowerer, list, type);
  Place result = new_temporary(lowerer, type);
  BlockId on_stack = build_block(builder);
  BlockId done = build_block(builder);
  Value parts[MOST_PARTS] = {NO_VALUE};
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

static Value lower_square_root(Lowerer *lowerer, Value operand, const Type *type) {
  operand = pin_if_floating(lowerer, single(operand), type, true).value;
  Value root = build_unary(&lowerer->builder, OP_SQUARE_ROOT, ir_type_of(type), operand);
  return pin_if_floating(lowerer, single(root), type, true).value;
}

static Value lower_with_operand(Lowerer *lowerer, const Expression *intrinsic, Value operand) {
  static const uint8_t opcodes[] = {[INTRINSIC_ABSOLUTE] = OP_ABSOLUTE,
                                    [INTRINSIC_BYTE_SWAP] = OP_BYTE_SWAP,
                                    [INTRINSIC_IS_CONSTANT] = OP_IS_CONSTANT,
                                    [INTRINSIC_LEADING_ZEROS] = OP_LEADING_ZEROS,
                                    [INTRINSIC_OBJECT_SIZE] = OP_OBJECT_SIZE,
                                    [INTRINSIC_REINTERPRET] = OP_REINTERPRET,

                                    [INTRINSIC_TRAILING_ZEROS] = OP_TRAILING_ZEROS};
  Builder *builder = &lowerer->builder;
  switch (intrinsic->operation) {
  case INTRINSIC_ALLOCATE: return allocate_stack(lowerer, operand, 1);
  case INTRINSIC_EXPECT: return operand;
  case INTRINSIC_SQUARE_ROOT: return lower_square_root(lowerer, operand, intrinsic->type);
  case INTRINSIC_PREFETCH: return build_unary(builder, OP_PREFETCH, IR_VOID, operand);
  case INTRINSIC_VA_START: return build_unary(builder, OP_VA_START, IR_VOID, operand);
  case INTRINSIC_FENCE: lower_fence(lowerer, intrinsic); return NO_VALUE;
  default:
    if (intrinsic->type->kind == TYPE_LONG_DOUBLE)
      return change_long_double_sign(lowerer, operand, true);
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

static Value lower_constant_operand(Lowerer *lowerer, const Expression *value) {
  Builder *builder = &lowerer->builder;
  if (is_number(value))
    return build_constant(builder, IR_I64, (int64_t)value->integer.low);
  Value address = build_symbol(builder, symbol_for_base(lowerer, value->left));
  built(builder, address)->immediate = value->addend;
  return address;
}

// Sets `output` if the operand's register is to be stored afterwards.
static Value lower_assembly_operand(Lowerer *lowerer, const AssemblyStatement *statement, int index,
                                    Place *output) {
  const AssemblyOperand *operand = &statement->code->operands.items[index];
  const Expression *value = statement->operands.items[index];
  if (operand->kind == OPERAND_CONSTANT)
    return lower_constant_operand(lowerer, value);
  if (operand->kind == OPERAND_IN_MEMORY || index >= statement->code->output_count)
    return lower_scalar(lowerer, value);
  *output = lower_place(lowerer, value);
  return strchr(operand->constraint, '+')
             ? load_place(lowerer, *output).value
             : build_constant(&lowerer->builder, ir_type_of(value->type), 0);
}

// The bits of the register beyond the type's own may hold anything.
static Value assembly_result(Lowerer *lowerer, Value assembly, int index, const Type *type) {
  Builder *builder = &lowerer->builder;
  Value result = build_unary(builder, OP_ASSEMBLY_RESULT, ir_type_of(type), assembly);
  built(builder, result)->immediate = index;
  return type->size < 4 ? build_extend(builder, IR_I32, access_for(type), result) : result;
}

void lower_assembly(Lowerer *lowerer, const AssemblyStatement *statement) {
  Builder *builder = &lowerer->builder;
  int count = statement->code->operands.count;
  Place *outputs = NEW_ARRAY(&lowerer->function.arena, Place, count);
  Value *values = NEW_ARRAY(&lowerer->function.arena, Value, count);
  for (int i = 0; i < count; i++)
    values[i] = lower_assembly_operand(lowerer, statement, i, &outputs[i]);
  if (!is_open(builder))
    return;
  IrType type = statement->code->output_count ? IR_I32 : IR_VOID;
  Value assembly = build_instruction(builder, OP_ASSEMBLY, type, values, count);
  built(builder, assembly)->assembly = statement->code;
  for (int i = 0; i < count; i++)
    if (outputs[i].type)
      values[i] = assembly_result(lowerer, assembly, i, outputs[i].type);
  for (int i = 0; i < count; i++)
    if (outputs[i].type)
      store_place(lowerer, outputs[i], single(values[i]));
}
