// Tokens that an extension looks at, or takes to have them parsed later.
#include "extend/use.h"

#include <stdlib.h>
#include <string.h>

// Has the parser read `taken` again, and then go on as it would have.
static void put_back(Use *use, Tokens taken) {
  Parser *parser = use->parser;
  ARENA_PUSH(arena_of(use), taken, parser->token);
  if (parser->has_upcoming)
    ARENA_PUSH(arena_of(use), taken, parser->upcoming);
  const Token *rest = parser->replay ?: &(Token){.kind = TOKEN_END_OF_REPLAY};
  for (; rest->kind != TOKEN_END && rest->kind != TOKEN_END_OF_REPLAY; rest++)
    ARENA_PUSH(arena_of(use), taken, *rest);
  ARENA_PUSH(arena_of(use), taken, *rest);
  parser->token = taken.items[0];
  parser->replay = taken.items + 1;
  parser->has_upcoming = false;
}

static const char *spelling_of(const Token *token) {
  return token->kind == TOKEN_END ? "" : token->spelling->text;
}

const char *token_ahead(Use *use, int distance) {
  Parser *parser = use->parser;
  if (has_failed(use) || distance < 0)
    return "";
  if (distance <= 1)
    return spelling_of(distance ? peek(parser) : &parser->token);
  Stream start = {.previous = parser->previous,
                  .brace_depth = parser->brace_depth,
                  .parenthesis_depth = parser->parenthesis_depth};
  Tokens taken = {};
  for (; taken.count < distance && !at(parser, TOKEN_END); advance(parser))
    ARENA_PUSH(arena_of(use), taken, parser->token);
  const char *spelling = spelling_of(&parser->token);
  put_back(use, taken);
  parser->previous = start.previous;
  parser->brace_depth = start.brace_depth;
  parser->parenthesis_depth = start.parenthesis_depth;
  return spelling;
}

bool sees_type_name(Use *use) {
  return !has_failed(use) && starts_type_name(&use->parser->token);
}

static void append_token(Use *use, Syntax *code, Token token) {
  ARENA_PUSH(arena_of(use), code->elements, (Element){.token = token});
}

// TOKEN_END for a token that opens nothing.
static TokenKind partner_of(TokenKind kind) {
  switch (kind) {
  case TOKEN_LEFT_PARENTHESIS: return TOKEN_RIGHT_PARENTHESIS;
  case TOKEN_LEFT_BRACKET: return TOKEN_RIGHT_BRACKET;
  case TOKEN_LEFT_BRACE: return TOKEN_RIGHT_BRACE;
  default: return TOKEN_END;
  }
}

static bool is_at_closer(const Parser *parser) {
  return at(parser, TOKEN_RIGHT_PARENTHESIS) || at(parser, TOKEN_RIGHT_BRACKET) ||
         at(parser, TOKEN_RIGHT_BRACE) || at(parser, TOKEN_END);
}

static void take_group(Use *use, Syntax *code) {
  Parser *parser = use->parser;
  TokenKind closer = partner_of(parser->token.kind);
  append_token(use, code, parser->token);
  advance(parser);
  if (closer == TOKEN_END)
    return;
  descend(parser);
  while (!is_at_closer(parser))
    take_group(use, code);
  ascend(parser);
  expect(parser, closer);
  append_token(use, code, parser->previous);
}

Syntax *read_tokens(Use *use) {
  Syntax *code = new_syntax(use, SYNTAX_CODE, here(use->parser));
  if (has_failed(use))
    return code;
  if (is_at_closer(use->parser))
    report_expected(use->parser, "more");
  else
    take_group(use, code);
  return code;
}

Syntax *program_text(Use *use, const char *text, const Syntax *place) {
  Syntax *code = new_syntax(use, SYNTAX_CODE, place ? place->position : use->position);
  Tokens written = scan_text(use, text, code->position);
  Tokens expanded = {};
  PUSH(written, end_token(code->position, FLAG_FINAL));
  expand_macros(use->parser->preprocessor, written.items, &expanded);
  for (int i = 0; i < expanded.count; i++) {
    Token token = expanded.items[i];
    if (token.kind == TOKEN_IDENTIFIER && token.spelling->keyword)
      token.kind = token.spelling->keyword;
    append_token(use, code, token);
  }
  free(written.items);
  free(expanded.items);
  return code;
}

static bool is_member_operator(const Element *element) {
  return !element->piece &&
         (element->token.kind == TOKEN_DOT || element->token.kind == TOKEN_ARROW);
}

static bool ends_with_member_operator(const Element *element) {
  const Syntax *piece = element->piece;
  return piece && piece->elements.count ? ends_with_member_operator(&LAST(piece->elements))
                                        : is_member_operator(element);
}

// Messages about a name or a type should point at the token that it stands for.
static Syntax *placed_at(Use *use, Syntax *piece, Position position) {
  if (piece->kind != SYNTAX_NAME && piece->kind != SYNTAX_TYPE)
    return piece;
  Syntax *copy = arena_copy(arena_of(use), piece, sizeof *piece);
  copy->position = position;
  return copy;
}

static Syntax *replace_within(Use *use, const Syntax *code, const char *spelling, Syntax *piece,
                              bool follows_member_operator) {
  if (code->kind != SYNTAX_CODE)
    return code->kind == SYNTAX_NAME && !follows_member_operator &&
                   strcmp(code->name->text, spelling) == 0
               ? piece
               : (Syntax *)code;
  Syntax *copy = new_syntax(use, SYNTAX_CODE, code->position);
  for (int i = 0; i < code->elements.count; i++) {
    Element element = code->elements.items[i];
    if (element.piece)
      element.piece = replace_within(use, element.piece, spelling, piece, follows_member_operator);
    else if (element.token.kind == TOKEN_IDENTIFIER && !follows_member_operator &&
             strcmp(element.token.spelling->text, spelling) == 0)
      element.piece = placed_at(use, piece, element.token.position);
    follows_member_operator = ends_with_member_operator(&code->elements.items[i]);
    ARENA_PUSH(arena_of(use), copy->elements, element);
  }
  return copy;
}

Syntax *replace_name(Use *use, const Syntax *code, const char *spelling, Syntax *piece) {
  return code ? replace_within(use, code, spelling, piece, false) : nullptr;
}
