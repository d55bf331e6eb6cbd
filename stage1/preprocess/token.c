#include "preprocess/token.h"

static const struct {
  const char *text;
  int precedence;
} PUNCTUATORS[TOKEN_FIRST_KEYWORD] = {
    [TOKEN_LEFT_PARENTHESIS] = {"(", 0},
    [TOKEN_RIGHT_PARENTHESIS] = {")", 0},
    [TOKEN_LEFT_BRACKET] = {"[", 0},
    [TOKEN_RIGHT_BRACKET] = {"]", 0},
    [TOKEN_LEFT_BRACE] = {"{", 0},
    [TOKEN_RIGHT_BRACE] = {"}", 0},
    [TOKEN_DOT] = {".", 0},
    [TOKEN_ARROW] = {"->", 0},
    [TOKEN_ELLIPSIS] = {"...", 0},
    [TOKEN_COMMA] = {",", 0},
    [TOKEN_COLON] = {":", 0},
    [TOKEN_SEMICOLON] = {";", 0},
    [TOKEN_QUESTION] = {"?", 0},
    [TOKEN_HASH] = {"#", 0},
    [TOKEN_HASH_HASH] = {"##", 0},
    [TOKEN_PLUS_PLUS] = {"++", 0},
    [TOKEN_MINUS_MINUS] = {"--", 0},
    [TOKEN_TILDE] = {"~", 0},
    [TOKEN_BANG] = {"!", 0},
    [TOKEN_STAR] = {"*", 10},
    [TOKEN_SLASH] = {"/", 10},
    [TOKEN_PERCENT] = {"%", 10},
    [TOKEN_PLUS] = {"+", 9},
    [TOKEN_MINUS] = {"-", 9},
    [TOKEN_SHIFT_LEFT] = {"<<", 8},
    [TOKEN_SHIFT_RIGHT] = {">>", 8},
    [TOKEN_LESS] = {"<", 7},
    [TOKEN_GREATER] = {">", 7},
    [TOKEN_LESS_EQUAL] = {"<=", 7},
    [TOKEN_GREATER_EQUAL] = {">=", 7},
    [TOKEN_EQUAL_EQUAL] = {"==", 6},
    [TOKEN_BANG_EQUAL] = {"!=", 6},
    [TOKEN_AMPERSAND] = {"&", 5},
    [TOKEN_CARET] = {"^", 4},
    [TOKEN_BAR] = {"|", 3},
    [TOKEN_AND_AND] = {"&&", 2},
    [TOKEN_BAR_BAR] = {"||", 1},
    [TOKEN_ASSIGN] = {"=", 0},
    [TOKEN_STAR_ASSIGN] = {"*=", 0},
    [TOKEN_SLASH_ASSIGN] = {"/=", 0},
    [TOKEN_PERCENT_ASSIGN] = {"%=", 0},
    [TOKEN_PLUS_ASSIGN] = {"+=", 0},
    [TOKEN_MINUS_ASSIGN] = {"-=", 0},
    [TOKEN_SHIFT_LEFT_ASSIGN] = {"<<=", 0},
    [TOKEN_SHIFT_RIGHT_ASSIGN] = {">>=", 0},
    [TOKEN_AMPERSAND_ASSIGN] = {"&=", 0},
    [TOKEN_CARET_ASSIGN] = {"^=", 0},
    [TOKEN_BAR_ASSIGN] = {"|=", 0},
};

const char *punctuator_text(TokenKind kind) {
  return PUNCTUATORS[kind].text;
}

int binary_precedence(TokenKind kind) {
  return kind < TOKEN_FIRST_KEYWORD ? PUNCTUATORS[kind].precedence : 0;
}
