// Three ways to pass a parameter that C lacks, in functions that are declared with `procedure`:
//
//   procedure void swap(reference int a, reference int b) { ... }
//
// `reference`: the parameter is the argument itself.
// `value_result`: it is a copy, which is stored back when the function returns, as in Ada.
// `by_name`: the argument is evaluated anew at each use, as in Algol 60.
//
// The first two are passed as an address. The third is passed as a thunk: a function that gives the
// argument's address, with the frame in which it finds the caller's variables.
#pragma selfsame use defer

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <string.h>

typedef enum { BY_VALUE, BY_REFERENCE, BY_VALUE_RESULT, BY_NAME } Mode;

typedef struct Parameter {
  struct Parameter *next;
  Mode mode;
  Syntax *name;
  Syntax *type;
  Syntax *passed; // The address, or the thunk.
  Syntax *frame;
} Parameter;

typedef struct {
  Syntax *name; // Private, since the program's own name now stands for a form.
  Parameter *parameters;
} Procedure;

typedef struct Thunk {
  struct Thunk *outer; // In whose argument this one lies.
  const Parameter *parameter;
  Syntax *tokens;
  Syntax *frame;
} Thunk;

// ---- Calls

static Thunk **current_thunk(Use *use) {
  return extension_state(use, sizeof(Thunk *));
}

// The frame pointer of a thunk further out is a variable of that one, and so is reached in its
// turn.
static Syntax *reach_variable(Use *use, Syntax *variable, int levels) {
  const Thunk *thunk = *current_thunk(use);
  while (thunk && --levels > 0)
    thunk = thunk->outer;
  if (!thunk) {
    report_error_at(use, variable, "this variable is out of a thunk's reach");
    return nullptr;
  }
  return TEMPLATE(use, "*($1 *)($2 + $3)", type_of_syntax(use, variable), thunk->frame,
                  make_integer(use, share_variable(use, variable)));
}

// A value that has no address gets one, in room that the callee lends.
static Syntax *read_thunk_body(Use *use, void *data) {
  Thunk *thunk = data;
  thunk->outer = *current_thunk(use);
  *current_thunk(use) = thunk;
  Syntax *argument = read_expression(use);
  *current_thunk(use) = thunk->outer;
  if (names_object(argument) && are_one_type(argument, thunk->parameter->type))
    return TEMPLATE(use, "return &$1;", argument);
  return TEMPLATE(use, "*room = $1; return room;", argument);
}

static Syntax *compile_thunk(Use *use, void *thunk) {
  return read_from(use, ((Thunk *)thunk)->tokens, read_thunk_body, thunk);
}

static Syntax *read_thunk(Use *use, const Parameter *parameter) {
  Thunk *thunk = new_memory(use, sizeof *thunk);
  *thunk = (Thunk){.parameter = parameter, .frame = make_private_name(use, "frame")};
  while (!sees_token(use, ",") && !sees_token(use, ")") && !has_failed(use))
    thunk->tokens = TEMPLATE(use, "$1 $2", thunk->tokens, read_tokens(use));
  return TEMPLATE(use, "({ $1 *thunk(char *$2, $1 *room) { $3 } thunk; }), $4", parameter->type,
                  thunk->frame, later(use, compile_thunk, thunk), frame_address(use));
}

static Syntax *read_argument(Use *use, const Parameter *parameter) {
  if (parameter->mode == BY_NAME)
    return read_thunk(use, parameter);
  Syntax *argument = read_expression(use);
  if (parameter->mode == BY_VALUE || kind_of(argument) == KIND_ERROR)
    return argument;
  if (!names_object(argument) || !are_one_type(argument, parameter->type))
    report_error_at(use, argument, "'%s' needs a variable of type '%s'", text_of(parameter->name),
                    type_text_of(use, parameter->type));
  return TEMPLATE(use, "&$1", argument);
}

static Syntax *expand_call(Use *use, void *data) {
  const Procedure *procedure = data;
  Syntax *arguments = nullptr;
  need_token(use, "(");
  for (const Parameter *parameter = procedure->parameters; parameter; parameter = parameter->next) {
    arguments =
        TEMPLATE(use, arguments ? "$1, $2" : "$2", arguments, read_argument(use, parameter));
    need_token(use, parameter->next ? "," : ")");
  }
  return TEMPLATE(use, "$1($2)", procedure->name, arguments);
}

// ---- Definitions

static Parameter *read_parameter(Use *use) {
  Parameter *parameter = new_memory(use, sizeof *parameter);
  parameter->mode = takes_token(use, "reference")      ? BY_REFERENCE
                    : takes_token(use, "value_result") ? BY_VALUE_RESULT
                    : takes_token(use, "by_name")      ? BY_NAME
                                                       : BY_VALUE;
  parameter->name = read_declaration(use);
  parameter->type = type_of_syntax(use, parameter->name);
  parameter->passed = make_private_name(use, text_of(parameter->name));
  parameter->frame = make_private_name(use, "frame");
  return parameter;
}

static Syntax *declaration_of(Use *use, const Parameter *parameter) {
  static const char *const FORMS[] = {[BY_VALUE] = "$1 $2",
                                      [BY_REFERENCE] = "$1 *$3",
                                      [BY_VALUE_RESULT] = "$1 *$3",
                                      [BY_NAME] = "$1 *(*$3)(char *, $1 *), char *$4"};
  return TEMPLATE(use, FORMS[parameter->mode], parameter->type, parameter->name, parameter->passed,
                  parameter->frame);
}

static Syntax *expand_parameter(Use *use, void *data) {
  const Parameter *parameter = data;
  return TEMPLATE(use, parameter->mode == BY_NAME ? "*$1($2, &($3){0})" : "*$1", parameter->passed,
                  parameter->frame, parameter->type);
}

// The template may say `defer`, since this file is written with that.
static Syntax *begin_body(Use *use, void *data) {
  Syntax *code = nullptr;
  for (Parameter *parameter = data; parameter; parameter = parameter->next) {
    if (parameter->mode == BY_VALUE_RESULT)
      code = TEMPLATE(use, "$1 $2 $3 = *$4; defer *$4 = $3;", code, parameter->type,
                      parameter->name, parameter->passed);
    else if (parameter->mode != BY_VALUE)
      bind_expression(use, parameter->name, expand_parameter, parameter);
  }
  return code;
}

static Syntax *expand_procedure(Use *use) {
  Procedure *procedure = new_memory(use, sizeof *procedure);
  Syntax *result = nullptr;
  while (strcmp(token_ahead(use, 1), "(") != 0 && !has_failed(use))
    result = TEMPLATE(use, "$1 $2", result, read_tokens(use));
  Syntax *name = read_name(use);
  Syntax *list = nullptr;
  Parameter **end = &procedure->parameters;
  need_token(use, "(");
  do {
    *end = read_parameter(use);
    list = TEMPLATE(use, list ? "$1, $2" : "$2", list, declaration_of(use, *end));
    end = &(*end)->next;
  } while (takes_token(use, ","));
  need_token(use, ")");
  procedure->name = make_private_name(use, text_of(name));
  bind_expression(use, name, expand_call, procedure);
  return TEMPLATE(use, "$1 $2($3) { $4 $5 }", result, procedure->name, list,
                  later(use, begin_body, procedure->parameters), next_statement(use));
}

SELFSAME_EXTENSION(passing, "procedure, with reference, value_result and by_name parameters") {
  add_declaration_form(extension, "procedure", expand_procedure);
  add_capture_handler(extension, reach_variable);
}
