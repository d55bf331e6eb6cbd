// Interned spellings. Equal spellings are one Name for the whole run, so names are compared as
// pointers, and a name points straight at what it currently means: no look-up follows the lexer's.
#pragma once

#include "base/arena.h"

#include <stdbool.h>

// Each phase clears its own bindings at the end of a translation unit.
typedef struct Name {
  struct Binding *tag;
  struct Binding *label;
  struct Symbol *symbol; // In the object that is being made, or in the link.
  // What is read for every token lies together.
  struct Binding *ordinary; // A variable, function, typedef or enumerator.
  struct Macro *macro;
  uint32_t hash;
  uint32_t length;
  uint8_t keyword;   // The parser's token kind, or zero.
  uint8_t special;   // The preprocessor's own mark: a directive, a built-in macro.
  uint8_t attribute; // The parser's row for it as an attribute, from one, once it has been found.
  bool is_private;   // A copy that is not in the table, so that no token of the program names it.
  char text[];       // Ends with a zero.
} Name;

// All zeros is an empty table.
typedef struct {
  Name **slots;
  uint32_t slot_count;
  uint32_t name_count;
  Arena arena;
} NameTable;

// A name's hash starts at zero and takes in one byte at a time, so a lexer can hash as it scans.
static inline uint32_t hash_step(uint32_t hash, uint8_t byte) {
  return hash * 33 + byte;
}

Name *intern_hashed(NameTable *table, const char *text, size_t length, uint32_t hash);
Name *intern(NameTable *table, const char *text, size_t length);
Name *intern_text(NameTable *table, const char *text);

// For members and linker symbols, which a private name must share with the program.
static inline Name *public_name(NameTable *table, Name *name) {
  return name && name->is_private ? intern(table, name->text, name->length) : name;
}

// A spelling that is never compared, such as a literal's, need not be in the table.
Name *make_lone_name(NameTable *table, const char *text, size_t length);
