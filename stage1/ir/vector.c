// The sizes of vector types, and the types that each operation on vectors takes.
#include "ir/vector.h"

IrType vector_type(Lane lane, int count) {
  int type = IR_FIRST_VECTOR + (int)lane;
  for (; count > 1; count /= 2)
    type += 1 << LANE_BITS;
  return (IrType)type;
}

static Lane integer_lane(Lane lane) {
  return lane == LANE_F32 ? LANE_I32 : lane == LANE_F64 ? LANE_I64 : lane;
}

int lane_size_of(IrType type) {
  return 1 << integer_lane(lane_of(type));
}

int vector_size_of(IrType type) {
  return lane_size_of(type) * lane_count_of(type);
}

IrType mask_type_of(IrType type) {
  return vector_type(integer_lane(lane_of(type)), lane_count_of(type));
}

bool is_vector_operation(const Function *function, const Instruction *instruction) {
  Opcode opcode = (Opcode)instruction->opcode;
  if (opcode >= OP_SPLAT && opcode <= OP_REDUCE_EXTREME)
    return true;
  return opcode >= OP_ADD && opcode <= OP_REINTERPRET &&
         (is_vector_type(instruction->type) ||
          is_vector_type(type_of(function, instruction->operands[0])));
}

static bool has_integer_lanes(IrType type) {
  return is_vector_type(type) && !has_floating_lanes(type);
}

static bool fills_lane(IrType scalar, IrType vector) {
  if (has_floating_lanes(vector))
    return scalar == (lane_of(vector) == LANE_F32 ? IR_F32 : IR_F64);
  return scalar == IR_I64 || (scalar == IR_I32 && lane_of(vector) != LANE_I64);
}

static bool widens(const Instruction *instruction, IrType from) {
  IrType to = (IrType)instruction->type;
  return has_integer_lanes(to) && has_integer_lanes(from) && instruction->access < ACCESS_I64 &&
         access_size(instruction->access) == lane_size_of(from) &&
         vector_size_of(to) == vector_size_of(from) && lane_of(to) > lane_of(from) &&
         (instruction->opcode == OP_SUM_LANES || lane_of(to) == lane_of(from) + 1);
}

static bool reduces(IrType to, IrType from) {
  return has_integer_lanes(from) && lane_of(from) >= LANE_I32 &&
         to == (lane_of(from) == LANE_I32 ? IR_I32 : IR_I64);
}

bool has_valid_vector_types(const Function *function, const Instruction *instruction) {
  IrType type = (IrType)instruction->type;
  IrType first = type_of(function, instruction->operands[0]);
  IrType last = type_of(function, instruction->operands[instruction->operand_count - 1]);
  bool is_uniform = first == type && last == type;
  switch (instruction->opcode) {
  case OP_ADD:
  case OP_SUBTRACT:
  case OP_MULTIPLY:
  case OP_NEGATE: return is_uniform;
  case OP_DIVIDE:
  case OP_ABSOLUTE:
  case OP_SQUARE_ROOT: return is_uniform && has_floating_lanes(type);
  case OP_AND:
  case OP_OR:
  case OP_XOR:
  case OP_NOT: return is_uniform && has_integer_lanes(type);
  case OP_SHIFT_LEFT:
  case OP_SHIFT_RIGHT:
  case OP_SHIFT_RIGHT_UNSIGNED:
    return first == type && has_integer_lanes(type) && (last == IR_I32 || last == IR_I64);
  case OP_COMPARE: return is_vector_type(first) && last == first && type == mask_type_of(first);
  case OP_SELECT:
    return is_vector_type(type) && first == mask_type_of(type) && last == type &&
           type_of(function, instruction->operands[1]) == type;
  case OP_REINTERPRET:
    return is_vector_type(first) &&
           (!is_vector_type(type) || vector_size_of(type) == vector_size_of(first));
  case OP_SPLAT: return is_vector_type(type) && fills_lane(first, type);
  case OP_EXTEND_LOW:
  case OP_EXTEND_HIGH:
  case OP_SUM_LANES: return widens(instruction, first);
  case OP_REDUCE_ADD:
  case OP_REDUCE_AND:
  case OP_REDUCE_OR:
  case OP_REDUCE_XOR: return reduces(type, first);
  case OP_REDUCE_EXTREME:
    return reduces(type, first) && instruction->condition > CONDITION_NOT_EQUAL;
  default: return false;
  }
}
