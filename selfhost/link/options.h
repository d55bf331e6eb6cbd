// The linker's command line, which is that of GNU ld: settings for the whole link, and a list of
// inputs, each with the modes that were in force where it stood.
#pragma once

#include "link/link.h"
#include "link/text.h"

typedef struct {
  bool is_static;           // -Bstatic
  bool is_as_needed;        // --as-needed
  bool is_whole_archive;    // --whole-archive
  bool offers_dependencies; // --copy-dt-needed-entries
} InputModes;

typedef enum { INPUT_ITEM, INPUT_LIBRARY, INPUT_GROUP_START, INPUT_GROUP_END } LinkInputKind;

typedef struct {
  LinkInputKind kind;
  LinkItem item; // For a library, the word is what follows -l.
  InputModes modes;
} LinkInput;

// What is to become of undefined symbols, or of the stack. Unless told, the linker decides.
typedef enum { POLICY_DEFAULT, POLICY_ALLOW, POLICY_FORBID } LinkPolicy;
typedef enum { HASH_GNU, HASH_SYSV, HASH_BOTH } HashStyle;
typedef enum { SORT_NOT, SORT_BY_NAME, SORT_DESCENDING, SORT_ASCENDING } SortOrder;
typedef enum { SYMBOLIC_NONE, SYMBOLIC_FUNCTIONS, SYMBOLIC_ALL } SymbolicBinding;

// The table in options.c says which option sets each field.
typedef struct {
  int kind;                   // An OutputKind.
  int undefined_in_objects;   // A LinkPolicy.
  int undefined_in_libraries; // A LinkPolicy.
  int executable_stack;       // A LinkPolicy.
  int hash_style;
  int section_order;
  int common_order;
  int symbolic_binding;
  int build_id_size;
  int flags;      // For the dynamic section.
  int more_flags; // Likewise.
  bool is_static;
  bool is_position_independent;
  bool shows_version;
  bool shows_only_version;
  bool shows_inputs;
  bool shows_collected_sections;
  bool exports_everything;
  bool exports_data;
  bool versions_by_soname;
  bool strips_symbols;
  bool strips_local_symbols;
  bool strips_debug_information;
  bool collects_garbage;
  bool allows_multiple_definitions;
  bool binds_now;
  bool omits_relro;
  bool omits_interpreter;
  bool omits_relaxation;
  bool forbids_text_relocations;
  bool forbids_copy_relocations;
  bool forbids_undefined_versions;
  bool uses_old_rpath;
  bool has_fatal_warnings;
  bool warns_of_common;
  bool warns_of_executable_stack;
  uint64_t page_size;
  uint64_t base_address;
  uint64_t stack_size;
  const char *entry;
  const char *map_path;
  const char *soname;
  const char *interpreter;
  const char *initializer;
  const char *finalizer;
  const char *build_id; // In hexadecimal digits.
  TextList folders;
  TextList run_paths;
  TextList link_paths;
  TextList undefined;
  TextList required;
  TextList wrapped;
  TextList definitions; // NAME=VALUE
  TextList version_scripts;
  TextList dynamic_lists;
  TextList exported;
  TextList hidden_archives; // Lists with commas or colons.
  ARRAY(LinkInput) inputs;
  InputModes modes; // At the end of the command line.
} LinkOptions;

// Reports the options that it does not honour. From then on, the context's warnings are errors
// under --fatal-warnings and not under -Werror.
LinkOptions parse_link_options(Context *context, const LinkRequest *request);
