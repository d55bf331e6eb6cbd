#include "check/function.h"

#include "check/access.h"
#include "check/attribute.h"
#include "check/call.h"
#include "check/conversion.h"
#include "check/jump.h"
#include "check/lint.h"
#include "check/notes.h"
#include "check/scope.h"

// As in GNU C, an earlier prototype may give a parameter's type unpromoted.
void adjust_old_parameters(Checker *checker, const Declaration *declaration) {
  Prototype *prototype = declaration->type->prototype;
  const Binding *earlier = visible_binding(declaration->name);
  const Prototype *model =
      earlier && earlier->kind == BINDING_ENTITY && !earlier->entity->is_implicit
          ? earlier->type->prototype
          : NULL;
  bool has_model = model && model->has_prototype;
  for (int i = 0; i < prototype->parameter_count; i++) {
    const Entity *parameter = prototype->parameters[i].entity;
    if (parameter->is_implicit && is_at_least(checker, STANDARD_C99))
      warning_at(checker, WARNING_PEDANTIC, parameter->position, "the type of %N defaults to 'int'",
                 parameter->name);
    Type *declared = parameter->type->plain;
    bool is_exact = has_model && i < model->parameter_count &&
                    are_compatible(model->parameters[i].type, declared);
    Type *promoted = promoted_argument_type(checker, declared);
    if (is_exact && promoted != declared)
      warning_at(checker, WARNING_PEDANTIC, declaration->position,
                 "an old-style parameter of type %T is passed as %T, unlike in the prototype",
                 declared, promoted);
    prototype->parameters[i].type = is_exact ? declared : promoted;
  }
  prototype->has_prototype = has_model;
  prototype->is_variadic = has_model && model->is_variadic;
}

static void check_passed_type(Checker *checker, const Entity *entity, const Type *type,
                              const char *format) {
  if (check_passable(checker, type, entity->position) && !type->is_complete &&
      type->kind != TYPE_VOID)
    error_at(checker, entity->position, format, entity->name, type);
}

static void invalidate_parameter(Checker *checker, const Prototype *prototype, Entity *parameter) {
  parameter->type = basic_type(checker, TYPE_ERROR);
  for (Binding *binding = prototype->bindings; binding; binding = binding->earlier)
    if (binding->kind == BINDING_ENTITY && binding->entity == parameter)
      binding->type = parameter->type;
}

// The sizes of the parameters' arrays were met before it was known that a body follows.
static void claim_sizes(Entity *function, const Expression *sizes) {
  for (; sizes && sizes->kind == EXPRESSION_COMMA; sizes = sizes->left)
    claim_sizes(function, sizes->right);
  if (sizes && sizes->kind == EXPRESSION_ASSIGN && sizes->left->kind == EXPRESSION_ENTITY &&
      !sizes->left->entity->name)
    sizes->left->entity->function = function;
}

void begin_body(Checker *checker, Entity *function, Prototype *prototype) {
  check_passed_type(checker, function, function->type->base, "%N returns incomplete type %T");
  if (prototype->star != NO_POSITION)
    error_at(checker, prototype->star, "a definition must give the length that '[*]' leaves out");
  bool keeps_environment = keeps_floating_environment(checker) ||
                           checker->accesses_floating_environment ||
                           checker->context->options.keeps_floating_environment;
  checker->function = (FunctionState){.entity = function};
  set_floating_access(checker, keeps_environment);
  claim_sizes(function, prototype->entry_sizes);
  for (int i = 0; i < prototype->parameter_count; i++) {
    Entity *parameter = prototype->parameters[i].entity;
    parameter->function = function;
    check_passed_type(checker, parameter, parameter->type, "parameter %N has incomplete type %T");
    if (!parameter->type->is_complete)
      invalidate_parameter(checker, prototype, parameter);
  }
  // An inline function is lowered only once something needs it, so its tree must last.
  if (!function->function)
    checker->arena = function->is_inline ? &checker->unit_arena : &checker->definition_arena;
  function->is_defined = true;
  function->body = NEW(checker->arena, Body);
  function->body->prototype = prototype;
}

void end_body(Checker *checker, Statement *body, Position end, const FunctionState *outer) {
  Entity *function = checker->function.entity;
  finish_jumps(checker);
  function->body->statement = body;
  function->body->end = end;
  PUSH(checker->finished, function);
  if (checker->notes)
    checker->notes->function_body(checker->notes, function);
  checker->function = *outer;
  if (!outer->entity)
    checker->arena = &checker->unit_arena;
}

static Expression *check_result(Checker *checker, Expression *value, Position position) {
  const Entity *function = checker->function.entity;
  Type *type = function->type->base;
  if (!value) {
    if (type->kind > TYPE_VOID && is_at_least(checker, STANDARD_C99))
      warning_at(checker, WARNING_CONSTRAINT, position, "%N should return a value", function->name);
    return NULL;
  }
  value = value_of(checker, value);
  if (is_pointer(type))
    warn_about_result(checker, value);
  if (type->kind != TYPE_VOID)
    return type->is_complete ? convert_implicitly(checker, value, type, "in a return") : NULL;
  if (value->type->kind > TYPE_VOID)
    warning_at(checker, WARNING_CONSTRAINT, position, "%N returns 'void', so this value is dropped",
               function->name);
  else if (!is_wrong(value))
    warning_at(checker, WARNING_PEDANTIC, position,
               "%N returns 'void', so 'return' takes no expression", function->name);
  return convert(checker, value, type);
}

Statement *check_return(Checker *checker, Expression *value, Position position) {
  Statement *statement = new_statement(checker, STATEMENT_RETURN, position);
  note_operand(checker, statement, value);
  statement->expression = check_result(checker, value, position);
  statement->guard = checker->function.guard;
  check_jump(checker, statement->guard, NULL, position);
  return statement;
}

static void guard_with_cleanup(Checker *checker, Entity *variable) {
  Position position = variable->position;
  Expression *address =
      check_address_of(checker, new_reference(checker, variable, position), position);
  Statement *call = new_statement(checker, STATEMENT_EXPRESSION, position);
  call->expression = call_entity(checker, variable->attributes->cleanup, address, NULL, position);
  push_guard(checker, GUARD_CLEANUP, position)->on_exit = call;
  variable->is_used = true;
}

Statement *check_local(Checker *checker, Entity *variable) {
  Statement *statement = new_statement(checker, STATEMENT_DECLARATION, variable->position);
  statement->entity = variable;
  if (variable->type->is_variably_modified)
    statement->guard = push_guard(checker, GUARD_VARIABLE_SIZE, variable->position);
  if (variable->type->size_variable)
    statement->guard->saved_stack = new_entity(checker, NULL, checker->types.void_pointer,
                                               STORAGE_AUTOMATIC, variable->position);
  if (variable->attributes->cleanup && variable->storage == STORAGE_AUTOMATIC)
    guard_with_cleanup(checker, variable);
  return statement;
}
