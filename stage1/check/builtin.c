#include "check/builtin.h"

#include "check/access.h"
#include "check/assembly.h"
#include "check/assignment.h"
#include "check/call.h"
#include "check/constant.h"
#include "check/conversion.h"
#include "check/hooks.h"
#include "check/library.h"
#include "check/operator.h"
#include "check/scope.h"
#include "target/target.h"

#include <string.h>

static const char prefix[] = "__builtin_";

enum { PREFIX_LENGTH = sizeof prefix - 1, FRAME_LEVEL_LIMIT = 100 };

Expression *new_intrinsic(Checker *checker, Intrinsic intrinsic, Type *type, Expression **arguments,
                          int count, Position position) {
  Expression *result = new_expression(checker, EXPRESSION_INTRINSIC, type, position);
  result->operation = (uint8_t)intrinsic;
  result->has_effects = true;
  result->argument_count = count;
  result->arguments = NEW_ARRAY(checker->arena, Expression *, count);
  for (int i = 0; i < count; i++) {
    result->arguments[i] = arguments[i];
    adopt(checker, result, arguments[i]);
  }
  return result;
}

static Expression *expand_intrinsic(Checker *checker, const BuiltinCall *call) {
  return new_intrinsic(checker, (Intrinsic)call->builtin->detail, call->result, call->arguments,
                       call->count, call->position);
}

static Expression *expand_alloca(Checker *checker, const BuiltinCall *call) {
  for (Guard *guard = checker->function.guard; guard; guard = guard->outer)
    guard->holds_alloca = true;
  if (checker->function.entity)
    checker->function.entity->body->has_buffer = true;
  return expand_intrinsic(checker, call);
}

// Evaluates the arguments from `first` on for their effects, and then gives `value`.
static Expression *after_arguments(Checker *checker, const BuiltinCall *call, int first,
                                   Expression *value) {
  for (int i = call->count - 1; i >= first; i--)
    if (call->arguments[i]->has_effects)
      value = sequence(checker, call->arguments[i], value);
  return value;
}

static Expression *expand_to_nothing(Checker *checker, const BuiltinCall *call) {
  Expression *zero = new_integer(checker, TYPE_INT, 0, call->position);
  return after_arguments(checker, call, 0, convert_to(checker, zero, TYPE_VOID));
}

static Expression *expand_clear_cache(Checker *checker, const BuiltinCall *call) {
  if (!checker->context->target->must_clear_instruction_cache)
    return expand_to_nothing(checker, call);
  Entity *function = declare_support_function(checker, "__clear_cache", call->builtin->letters);
  return check_call(checker, new_reference(checker, function, call->position), call->arguments,
                    call->count, call->position);
}

static Expression *expand_prefetch(Checker *checker, const BuiltinCall *call) {
  return after_arguments(
      checker, call, 1,
      new_intrinsic(checker, INTRINSIC_PREFETCH, call->result, call->arguments, 1, call->position));
}

static Expression *expand_to_first(Checker *checker, const BuiltinCall *call) {
  Expression *first = as_rvalue(checker, convert(checker, call->arguments[0], call->result));
  return after_arguments(checker, call, 1, first);
}

static Expression *expand_expect(Checker *checker, const BuiltinCall *call) {
  if (is_number(call->arguments[0]) || !is_number(call->arguments[1]))
    return expand_to_first(checker, call);
  return new_intrinsic(checker, INTRINSIC_EXPECT, call->result, call->arguments, 2, call->position);
}

static const Expression *string_in(const Expression *argument) {
  while (argument->kind == EXPRESSION_CONVERT && is_pointer(argument->type))
    argument = argument->left;
  bool is_string =
      argument->kind == EXPRESSION_ADDRESS && argument->left->kind == EXPRESSION_STRING;
  return is_string ? argument->left : NULL;
}

// Reading such an operand can do no harm, and inlining may make it a constant.
static bool is_integer_variable(const Expression *value) {
  while (value->kind == EXPRESSION_CONVERT && is_integer(value->type) && value->type->size <= 8)
    value = value->left;
  return value->kind == EXPRESSION_ENTITY && value->entity->function && is_integer(value->type) &&
         value->type->size <= 8 && !(value->type->qualifiers & ~QUALIFIER_CONST);
}

