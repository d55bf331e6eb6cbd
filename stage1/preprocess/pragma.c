// `#pragma` and `_Pragma` (C17 6.10.6, 6.10.9). The table here has every pragma that is known.
// Some are the preprocessor's, and some go on to the parser. Any other is ignored with a warning.
#include "preprocess/literal.h"
#include "preprocess/state.h"

#include <string.h>

// What stands between a string's quotes, and an empty text for any other token.
static const char *string_value(Preprocessor *preprocessor, const Token *token) {
  Buffer *text = begin_spelling(preprocessor);
  if (token->kind == TOKEN_STRING)
    read_string(preprocessor->context, token, ENCODING_PLAIN, text);
  return buffer_text(text);
}

// With or without parentheses around it.
static const char *string_operand(Preprocessor *preprocessor, const Token *operands) {
  return string_value(preprocessor, operands + (operands->kind == TOKEN_LEFT_PARENTHESIS));
}

static void include_once(Preprocessor *preprocessor, const Token *operands) {
  preprocessor->inclusion->file->original->once_unit = preprocessor->unit;
  warn_of_extra_tokens(preprocessor, operands);
}

static void save_macro(Preprocessor *preprocessor, const Token *operands) {
  Name *name = name_of(preprocessor, string_operand(preprocessor, operands));
  PUSH(preprocessor->saved_macros, (SavedMacro){name, name->macro});
}

static void restore_macro(Preprocessor *preprocessor, const Token *operands) {
  Name *name = name_of(preprocessor, string_operand(preprocessor, operands));
  SavedMacro *saved = preprocessor->saved_macros.items;
  for (int i = preprocessor->saved_macros.count - 1; i >= 0; i--)
    if (saved[i].name == name) {
      bind_macro(preprocessor, name, saved[i].macro);
      preprocessor->saved_macros.count--;
      memmove(saved + i, saved + i + 1,
              (size_t)(preprocessor->saved_macros.count - i) * sizeof *saved);
      return;
    }
}

// Zero if the position lies in another file.
static uint32_t offset_in_file(const Preprocessor *preprocessor, Position position) {
  const Source *source = &preprocessor->inclusion->file->source;
  uint32_t offset = use_position(preprocessor->context->sources, position) - source->start;
  return offset <= source->size ? offset : 0;
}

static void mark_system_header(Preprocessor *preprocessor, const Token *operands) {
  if (!preprocessor->inclusion->outer)
    return;
  preprocessor->inclusion->region.is_system = true;
  start_region(preprocessor, offset_in_file(preprocessor, operands->position));
}

// Its operands are strings, or macros that give them.
static void show_message(Preprocessor *preprocessor, const Token *operands) {
  if (preprocessor->listing)
    return;
  Buffer message = {0};
  int frame_count = preprocessor->frames.count;
  push_frame(preprocessor, operands, NULL);
  enter_nesting(preprocessor, operands->position);
  Token token;
  for (expand_token(preprocessor, &token); token.kind != TOKEN_END;
       expand_token(preprocessor, &token))
    buffer_append_text(&message, string_value(preprocessor, &token));
  preprocessor->nesting--;
  pop_frames(preprocessor, frame_count);
  report_note(preprocessor->context, operands[-1].position, "#pragma message: %s",
              buffer_text(&message));
  buffer_free(&message);
}

static void show_warning(Preprocessor *preprocessor, const Token *operands) {
  report_warning(preprocessor->context, WARNING_CPP, operands->position, "%s",
                 string_operand(preprocessor, operands));
}

static void show_error(Preprocessor *preprocessor, const Token *operands) {
  report_error(preprocessor->context, operands->position, "%s",
               string_operand(preprocessor, operands));
}

static void poison_names(Preprocessor *preprocessor, const Token *operands) {
  for (; operands->kind == TOKEN_IDENTIFIER; operands++)
    poison_identifier(preprocessor, operands);
  if (operands->kind != TOKEN_END)
    report_error(preprocessor->context, operands->position,
                 "'#pragma GCC poison' takes only names");
}

static void change_severity(Preprocessor *preprocessor, Severity severity, const Token *option) {
  Diagnostics *diagnostics = &preprocessor->context->diagnostics;
  const char *name = string_value(preprocessor, option);
  if (strncmp(name, "-W", 2) != 0) {
    report_warning(preprocessor->context, WARNING_IGNORED_REQUEST, option->position,
                   "expected a warning's option in quotes, such as \"-Wformat\"");
    return;
  }
  WarningSettings *settings = NEW(&preprocessor->context->arena, WarningSettings);
  *settings = diagnostics->pragma_warnings ? *diagnostics->pragma_warnings : diagnostics->warnings;
  set_warning_severity(settings, name + 2, severity);
  diagnostics->pragma_warnings = settings;
  start_region(preprocessor, offset_in_file(preprocessor, option->position));
}

