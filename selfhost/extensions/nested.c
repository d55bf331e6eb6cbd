// Functions within functions, as in GNU C. Each takes one more argument than it shows: its access
// link, the address of the frame in which the function around it keeps the locals that it shares.
// A link is itself such a local, so a chain of links reaches any depth.
//
// No code is made at run time, so only a function that never follows its link has an address. Its
// callers need not know of the link, as it comes last.
#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <string.h>

typedef struct Nested {
  struct Nested *outer;   // Null if the function around it is an ordinary one.
  struct Nested *earlier; // Among those that `auto` has declared and that wait for a body.
  int depth;              // That of the function around it, as function_depth counts.
  Syntax *declaration;
  Syntax *name; // Private, for the function that takes the link.
  Syntax *link;
  Syntax *address_use;
  bool follows_link;
  bool is_complete;
} Nested;

typedef struct {
  Nested *current;
  Nested *waiting;
} Nesting;

static Nesting *nesting_of(Use *use) {
  return extension_state(use, sizeof(Nesting));
}

static void check_address_use(Use *use, Nested *function) {
  if (!function->follows_link || !function->address_use)
    return;
  report_error_at(use, function->address_use,
                  "'%s' uses the variables around it, so it can only be called",
                  text_of(function->name));
  function->address_use = nullptr;
}

// The frame of the function that lies so many levels around the current one.
static Syntax *frame_around(Use *use, int levels) {
  if (levels == 0)
    return frame_address(use);
  Nested *function = nesting_of(use)->current;
  for (int depth = function_depth(use) - 1;; function = function->outer, depth--) {
    if (!function || function->depth != depth) {
      report_error_at(use, nullptr,
                      "a nested function cannot reach through another extension's function");
      return nullptr;
    }
    if (--levels == 0)
      break;
  }
  function->follows_link = true;
  check_address_use(use, function);
  return function->link; // Which, further out, is captured in its turn.
}

static Syntax *expand_capture(Use *use, Syntax *variable, int levels) {
  return TEMPLATE(use, "*($1 *)($2 + $3)", type_of_syntax(use, variable), frame_around(use, levels),
                  make_integer(use, share_variable(use, variable)));
}

static Syntax *link_for_call(Use *use, const Nested *callee) {
  const Nested *caller = nesting_of(use)->current;
  if (callee == caller && function_depth(use) == callee->depth + 1)
    return callee->link;
  if (callee->is_complete && !callee->follows_link)
    return TEMPLATE(use, "nullptr");
  return frame_around(use, function_depth(use) - callee->depth);
}

static Syntax *expand_call(Use *use, Nested *callee) {
  Syntax *arguments = nullptr;
  int count = 0;
  for (bool goes_on = !sees_token(use, ")"); goes_on; goes_on = takes_token(use, ","), count++)
    arguments = TEMPLATE(use, "$1 $2,", arguments, read_expression(use));
  need_token(use, ")");
  if (member_at_index(use, callee->declaration, count) ||
      (count > 0 && !member_at_index(use, callee->declaration, count - 1)))
    report_error_at(use, nullptr, "wrong number of arguments for '%s': %d", text_of(callee->name),
                    count);
  return TEMPLATE(use, "$1($2 $3)", callee->name, arguments, link_for_call(use, callee));
}

static Syntax *expand_name(Use *use, void *data) {
  Nested *function = data;
  if (takes_token(use, "("))
    return expand_call(use, function);
  function->address_use = make_name(use, text_of(function->name));
  check_address_use(use, function);
  return TEMPLATE(use, "*($1 *)$2", type_of_syntax(use, function->declaration), function->name);
}

static Nested *take_waiting(Use *use, const Syntax *declaration) {
  Nesting *nesting = nesting_of(use);
  for (Nested **link = &nesting->waiting; *link; link = &(*link)->earlier) {
    Nested *function = *link;
    if (function->outer == nesting->current &&
        strcmp(text_of(function->name), text_of(declaration)) == 0) {
      *link = function->earlier;
      return function;
    }
  }
  return nullptr;
}

static Nested *introduce(Use *use, Syntax *declaration) {
  Nested *outer = nesting_of(use)->current;
  Nested *function = new_memory(use, sizeof *function);
  *function = (Nested){.outer = outer,
                       .depth = function_depth(use),
                       .name = make_private_name(use, text_of(declaration)),
                       .link = make_private_name(use, "link")};
  bind_expression(use, declaration, expand_name, function);
  return function;
}

static Syntax *head_of(Use *use, const Nested *function) {
  Syntax *parameters = nullptr;
  Syntax *parameter;
  for (int i = 0; (parameter = member_at_index(use, function->declaration, i)); i++)
    parameters = TEMPLATE(use, "$1 $2 $3,", parameters, type_of_syntax(use, parameter), parameter);
  return TEMPLATE(use, "$1 $2($3 char *$4)", base_type_of(use, function->declaration),
                  function->name, parameters, function->link);
}

static Syntax *finish_body(Use *use, void *data) {
  Nested *function = data;
  function->is_complete = true;
  nesting_of(use)->current = function->outer;
  return nullptr;
}

static Syntax *expand_function(Use *use, Syntax *declaration, bool has_body) {
  Nesting *nesting = nesting_of(use);
  Nested *function = take_waiting(use, declaration);
  if (!function)
    function = introduce(use, declaration);
  function->declaration = declaration;
  if (is_variadic_function(declaration))
    report_error_at(use, declaration, "a nested function cannot be variadic");
  if (!has_body) {
    function->earlier = nesting->waiting;
    nesting->waiting = function;
    return TEMPLATE(use, "$1;", head_of(use, function));
  }
  if (!has_failed(use))
    nesting->current = function;
  return TEMPLATE(use, "$1 { $2 } $3", head_of(use, function), next_statement(use),
                  later(use, finish_body, function));
}

SELFSAME_EXTENSION(nested, "functions within functions, which share their variables") {
  add_local_function_form(extension, expand_function);
  add_capture_handler(extension, expand_capture);
}
