// Each test here is sure of what it says, so that clean code stays quiet.
#include "check/lint.h"

// Variables.

static void warn_of_unset_read(Checker *checker, const Entity *variable, Position position) {
  if (warning_at(checker, WARNING_UNINITIALIZED, position, "%N is used before it is set",
                 variable->name))
    note_at(checker, variable->position, "%N is declared here", variable->name);
}

// Behind a loop's start or a label, a store further on may still come first.
void note_unset_read(Checker *checker, Entity *variable, Position position) {
  if (checker->unevaluated_depth || checker->function.is_unreachable)
    return;
  if (variable->join_count == checker->function.join_count) {
    variable->may_be_set = true;
    warn_of_unset_read(checker, variable, position);
  } else if (variable->unset_read == NO_POSITION) {
    variable->unset_read = position;
  }
}

// `sum = sum + 1` sets nothing that was not set before. Behind a condition, the read may be safe.
static bool is_read_first(const Entity *variable, const Expression *value) {
  while (value->kind == EXPRESSION_ARITHMETIC || value->kind == EXPRESSION_CONVERT)
    value = value->left;
  return value->kind == EXPRESSION_ENTITY && value->entity == variable;
}

void note_store(const Expression *target, const Expression *value) {
  Entity *variable = variable_holding(target);
  if (variable && !variable->may_be_set)
    variable->may_be_set = !is_read_first(variable, value);
}

static void warn_if_unused(Checker *checker, const Entity *variable) {
  bool is_watched =
      variable->type->qualifiers & QUALIFIER_VOLATILE || variable->attributes->cleanup;
  if (!variable->is_used && variable->is_parameter)
    warning_at(checker, WARNING_UNUSED_PARAMETER, variable->position, "unused parameter %N",
               variable->name);
  else if (!variable->is_used)
    warning_at(checker, WARNING_UNUSED_VARIABLE, variable->position, "unused variable %N",
               variable->name);
  else if (!variable->read_count && !variable->is_parameter && !is_watched &&
           !variable->attributes->assembly_name)
    warning_at(checker, WARNING_UNUSED_BUT_SET_VARIABLE, variable->position,
               "%N is set, but its value is never used", variable->name);
}

// After an error, the use or the store may have been in what was skipped.
void warn_about_variable(Checker *checker, const Entity *variable) {
  if (variable->linkage != NO_LINKAGE || checker->context->error_count)
    return;
  if (!variable->may_be_set && variable->unset_read != NO_POSITION)
    warn_of_unset_read(checker, variable, variable->unset_read);
  if (!variable->read_count && !has_attribute(variable, ATTRIBUTE_UNUSED | ATTRIBUTE_USED))
    warn_if_unused(checker, variable);
}

// Expressions.

static bool is_bare_comparison(const Expression *operand) {
  bool is_folded = operand->kind == EXPRESSION_INTEGER && operand->operation;
  return (operand->kind == EXPRESSION_COMPARE || is_folded) && !operand->is_parenthesized;
}

void warn_about_operands(Checker *checker, TokenKind operation, const Expression *left,
                         const Expression *right, Position position) {
  bool is_bitwise = operation >= TOKEN_AMPERSAND && operation <= TOKEN_BAR;
  bool is_comparison = operation >= TOKEN_LESS && operation <= TOKEN_BANG_EQUAL;
  bool has_string = left->kind == EXPRESSION_STRING || right->kind == EXPRESSION_STRING;
  if (is_bitwise && (is_bare_comparison(left) || is_bare_comparison(right)))
    warning_at(checker, WARNING_PARENTHESES, position,
               "the comparison is done before this '%s'; add parentheses",
               punctuator_text(operation));
  else if (is_comparison && is_bare_comparison(left))
    warning_at(
        checker, WARNING_PARENTHESES, position,
        "this compares the 0 or 1 of the comparison before it; add parentheses, or use '&&'");
  else if (is_comparison && has_string && !is_number(left) && !is_number(right) &&
           !is_record(left->type) && !is_record(right->type) &&
           !is_from_macro(checker->context->sources, position))
    warning_at(checker, WARNING_ADDRESS, position,
               "this compares the address of a string, not its text; use 'strcmp'");
}

void warn_about_result(Checker *checker, const Expression *value) {
  while (value->kind == EXPRESSION_CONVERT && is_pointer(value->type))
    value = value->left;
  const Entity *variable = value->kind == EXPRESSION_ADDRESS ? variable_holding(value->left) : NULL;
  if (variable && variable->name && variable->storage == STORAGE_AUTOMATIC &&
      variable->function == checker->function.entity)
    warning_at(checker, WARNING_RETURN_LOCAL_ADDRESS, value->position,
               "this returns the address of %N, which ends with the function", variable->name);
}

void warn_about_sizeof(Checker *checker, const Expression *operand) {
  if (operand->kind == EXPRESSION_ENTITY && operand->entity->was_array)
    warning_at(checker, WARNING_SIZEOF_ARRAY_ARGUMENT, operand->position,
               "the parameter %N is a pointer, so this is the size of %T", operand->entity->name,
               operand->type);
}

// Statements.

static bool has_case(const Switch *selection, Wide value) {
  bool is_unsigned = selection->type->is_unsigned;
  int low = 0;
  for (int high = selection->cases.count; low < high;) {
    int middle = low + (high - low) / 2;
    if (wide_is_less(selection->cases.items[middle].high, value, is_unsigned))
      low = middle + 1;
    else
      high = middle;
  }
  return low < selection->cases.count &&
         !wide_is_less(value, selection->cases.items[low].low, is_unsigned);
}

void warn_about_switch(Checker *checker, const Statement *statement, const Type *type) {
  const Switch *selection = statement->selection;
  if (!is_enumeration(type) || is_number(statement->expression) || selection->default_label ||
      checker->had_syntax_error || !is_warning_enabled(checker->context, WARNING_SWITCH))
    return;
  int width = (int)selection->type->size * 8;
  for (const Enumerator *item = type->tag->enumerators; item; item = item->next)
    if (!has_case(selection,
                  wide_wrap(wide_from(item->value), width, selection->type->is_unsigned)))
      warning_at(checker, WARNING_SWITCH, statement->position, "this switch has no case for %N",
                 item->name);
}

static bool is_final_call(const Expression *expression) {
  if (expression->kind != EXPRESSION_CALL || expression->left->kind != EXPRESSION_ADDRESS)
    return false;
  const Entity *function = variable_holding(expression->left->left);
  return function && has_attribute(function, ATTRIBUTE_NO_RETURN);
}

bool never_completes(const Checker *checker, const Statement *statement, bool counts_macros) {
  while (statement &&
         (counts_macros || !is_from_macro(checker->context->sources, statement->position))) {
    if (statement->kind == STATEMENT_EXPRESSION)
      return is_final_call(statement->expression);
    if (statement->kind == STATEMENT_BLOCK)
      for (statement = statement->body; statement && statement->next;)
        statement = statement->next;
    else if (statement->kind == STATEMENT_IF &&
             never_completes(checker, statement->body, counts_macros))
      statement = statement->otherwise;
    else
      return statement->kind >= STATEMENT_GOTO && statement->kind <= STATEMENT_RETURN;
  }
  return false;
}
