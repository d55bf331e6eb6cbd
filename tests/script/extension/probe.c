// An extension that uses the parts of the interface which the shipped ones leave out.
#include <selfsame/extension.h>

#include <string.h>

// swap(A, B); Each operand fills several holes, and the template has a name of its own.
static Syntax *expand_swap(Use *use) {
  need_token(use, "(");
  Syntax *left = read_expression(use);
  need_token(use, ",");
  Syntax *right = read_expression(use);
  need_token(use, ")");
  need_token(use, ";");
  return TEMPLATE(use, "{ auto kept = $1; $1 = $2; $2 = kept; puts(\"swapped\"); }", left, right);
}

// [[initially(VALUE)]] sets a local variable.
static Syntax *apply_initially(Use *use, Syntax *name, Syntax *const *arguments, int count) {
  int64_t value = 0;
  if (count != 1 || !constant_of(use, arguments[0], &value))
    report_error_at(use, nullptr, "'initially' takes one integer constant");
  return TEMPLATE(use, "$1 = $2;", name, make_integer(use, value));
}

static void watch_call(Use *use, Syntax *function, Syntax *const *arguments, int count) {
  if (strcmp(text_of(function), "puts") == 0 && count == 1 && !text_of(arguments[0])[0])
    report_warning_at(use, arguments[0], "this may print nothing");
}

// Calls of `lucky` give 7, whatever it returns.
static void replace_results(Use *, Routine *routine) {
  for (int at = next_instruction(routine, 0); at; at = next_instruction(routine, at))
    if (strcmp(instruction_opcode(routine, at), "call") == 0 &&
        strcmp(instruction_symbol(routine, instruction_operand(routine, at, 0)), "lucky") == 0)
      replace_by_constant(routine, at, 7);
}

static Syntax *expand_crash(Use *use) {
  return make_string(use, text_of(member_by_name(use, read_type(use), "missing")));
}

SELFSAME_EXTENSION(probe, "a test of the interface") {
  add_statement_form(extension, "swap", expand_swap);
  add_expression_form(extension, "crash", expand_crash);
  add_attribute(extension, "initially", apply_initially);
  add_call_watcher(extension, watch_call);
  add_pass(extension, replace_results);
}
