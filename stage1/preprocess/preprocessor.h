// The preprocessor (C17 6.10): turns a source file into a stream of tokens, one at a time.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "base/file.h"
#include "preprocess/token.h"

typedef struct Preprocessor Preprocessor;

// The next token after all expansion; TOKEN_END for ever once the unit has ended. Stray characters
// and unclosed literals are reported and left out. Of the pragmas, only those of a
// PragmaKind come through.
void next_token(Preprocessor *preprocessor, Token *token);

// The pragmas that are the parser's to carry out. A TOKEN_PRAGMA has one as its `parameter`.
typedef enum {
  PRAGMA_NONE,
  PRAGMA_FLOATING_ACCESS,
  PRAGMA_OPTIMIZE,
  PRAGMA_PACK,
  PRAGMA_POP_OPTIONS,
  PRAGMA_PUSH_OPTIONS,
  PRAGMA_RENAME,
  PRAGMA_RESET_OPTIONS,
  PRAGMA_SELFSAME,
  PRAGMA_TARGET,
  PRAGMA_VISIBILITY,
  PRAGMA_WEAK,
} PragmaKind;

// Where the preprocessor reads. It is shown so that the parser can take most tokens without a call.
typedef struct {
  const Token *next;
  Position shift; // To be added to the positions there.
} TokenCursor;

TokenCursor *token_cursor(Preprocessor *preprocessor);

// Does as next_token if there is nothing to do but copy the token. Otherwise false.
static inline bool take_plain_token(TokenCursor *cursor, Token *token) {
  const Token *next = cursor->next;
  if (next->flags & FLAG_UNUSUAL || next->spelling->macro)
    return false;
  *token = *next;
  token->position = next->position + cursor->shift;
  cursor->next = next + 1;
  return true;
}

// After TOKEN_END, or in place of a unit, goes on with one of the compiler's own texts: a system
// header that sees no macro but its own.
void preprocess_builtin_text(Preprocessor *preprocessor, const char *path, const char *text);

// Appends the expansion of the tokens up to a final TOKEN_END, under the macros of the moment.
void expand_macros(Preprocessor *preprocessor, const Token *first, Tokens *result);

// Makes the unit depend on a file that it does not include. The path must last.
void add_dependency(Preprocessor *preprocessor, const char *path);

// What the preprocessor asks the parser, for `__has_builtin`, `__has_attribute`,
// `__has_c_attribute` and `__has_extension`.
typedef enum { FEATURE_BUILTIN, FEATURE_ATTRIBUTE, FEATURE_C_ATTRIBUTE, FEATURE_EXTENSION } Feature;
typedef int FeatureQuery(const Context *context, Feature feature, Name *name);

// The rest is for whoever runs the compiler.

typedef struct {
  const char *path;
  bool is_system;
} IncludeFolder;

// A header held in memory, under a path that an include folder leads to.
typedef struct {
  const char *path;
  const char *text;
  size_t size;
} BuiltinHeader;

typedef enum {
  INPUT_C,
  INPUT_PREPROCESSED, // No macro is predefined, and the prologue is left out.
  INPUT_ASSEMBLY, // An unknown directive is a comment, `$` is no letter, a quote may stand alone.
} InputKind;

// All zeros is C with no include folders.
typedef struct {
  InputKind input;
  ARRAY(IncludeFolder) folders;
  int quote_folder_count;            // The first so many are searched only for "quoted" names.
  const char *missing_header_advice; // Said if a <header> is not found. May be null.
  const char *builtin_folder;
  const BuiltinHeader *builtin_headers;
  int builtin_header_count;
  Buffer prologue;            // Directives to run before each unit.
  int64_t time;               // For __DATE__ and __TIME__, in seconds since 1970.
  bool has_many_units;        // It pays to keep the tokens of headers.
  bool has_trigraphs;         // -trigraphs, or else as the standard says.
  bool is_freestanding;       // -ffreestanding
  bool omits_system_macros;   // -undef
  bool lists_missing_headers; // -MG
} PreprocessorSettings;

// Add -D NAME[=VALUE], -U NAME, -include FILE and -imacros FILE to the prologue.
void define_from_command_line(PreprocessorSettings *settings, const char *definition);
void undefine_from_command_line(PreprocessorSettings *settings, const char *name);
void include_from_command_line(PreprocessorSettings *settings, const char *path);
void include_macros_from_command_line(PreprocessorSettings *settings, const char *path);

// One preprocessor serves any number of units in turn, and reads each header only once. It lasts
// for the run, and so must the settings.
Preprocessor *preprocessor_create(Context *context, const PreprocessorSettings *settings,
                                  FeatureQuery *has_feature);

// Reports a file that cannot be read, and returns false.
bool begin_unit(Preprocessor *preprocessor, const char *path);
void end_unit(Preprocessor *preprocessor);

typedef struct {
  const char *path;
  bool is_system;
} Dependency;

// The files that the latest unit has read, beginning with its own.
const Dependency *unit_dependencies(const Preprocessor *preprocessor, int *count);

// All zeros is what -E writes.
typedef struct {
  bool omits_line_markers; // -P
  bool omits_text;         // -dM
  bool shows_definitions;  // -dD and -dM
} ListingStyle;

// Preprocesses a whole unit, and appends it to `output` as text.
void list_unit(Preprocessor *preprocessor, const char *path, ListingStyle style, Buffer *output);
