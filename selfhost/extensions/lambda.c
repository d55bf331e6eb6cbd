// Functions as expressions:
//
//   qsort(items, count, size, lambda (const void *a, const void *b) -> int { ... });
//   closure(int (int)) add = lambda [step, &total] (int x) -> int { total++; return x + step; };
//   add(1);
//
// Without brackets a lambda is a plain function pointer. With them it is a closure: a pointer to a
// function that takes one more argument, and a pointer to the environment that is passed there. The
// environment is a struct in the enclosing block, with a copy of each variable that is listed, or
// with `&` its address (closure conversion). So no code is made at run time.
//
// `closure_copy(f)` gives a closure whose environment is on the heap, until `closure_free(f)`.
#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <string.h>

// ---- The types of closures

typedef struct ClosureType {
  struct ClosureType *earlier;
  Syntax *function;
  Syntax *type;
} ClosureType;

static ClosureType **closure_types_of(Use *use) {
  return extension_state(use, sizeof(ClosureType *));
}

static Syntax *closure_type(Use *use, Syntax *function) {
  for (const ClosureType *known = *closure_types_of(use); known; known = known->earlier)
    if (are_one_type(known->function, function))
      return known->type;
  Syntax *parameters = TEMPLATE(use, "void *");
  for (int i = 0; member_at_index(use, function, i); i++)
    parameters =
        TEMPLATE(use, "$1, $2", parameters, type_of_syntax(use, member_at_index(use, function, i)));
  Syntax *tag = make_private_name(use, "closure");
  emit_at_file_scope(
      use, TEMPLATE(use, "struct $1 { $2 (*code)($3); void *environment; typeof(sizeof 0) size; };",
                    tag, base_type_of(use, function), parameters));
  ClosureType *added = new_memory(use, sizeof *added);
  *added = (ClosureType){*closure_types_of(use), function,
                         type_named_by(use, TEMPLATE(use, "struct $1", tag))};
  *closure_types_of(use) = added;
  return added->type;
}

static bool is_closure(Use *use, const Syntax *value) {
  for (const ClosureType *known = *closure_types_of(use); known; known = known->earlier)
    if (are_one_type(known->type, value))
      return true;
  return false;
}

static Syntax *expand_closure(Use *use) {
  need_token(use, "(");
  Syntax *function = read_type(use);
  need_token(use, ")");
  if (kind_of(function) == KIND_ERROR)
    return function;
  if (kind_of(function) != KIND_FUNCTION || is_variadic_function(function))
    report_error_at(
        use, function,
        "'closure' takes the type of a function without '...', as in 'closure(int (int))'");
  return has_failed(use) ? nullptr : closure_type(use, function);
}

static Syntax *expand_call(Use *use, const char *spelling, Syntax *const *operands, int count) {
  if (strcmp(spelling, "()") != 0 || !is_closure(use, operands[0]))
    return nullptr;
  Syntax *code = base_type_of(use, member_by_name(use, operands[0], "code"));
  if (!member_at_index(use, code, count - 1) || member_at_index(use, code, count))
    report_error_at(use, nullptr, "too %s arguments for this closure",
                    member_at_index(use, code, count) ? "few" : "many");
  Syntax *arguments = nullptr;
  for (int i = 1; i < count; i++)
    arguments = TEMPLATE(use, "$1, $2", arguments, operands[i]);
  return TEMPLATE(use, "$1.code($1.environment $2)", operands[0], arguments);
}

static Syntax *only_closure(Use *use, const Syntax *name, Syntax *const *arguments, int count) {
  if (count != 1 || !is_closure(use, arguments[0]))
    report_error_at(use, nullptr, "'%s' takes one closure", text_of(name));
  return has_failed(use) ? nullptr : arguments[0];
}

static Syntax *expand_copy(Use *use, Syntax *name, Syntax *const *arguments, int count) {
  return TEMPLATE(use,
                  "({"
                  "  auto copy = $1;"
                  "  void *room = __builtin_malloc(copy.size);"
                  "  if (!room) __builtin_abort();"
                  "  copy.environment = __builtin_memcpy(room, copy.environment, copy.size);"
                  "  copy;"
                  "})",
                  only_closure(use, name, arguments, count));
}

static Syntax *expand_free(Use *use, Syntax *name, Syntax *const *arguments, int count) {
  return TEMPLATE(use, "__builtin_free($1.environment)", only_closure(use, name, arguments, count));
}

// ---- Lambdas

typedef struct Capture {
  struct Capture *earlier;
  Syntax *name;
  bool is_by_reference;
  Syntax *environment;
} Capture;

typedef struct {
  Syntax *tag;         // Of the environment's struct.
  Syntax *environment; // The parameter that points at it.
  Capture *captures;
  Syntax *members;
  Syntax *values;
} Environment;

static Syntax *read_whole_expression(Use *use, void *) {
  return read_expression(use);
}

