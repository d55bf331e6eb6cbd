// `defer STATEMENT` runs the statement when the enclosing block is left, by any way and the latest
// first. It sees the variables as they are then; the value of a `return` is computed before it.
//
// `errdefer STATEMENT` does the same, but only if the function returns a failure. `try EXPRESSION`
// gives the value, unless that is a failure, which it returns. A failure is a null pointer, a false
// `bool`, or any other integer that is not zero.
#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

static Syntax *expand_defer(Use *use) {
  run_at_scope_exit(use, next_statement(use));
  return nullptr;
}

// Whether zero stands for success.
static bool is_status(Use *use, const Syntax *value) {
  return kind_of(value) == KIND_INTEGER &&
         !are_one_type(value, type_named_by(use, TEMPLATE(use, "bool")));
}

static bool can_fail(const Syntax *value) {
  return kind_of(value) == KIND_INTEGER || kind_of(value) == KIND_POINTER;
}

static Syntax *test_for_failure(Use *use, const Syntax *type, Syntax *value) {
  return TEMPLATE(use, is_status(use, type) ? "$1 != 0" : "!$1", value);
}

// Null after an error.
static Syntax *failable_result(Use *use, const char *keyword) {
  Syntax *function = current_function(use);
  Syntax *result = function ? base_type_of(use, function) : nullptr;
  if (can_fail(result))
    return result;
  report_error_at(use, nullptr, "'%s' needs a function that returns an integer or a pointer",
                  keyword);
  return nullptr;
}

// The name of the variable that tells a function's `errdefer`s whether to run. The first of them
// in a block declares it, unless an outer block has.
static Syntax *failure_flag(Use *use) {
  Syntax **flag = function_state(use, sizeof(Syntax *));
  if (!*flag)
    *flag = make_private_name(use, "has_failed");
  return *flag;
}

static Syntax *defer_on_failure(Use *use, void *) {
  run_at_scope_exit(use, TEMPLATE(use, "if ($1) { $2 }", failure_flag(use), next_statement(use)));
  return nullptr;
}

static Syntax *expand_errdefer(Use *use) {
  if (!failable_result(use, "errdefer"))
    return nullptr;
  Syntax *flag = failure_flag(use);
  return TEMPLATE(use, look_up_name(use, flag) ? "$2" : "bool $1 = false; $2", flag,
                  later(use, defer_on_failure, nullptr));
}

static Syntax *return_value(Use *use, Syntax *value) {
  Syntax *flag = failure_flag(use);
  if (!look_up_name(use, flag))
    return TEMPLATE(use, "return $1;", value);
  Syntax *type = base_type_of(use, current_function(use));
  return TEMPLATE(use, "{ $1 result = $2; $3 = $4; return result; }", type, value, flag,
                  test_for_failure(use, type, TEMPLATE(use, "result")));
}

static Syntax *expand_return(Use *use) {
  if (!look_up_name(use, failure_flag(use)) || token_ahead(use, 1)[0] == ';')
    return nullptr;
  need_token(use, "return");
  Syntax *value = read_expression(use);
  while (takes_token(use, ","))
    value = TEMPLATE(use, "($1, $2)", value, read_expression(use));
  need_token(use, ";");
  return return_value(use, value);
}

// A status is handed on as it is, unless the result's type would turn it into zero.
static Syntax *failure_from(Use *use, Syntax *result, const Syntax *value) {
  if (!is_status(use, result))
    return TEMPLATE(use, "0");
  return TEMPLATE(use, is_status(use, value) ? "($1)value ? ($1)value : ($1)-1" : "($1)-1", result);
}

static Syntax *expand_try(Use *use) {
  Syntax *value = read_operand(use);
  Syntax *result = failable_result(use, "try");
  if (!can_fail(value) && kind_of(value) != KIND_ERROR)
    report_error_at(use, value, "'try' takes an integer or a pointer, not '%s'",
                    type_text_of(use, value));
  if (has_failed(use))
    return nullptr;
  return TEMPLATE(use, "({ auto value = $1; if ($2) $3 value; })", value,
                  test_for_failure(use, value, TEMPLATE(use, "value")),
                  return_value(use, failure_from(use, result, value)));
}

SELFSAME_EXTENSION(defer, "defer STATEMENT, errdefer STATEMENT and try EXPRESSION") {
  add_statement_form(extension, "defer", expand_defer);
  add_return_handler(extension, expand_return);
  use_soft_keywords(extension);
  add_statement_form(extension, "errdefer", expand_errdefer);
  add_expression_form(extension, "try", expand_try);
}
