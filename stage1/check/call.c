#include "check/call.h"

#include "check/builtin.h"
#include "check/conversion.h"
#include "check/format.h"
#include "check/hooks.h"

// A GNU extension: the argument may have the type of any member.
static Expression *pass_transparently(Checker *checker, Expression *argument, const Type *type) {
  Type *first = type->tag->members->type;
  for (const Member *member = type->tag->members; member; member = member->next) {
    const Type *wanted = member->type;
    bool are_pointers = is_pointer(wanted) && is_pointer(argument->type);
    if (are_pointers ? are_compatible_unqualified(wanted->base, argument->type->base)
                     : are_compatible_unqualified(wanted, argument->type))
      return is_scalar(first) && is_scalar(wanted) ? convert(checker, argument, first) : argument;
  }
  return convert_implicitly(checker, argument, first, "in an argument");
}

static Expression *pass_argument(Checker *checker, Expression *argument, Type *type) {
  if (!type->is_complete)
    return reject(checker, argument->position, "the parameter has incomplete type %T", type);
  if (type->kind == TYPE_UNION && type->tag->is_transparent && type->tag->members &&
      argument->type->plain != type->plain)
    return pass_transparently(checker, argument, type);
  return convert_implicitly(checker, argument, type, "in an argument");
}

static bool check_argument_count(Checker *checker, const Prototype *prototype,
                                 const Entity *function, int count, Position position) {
  int wanted = prototype->parameter_count;
  if (!prototype->has_prototype || count == wanted || (count > wanted && prototype->is_variadic))
    return true;
  error_at(checker, position, "too %s arguments: the function takes %s%d, not %d",
           count < wanted ? "few" : "many", prototype->is_variadic ? "at least " : "", wanted,
           count);
  if (function)
    note_at(checker, function->position, "%N is declared here", function->name);
  return false;
}

// A generic built-in function sees its arguments as they are.
static bool convert_arguments(Checker *checker, const Prototype *prototype, bool is_generic,
                              Expression **arguments, int count) {
  bool are_right = true;
  for (int i = 0; i < count; i++) {
    arguments[i] = value_of(checker, arguments[i]);
    if (prototype->has_prototype && i < prototype->parameter_count)
      arguments[i] = pass_argument(checker, arguments[i], prototype->parameters[i].type);
    else if (!is_generic)
      arguments[i] = promote_argument(checker, arguments[i]);
    are_right &= !is_wrong(arguments[i]) &&
                 check_passable(checker, arguments[i]->type, arguments[i]->position);
  }
  return are_right;
}

static const Type *function_type_of(Checker *checker, const Expression *callee, Position position) {
  const Type *type = is_pointer(callee->type) ? callee->type->base : callee->type;
  if (is_wrong(callee))
    return NULL;
  if (type->kind != TYPE_FUNCTION)
    error_at(checker, position, "cannot call %T, which is no function", callee->type);
  else if (!type->base->is_complete && type->base->kind != TYPE_VOID)
    error_at(checker, position, "the function returns incomplete type %T", type->base);
  else if (check_passable(checker, type->base, position))
    return type;
  return NULL;
}

static Expression *new_call(Checker *checker, Type *result, Expression *callee,
                            Expression **arguments, int count) {
  Expression *call = new_unary(checker, EXPRESSION_CALL, result, callee, callee->position);
  call->arguments = arguments;
  call->argument_count = count;
  call->has_effects = true;
  for (int i = 0; i < count; i++)
    adopt(checker, call, arguments[i]);
  return call;
}

Expression *check_call(Checker *checker, Expression *callee, Expression **arguments, int count,
                       Position position) {
  const Entity *function = callee->kind == EXPRESSION_ENTITY ? callee->entity : NULL;
  Expression *added = is_record(callee->type) && checker->hooks && checker->hooks->call
                          ? checker->hooks->call(checker, callee, arguments, count, position)
                          : NULL;
  if (added)
    return added;
  const Builtin *builtin = function ? function->builtin : NULL;
  const Type *type = function_type_of(checker, callee, position);
  if (!type || !check_argument_count(checker, type->prototype, function, count, position) ||
      !convert_arguments(checker, type->prototype, builtin != NULL, arguments, count))
    return wrong_expression(checker, position);
  if (builtin) {
    BuiltinCall call = {builtin, function, type->base, arguments, count, callee->position};
    Expression *expansion = expand_builtin_call(checker, &call);
    if (expansion)
      return expansion;
  }
  if (function && type->prototype->is_variadic)
    check_format(checker, function, arguments, count);
  return new_call(checker, type->base, value_of(checker, callee), arguments, count);
}

Expression *call_entity(Checker *checker, Entity *function, Expression *first, Expression *second,
                        Position position) {
  Expression **arguments = NEW_ARRAY(checker->arena, Expression *, 2);
  arguments[0] = first;
  arguments[1] = second;
  function->is_used = true;
  return check_call(checker, new_reference(checker, function, position), arguments,
                    (first != NULL) + (second != NULL), position);
}
