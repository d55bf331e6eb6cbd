// `unless (CONDITION) STATEMENT` runs the statement if the condition is false.
#include <selfsame/extension.h>

static Syntax *expand_unless(Use *use) {
  need_token(use, "(");
  Syntax *condition = read_expression(use);
  need_token(use, ")");
  return TEMPLATE(use, "if (!$1) $2", condition, next_statement(use));
}

SELFSAME_EXTENSION(unless, "unless (CONDITION) STATEMENT") {
  add_statement_form(extension, "unless", expand_unless);
}
