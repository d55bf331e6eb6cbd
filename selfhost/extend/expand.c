// Has the parser read an expansion, and at its holes go back to the program for a while.
#include "check/access.h"
#include "check/jump.h"
#include "extend/use.h"

// A template's tokens all have the position of the construct, so an error in them would read as the
// program's own.
static void note_error_in_template(Extender *extender) {
  const Use *author = extender->author;
  Checker *checker = extender->parser->checker;
  if (author && errors_so_far(author) > extender->noted_errors &&
      checker->latest_fault == author->position)
    report_note(checker->context, NO_POSITION, "this is in the code that the extension '%s' made",
                author->extension->name);
  extender->noted_errors = checker->context->error_count;
}

// Puts the parser on `next`, and returns where it stood. This ends any panic mode.
static Stream switch_stream(Extender *extender, Stream next) {
  Parser *parser = extender->parser;
  note_error_in_template(extender);
  Stream old = {.author = extender->author,
                .replay = parser->replay,
                .token = parser->is_panicking ? parser->offending_token : parser->token,
                .previous = parser->previous,
                .upcoming = parser->upcoming,
                .has_upcoming = parser->has_upcoming,
                .brace_depth = parser->brace_depth,
                .parenthesis_depth = parser->parenthesis_depth};
  extender->author = next.author;
  parser->replay = next.replay;
  parser->token = next.token;
  parser->previous = next.previous;
  parser->upcoming = next.upcoming;
  parser->has_upcoming = next.has_upcoming;
  parser->brace_depth = next.brace_depth;
  parser->parenthesis_depth = next.parenthesis_depth;
  parser->is_panicking = parser->checker->is_silent = false;
  return old;
}

// False, with the construct given up, if there has been an error.
static bool enter_expansion(Use *use, Syntax *code, Expression **prelude) {
  const Token *tokens = has_failed(use) ? nullptr : tokens_for(use, code, prelude);
  if (has_failed(use))
    return false;
  descend(use->parser);
  Stream stream = {.author = use,
                   .replay = tokens + (tokens->kind != TOKEN_END),
                   .token = *tokens,
                   .previous = *tokens};
  use->source = switch_stream(use->extension->extender, stream);
  return true;
}

static void leave_expansion(Use *use) {
  Parser *parser = use->parser;
  if (!at(parser, TOKEN_END))
    report_expected(parser, "the end of the expansion");
  bool was_panicking = parser->is_panicking;
  switch_stream(use->extension->extender, use->source);
  ascend(parser);
  use->has_failed |= was_panicking;
}

// Whatever is left of a construct that failed is skipped as after a syntax error.
static void give_up_if_failed(Use *use) {
  TokenKind last = use->parser->previous.kind;
  bool is_at_end = (last == TOKEN_SEMICOLON || last == TOKEN_RIGHT_BRACE) &&
                   use->parser->brace_depth == use->brace_depth;
  if (use->has_failed && !is_at_end)
    enter_panic_mode(use->parser);
}

static void parse_items(Use *use, Syntax *code) {
  Parser *parser = use->parser;
  Expression *prelude = nullptr;
  if (!enter_expansion(use, code, &prelude))
    return;
  if (prelude && parser->block)
    add_expression_statement(parser, prelude);
  while (!at(parser, TOKEN_END)) {
    if (parser->block)
      parse_block_item(parser);
    else
      parse_external_declaration(parser);
  }
  leave_expansion(use);
}

void expand_items(Use *use, Syntax *code) {
  parse_items(use, code);
  give_up_if_failed(use);
}

// An lvalue stays one.
static Expression *after_prelude(Checker *checker, Expression *prelude, Expression *expression) {
  if (!prelude || expression->kind != EXPRESSION_DEREFERENCE)
    return sequence(checker, prelude, expression);
  return check_dereference(checker, sequence(checker, prelude, expression->left),
                           expression->position);
}

Expression *expand_expression(Use *use, Syntax *code) {
  Expression *prelude = nullptr;
  if (!enter_expansion(use, code, &prelude))
    return wrong_expression(use->checker, use->position);
  Expression *expression = parse_expression(use->parser);
  expression->is_parenthesized = true;
  leave_expansion(use);
  return use->has_failed ? wrong_expression(use->checker, use->position)
                         : after_prelude(use->checker, prelude, expression);
}

static Syntax *read_whole_type(Use *use, void *) {
  return read_type(use);
}

Syntax *type_named_by(Use *use, Syntax *code) {
  return code && code->kind == SYNTAX_TYPE ? code : read_from(use, code, read_whole_type, nullptr);
}

Type *expand_type(Use *use, Syntax *code) {
  if (!code && !has_failed(use))
    report_error_at(use, nullptr, "the extension '%s' gave no type", use->extension->name);
  const Syntax *type = type_named_by(use, code);
  return has_failed(use) ? basic_type(use->checker, TYPE_ERROR) : type->type;
}

// What the callback reads is not the construct's own, so the way back to that is put aside.
Syntax *read_from(Use *use, Syntax *code, Callback *callback, void *data) {
  Stream source = use->source;
  Expression *prelude = nullptr;
  if (!enter_expansion(use, code, &prelude))
    return callback(use, data);
  Syntax *result = callback(use, data);
  if (use->has_failed)
    enter_panic_mode(use->parser);
  leave_expansion(use);
  use->source = source;
  if (prelude)
    report_error_at(use, nullptr, "the extension '%s' would evaluate an operand twice",
                    use->extension->name);
  return result;
}

// An error in it is the program's own, and is got over there.
static void parse_next_statement(Parser *parser, bool allows_declaration) {
  RecoveryPoint point = mark_recovery_point(parser);
  if (allows_declaration && !at(parser, TOKEN_RIGHT_BRACE))
    parse_block_item(parser);
  else
    parse_labelled_statement(parser);
  recover(parser, point);
}

Stream enter_source(Use *use) {
  return switch_stream(use->extension->extender, use->source);
}

void leave_source(Use *use, Stream expansion) {
  use->has_failed |= use->parser->is_panicking;
  use->source = switch_stream(use->extension->extender, expansion);
}

void expand_hole(Syntax *hole, bool allows_declaration) {
  Use *use = hole->use;
  if (use->has_failed)
    return;
  Stream expansion = enter_source(use);
  if (hole->kind == SYNTAX_LATER)
    parse_items(use, CALL_EXTENSION(use, hole->callback(use, hole->data)));
  else if (!apply_statement_attributes(use->parser->hooks, hole->attributes))
    parse_next_statement(use->parser, allows_declaration);
  leave_source(use, expansion);
}

// The `if` makes it a statement, where a declaration would be of no use.
void run_at_scope_exit(Use *use, Syntax *statement) {
  Parser *parser = use->parser;
  if (!parser->block) {
    report_error_at(use, nullptr, "there is no block here to leave");
    return;
  }
  const Use *blamed = blame(nullptr);
  OpenBlock block;
  open_block(parser, &block);
  push_guard(use->checker, GUARD_DEFERRED_CODE, use->position);
  parse_items(use, TEMPLATE(use, "if (1) $1", statement));
  Statement *deferred = close_block(parser, &block);
  push_guard(use->checker, GUARD_DEFERRAL, use->position)->on_exit = deferred;
  blame(blamed);
}
