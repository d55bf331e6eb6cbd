// Relocations: fields of code or data that the linker fills in. Whatever the processor, a field
// gets `referent + addend - origin`, and the kinds differ only in what those two are and in how the
// result is encoded. So each kind is one row of a table, and the linker needs to know no more.
#pragma once

#include "object/symbol.h"

// Every target has these kinds. Its own follow them, in its folder under arch/.
enum {
  RELOCATION_NONE,
  RELOCATION_ABSOLUTE_8,
  RELOCATION_ABSOLUTE_16,
  RELOCATION_ABSOLUTE_32,
  RELOCATION_ABSOLUTE_64,
  RELOCATION_RELATIVE_8,
  RELOCATION_RELATIVE_16,
  RELOCATION_RELATIVE_32,
  RELOCATION_RELATIVE_64,
  RELOCATION_THREAD_MODULE_OFFSET_32, // Of a variable in its module's thread-local storage (TLS).
  RELOCATION_THREAD_MODULE_OFFSET_64,
  FIRST_TARGET_RELOCATION,
};
typedef uint32_t RelocationKind;

typedef struct {
  uint32_t offset;
  RelocationKind kind;
  Symbol *symbol;
  int64_t addend;
} Relocation;

// What a relocation takes the address of. GOT is the global offset table.
typedef enum {
  REFERENT_UNKNOWN,
  REFERENT_SYMBOL,
  REFERENT_CALLEE, // The symbol, or any code that jumps to it.
  REFERENT_GOT,
  REFERENT_GOT_ENTRY, // That holds the symbol's address.
  // The rest are for thread-local variables, by the models of access.
  REFERENT_TLS_VARIABLE,     // Local exec, and the second step of local dynamic.
  REFERENT_TLS_OFFSET_ENTRY, // Initial exec: a GOT entry with the offset from the thread pointer.
  REFERENT_TLS_INDEX_ENTRY,  // General dynamic: a pair with the module and the offset in it.
  REFERENT_TLS_MODULE_ENTRY, // Local dynamic: such a pair for the start of the module's own block.
  REFERENT_TLS_DESCRIPTOR,   // A pair with a function that finds the offset, and its argument.
  REFERENT_TLS_MARKER,       // Nothing: it marks an instruction that the linker may rewrite.
} Referent;

// The address that a relocation counts from.
typedef enum {
  ORIGIN_ZERO,
  ORIGIN_FIELD,
  ORIGIN_GOT,
  ORIGIN_TLS_BLOCK,
  ORIGIN_THREAD_POINTER,
  ORIGIN_COUNT
} RelocationOrigin;

// How a value is stored. A field of whole bytes is read back as signed or as unsigned, which
// decides the values that fit. A target adds the immediates of its instructions.
enum { FIELD_SIGNED = 1, FIELD_UNSIGNED, FIELD_EITHER, FIRST_TARGET_ENCODING };

typedef struct {
  uint32_t number; // In ELF files.
  uint8_t size;    // Of the field, or of the instruction that holds it.
  uint8_t encoding;
  uint8_t referent;
  uint8_t origin;
} RelocationType;

static inline bool is_thread_local_reference(Referent referent) {
  return referent >= REFERENT_TLS_VARIABLE;
}

// Whether the addend applies to the symbol's own address, and not to some table's entry for it.
static inline bool is_direct_reference(Referent referent) {
  return referent == REFERENT_SYMBOL || referent == REFERENT_CALLEE;
}
