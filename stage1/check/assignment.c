#include "check/assignment.h"

#include "check/conversion.h"
#include "check/lint.h"
#include "check/operator.h"

static void report_read_only(Checker *checker, const Expression *target, Position position) {
  if (target->kind == EXPRESSION_ENTITY) {
    error_at(checker, position, "cannot change %N, which is const", target->entity->name);
    note_at(checker, target->entity->position, "%N is declared here", target->entity->name);
  } else {
    error_at(checker, position, "cannot change an object of type %T", target->type);
  }
}

bool check_modifiable(Checker *checker, const Expression *target, Position position) {
  const Type *type = target->type;
  if (is_wrong(target))
    return false;
  if (!is_lvalue(target))
    error_at(checker, position, "cannot change a value that is no lvalue");
  else if (type->qualifiers & QUALIFIER_CONST)
    report_read_only(checker, target, position);
  else if (type->kind == TYPE_ARRAY || type->kind == TYPE_FUNCTION || !type->is_complete)
    error_at(checker, position, "cannot assign to %T", type);
  else if (is_record(type) && type->tag->has_const_member)
    error_at(checker, position, "cannot assign to %T, which has a const member", type);
  else
    return true;
  return false;
}

Expression *new_update(Checker *checker, bool gives_old_value, Expression *target,
                       Expression *operand, Position position) {
  ExpressionKind kind = gives_old_value ? EXPRESSION_POSTFIX_UPDATE : EXPRESSION_UPDATE;
  Expression *update = new_binary(checker, kind, target->type->plain, target, operand, position);
  update->has_effects = true;
  return update;
}

Expression *target_value_of(Checker *checker, const Expression *update) {
  return new_unary(checker, EXPRESSION_TARGET_VALUE, update->type, update->left, update->position);
}

Expression *operand_value_of(Checker *checker, const Expression *update) {
  Expression *operand = update->right;
  if (is_number(operand))
    return operand;
  return new_expression(checker, EXPRESSION_OPERAND_VALUE, operand->type->plain, operand->position);
}

static Expression *check_update(Checker *checker, TokenKind operation, bool gives_old_value,
                                Expression *target, Expression *operand, Position position) {
  operand = promote(checker, value_of(checker, operand));
  if (!check_modifiable(checker, target, position) || is_wrong(operand))
    return wrong_expression(checker, position);
  Expression *update =
      new_update(checker, gives_old_value, value_of(checker, target), operand, position);
  Expression *old = target_value_of(checker, update);
  Expression *result =
      check_binary(checker, operation, old, operand_value_of(checker, update), position);
  update->computation = convert_implicitly(checker, result, target->type, "in an assignment");
  return is_wrong(update->computation) ? update->computation : update;
}

Expression *check_assignment(Checker *checker, TokenKind operation, Expression *target,
                             Expression *value, Position position) {
  if (operation != TOKEN_ASSIGN)
    return check_update(checker, (TokenKind)(operation - TOKEN_STAR_ASSIGN + TOKEN_STAR), false,
                        target, value, position);
  value = value_of(checker, value);
  note_store(target, value);
  if (!check_modifiable(checker, target, position))
    return wrong_expression(checker, position);
  value = convert_implicitly(checker, value, target->type, "in an assignment");
  if (is_wrong(value))
    return value;
  Expression *assignment = new_assignment(checker, target, value);
  assignment->position = position;
  return assignment;
}

Expression *check_increment(Checker *checker, TokenKind operation, bool is_postfix,
                            Expression *target, Position position) {
  if (!is_scalar(target->type) && !is_added_type(target->type) && !is_wrong(target))
    return reject(checker, position, "'%s' cannot take %T", punctuator_text(operation),
                  target->type);
  return check_update(checker, operation == TOKEN_PLUS_PLUS ? TOKEN_PLUS : TOKEN_MINUS, is_postfix,
                      target, new_integer(checker, TYPE_INT, 1, position), position);
}
