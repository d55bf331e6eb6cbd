// The `__atomic` and `__sync` functions. Each sees its object as an atomic unsigned integer of the
// same size, and becomes an ordinary load, assignment or update of that. Where no integer has the
// size, it calls libatomic.
#include "check/access.h"
#include "check/assignment.h"
#include "check/atomic.h"
#include "check/builtin.h"
#include "check/call.h"
#include "check/conversion.h"
#include "check/operator.h"

enum {
  // In a row's detail, beside an operator's token.
  OPERATION_MASK = 0xFF,
  GIVES_OLD_VALUE = 1 << 8,
  COMPLEMENTS = 1 << 9,
  THROUGH_POINTERS = 1 << 10, // Values are passed by their addresses, as they may have any type.
  ON_ONE_BYTE = 1 << 11,
  HAS_NO_ORDER = 1 << 12, // The `__sync` functions take none. They are sequentially consistent,
  RELEASES = 1 << 13,     // but for this one.
  FOR_SIGNALS = 1 << 14,
};

typedef struct {
  Checker *checker;
  const BuiltinCall *call;
  Type *type; // Of the object.
  Type *bits;
  Expression *object;
} AtomicCall;

static Expression *view_as_bits(const AtomicCall *atomic, Expression *pointer, int qualifiers) {
  Checker *checker = atomic->checker;
  if (!is_pointer(pointer->type))
    return reject(checker, pointer->position, "%N takes a pointer here, not %T",
                  atomic->call->function->name, pointer->type);
  Type *type = add_qualifiers(&checker->types, atomic->bits, qualifiers);
  return check_dereference(checker, convert(checker, pointer, pointer_to(&checker->types, type)),
                           pointer->position);
}

// An order that is not known until the program runs counts as the strongest.
static int order_in(const Expression *order) {
  bool is_known = order->kind == EXPRESSION_INTEGER && order->integer.low < C_ORDER_SEQUENTIAL;
  return is_known ? (int)order->integer.low : C_ORDER_SEQUENTIAL;
}

// `from_end` counts the arguments that follow the order.
static int order_of(const BuiltinCall *call, int from_end) {
  if (call->builtin->detail & HAS_NO_ORDER)
    return call->builtin->detail & RELEASES ? C_ORDER_RELEASE : C_ORDER_SEQUENTIAL;
  return order_in(call->arguments[call->count - 1 - from_end]);
}

// The orders, and the choice of a weak exchange, are not used as values but may have effects.
static Expression *after_orders(Checker *checker, const BuiltinCall *call, Expression *next) {
  enum { EXCHANGE_ARGUMENTS = 6, EXCHANGE_CHOICES = 3 };
  int count = call->count == EXCHANGE_ARGUMENTS ? EXCHANGE_CHOICES : 1;
  for (int i = 1; i <= count && !(call->builtin->detail & HAS_NO_ORDER); i++)
    if (call->arguments[call->count - i]->has_effects)
      next = sequence(checker, call->arguments[call->count - i], next);
  return next;
}

static bool find_object(AtomicCall *atomic, Checker *checker, const BuiltinCall *call) {
  Expression *pointer = call->arguments[0];
  Type *type = is_pointer(pointer->type) ? pointer->type->base : NULL;
  if (type && call->builtin->detail & ON_ONE_BYTE)
    type = basic_type(checker, TYPE_BOOL);
  bool takes_any_type = call->builtin->detail & THROUGH_POINTERS;
  if (!type || !type->is_complete || type->size_variable ||
      !(takes_any_type || is_integer(type) || is_pointer(type))) {
    error_at(checker, pointer->position, "%N cannot take %T", call->function->name, pointer->type);
    return false;
  }
  Type *bits = new_variant(&checker->types, integer_of_size(&checker->types, type->size, true));
  bits->may_alias = true;
  *atomic = (AtomicCall){checker, call, type->plain, bits, NULL};
  atomic->object = view_as_bits(atomic, after_orders(checker, call, pointer), QUALIFIER_ATOMIC);
  if (atomic->object->kind == EXPRESSION_DEREFERENCE)
    atomic->object->operation = (uint8_t)(C_ORDER_SEQUENTIAL - order_of(call, 0));
  return true;
}

static bool is_for_library(const AtomicCall *atomic) {
  return atomic->call->builtin->detail & THROUGH_POINTERS && !is_lock_free(atomic->type);
}

// The routine takes the size first, and has no use for the argument that allows a weak exchange.
static Expression *call_library(const AtomicCall *atomic, AtomicRoutine routine) {
  enum { WEAK_ARGUMENT = 3 };
  Checker *checker = atomic->checker;
  const BuiltinCall *call = atomic->call;
  Expression **arguments = NEW_ARRAY(checker->arena, Expression *, call->count + 1);
  int count = 0;
  arguments[count++] = size_of_type(checker, atomic->type, call->position);
  Type *address = pointer_to(&checker->types, basic_type(checker, TYPE_VOID));
  for (int i = 0; i < call->count; i++) {
    Expression *argument = call->arguments[i];
    if (routine != ATOMIC_COMPARE_EXCHANGE || i != WEAK_ARGUMENT)
      arguments[count++] =
          is_pointer(argument->type) ? convert(checker, argument, address) : argument;
  }
  Expression *callee =
      new_reference(checker, declare_atomic_routine(checker, routine), call->position);
  return check_call(checker, callee, arguments, count, call->position);
}