// The name is read as an expression, since it may itself be captured by a function further out.
static void read_capture(Use *use, Environment *environment) {
  Capture *capture = new_memory(use, sizeof *capture);
  *capture = (Capture){environment->captures, .is_by_reference = takes_token(use, "&")};
  capture->name = read_name(use);
  capture->environment =
      TEMPLATE(use, "((struct $1 *)$2)", environment->tag, environment->environment);
  environment->captures = capture;
  Syntax *value =
      read_from(use, TEMPLATE(use, capture->is_by_reference ? "&$1" : "$1", capture->name),
                read_whole_expression, nullptr);
  if (kind_of(value) == KIND_ARRAY)
    report_error_at(use, capture->name, "an array cannot be copied into a closure; write '&%s'",
                    text_of(capture->name));
  environment->members =
      TEMPLATE(use, "$1 $2 $3;", environment->members, value_type_of(use, value), capture->name);
  environment->values = TEMPLATE(use, "$1 $2,", environment->values, value);
}

// Null if there are no brackets.
static Environment *read_captures(Use *use) {
  if (!takes_token(use, "["))
    return nullptr;
  Environment *environment = new_memory(use, sizeof *environment);
  environment->tag = make_private_name(use, "environment");
  environment->environment = make_private_name(use, "environment");
  for (bool goes_on = !sees_token(use, "]"); goes_on; goes_on = takes_token(use, ","))
    read_capture(use, environment);
  need_token(use, "]");
  if (!environment->captures) {
    environment->members = TEMPLATE(use, "char unused;");
    environment->values = TEMPLATE(use, "0");
  }
  return environment;
}

static Syntax *expand_captured_name(Use *use, void *data) {
  const Capture *capture = data;
  return TEMPLATE(use, capture->is_by_reference ? "*$1->$2" : "$1->$2", capture->environment,
                  capture->name);
}

static Syntax *bind_captures(Use *use, void *data) {
  const Environment *environment = data;
  for (Capture *capture = environment->captures; capture; capture = capture->earlier)
    bind_expression(use, capture->name, expand_captured_name, capture);
  return nullptr;
}

static Syntax *refuse_capture(Use *use, Syntax *variable, int) {
  const char *name = text_of(variable);
  report_error_at(use, variable,
                  "the lambda does not capture '%s'; write 'lambda [%s]' or 'lambda [&%s]'", name,
                  name, name);
  return nullptr;
}

// `parameters` is null if there are none.
static Syntax *read_parameters(Use *use) {
  Syntax *parameters = nullptr;
  need_token(use, "(");
  if (sees_token(use, "void") && strcmp(token_ahead(use, 1), ")") == 0)
    need_token(use, "void");
  while (!sees_token(use, ")") && !has_failed(use))
    parameters = TEMPLATE(use, "$1 $2", parameters, read_tokens(use));
  need_token(use, ")");
  return parameters;
}

static Syntax *make_closure(Use *use, Environment *environment, Syntax *result,
                            Syntax *parameters) {
  Syntax *function =
      type_named_by(use, TEMPLATE(use, parameters ? "$1($2)" : "$1(void)", result, parameters));
  if (has_failed(use))
    return nullptr;
  return TEMPLATE(use,
                  "($1){"
                  "  .environment = &(struct $2 { $3 }){$4},"
                  "  .size = sizeof(struct $2),"
                  "  .code = ({ $5 lambda(void *$6 $7) { $8 $9 } lambda; })"
                  "}",
                  closure_type(use, function), environment->tag, environment->members,
                  environment->values, result, environment->environment,
                  parameters ? TEMPLATE(use, ", $1", parameters) : nullptr,
                  later(use, bind_captures, environment), next_statement(use));
}

static Syntax *expand_lambda(Use *use) {
  if (!current_function(use))
    report_error_at(use, nullptr, "a lambda must be within a function");
  Environment *environment = read_captures(use);
  Syntax *parameters = read_parameters(use);
  Syntax *result = takes_token(use, "->") ? read_type(use) : TEMPLATE(use, "void");
  if (!sees_token(use, "{"))
    need_token(use, "{");
  if (environment)
    return make_closure(use, environment, result, parameters);
  return TEMPLATE(use, "({ $1 lambda($2) { $3 } lambda; })", result,
                  parameters ? parameters : TEMPLATE(use, "void"), next_statement(use));
}

SELFSAME_EXTENSION(lambda, "lambda [captures] (parameters) -> TYPE { ... }, and closure(TYPE)") {
  add_expression_form(extension, "lambda", expand_lambda);
  add_type_form(extension, "closure", expand_closure);
  add_builtin_function(extension, "closure_copy", expand_copy);
  add_builtin_function(extension, "closure_free", expand_free);
  add_operator_handler(extension, expand_call);
  add_capture_handler(extension, refuse_capture);
}
