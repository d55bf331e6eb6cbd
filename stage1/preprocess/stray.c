// Characters that are no part of C. Many are what a word processor or an input method has made of
// one that is; those are named, and then read as they were meant, so that one mistake is one error.
#include "preprocess/character.h"
#include "preprocess/state.h"

#include <string.h>

static const char *describe(uint32_t code, char intended) {
  if (intended == ' ')
    return code == NO_BREAK_SPACE ? "the no-break space" : "the unusual space";
  if (intended == '"' || intended == '\'')
    return code < FULL_WIDTH_BANG ? "the curly quote" : "the full-width quote";
  return code >= FULL_WIDTH_BANG ? "the full-width character" : "the character";
}

static void report_lookalike(Context *context, const Token *token, uint32_t code, int length) {
  char intended = intended_character(code);
  const char *description = describe(code, intended);
  if (intended == ' ')
    report_error(context, token->position, "%s U+%04X is not C; did you mean a plain space ' '?",
                 description, code);
  else
    report_error(context, token->position, "%s '%.*s' (U+%04X) is not C; did you mean '%c'?",
                 description, length, token->spelling->text, code, intended);
}

static void report_stray(Context *context, const Token *token, uint32_t code, int length) {
  const char *text = token->spelling->text;
  const char *quote = text + strcspn(text, "\"'");
  if (length > 1)
    report_error(context, token->position, "stray character '%s' (U+%04X) in the program", text,
                 code);
  else if (*quote)
    report_error(context, token->position, "this %s has no closing %c on its line",
                 *quote == '"' ? "string" : "character constant", *quote);
  else if (code > ' ' && code <= '~')
    report_error(context, token->position, "stray '%s' in the program", text);
  else if (code == 0)
    report_fatal(context, token->position,
                 "stray byte 0x00; is this a binary file, or UTF-16 without a byte-order mark?");
  else if (code < FIRST_NON_ASCII)
    report_error(context, token->position, "stray byte 0x%02X in the program", code);
  else
    report_error(context, token->position,
                 "stray byte 0x%02X in the program; save the file as UTF-8", code);
}

// Quotes come with all that they enclose, which does not matter any more.
static bool read_as_intended(Preprocessor *preprocessor, char intended, Token *token) {
  char alone[] = {intended, '\n', 0};
  const char *text = intended == '"' ? "\"\"\n" : intended == '\'' ? "' '\n" : alone;
  token->flags &= (uint8_t)~FLAG_UNUSUAL;
  lex_token(&preprocessor->lexer, text, token);
  return token->kind != TOKEN_OTHER;
}

// The parser will miss what is left out, anywhere from the line's start to the next token.
static void suppress_nearby_errors(Preprocessor *preprocessor, Position stray) {
  Context *context = preprocessor->context;
  Position use = use_position(context->sources, stray);
  Position line_start = use + 1 - (Position)locate(context->sources, use).column;
  peek_kind(preprocessor);
  suppress_errors(context, line_start,
                  preprocessor->cursor.next->position + preprocessor->cursor.shift);
}

bool recover_from_stray(Preprocessor *preprocessor, Token *token) {
  uint32_t code;
  int length = decode_utf8(token->spelling->text, &code);
  char intended = intended_character(code);
  if (intended && (length > 1 || code == NO_BREAK_SPACE)) {
    report_lookalike(preprocessor->context, token, code, length);
    return intended != ' ' && read_as_intended(preprocessor, intended, token);
  }
  report_stray(preprocessor->context, token, code, length);
  suppress_nearby_errors(preprocessor, token->position);
  return false;
}
