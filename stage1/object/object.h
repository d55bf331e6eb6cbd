// An object file in memory: sections of bytes, symbols, and relocations between them. The code
// generators fill one per translation unit; it is then linked, or written out as ELF.
#pragma once

#include "base/buffer.h"
#include "base/context.h"
#include "object/relocation.h"

// These two are numbered as in ELF.
typedef enum {
  SECTION_BYTES = 1,
  SECTION_NOTE = 7,
  SECTION_ZEROS = 8,
  SECTION_INIT_ARRAY = 14,
  SECTION_FINI_ARRAY = 15,
  SECTION_PREINIT_ARRAY = 16,
} SectionKind;
typedef enum {
  SECTION_WRITABLE = 1 << 0,
  SECTION_LOADED = 1 << 1,
  SECTION_EXECUTABLE = 1 << 2,
  SECTION_THREAD_LOCAL = 1 << 10,
  SECTION_RETAINED = 1 << 21, // Kept by --gc-sections even if nothing refers to it.
} SectionFlag;

typedef struct Section {
  Name *name;
  uint32_t kind;
  uint32_t flags;
  uint64_t alignment;
  Buffer contents;
  uint64_t zero_count; // The size of a SECTION_ZEROS, which has no contents.
  ARRAY(Relocation) relocations;
  struct Object *object;
  int index; // Among its object's sections.
  // Where the linker puts it. A section that is left out has no output.
  bool is_discarded;
  struct OutputSection *output;
  uint64_t address;
} Section;

static inline uint64_t section_size(const Section *section) {
  return section->kind == SECTION_ZEROS ? section->zero_count : section->contents.size;
}

// The family of ".text" is that name and those like ".text.startup".
bool is_in_section_family(const char *name, const char *family);
bool is_debug_section(const char *name);

// Pads a section to `alignment`, adds `size` zero bytes and returns their offset.
uint64_t section_allocate(Section *section, uint64_t size, uint64_t alignment);

// A function with the attribute `warning` or `error`, and what to say if a call of it remains.
typedef struct {
  const Symbol *callee;
  const char *message;
  bool is_error;
} ForbiddenCall;

// Owns its sections and symbols.
typedef struct Object {
  Context *context;
  const char *path; // For messages.
  Arena arena;
  ARRAY(Section *) sections;
  ARRAY(Symbol *) symbols;
  ARRAY(ForbiddenCall) forbidden_calls;
} Object;

Object *object_create(Context *context, const char *path);

// Finds the section of this name, or adds one with the kind and flags that the name implies.
Section *object_section(Object *object, const char *name);

// Adds a section even if another has its name.
Section *object_add_section(Object *object, Name *name, uint32_t kind, uint32_t flags);

// Finds the symbol of this name, or adds an undefined global one.
Symbol *object_symbol(Object *object, Name *name);

// Adds a local symbol that object_symbol will not find. The name may be null.
Symbol *object_add_local_symbol(Object *object, Name *name);

// Ends the making of an object: its names no longer point at its symbols, and undefined symbols
// that nothing refers to are dropped.
void object_close(Object *object);
