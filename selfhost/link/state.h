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
#include "link/scanner.h"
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

// NAME = BASE + ADDEND
typedef struct {
  const char *place; // For messages.
  const char *name;
  const char *base; // May be null.
  uint64_t addend;
  bool is_provided; // It counts only if the name is used and nothing else defines it.
  bool is_hidden;
  Symbol *symbol; // Null until it counts.
} SymbolAssignment;

typedef struct SymbolLinks {
  Library *library; // The first that defines the symbol. An object's definition counts for more.
  uint32_t library_index;
  const char *version; // From a name like "open@V2", or from a version script.
  Name *bare_name;     // Without the version, if the symbol's own name has one.
  const SymbolAssignment *assignment;
  bool is_exported;             // Even from an executable, because a library refers to it.
  bool is_listed;               // In a dynamic list, or as if: exported, and never bound locally.
  bool is_required;             // By a library, so that an archive may have to supply it.
  bool had_weak_definition;     // In an object, which overrode those of the libraries before it.
  bool has_canonical_plt_entry; // Which stands for its address in all modules.
  Symbol *got_entries[GOT_KIND_COUNT];
  Symbol *plt_entry;
  Symbol *thunk;       // The latest that leads to it.
  Symbol *replacement; // What references from other objects mean, under --wrap.
  int dynamic_index;   // Nonzero if the loader sees the symbol.
} SymbolLinks;

// An archive or a library under --as-needed, and how far it has been asked for the wanted names.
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
} VersionNode;

typedef struct {
  const char *pattern;
  bool is_literal;
  bool is_local;
  int version;
} VersionRule;

typedef struct {
  ARRAY(VersionNode) versions;
  ARRAY(VersionRule) rules;
} VersionScript;

typedef struct {
  Linker linker;
  const LinkRequest *request;
  const LinkTarget *target;
  LinkOptions options;
  bool is_dynamic; // The output has a dynamic section.

  ObjectReader reader;
  TextList folders;
  int script_depth;
  ARRAY(Provider) providers;
  ARRAY(Library *) libraries;
  ARRAY(Name *) wanted; // Names in the order in which they came to be missed.
  TextList kept_names;
  bool is_last_turn;
  const char *lost_dependency; // A library that another needs, and that was not found.
  ARRAY(SymbolAssignment *) assignments;
  VersionScript version_script;

  Section *got;
  Section *plt;
  Section *jump_slots;
  Symbol *got_base; // What `_GLOBAL_OFFSET_TABLE_` means.
  Symbol *module_tls_index;
  DynamicRelocations dynamic_relocations;
  DynamicRelocations jump_relocations;
  bool has_text_relocations;
  bool has_static_tls;
  ARRAY(Symbol *) dynamic_symbols; // Without the null symbol that the table starts with.
  ARRAY(Symbol *) boundaries;
  const Section *hashed_note; // The build ID, if it is still to be computed.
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
  return !has_definition(symbol) && symbol->links && symbol->links->library &&
         symbol->visibility == VISIBILITY_DEFAULT;
}

// The name that the loader sees.
static inline const char *dynamic_name(const Symbol *symbol) {
  return symbol->links->bare_name ? symbol->links->bare_name->text : symbol->name->text;
}

// search.c

// With its last slash, or else empty.
const char *folder_of(Link *link, const char *path);

// Whether the host's own folders of libraries are for another processor.
bool is_cross_link(const Link *link);

void add_folder(Link *link, const char *folder);
void collect_folders(Link *link);

// Puts the system root before an absolute path.
const char *rooted_path(Link *link, const char *path);

bool is_usable_library(Link *link, const char *path);

// These three return null if they find nothing.
const char *find_in_folders(Link *link, const TextList *folders, const char *name);
const char *find_library(Link *link, const char *name, bool is_static);
const char *find_gcc_library(Link *link, const char *name, bool is_static);

// inputs.c

bool read_input(Link *link, const char *path, View *view);
void load_file(Link *link, const char *path, InputModes modes);
void load_library(Link *link, const char *name, InputModes modes);

// Makes an archive supply a symbol, and --gc-sections spare it, as -u does.
void keep_symbol(Link *link, const char *name);
void load_inputs(Link *link);

// script.c

void run_script(Link *link, const View *view, InputModes modes);
void add_command_line_assignment(Link *link, const char *text);

// version_script.c

// Stops at the end of the text, or at a brace that it has not opened.
void read_versions(ScriptScanner *scanner, VersionScript *script);
void read_version_script(Link *link, const char *path, VersionScript *script);

