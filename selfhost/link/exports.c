// What the output offers other modules, and what it takes from them.
#include "link/state.h"

#include <string.h>

// Moves past one element of a shell pattern other than `*`, and says whether it fits a character.
static bool matches_element(const char **pattern, char character) {
  const char *next = *pattern;
  const char *end = next[0] == '[' && next[1] ? strchr(next + 2, ']') : NULL;
  *pattern = end ? end + 1 : next + 1;
  if (!end)
    return *next == '?' || *next == character;
  bool is_negated = next[1] == '!' || next[1] == '^';
  for (next += 1 + is_negated; next < end; next++) {
    char lowest = *next;
    if (next[1] == '-' && next + 2 < end)
      next += 2;
    if (character >= lowest && character <= *next)
      return !is_negated;
  }
  return is_negated;
}

// On a mismatch, the latest `*` takes one more character.
static bool matches(const char *pattern, const char *text) {
  const char *after_star = NULL;
  const char *retry = NULL;
  while (*text) {
    if (*pattern == '*') {
      after_star = ++pattern;
      retry = text;
    } else if (*pattern && matches_element(&pattern, *text)) {
      text++;
    } else if (after_star) {
      pattern = after_star;
      text = ++retry;
    } else {
      return false;
    }
  }
  return !pattern[strspn(pattern, "*")];
}

static bool is_literal(const char *pattern) {
  return !pattern[strcspn(pattern, "*?[")];
}

// A name counts for more than a pattern, a pattern for more than "*", and global for more than
// local.
static int precedence_of(const VersionRule *rule) {
  int precision = is_literal(rule->pattern) ? 2 : strcmp(rule->pattern, "*") != 0;
  return 2 * precision + !rule->is_local;
}

static int compare_rules(const void *left, const void *right) {
  return precedence_of(right) - precedence_of(left);
}

// A symbol that has been given a version, or hidden, is settled.
static void apply_version_rule(Link *link, const VersionRule *rule, Symbol *symbol) {
  if (!symbol || !has_definition(symbol) || symbol->visibility == VISIBILITY_HIDDEN ||
      links_of(link, symbol)->version)
    return;
  const char *version = link->version_script.versions.items[rule->version].name;
  if (rule->is_local)
    symbol->visibility = VISIBILITY_HIDDEN;
  else
    symbol->links->version = version ? version : "";
}

static void apply_export_rule(Link *link, const VersionRule *rule, Symbol *symbol) {
  if (symbol && !rule->is_local)
    links_of(link, symbol)->is_exported = true;
}

static void apply_rules(Link *link, VersionScript *script,
                        void (*apply)(Link *, const VersionRule *, Symbol *)) {
  sort_stably(script->rules.items, script->rules.count, sizeof(VersionRule), compare_rules);
  for (int i = 0; i < script->rules.count; i++) {
    const VersionRule *rule = &script->rules.items[i];
    if (is_literal(rule->pattern)) {
      apply(link, rule, find_global(&link->linker, rule->pattern));
      continue;
    }
    for (int j = 0; j < link->linker.globals.count; j++)
      if (matches(rule->pattern, link->linker.globals.items[j]->text))
        apply(link, rule, link->linker.globals.items[j]->symbol);
  }
}

static void apply_scripts(Link *link) {
  const LinkOptions *options = &link->options;
  for (int i = 0; i < options->version_scripts.count; i++)
    read_version_script(link, options->version_scripts.items[i], &link->version_script);
  apply_rules(link, &link->version_script, apply_version_rule);
  VersionScript exports = {0};
  for (int i = 0; i < options->dynamic_lists.count; i++)
    read_version_script(link, options->dynamic_lists.items[i], &exports);
  for (int i = 0; i < options->exported.count; i++)
    PUSH(exports.rules, (VersionRule){.pattern = options->exported.items[i]});
  apply_rules(link, &exports, apply_export_rule);
}

static bool is_visible(const Symbol *symbol) {
  return symbol->visibility == VISIBILITY_DEFAULT || symbol->visibility == VISIBILITY_PROTECTED;
}

// A program's own `malloc` must replace the library's for the library too.
static void export_if_replacing(Link *link, Symbol *symbol) {
  for (int i = 0; i < link->libraries.count; i++) {
    const Library *library = link->libraries.items[i];
    if (library->is_needed && find_in_library(library, symbol->name->text, NULL))
      links_of(link, symbol)->is_exported = true;
  }
}

static void settle_import(Symbol *symbol) {
  SymbolLinks *links = symbol->links;
  if (symbol->visibility != VISIBILITY_DEFAULT || !links->library->is_needed) {
    links->library = NULL;
    return;
  }
  ElfSymbol entry = elf_symbol_at(&links->library->symbols, links->library_index);
  int kind = entry.linkage_and_kind & SYMBOL_KIND_MASK;
  symbol->kind = (uint8_t)(kind == SYMBOL_INDIRECT_FUNCTION ? SYMBOL_FUNCTION : kind);
}

void decide_exports(Link *link) {
  apply_scripts(link);
  for (int i = 0; i < link->linker.globals.count; i++) {
    const Symbol *symbol = link->linker.globals.items[i]->symbol;
    if (is_imported(symbol) && (symbol->linkage != LINKAGE_WEAK || symbol->links->is_required))
      symbol->links->library->is_needed = true;
  }
  for (int i = 0; i < link->linker.globals.count; i++) {
    Symbol *symbol = link->linker.globals.items[i]->symbol;
    if (is_imported(symbol))
      settle_import(symbol);
    else if (symbol->links)
      symbol->links->library = NULL;
    if (has_definition(symbol) && is_visible(symbol) && !is_exported(link, symbol))
      export_if_replacing(link, symbol);
  }
}

bool is_exported(const Link *link, const Symbol *symbol) {
  if (!link->is_dynamic || !has_definition(symbol) || !is_visible(symbol))
    return false;
  return is_shared(link) || link->options.exports_everything ||
         (symbol->links && symbol->links->is_exported);
}

// With a dynamic list, a library's other symbols mean its own definitions.
static bool binds_locally(const Link *link, const Symbol *symbol) {
  const LinkOptions *options = &link->options;
  if (options->dynamic_lists.count > 0)
    return !symbol->links || !symbol->links->is_exported;
  return options->binds_symbols_locally ||
         (options->binds_functions_locally && symbol->kind == SYMBOL_FUNCTION);
}

bool is_preemptible(const Link *link, const Symbol *symbol) {
  if (symbol->linkage == LINKAGE_LOCAL || symbol->visibility != VISIBILITY_DEFAULT)
    return false;
  if (!has_definition(symbol))
    return link->is_dynamic && !link->options.is_static;
  return is_shared(link) && !binds_locally(link, symbol);
}
