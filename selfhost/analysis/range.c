// Interval arithmetic. The interval and the bits of a range are worked out apart, and each then
// tightens the other.
#include "analysis/range.h"

static Range tighten(IrType type, Range range) {
  range.bits &= mask_of(type);
  if (range.bits <= (uint64_t)greatest_of(type)) {
    range.low = MAXIMUM(range.low, 0);
    range.high = MINIMUM(range.high, (int64_t)range.bits);
  }
  if (range.low >= 0 && range.high >= 0)
    range.bits &= low_bits(bit_length((uint64_t)range.high));
  return range;
}

Range range_between(IrType type, int64_t low, int64_t high) {
  return tighten(type, (Range){low, high, UINT64_MAX});
}

static Range range_of_bits(IrType type, uint64_t bits) {
  return tighten(type, (Range){least_of(type), greatest_of(type), bits});
}

Range access_range(IrType type, Access access) {
  int width = 8 * access_size(access);
  if (width >= bit_width_of(type))
    return full_range(type);
  if (extend_bits(-1, access) > 0)
    return range_of_bits(type, low_bits(width));
  int64_t high = (int64_t)low_bits(width - 1);
  return (Range){-high - 1, high, mask_of(type)};
}

Range join_ranges(Range left, Range right) {
  return (Range){MINIMUM(left.low, right.low), MAXIMUM(left.high, right.high),
                 left.bits | right.bits};
}

// The nearest number in the type to the true result. Sets `*overflows` if they differ.
static int64_t saturate(Opcode opcode, IrType type, int64_t left, int64_t right, bool *overflows) {
  int64_t result = 0;
  bool wraps = opcode == OP_ADD        ? __builtin_add_overflow(left, right, &result)
               : opcode == OP_SUBTRACT ? __builtin_sub_overflow(left, right, &result)
                                       : __builtin_mul_overflow(left, right, &result);
  if (!wraps && result == wrap_to(type, (uint64_t)result))
    return result;
  *overflows = true;
  bool is_negative = !wraps ? result < 0 : opcode == OP_MULTIPLY ? (left ^ right) < 0 : left < 0;
  return is_negative ? least_of(type) : greatest_of(type);
}

static Range corner_range(Opcode opcode, IrType type, Range left, Range right, bool *overflows) {
  if (opcode == OP_ADD)
    return (Range){saturate(opcode, type, left.low, right.low, overflows),
                   saturate(opcode, type, left.high, right.high, overflows), UINT64_MAX};
  Range range = {INT64_MAX, INT64_MIN, UINT64_MAX};
  for (int corner = 0; corner < 4; corner++) {
    int64_t value = saturate(opcode, type, corner & 1 ? left.high : left.low,
                             corner & 2 ? right.high : right.low, overflows);
    range.low = MINIMUM(range.low, value);
    range.high = MAXIMUM(range.high, value);
  }
  return range;
}

bool may_overflow(Opcode opcode, IrType type, Range left, Range right) {
  bool overflows = false;
  corner_range(opcode, type, left, right, &overflows);
  return overflows;
}

static int trailing_zeros(uint64_t bits) {
  return bits ? __builtin_ctzll(bits) : 64;
}

static Range arithmetic_range(const Instruction *instruction, Opcode opcode, Range left,
                              Range right) {
  bool overflows = false;
  Range range = corner_range(opcode, instruction->type, left, right, &overflows);
  if (overflows && !(instruction->flags & FLAG_NO_SIGNED_WRAP))
    range = full_range(instruction->type);
  int zeros = opcode == OP_MULTIPLY ? trailing_zeros(left.bits) + trailing_zeros(right.bits)
                                    : trailing_zeros(left.bits | right.bits);
  range.bits = ~low_bits(zeros);
  return tighten(instruction->type, range);
}

static Range shift_range(const Instruction *instruction, Range left, Range right) {
  IrType type = instruction->type;
  bool is_left = instruction->opcode == OP_SHIFT_LEFT;
  if (right.low != right.high)
    return !is_left && left.low >= 0 ? range_between(type, 0, left.high) : full_range(type);
  int count = (int)(right.low & (bit_width_of(type) - 1));
  if (is_left) {
    Range range = full_range(type);
    if (count < bit_width_of(type) - 1)
      range = arithmetic_range(instruction, OP_MULTIPLY, left, exact_range(type, 1LL << count));
    return tighten(type, (Range){range.low, range.high, left.bits << count});
  }
  if (left.low < 0 && instruction->opcode == OP_SHIFT_RIGHT_UNSIGNED)
    return range_of_bits(type, left.bits >> count);
  uint64_t bits = left.low < 0 ? UINT64_MAX : left.bits >> count;
  return tighten(type, (Range){left.low >> count, left.high >> count, bits});
}