static Expression *expand_constant_p(Checker *checker, const BuiltinCall *call) {
  const Expression *value = constant_value(checker, call->arguments[0], READ_CONSTEXPR);
  bool is_constant = (value && is_number(value)) || string_in(call->arguments[0]);
  if (!is_constant && checker->context->options.optimization_level &&
      is_integer_variable(call->arguments[0]))
    return new_intrinsic(checker, INTRINSIC_IS_CONSTANT, basic_type(checker, TYPE_INT),
                         call->arguments, 1, call->position);
  return new_integer(checker, TYPE_INT, is_constant, call->position);
}

static Expression *expand_strlen(Checker *checker, const BuiltinCall *call) {
  const Expression *string = string_in(call->arguments[0]);
  if (!string)
    return NULL;
  size_t length = strlen((const char *)string->bytes);
  return new_integer(checker, TYPE_UNSIGNED_LONG, (int64_t)length, call->position);
}

// `strcmp`, `strncmp` and `memcmp` of literals. The detail is whether a zero ends the comparison.
static Expression *expand_comparison(Checker *checker, const BuiltinCall *call) {
  const Expression *left = string_in(call->arguments[0]);
  const Expression *right = string_in(call->arguments[1]);
  const Expression *limit = call->count > 2 ? call->arguments[2] : NULL;
  if (!left || !right || (limit && !is_number(limit)))
    return NULL;
  int order = 0;
  for (int64_t i = 0; !order && (!limit || (uint64_t)i < limit->integer.low); i++) {
    if (i >= left->type->size || i >= right->type->size)
      return NULL;
    order = (left->bytes[i] > right->bytes[i]) - (left->bytes[i] < right->bytes[i]);
    if (call->builtin->detail && !left->bytes[i])
      break;
  }
  return new_integer(checker, TYPE_INT, order, call->position);
}

static Expression *expand_line(Checker *checker, const BuiltinCall *call) {
  return new_integer(checker, TYPE_INT, locate(checker->context->sources, call->position).line,
                     call->position);
}

static Expression *text_result(Checker *checker, const BuiltinCall *call, const char *text) {
  Expression *string =
      new_string(checker, basic_type(checker, TYPE_CHAR), text, strlen(text), call->position);
  return convert(checker, value_of(checker, string), call->result);
}

static Expression *expand_file(Checker *checker, const BuiltinCall *call) {
  return text_result(checker, call, locate(checker->context->sources, call->position).path);
}

static Expression *expand_function(Checker *checker, const BuiltinCall *call) {
  const Entity *function = checker->function.entity;
  return text_result(checker, call, function ? function->name->text : "");
}

static Expression *expand_classify_type(Checker *checker, const BuiltinCall *call) {
  enum { INTEGER = 1, POINTER = 5, REAL = 8, STRUCT = 12, UNION = 13 }; // As gcc numbers them.
  const Type *type = call->arguments[0]->type;
  int class = is_integer(type)            ? INTEGER
              : is_pointer(type)          ? POINTER
              : is_floating(type)         ? REAL
              : type->kind == TYPE_STRUCT ? STRUCT
                                          : UNION;
  return new_integer(checker, TYPE_INT, class, call->position);
}

static Expression *word_of_frame(Checker *checker, Expression *frame, int index) {
  Type *words = pointer_to(&checker->types, checker->types.void_pointer);
  Expression *number = new_integer(checker, TYPE_INT, index, frame->position);
  return as_rvalue(
      checker, check_subscript(checker, convert(checker, frame, words), number, frame->position));
}

// The detail says whether the return address is wanted, rather than the frame.
static Expression *expand_frame(Checker *checker, const BuiltinCall *call) {
  int64_t level = 0;
  require_integer_constant(checker, call->arguments[0], "the level of a frame", &level);
  if (level > FRAME_LEVEL_LIMIT)
    return reject(checker, call->position, "the level of a frame is at most %d", FRAME_LEVEL_LIMIT);
  Expression *frame =
      new_intrinsic(checker, INTRINSIC_FRAME_ADDRESS, call->result, NULL, 0, call->position);
  for (; level > 0; level--)
    frame = word_of_frame(checker, frame, 0);
  return call->builtin->detail ? word_of_frame(checker, frame, 1) : frame;
}

