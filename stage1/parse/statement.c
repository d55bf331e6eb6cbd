// Statements and blocks (C17 6.8). Each rule adds what it parses to the open block.
#include "check/conversion.h"
#include "check/fold.h"
#include "check/function.h"
#include "check/jump.h"
#include "check/lint.h"
#include "check/operator.h"
#include "check/scope.h"
#include "parse/parser.h"

static void begin_block(Parser *parser, OpenBlock *block, bool has_scope) {
  Checker *checker = parser->checker;
  descend(parser);
  *block = (OpenBlock){.outer = parser->block,
                       .position = here(parser),
                       .outer_guard = checker->function.guard,
                       .has_scope = has_scope};
  parser->block = block;
  if (has_scope)
    open_scope(checker);
}

void open_block(Parser *parser, OpenBlock *block) {
  begin_block(parser, block, true);
}

// Selection and iteration statements and their bodies are blocks too, but only since C99 (C17
// 6.8.4p3, 6.8.5p5).
static void open_implied_block(Parser *parser, OpenBlock *block) {
  begin_block(parser, block, is_at_least(parser->checker, STANDARD_C99));
}

// A lone statement that declares nothing needs no block around it.
Statement *close_block(Parser *parser, OpenBlock *block) {
  Checker *checker = parser->checker;
  Guard *guard = checker->function.guard;
  if (block->has_scope)
    close_scope(checker);
  ascend(parser);
  parser->block = block->outer;
  checker->function.guard = block->outer_guard;
  if (block->first && block->first == block->last && guard == block->outer_guard &&
      block->first->kind != STATEMENT_DECLARATION)
    return block->first;
  Statement *statement = new_statement(checker, STATEMENT_BLOCK, block->position);
  statement->body = block->first;
  statement->guard = guard;
  statement->outer_guard = block->outer_guard;
  return statement;
}

void add_statement(Parser *parser, Statement *statement) {
  OpenBlock *block = parser->block;
  if (block->last)
    block->last->next = statement;
  else
    block->first = statement;
  block->last = statement;
}

void add_expression_statement(Parser *parser, Expression *expression) {
  Statement *statement = new_statement(parser->checker, STATEMENT_EXPRESSION, expression->position);
  statement->expression = expression;
  add_statement(parser, statement);
}

static void parse_expression_statement(Parser *parser) {
  Checker *checker = parser->checker;
  Position position = here(parser);
  Expression *expression = parse_expression(parser);
  expect(parser, TOKEN_SEMICOLON);
  bool is_value = parser->block->gives_value && at(parser, TOKEN_RIGHT_BRACE);
  if (!is_value && expression->kind == EXPRESSION_ASSIGN &&
      expression->left->kind == EXPRESSION_ENTITY)
    expression->left->entity->read_count--;
  add_expression_statement(parser, is_value ? value_of(checker, expression)
                                            : check_discarded(checker, expression));
  parser->block->last->position = position;
  parser->block->last_expression = parser->block->last;
}

static Expression *parse_condition(Parser *parser) {
  Expression *condition = parse_expression(parser);
  if (condition->kind == EXPRESSION_ASSIGN && !condition->is_parenthesized)
    warning_at(parser->checker, WARNING_PARENTHESES, condition->position,
               "this condition assigns; write '==', or put it in parentheses if that is meant");
  return check_condition(parser->checker, condition);
}

