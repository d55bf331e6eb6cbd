// Expressions (C17 6.5), from the comma down to the postfix operators. The binary operators are
// parsed by precedence climbing.
#include "check/access.h"
#include "check/assignment.h"
#include "check/call.h"
#include "check/conversion.h"
#include "check/fold.h"
#include "check/jump.h"
#include "check/lint.h"
#include "check/operator.h"
#include "parse/parser.h"

static Expression *parse_unary(Parser *parser);

Expression *parse_unevaluated(Parser *parser, Expression *(*parse)(Parser *parser)) {
  parser->checker->unevaluated_depth++;
  Expression *expression = parse(parser);
  parser->checker->unevaluated_depth--;
  return expression;
}

static Expression *parse_call(Parser *parser, Expression *callee, Position position) {
  int first = parser->arguments.count;
  if (!at(parser, TOKEN_RIGHT_PARENTHESIS)) {
    do {
      Expression *argument = parse_assignment(parser);
      PUSH(parser->arguments, argument);
    } while (accept(parser, TOKEN_COMMA));
  }
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  int count = parser->arguments.count - first;
  Expression **arguments = NEW_ARRAY(parser->checker->arena, Expression *, count);
  for (int i = 0; i < count; i++)
    arguments[i] = parser->arguments.items[first + i];
  parser->arguments.count = first;
  Notes *notes = parser->checker->notes;
  Expression *call = notes ? notes->call(notes, callee, arguments, count, position)
                           : check_call(parser->checker, callee, arguments, count, position);
  if (parser->is_extended && call->kind == EXPRESSION_CALL)
    parser->hooks->after_call(parser->hooks, call);
  return call;
}

static Expression *parse_subscript(Parser *parser, Expression *array, Position position) {
  Expression *index = parse_expression(parser);
  expect(parser, TOKEN_RIGHT_BRACKET);
  return note_operation(parser->checker, check_subscript(parser->checker, array, index, position),
                        TOKEN_LEFT_BRACKET, array, index);
}

static Expression *parse_member_access(Parser *parser, Expression *record, bool is_arrow) {
  Position position = here(parser);
  Name *name = expect_identifier(parser);
  return name ? check_member_access(parser->checker, record, name, is_arrow, position)
              : wrong_expression(parser->checker, position);
}

static Expression *parse_postfix_operators(Parser *parser, Expression *operand) {
  for (;;) {
    TokenKind kind = parser->token.kind;
    Position position = here(parser);
    if (accept(parser, TOKEN_LEFT_PARENTHESIS))
      operand = parse_call(parser, operand, position);
    else if (accept(parser, TOKEN_ARROW) || accept(parser, TOKEN_DOT))
      operand = parse_member_access(parser, operand, kind == TOKEN_ARROW);
    else if (accept(parser, TOKEN_LEFT_BRACKET))
      operand = parse_subscript(parser, operand, position);
    else if (accept(parser, TOKEN_PLUS_PLUS) || accept(parser, TOKEN_MINUS_MINUS))
      operand = note_operation(parser->checker,
                               check_increment(parser->checker, kind, true, operand, position),
                               (int)kind, operand, NULL);
    else
      return operand;
  }
}

// Has a variably modified type's sizes computed first, and leaves an lvalue one.
static Expression *after_sizes(Checker *checker, Expression *sizes, Expression *operand) {
  if (!sizes || is_wrong(operand) || !is_lvalue(operand))
    return sequence(checker, sizes, operand);
  Expression *address = check_address_of(checker, operand, operand->position);
  return check_dereference(checker, sequence(checker, sizes, address), operand->position);
}

static Expression *parse_compound_literal(Parser *parser, Type *type, Expression *sizes,
                                          Position position) {
  Checker *checker = parser->checker;
  if (type->size_variable)
    type = reject(checker, position, "a compound literal cannot be a variable-length array")->type;
  note_c99_feature(checker, WARNING_PEDANTIC, position, "compound literals");
  Storage storage = checker->depth > 0 ? STORAGE_AUTOMATIC : STORAGE_STATIC;
  Entity *object = new_entity(checker, NULL, type, storage, position);
  parse_initializer(parser, object, NULL);
  Expression *literal = new_compound_literal(checker, object);
  literal = note_typed_operation(checker, literal, TOKEN_LEFT_BRACE, type, literal, NULL);
  return parse_postfix_operators(parser, after_sizes(checker, sizes, literal));
}

