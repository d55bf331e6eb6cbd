// The preprocessor's state, and what its files offer one another.
//
// Tokens are read through one cursor. It points into a chunk of the current file, or into the top
// one of a stack of frames: a macro's expansion, an argument, a directive's operands. Every run of
// tokens has a TOKEN_END behind it, so reading a token takes no test for the end of the run.
#pragma once

#include "preprocess/lexer.h"
#include "preprocess/preprocessor.h"

enum {
  INCLUDE_DEPTH_LIMIT = 200,
  NESTING_LIMIT = 2000,          // Of macro calls in arguments, and of parentheses in `#if`.
  PARAMETER_LIMIT = 4096,        // Of one macro.
  EXPANSION_LIMIT = 1 << 24,     // Tokens that are handled on the way from one chunk to the next.
  INCLUDED_SIZE_LIMIT = 1 << 30, // Of a unit, where each inclusion counts, as a kilobyte at least.
  EMBED_SIZE_LIMIT = 1 << 25,
};

// In a macro's body, `parameter` also marks `__VA_OPT__` and its closing parenthesis.
enum { OPTION_BEGIN = PARAMETER_LIMIT + 1, OPTION_END };

typedef struct Macro {
  Name *name;
  const Source *source;
  Position position; // Of the name in the definition.
  uint32_t size;     // Of the definition's text, from the name on.
  const Token *body; // Null until it is needed. So are `size` and the next five unset.
  int length;
  uint16_t parameter_count;
  bool is_function_like;
  bool is_variadic;
  bool pastes;
  bool is_active;  // Its expansion is being read.
  bool is_poison;  // It stands for `#pragma GCC poison`, and counts as built in.
  uint8_t builtin; // Counted from one. Zero for a macro that has a definition.
} Macro;

typedef struct File File;

enum { NO_FOLDER = -1 };

typedef struct {
  File *file; // Null if there is none.
  int folder; // The include folder that held it.
} Found;

// A chunk that is kept for later units also remembers what its directive came to.
typedef struct Chunk {
  struct Chunk *later; // The next one that is kept of its file.
  const Token *tokens;
  uint32_t offset;
  uint32_t end;
  union {
    Macro *defined;
    Found included;
    uint32_t group_end; // Where skipping stops if a condition is false.
  };
} Chunk;

// There is one for each path that has been tried. Units are numbered from one.
struct File {
  File *next_in_bucket;
  Name *path;
  int error; // Why it cannot be read, as an `errno` value.
  Source source;
  bool is_on_disk;
  bool is_compilers_own; // It counts as a system header.
  FileIdentity identity;
  File *original;    // The first one that was found with this identity.
  Name *guard;       // While this macro is defined, the file comes to nothing.
  int once_unit;     // The latest unit in which it had `#pragma once`.
  int recorded_unit; // The latest unit that has it among its dependencies.
  Chunk *chunks;     // Those that are kept, in order.
};

// A file that is being read.
typedef struct Inclusion {
  struct Inclusion *outer;
  struct Inclusion *inner; // Stays when it ends, to be used again.
  int depth;
  File *file;
  int folder;
  int outer_conditional_count;
  Region region;
  uint32_t offset; // Of the next chunk.
  Chunk *chunk;
  bool keeps_chunks;
  bool drops_text; // Only its directives count.
  Chunk scratch;   // Both for a chunk that is not kept.
  Tokens tokens;
} Inclusion;

typedef struct {
  const Token *outer_next;
  Position outer_shift;
  Macro *macro;
  Tokens storage;
} Frame;

// Both forms are ranges of tokens that the call holds.
typedef struct {
  int begin;
  int count;
  int expanded_begin;
  int expanded_count;
  bool names_macro;
  bool is_expanded;
  bool ends_spaced; // Its expansion does, because a macro there came to nothing.
} Argument;

typedef struct {
  Position position;
  Name *guard; // If this may turn out to enclose the whole file.
  bool was_taken;
  bool has_else;
} Conditional;

typedef struct {
  Name *name;
  Macro *macro;
} SavedMacro;

typedef struct Listing Listing;

// Is told of directives as they are carried out. It is the first member of a struct with its state.
typedef struct DirectiveWatcher DirectiveWatcher;
struct DirectiveWatcher {
  void (*see_include)(DirectiveWatcher *watcher, Found found); // Even if it is then passed over.
  void (*see_file_entered)(DirectiveWatcher *watcher);
  void (*see_macro_change)(DirectiveWatcher *watcher, Name *name);
};

enum { FILE_BUCKET_COUNT = 512 };