// All of a macro's expansion counts as being where the macro is used. So what a macro pushes and
// pops must last to the next token of the file.
static void restore_warnings(Preprocessor *preprocessor, Position position) {
  preprocessor->context->diagnostics.pragma_warnings =
      preprocessor->saved_warnings.count ? POP(preprocessor->saved_warnings) : NULL;
  if (preprocessor->frames.count)
    position = MAXIMUM(use_position(preprocessor->context->sources, position),
                       preprocessor->frames.items[0].outer_next->position);
  start_region(preprocessor, offset_in_file(preprocessor, position));
}

static void set_diagnostic(Preprocessor *preprocessor, const Token *operands) {
  if (is_spelled(operands, "push"))
    PUSH(preprocessor->saved_warnings, preprocessor->context->diagnostics.pragma_warnings);
  else if (is_spelled(operands, "pop"))
    restore_warnings(preprocessor, operands->position);
  else if (is_spelled(operands, "ignored"))
    change_severity(preprocessor, SEVERITY_IGNORED, operands + 1);
  else if (is_spelled(operands, "warning"))
    change_severity(preprocessor, SEVERITY_WARNING, operands + 1);
  else if (is_spelled(operands, "error"))
    change_severity(preprocessor, SEVERITY_ERROR, operands + 1);
  else
    report_warning(preprocessor->context, WARNING_IGNORED_REQUEST, operands->position,
                   "expected 'push', 'pop', 'ignored', 'warning' or 'error'");
}

typedef struct {
  const char *prefix;
  const char *name;
  Support support;
  void (*run)(Preprocessor *preprocessor, const Token *operands);
  PragmaKind kind;
  bool is_used_up; // It is left out of preprocessed text.
} Pragma;

