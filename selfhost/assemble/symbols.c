// The names of assembly text: labels, numeric labels and named quantities. They last for the whole
// unit, which they share with C. Names that begin with `.L` stay out of the object's symbol table.
#include "assemble/state.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_BUCKET_COUNT = 256, LONGEST_NUMERIC_NAME = 48 };

// Entries.

static Entry **bucket_for(const Assembler *assembler, const Name *name) {
  return &assembler->buckets[name->hash % (uint32_t)assembler->bucket_count];
}

static void add_to_bucket(Assembler *assembler, Entry *entry) {
  entry->next_in_bucket = *bucket_for(assembler, entry->name);
  *bucket_for(assembler, entry->name) = entry;
}

static void grow_buckets(Assembler *assembler) {
  free(assembler->buckets);
  assembler->bucket_count = MAXIMUM(assembler->bucket_count * 2, FIRST_BUCKET_COUNT) + 1;
  assembler->buckets = allocate_zeroed(sizeof(Entry *) * (size_t)assembler->bucket_count);
  for (int i = 0; i < assembler->entries.count; i++)
    add_to_bucket(assembler, assembler->entries.items[i]);
}

Entry *entry_for(Assembler *assembler, Name *name) {
  if (assembler->entries.count == assembler->bucket_count)
    grow_buckets(assembler);
  for (Entry *entry = *bucket_for(assembler, name); entry; entry = entry->next_in_bucket)
    if (entry->name == name)
      return entry;
  Entry *entry = NEW(&assembler->arena, Entry);
  entry->name = name;
  entry->position = assembler->position;
  add_to_bucket(assembler, entry);
  PUSH(assembler->entries, entry);
  return entry;
}

static bool is_private(const Entry *entry) {
  return strncmp(entry->name->text, ".L", 2) == 0 && !entry->has_linkage;
}

Symbol *symbol_of(Assembler *assembler, Entry *entry) {
  if (!entry->symbol)
    entry->symbol = is_private(entry) && !entry->name->symbol
                        ? object_add_local_symbol(assembler->object, NULL)
                        : object_symbol(assembler->object, entry->name);
  return entry->symbol;
}

Meaning *change_meaning(Assembler *assembler, Entry *entry) {
  if (entry->changed_in_pass != assembler->pass)
    PUSH(assembler->changes, (Change){entry, entry->now});
  entry->changed_in_pass = assembler->pass;
  return &entry->now;
}

void take_back_changes(Assembler *assembler) {
  while (assembler->changes.count) {
    Change change = POP(assembler->changes);
    change.entry->last_pass = change.entry->now;
    change.entry->now = change.before;
  }
}

// Definitions.

static void apply_linkage(const Entry *entry) {
  entry->symbol->linkage = (uint8_t)(entry->has_linkage ? entry->linkage : LINKAGE_LOCAL);
}

void declare_linkage(Assembler *assembler, Name *name, Linkage linkage) {
  Entry *entry = entry_for(assembler, name);
  if (entry->linkage != LINKAGE_WEAK || linkage != LINKAGE_GLOBAL)
    entry->linkage = linkage;
  entry->has_linkage = true;
  symbol_of(assembler, entry)->name = name;
  apply_linkage(entry);
}

void define_label(Assembler *assembler, Name *name) {
  Entry *entry = entry_for(assembler, name);
  Symbol *symbol = symbol_of(assembler, entry);
  if (entry->now.kind != MEANS_NOTHING || symbol->traits & TRAIT_DEFINED || symbol->is_common) {
    fail(assembler, "'%s' is already defined", name->text);
    return;
  }
  change_meaning(assembler, entry)->kind = MEANS_LABEL;
  entry->position = assembler->position;
  symbol->section = assembler->emitter->section;
  symbol->offset = section_size(symbol->section);
  if (symbol->section->flags & SECTION_THREAD_LOCAL)
    symbol->kind = SYMBOL_THREAD_DATA;
  apply_linkage(entry);
  add_to_fingerprint(assembler, symbol->offset);
}

void define_quantity(Assembler *assembler, Name *name, Quantity quantity) {
  Entry *entry = entry_for(assembler, name);
  if (is_named(name, ".")) {
    fail(assembler, "assignment to '.' is not supported; use '.org'");
  } else if (entry->now.kind == MEANS_LABEL) {
    fail(assembler, "'%s' is already defined", name->text);
  } else {
    Meaning *meaning = change_meaning(assembler, entry);
    meaning->kind = MEANS_QUANTITY;
    meaning->quantity = quantity;
    entry->position = assembler->position;
    add_to_fingerprint(assembler, (uint64_t)quantity.number);
    add_to_fingerprint(assembler, quantity.plus ? (uint64_t)quantity.plus->index + 1 : 0);
  }
}

// Instance zero is where the instances are counted. The space keeps these apart from other names.
static Entry *numeric_entry(Assembler *assembler, int64_t number, int instance) {
  char text[LONGEST_NUMERIC_NAME];
  snprintf(text, sizeof text, ".L%lld %d", (long long)number, instance);
  return entry_for(assembler, intern_text(&assembler->context->names, text));
}