struct Preprocessor {
  TokenCursor cursor;
  ARRAY(Frame) frames;
  Inclusion *inclusion; // Null at the end of a unit.
  Token final_end;

  Context *context;
  const PreprocessorSettings *settings;
  FeatureQuery *has_feature;
  Listing *listing;          // Null unless the tokens are written as text.
  DirectiveWatcher *watcher; // May be null.
  Lexer lexer;
  struct {
    Name *defined;
    Name *variadic_arguments;
    Name *variadic_option;
  } names;

  ARRAY(Tokens) spare_tokens;
  ARRAY(Argument) arguments; // Of all calls that are under way.
  int nesting;
  int64_t work; // Held against EXPANSION_LIMIT.
  Buffer text;  // For a spelling that is being put together.

  int unit;
  int counter;
  bool has_poison;
  int64_t included_size;
  const char *unit_path;
  ARRAY(Name *) macro_names; // All that have been defined in this unit.
  ARRAY(SavedMacro) saved_macros;
  ARRAY(const WarningSettings *) saved_warnings;
  ARRAY(Conditional) conditionals;
  ARRAY(Dependency) dependencies;

  Inclusion *outermost;
  ARRAY(File *) disk_files;
  File *file_buckets[FILE_BUCKET_COUNT];
};

static inline Name *name_of(Preprocessor *preprocessor, const char *text) {
  return intern_text(&preprocessor->context->names, text);
}

static inline bool is_assembly(const Preprocessor *preprocessor) {
  return preprocessor->settings->input == INPUT_ASSEMBLY;
}

// input.c: the cursor.

// An empty array, which goes back by release_tokens or with the frame that is made of it.
Tokens borrow_tokens(Preprocessor *preprocessor);
void release_tokens(Preprocessor *preprocessor, Tokens tokens);

// Reading goes on at `first`, and comes back from the TOKEN_END behind it unless that is final.
void push_frame(Preprocessor *preprocessor, const Token *first, Macro *macro);
void push_tokens(Preprocessor *preprocessor, Tokens tokens, Macro *macro);
void pop_frames(Preprocessor *preprocessor, int remaining_count);

// Moves the cursor off a TOKEN_END that is not final, running any directives on the way. Returns
// FLAG_SPACED if an expansion has ended in white space.
int pass_end(Preprocessor *preprocessor);

// Reads a token without expanding it.
static inline void read_token(Preprocessor *preprocessor, Token *token) {
  int spacing = preprocessor->cursor.next->kind == TOKEN_END ? pass_end(preprocessor) : 0;
  *token = *preprocessor->cursor.next;
  token->flags |= (uint8_t)spacing;
  token->position += preprocessor->cursor.shift;
  if (token->kind == TOKEN_END)
    return;
  preprocessor->cursor.next++;
  if (token->spelling->macro && token->spelling->macro->is_active)
    token->flags |= FLAG_PAINTED;
}

// The kind of the next token, or TOKEN_END if a directive or the end of a file comes first.
TokenKind peek_kind(Preprocessor *preprocessor);

void enter_file(Preprocessor *preprocessor, Found found, Position included_from);

// Makes the current inclusion's region hold from `offset` on.
void start_region(Preprocessor *preprocessor, uint32_t offset);

// header.c: finding and reading files.

typedef struct {
  const char *text;
  bool is_angled;
  Position position;
} HeaderName;

File *load_source(Preprocessor *preprocessor, const char *path);

// The second makes a path's file only once; the first may give one path many texts.
File *make_unlisted_file(Preprocessor *preprocessor, const char *path, const char *text,
                         size_t size);
File *make_file(Preprocessor *preprocessor, const char *path, const char *text, size_t size);

// Reads "name", <name> or a macro that gives one. Reports anything else.
bool read_header_name(Preprocessor *preprocessor, HeaderName *name);

// With `is_next`, the search starts behind the folder of the current file. The file that it finds
// may have an error.
Found find_header(Preprocessor *preprocessor, const HeaderName *name, bool is_next);

// The path of a resource for `#embed`, of which it reads at most so many bytes. Null if there is
// none.
const char *read_resource(Preprocessor *preprocessor, const HeaderName *name, size_t most,
                          Buffer *contents);

// macro.c: definitions.

void bind_macro(Preprocessor *preprocessor, Name *name, Macro *macro);
void forget_macros(Preprocessor *preprocessor);

// Gives a macro its body. Reports a bad definition, and returns false.
bool complete_macro(Preprocessor *preprocessor, Macro *macro);

