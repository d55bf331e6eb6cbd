// The built-in functions on integers: counting bits, and arithmetic that reports overflow.
#include "check/access.h"
#include "check/assignment.h"
#include "check/builtin.h"
#include "check/conversion.h"
#include "check/operator.h"
#include "check/runtime.h"

static Expression *apply_number(Checker *checker, TokenKind operation, Expression *left,
                                int64_t right) {
  return apply(checker, operation, left, new_integer(checker, TYPE_INT, right, left->position));
}

static Expression *choose(Checker *checker, Expression *test, Expression *left, Expression *right) {
  return check_conditional(checker, test, left, right, test->position);
}

static Expression *as_unsigned(Checker *checker, Expression *value) {
  return convert(checker, value, integer_of_size(&checker->types, value->type->size, true));
}

static int64_t fold_bits(Intrinsic intrinsic, uint64_t bits, int width) {
  uint64_t result = 0;
  for (int i = 0; i < width; i++) {
    if (intrinsic == INTRINSIC_BYTE_SWAP)
      result |= (bits >> i & 1) << ((width - 8 - i / 8 * 8) + i % 8);
    else if (bits >> (intrinsic == INTRINSIC_LEADING_ZEROS ? width - 1 - i : i) & 1)
      break;
    else
      result++;
  }
  return (int64_t)result;
}

// The result has the operand's type.
static Expression *on_bits(Checker *checker, Intrinsic intrinsic, Expression *operand) {
  Type *type = operand->type->plain;
  if (!is_number(operand))
    return new_intrinsic(checker, intrinsic, type, &operand, 1, operand->position);
  int64_t result = fold_bits(intrinsic, operand->integer.low, (int)type->size * 8);
  return new_wide_integer(checker, type, wide_from(result), operand->position);
}

static Expression *expand_on_bits(Checker *checker, const BuiltinCall *call) {
  Expression *result = on_bits(checker, (Intrinsic)call->builtin->detail, call->arguments[0]);
  return convert(checker, result, call->result);
}

static Expression *expand_swap_of_short(Checker *checker, const BuiltinCall *call) {
  Expression *word = convert_to(checker, call->arguments[0], TYPE_UNSIGNED_INT);
  word = on_bits(checker, INTRINSIC_BYTE_SWAP, word);
  return convert(checker, apply_number(checker, TOKEN_SHIFT_RIGHT, word, 16), call->result);
}

// The detail masks the count: 1 gives the parity.
static Expression *expand_count_ones(Checker *checker, const BuiltinCall *call) {
  Expression *operand = call->arguments[0];
  Expression *count = NULL;
  if (is_number(operand)) {
    int ones = 0;
    for (uint64_t bits = operand->integer.low; bits; bits &= bits - 1)
      ones++;
    count = new_integer(checker, TYPE_INT, ones, call->position);
  } else {
    count = call_routine(checker, &count_ones_routine, &operand, 1);
  }
  return apply_number(checker, TOKEN_AMPERSAND, count, call->builtin->detail);
}

static Expression *expand_first_set(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *bits = hold(checker, &prelude, call->arguments[0]);
  Expression *place = on_bits(checker, INTRINSIC_TRAILING_ZEROS, bits);
  Expression *result = choose(checker, bits, apply_number(checker, TOKEN_PLUS, place, 1), bits);
  return sequence(checker, prelude, convert(checker, result, call->result));
}

static Expression *sign_mask(Checker *checker, Expression *value) {
  return apply_number(checker, TOKEN_SHIFT_RIGHT, value, value->type->size * 8 - 1);
}

static Expression *expand_redundant_sign_bits(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *value = hold(checker, &prelude, call->arguments[0]);
  Expression *bits =
      as_unsigned(checker, apply(checker, TOKEN_CARET, value, sign_mask(checker, value)));
  bits = apply_number(checker, TOKEN_BAR, apply_number(checker, TOKEN_SHIFT_LEFT, bits, 1), 1);
  Expression *count = on_bits(checker, INTRINSIC_LEADING_ZEROS, bits);
  return sequence(checker, prelude, convert(checker, count, call->result));
}

// `bits` if `test` is not negative, else their negation.
static Expression *negate_by(Checker *checker, Expression *test, Expression *bits) {
  return choose(checker, apply_number(checker, TOKEN_LESS, test, 0),
                check_unary(checker, TOKEN_MINUS, bits, bits->position), bits);
}

