// The lexer (C17 6.4). It works a chunk at a time: a directive's line, or a run of the text
// between directives. What it makes of a chunk does not depend on any macro, so a header's tokens
// can be kept and used again.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "preprocess/token.h"

enum { BYTE_VALUE_COUNT = 256 };

typedef struct {
  Context *context;
  bool is_assembly;
  bool has_c23_literals;
  bool lacks_unicode_literals; // Strictly before C11.
  bool is_c89;
  const Source *commented_source; // The latest in which C89 has met a line comment.
  const Name *define;
  uint8_t classes[BYTE_VALUE_COUNT];
  Name *punctuators[TOKEN_FIRST_KEYWORD];
} Lexer;

void lexer_initialize(Lexer *lexer, Context *context, bool is_assembly);

static inline Token end_token(Position position, int flags) {
  return (Token){.kind = TOKEN_END, .flags = (uint8_t)(FLAG_UNUSUAL | flags), .position = position};
}

static inline bool is_directive(const Token *chunk) {
  return chunk->kind == TOKEN_HASH && chunk->flags & FLAG_LINE_START;
}

// Replaces `tokens` by those of the chunk at `offset`, with a TOKEN_END behind them which is
// final if the chunk is a directive. Returns the offset of the next chunk.
uint32_t lex_chunk(Lexer *lexer, const Source *source, uint32_t offset, Tokens *tokens);

// Most macros are never used, so the chunk of a `#define` stops at the macro's name. This appends
// the tokens from that name to the end of the line, and a TOKEN_END.
void lex_definition(Lexer *lexer, const Source *source, Position name, Tokens *tokens);

// Appends the tokens of a line that was put together, all at one position. The line ends with a
// newline and a zero.
void lex_line(Lexer *lexer, const char *line, Position position, Tokens *tokens);

// Scans the one token at `text`, within such a line, and returns its end.
const char *lex_token(Lexer *lexer, const char *text, Token *token);

typedef struct {
  uint32_t begin;
  uint32_t end;
  Name *name; // Null if it has none.
} DirectiveLine;

// Passes over text without making tokens, from the end of `line` to the next line that holds a
// directive. False if there is none.
bool find_directive(Lexer *lexer, const Source *source, DirectiveLine *line);

// Whether only white space and comments follow an offset.
bool is_blank_to_end(Lexer *lexer, const Source *source, uint32_t offset);
