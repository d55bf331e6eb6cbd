#include "check/runtime.h"

#include "check/call.h"
#include "check/conversion.h"
#include "check/library.h"

typedef struct {
  const char *name;
  const char *letters;
  const char *text;
  int needs; // Another that it calls, which is earlier in the table. Zero for none.
} RuntimeRow;

static const RuntimeRow rows[RUNTIME_FUNCTION_COUNT] = {
    [RUNTIME_COUNT_ONES] =
        {"__count_ones", "iz",
         "static __inline int __count_ones(unsigned long bits) {\n"
         "  bits -= bits >> 1 & 0x5555555555555555;\n"
         "  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);\n"
         "  return ((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56;\n"
         "}\n",
         0},
    [RUNTIME_SHIFT_LEFT] =
        {"__wide_shift_left", "WWi",
         "static __inline __uint128_t __wide_shift_left(__uint128_t value, int count) {\n"
         "  unsigned long low = value, high = value >> 64;\n"
         "  if (count & 64)\n"
         "    return (__uint128_t)(low << (count & 63)) << 64;\n"
         "  count &= 63;\n"
         "  return (__uint128_t)(high << count | low >> 1 >> (63 - count)) << 64 | low << count;\n"
         "}\n",
         0},
    [RUNTIME_SHIFT_RIGHT] =
        {"__wide_shift_right", "wwi",
         "static __inline __int128 __wide_shift_right(__int128 value, int count) {\n"
         "  long high = value >> 64;\n"
         "  if (count & 64)\n"
         "    return high >> (count & 63);\n"
         "  count &= 63;\n"
         "  unsigned long carried = (unsigned long)high << 1 << (63 - count);\n"
         "  return (__uint128_t)(high >> count) << 64 | carried | (unsigned long)value >> count;\n"
         "}\n",
         0},
    [RUNTIME_SHIFT_RIGHT_UNSIGNED] =
        {"__wide_shift_right_unsigned", "WWi",
         "static __inline __uint128_t __wide_shift_right_unsigned(__uint128_t value, int count) {\n"
         "  unsigned long low = value, high = value >> 64;\n"
         "  if (count & 64)\n"
         "    return high >> (count & 63);\n"
         "  count &= 63;\n"
         "  return (__uint128_t)(high >> count) << 64 | high << 1 << (63 - count) | low >> count;\n"
         "}\n",
         0},
    // Each round takes off a multiple of the divisor that is never too large and is right to about
    // 30 bits: the top 64 bits of what is left, over the top 32 of the divisor, rounded up.
    [RUNTIME_DIVIDE_UNSIGNED] =
        {"__wide_divide_unsigned", "WWW",
         "static __inline int __wide_length(__uint128_t value) {\n"
         "  unsigned long high = value >> 64;\n"
         "  return high ? 128 - __builtin_clzl(high) : 64 - __builtin_clzl(value | 1);\n"
         "}\n"
         "static __uint128_t __wide_divide_unsigned(__uint128_t rest, __uint128_t divisor) {\n"
         "  __uint128_t quotient = 0;\n"
         "  int dropped = __wide_length(divisor) > 32 ? __wide_length(divisor) - 32 : 0;\n"
         "  unsigned long top = (unsigned long)(divisor >> dropped) + (dropped > 0);\n"
         "  while (rest >= divisor) {\n"
         "    if (rest >> 64 == 0)\n"
         "      return quotient + (unsigned long)rest / (unsigned long)divisor;\n"
         "    int scale = __wide_length(rest) - 64;\n"
         "    __uint128_t part = (unsigned long)(rest >> scale) / top;\n"
         "    part = scale >= dropped ? part << (scale - dropped) : part >> (dropped - scale);\n"
         "    part += part == 0;\n"
         "    quotient += part;\n"
         "    rest -= part * divisor;\n"
         "  }\n"
         "  return quotient;\n"
         "}\n",
         0},
    [RUNTIME_REMAINDER_UNSIGNED] =
        {"__wide_remainder_unsigned", "WWW",
         "static __uint128_t __wide_remainder_unsigned(__uint128_t left, __uint128_t right) {\n"
         "  return left - left / right * right;\n"
         "}\n",
         0},
    [RUNTIME_DIVIDE] = {"__wide_divide", "www",
                        "static __int128 __wide_divide(__int128 left, __int128 right) {\n"
                        "  __uint128_t dividend = left, divisor = right;\n"
                        "  __uint128_t size = (left < 0 ? -dividend : dividend) / (right < 0 ? "
                        "-divisor : divisor);\n"
                        "  return (left < 0) != (right < 0) ? -size : size;\n"
                        "}\n",
                        0},
    [RUNTIME_REMAINDER] = {"__wide_remainder", "www",
                           "static __int128 __wide_remainder(__int128 left, __int128 right) {\n"
                           "  return left - left / right * right;\n"
                           "}\n",
                           0},
    // If it is to be rounded again, bits that do not fit only mark the result as inexact.
    [RUNTIME_UNSIGNED_TO_FLOATING] =
        {"__wide_unsigned_to_floating", "DWi",
         "static long double __wide_unsigned_to_floating(__uint128_t value, int is_rounded_again) "
         "{\n"
         "  unsigned long high = value >> 64, low = value;\n"
         "  if (high && is_rounded_again) {\n"
         "    unsigned long lost = -1ul >> __builtin_clzl(high);\n"
         "    value = low & lost ? (value | lost | (__uint128_t)lost + 1) ^ lost : value;\n"
         "  }\n"
         "  return (unsigned long)(value >> 64) * 0x1p64L + (unsigned long)value;\n"
         "}\n",
         0},
    [RUNTIME_SIGNED_TO_FLOATING] =
        {"__wide_to_floating", "Dwi",
         "static long double __wide_to_floating(__int128 value, int is_rounded_again) {\n"
         "  __uint128_t size = value < 0 ? -(__uint128_t)value : value;\n"
         "  long double result = __wide_unsigned_to_floating(size, is_rounded_again);\n"
         "  return value < 0 ? -result : result;\n"
         "}\n",
         RUNTIME_UNSIGNED_TO_FLOATING},
    [RUNTIME_FROM_FLOATING] =
        {"__wide_from_floating", "WD",
         "static __uint128_t __wide_from_floating(long double value) {\n"
         "  long double size = value < 0 ? -value : value;\n"
         "  unsigned long high = size * 0x1p-64L, low = size - high * 0x1p64L;\n"
         "  __uint128_t result = (__uint128_t)high << 64 | low;\n"
         "  return value < 0 ? -result : result;\n"
         "}\n",
         0},
    [RUNTIME_PRODUCT_WRAPS] =
        {"__wide_product_wraps", "bWW",
         "static _Bool __wide_product_wraps(__uint128_t left, __uint128_t right) {\n"
         "  return left && left * right / left != right;\n"
         "}\n",
         0},
};

