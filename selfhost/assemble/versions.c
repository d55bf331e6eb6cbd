// `.symver NAME, OTHER@VERSION`, which gives a symbol a further name that has a version in it. What
// that means depends on whether the unit defines NAME, so it is settled at the unit's end.
#include "assemble/state.h"

// What becomes of the name without the version.
typedef enum { ORIGINAL_STAYS, ORIGINAL_IS_LOCAL, ORIGINAL_IS_HIDDEN, ORIGINAL_IS_REMOVED } Fate;

struct VersionedName {
  Symbol *original;
  const Name *base;
  const Name *version;
  int sign_count; // Two make the version the default; three do so if the unit defines the symbol.
  Fate fate;
  Position position;
};

static Fate parse_fate(Assembler *assembler) {
  static const char *const words[] = {[ORIGINAL_IS_LOCAL] = "local",
                                      [ORIGINAL_IS_HIDDEN] = "hidden",
                                      [ORIGINAL_IS_REMOVED] = "remove"};
  const Name *word = accept_word(assembler);
  for (Fate fate = ORIGINAL_IS_LOCAL; word && fate <= ORIGINAL_IS_REMOVED; fate++)
    if (is_named(word, words[fate]))
      return fate;
  fail(assembler, "expected 'local', 'hidden' or 'remove'");
  return ORIGINAL_STAYS;
}

void add_versioned_name(Assembler *assembler, int) {
  Name *original = expect_name(assembler);
  expect_character(assembler, ',');
  VersionedName name = {.base = expect_name(assembler), .position = assembler->position};
  while (name.sign_count < 3 && accept(assembler, '@'))
    name.sign_count++;
  if (!name.sign_count)
    fail(assembler, "expected '@' and a version");
  name.version = accept_name(assembler);
  if (name.sign_count == 3)
    name.fate = ORIGINAL_IS_REMOVED;
  if (accept(assembler, ','))
    name.fate = parse_fate(assembler);
  if (assembler->has_failed || !assembler->is_final)
    return;
  name.original = symbol_of(assembler, entry_for(assembler, original));
  PUSH(assembler->versioned_names, arena_copy(&assembler->arena, &name, sizeof name));
}

static Name *spell(Assembler *assembler, const VersionedName *name, bool is_default) {
  Buffer text = {0};
  buffer_format(&text, "%s%s%s", name->base->text, is_default ? "@@" : "@",
                name->version ? name->version->text : "");
  Name *spelling = intern_text(&assembler->context->names, buffer_text(&text));
  buffer_free(&text);
  return spelling;
}

static void rename_symbol(Symbol *symbol, Name *name) {
  if (symbol->name)
    symbol->name->symbol = NULL;
  symbol->name = name;
}

static void version_definition(Assembler *assembler, const VersionedName *name) {
  Name *spelling = spell(assembler, name, name->sign_count > 1);
  Symbol *copy = object_symbol(assembler->object, spelling);
  int index = copy->index;
  *copy = *name->original;
  copy->name = spelling;
  copy->index = index;
}

static void version_reference(Assembler *assembler, const VersionedName *name) {
  if (name->sign_count == 2 || name->original->is_common)
    report_error(assembler->context, name->position,
                 "'%s' can have this version only where it is defined, and not as a common symbol",
                 name->base->text);
  rename_symbol(name->original, spell(assembler, name, false));
}

// This comes last, since each of a symbol's versions starts from the symbol as it was.
static void meet_fate(Assembler *assembler, const VersionedName *name) {
  Symbol *original = name->original;
  if (name->fate == ORIGINAL_IS_LOCAL)
    original->linkage = LINKAGE_LOCAL;
  if (name->fate == ORIGINAL_IS_HIDDEN)
    original->visibility = VISIBILITY_HIDDEN;
  if (name->fate != ORIGINAL_IS_REMOVED)
    return;
  Name *spelling = spell(assembler, name, name->sign_count > 1);
  if (spelling->symbol) // The original takes the copy's place, and so keeps its references.
    *spelling->symbol = (Symbol){.index = spelling->symbol->index};
  spelling->symbol = NULL;
  rename_symbol(original, spelling);
}

void finish_versioned_names(Assembler *assembler) {
  VersionedName **names = assembler->versioned_names.items;
  for (int i = 0; i < assembler->versioned_names.count; i++) {
    if (names[i]->original->section || names[i]->original->is_absolute)
      version_definition(assembler, names[i]);
    else
      version_reference(assembler, names[i]);
  }
  for (int i = 0; i < assembler->versioned_names.count; i++)
    if (has_definition(names[i]->original))
      meet_fate(assembler, names[i]);
}
