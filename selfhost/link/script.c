// Linker scripts, as far as they add to a link: they name files, symbols and versions. They cannot
// lay out sections.
#include "link/state.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char among_files[] = "(),;";
static const char among_symbols[] = "(),;=+-*/&|<>?:~{}";

// A relative path is tried beside the script, in the working folder and in the library folders.
static const char *locate_file(Link *link, const char *script, const char *name) {
  if (name[0] == '/') {
    const char *root = link->request->sysroot;
    return root && has_prefix(script, root) ? rooted_path(link, name) : name;
  }
  const char *beside = format_text(link->linker.context, "%s%s", folder_of(link, script), name);
  if (access(beside, F_OK) == 0)
    return beside;
  const char *found = access(name, F_OK) == 0 ? NULL : find_in_folders(link, &link->folders, name);
  return found ? found : name;
}

static void load_file_list(Link *link, ScriptScanner *scanner, InputModes modes, bool is_nested) {
  InputModes as_needed = modes;
  as_needed.is_as_needed = true;
  script_expect(scanner, "(");
  while (!script_accept(scanner, ")")) {
    const char *word = script_word(scanner);
    if (strcmp(word, "AS_NEEDED") == 0 && !is_nested)
      load_file_list(link, scanner, as_needed, true);
    else if (has_prefix(word, "-l"))
      load_library(link, word + 2, modes);
    else
      load_file(link, locate_file(link, scanner->path, word), modes);
    script_accept(scanner, ",");
  }
}

static TextList read_arguments(ScriptScanner *scanner) {
  TextList words = {0};
  change_punctuation(scanner, among_files);
  script_expect(scanner, "(");
  do {
    const char *word = script_word(scanner);
    ARENA_PUSH(&scanner->context->arena, words, word);
    script_accept(scanner, ",");
  } while (!script_accept(scanner, ")"));
  return words;
}

// Assignments.

static uint64_t read_number(ScriptScanner *scanner) {
  char *end;
  uint64_t number = strtoull(scanner->token, &end, 0);
  int shift = tolower(*end) == 'k' ? 10 : tolower(*end) == 'm' ? 20 : 0;
  if (end[shift > 0])
    report_script_error(scanner, "expected a number");
  script_word(scanner);
  return number << shift;
}

static void read_term(ScriptScanner *scanner, SymbolAssignment *assignment, bool is_negated) {
  if (isdigit((uint8_t)*scanner->start)) {
    uint64_t number = read_number(scanner);
    assignment->addend += is_negated ? 0 - number : number;
  } else if (is_negated || assignment->base) {
    report_script_error(scanner, "expected a number, as a value can add only one symbol");
  } else {
    assignment->base = script_word(scanner);
  }
}

// The assignment has its name and its manner already.
static void read_value(Link *link, ScriptScanner *scanner, SymbolAssignment assignment) {
  assignment.place = script_place(scanner);
  script_expect(scanner, "=");
  if (strcmp(assignment.name, ".") == 0)
    report_script_error(scanner, "the location counter is not supported");
  do {
    read_term(scanner, &assignment, script_accept(scanner, "-"));
  } while (script_accept(scanner, "+") || script_is_at(scanner, "-"));
  add_assignment(link, assignment);
}

// Returns false, having read nothing, if no PROVIDE(NAME = VALUE) or the like comes next.
static bool read_qualified_assignment(Link *link, ScriptScanner *scanner) {
  bool is_both = script_is_at(scanner, "PROVIDE_HIDDEN");
  SymbolAssignment assignment = {.is_provided = is_both || script_is_at(scanner, "PROVIDE"),
                                 .is_hidden = is_both || script_is_at(scanner, "HIDDEN")};
  if (!assignment.is_provided && !assignment.is_hidden)
    return false;
  script_word(scanner);
  script_expect(scanner, "(");
  assignment.name = script_word(scanner);
  read_value(link, scanner, assignment);
  script_expect(scanner, ")");
  return true;
}

static void read_assignment(Link *link, ScriptScanner *scanner) {
  ScriptScanner at_name = *scanner;
  bool is_name = !strchr(among_symbols, *scanner->start);
  if (!is_name || (script_word(scanner) && !script_is_at(scanner, "="))) {
    const char *format = "read as a linker script, but '%.40s' is no supported command";
    report_script_error(&at_name, format_text(scanner->context, format, at_name.token));
  }
  read_value(link, scanner, (SymbolAssignment){.name = at_name.token});
  script_expect(scanner, ";");
}

void add_command_line_assignment(Link *link, const char *text) {
  Context *context = link->linker.context;
  ScriptScanner scanner =
      scan_script_text(context, format_text(context, "--defsym %s", text), text, among_symbols);
  read_value(link, &scanner, (SymbolAssignment){.name = script_word(&scanner)});
  if (!script_is_at_end(&scanner))
    report_script_error(&scanner, "a value can only add and subtract");
}

// Commands.

static void run_command(Link *link, ScriptScanner *scanner, InputModes modes) {
  int first_provider = link->providers.count;
  if (script_accept(scanner, "INPUT") || script_accept(scanner, "GROUP")) {
    change_punctuation(scanner, among_files);
    load_file_list(link, scanner, modes, false);
    search_providers(link, first_provider);
  } else if (script_accept(scanner, "SEARCH_DIR")) {
    add_folder(link, read_arguments(scanner).items[0]);
  } else if (script_accept(scanner, "EXTERN")) {
    TextList names = read_arguments(scanner);
    for (int i = 0; i < names.count; i++)
      keep_symbol(link, names.items[i]);
  } else if (script_accept(scanner, "VERSION")) {
    script_expect(scanner, "{");
    read_versions(scanner, &link->version_script);
    script_expect(scanner, "}");
  } else if (script_accept(scanner, "OUTPUT_FORMAT") || script_accept(scanner, "OUTPUT_ARCH")) {
    read_arguments(scanner);
  } else if (!script_accept(scanner, ";") && !read_qualified_assignment(link, scanner)) {
    read_assignment(link, scanner);
  }
}

void run_script(Link *link, const View *view, InputModes modes) {
  ScriptScanner scanner = scan_script_file(view, among_symbols);
  while (!script_is_at_end(&scanner)) {
    run_command(link, &scanner, modes);
    change_punctuation(&scanner, among_symbols);
  }
}
