// The parser's view of the tokens, and its recovery from syntax errors.
#include "parse/parser.h"

#include <stdlib.h>

enum { NESTING_LIMIT = 10000 };

static void fetch(Parser *parser, Token *token) {
  next_token(parser->preprocessor, token);
  while (token->kind == TOKEN_PRAGMA) {
    parse_pragma(parser);
    next_token(parser->preprocessor, token);
  }
  if (token->kind == TOKEN_IDENTIFIER && token->spelling->keyword)
    token->kind = token->spelling->keyword;
}

void parser_initialize(Parser *parser, Checker *checker, Preprocessor *preprocessor) {
  *parser = (Parser){.checker = checker, .preprocessor = preprocessor};
  mark_keywords(checker->context);
  fetch(parser, &parser->token);
}

void parser_free(Parser *parser) {
  free(parser->arguments.items);
  free(parser->parameters.items);
  free(parser->saved_packings.items);
  free(parser->saved_visibilities.items);
  free(parser->weak_pragmas.items);
  buffer_free(&parser->string);
}

void advance(Parser *parser) {
  switch (parser->token.kind) {
  case TOKEN_LEFT_BRACE: parser->brace_depth++; break;
  case TOKEN_RIGHT_BRACE: parser->brace_depth--; break;
  case TOKEN_LEFT_PARENTHESIS: parser->parenthesis_depth++; break;
  case TOKEN_RIGHT_PARENTHESIS: parser->parenthesis_depth--; break;
  default: break;
  }
  if (parser->is_lost)
    return;
  parser->previous = parser->token;
  if (parser->has_upcoming)
    parser->token = parser->upcoming;
  else
    fetch(parser, &parser->token);
  parser->has_upcoming = false;
}

const Token *peek(Parser *parser) {
  if (parser->is_lost)
    return &parser->token;
  if (!parser->has_upcoming)
    fetch(parser, &parser->upcoming);
  parser->has_upcoming = true;
  return &parser->upcoming;
}

void lose_way(Parser *parser) {
  if (parser->is_lost)
    return;
  parser->is_lost = parser->checker->is_silent = true;
  parser->stumbled = parser->token;
  parser->token.kind = TOKEN_END;
}

static Position after_previous(const Parser *parser) {
  const Token *previous = &parser->previous;
  if (!previous->spelling || is_from_macro(parser->checker->context->sources, previous->position))
    return previous->position;
  return previous->position + previous->spelling->length;
}

void report_expected(Parser *parser, const char *what) {
  if (at(parser, TOKEN_END))
    error_at(parser->checker, after_previous(parser), "expected %s before the end of the file",
             what);
  else
    error_at(parser->checker, here(parser), "expected %s before %N", what, parser->token.spelling);
  lose_way(parser);
}

static bool begins_line(const Parser *parser) {
  SourceMap *sources = parser->checker->context->sources;
  return locate(sources, parser->previous.position).line != locate(sources, here(parser)).line;
}

// A semicolon that is missing at the end of a line or a block is taken as read.
void expect(Parser *parser, TokenKind punctuator) {
  if (accept(parser, (int)punctuator) || parser->is_lost)
    return;
  if (punctuator == TOKEN_SEMICOLON && !at(parser, TOKEN_END) && !at(parser, TOKEN_LEFT_BRACE) &&
      (at(parser, TOKEN_RIGHT_BRACE) || begins_line(parser))) {
    error_at(parser->checker, after_previous(parser), "expected ';'");
    return;
  }
  Buffer what = {0};
  buffer_format(&what, "'%s'", punctuator_text(punctuator));
  report_expected(parser, buffer_text(&what));
  buffer_free(&what);
}

Name *expect_identifier(Parser *parser) {
  if (accept(parser, TOKEN_IDENTIFIER))
    return parser->previous.spelling;
  report_expected(parser, "a name");
  return NULL;
}

static bool ends_construct(Parser *parser, Landmark landmark) {
  if (parser->brace_depth > landmark.brace_depth || at(parser, KEYWORD_ELSE) ||
      (landmark.first_kind == KEYWORD_DO && at(parser, KEYWORD_WHILE)))
    return false;
  if (parser->previous.kind == TOKEN_SEMICOLON)
    return landmark.first_kind != KEYWORD_FOR ||
           parser->parenthesis_depth <= landmark.parenthesis_depth;
  return parser->previous.kind == TOKEN_RIGHT_BRACE && !at(parser, TOKEN_SEMICOLON) &&
         (at(parser, TOKEN_RIGHT_BRACE) || begins_line(parser));
}

// At the end of the file the parser stays lost, so that nothing more is reported.
void recover(Parser *parser, Landmark landmark) {
  if (!parser->is_lost || parser->stumbled.kind == TOKEN_END)
    return;
  parser->token = parser->stumbled;
  parser->is_lost = false;
  while (!at(parser, TOKEN_END)) {
    if (at(parser, TOKEN_RIGHT_BRACE) && parser->brace_depth == landmark.brace_depth) {
      if (landmark.brace_depth > 0)
        break;
      parser->brace_depth++; // A stray one at file scope.
    }
    advance(parser);
    if (ends_construct(parser, landmark))
      break;
  }
  parser->parenthesis_depth = landmark.parenthesis_depth;
  parser->checker->is_silent = false;
  if (at(parser, TOKEN_END))
    lose_way(parser);
}

void descend(Parser *parser) {
  if (++parser->nesting > NESTING_LIMIT)
    report_fatal(parser->checker->context, here(parser), "this is nested more than %d levels deep",
                 NESTING_LIMIT);
}
