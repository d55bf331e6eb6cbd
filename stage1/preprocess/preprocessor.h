// The preprocessor (C17 6.10): turns a source file into a stream of tokens, one at a time.
#pragma once

#include "base/context.h"
#include "preprocess/token.h"

typedef struct Preprocessor Preprocessor;

// The next token after all expansion; TOKEN_END for ever once the unit has ended. Stray characters
// and unclosed literals are reported and left out. Of the pragmas, only `pack`, `weak`,
// `GCC visibility` and `selfsame` come through.
void next_token(Preprocessor *preprocessor, Token *token);

// After TOKEN_END, goes on with one of the compiler's own texts: a system header in which no macro
// is expanded.
void preprocess_builtin_text(Preprocessor *preprocessor, const char *path, const char *text);

// What the preprocessor asks the parser, for `__has_builtin`, `__has_attribute`,
// `__has_c_attribute` and `__has_extension`.
typedef enum { FEATURE_BUILTIN, FEATURE_ATTRIBUTE, FEATURE_C_ATTRIBUTE, FEATURE_EXTENSION } Feature;
typedef int FeatureQuery(const Context *context, Feature feature, const Name *name);
