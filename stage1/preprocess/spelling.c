// From tokens to text, and from text that was put together back to a token.
#include "preprocess/state.h"

#include <string.h>

bool is_spelled(const Token *token, const char *text) {
  return token->spelling && strcmp(token->spelling->text, text) == 0;
}

void spell_tokens(Buffer *text, const Token *tokens) {
  for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
    if (token != tokens && token->flags & FLAG_SPACED)
      buffer_append_byte(text, ' ');
    buffer_append(text, token->spelling->text, token->spelling->length);
  }
}

void append_escaped(Buffer *buffer, const char *text, size_t length) {
  for (size_t i = 0; i < length; i++) {
    if (text[i] == '"' || text[i] == '\\' || text[i] == '\n')
      buffer_append_byte(buffer, '\\');
    buffer_append_byte(buffer, text[i] == '\n' ? 'n' : text[i]);
  }
}

Buffer *begin_spelling(Preprocessor *preprocessor) {
  preprocessor->text.size = 0;
  return &preprocessor->text;
}

void finish_spelling(Preprocessor *preprocessor, TokenKind kind, Token *token) {
  Buffer *text = &preprocessor->text;
  token->kind = (uint8_t)kind;
  token->spelling = intern(&preprocessor->context->names, buffer_text(text), text->size);
}

size_t scan_joined(Preprocessor *preprocessor, const Token *left, const Token *right,
                   Token *first) {
  Buffer *text = begin_spelling(preprocessor);
  buffer_append(text, left->spelling->text, left->spelling->length);
  buffer_append(text, right->spelling->text, right->spelling->length);
  buffer_append_byte(text, '\n');
  const char *begin = buffer_text(text);
  return (size_t)(lex_token(&preprocessor->lexer, begin, first) - begin);
}