static Entity *runtime_entity(Checker *checker, int function) {
  if (!checker->runtime_functions)
    checker->runtime_functions = NEW_ARRAY(&checker->unit_arena, Entity *, RUNTIME_FUNCTION_COUNT);
  if (checker->runtime_functions[function])
    return checker->runtime_functions[function];
  const RuntimeRow *row = &rows[function];
  Name *name = name_of(checker, row->name);
  Entity *entity = predeclare_function(checker, name, type_from_letters(checker, row->letters), 0);
  entity->linkage = INTERNAL_LINKAGE;
  entity->is_implicit = false;
  entity->is_used = true;
  if (row->needs)
    runtime_entity(checker, row->needs);
  return checker->runtime_functions[function] = entity;
}

Expression *call_runtime(Checker *checker, RuntimeFunction function, Expression *first,
                         Expression *second) {
  return call_entity(checker, runtime_entity(checker, function), first, second, first->position);
}

static RuntimeFunction function_for(TokenKind operation, bool is_unsigned) {
  switch (operation) {
  case TOKEN_SLASH: return is_unsigned ? RUNTIME_DIVIDE_UNSIGNED : RUNTIME_DIVIDE;
  case TOKEN_PERCENT: return is_unsigned ? RUNTIME_REMAINDER_UNSIGNED : RUNTIME_REMAINDER;
  case TOKEN_SHIFT_LEFT: return RUNTIME_SHIFT_LEFT;
  default: return is_unsigned ? RUNTIME_SHIFT_RIGHT_UNSIGNED : RUNTIME_SHIFT_RIGHT;
  }
}

Expression *compute_at_run_time(Checker *checker, TokenKind operation, Expression *left,
                                Expression *right) {
  RuntimeFunction function = function_for(operation, left->type->is_unsigned);
  return convert(checker, call_runtime(checker, function, left, right), left->type);
}

Expression *convert_at_run_time(Checker *checker, Expression *operand, Type *type) {
  if (is_floating(operand->type))
    return convert(checker, call_runtime(checker, RUNTIME_FROM_FLOATING, operand, NULL), type);
  RuntimeFunction function =
      operand->type->is_unsigned ? RUNTIME_UNSIGNED_TO_FLOATING : RUNTIME_SIGNED_TO_FLOATING;
  Expression *is_rounded_again =
      new_integer(checker, TYPE_INT, type->kind != TYPE_LONG_DOUBLE, operand->position);
  return convert(checker, call_runtime(checker, function, operand, is_rounded_again), type);
}

const char *next_runtime_text(Checker *checker) {
  for (int i = 0; checker->runtime_functions && i < RUNTIME_FUNCTION_COUNT; i++)
    if (checker->runtime_functions[i] && !checker->runtime_functions[i]->is_defined)
      return rows[i].text;
  return NULL;
}
