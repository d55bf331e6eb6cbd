// The two small languages of the linker: scripts that stand in for a library by naming other files,
// and version scripts, which say what a shared library exports.
#include "link/state.h"

#include "base/file.h"

#include <string.h>
#include <unistd.h>

typedef struct {
  Link *link;
  const char *path;
  const char *punctuation;
  const char *next;
  int line;
  const char *token; // Empty at the end.
} Scanner;

static _Noreturn void report_script_error(const Scanner *scanner, const char *problem) {
  report_fatal(scanner->link->linker.context, NO_POSITION, "%s:%d: %s", scanner->path,
               scanner->line, problem);
}

static void skip_comment(Scanner *scanner) {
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

static void skip_blanks(Scanner *scanner) {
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

static size_t token_length(const Scanner *scanner, const char *start) {
  size_t length = 0;
  while (!is_blank(start[length]) && !strchr(scanner->punctuation, start[length]))
    length++;
  return length == 0 && *start ? 1 : length;
}

// Returns the token that it moves past.
static const char *advance(Scanner *scanner) {
  const char *passed = scanner->token;
  skip_blanks(scanner);
  bool is_quoted = *scanner->next == '"';
  const char *start = scanner->next + is_quoted;
  size_t length = is_quoted ? strcspn(start, "\"") : token_length(scanner, start);
  if (is_quoted && !start[length])
    report_script_error(scanner, "the string has no end");
  scanner->token = arena_copy_text(&scanner->link->linker.context->arena, start, length);
  scanner->next = start + length + is_quoted;
  return passed;
}

static Scanner begin_scanning(Link *link, const View *view, const char *punctuation) {
  const char *text = arena_copy_text(&view->context->arena, (const char *)view->bytes, view->size);
  Scanner scanner = {link, view->path, punctuation, text, 1, NULL};
  advance(&scanner);
  return scanner;
}

static bool is_at(const Scanner *scanner, const char *token) {
  return strcmp(scanner->token, token) == 0;
}

static bool accept(Scanner *scanner, const char *token) {
  return is_at(scanner, token) && advance(scanner);
}

static void expect(Scanner *scanner, const char *token) {
  if (!accept(scanner, token))
    report_script_error(scanner, format_text(scanner->link, "expected '%s'", token));
}

static const char *expect_word(Scanner *scanner) {
  if (strchr(scanner->punctuation, scanner->token[0]))
    report_script_error(scanner, "expected a name");
  return advance(scanner);
}

// Linker scripts.

// A relative path is tried beside the script, in the working folder and in the library folders.
static const char *locate_file(const Scanner *scanner, const char *name) {
  Link *link = scanner->link;
  if (name[0] == '/') {
    const char *root = link->request->sysroot;
    bool is_under_root = root && strncmp(scanner->path, root, strlen(root)) == 0;
    return is_under_root ? rooted_path(link, name) : name;
  }
  int folder_length = (int)(base_name(scanner->path) - scanner->path);
  const char *beside = format_text(link, "%.*s%s", folder_length, scanner->path, name);
  if (access(beside, F_OK) == 0)
    return beside;
  const char *found = access(name, F_OK) == 0 ? NULL : find_in_folders(link, name);
  return found ? found : name;
}

static void load_file_list(Scanner *scanner, InputModes modes, bool is_nested) {
  expect(scanner, "(");
  while (!accept(scanner, ")")) {
    const char *word = expect_word(scanner);
    if (strcmp(word, "AS_NEEDED") == 0 && !is_nested)
      load_file_list(scanner, (InputModes){modes.is_static, true, modes.is_whole_archive}, true);
    else if (strncmp(word, "-l", 2) == 0)
      load_library(scanner->link, word + 2, modes);
    else
      load_file(scanner->link, locate_file(scanner, word), modes);
    accept(scanner, ",");
  }
}

static const char *single_argument(Scanner *scanner) {
  expect(scanner, "(");
  const char *word = expect_word(scanner);
  expect(scanner, ")");
  return word;
}

static void run_command(Scanner *scanner, InputModes modes) {
  Link *link = scanner->link;
  int first_provider = link->providers.count;
  if (accept(scanner, "INPUT") || accept(scanner, "GROUP")) {
    load_file_list(scanner, modes, false);
    search_providers(link, first_provider);
  } else if (accept(scanner, "SEARCH_DIR")) {
    const char *folder = single_argument(scanner);
    PUSH(link->folders, folder);
  } else if (accept(scanner, "OUTPUT_FORMAT") || accept(scanner, "OUTPUT_ARCH")) {
    expect(scanner, "(");
    while (expect_word(scanner) && accept(scanner, ","))
      continue;
    expect(scanner, ")");
  } else if (!accept(scanner, ";")) {
    const char *format = "read as a linker script, but '%.40s' is no supported command";
    report_script_error(scanner, format_text(link, format, scanner->token));
  }
}

void run_script(Link *link, const View *view, InputModes modes) {
  Scanner scanner = begin_scanning(link, view, "(),;");
  while (!is_at(&scanner, ""))
    run_command(&scanner, modes);
}

// Version scripts.

static void add_rule(Scanner *scanner, VersionScript *script, const char *pattern, bool is_local) {
  PUSH(script->rules, (VersionRule){pattern, is_local, script->versions.count});
  if (!is_at(scanner, "}"))
    expect(scanner, ";");
}

static void read_extern_block(Scanner *scanner, VersionScript *script, bool is_local) {
  if (!accept(scanner, "C"))
    report_script_error(scanner, "only the names of C are supported");
  expect(scanner, "{");
  while (!accept(scanner, "}"))
    add_rule(scanner, script, expect_word(scanner), is_local);
  accept(scanner, ";");
}

static void read_rules(Scanner *scanner, VersionScript *script) {
  bool is_local = false;
  expect(scanner, "{");
  while (!accept(scanner, "}")) {
    const char *word = expect_word(scanner);
    if ((strcmp(word, "local") == 0 || strcmp(word, "global") == 0) && accept(scanner, ":"))
      is_local = strcmp(word, "local") == 0;
    else if (strcmp(word, "extern") == 0 && !is_at(scanner, ";"))
      read_extern_block(scanner, script, is_local);
    else
      add_rule(scanner, script, word, is_local);
  }
}

void read_version_script(Link *link, const char *path, VersionScript *script) {
  View view;
  if (!read_input(link, path, &view))
    return;
  Scanner scanner = begin_scanning(link, &view, "{}:;");
  while (!is_at(&scanner, "")) {
    Version version = {.name = is_at(&scanner, "{") ? NULL : expect_word(&scanner)};
    read_rules(&scanner, script);
    while (!accept(&scanner, ";"))
      version.parent = expect_word(&scanner);
    PUSH(script->versions, version);
  }
}