static Expression *operand_bits(const AtomicCall *atomic, int index) {
  Checker *checker = atomic->checker;
  Expression *operand = atomic->call->arguments[index];
  if (atomic->call->builtin->detail & THROUGH_POINTERS)
    return view_as_bits(atomic, operand, 0);
  if (!is_pointer(atomic->type) || !is_integer(operand->type))
    operand = convert_implicitly(checker, operand, atomic->type, "in an argument");
  return convert(checker, operand, atomic->bits);
}

static Expression *store(const AtomicCall *atomic, Expression *target, Expression *bits) {
  Expression *assignment =
      check_assignment(atomic->checker, TOKEN_ASSIGN, target, bits, atomic->call->position);
  return convert_to(atomic->checker, assignment, TYPE_VOID);
}

// As the result, or else through the argument at `index`.
static Expression *deliver(const AtomicCall *atomic, Expression *bits, int index) {
  if (atomic->call->builtin->detail & THROUGH_POINTERS)
    return store(atomic, operand_bits(atomic, index), bits);
  return as_rvalue(atomic->checker, convert(atomic->checker, bits, atomic->type));
}

static Expression *expand_load(Checker *checker, const BuiltinCall *call) {
  AtomicCall atomic;
  if (!find_object(&atomic, checker, call))
    return wrong_expression(checker, call->position);
  return is_for_library(&atomic) ? call_library(&atomic, ATOMIC_LOAD)
                                 : deliver(&atomic, atomic.object, 1);
}

// With no value to store, it stores zero.
static Expression *expand_store(Checker *checker, const BuiltinCall *call) {
  AtomicCall atomic;
  if (!find_object(&atomic, checker, call))
    return wrong_expression(checker, call->position);
  if (is_for_library(&atomic))
    return call_library(&atomic, ATOMIC_STORE);
  Expression *bits = call->builtin->detail & OPERATION_MASK
                         ? operand_bits(&atomic, 1)
                         : new_integer(checker, TYPE_INT, 0, call->position);
  return store(&atomic, atomic.object, bits);
}

static Expression *expand_update(Checker *checker, const BuiltinCall *call) {
  AtomicCall atomic;
  if (!find_object(&atomic, checker, call))
    return wrong_expression(checker, call->position);
  if (is_for_library(&atomic))
    return call_library(&atomic, ATOMIC_EXCHANGE);
  int detail = call->builtin->detail;
  if (atomic.type->kind == TYPE_BOOL && (detail & OPERATION_MASK) != TOKEN_ASSIGN)
    return reject(checker, call->position, "%N cannot compute with %T", call->function->name,
                  atomic.type);
  Expression *operand = detail & ON_ONE_BYTE
                            ? new_integer(checker, TYPE_UNSIGNED_CHAR, 1, call->position)
                            : operand_bits(&atomic, 1);
  Expression *update =
      new_update(checker, detail & GIVES_OLD_VALUE, atomic.object, operand, call->position);
  Expression *result = operand_value_of(checker, update);
  if ((detail & OPERATION_MASK) != TOKEN_ASSIGN)
    result = check_binary(checker, (TokenKind)(detail & OPERATION_MASK),
                          target_value_of(checker, update), result, call->position);
  if (detail & COMPLEMENTS)
    result = check_unary(checker, TOKEN_TILDE, result, call->position);
  update->computation = convert(checker, result, atomic.bits);
  return deliver(&atomic, update, 2);
}

static Expression *compare_and_exchange(const AtomicCall *atomic, Expression *expected) {
  const BuiltinCall *call = atomic->call;
  Expression *arguments[] = {atomic->object->left, expected, operand_bits(atomic, 2),
                             new_integer(atomic->checker, TYPE_INT, order_of(call, 1), 0),
                             new_integer(atomic->checker, TYPE_INT, order_of(call, 0), 0)};
  return new_intrinsic(atomic->checker, INTRINSIC_COMPARE_EXCHANGE, atomic->bits, arguments,
                       COUNT_OF(arguments), atomic->call->position);
}

static Expression *are_equal(Checker *checker, Expression *left, Expression *right) {
  Expression *test = check_binary(checker, TOKEN_EQUAL_EQUAL, left, right, left->position);
  return convert_to(checker, test, TYPE_BOOL);
}

// The expected value is written only on failure, when its object is still the caller's own.
static Expression *expand_compare_exchange(Checker *checker, const BuiltinCall *call) {
  AtomicCall atomic;
  if (!find_object(&atomic, checker, call))
    return wrong_expression(checker, call->position);
  if (is_for_library(&atomic))
    return call_library(&atomic, ATOMIC_COMPARE_EXCHANGE);
  Expression *prelude = NULL;
  Expression *place = view_as_bits(&atomic, hold(checker, &prelude, call->arguments[1]), 0);
  Expression *expected = hold(checker, &prelude, place);
  Expression *old = hold(checker, &prelude, compare_and_exchange(&atomic, expected));
  Expression *failure = store(&atomic, place, old);
  failure = sequence(checker, failure, new_integer(checker, TYPE_INT, 0, call->position));
  Expression *outcome = check_binary(checker, TOKEN_BAR_BAR, are_equal(checker, old, expected),
                                     failure, call->position);
  return sequence(checker, prelude, convert_to(checker, outcome, TYPE_BOOL));
}

