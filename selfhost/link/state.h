// The state of the system linker, and what its files offer each other.
//
// The system linker extends the static one (elf/linker.h). It brings in objects from archives and
// symbols from shared libraries, then reduces every relocation to one that stores a plain address,
// or to one for the loader. The static linker lays out and writes the result.
#pragma once

#include "elf/linker.h"
#include "link/archive.h"
#include "link/library.h"
#include "link/options.h"
#include "link/reader.h"
#include "target/target.h"

enum { SLOT_SIZE = 8 };

// What the GOT can hold for a symbol. Referent describes each.
typedef enum {
  GOT_ADDRESS,
  GOT_TLS_OFFSET,
  GOT_TLS_INDEX,
  GOT_TLS_DESCRIPTOR,
  GOT_KIND_COUNT
} GotEntryKind;

typedef struct SymbolLinks {
  Library *library; // The first that defines the symbol. An object's definition counts for more.
  uint32_t library_index;
  const char *version;          // From a name like "open@V2", or from a version script.
  Name *bare_name;              // Without the version, if the symbol's own name has one.
  bool is_exported;             // Even from an executable.
  bool is_required;             // By a library, so that an archive may have to supply it.
  bool has_canonical_plt_entry; // Which stands for its address in all modules.
  Symbol *got_entries[GOT_KIND_COUNT];
  Symbol *plt_entry;
  Symbol *replacement; // What references from other objects mean, under --wrap.
  int dynamic_index;   // Nonzero if the loader sees the symbol.
} SymbolLinks;

// An archive or a library, and how far it has been asked for the wanted names.
typedef struct {
  Archive *archive;
  Library *library;
  bool hides_symbols;
  int answered_count;
} Provider;

// How a relocation for the loader uses its symbol.
typedef enum { BY_NAME, BY_ADDRESS, BY_THREAD_OFFSET, BY_NOTHING } SymbolUse;

typedef struct {
  const Section *section;
  uint64_t offset;
  DynamicRelocationKind kind;
  SymbolUse use;
  Symbol *symbol;
  int64_t addend;
} DynamicRelocation;

typedef ARRAY(DynamicRelocation) DynamicRelocations;

typedef struct {
  const char *name; // Null in a script whose one version has none.
  const char *parent;
} Version;

typedef struct {
  const char *pattern;
  bool is_local;
  int version;
} VersionRule;

typedef struct {
  ARRAY(Version) versions;
  ARRAY(VersionRule) rules;
} VersionScript;

typedef struct {
  Linker linker;
  const LinkRequest *request;
  const LinkTarget *target;
  LinkOptions options;
  bool is_dynamic; // The output has a dynamic section.

  ObjectReader reader;
  Words folders;
  int script_depth;
  ARRAY(Provider) providers;
  ARRAY(Library *) libraries;
  ARRAY(Name *) wanted; // Names in the order in which they came to be missed.
  VersionScript version_script;

  Section *got;
  Section *plt;
  Section *jump_slots;
  Symbol *got_base;
  Symbol *module_tls_index;
  DynamicRelocations dynamic_relocations;
  DynamicRelocations jump_relocations;
  bool has_text_relocations;
  bool has_static_tls;
  ARRAY(Symbol *) dynamic_symbols; // Without the null symbol that the table starts with.
  ARRAY(Symbol *) boundaries;
  struct DynamicTables *tables;
  struct UnwindIndex *unwind_index;
} Link;

static inline bool is_shared(const Link *link) {
  return link->options.kind == OUTPUT_SHARED_LIBRARY;
}

// Whether the loader chooses where the output lies.
static inline bool is_movable(const Link *link) {
  return link->linker.base_address == 0;
}

static inline bool is_imported(const Symbol *symbol) {
  return !has_definition(symbol) && symbol->links && symbol->links->library;
}

// search.c

// The text lasts for the run.
const char *format_text(Link *link, const char *format, ...);
void collect_folders(Link *link);

// Puts the system root before an absolute path.
const char *rooted_path(Link *link, const char *path);

// These three return null if they find nothing.
const char *find_in_folders(Link *link, const char *name);
const char *find_library(Link *link, const char *name, bool is_static);
const char *find_gcc_library(Link *link, const char *name, bool is_static);

// inputs.c

bool read_input(Link *link, const char *path, View *view);
void load_file(Link *link, const char *path, InputModes modes);
void load_library(Link *link, const char *name, InputModes modes);
void load_inputs(Link *link);

// script.c

void run_script(Link *link, const View *view, InputModes modes);
void read_version_script(Link *link, const char *path, VersionScript *script);

// symbols.c

SymbolLinks *links_of(Link *link, Symbol *symbol);

// The symbol that a name means. If there is none yet, it is a reference with this linkage.
Symbol *global_symbol(Link *link, const char *name, Linkage linkage);
void add_object(Link *link, Object *object);
void add_archive(Link *link, Archive *archive, bool is_whole, bool hides_symbols);
void add_library(Link *link, Library *library);
void wrap_symbols(Link *link);

// Asks the providers from `first` on for missing symbols, until none has any more to give.
void search_providers(Link *link, int first);

// Whether an object refers to a symbol that nothing defines.
bool is_missing(const Symbol *symbol);

// exports.c

// Applies version scripts, and works out what other modules may see and which libraries are needed.
void decide_exports(Link *link);
bool is_exported(const Link *link, const Symbol *symbol);

// Whether only the loader can tell what a reference to the symbol means.
bool is_preemptible(const Link *link, const Symbol *symbol);

// provided.c

// Whether any input will become the output section of this name.
bool has_section(const Link *link, const char *name);
void add_definitions(Link *link);
void declare_boundaries(Link *link);
void place_boundaries(Link *link);

// For "__start_NAME" and "__stop_NAME", the section's name. Otherwise null.
const char *section_bounded_by(const Symbol *symbol);

// support.c

// Supplies what is still missing of gcc's crtbegin.o and libgcc.
void add_runtime_support(Link *link);

// collect.c

void collect_garbage(Link *link);

// got.c

Section *add_own_section(Link *link, const char *name, uint32_t kind, uint32_t flags);
Symbol *add_label(Link *link, Section *section, uint64_t offset);

// These make what they return when it is first asked for.
Symbol *got_base(Link *link);
Symbol *got_entry(Link *link, Symbol *symbol, GotEntryKind kind);
Symbol *module_tls_index(Link *link);
Symbol *plt_entry(Link *link, Symbol *symbol);

// copies.c

// Moves a library's variable into the executable, with a copy relocation.
void copy_variable(Link *link, Symbol *symbol);

// relocations.c

void reduce_relocations(Link *link);

// dynamic.c

void make_dynamic_symbol(Link *link, Symbol *symbol);
void add_dynamic_relocation(Link *link, DynamicRelocation relocation);
void add_dynamic_sections(Link *link);
void connect_dynamic_sections(Link *link);
void fill_dynamic_sections(Link *link);

// unwind.c

bool is_frame_section(const Section *section);
void add_unwind_index(Link *link);
void fill_unwind_index(Link *link);

// report.c

// Follows the error about an undefined symbol with a note, if its library is well known.
void suggest_library(const Link *link, const Name *name);
void write_map(const Link *link);

// merge.c

// Joins all objects into one.
Object *merge_objects(Link *link);
