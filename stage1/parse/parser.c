// The parser's view of the tokens.
#include "parse/parser.h"

#include <stdlib.h>

enum { NESTING_LIMIT = 10000 };

// An extension's keywords stay ordinary names in system headers, which know nothing of them.
static inline void recognize_keyword(const Parser *parser, Token *token) {
  int keyword = token->spelling->keyword;
  if ((keyword != KEYWORD_ADDED && keyword != KEYWORD_ADDED_TYPE) ||
      !is_in_system_header(parser->checker->context->sources, token->position))
    token->kind = (uint8_t)(keyword ? keyword : token->kind);
}

static void fetch_slowly(Parser *parser, Token *token) {
  if (parser->replay && parser->replay->kind == TOKEN_END_OF_REPLAY)
    parser->replay = NULL;
  if (parser->replay) {
    *token = *parser->replay;
    parser->replay += token->kind != TOKEN_END;
    return;
  }
  next_token(parser->preprocessor, token);
  while (token->kind == TOKEN_PRAGMA) {
    parse_pragma(parser, token);
    next_token(parser->preprocessor, token);
  }
  if (token->kind == TOKEN_IDENTIFIER)
    recognize_keyword(parser, token);
}

static inline void fetch(Parser *parser, Token *token) {
  if (!parser->replay && take_plain_token(parser->cursor, token))
    recognize_keyword(parser, token);
  else
    fetch_slowly(parser, token);
}

void parser_initialize(Parser *parser, Checker *checker, Preprocessor *preprocessor,
                       ParserHooks *hooks) {
  *parser = (Parser){.checker = checker,
                     .preprocessor = preprocessor,
                     .cursor = token_cursor(preprocessor),
                     .hooks = hooks,
                     .packing = checker->context->options.default_packing};
  mark_keywords(checker->context);
  if (hooks)
    hooks->begin_unit(hooks, parser);
  fetch(parser, &parser->token);
}

void parser_free(Parser *parser) {
  if (parser->hooks)
    parser->hooks->end_unit(parser->hooks);
  free(parser->arguments.items);
  free(parser->parameters.items);
  free(parser->saved_packings.items);
  free(parser->saved_visibilities.items);
  free(parser->saved_restraints.items);
  free(parser->weak_pragmas.items);
  free(parser->brace_pairs.items);
  buffer_free(&parser->string);
}

void advance(Parser *parser) {
  // Branches on the kind would be hard to predict.
  static const int8_t BRACE_STEPS[UINT8_MAX] = {[TOKEN_LEFT_BRACE] = 1, [TOKEN_RIGHT_BRACE] = -1};
  static const int8_t PARENTHESIS_STEPS[UINT8_MAX] = {
      [TOKEN_LEFT_PARENTHESIS] = 1, [TOKEN_RIGHT_PARENTHESIS] = -1};
  parser->brace_depth += BRACE_STEPS[parser->token.kind];
  parser->parenthesis_depth += PARENTHESIS_STEPS[parser->token.kind];
  if (parser->is_panicking)
    return;
  parser->previous = parser->token;
  if (parser->has_upcoming) {
    parser->has_upcoming = false;
    parser->token = parser->upcoming;
  } else {
    fetch(parser, &parser->token);
  }
}

const Token *peek(Parser *parser) {
  if (parser->is_panicking)
    return &parser->token;
  if (!parser->has_upcoming)
    fetch(parser, &parser->upcoming);
  parser->has_upcoming = true;
  return &parser->upcoming;
}

void expect(Parser *parser, TokenKind punctuator) {
  if (!accept(parser, (int)punctuator) && !parser->is_panicking)
    report_missing(parser, punctuator);
}

// One that follows a gap may be what is left of a macro that comes to nothing with this compiler.
bool accept_extra_semicolon(Parser *parser) {
  if (at(parser, TOKEN_SEMICOLON) && here(parser) == parser->previous.position + 1)
    warning_at(parser->checker, WARNING_PEDANTIC, here(parser), "this ';' ends no declaration");
  return accept(parser, TOKEN_SEMICOLON);
}

Name *expect_identifier(Parser *parser) {
  if (accept(parser, TOKEN_IDENTIFIER))
    return parser->previous.spelling;
  report_expected(parser, "a name");
  return NULL;
}

void descend(Parser *parser) {
  if (++parser->nesting > NESTING_LIMIT)
    report_fatal(parser->checker->context, here(parser), "this is nested more than %d levels deep",
                 NESTING_LIMIT);
}