void define_numeric_label(Assembler *assembler, int64_t number) {
  int instance = ++change_meaning(assembler, numeric_entry(assembler, number, 0))->instance_count;
  define_label(assembler, numeric_entry(assembler, number, instance)->name);
}

// Uses.

Quantity current_location(Assembler *assembler) {
  Section *section = assembler->emitter->section;
  while (assembler->section_starts.count <= section->index)
    PUSH(assembler->section_starts, NULL);
  Symbol **start = &assembler->section_starts.items[section->index];
  if (!*start) {
    *start = object_add_local_symbol(assembler->object, NULL);
    (*start)->section = section;
  }
  return (Quantity){.plus = *start, .number = (int64_t)section_size(section)};
}

Quantity quantity_of_name(Assembler *assembler, Name *name) {
  if (is_named(name, "."))
    return current_location(assembler);
  Entry *entry = entry_for(assembler, name);
  bool looks_ahead = entry->now.kind == MEANS_NOTHING;
  const Meaning *meaning = looks_ahead ? &entry->last_pass : &entry->now;
  Quantity quantity = meaning->quantity;
  // Another module may replace an exported alias, and not its target.
  if (meaning->kind != MEANS_QUANTITY || (entry->has_linkage && quantity.plus))
    quantity = (Quantity){.plus = symbol_of(assembler, entry)};
  quantity.looks_ahead |= looks_ahead;
  assembler->has_looked_ahead |= looks_ahead;
  return quantity;
}

Quantity quantity_of_numeric_label(Assembler *assembler, int64_t number, bool is_ahead) {
  int instance = numeric_entry(assembler, number, 0)->now.instance_count + is_ahead;
  if (instance)
    return quantity_of_name(assembler, numeric_entry(assembler, number, instance)->name);
  fail(assembler, "no label '%lld:' comes before this", (long long)number);
  return (Quantity){0};
}

// The end of the unit.

// Returns whether the symbol got a value that it did not have.
static bool export_quantity(Assembler *assembler, Entry *entry) {
  Quantity quantity = entry->now.quantity;
  if (entry->now.kind != MEANS_QUANTITY || quantity.minus || (is_private(entry) && !entry->symbol))
    return false;
  Symbol *symbol = symbol_of(assembler, entry);
  const Symbol *target = quantity.plus;
  if (has_definition(symbol) || (target && !target->section))
    return false;
  symbol->is_absolute = !target;
  symbol->offset = (uint64_t)quantity.number;
  if (target) {
    symbol->section = target->section;
    symbol->offset += target->offset;
    symbol->kind = symbol->kind ? symbol->kind : target->kind;
    symbol->size = symbol->size ? symbol->size : target->size;
  }
  return true;
}

static bool export_quantities(Assembler *assembler) {
  bool has_changed = false;
  for (int i = 0; i < assembler->entries.count; i++)
    has_changed |= export_quantity(assembler, assembler->entries.items[i]);
  return has_changed;
}

static void report_undefined(Assembler *assembler, const Entry *entry) {
  const char *text = entry->name->text;
  const char *space = strchr(text, ' ');
  if (space)
    report_error(assembler->context, entry->position, "no label '%.*s:' comes after this",
                 (int)(space - text) - 2, text + 2);
  else
    report_error(assembler->context, entry->position, "'%s' is not defined", text);
}

static void finish_symbol(Assembler *assembler, const Entry *entry) {
  const Symbol *symbol = entry->symbol;
  bool is_defined_here = entry->now.kind != MEANS_NOTHING && has_definition(symbol);
  if (is_defined_here && symbol->traits & TRAIT_DEFINED)
    report_error(assembler->context, entry->position, "'%s' is also defined in C",
                 entry->name->text);
  else if (is_defined_here || entry->has_linkage)
    apply_linkage(entry); // A declaration in C may have come since.
  else if (!symbol->name && !has_definition(symbol) && entry->now.kind == MEANS_NOTHING)
    report_undefined(assembler, entry);
}

void finish_symbols(Assembler *assembler) {
  while (export_quantities(assembler))
    continue;
  for (int i = 0; i < assembler->entries.count && !assembler->is_abandoned; i++)
    if (assembler->entries.items[i]->symbol)
      finish_symbol(assembler, assembler->entries.items[i]);
}

// Spelling.

static bool needs_quotes(const char *name) {
  bool is_odd = *name == '$' || (*name >= '0' && *name <= '9');
  for (; *name; name++)
    is_odd |= !is_name_character(*name);
  return is_odd;
}

void append_symbol_name(Buffer *text, const Symbol *symbol) {
  const char *name = symbol->name ? symbol->name->text : ".L";
  const char *quote = needs_quotes(name) ? "\"" : "";
  if (symbol->name && symbol->name->symbol == symbol)
    buffer_format(text, "%s%s%s", quote, name, quote);
  else
    buffer_format(text, "%s%s.%d%s", quote, name, symbol->index, quote);
}

void append_addend(Buffer *text, int64_t addend) {
  if (addend)
    buffer_format(text, addend > 0 ? "+%lld" : "%lld", (long long)addend);
}