// symbols.c

SymbolLinks *links_of(Link *link, Symbol *symbol);

// The symbol that a name means. If there is none yet, it is a reference with this linkage.
Symbol *global_symbol(Link *link, const char *name, Linkage linkage);
void add_object(Link *link, Object *object);
void add_archive(Link *link, Archive *archive, bool is_whole, bool hides_symbols);
void add_provider(Link *link, Provider provider);
void need_library(Link *link, Library *library);
void add_library_references(Link *link, const Library *library);
void wrap_symbols(Link *link);

// "name@@version" defines what a plain "name" means. "name@version" is a name of its own.
void split_version(Link *link, Symbol *symbol);

// The index of the library's symbol that a reference would mean, or zero.
uint32_t library_definition_of(const Library *library, const Symbol *symbol);

// Asks the providers from `first` on for missing symbols, until none has any more to give.
void search_providers(Link *link, int first);

// Whether an object refers to a symbol that nothing defines.
bool is_missing(const Symbol *symbol);

// dependencies.c

void add_library(Link *link, Library *library, InputModes modes);

// Loads what the needed libraries need in turn.
void load_dependencies(Link *link);

// Whether the loader will load a library for the sake of one that comes before it.
bool is_dependency(const Link *link, const Library *library);

// A library that defines the symbol and is only loaded for another's sake, or null.
const Library *find_indirect_definer(const Link *link, const Symbol *symbol);
bool is_defined_by_library(const Link *link, const char *name);

// Reports what the libraries refer to and nothing defines.
void check_library_references(const Link *link);

// assignments.c

void add_assignment(Link *link, SymbolAssignment assignment);
void provide_assignments(Link *link);

// Must run again whenever a symbol may have moved.
void evaluate_assignments(Link *link);

// constructors.c

void convert_constructor_lists(const Object *object);
void sort_constructors(OutputSection *output);

// build_id.c

void add_build_id(Link *link);
void fill_build_id(const Link *link, Buffer *file);

// exports.c

// Applies version scripts, and works out what other modules may see.
void decide_exports(Link *link);
bool is_exported(const Link *link, const Symbol *symbol);

// Whether only the loader can tell what a reference to the symbol means.
bool is_preemptible(const Link *link, const Symbol *symbol);

// provided.c

// Whether any input will become the output section of this name.
bool has_section(const Link *link, const char *name);
void declare_boundaries(Link *link);
void place_boundaries(Link *link);

// For "__start_NAME" and "__stop_NAME", the section's name. Otherwise null.
const char *section_bounded_by(const Symbol *symbol);

// support.c

// Supplies what is still missing of gcc's crtbegin.o and libgcc.
void add_runtime_support(Link *link);

// collect.c

void collect_garbage(Link *link);

// strings.c

void merge_strings(Link *link);

// got.c

Section *add_own_section(Link *link, const char *name, uint32_t kind, uint32_t flags);
Symbol *add_label(Link *link, Section *section, uint64_t offset);

// These make what they return when it is first asked for.
Symbol *got_base(Link *link);
Symbol *got_entry(Link *link, Symbol *symbol, GotEntryKind kind);
Symbol *module_tls_index(Link *link);
Symbol *plt_entry(Link *link, Symbol *symbol);

// copies.c

// Moves the library's variable that a relocation refers to into the executable.
void copy_variable(Link *link, const Section *section, const Relocation *relocation);

// relocations.c

void reduce_relocations(Link *link);

// thunks.c

// The sections of code must have their final order.
void add_thunks(Link *link);

// dynamic.c

void make_dynamic_symbol(Link *link, Symbol *symbol);
void add_dynamic_relocation(Link *link, DynamicRelocation relocation);
void add_dynamic_sections(Link *link);
void connect_dynamic_sections(Link *link);
void fill_dynamic_sections(Link *link);

// versions.c

// The soname, or what stands in for it.
const char *output_file_name(const Link *link);

// hash_tables.c

// The first puts the dynamic symbols in a new order, so it must come before the second.
Section *add_gnu_hash_table(Link *link);
Section *add_sysv_hash_table(Link *link);

// unwind.c

bool is_frame_section(const Section *section);
void add_unwind_index(Link *link);
void fill_unwind_index(Link *link);

// report.c

// Follows the error about an undefined symbol with a note, if its library is known.
void suggest_library(const Link *link, const Symbol *symbol);
void write_map(const Link *link);

// merge.c

// Joins all objects into one.
Object *merge_objects(Link *link);
