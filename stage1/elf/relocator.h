// What the ELF writers and the static linker need to know of a processor. Each target has one
// Relocator. The system linker needs more, which is in selfhost/link/target.h.
#pragma once

#include "object/object.h"

enum { MOST_TEMPLATE_FIELDS = 4 };

typedef struct {
  uint8_t offset;
  uint8_t kind;    // RELOCATION_NONE in the fields that are not used.
  uint8_t operand; // Which of the symbols given to append_code it refers to.
  int8_t addend;
} TemplateField;

// Machine code that the linker itself adds to a program.
typedef struct {
  const uint8_t *bytes;
  size_t size;
  TemplateField fields[MOST_TEMPLATE_FIELDS];
} CodeTemplate;

typedef struct Relocator {
  const char *processor;       // As messages call it.
  uint16_t machine;            // In the ELF header.
  uint8_t code_padding;        // Fills the gaps between sections of code.
  uint32_t largest_page_size;  // That a kernel for this processor may use.
  const RelocationType *types; // By kind.
  uint32_t type_count;

  // Encodes `address - origin` in a field. False if it does not fit. The two come apart because
  // some instructions count whole pages.
  bool (*apply)(RelocationType type, uint8_t *field, uint64_t address, uint64_t origin);

  // Rewrites an instruction that uses a symbol's GOT entry, and its relocation, so that it reaches
  // the symbol directly. False if it cannot.
  bool (*relax_got_use)(Section *section, Relocation *relocation);

  // The two pieces of the chain's C library that C cannot express. The entry point passes the
  // initial stack pointer to its one operand.
  const CodeTemplate *entry_point;
  const CodeTemplate *system_call;

  // `__clear_cache`, for any program. Null if the compiler never calls it.
  const CodeTemplate *clear_cache;
} Relocator;

// The kinds from `type_count` on stand for ELF's numbers that have no row. The linker cannot apply
// those, but it can pass them on to another object.
static inline RelocationType relocation_type(const Relocator *relocator, RelocationKind kind) {
  if (kind < relocator->type_count)
    return relocator->types[kind];
  return (RelocationType){.number = kind - relocator->type_count};
}

// A Relocator's `apply` for fields that are whole bytes.
bool apply_to_integer(RelocationType type, uint8_t *field, uint64_t address, uint64_t origin);

// Returns the offset of the code in the section.
uint64_t append_code(Section *section, const CodeTemplate *code, Symbol *const *operands);
