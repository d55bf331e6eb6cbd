// C's keywords, with GNU's, as kinds of token.
#pragma once

#include "base/context.h"
#include "preprocess/token.h"

// The order matters: the parser tests for ranges.
typedef enum {
  KEYWORD_TYPEDEF = TOKEN_FIRST_KEYWORD, // These five are in the order of the storage classes.
  KEYWORD_EXTERN,
  KEYWORD_STATIC,
  KEYWORD_AUTO,
  KEYWORD_REGISTER,
  KEYWORD_THREAD_LOCAL,
  KEYWORD_CONSTEXPR,
  KEYWORD_INLINE,
  KEYWORD_NORETURN,

  KEYWORD_CONST, // From here on they may begin a type name. These four are in the qualifiers'
                 // order.
  KEYWORD_VOLATILE,
  KEYWORD_RESTRICT,
  KEYWORD_ATOMIC,
  KEYWORD_VOID,
  KEYWORD_BOOL,
  KEYWORD_CHAR,
  KEYWORD_INT,
  KEYWORD_INT128,
  KEYWORD_FLOAT,
  KEYWORD_DOUBLE,
  KEYWORD_SHORT,
  KEYWORD_LONG,
  KEYWORD_SIGNED,
  KEYWORD_UNSIGNED,
  KEYWORD_STRUCT,
  KEYWORD_UNION,
  KEYWORD_ENUM,
  KEYWORD_TYPEOF,
  KEYWORD_TYPEOF_UNQUALIFIED,
  KEYWORD_AUTO_TYPE,
  KEYWORD_ADDED_TYPE, // By an extension.
  KEYWORD_COMPLEX,
  KEYWORD_UNSUPPORTED_TYPE,
  KEYWORD_ALIGNAS,
  KEYWORD_ATTRIBUTE, // The last that may begin a declaration.

  KEYWORD_STATIC_ASSERT,
  KEYWORD_ASM,
  KEYWORD_BREAK,
  KEYWORD_CASE,
  KEYWORD_CONTINUE,
  KEYWORD_DEFAULT,
  KEYWORD_DO,
  KEYWORD_ELSE,
  KEYWORD_FOR,
  KEYWORD_GOTO,
  KEYWORD_IF,
  KEYWORD_LOCAL_LABEL,
  KEYWORD_RETURN,
  KEYWORD_SWITCH,
  KEYWORD_WHILE,

  KEYWORD_ALIGNOF,
  KEYWORD_EXTENSION,
  KEYWORD_FALSE,
  KEYWORD_GENERIC,
  KEYWORD_NULLPTR,
  KEYWORD_SIZEOF,
  KEYWORD_TRUE,
  KEYWORD_REAL,
  KEYWORD_IMAGINARY,
  KEYWORD_CHOOSE_EXPRESSION, // These four pass for built-in functions.
  KEYWORD_OFFSETOF,
  KEYWORD_TYPES_COMPATIBLE,
  KEYWORD_VA_ARG,

  KEYWORD_ADDED, // By an extension of the language.
} Keyword;

// Marks the names that the chosen standard reserves.
void mark_keywords(Context *context);

// Zero if no standard reserves the name.
int keyword_in_any_standard(const Name *name);

bool is_builtin_keyword(const Name *name);
