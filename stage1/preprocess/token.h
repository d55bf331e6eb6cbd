// Tokens, as the preprocessor hands them to the parser (C17 6.4).
#pragma once

#include "base/memory.h"
#include "base/name.h"
#include "base/source.h"

typedef enum {
  TOKEN_END,
  TOKEN_IDENTIFIER, // Keywords too: only the parser knows them.
  TOKEN_NUMBER,
  TOKEN_CHARACTER,
  TOKEN_STRING,
  TOKEN_PRAGMA, // The tokens of a pragma meant for the parser follow, then TOKEN_PRAGMA_END.
  TOKEN_PRAGMA_END,
  TOKEN_OTHER, // A stray character.

  TOKEN_LEFT_PARENTHESIS,
  TOKEN_RIGHT_PARENTHESIS,
  TOKEN_LEFT_BRACKET,
  TOKEN_RIGHT_BRACKET,
  TOKEN_LEFT_BRACE,
  TOKEN_RIGHT_BRACE,
  TOKEN_DOT,
  TOKEN_ARROW,
  TOKEN_ELLIPSIS,
  TOKEN_COMMA,
  TOKEN_COLON,
  TOKEN_SEMICOLON,
  TOKEN_QUESTION,
  TOKEN_HASH,
  TOKEN_HASH_HASH,
  TOKEN_PLUS_PLUS,
  TOKEN_MINUS_MINUS,
  TOKEN_TILDE,
  TOKEN_BANG,

  TOKEN_STAR,
  TOKEN_SLASH,
  TOKEN_PERCENT,
  TOKEN_PLUS,
  TOKEN_MINUS,
  TOKEN_SHIFT_LEFT,
  TOKEN_SHIFT_RIGHT,
  TOKEN_AMPERSAND,
  TOKEN_CARET,
  TOKEN_BAR,
  TOKEN_LESS,
  TOKEN_GREATER,
  TOKEN_LESS_EQUAL,
  TOKEN_GREATER_EQUAL,
  TOKEN_EQUAL_EQUAL,
  TOKEN_BANG_EQUAL,
  TOKEN_AND_AND,
  TOKEN_BAR_BAR,

  TOKEN_ASSIGN,
  // In the order of their operators, from TOKEN_STAR on.
  TOKEN_STAR_ASSIGN,
  TOKEN_SLASH_ASSIGN,
  TOKEN_PERCENT_ASSIGN,
  TOKEN_PLUS_ASSIGN,
  TOKEN_MINUS_ASSIGN,
  TOKEN_SHIFT_LEFT_ASSIGN,
  TOKEN_SHIFT_RIGHT_ASSIGN,
  TOKEN_AMPERSAND_ASSIGN,
  TOKEN_CARET_ASSIGN,
  TOKEN_BAR_ASSIGN,

  TOKEN_FIRST_KEYWORD // The parser numbers its keywords from here.
} TokenKind;

typedef enum {
  FLAG_SPACED = 1 << 0,     // White space comes before it.
  FLAG_LINE_START = 1 << 1, // Always together with FLAG_SPACED.
  FLAG_PAINTED = 1 << 2,    // It names a macro from within that macro's expansion (C17 6.10.3.4).
  FLAG_UNUSUAL = 1 << 3,    // An end, a pragma or a stray character: no plain token.
  FLAG_FINAL = 1 << 4,      // An end that reading does not go past.
  FLAG_STRINGIZED = 1 << 5, // In a macro's body: `#` came before it.
  FLAG_PASTES = 1 << 6,     // In a macro's body: `##` came after it.
} TokenFlag;

typedef struct {
  uint8_t kind;
  uint8_t flags;      // The preprocessor's own, as is the next.
  uint16_t parameter; // In a macro's body, counted from one. Else zero, or a pragma's kind.
  Position position;
  Name *spelling; // Null for TOKEN_END. A literal has its prefix and quotes, and is not interned.
} Token;

typedef ARRAY(Token) Tokens;

// The spelling of a punctuator, such as "<<=".
const char *punctuator_text(TokenKind kind);

// How tightly a binary operator binds: from 1 for `||` to 10 for `*`. Zero for any other token.
int binary_precedence(TokenKind kind);
