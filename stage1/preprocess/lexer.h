// The lexer (C17 6.4). It works a passage at a time: a directive's line, or a run of the text
// between directives. What it makes of a passage does not depend on any macro, so a header's tokens
// can be kept and used again.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "preprocess/token.h"

typedef enum {
  FLAG_SPACED = 1 << 0,     // White space comes before it.
  FLAG_LINE_START = 1 << 1, // Always together with FLAG_SPACED.
  FLAG_PAINTED = 1 << 2,    // It names a macro from within that macro's expansion (C17 6.10.3.4).
  FLAG_UNUSUAL = 1 << 3,    // An end or a stray character, which the parser must not get as it is.
  FLAG_FINAL = 1 << 4,      // An end that reading does not go past.
} TokenFlag;

typedef ARRAY(Token) Tokens;

enum { BYTE_VALUE_COUNT = 256 };

typedef struct {
  Context *context;
  bool is_assembly;
  bool has_c23_literals;
  uint8_t classes[BYTE_VALUE_COUNT];
  Name *punctuators[TOKEN_FIRST_KEYWORD];
} Lexer;

void lexer_initialize(Lexer *lexer, Context *context, bool is_assembly);

static inline Token end_token(Position position, int flags) {
  return (Token){.kind = TOKEN_END, .flags = (uint8_t)(FLAG_UNUSUAL | flags), .position = position};
}

static inline bool is_directive(const Token *passage) {
  return passage->kind == TOKEN_HASH && passage->flags & FLAG_LINE_START;
}

// Replaces `tokens` by those of the passage at `offset`, with a TOKEN_END behind them which is
// final if the passage is a directive. Returns the offset of the next passage.
uint32_t lex_passage(Lexer *lexer, const Source *source, uint32_t offset, Tokens *tokens);

// Appends the tokens of a line that was put together, all at one position. The line ends with a
// newline and a zero.
void lex_line(Lexer *lexer, const char *line, Position position, Tokens *tokens);

// Scans the one token at `text`, within such a line, and returns its end.
const char *lex_token(Lexer *lexer, const char *text, Token *token);

// From the start of a line, passes over text without making tokens. Returns the offset of the next
// line that holds a directive, or the source's size; `name` gets the directive's name, if any.
uint32_t find_directive(Lexer *lexer, const Source *source, uint32_t offset, Name **name);

// Returns the offset of the next line.
uint32_t skip_line(Lexer *lexer, const Source *source, uint32_t offset);