static Expression *expand_compare_and_swap(Checker *checker, const BuiltinCall *call) {
  AtomicCall atomic;
  if (!find_object(&atomic, checker, call))
    return wrong_expression(checker, call->position);
  Expression *prelude = NULL;
  Expression *expected = hold(checker, &prelude, operand_bits(&atomic, 1));
  Expression *old = compare_and_exchange(&atomic, expected);
  return sequence(checker, prelude,
                  call->builtin->detail & GIVES_OLD_VALUE ? deliver(&atomic, old, 0)
                                                          : are_equal(checker, old, expected));
}

// A signal handler runs in the same thread, so a fence for it need only restrain the compiler.
static Expression *expand_fence(Checker *checker, const BuiltinCall *call) {
  int order = call->builtin->detail & FOR_SIGNALS ? C_ORDER_RELAXED : order_of(call, 0);
  Expression *argument = new_integer(checker, TYPE_INT, order, call->position);
  return after_orders(checker, call,
                      new_intrinsic(checker, INTRINSIC_FENCE, basic_type(checker, TYPE_VOID),
                                    &argument, 1, call->position));
}

static Expression *expand_is_lock_free(Checker *checker, const BuiltinCall *call) {
  Expression *prelude = NULL;
  Expression *size = hold(checker, &prelude, call->arguments[0]);
  Expression *answer = new_integer(checker, TYPE_INT, 0, call->position);
  for (int64_t bytes = 1; bytes <= 8; bytes *= 2) {
    Expression *is_this = are_equal(checker, size, new_integer(checker, TYPE_INT, bytes, 0));
    answer = check_binary(checker, TOKEN_BAR, answer, is_this, call->position);
  }
  return sequence(checker, prelude, convert_to(checker, answer, TYPE_BOOL));
}

#define UPDATE_FORMS(name, operation) \
  {"__atomic_fetch_" name, "3", expand_update, (operation) | GIVES_OLD_VALUE}, \
      {"__atomic_" name "_fetch", "3", expand_update, operation}, \
      {"__sync_fetch_and_" name, "2.", expand_update, \
       (operation) | GIVES_OLD_VALUE | HAS_NO_ORDER}, \
  { \
    "__sync_" name "_and_fetch", "2.", expand_update, (operation) | HAS_NO_ORDER \
  }

enum { EXCHANGE = TOKEN_ASSIGN | GIVES_OLD_VALUE };

const Builtin atomic_builtins[] = {
    {"__atomic_load_n", "2", expand_load, 0},
    {"__atomic_load", "3", expand_load, THROUGH_POINTERS},
    {"__atomic_store_n", "3", expand_store, TOKEN_ASSIGN},
    {"__atomic_store", "3", expand_store, TOKEN_ASSIGN | THROUGH_POINTERS},
    {"__atomic_clear", "2", expand_store, ON_ONE_BYTE},
    {"__sync_lock_release", "1.", expand_store, HAS_NO_ORDER | RELEASES},
    {"__atomic_exchange_n", "3", expand_update, EXCHANGE},
    {"__atomic_exchange", "4", expand_update, EXCHANGE | THROUGH_POINTERS},
    {"__atomic_test_and_set", "2", expand_update, EXCHANGE | ON_ONE_BYTE},
    {"__sync_lock_test_and_set", "2.", expand_update, EXCHANGE | HAS_NO_ORDER},
    UPDATE_FORMS("add", TOKEN_PLUS),
    UPDATE_FORMS("sub", TOKEN_MINUS),
    UPDATE_FORMS("and", TOKEN_AMPERSAND),
    UPDATE_FORMS("or", TOKEN_BAR),
    UPDATE_FORMS("xor", TOKEN_CARET),
    UPDATE_FORMS("nand", TOKEN_AMPERSAND | COMPLEMENTS),
    {"__atomic_compare_exchange_n", "6", expand_compare_exchange, 0},
    {"__atomic_compare_exchange", "6", expand_compare_exchange, THROUGH_POINTERS},
    {"__sync_bool_compare_and_swap", "3.", expand_compare_and_swap, HAS_NO_ORDER},
    {"__sync_val_compare_and_swap", "3.", expand_compare_and_swap, GIVES_OLD_VALUE | HAS_NO_ORDER},
    {"__atomic_thread_fence", "vi", expand_fence, 0},
    {"__atomic_signal_fence", "vi", expand_fence, FOR_SIGNALS},
    {"__sync_synchronize", "v", expand_fence, HAS_NO_ORDER},
    {"__atomic_always_lock_free", "2", expand_is_lock_free, 0},
    {"__atomic_is_lock_free", "2", expand_is_lock_free, 0},
    {0},
};