static Expression *parse_parenthesized(Parser *parser, Expression *(*parse)(Parser *parser)) {
  RecoveryPoint point = mark_recovery_point(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  Expression *expression = parse(parser);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  recover_in_heading(parser, point);
  return expression;
}

// A macro that comes to nothing leaves a gap before the semicolon.
static void warn_of_empty_body(Parser *parser) {
  if (at(parser, TOKEN_SEMICOLON) && here(parser) == parser->previous.position + 1 &&
      peek(parser)->kind != KEYWORD_ELSE)
    warning_at(parser->checker, WARNING_EMPTY_BODY, here(parser),
               "this ';' is the whole body of the 'if'");
}

// Code that a constant rules out draws no warning about values, as it may be for another target.
static Statement *parse_branch(Parser *parser, bool is_dead) {
  parser->checker->unevaluated_depth += is_dead;
  Statement *branch = parse_statement(parser);
  parser->checker->unevaluated_depth -= is_dead;
  return branch;
}

// A chain of `else if` is followed in a loop, as it may be very long.
static Statement *parse_if(Parser *parser) {
  Statement *first = NULL;
  Statement **link = &first;
  bool is_decided = false;
  while (accept(parser, KEYWORD_IF)) {
    Statement *statement = *link =
        new_statement(parser->checker, STATEMENT_IF, parser->previous.position);
    statement->expression = parse_parenthesized(parser, parse_condition);
    warn_of_empty_body(parser);
    bool is_constant = is_number(statement->expression);
    bool is_taken = is_constant && is_true(statement->expression);
    statement->body = parse_branch(parser, is_decided || (is_constant && !is_taken));
    is_decided |= is_taken;
    if (!accept(parser, KEYWORD_ELSE))
      return first;
    link = &statement->otherwise;
  }
  *link = parse_branch(parser, is_decided);
  return first;
}

static Statement *begin_loop(Parser *parser, StatementKind kind, Position position) {
  parser->checker->function.join_count++;
  return new_statement(parser->checker, kind, position);
}

static void parse_loop_body(Parser *parser, Statement *loop) {
  FunctionState *function = &parser->checker->function;
  Label *outer_break = function->break_label;
  Label *outer_continue = function->continue_label;
  int label_count = function->label_count;
  function->break_label = loop->label = new_unnamed_label(parser->checker, loop->position);
  function->continue_label = loop->continue_label =
      new_unnamed_label(parser->checker, loop->position);
  loop->body = parse_statement(parser);
  loop->holds_label = function->label_count != label_count;
  function->break_label = outer_break;
  function->continue_label = outer_continue;
}

static Statement *parse_while(Parser *parser) {
  Statement *loop = begin_loop(parser, STATEMENT_WHILE, here(parser));
  advance(parser);
  loop->expression = parse_parenthesized(parser, parse_condition);
  parse_loop_body(parser, loop);
  return loop;
}

static Statement *parse_do(Parser *parser) {
  Statement *loop = begin_loop(parser, STATEMENT_DO, here(parser));
  advance(parser);
  parse_loop_body(parser, loop);
  if (!accept(parser, KEYWORD_WHILE))
    report_expected(parser, "'while'");
  if (parser->is_panicking)
    return loop;
  loop->expression = parse_parenthesized(parser, parse_condition);
  expect(parser, TOKEN_SEMICOLON);
  return loop;
}

static bool suits_for(const Binding *binding) {
  if (binding->kind == BINDING_ENTITY)
    return binding->entity->storage == STORAGE_AUTOMATIC || binding->entity->is_implicit ||
           is_error_type(binding->type);
  return binding->kind != BINDING_TYPEDEF && binding->kind != BINDING_ENUMERATOR;
}

// C17 6.8.5p3, which C23 has dropped.
static void parse_for_declaration(Parser *parser) {
  Checker *checker = parser->checker;
  note_c99_feature(checker, WARNING_PEDANTIC, here(parser), "declarations in 'for'");
  if (!parser->block->has_scope)
    open_scope(checker);
  parser->block->has_scope = true;
  parse_declaration(parser);
  const Binding *binding = checker->bindings;
  while (is_in_this_scope(checker, binding) && suits_for(binding))
    binding = binding->earlier;
  if (is_in_this_scope(checker, binding) && !is_at_least(checker, STANDARD_C23))
    error_at(checker, binding->position, "a 'for' can declare only automatic variables");
}

static Statement *parse_for(Parser *parser) {
  RecoveryPoint point = mark_recovery_point(parser);
  advance(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  int extension = enter_extension(parser);
  if (starts_declaration(parser) || starts_attributes(parser))
    parse_for_declaration(parser);
  else if (!accept(parser, TOKEN_SEMICOLON))
    parse_expression_statement(parser);
  parser->checker->extension_depth -= extension;
  Statement *loop = begin_loop(parser, STATEMENT_WHILE, point.position);
  if (!at(parser, TOKEN_SEMICOLON))
    loop->expression = parse_condition(parser);
  expect(parser, TOKEN_SEMICOLON);
  if (!at(parser, TOKEN_RIGHT_PARENTHESIS))
    loop->step = check_discarded(parser->checker, parse_expression(parser));
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  recover_in_heading(parser, point);
  parse_loop_body(parser, loop);
  return loop;
}

static Statement *parse_switch(Parser *parser) {
  FunctionState *function = &parser->checker->function;
  Position position = here(parser);
  advance(parser);
  Expression *value = parse_parenthesized(parser, parse_expression);
  Label *outer_break = function->break_label;
  Switch *outer_selection = function->selection;
  Statement *statement = begin_switch(parser->checker, value, position);
  note_operand(parser->checker, statement, value);
  function->has_bare_switch |= !at(parser, TOKEN_LEFT_BRACE);
  statement->body = parse_statement(parser);
  end_switch(parser->checker, statement);
  warn_about_switch(parser->checker, statement, value->type);
  function->break_label = outer_break;
  function->selection = outer_selection;
  return statement;
}

static Statement *parse_goto(Parser *parser, Position position) {
  if (accept(parser, TOKEN_STAR))
    return check_computed_goto(parser->checker, parse_expression(parser), position);
  Name *name = expect_identifier(parser);
  return name ? check_goto(parser->checker, name, position)
              : new_statement(parser->checker, STATEMENT_BLOCK, position);
}

static Statement *parse_jump(Parser *parser) {
  Checker *checker = parser->checker;
  Position position = here(parser);
  if (accept(parser, KEYWORD_GOTO))
    return parse_goto(parser, position);
  if (accept(parser, KEYWORD_BREAK))
    return check_loop_jump(checker, checker->function.break_label,
                           "'break' is not within a loop or a switch", position);
  if (accept(parser, KEYWORD_CONTINUE))
    return check_loop_jump(checker, checker->function.continue_label,
                           "'continue' is not within a loop", position);
  advance(parser);
  return check_return(checker, at(parser, TOKEN_SEMICOLON) ? NULL : parse_expression(parser),
                      position);
}

static void parse_local_labels(Parser *parser) {
  do {
    Name *name = expect_identifier(parser);
    if (name)
      declare_local_label(parser->checker, name, parser->previous.position);
  } while (accept(parser, TOKEN_COMMA));
  expect(parser, TOKEN_SEMICOLON);
}

// False if the token begins no label.
static bool parse_label(Parser *parser) {
  Token first = parser->token;
  if (accept(parser, KEYWORD_CASE) || accept(parser, KEYWORD_DEFAULT)) {
    Expression *low = first.kind == KEYWORD_CASE ? parse_conditional(parser) : NULL;
    Expression *high = low && accept(parser, TOKEN_ELLIPSIS) ? parse_conditional(parser) : NULL;
    expect(parser, TOKEN_COLON);
    Statement *label = check_case(parser->checker, low, high, first.position);
    note_operand(parser->checker, label, low);
    note_operand(parser->checker, label, high);
    add_statement(parser, label);
    return true;
  }
  if (!at(parser, TOKEN_IDENTIFIER) || peek(parser)->kind != TOKEN_COLON)
    return false;
  advance(parser);
  advance(parser);
  Attributes attributes = {0};
  if (at(parser, KEYWORD_ATTRIBUTE))
    parse_attributes(parser, &attributes);
  add_statement(parser, check_label(parser->checker, first.spelling,
                                    attributes.flags & ATTRIBUTE_UNUSED, first.position));
  return true;
}

static Statement *parse_compound(Parser *parser) {
  OpenBlock block;
  open_block(parser, &block);
  parse_block_items(parser);
  Statement *statement = close_block(parser, &block);
  expect(parser, TOKEN_RIGHT_BRACE);
  return statement;
}

static void parse_in_own_block(Parser *parser, Statement *(*parse)(Parser *parser)) {
  OpenBlock block;
  open_implied_block(parser, &block);
  add_statement(parser, parse(parser));
  add_statement(parser, close_block(parser, &block));
}

static void skip_lone_else(Parser *parser) {
  if (!parser->checker->had_syntax_error)
    error_at(parser->checker, here(parser), "this 'else' has no 'if' before it");
  parser->checker->had_syntax_error = true;
  advance(parser);
}

static void parse_unlabelled(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_SEMICOLON: advance(parser); break;
  case TOKEN_LEFT_BRACE: add_statement(parser, parse_compound(parser)); break;
  case KEYWORD_IF: parse_in_own_block(parser, parse_if); break;
  case KEYWORD_ELSE: skip_lone_else(parser); break;
  case KEYWORD_WHILE: parse_in_own_block(parser, parse_while); break;
  case KEYWORD_DO: parse_in_own_block(parser, parse_do); break;
  case KEYWORD_FOR: parse_in_own_block(parser, parse_for); break;
  case KEYWORD_SWITCH: parse_in_own_block(parser, parse_switch); break;
  case KEYWORD_ASM: add_statement(parser, parse_assembly_statement(parser)); break;
  case KEYWORD_GOTO:
  case KEYWORD_BREAK:
  case KEYWORD_CONTINUE:
  case KEYWORD_RETURN:
    add_statement(parser, parse_jump(parser));
    expect(parser, TOKEN_SEMICOLON);
    break;
  default: parse_expression_statement(parser); break;
  }
}

// False unless an extension's attribute has taken the statement that follows.
static bool parse_by_attributes(Parser *parser, const Attributes *attributes) {
  return attributes->added &&
         parser->hooks->apply_statement_attributes(parser->hooks, attributes->added);
}

void parse_labelled_statement(Parser *parser) {
  do {
    Attributes attributes = {0};
    parse_attributes(parser, &attributes);
    if (parse_by_attributes(parser, &attributes))
      return;
  } while (parse_label(parser));
  if (at(parser, KEYWORD_ELSE) || starts_type_name(&parser->token))
    report_expected(parser, "a statement");
  if (!parse_added_item(parser, false))
    parse_unlabelled(parser);
}

Statement *parse_statement(Parser *parser) {
  OpenBlock block;
  open_implied_block(parser, &block);
  bool was_panicking = parser->is_panicking;
  RecoveryPoint point = mark_recovery_point(parser);
  parse_labelled_statement(parser);
  if (!was_panicking)
    recover(parser, point);
  return close_block(parser, &block);
}

// A second jump, or a second call that does not return, is a common habit and harmless.
static bool is_harmless_when_unreachable(const Parser *parser) {
  const Binding *binding = at(parser, TOKEN_IDENTIFIER) ? parser->token.spelling->ordinary : NULL;
  if (binding && binding->kind == BINDING_ENTITY)
    return has_attribute(binding->entity, ATTRIBUTE_NO_RETURN);
  return at(parser, KEYWORD_BREAK) || at(parser, KEYWORD_RETURN) || at(parser, KEYWORD_GOTO) ||
         at(parser, TOKEN_SEMICOLON) || at(parser, TOKEN_LEFT_BRACE);
}

// A label within the statement may be the way into it.
static void parse_noting_if_unreachable(Parser *parser) {
  Checker *checker = parser->checker;
  Position position = here(parser);
  int label_count = checker->function.label_count;
  bool is_cut_off = never_completes(checker, parser->block->last, false) &&
                    !is_harmless_when_unreachable(parser) &&
                    !is_from_macro(checker->context->sources, position) && !parser->replay;
  parse_unlabelled(parser);
  if (is_cut_off && checker->function.label_count == label_count && !checker->had_syntax_error)
    warning_at(checker, WARNING_UNREACHABLE_CODE, position, "this is never run");
}

static void parse_block_declaration(Parser *parser) {
  if (parser->block->has_statement)
    note_c99_feature(parser->checker, WARNING_DECLARATION_AFTER_STATEMENT, here(parser),
                     "declarations after statements");
  parser->block->has_statement = false;
  parse_declaration(parser);
}

// Attributes may belong to a declaration or to a statement, which shows only after them.
static void parse_attributed_item(Parser *parser) {
  Attributes attributes = {0};
  parse_attributes(parser, &attributes);
  if (!starts_declaration(parser)) {
    parse_by_attributes(parser, &attributes);
    return;
  }
  parser->leading_attributes = &attributes;
  parse_block_declaration(parser);
  parser->leading_attributes = NULL;
}

static void parse_plain_block_item(Parser *parser) {
  if (parse_label(parser) || parse_added_item(parser, true))
    return;
  if (accept(parser, KEYWORD_LOCAL_LABEL)) {
    parse_local_labels(parser);
  } else if (starts_attributes(parser)) {
    parse_attributed_item(parser);
  } else if (starts_declaration(parser)) {
    parse_block_declaration(parser);
  } else {
    parser->block->has_statement = true;
    if (parser->seeks_unreachable_code)
      parse_noting_if_unreachable(parser);
    else
      parse_unlabelled(parser);
  }
}

void parse_block_item(Parser *parser) {
  int extension = enter_extension(parser);
  parse_plain_block_item(parser);
  parser->checker->extension_depth -= extension;
}

void parse_block_items(Parser *parser) {
  Checker *checker = parser->checker;
  Position opening = here(parser);
  bool seeks_unset_reads = is_warning_enabled(checker->context, WARNING_UNINITIALIZED);
  bool was_unreachable = checker->function.is_unreachable;
  expect(parser, TOKEN_LEFT_BRACE);
  pass_between_items(parser);
  while (is_before(parser, TOKEN_RIGHT_BRACE)) {
    RecoveryPoint point = mark_recovery_point(parser);
    if (seeks_unset_reads && never_completes(checker, parser->block->last, true))
      checker->function.is_unreachable = true;
    parse_block_item(parser);
    recover(parser, point);
    pass_between_items(parser);
    if (checker->had_syntax_error && !parser->is_panicking)
      check_still_in_function(parser);
  }
  checker->function.is_unreachable &= was_unreachable;
  if (at(parser, TOKEN_RIGHT_BRACE))
    PUSH(parser->brace_pairs, (BracePair){opening, here(parser)});
}

Expression *parse_statement_expression(Parser *parser) {
  Checker *checker = parser->checker;
  Position position = here(parser);
  if (!checker->function.entity) {
    error_at(checker, position, "a statement expression must be within a function");
    enter_panic_mode(parser);
    return wrong_expression(checker, position);
  }
  OpenBlock block;
  open_block(parser, &block);
  block.gives_value = true;
  push_guard(checker, GUARD_STATEMENT_EXPRESSION, position);
  parse_block_items(parser);
  bool has_value = block.last && block.last == block.last_expression;
  Type *type = has_value ? block.last->expression->type : basic_type(checker, TYPE_VOID);
  Expression *result = new_expression(checker, EXPRESSION_STATEMENTS,
                                      without_qualifiers(&checker->types, type), position);
  result->has_effects = true;
  result->block = close_block(parser, &block);
  expect(parser, TOKEN_RIGHT_BRACE);
  return result;
}