// C23 6.5.3.6.
static bool is_storage_of_literal(const Token *token) {
  return token->kind == KEYWORD_STATIC || token->kind == KEYWORD_REGISTER ||
         token->kind == KEYWORD_THREAD_LOCAL || token->kind == KEYWORD_CONSTEXPR;
}

static bool starts_parenthesized_type(Parser *parser) {
  return at(parser, TOKEN_LEFT_PARENTHESIS) &&
         (starts_type_name(peek(parser)) || is_storage_of_literal(peek(parser)));
}

static Type *parse_parenthesized_type(Parser *parser, Expression **sizes) {
  advance(parser);
  if (is_storage_of_literal(&parser->token))
    error_at(parser->checker, here(parser), "%N is not supported in a compound literal or a cast",
             parser->token.spelling);
  while (is_storage_of_literal(&parser->token))
    advance(parser);
  Type *type = parse_type_name(parser, sizes);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return type;
}

// `sizeof` and `_Alignof`.
static Expression *parse_measurement(Parser *parser, bool wants_size, Position position) {
  Checker *checker = parser->checker;
  Expression *sizes = NULL;
  Expression *operand = NULL;
  Type *type = NULL;
  checker->unevaluated_depth++;
  if (!starts_parenthesized_type(parser)) {
    operand = parse_cast(parser);
  } else {
    type = parse_parenthesized_type(parser, &sizes);
    if (at(parser, TOKEN_LEFT_BRACE))
      operand = parse_compound_literal(parser, type, sizes, position);
  }
  checker->unevaluated_depth--;
  type = operand ? operand->type : type;
  if (!wants_size)
    return note_typed_operation(checker, check_alignof(checker, type, operand, position),
                                KEYWORD_ALIGNOF, type, operand, NULL);
  Expression *size = check_sizeof(checker, type, operand, position);
  sizes = !operand && type->size_variable ? sizes : NULL;
  return note_typed_operation(checker, sequence(checker, sizes, size), KEYWORD_SIZEOF, type,
                              operand, sizes);
}

static Expression *parse_label_address(Parser *parser, Position position) {
  Name *name = expect_identifier(parser);
  return name ? check_label_address(parser->checker, name, position)
              : wrong_expression(parser->checker, position);
}

static Expression *parse_extended_operand(Parser *parser) {
  parser->checker->extension_depth++;
  Expression *operand = parse_cast(parser);
  parser->checker->extension_depth--;
  return operand;
}

static Expression *check_prefixed(Checker *checker, int kind, Expression *operand,
                                  Position position) {
  switch (kind) {
  case TOKEN_PLUS_PLUS:
  case TOKEN_MINUS_MINUS:
    return check_increment(checker, (TokenKind)kind, false, operand, position);
  case TOKEN_AMPERSAND: return check_address_of(checker, operand, position);
  case TOKEN_STAR: return check_dereference(checker, operand, position);
  case KEYWORD_REAL: return check_complex_part(checker, false, operand, position);
  case KEYWORD_IMAGINARY: return check_complex_part(checker, true, operand, position);
  default: return check_unary(checker, (TokenKind)kind, operand, position);
  }
}

static Expression *parse_prefixed(Parser *parser) {
  Checker *checker = parser->checker;
  int kind = parser->token.kind;
  Position position = here(parser);
  advance(parser);
  switch (kind) {
  case TOKEN_AND_AND: return parse_label_address(parser, position);
  case KEYWORD_EXTENSION: return parse_extended_operand(parser);
  case KEYWORD_SIZEOF:
  case KEYWORD_ALIGNOF: return parse_measurement(parser, kind == KEYWORD_SIZEOF, position);
  default: break;
  }
  Expression *operand = parse_cast(parser);
  return note_operation(checker, check_prefixed(checker, kind, operand, position), kind, NULL,
                        operand);
}

static Expression *parse_unary(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_PLUS_PLUS:
  case TOKEN_MINUS_MINUS:
  case TOKEN_AMPERSAND:
  case TOKEN_STAR:
  case TOKEN_AND_AND:
  case TOKEN_PLUS:
  case TOKEN_MINUS:
  case TOKEN_TILDE:
  case TOKEN_BANG:
  case KEYWORD_REAL:
  case KEYWORD_IMAGINARY:
  case KEYWORD_EXTENSION:
  case KEYWORD_SIZEOF:
  case KEYWORD_ALIGNOF: return parse_prefixed(parser);
  default: return parse_postfix_operators(parser, parse_primary(parser));
  }
}

