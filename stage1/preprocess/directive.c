// The table of directives, and those that deal with files, lines and messages.
#include "base/suggestion.h"
#include "preprocess/character.h"
#include "preprocess/literal.h"
#include "preprocess/state.h"

#include <string.h>

enum { DECIMAL = 10 };

typedef enum { GROUP_UNTOUCHED, GROUP_OPENED, GROUP_CONTINUED, GROUP_CLOSED } GroupEffect;

void warn_of_extra_tokens(Preprocessor *preprocessor, const Token *token) {
  if (token->kind != TOKEN_END)
    report_warning(preprocessor->context, WARNING_CONSTRAINT, token->position,
                   "extra tokens at the end of this directive");
}

static void finish_operands(Preprocessor *preprocessor) {
  Token token;
  expand_token(preprocessor, &token);
  warn_of_extra_tokens(preprocessor, &token);
}

static _Noreturn void report_missing_header(Preprocessor *preprocessor, const HeaderName *name) {
  static const char USUAL_HEADERS[] =
      "assert.h ctype.h errno.h float.h inttypes.h limits.h locale.h math.h pthread.h setjmp.h "
      "signal.h stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h string.h time.h unistd.h ";
  Context *context = preprocessor->context;
  if (name->is_angled && strstr(name->text, "intrin.h") && strcmp(name->text, "intrin.h") != 0)
    report_fatal(context, name->position, "'%s' is not supported: there are no vector types",
                 name->text);
  if (name->is_angled && preprocessor->settings->missing_header_advice)
    report_fatal(context, name->position, "cannot find the header '%s': %s", name->text,
                 preprocessor->settings->missing_header_advice);
  Suggestion suggestion = {.wanted = name_of(preprocessor, name->text)};
  consider_words(&suggestion, &context->names, USUAL_HEADERS);
  if (suggestion.distance == 1)
    report_fatal(context, name->position, "cannot find the header '%s'; did you mean '%s'?",
                 name->text, suggestion.best->text);
  report_fatal(context, name->position, "cannot find the header '%s'", name->text);
}

static Found find_included(Preprocessor *preprocessor, const Token *operands, bool is_next) {
  HeaderName name;
  push_frame(preprocessor, operands, NULL);
  bool is_named = read_header_name(preprocessor, &name);
  if (is_named)
    finish_operands(preprocessor);
  pop_frames(preprocessor, 0);
  Found found = is_named ? find_header(preprocessor, &name, is_next) : (Found){0};
  if (found.file && found.file->error)
    report_fatal(preprocessor->context, name.position, "cannot read '%s': %s",
                 found.file->path->text, strerror(found.file->error));
  if (!is_named || found.file)
    return found;
  if (!preprocessor->settings->lists_missing_headers)
    report_missing_header(preprocessor, &name);
  PUSH(preprocessor->dependencies, (Dependency){name.text, name.is_angled});
  return found;
}

static void include(Preprocessor *preprocessor, Found found, Position position) {
  const File *file = found.file;
  if (file && preprocessor->watcher)
    preprocessor->watcher->see_include(preprocessor->watcher, found);
  if (!file || file->original->once_unit == preprocessor->unit)
    return;
  if (!file->guard || !file->guard->macro || file->recorded_unit != preprocessor->unit)
    enter_file(preprocessor, found, position);
}

static void run_include(Preprocessor *preprocessor, const Token *operands) {
  Chunk *chunk = preprocessor->inclusion->chunk;
  if (!chunk->included.file || operands->kind != TOKEN_STRING)
    chunk->included = find_included(preprocessor, operands, false);
  include(preprocessor, chunk->included, operands->position);
}

static void run_include_next(Preprocessor *preprocessor, const Token *operands) {
  include(preprocessor, find_included(preprocessor, operands, true), operands->position);
}

// What -imacros becomes in the prologue.
static void run_include_macros(Preprocessor *preprocessor, const Token *operands) {
  const Inclusion *outer = preprocessor->inclusion;
  run_include(preprocessor, operands);
  preprocessor->inclusion->drops_text |= preprocessor->inclusion != outer;
}

// An old extension: the file is included as if it had `#pragma once`.
static void run_import(Preprocessor *preprocessor, const Token *operands) {
  Found found = find_included(preprocessor, operands, false);
  if (found.file && found.file->recorded_unit != preprocessor->unit)
    include(preprocessor, found, operands->position);
  if (found.file)
    found.file->original->once_unit = preprocessor->unit;
}

// Decimal even if it begins with a zero (C17 6.10.4). Negative if it is no line number.
static int read_line_number(const Token *token) {
  if (token->kind != TOKEN_NUMBER)
    return -1;
  int64_t line = 0;
  for (const char *digit = token->spelling->text; *digit; digit++) {
    if (*digit != '\'')
      line = line * DECIMAL + digit_value(*digit);
    if (line > INT32_MAX || (*digit != '\'' && digit_value(*digit) >= DECIMAL))
      return -1;
  }
  return (int)line;
}

static void rename_file(Preprocessor *preprocessor, const Token *name) {
  if (name->kind != TOKEN_STRING || literal_encoding(name) != ENCODING_PLAIN) {
    report_error(preprocessor->context, name->position, "expected the name of a file, in quotes");
    return;
  }
  Buffer *path = begin_spelling(preprocessor);
  read_string(preprocessor->context, name, ENCODING_PLAIN, path);
  preprocessor->inclusion->region.path = name_of(preprocessor, buffer_text(path))->text;
}

