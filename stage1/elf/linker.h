// The static linker. It joins objects by their global names (resolve.c), gives their sections
// addresses (layout.c), and writes them out with those addresses filled in (image.c).
//
// It takes every relocation's symbol for its referent. An extension makes that true: it adds
// sections of its own, such as a GOT, and points relocations at labels in them.
#pragma once

#include "elf/format.h"
#include "elf/relocator.h"

enum { SMALLEST_PAGE_SIZE = 4096, USUAL_BASE_ADDRESS = 4 << 20 };

// The order of sections in the output.
typedef enum {
  RANK_NOTE,
  RANK_CONSTANT,
  RANK_CODE,
  RANK_THREAD_DATA,
  RANK_THREAD_ZEROS,
  RANK_RELRO, // Up to here, writable sections are written only while the program is loaded.
  RANK_DATA,
  RANK_ZEROS,
  RANK_UNLOADED,
} Rank;

// The sections of one name, end to end.
typedef struct OutputSection {
  const char *name;
  Rank rank;
  int index; // In the file.
  ElfSection header;
  ARRAY(Section *) members;
} OutputSection;

// A segment covers the sections from `first` to `last`, which are null if it covers none.
typedef struct {
  SegmentKind kind;
  uint32_t flags;
  const OutputSection *first;
  const OutputSection *last;
} Segment;

typedef struct Linker Linker;

// Steps that run between the linker's own, in this order.
typedef struct {
  // All objects are in. May define symbols, add sections to `own`, and rewrite relocations.
  void (*add_sections)(Linker *linker);
  // The output sections exist. May change their ranks and headers, and reorder their members.
  void (*arrange_sections)(Linker *linker);
  // The output sections have their order, indices and sizes.
  void (*add_segments)(Linker *linker);
  // Everything has its address. May change contents and relocations, but no size.
  void (*fill_sections)(Linker *linker);
} LinkerExtension;

// An extension's state is a struct that starts with this one.
struct Linker {
  Context *context;
  const Relocator *relocator;
  const LinkerExtension *extension; // May be null.
  uint64_t base_address;            // Zero if the loader chooses it.
  uint64_t page_size;               // The largest that the output must work with.
  const char *entry_name;           // Null for a library.
  uint64_t stack_size;              // Zero leaves it to the system.
  bool omits_symbol_table;
  bool omits_local_symbols;
  bool allows_multiple_definitions; // The first one counts.
  Object *own;                      // What the linker itself adds.
  ARRAY(Object *) objects;
  ARRAY(Name *) globals; // In the order of first appearance. Each points at its best symbol.
  ARRAY(OutputSection *) outputs;
  ARRAY(Segment) segments;
  uint64_t origins[ORIGIN_COUNT]; // The addresses that relocations count from, but for the field's.
  uint64_t contents_size;         // Of the file up to the end of the output sections.
};

// resolve.c

void linker_begin(Linker *linker, Context *context);

// Takes a closed object.
void linker_add_object(Linker *linker, Object *object);

// Makes a symbol the meaning of its name, unless a better one is known.
void linker_add_global(Linker *linker, Symbol *symbol);

// The symbol that a reference means.
static inline Symbol *resolve(Symbol *symbol) {
  return symbol->linkage == LINKAGE_LOCAL ? symbol : symbol->name->symbol;
}

// Null if no object has the name.
Symbol *find_global(const Linker *linker, const char *name);

// These define common symbols in the linker's own object.
void place_common_symbol(Linker *linker, Symbol *symbol);
void place_common_symbols(Linker *linker);

// Reports that a relocation's symbol has a problem, such as "is out of range", and who refers to
// it.
void report_relocation(const Section *section, const Relocation *relocation, const char *problem);

// Reports a relocation whose symbol is neither defined nor weak, once for each symbol.
void require_definition(const Section *section, const Relocation *relocation);

// startup.c

// Adds `_start` and `__selfsame_syscall`, if the C library that needs them is being linked, and
// `__clear_cache` if that is missing.
void add_startup_code(Linker *linker);

// layout.c

// The name of the output section that a section belongs to.
const char *output_name(const Section *section);

// Null if there is none.
OutputSection *find_output(const Linker *linker, const char *name);

void gather_sections(Linker *linker);
void order_sections(Linker *linker);
void assign_addresses(Linker *linker);

// The header of a segment, once its sections have addresses.
ElfSegment measure_segment(const Linker *linker, const Segment *segment);

static inline uint64_t address_of(const Symbol *symbol) {
  return (symbol->section ? symbol->section->address : 0) + symbol->offset;
}

// image.c

// A symbol's record in the output, but for its name.
ElfSymbol linked_symbol(const Linker *linker, const Symbol *symbol);

void write_image(Linker *linker, Buffer *file);

// executable.c

// Runs all the steps that follow the adding of objects, as long as they report no error.
void linker_finish(Linker *linker, Buffer *file);

// Adds closed objects and finishes, with no GOT and no support for threads or constructors.
void link_exactly(Linker *linker, Object *const *objects, int object_count, Buffer *file);