static Expression *expand_absolute(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *value = hold(checker, &prelude, call->arguments[0]);
  Expression *size = negate_by(checker, value, as_unsigned(checker, value));
  return sequence(checker, prelude, convert(checker, size, call->result));
}

static bool is_plain_integer(const Type *type) {
  return is_integer(type) && type->kind != TYPE_BOOL && !is_enumeration(type);
}

typedef struct {
  TokenKind operation;
  const Member *bit_field; // If the result must fit one.
  Expression *prelude;
  Expression *left;
  Expression *right;
  Expression *bits;   // The exact result, modulo a power of two.
  Expression *result; // Those bits in the type that is asked for.
} CheckedOperation;

// In a type twice as wide as any of the three, only the product of two unsigned values can wrap,
// and it then lands outside the range of the narrower types.
static Expression *narrow_overflows(Checker *checker, const CheckedOperation *checked) {
  return apply(checker, TOKEN_BANG_EQUAL, convert(checker, checked->result, checked->bits->type),
               checked->bits);
}

static Expression *is_negative(Checker *checker, Expression *value) {
  return apply_number(checker, TOKEN_LESS, value, 0);
}

// Compares what lies above the lowest 128 bits of the exact result, as a small signed number, with
// what the sign of the result implies.
static Expression *wide_sum_overflows(Checker *checker, const CheckedOperation *checked) {
  Expression *left = convert(checker, checked->left, checked->bits->type);
  Expression *carry = apply(checker, checked->operation == TOKEN_PLUS ? TOKEN_LESS : TOKEN_GREATER,
                            checked->bits, left);
  Expression *above =
      apply(checker, checked->operation, is_negative(checker, checked->left),
            apply(checker, TOKEN_MINUS, is_negative(checker, checked->right), carry));
  return apply(checker, TOKEN_BANG_EQUAL, above, is_negative(checker, checked->result));
}

static Expression *wide_product_overflows(Checker *checker, const CheckedOperation *checked) {
  Type *type = checked->bits->type;
  Expression *left = negate_by(checker, checked->left, convert(checker, checked->left, type));
  Expression *right = negate_by(checker, checked->right, convert(checker, checked->right, type));
  Expression *signs_differ = apply(checker, TOKEN_BANG_EQUAL, is_negative(checker, checked->left),
                                   is_negative(checker, checked->right));
  Expression *has_wrong_sign =
      apply(checker, TOKEN_AND_AND, checked->bits,
            apply(checker, TOKEN_BANG_EQUAL, signs_differ, is_negative(checker, checked->result)));
  return apply(checker, TOKEN_BAR_BAR,
               call_routine(checker, &product_wraps_routine, (Expression *[]){left, right}, 2),
               has_wrong_sign);
}

static Expression *wrap_result(Checker *checker, const CheckedOperation *checked, Type *type) {
  if (!checked->bit_field)
    return convert(checker, checked->bits, type);
  int64_t spare = 8 * type->size - checked->bit_field->bit_width;
  Expression *raised = apply_number(checker, TOKEN_SHIFT_LEFT, checked->bits, spare);
  return apply_number(checker, TOKEN_SHIFT_RIGHT, convert(checker, raised, type), spare);
}

static Expression *overflows(Checker *checker, CheckedOperation *checked, Type *type) {
  int64_t widest =
      MAXIMUM(type->size, MAXIMUM(checked->left->type->size, checked->right->type->size));
  Type *wider = basic_type(checker, widest <= 4 ? TYPE_UNSIGNED_LONG : TYPE_UNSIGNED_INT128);
  Expression *left = convert(checker, checked->left, wider);
  Expression *bits =
      apply(checker, checked->operation, left, convert(checker, checked->right, wider));
  checked->bits = hold(checker, &checked->prelude, bits);
  checked->result = wrap_result(checker, checked, type);
  Expression *test = narrow_overflows(checker, checked);
  if (widest == wider->size)
    test = apply(checker, TOKEN_BAR_BAR, test,
                 checked->operation == TOKEN_STAR ? wide_product_overflows(checker, checked)
                                                  : wide_sum_overflows(checker, checked));
  return convert_to(checker, test, TYPE_BOOL);
}