// `name` is a TOKEN_END if the file keeps its name.
static void renumber_lines(Preprocessor *preprocessor, const Token *number, const Token *name) {
  Inclusion *inclusion = preprocessor->inclusion;
  int line = read_line_number(number);
  if (line < 0) {
    report_error(preprocessor->context, number->position, "expected a line number up to %d",
                 INT32_MAX);
    return;
  }
  if (name->kind != TOKEN_END)
    rename_file(preprocessor, name);
  inclusion->region.line_shift = line - line_number_at(&inclusion->file->source, inclusion->offset);
  start_region(preprocessor, inclusion->offset);
}

static void run_line(Preprocessor *preprocessor, const Token *operands) {
  Token number;
  Token name;
  push_frame(preprocessor, operands, NULL);
  expand_token(preprocessor, &number);
  expand_token(preprocessor, &name);
  finish_operands(preprocessor);
  pop_frames(preprocessor, 0);
  if (read_line_number(&number) == 0)
    report_warning(preprocessor->context, WARNING_PEDANTIC, number.position,
                   "lines are numbered from 1");
  renumber_lines(preprocessor, &number, &name);
}

// As -E writes them: `# 12 "file.h" 1 3`, where a 3 stands for a system header.
static void run_line_marker(Preprocessor *preprocessor, const Token *number) {
  Region *region = &preprocessor->inclusion->region;
  if (number[1].kind == TOKEN_STRING) {
    region->is_system = false;
    for (const Token *flag = number + 2; flag->kind != TOKEN_END; flag++)
      if (is_spelled(flag, "3"))
        region->is_system = true;
  }
  renumber_lines(preprocessor, number, number + 1);
}

static const char *message_of(Preprocessor *preprocessor, const Token *operands) {
  spell_tokens(begin_spelling(preprocessor), operands - 2);
  return buffer_text(&preprocessor->text);
}

static void run_error(Preprocessor *preprocessor, const Token *operands) {
  report_error(preprocessor->context, operands[-1].position, "%s",
               message_of(preprocessor, operands));
}

static void run_warning(Preprocessor *preprocessor, const Token *operands) {
  report_warning(preprocessor->context, WARNING_CPP, operands[-1].position, "%s",
                 message_of(preprocessor, operands));
}

// A name's `special` is its row here.
static const struct {
  const char *name;
  void (*run)(Preprocessor *preprocessor, const Token *operands);
  GroupEffect effect;
} DIRECTIVES[] = {
    {NULL, NULL, GROUP_UNTOUCHED},
    {"if", run_if, GROUP_OPENED},
    {"ifdef", run_ifdef, GROUP_OPENED},
    {"ifndef", run_ifndef, GROUP_OPENED},
    {"elif", run_elif, GROUP_CONTINUED},
    {"elifdef", run_elifdef, GROUP_CONTINUED},
    {"elifndef", run_elifndef, GROUP_CONTINUED},
    {"else", run_else, GROUP_CONTINUED},
    {"endif", run_endif, GROUP_CLOSED},
    {"define", run_define, GROUP_UNTOUCHED},
    {"undef", run_undef, GROUP_UNTOUCHED},
    {"include", run_include, GROUP_UNTOUCHED},
    {"include_next", run_include_next, GROUP_UNTOUCHED},
    {"__include_macros", run_include_macros, GROUP_UNTOUCHED},
    {"import", run_import, GROUP_UNTOUCHED},
    {"embed", run_embed, GROUP_UNTOUCHED},
    {"line", run_line, GROUP_UNTOUCHED},
    {"error", run_error, GROUP_UNTOUCHED},
    {"warning", run_warning, GROUP_UNTOUCHED},
    {"pragma", run_pragma, GROUP_UNTOUCHED},
    {"ident", NULL, GROUP_UNTOUCHED},
    {"sccs", NULL, GROUP_UNTOUCHED},
};

void mark_directive_names(Preprocessor *preprocessor) {
  for (int i = 1; i < COUNT_OF(DIRECTIVES); i++)
    name_of(preprocessor, DIRECTIVES[i].name)->special = (uint8_t)i;
}

static void report_unknown_directive(Preprocessor *preprocessor, const Token *name) {
  Suggestion suggestion = {.wanted = name->spelling};
  for (int i = 1; i < COUNT_OF(DIRECTIVES); i++)
    consider_name(&suggestion, name_of(preprocessor, DIRECTIVES[i].name));
  report_error(preprocessor->context, name->position,
               suggestion.best ? "unknown directive '#%s'; did you mean '#%s'?"
                               : "unknown directive '#%s'",
               name->spelling->text, suggestion.best ? suggestion.best->text : "");
}

void run_directive(Preprocessor *preprocessor, const Token *hash) {
  const Token *name = hash + 1;
  if (name->kind == TOKEN_END)
    return;
  int row = name->spelling->special;
  if (DIRECTIVES[row].run)
    DIRECTIVES[row].run(preprocessor, name + 1);
  else if (name->kind == TOKEN_NUMBER &&
           (name[1].kind == TOKEN_STRING || !is_assembly(preprocessor)))
    run_line_marker(preprocessor, name);
  else if (!row && !is_assembly(preprocessor))
    report_unknown_directive(preprocessor, name);
}

uint32_t find_group_end(Preprocessor *preprocessor) {
  const Source *source = &preprocessor->inclusion->file->source;
  DirectiveLine line = {.end = preprocessor->inclusion->offset};
  for (int depth = 0; find_directive(&preprocessor->lexer, source, &line);) {
    GroupEffect effect = DIRECTIVES[line.name ? line.name->special : 0].effect;
    if (depth == 0 && effect >= GROUP_CONTINUED)
      return line.begin;
    depth += (effect == GROUP_OPENED) - (effect == GROUP_CLOSED);
  }
  return source->size;
}
