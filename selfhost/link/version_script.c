// Version scripts, which say what a shared library exports and under which versions. A dynamic list
// has the same form.
#include "link/state.h"

#include "base/file.h"

#include <string.h>

static const char punctuation[] = "{}:;";

static void add_rule(ScriptScanner *scanner, VersionScript *script, VersionRule rule) {
  rule.version = script->versions.count;
  PUSH(script->rules, rule);
  if (!script_is_at(scanner, "}"))
    script_expect(scanner, ";");
}

// In quotes, a wildcard stands for itself.
static VersionRule read_pattern(ScriptScanner *scanner, bool is_local) {
  bool is_literal = script_is_at_string(scanner) || !has_wildcard(scanner->token);
  return (VersionRule){
      .pattern = script_word(scanner), .is_literal = is_literal, .is_local = is_local};
}

static void read_extern_block(ScriptScanner *scanner, VersionScript *script, bool is_local) {
  if (!script_accept(scanner, "C"))
    report_script_error(scanner, "only the names of C are supported");
  script_expect(scanner, "{");
  while (!script_accept(scanner, "}"))
    add_rule(scanner, script, read_pattern(scanner, is_local));
  script_accept(scanner, ";");
}

static void read_rules(ScriptScanner *scanner, VersionScript *script) {
  bool is_local = false;
  script_expect(scanner, "{");
  while (!script_accept(scanner, "}")) {
    bool is_local_label = script_is_at(scanner, "local");
    bool is_label = is_local_label || script_is_at(scanner, "global");
    bool is_extern = script_is_at(scanner, "extern");
    VersionRule rule = read_pattern(scanner, is_local);
    if (is_label && script_accept(scanner, ":"))
      is_local = is_local_label;
    else if (is_extern && !script_is_at(scanner, ";"))
      read_extern_block(scanner, script, is_local);
    else
      add_rule(scanner, script, rule);
  }
}

void read_versions(ScriptScanner *scanner, VersionScript *script) {
  change_punctuation(scanner, punctuation);
  while (!script_is_at_end(scanner) && !script_is_at(scanner, "}")) {
    VersionNode version = {.name = script_is_at(scanner, "{") ? NULL : script_word(scanner)};
    read_rules(scanner, script);
    while (!script_accept(scanner, ";"))
      version.parent = script_word(scanner);
    PUSH(script->versions, version);
  }
}

void read_version_script(Link *link, const char *path, VersionScript *script) {
  Context *context = link->linker.context;
  Buffer text = {0};
  int error = read_file(path, &text, NULL);
  if (error)
    report_fatal(context, NO_POSITION, "cannot read '%s': %s", path, strerror(error));
  ScriptScanner scanner =
      scan_script_file(&(View){context, path, text.bytes, text.size}, punctuation);
  buffer_free(&text);
  read_versions(&scanner, script);
  if (!script_is_at_end(&scanner))
    report_script_error(&scanner, "expected a name");
}