static Expression *check_overflow(Checker *checker, const BuiltinCall *call, bool stores) {
  Expression **arguments = call->arguments;
  Type *type =
      stores && is_pointer(arguments[2]->type) ? arguments[2]->type->base : arguments[2]->type;
  if (!is_integer(arguments[0]->type) || !is_integer(arguments[1]->type) ||
      !is_plain_integer(type) || stores != is_pointer(arguments[2]->type))
    return reject(checker, call->position, "%N takes two integers and %s", call->function->name,
                  stores ? "a pointer to one" : "a third for its type");
  CheckedOperation checked = {.operation = (TokenKind)call->builtin->detail,
                              .bit_field = stores ? NULL : bit_field_of(arguments[2])};
  checked.left = hold(checker, &checked.prelude, arguments[0]);
  checked.right = hold(checker, &checked.prelude, arguments[1]);
  Expression *test = overflows(checker, &checked, type);
  Expression *effect = arguments[2]->has_effects ? arguments[2] : NULL;
  if (stores)
    effect = check_assignment(checker, TOKEN_ASSIGN,
                              check_dereference(checker, arguments[2], call->position),
                              checked.result, call->position);
  return sequence(checker, sequence(checker, checked.prelude, effect), test);
}

static Expression *expand_overflow(Checker *checker, const BuiltinCall *call) {
  return check_overflow(checker, call, true);
}

static Expression *expand_overflow_test(Checker *checker, const BuiltinCall *call) {
  return check_overflow(checker, call, false);
}

// The forms that name their type, such as `saddl`, convert their operands to it.
static Expression *expand_typed_overflow(Checker *checker, const BuiltinCall *call) {
  const Type *pointer = call->arguments[2]->type;
  for (int i = 0; i < 2 && is_pointer(pointer) && is_integer(pointer->base); i++)
    call->arguments[i] =
        convert_implicitly(checker, call->arguments[i], pointer->base, "in an argument");
  return expand_overflow(checker, call);
}

// The forms for `int`, `long` and `long long`.
#define UNSIGNED_FORMS(name, expand, detail) \
  {"__builtin_" name, "iu", expand, detail}, {"__builtin_" name "l", "iz", expand, detail}, { \
    "__builtin_" name "ll", "iZ", expand, detail \
  }
#define SIGNED_FORMS(name, expand) \
  {"__builtin_" name, "ii", expand, 0}, {"__builtin_" name "l", "il", expand, 0}, \
      {"__builtin_" name "ll", "iL", expand, 0}
#define TYPED_OVERFLOW_FORMS(name, operation) \
  {"__builtin_" name "_overflow", "3", expand_typed_overflow, operation}, \
      {"__builtin_" name "l_overflow", "3", expand_typed_overflow, operation}, { \
    "__builtin_" name "ll_overflow", "3", expand_typed_overflow, operation \
  }
#define OVERFLOW_FORMS(name, operation) \
  {"__builtin_" name "_overflow", "3", expand_overflow, operation}, \
      {"__builtin_" name "_overflow_p", "3", expand_overflow_test, operation}, \
      TYPED_OVERFLOW_FORMS("s" name, operation), TYPED_OVERFLOW_FORMS("u" name, operation)

const Builtin integer_builtins[] = {
    {"__builtin_abs", "ii", expand_absolute, 0},
    {"__builtin_labs", "ll", expand_absolute, 0},
    {"__builtin_llabs", "LL", expand_absolute, 0},
    {"__builtin_bswap16", "hh", expand_swap_of_short, 0},
    {"__builtin_bswap32", "uu", expand_on_bits, INTRINSIC_BYTE_SWAP},
    {"__builtin_bswap64", "zz", expand_on_bits, INTRINSIC_BYTE_SWAP},
    UNSIGNED_FORMS("clz", expand_on_bits, INTRINSIC_LEADING_ZEROS),
    UNSIGNED_FORMS("ctz", expand_on_bits, INTRINSIC_TRAILING_ZEROS),
    UNSIGNED_FORMS("popcount", expand_count_ones, -1),
    UNSIGNED_FORMS("parity", expand_count_ones, 1),
    SIGNED_FORMS("ffs", expand_first_set),
    SIGNED_FORMS("clrsb", expand_redundant_sign_bits),
    OVERFLOW_FORMS("add", TOKEN_PLUS),
    OVERFLOW_FORMS("sub", TOKEN_MINUS),
    OVERFLOW_FORMS("mul", TOKEN_STAR),
    {0},
};
