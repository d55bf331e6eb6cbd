// `#pragma` and `_Pragma` (C17 6.10.6, 6.10.9). Some pragmas are the preprocessor's, some go on to
// the parser, and any that is not in the table is passed over.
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

static void refuse(Preprocessor *preprocessor, const Token *operands) {
  if (!preprocessor->listing)
    report_error(preprocessor->context, operands[-1].position, "'#pragma %s' is not supported",
                 operands[-1].spelling->text);
}

static void change_severity(Preprocessor *preprocessor, Severity severity, const Token *option) {
  Diagnostics *diagnostics = &preprocessor->context->diagnostics;
  const char *name = string_value(preprocessor, option);
  if (strncmp(name, "-W", 2) != 0)
    return;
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
}

// Who gets to see a pragma once it has been run. A listing shows all that the parser would get.
typedef enum { FOR_NOBODY, FOR_LISTING, FOR_PARSER } Audience;

typedef struct {
  const char *prefix;
  const char *name;
  void (*run)(Preprocessor *preprocessor, const Token *operands);
  Audience audience;
} Pragma;

static const Pragma PRAGMAS[] = {
    {NULL, "once", include_once, FOR_NOBODY},
    {NULL, "push_macro", save_macro, FOR_NOBODY},
    {NULL, "pop_macro", restore_macro, FOR_NOBODY},
    {NULL, "message", show_message, FOR_LISTING},
    {NULL, "pack", NULL, FOR_PARSER},
    {NULL, "weak", NULL, FOR_PARSER},
    {NULL, "selfsame", NULL, FOR_PARSER},
    {NULL, "redefine_extname", refuse, FOR_LISTING},
    {NULL, "scalar_storage_order", refuse, FOR_LISTING},
    {"GCC", "visibility", NULL, FOR_PARSER},
    {"GCC", "diagnostic", set_diagnostic, FOR_LISTING},
    {"GCC", "system_header", mark_system_header, FOR_NOBODY},
    {"GCC", "warning", show_warning, FOR_NOBODY},
    {"GCC", "error", show_error, FOR_NOBODY},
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

static void pass_on(Preprocessor *preprocessor, const Token *words) {
  Tokens tokens = borrow_tokens(preprocessor);
  Name *spelling = name_of(preprocessor, "#pragma");
  PUSH(tokens, (Token){.kind = TOKEN_PRAGMA,
                       .flags = FLAG_UNUSUAL,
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

void run_pragma(Preprocessor *preprocessor, const Token *operands) {
  const Pragma *pragma = find_pragma(operands);
  if (pragma && pragma->run)
    pragma->run(preprocessor, operands + (pragma->prefix ? 2 : 1));
  Audience audience = pragma ? pragma->audience : FOR_LISTING;
  if (audience == FOR_PARSER || (audience == FOR_LISTING && preprocessor->listing))
    pass_on(preprocessor, operands);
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