// Appends what follows `#define`, in a form that is the same for definitions that are alike.
void spell_definition(Preprocessor *preprocessor, const Macro *macro, Buffer *text);

// `#pragma GCC poison`. A poisoned name may only come out of a macro that was defined before.
void poison_identifier(Preprocessor *preprocessor, const Token *name);

// Takes any token but an end. Reports a poisoned name, and returns false.
bool check_unpoisoned(Preprocessor *preprocessor, const Token *token);

bool check_macro_name(Preprocessor *preprocessor, const Token *name);
void run_define(Preprocessor *preprocessor, const Token *operands);
void run_undef(Preprocessor *preprocessor, const Token *operands);

// expand.c and substitute.c: replacement.

typedef struct {
  Macro *macro;
  Position use;
  Position start;     // Of the expansion's range of positions, if it has one.
  int first_argument; // Among the preprocessor's.
  bool omits_variadic_argument;
  bool has_placemarkers;
  Tokens written; // The arguments, with a final TOKEN_END behind each.
  Tokens expanded;
} Call;

// Reads the next token that is no macro to be expanded.
void expand_token(Preprocessor *preprocessor, Token *token);

const Token *expand_argument(Preprocessor *preprocessor, Call *call, int index, int *count);

// Returns FLAG_SPACED if the result ends in white space.
int substitute(Preprocessor *preprocessor, Call *call, Tokens *result);

void count_work(Preprocessor *preprocessor, Position position, int64_t amount);
void enter_nesting(Preprocessor *preprocessor, Position position);

// spelling.c: tokens as text.

bool is_spelled(const Token *token, const char *text);

// Appends tokens up to a TOKEN_END, with one blank wherever there was white space between them.
void spell_tokens(Buffer *text, const Token *tokens);

// Appends `text` with a backslash before each quote and backslash.
void append_escaped(Buffer *buffer, const char *text, size_t length);

// Empties the preprocessor's scratch text, and makes a token's spelling of it.
Buffer *begin_spelling(Preprocessor *preprocessor);
void finish_spelling(Preprocessor *preprocessor, TokenKind kind, Token *token);

// Scans two spellings with nothing between them, and returns the length of the first token.
size_t scan_joined(Preprocessor *preprocessor, const Token *left, const Token *right, Token *first);

// builtin.c and predefined.c: macros that need no definition.

void define_builtin_macros(Preprocessor *preprocessor);

// Replaces a built-in macro's name by its value. False if there is none, and reading must go on.
bool expand_builtin(Preprocessor *preprocessor, Token *token);

void write_predefined_macros(const Preprocessor *preprocessor, Buffer *text);

// directive.c, conditional.c, expression.c, pragma.c and embed.c. A directive gets the tokens that
// follow its name.

void mark_directive_names(Preprocessor *preprocessor);
void run_directive(Preprocessor *preprocessor, const Token *hash);
void warn_of_extra_tokens(Preprocessor *preprocessor, const Token *token);

// The offset of the `#elif`, `#else` or `#endif` that ends the current group.
uint32_t find_group_end(Preprocessor *preprocessor);

void run_if(Preprocessor *preprocessor, const Token *operands);
void run_ifdef(Preprocessor *preprocessor, const Token *operands);
void run_ifndef(Preprocessor *preprocessor, const Token *operands);
void run_elif(Preprocessor *preprocessor, const Token *operands);
void run_elifdef(Preprocessor *preprocessor, const Token *operands);
void run_elifndef(Preprocessor *preprocessor, const Token *operands);
void run_else(Preprocessor *preprocessor, const Token *operands);
void run_endif(Preprocessor *preprocessor, const Token *operands);
void close_conditionals(Preprocessor *preprocessor);

// Reads an expression and the token of kind `closer` behind it. Zero after an error.
int64_t evaluate_until(Preprocessor *preprocessor, TokenKind closer);

void run_pragma(Preprocessor *preprocessor, const Token *operands);
void run_pragma_string(Preprocessor *preprocessor, const Token *string, Position position);

void run_embed(Preprocessor *preprocessor, const Token *operands);

// Reads the operands of `__has_embed` and their closing parenthesis.
int query_embed(Preprocessor *preprocessor);

// stray.c: reports a TOKEN_OTHER. Returns true if it has become the token that was meant.
bool recover_from_stray(Preprocessor *preprocessor, Token *token);

// listing.c: what a listing shows besides tokens.

typedef enum { MARKER_PLAIN, MARKER_ENTER, MARKER_RETURN } MarkerKind;

void list_file_change(Listing *listing, MarkerKind kind);
void list_definition(Listing *listing, Position position, Name *name);