static Expression *parse_cast_or_literal(Parser *parser) {
  Position position = here(parser);
  Expression *sizes = NULL;
  Type *type = parse_parenthesized_type(parser, &sizes);
  if (at(parser, TOKEN_LEFT_BRACE))
    return parse_compound_literal(parser, type, sizes, position);
  Expression *operand = parse_cast(parser);
  Expression *cast = check_cast(parser->checker, type, operand, position);
  return note_typed_operation(parser->checker, sequence(parser->checker, sizes, cast),
                              TOKEN_LEFT_PARENTHESIS, type, operand, sizes);
}

Expression *parse_cast(Parser *parser) {
  descend(parser);
  Expression *result =
      starts_parenthesized_type(parser) ? parse_cast_or_literal(parser) : parse_unary(parser);
  ascend(parser);
  return result;
}

static bool is_always(const Expression *condition, bool truth) {
  return is_number(condition) && is_true(condition) == truth;
}

// Takes in the operators that bind more tightly than `floor`.
static Expression *parse_binary(Parser *parser, int floor) {
  Checker *checker = parser->checker;
  Expression *left = parse_cast(parser);
  while (parser->token.kind >= TOKEN_STAR && parser->token.kind <= TOKEN_BAR_BAR) {
    TokenKind operation = parser->token.kind;
    int precedence = binary_precedence(operation);
    if (precedence <= floor)
      break;
    Position position = here(parser);
    advance(parser);
    bool is_skipped = operation >= TOKEN_AND_AND && is_always(left, operation == TOKEN_BAR_BAR);
    checker->unevaluated_depth += is_skipped;
    Expression *right = parse_binary(parser, precedence);
    checker->unevaluated_depth -= is_skipped;
    if (operation >= TOKEN_AMPERSAND && operation < TOKEN_AND_AND)
      warn_about_operands(checker, operation, left, right, position);
    left = note_operation(checker, check_binary(checker, operation, left, right, position),
                          (int)operation, left, right);
    if (left->kind == EXPRESSION_INTEGER && operation >= TOKEN_LESS && operation < TOKEN_AND_AND)
      left->operation = (uint8_t)operation;
  }
  return left;
}

static Expression *parse_arm(Parser *parser, Expression *(*parse)(Parser *parser),
                             bool is_skipped) {
  return is_skipped ? parse_unevaluated(parser, parse) : parse(parser);
}

Expression *parse_conditional(Parser *parser) {
  Expression *condition = parse_binary(parser, 0);
  Position position = here(parser);
  if (!accept(parser, TOKEN_QUESTION))
    return condition;
  descend(parser);
  Expression *left = at(parser, TOKEN_COLON)
                         ? NULL
                         : parse_arm(parser, parse_expression, is_always(condition, false));
  expect(parser, TOKEN_COLON);
  Expression *right = parse_arm(parser, parse_conditional, is_always(condition, true));
  ascend(parser);
  Expression *result = check_conditional(parser->checker, condition, left, right, position);
  Notes *notes = parser->checker->notes;
  return notes ? notes->conditional(notes, result, condition, left, right) : result;
}

Expression *parse_assignment(Parser *parser) {
  Expression *target = parse_conditional(parser);
  TokenKind operation = parser->token.kind;
  Position position = here(parser);
  if (operation < TOKEN_ASSIGN || operation > TOKEN_BAR_ASSIGN)
    return target;
  advance(parser);
  descend(parser);
  Expression *value = parse_assignment(parser);
  ascend(parser);
  return note_operation(parser->checker,
                        check_assignment(parser->checker, operation, target, value, position),
                        (int)operation, target, value);
}

Expression *parse_expression(Parser *parser) {
  Expression *expression = parse_assignment(parser);
  while (accept(parser, TOKEN_COMMA)) {
    Expression *right = parse_assignment(parser);
    expression = note_operation(parser->checker, check_comma(parser->checker, expression, right),
                                TOKEN_COMMA, expression, right);
  }
  return expression;
}
