// Shared libraries as inputs. A symbol is looked up as the loader does it, in the library's own
// hash table, so that linking against the C library touches only a few of its pages.
#pragma once

#include "link/text_index.h"
#include "link/view.h"

typedef struct Library {
  const char *soname; // What the loader will look for.
  bool is_needed;
  ElfFile file;
  View symbols;
  View strings;
  View symbol_versions;
  View version_definitions;
  uint32_t symbol_count;
  // Only one of these two is in use.
  View hash_table;
  TextIndex index;
  // Symbols from here on are defined. Those before may not be.
  uint32_t first_hashed;
} Library;

// `name` stands in for a missing soname.
Library *open_library(const ElfFile *file, const char *name);

// The index of the symbol that defines a name, or zero. A null version means the default one.
uint32_t find_in_library(const Library *library, const char *name, const char *version);

const char *library_symbol_name(const Library *library, const ElfSymbol *symbol);

// Whether a symbol has, or asks for, a version.
bool is_versioned(const Library *library, uint32_t index);

// The version of a defined symbol, or null.
const char *defined_version(const Library *library, uint32_t index);
