// Symbols and their attributes. A symbol is made at its first use, and must have one line of its
// own somewhere in the unit.
#include "text/ir/state.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Numbers from this one on are not worth the room that keeping them would take.
enum { LARGEST_KEPT_NUMBER = 1 << 20 };

SymbolFacts *facts_of(const IrReader *reader, const Symbol *symbol) {
  return &reader->symbols.items[symbol->index];
}

// Appends a name, and gives the number at its end or -1. Version 1 left dots in a name unquoted.
static int read_spelling(IrReader *reader, Buffer *name) {
  if (is_at_mark(reader, "\""))
    buffer_append_text(name, read_quoted(reader)->text);
  else if (!is_at_mark(reader, "."))
    buffer_append_text(name, read_word(reader, "the name of a symbol")->text);
  while (accept_mark(reader, ".")) {
    const char *after_digits = reader->next + strspn(reader->next, "0123456789");
    if (after_digits > reader->next && !isalpha((uint8_t)*after_digits) && *after_digits != '_' &&
        *after_digits != '.')
      return (int)read_integer(reader, 0, INT32_MAX);
    buffer_append_byte(name, '.');
    if (!is_at_mark(reader, "."))
      buffer_append_text(name, read_word(reader, "a number")->text);
  }
  return -1;
}

static Symbol *numbered_symbol(IrReader *reader, const Name *spelling, Name *name) {
  int *index = number_of(&reader->numbered_symbols, &reader->arena, spelling);
  if (!*index)
    *index = object_add_local_symbol(reader->object, name->length ? name : nullptr)->index + 1;
  return reader->object->symbols.items[*index - 1];
}

Symbol *read_symbol(IrReader *reader) {
  Position position = here(reader);
  if (!accept_mark(reader, "@"))
    fail_expecting(reader, "a symbol");
  Buffer text = {};
  int number = read_spelling(reader, &text);
  Name *name = intern_text(&reader->context->names, buffer_text(&text));
  if (number >= 0)
    buffer_format(&text, ".%d", number);
  Name *spelling = intern_text(&reader->context->names, buffer_text(&text));
  buffer_free(&text);
  Symbol *symbol =
      number < 0 ? object_symbol(reader->object, name) : numbered_symbol(reader, spelling, name);
  if (symbol->index == reader->symbols.count)
    PUSH(reader->symbols,
         (SymbolFacts){.first_use = position, .number = number, .spelling = spelling});
  return symbol;
}

Symbol *read_new_symbol(IrReader *reader, SymbolRole role) {
  Position position = here(reader);
  Symbol *symbol = read_symbol(reader);
  SymbolFacts *facts = facts_of(reader, symbol);
  if (facts->role != ROLE_USED)
    report_fatal(reader->context, position, "'@%s' has been defined or declared already",
                 facts->spelling->text);
  facts->role = role;
  if (role != ROLE_DECLARED)
    symbol->traits |= TRAIT_DEFINED;
  return symbol;
}

// Only a local symbol can have a number, so this one's was a part of its name.
static void take_number_into_name(IrReader *reader, Symbol *symbol) {
  SymbolFacts *facts = facts_of(reader, symbol);
  if (facts->spelling->symbol)
    report_fatal(reader->context, facts->first_use, "'@%s' is spelled in two ways",
                 facts->spelling->text);
  symbol->name = facts->spelling;
  symbol->name->symbol = symbol;
  facts->number = -1;
}

static bool is_kind_allowed(SymbolKind kind, SymbolKind implied) {
  return implied == SYMBOL_UNTYPED || kind == implied ||
         (implied == SYMBOL_DATA && kind == SYMBOL_THREAD_DATA);
}

void read_attributes(IrReader *reader, Symbol *symbol, SymbolKind implied) {
  symbol->linkage = read_choice(reader, linkage_words, "'local', 'global' or 'weak'");
  if (symbol->linkage != LINKAGE_LOCAL && facts_of(reader, symbol)->number >= 0)
    take_number_into_name(reader, symbol);
  int visibility = accept_choice(reader, visibility_words);
  symbol->visibility = MAXIMUM(visibility, VISIBILITY_DEFAULT);
  int kind = accept_choice(reader, symbol_kind_words);
  symbol->kind = kind < 0 ? (int)implied : kind;
  if (!is_kind_allowed(symbol->kind, implied))
    report_fatal(reader->context, latest_position(reader),
                 "this definition cannot be of that kind");
  symbol->is_common = implied == SYMBOL_DATA && accept_keyword(reader, "common");
  symbol->traits |= read_bits(reader, trait_words);
}

void check_symbols(const IrReader *reader) {
  for (int i = 0; i < reader->symbols.count; i++) {
    const SymbolFacts *facts = &reader->symbols.items[i];
    if (facts->role == ROLE_USED)
      report_fatal(reader->context, facts->first_use, "'@%s' is neither defined nor declared",
                   facts->spelling->text);
  }
}

static void give_index(Object *object, Symbol *symbol, int index) {
  while (object->symbols.count <= index)
    object_add_local_symbol(object, nullptr); // Nothing refers to it, so it is dropped in the end.
  Symbol *holder = object->symbols.items[index];
  holder->index = symbol->index;
  object->symbols.items[holder->index] = holder;
  symbol->index = index;
  object->symbols.items[index] = symbol;
}

void restore_symbol_numbers(IrReader *reader) {
  Object *object = reader->object;
  Symbol **symbols =
      arena_copy(&reader->arena, object->symbols.items, sizeof(Symbol *) * object->symbols.count);
  for (int i = 0; i < reader->symbols.count; i++) {
    int number = reader->symbols.items[i].number;
    if (number >= 0 && number < LARGEST_KEPT_NUMBER)
      give_index(object, symbols[i], number);
  }
}
