// Symbols: the names of functions and data, shared by the IR, the code generators and the linker.
#pragma once

#include "base/name.h"

#include <stdbool.h>

// These three are numbered as in ELF.
typedef enum { LINKAGE_LOCAL, LINKAGE_GLOBAL, LINKAGE_WEAK } Linkage;
typedef enum {
  SYMBOL_UNTYPED,
  SYMBOL_DATA,
  SYMBOL_FUNCTION,
  SYMBOL_SECTION,
  SYMBOL_THREAD_DATA = 6,
  SYMBOL_INDIRECT_FUNCTION = 10, // A function that returns the address of the real one.
} SymbolKind;
typedef enum {
  VISIBILITY_DEFAULT,
  VISIBILITY_INTERNAL,
  VISIBILITY_HIDDEN,
  VISIBILITY_PROTECTED
} Visibility;

// What the source says of a symbol, for the optimizer.
typedef enum {
  TRAIT_DEFINED = 1 << 0, // This unit defines it, perhaps further on.
  TRAIT_READ_ONLY = 1 << 1,
  TRAIT_KEPT = 1 << 2, // Needed even if no code or data refers to it.
  TRAIT_NO_RETURN = 1 << 3,
  TRAIT_RETURNS_TWICE = 1 << 4,
  TRAIT_READS_NO_MEMORY = 1 << 5,  // Nor writes any: `const`.
  TRAIT_WRITES_NO_MEMORY = 1 << 6, // `pure`.
  TRAIT_INLINE_HINT = 1 << 7,
  TRAIT_ALWAYS_INLINE = 1 << 8,
  TRAIT_NEVER_INLINE = 1 << 9,
  TRAIT_COLD = 1 << 10,
  TRAIT_RETAINED = 1 << 11,   // The linker must not collect its section.
  TRAIT_STATIC_TLS = 1 << 12, // Thread-local, and to be reached without a call of the loader.
  TRAIT_LIMIT = 1 << 13,      // Above all the others, each of which has a word in ir/words.c.
} Trait;

typedef struct Symbol {
  Name *name; // Null for a string, a label's address and the like, which are always local.
  int index;  // Among its object's symbols: a dense key for side tables.
  uint8_t linkage;
  uint8_t kind;
  uint8_t visibility;
  bool is_common;     // A tentative definition for the linker to place; `offset` is its alignment.
  bool is_absolute;   // `offset` is its whole value.
  bool is_referenced; // By a relocation. Set when its object is closed.
  bool is_unique; // GNU's linkage for one definition in the whole process. Otherwise it is weak.
  uint32_t traits;
  struct Section *section; // Null until the symbol is placed.
  uint64_t offset;
  uint64_t size;
  struct SymbolLinks *links; // What dynamic linking adds: a GOT slot, a library and the like.
} Symbol;

// Whether an object gives the symbol its value, and does not merely refer to it.
static inline bool has_definition(const Symbol *symbol) {
  return symbol->section || symbol->is_common || symbol->is_absolute;
}
