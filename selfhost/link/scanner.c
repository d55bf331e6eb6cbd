#include "link/scanner.h"

#include "base/file.h"
#include "link/text.h"

#include <string.h>

const char *script_place(const ScriptScanner *scanner) {
  return scanner->line ? format_text(scanner->context, "%s:%d", scanner->path, scanner->line)
                       : scanner->path;
}

_Noreturn void report_script_error(const ScriptScanner *scanner, const char *problem) {
  report_fatal(scanner->context, NO_POSITION, "%s: %s", script_place(scanner), problem);
}

static void skip_comment(ScriptScanner *scanner) {
  for (scanner->next += 2; strncmp(scanner->next, "*/", 2) != 0; scanner->next++) {
    if (!*scanner->next)
      report_script_error(scanner, "the comment has no end");
    scanner->line += *scanner->next == '\n';
  }
  scanner->next += 2;
}

static bool is_blank(char character) {
  return character == ' ' || (character >= '\t' && character <= '\r');
}

static void skip_blanks(ScriptScanner *scanner) {
  for (;;) {
    if (strncmp(scanner->next, "/*", 2) == 0)
      skip_comment(scanner);
    else if (*scanner->next == '#')
      scanner->next += strcspn(scanner->next, "\n");
    else if (is_blank(*scanner->next))
      scanner->line += *scanner->next++ == '\n';
    else
      return;
  }
}

static size_t token_length(const ScriptScanner *scanner, const char *start) {
  size_t length = 0;
  while (!is_blank(start[length]) && !strchr(scanner->punctuation, start[length]) &&
         !has_prefix(start + length, "/*"))
    length++;
  return length == 0 && *start ? 1 : length;
}

// Returns the token that it moves past.
static const char *advance(ScriptScanner *scanner) {
  const char *passed = scanner->token;
  skip_blanks(scanner);
  scanner->start = scanner->next;
  bool is_quoted = script_is_at_string(scanner);
  const char *start = scanner->next + is_quoted;
  size_t length = is_quoted ? strcspn(start, "\"") : token_length(scanner, start);
  if (is_quoted && !start[length])
    report_script_error(scanner, "the string has no end");
  scanner->token = arena_copy_text(&scanner->context->arena, start, length);
  scanner->next = start + length + is_quoted;
  return passed;
}

ScriptScanner scan_script_text(Context *context, const char *name, const char *word,
                               const char *punctuation) {
  ScriptScanner scanner = {
      .context = context, .path = name, .punctuation = punctuation, .next = word};
  advance(&scanner);
  return scanner;
}

ScriptScanner scan_script_file(const View *view, const char *punctuation) {
  Buffer text = {0};
  buffer_append(&text, view->bytes, view->size);
  normalize_text(&text);
  ScriptScanner scanner = {
      .context = view->context, .path = view->path, .punctuation = punctuation, .line = 1};
  scanner.next = arena_copy_text(&view->context->arena, buffer_text(&text), text.size);
  if (strlen(scanner.next) != text.size)
    report_fatal(view->context, NO_POSITION, "%s: the file is not text", view->path);
  buffer_free(&text);
  advance(&scanner);
  return scanner;
}

void change_punctuation(ScriptScanner *scanner, const char *punctuation) {
  scanner->punctuation = punctuation;
  scanner->next = scanner->start;
  advance(scanner);
}

bool script_is_at_string(const ScriptScanner *scanner) {
  return *scanner->start == '"';
}

bool script_is_at_end(const ScriptScanner *scanner) {
  return !*scanner->start;
}

bool script_is_at(const ScriptScanner *scanner, const char *token) {
  return strcmp(scanner->token, token) == 0;
}

bool script_accept(ScriptScanner *scanner, const char *token) {
  return script_is_at(scanner, token) && advance(scanner);
}

void script_expect(ScriptScanner *scanner, const char *token) {
  if (!script_accept(scanner, token))
    report_script_error(scanner, format_text(scanner->context, "expected '%s'", token));
}

const char *script_word(ScriptScanner *scanner) {
  if (strchr(scanner->punctuation, *scanner->start))
    report_script_error(scanner, "expected a name");
  return advance(scanner);
}