// Makes the function save all callee-saved registers in its frame, where a garbage collector can
// find them. It is an empty `asm` that clobbers them, and takes the frame's address, for which the
// frame pointer is saved.
static Expression *expand_unwind_init(Checker *checker, const BuiltinCall *call) {
  Statement *statement = new_statement(checker, STATEMENT_ASSEMBLY, call->position);
  statement->assembly = NEW(checker->arena, AssemblyStatement);
  InlineAssembly *code = statement->assembly->code = NEW(&checker->unit_arena, InlineAssembly);
  *code = (InlineAssembly){.text = "", .position = call->position};
  for (const char *const *name = checker->context->target->callee_saved_names; *name; name++)
    ARENA_PUSH(&checker->unit_arena, code->clobbers, *name);
  Expression *frame = new_intrinsic(checker, INTRINSIC_FRAME_ADDRESS, checker->types.void_pointer,
                                    NULL, 0, call->position);
  add_assembly_operand(checker, statement->assembly,
                       (AssemblyOperand){.constraint = "r", .position = call->position}, frame,
                       false);
  Expression *block = new_expression(checker, EXPRESSION_STATEMENTS, call->result, call->position);
  block->has_effects = true;
  block->block = statement;
  return block;
}

// Gives the address of a va_list's struct.
static Expression *check_argument_list(Checker *checker, Expression *list) {
  const Type *wanted = checker->types.argument_list;
  if (is_record(wanted) && list->type->plain == wanted)
    return check_address_of(checker, list, list->position);
  if (is_wrong(list) || (is_pointer(list->type) && list->type->base->plain == wanted->base))
    return list;
  return reject(checker, list->position, "expected a 'va_list', not %T", list->type);
}

static Expression *expand_va_start(Checker *checker, const BuiltinCall *call) {
  const Entity *function = checker->function.entity;
  if (!function || !function->type->prototype->is_variadic)
    return reject(checker, call->position, "'va_start' needs a function with '...'");
  call->arguments[0] = check_argument_list(checker, call->arguments[0]);
  if (is_wrong(call->arguments[0]))
    return wrong_expression(checker, call->position);
  return new_intrinsic(checker, INTRINSIC_VA_START, basic_type(checker, TYPE_VOID), call->arguments,
                       1, call->position);
}

static Expression *expand_va_copy(Checker *checker, const BuiltinCall *call) {
  Expression *to =
      check_dereference(checker, check_argument_list(checker, call->arguments[0]), call->position);
  Expression *from =
      check_dereference(checker, check_argument_list(checker, call->arguments[1]), call->position);
  return convert_to(checker, check_assignment(checker, TOKEN_ASSIGN, to, from, call->position),
                    TYPE_VOID);
}

Expression *check_va_arg(Checker *checker, Expression *list, Type *type, Position position) {
  list = check_argument_list(checker, value_of(checker, list));
  if (is_wrong(list) || is_error_type(type) || !check_passable(checker, type, position))
    return wrong_expression(checker, position);
  if (!type->is_complete || type->kind == TYPE_ARRAY)
    return reject(checker, position, "an argument cannot have type %T", type);
  Type *passed = promoted_argument_type(checker, without_qualifiers(&checker->types, type));
  if (passed->kind != type->kind)
    warning_at(checker, WARNING_GENERAL, position, "%T is passed as %T", type, passed);
  return convert(checker, new_intrinsic(checker, INTRINSIC_VA_ARG, passed, &list, 1, position),
                 type);
}

static const Builtin general_builtins[] = {
    {"__builtin_FILE", "S", expand_file, 0},
    {"__builtin_FUNCTION", "S", expand_function, 0},
    {"__builtin_LINE", "i", expand_line, 0},
    {"__builtin_alloca", "pz", expand_alloca, INTRINSIC_ALLOCATE},
    {"__builtin_assume_aligned", "pPz.", expand_to_first, 0},
    {"__builtin_classify_type", "1", expand_classify_type, 0},
    {"__builtin_constant_p", "1", expand_constant_p, 0},
    {"__builtin_dynamic_object_size", "zPi", expand_object_size, 0},
    {"__builtin_expect", "lll", expand_expect, 0},
    {"__builtin_expect_with_probability", "llld", expand_expect, 0},
    {"__builtin_extract_return_addr", "pp", expand_to_first, 0},
    {"__builtin_frame_address", "pu", expand_frame, false},
    {"__builtin_memcmp", "iPPz", expand_comparison, false},
    {"__builtin_object_size", "zPi", expand_object_size, 0},
    {"__builtin_prefetch", "vP.", expand_prefetch, 0},
    {"__builtin___clear_cache", "vpp", expand_clear_cache, 0},
    {"__builtin_return_address", "pu", expand_frame, true},
    {"__builtin_strcmp", "iSS", expand_comparison, true},
    {"__builtin_strlen", "zS", expand_strlen, 0},
    {"__builtin_strncmp", "iSSz", expand_comparison, true},
    {"__builtin_trap", "v", expand_intrinsic, INTRINSIC_TRAP},
    {"__builtin_unreachable", "v", expand_intrinsic, INTRINSIC_UNREACHABLE},
    {"__builtin_unwind_init", "v", expand_unwind_init, 0},
    {"__builtin_va_copy", "vVV", expand_va_copy, 0},
    {"__builtin_va_end", "vV", expand_to_nothing, 0},
    {"__builtin_va_start", "1.", expand_va_start, 0},
    {"__builtin_c23_va_start", "1.", expand_va_start, 0},
    {0},
};

