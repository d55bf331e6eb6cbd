// An extension that uses the parts of the second interface which the shipped ones leave out.
#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <stdio.h>
#include <string.h>

static Syntax *expand_kilometres(Use *use, Syntax *number) {
  return TEMPLATE(use, "$1 * 1000", number);
}

// `twice { ... }` reads its tokens once, and has them compiled twice.
static Syntax *expand_twice(Use *use) {
  if (strcmp(token_ahead(use, 0), "{") != 0)
    report_error_at(use, nullptr, "'%s' is no block", token_ahead(use, 0));
  return TEMPLATE(use, "{ $1 $1 }", read_tokens(use));
}

// `evaluate("TEXT")` is the text, as an expression of the caller's.
static Syntax *expand_evaluate(Use *use, Syntax *, Syntax *const *arguments, int) {
  return program_text(use, text_of(arguments[0]), arguments[0]);
}

// `facts(EXPRESSION)` is a string of what the queries say.
static Syntax *expand_facts(Use *use, Syntax *, Syntax *const *arguments, int) {
  Syntax *it = arguments[0], *result = base_type_of(use, current_function(use));
  int64_t value = 0;
  Syntax *second = enumerator_at_index(use, it, 1, &value);
  char *text = new_memory(use, 100);
  snprintf(text, 100, "%d%d%d %ld %s=%ld", names_object(it), has_unsigned_type(it),
           are_one_type(it, result), (long)array_length_of(it), second ? text_of(second) : "",
           (long)value);
  return make_string(use, text);
}

static Syntax *note_subject(Use *use, Syntax *subject, Syntax *const *, int) {
  report_warning_at(use, nullptr, "marked %s: %s", text_of(subject), type_text_of(use, subject));
  return nullptr;
}

static Syntax *double_parameter(Use *use, Syntax *name, Syntax *const *, int) {
  return TEMPLATE(use, "$1 *= 2;", name);
}

static Syntax *repeat_statement(Use *use, Syntax *statement, Syntax *const *arguments, int) {
  return TEMPLATE(use, "for (int i = 0; i < $1; i++) $2", arguments[0], statement);
}

// Each call of `where` is announced with the number of loops around it.
static void announce_depths(Use *, Routine *routine) {
  for (int next = next_instruction(routine, 0); next; next = next_instruction(routine, next)) {
    if (strcmp(instruction_opcode(routine, next), "call") != 0 ||
        strcmp(instruction_symbol(routine, instruction_operand(routine, next, 0)), "where") != 0)
      continue;
    int depth = block_loop_depth(routine, instruction_block(routine, next));
    int arguments[] = {string_operand(routine, "depth"), integer_operand(routine, depth)};
    insert_call_with(routine, next, "announce", arguments, 2);
  }
}

SELFSAME_EXTENSION(reach, "a test of the second interface") {
  add_literal_suffix(extension, "_km", expand_kilometres);
  add_statement_form(extension, "twice", expand_twice);
  add_builtin_function(extension, "evaluate", expand_evaluate);
  add_builtin_function(extension, "facts", expand_facts);
  add_attribute_on(extension, "mark", ON_TAG | ON_MEMBER, note_subject);
  add_attribute_on(extension, "doubled", ON_PARAMETER, double_parameter);
  add_attribute_on(extension, "doubled", ON_STATEMENT, repeat_statement);
  add_pass(extension, announce_depths);
}