static Range division_range(const Instruction *instruction, Range left, Range right) {
  IrType type = instruction->type;
  if (right.low < 0 || right.high <= 0)
    return full_range(type);
  int64_t least = MAXIMUM(right.low, 1);
  switch (instruction->opcode) {
  case OP_DIVIDE:
    return range_between(type, MINIMUM(left.low / least, 0), MAXIMUM(left.high / least, 0));
  case OP_DIVIDE_UNSIGNED:
    return range_of_bits(type, low_bits(bit_length(left.bits / (uint64_t)least)));
  case OP_REMAINDER: return range_between(type, left.low < 0 ? 1 - right.high : 0, right.high - 1);
  default: return range_between(type, 0, right.high - 1);
  }
}

static Range conversion_range(IrType type, Access access, Range from) {
  Range range = access_range(type, access);
  uint64_t bits = from.bits & low_bits(8 * access_size(access));
  if (extend_bits(-1, access) < 0 && bits >> (8 * access_size(access) - 1))
    bits |= ~low_bits(8 * access_size(access));
  if (is_within(from, range))
    range = from;
  return tighten(type, (Range){range.low, range.high, bits});
}

Range operation_range(const Instruction *instruction, Range left, Range right) {
  IrType type = instruction->type;
  switch (instruction->opcode) {
  case OP_ADD ... OP_MULTIPLY:
    return arithmetic_range(instruction, instruction->opcode, left, right);
  case OP_NEGATE: return arithmetic_range(instruction, OP_SUBTRACT, exact_range(type, 0), left);
  case OP_DIVIDE ... OP_REMAINDER_UNSIGNED: return division_range(instruction, left, right);
  case OP_AND: return range_of_bits(type, left.bits & right.bits);
  case OP_OR:
  case OP_XOR: return range_of_bits(type, left.bits | right.bits);
  case OP_SHIFT_LEFT ... OP_SHIFT_RIGHT_UNSIGNED: return shift_range(instruction, left, right);
  case OP_EXTEND: return conversion_range(type, instruction->access, left);
  case OP_TRUNCATE:
    if (instruction->flags & FLAG_NO_SIGNED_WRAP)
      left = (Range){MAXIMUM(left.low, INT32_MIN), MINIMUM(left.high, INT32_MAX), left.bits};
    return conversion_range(type, ACCESS_I32, left);
  default: return full_range(type);
  }
}

static bool has_one_sign(Range range) {
  return range.low >= 0 || range.high < 0;
}

// Among numbers of one sign, the unsigned order is the signed one.
static Condition signed_condition(Condition condition) {
  return condition - CONDITION_BELOW + CONDITION_LESS;
}

static Range narrow_interval(Condition condition, Range left, Range right) {
  switch (condition) {
  case CONDITION_EQUAL:
    return (Range){MAXIMUM(left.low, right.low), MINIMUM(left.high, right.high),
                   left.bits & right.bits};
  case CONDITION_NOT_EQUAL:
    if (right.low == right.high && left.low < left.high) {
      left.low += left.low == right.low;
      left.high -= left.high == right.low;
    }
    return left;
  case CONDITION_LESS: right.high -= right.high > INT64_MIN; [[fallthrough]];
  case CONDITION_LESS_EQUAL: return (Range){left.low, MINIMUM(left.high, right.high), left.bits};
  case CONDITION_GREATER: right.low += right.low < INT64_MAX; [[fallthrough]];
  default: return (Range){MAXIMUM(left.low, right.low), left.high, left.bits};
  }
}

Range narrow_range(IrType type, Condition condition, Range left, Range right) {
  if (condition >= CONDITION_BELOW) {
    bool is_bounded = condition == CONDITION_BELOW || condition == CONDITION_BELOW_EQUAL;
    if (right.low < 0 || (left.low < 0 && !is_bounded))
      return left;
    left.low = MAXIMUM(left.low, 0);
    condition = signed_condition(condition);
  }
  return tighten(type, narrow_interval(condition, left, right));
}

static Truth compare_unsigned_ranges(Condition condition, Range left, Range right) {
  if (!has_one_sign(left) || !has_one_sign(right))
    return TRUTH_UNKNOWN;
  if ((left.low < 0) != (right.low < 0))
    return truth_of(compare_integers(condition, left.low, right.low));
  return compare_ranges(signed_condition(condition), left, right);
}

Truth compare_ranges(Condition condition, Range left, Range right) {
  if (condition >= CONDITION_BELOW)
    return compare_unsigned_ranges(condition, left, right);
  bool at_one_end = compare_integers(condition, left.low, right.high);
  bool at_other_end = compare_integers(condition, left.high, right.low);
  if (condition > CONDITION_NOT_EQUAL)
    return at_one_end == at_other_end ? truth_of(at_one_end) : TRUTH_UNKNOWN;
  bool lacks_bit = right.low == right.high && (uint32_t)((uint64_t)right.low & ~left.bits);
  if (left.high < right.low || right.high < left.low || lacks_bit)
    return truth_of(condition == CONDITION_NOT_EQUAL);
  return left.low == left.high && right.low == right.high ? truth_of(at_one_end) : TRUTH_UNKNOWN;
}