static const Builtin *find_builtin(const Context *context, const char *name) {
  const Builtin *tables[] = {general_builtins, integer_builtins, floating_builtins, atomic_builtins,
                             context->checker_hooks ? context->checker_hooks->builtins : NULL};
  for (int i = 0; i < COUNT_OF(tables) && tables[i]; i++)
    for (const Builtin *builtin = tables[i]; builtin->name; builtin++)
      if (strcmp(builtin->name, name) == 0)
        return builtin;
  return NULL;
}

bool has_builtin_prefix(const Name *name) {
  return strncmp(name->text, prefix, PREFIX_LENGTH) == 0;
}

static bool names_library_function(const Name *name) {
  return has_builtin_prefix(name) && is_library_function(name->text + PREFIX_LENGTH);
}

bool is_builtin_function(const Context *context, const Name *name) {
  return find_builtin(context, name->text) || names_library_function(name);
}

static bool is_generic(const Builtin *builtin) {
  return builtin->letters[0] <= '9';
}

static Attributes *library_attributes(Checker *checker, const char *name, const Type *type) {
  Attributes *attributes = NEW(&checker->unit_arena, Attributes);
  if (strcmp(name, "abort") == 0 || strstr(name, "xit"))
    attributes->flags = ATTRIBUTE_NO_RETURN;
  if (strstr(name, "printf") && type->prototype->is_variadic) {
    attributes->format_index = (uint8_t)type->prototype->parameter_count;
    attributes->first_formatted_index = (uint8_t)(attributes->format_index + 1);
  }
  return attributes;
}

Entity *declare_builtin(Checker *checker, Name *name) {
  if (name->text[0] != '_' || name->ordinary || !is_builtin_function(checker->context, name))
    return NULL;
  const Builtin *builtin = find_builtin(checker->context, name->text);
  Type *type = builtin ? type_from_letters(checker, is_generic(builtin) ? "i." : builtin->letters)
                       : library_function_type(checker, name->text + PREFIX_LENGTH);
  Entity *function = predeclare_function(checker, name, type, NO_POSITION);
  name->ordinary->is_hidden = false;
  function->builtin = builtin;
  if (names_library_function(name)) {
    Attributes *attributes = library_attributes(checker, name->text + PREFIX_LENGTH, type);
    attributes->assembly_name = name_of(checker, name->text + PREFIX_LENGTH);
    function->attributes = attributes;
  }
  return function;
}

void predeclare_library_builtins(Checker *checker) {
  static const char *const names[] = {
      "__builtin_alloca",  "__builtin_abort",  "__builtin_exit",     "__builtin_abs",
      "__builtin_labs",    "__builtin_llabs",  "__builtin_fabs",     "__builtin_fabsf",
      "__builtin_fabsl",   "__builtin_strlen", "__builtin_copysign", "__builtin_copysignf",
      "__builtin_sqrt",    "__builtin_sqrtf",  "__builtin_printf",   "__builtin_fprintf",
      "__builtin_sprintf", "__builtin__exit",  "__builtin__Exit"};
  // No library can supply `alloca`.
  int count = checker->context->options.ignores_library_builtins ? 1 : COUNT_OF(names);
  for (int i = 0; i < count; i++) {
    const char *plain = names[i] + PREFIX_LENGTH;
    Type *type = library_function_type(checker, plain);
    Entity *function = predeclare_function(checker, name_of(checker, plain), type, NO_POSITION);
    function->builtin = find_builtin(checker->context, names[i]);
    function->attributes = library_attributes(checker, plain, type);
  }
}

Expression *expand_builtin_call(Checker *checker, const BuiltinCall *call) {
  const char *letters = call->builtin->letters;
  int excess = is_generic(call->builtin) ? call->count - (letters[0] - '0') : 0;
  if (excess < 0 || (excess > 0 && letters[1] != '.'))
    return reject(checker, call->position, "too %s arguments for %N", excess < 0 ? "few" : "many",
                  call->function->name);
  return call->builtin->expand(checker, call);
}
