// What the output offers other modules, and what it takes from them.
#include "link/state.h"

#include <string.h>

// A name counts for more than a pattern, a pattern for more than "*", and global for more than
// local.
static int precedence_of(const VersionRule *rule) {
  int precision = rule->is_literal ? 2 : strcmp(rule->pattern, "*") != 0;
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
    links_of(link, symbol)->is_listed = true;
}

static void apply_rules(Link *link, VersionScript *script,
                        void (*apply)(Link *, const VersionRule *, Symbol *)) {
  sort_stably(script->rules.items, script->rules.count, sizeof(VersionRule), compare_rules);
  for (int i = 0; i < script->rules.count; i++) {
    const VersionRule *rule = &script->rules.items[i];
    if (rule->is_literal) {
      apply(link, rule, find_global(&link->linker, rule->pattern));
      continue;
    }
    for (int j = 0; j < link->linker.globals.count; j++)
      if (matches_pattern(rule->pattern, link->linker.globals.items[j]->text))
        apply(link, rule, link->linker.globals.items[j]->symbol);
  }
}

static bool is_defined(const Link *link, const char *name) {
  const Symbol *symbol = find_global(&link->linker, name);
  return symbol && has_definition(symbol);
}

static void check_version_rule(const Link *link, const VersionRule *rule) {
  Context *context = link->linker.context;
  const char *version = link->version_script.versions.items[rule->version].name;
  if (rule->is_literal && !rule->is_local && !is_defined(link, rule->pattern) &&
      !(version && is_defined(link, format_text(context, "%s@%s", rule->pattern, version))))
    report_error(context, NO_POSITION, "a version script exports '%s', which is not defined",
                 rule->pattern);
}

// As with GNU ld, each version is also an absolute symbol of that version. Packaging tools list it.
static void define_version_symbol(Link *link, const char *version) {
  const Symbol *known = version ? find_global(&link->linker, version) : NULL;
  if (!version || (known && (has_definition(known) || is_imported(known))))
    return;
  Symbol *symbol = global_symbol(link, version, LINKAGE_GLOBAL);
  symbol->is_absolute = true;
  symbol->kind = SYMBOL_DATA;
  links_of(link, symbol)->version = version;
  symbol->links->is_exported = true;
}

static void apply_version_scripts(Link *link) {
  const LinkOptions *options = &link->options;
  VersionScript *script = &link->version_script;
  for (int i = 0; i < options->version_scripts.count; i++)
    read_version_script(link, options->version_scripts.items[i], script);
  for (int i = 0; i < script->rules.count && options->forbids_undefined_versions; i++)
    check_version_rule(link, &script->rules.items[i]);
  for (int i = 0; i < script->versions.count; i++)
    define_version_symbol(link, script->versions.items[i].name);
  if (options->versions_by_soname)
    define_version_symbol(link, output_file_name(link));
  apply_rules(link, script, apply_version_rule);
}

static void apply_dynamic_lists(Link *link) {
  const LinkOptions *options = &link->options;
  VersionScript exports = {0};
  for (int i = 0; i < options->dynamic_lists.count; i++)
    read_version_script(link, options->dynamic_lists.items[i], &exports);
  for (int i = 0; i < options->exported.count; i++)
    PUSH(exports.rules, (VersionRule){.pattern = options->exported.items[i],
                                      .is_literal = !has_wildcard(options->exported.items[i])});
  apply_rules(link, &exports, apply_export_rule);
}

static bool is_visible(const Symbol *symbol) {
  return symbol->visibility == VISIBILITY_DEFAULT || symbol->visibility == VISIBILITY_PROTECTED;
}

static bool is_data(const Symbol *symbol) {
  return symbol->kind == SYMBOL_DATA || symbol->kind == SYMBOL_THREAD_DATA;
}

static void take_library_kind(Symbol *symbol) {
  ElfSymbol entry = elf_symbol_at(&symbol->links->library->symbols, symbol->links->library_index);
  int kind = entry.linkage_and_kind & SYMBOL_KIND_MASK;
  symbol->kind = (uint8_t)(kind == SYMBOL_INDIRECT_FUNCTION ? SYMBOL_FUNCTION : kind);
}

// A program's own `malloc` must interpose on a library's, for the library's calls too.
static bool needs_export(const Link *link, const Symbol *symbol) {
  if (!has_definition(symbol) || !is_visible(symbol))
    return false;
  return (link->options.exports_data && is_data(symbol)) ||
         (!is_exported(link, symbol) && is_defined_by_library(link, symbol->name->text));
}

void decide_exports(Link *link) {
  apply_version_scripts(link);
  apply_dynamic_lists(link);
  for (int i = 0; i < link->linker.globals.count; i++) {
    Symbol *symbol = link->linker.globals.items[i]->symbol;
    if (is_imported(symbol))
      take_library_kind(symbol);
    else if (symbol->links)
      symbol->links->library = NULL;
    if (needs_export(link, symbol))
      links_of(link, symbol)->is_listed = true;
  }
}

bool is_exported(const Link *link, const Symbol *symbol) {
  if (!link->is_dynamic || !has_definition(symbol) || !is_visible(symbol))
    return false;
  return is_shared(link) || link->options.exports_everything ||
         (symbol->links && (symbol->links->is_exported || symbol->links->is_listed));
}

// With a dynamic list, a library's other symbols mean its own definitions. The loader must see
// every use of a unique symbol, to make it one for the whole process.
static bool binds_locally(const Link *link, const Symbol *symbol) {
  const LinkOptions *options = &link->options;
  if (symbol->is_unique || (symbol->links && symbol->links->is_listed))
    return false;
  return options->dynamic_lists.count > 0 || options->exports_data ||
         options->symbolic_binding == SYMBOLIC_ALL ||
         (options->symbolic_binding == SYMBOLIC_FUNCTIONS && !is_data(symbol));
}

bool is_preemptible(const Link *link, const Symbol *symbol) {
  if (symbol->linkage == LINKAGE_LOCAL || symbol->visibility != VISIBILITY_DEFAULT)
    return false;
  if (!has_definition(symbol))
    return link->is_dynamic && !link->options.is_static;
  return is_shared(link) && !binds_locally(link, symbol);
}
