// `defer STATEMENT` runs the statement when the enclosing block is left, by any way and the latest
// first. It sees the variables as they are then; the value of a `return` is computed before it.
#include <selfsame/extension.h>

static Syntax *expand_defer(Use *use) {
  run_at_scope_exit(use, next_statement(use));
  return nullptr;
}

SELFSAME_EXTENSION(defer, "defer STATEMENT: runs it when the block is left") {
  add_statement_form(extension, "defer", expand_defer);
}
