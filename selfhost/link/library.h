// Shared libraries as inputs. A symbol is looked up as the loader does it, in the library's own
// hash table, so that linking against the C library touches only a few of its pages.
#pragma once

#include "link/text.h"
#include "link/text_index.h"
#include "link/view.h"

typedef enum {
  LIBRARY_UNUSED,   // It was named under --as-needed, and nothing has needed it yet.
  LIBRARY_INDIRECT, // The loader will load it for another library's sake.
  LIBRARY_NEEDED,   // The output will name it.
} LibraryUse;

typedef struct Library {
  const char *soname; // What the loader will look for.
  TextList dependencies;
  const char *run_path; // Where it looks for those. May be null.
  LibraryUse use;
  bool has_dependencies_loaded;
  bool offers_dependencies; // To the link, as if they were named under --as-needed.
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

// All zeros if the symbol lies in none.
ElfSection section_in_library(const Library *library, const ElfSymbol *symbol);

// Whether a symbol is undefined, not weak, and without a version. A version would show that another
// library was found to define it when this one was linked.
bool is_open_reference(const Library *library, uint32_t index);

// Whether a defined symbol lies in memory that cannot be written once the library is loaded.
bool is_read_only_in_library(const Library *library, const ElfSymbol *symbol);

// The version of a defined symbol, or null.
const char *defined_version(const Library *library, uint32_t index);