static const Pragma PRAGMAS[] = {
    {NULL, "once", SUPPORT_HONOURED, include_once, PRAGMA_NONE, true},
    {"GCC", "system_header", SUPPORT_HONOURED, mark_system_header, PRAGMA_NONE, true},
    {"GCC", "diagnostic", SUPPORT_HONOURED, set_diagnostic, PRAGMA_NONE, false},
    {"GCC", "error", SUPPORT_HONOURED, show_error, PRAGMA_NONE, true},
    {"GCC", "poison", SUPPORT_HONOURED, poison_names, PRAGMA_NONE, true},
    {"GCC", "warning", SUPPORT_HONOURED, show_warning, PRAGMA_NONE, true},
    {NULL, "message", SUPPORT_HONOURED, show_message, PRAGMA_NONE, false},
    {NULL, "pop_macro", SUPPORT_HONOURED, restore_macro, PRAGMA_NONE, true},
    {NULL, "push_macro", SUPPORT_HONOURED, save_macro, PRAGMA_NONE, true},
    {"GCC", "optimize", SUPPORT_HONOURED, NULL, PRAGMA_OPTIMIZE, false},
    {"GCC", "pop_options", SUPPORT_HONOURED, NULL, PRAGMA_POP_OPTIONS, false},
    {"GCC", "push_options", SUPPORT_HONOURED, NULL, PRAGMA_PUSH_OPTIONS, false},
    {"GCC", "reset_options", SUPPORT_HONOURED, NULL, PRAGMA_RESET_OPTIONS, false},
    {"GCC", "visibility", SUPPORT_HONOURED, NULL, PRAGMA_VISIBILITY, false},
    {"STDC", "FENV_ACCESS", SUPPORT_HONOURED, NULL, PRAGMA_FLOATING_ACCESS, false},
    {NULL, "pack", SUPPORT_HONOURED, NULL, PRAGMA_PACK, false},
    {NULL, "redefine_extname", SUPPORT_HONOURED, NULL, PRAGMA_RENAME, false},
    {NULL, "selfsame", SUPPORT_HONOURED, NULL, PRAGMA_SELFSAME, false},
    {NULL, "weak", SUPPORT_HONOURED, NULL, PRAGMA_WEAK, false},
    // They allow an optimization, or forbid one that this compiler never makes.
    {"GCC", "ivdep", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"GCC", "novector", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"GCC", "unroll", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"STDC", "CX_LIMITED_RANGE", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"STDC", "FP_CONTRACT", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"clang", "loop", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "function", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "intrinsic", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "nounroll", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "unroll", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"GCC", "target", SUPPORT_HARMLESS, NULL, PRAGMA_TARGET, false},
    // Without the options that turn these on, a program is meant to run on one thread.
    {NULL, "acc", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "omp", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    // They are for editors, and for other compilers' messages.
    {"GCC", "dependency", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {"clang", "diagnostic", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "endregion", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "ident", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "mark", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "region", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    {NULL, "warning", SUPPORT_HARMLESS, NULL, PRAGMA_NONE, false},
    // These pass in silence if they only ask for the default.
    {"STDC", "FENV_ROUND", SUPPORT_IGNORED, NULL, PRAGMA_NONE, false},
    {NULL, "ms_struct", SUPPORT_IGNORED, NULL, PRAGMA_NONE, false},
    {"STDC", "FLOAT_CONST_DECIMAL64", SUPPORT_REFUSED, NULL, PRAGMA_NONE, false},
    {NULL, "scalar_storage_order", SUPPORT_REFUSED, NULL, PRAGMA_NONE, false},
};

static const Pragma *find_pragma(const Token *words) {
  for (int i = 0; i < COUNT_OF(PRAGMAS); i++) {
    const Pragma *pragma = &PRAGMAS[i];
    if (pragma->prefix ? is_spelled(words, pragma->prefix) && is_spelled(words + 1, pragma->name)
                       : is_spelled(words, pragma->name))
      return pragma;
  }
  return NULL;
}

// Only the alignment of `pack` may be a macro.
static bool may_expand(const Token *words, const Token *word) {
  return is_spelled(words, "pack") && word != words && !is_spelled(word, "push") &&
         !is_spelled(word, "pop");
}

static void pass_on(Preprocessor *preprocessor, const Token *words, PragmaKind kind) {
  Tokens tokens = borrow_tokens(preprocessor);
  Name *spelling = name_of(preprocessor, "#pragma");
  PUSH(tokens, (Token){.kind = TOKEN_PRAGMA,
                       .flags = FLAG_UNUSUAL,
                       .parameter = (uint16_t)kind,
                       .position = words->position,
                       .spelling = spelling});
  const Token *word = words;
  for (; word->kind != TOKEN_END; word++) {
    PUSH(tokens, *word);
    if (!may_expand(words, word))
      LAST(tokens).flags |= FLAG_PAINTED | (word == words ? FLAG_SPACED : 0);
  }
  spelling = name_of(preprocessor, "");
  PUSH(tokens, (Token){.kind = TOKEN_PRAGMA_END, .position = word->position, .spelling = spelling});
  push_tokens(preprocessor, tokens, NULL);
}

static bool asks_for_default(const Token *operand) {
  return is_spelled(operand, "OFF") || is_spelled(operand, "DEFAULT") ||
         is_spelled(operand, "FE_DYNAMIC") || is_spelled(operand, "FE_TONEAREST") ||
         is_spelled(operand, "off") || is_spelled(operand, "reset") ||
         is_spelled(operand, "default") || is_spelled(operand, "little");
}

// `pragma` is null if it is unknown.
static void report_unsupported(Preprocessor *preprocessor, const Pragma *pragma,
                               const Token *words) {
  Context *context = preprocessor->context;
  spell_tokens(begin_spelling(preprocessor), words);
  const char *text = buffer_text(&preprocessor->text);
  if (!pragma)
    report_warning(context, WARNING_UNKNOWN_PRAGMAS, words->position,
                   "the unknown '#pragma %s' is ignored", text);
  else if (pragma->support == SUPPORT_IGNORED)
    report_warning(context, WARNING_IGNORED_REQUEST, words->position,
                   "'#pragma %s' is not supported, and is ignored", text);
  else
    report_error(context, words->position, "'#pragma %s' is not supported", text);
}

// A listing keeps what a compiler may still have to see, and leaves the complaints to that.
void run_pragma(Preprocessor *preprocessor, const Token *operands) {
  const Pragma *pragma = find_pragma(operands);
  const Token *rest = !pragma ? operands : operands + (pragma->prefix ? 2 : 1);
  bool is_unsupported = pragma ? pragma->support > SUPPORT_HARMLESS && !asks_for_default(rest)
                               : rest->kind != TOKEN_END;
  if (pragma && pragma->run)
    pragma->run(preprocessor, rest);
  else if (is_unsupported && !preprocessor->listing)
    report_unsupported(preprocessor, pragma, operands);
  PragmaKind kind = pragma ? pragma->kind : PRAGMA_NONE;
  if (kind || (preprocessor->listing && !(pragma && pragma->is_used_up)))
    pass_on(preprocessor, operands, kind);
}

void run_pragma_string(Preprocessor *preprocessor, const Token *string, Position position) {
  const char *end = string->spelling->text + string->spelling->length - 1;
  Buffer *line = begin_spelling(preprocessor);
  for (const char *next = strchr(string->spelling->text, '"') + 1; next < end; next++) {
    next += next[0] == '\\' && (next[1] == '\\' || next[1] == '"');
    buffer_append_byte(line, *next);
  }
  buffer_append_byte(line, '\n');
  Tokens words = borrow_tokens(preprocessor);
  lex_line(&preprocessor->lexer, buffer_text(line), position, &words);
  PUSH(words, end_token(position, FLAG_FINAL));
  run_pragma(preprocessor, words.items);
  release_tokens(preprocessor, words);
}
