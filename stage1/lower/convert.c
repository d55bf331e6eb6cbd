// Conversions between scalar types.
#include "lower/lowerer.h"

Value resize_integer(Lowerer *lowerer, Value value, IrType type, bool is_unsigned) {
  Builder *builder = &lowerer->builder;
  if (built_type(builder, value) == type)
    return value;
  if (type == IR_I32)
    return build_unary(builder, OP_TRUNCATE, IR_I32, value);
  return build_extend(builder, IR_I64, is_unsigned ? ACCESS_U32 : ACCESS_I32, value);
}

Value compare_with_zero(Lowerer *lowerer, Condition condition, Datum datum, const Type *type) {
  Builder *builder = &lowerer->builder;
  if (type->kind == TYPE_LONG_DOUBLE)
    return compare_long_doubles(lowerer, condition, datum.value,
                                long_double_constant(lowerer, (Real){{0, 0}}));
  Value value =
      is_wide_integer(type) ? build_binary(builder, OP_OR, datum.value, datum.high) : datum.value;
  return build_compare(builder, condition, value, build_constant(builder, ir_type_of(type), 0));
}

static bool holds_all_of(const Type *to, const Type *from) {
  if (to->is_unsigned == from->is_unsigned)
    return to->size >= from->size;
  return from->kind == TYPE_BOOL || (from->is_unsigned && to->size > from->size);
}

static Datum convert_integer(Lowerer *lowerer, Datum datum, const Type *from, const Type *to) {
  Builder *builder = &lowerer->builder;
  if (to->size < 4 && !holds_all_of(to, from))
    return single(build_extend(builder, IR_I32, access_for(to), datum.value));
  Value value = resize_integer(lowerer, datum.value, ir_type_of(to), from->is_unsigned);
  if (!is_wide_integer(to))
    return single(value);
  if (is_wide_integer(from))
    return datum;
  return (Datum){value, from->is_unsigned
                            ? build_constant(builder, IR_I64, 0)
                            : build_with_constant(builder, OP_SHIFT_RIGHT, value, 63)};
}

// The machine converts only signed integers. One with its top bit set is halved first, keeping its
// lowest bit for the rounding, and the result is doubled.
static Value unsigned_long_to_float(Builder *builder, Value value, IrType type) {
  Value top = build_with_constant(builder, OP_SHIFT_RIGHT_UNSIGNED, value, 63);
  Value half = build_binary(builder, OP_SHIFT_RIGHT_UNSIGNED, value, top);
  half = build_binary(builder, OP_OR, half, build_binary(builder, OP_AND, value, top));
  Value scale =
      build_unary(builder, OP_INTEGER_TO_FLOAT, type, build_with_constant(builder, OP_ADD, top, 1));
  return build_binary(builder, OP_MULTIPLY, build_unary(builder, OP_INTEGER_TO_FLOAT, type, half),
                      scale);
}

static Value integer_to_float(Lowerer *lowerer, Value value, const Type *from, IrType type) {
  if (from->is_unsigned && from->size == 8)
    return unsigned_long_to_float(&lowerer->builder, value, type);
  if (from->is_unsigned && from->size == 4)
    value = resize_integer(lowerer, value, IR_I64, true);
  return build_unary(&lowerer->builder, OP_INTEGER_TO_FLOAT, type, value);
}

// From 2^63 on, that much is taken off before the conversion, and put back as the top bit.
static Value float_to_unsigned_long(Lowerer *lowerer, Value value) {
  Builder *builder = &lowerer->builder;
  if (built_type(builder, value) == IR_F32)
    value = build_unary(builder, OP_RESIZE_FLOAT, IR_F64, value);
  Value is_large = build_compare(builder, CONDITION_GREATER_EQUAL, value,
                                 build_constant(builder, IR_F64, DOUBLE_TWO_TO_THE_63));
  is_large = resize_integer(lowerer, is_large, IR_I64, true);
  Value bias = build_with_constant(builder, OP_MULTIPLY, is_large, DOUBLE_TWO_TO_THE_63);
  value =
      build_binary(builder, OP_SUBTRACT, value, build_unary(builder, OP_REINTERPRET, IR_F64, bias));
  value = build_unary(builder, OP_FLOAT_TO_INTEGER, IR_I64, value);
  return build_binary(builder, OP_XOR, value,
                      build_with_constant(builder, OP_SHIFT_LEFT, is_large, 63));
}

static Datum float_to_integer(Lowerer *lowerer, Value value, const Type *from, const Type *to) {
  bool needs_long =
      to->size == 8 || (to->size == 4 && to->is_unsigned) || from->kind == TYPE_LONG_DOUBLE;
  if (from->kind == TYPE_LONG_DOUBLE)
    value = convert_from_long_double(lowerer, value, to);
  else if (to->is_unsigned && to->size == 8)
    value = float_to_unsigned_long(lowerer, value);
  else
    value =
        build_unary(&lowerer->builder, OP_FLOAT_TO_INTEGER, needs_long ? IR_I64 : IR_I32, value);
  return convert_integer(lowerer, single(value),
                         basic_type(lowerer->checker, needs_long ? TYPE_LONG : TYPE_INT), to);
}

Datum convert_datum(Lowerer *lowerer, Datum datum, const Type *from, const Type *to) {
  if (from->kind == to->kind || to->kind == TYPE_VOID)
    return datum;
  if (to->kind == TYPE_BOOL)
    return single(compare_with_zero(lowerer, CONDITION_NOT_EQUAL, datum, from));
  if (!is_floating(to))
    return is_floating(from) ? float_to_integer(lowerer, datum.value, from, to)
                             : convert_integer(lowerer, datum, from, to);
  if (to->kind == TYPE_LONG_DOUBLE)
    return single(convert_to_long_double(lowerer, datum.value, from));
  if (from->kind == TYPE_LONG_DOUBLE)
    return single(convert_from_long_double(lowerer, datum.value, to));
  if (is_floating(from))
    return single(build_unary(&lowerer->builder, OP_RESIZE_FLOAT, ir_type_of(to), datum.value));
  return single(integer_to_float(lowerer, datum.value, from, ir_type_of(to)));
}
