// The linker's command line, which is that of GNU ld: settings for the whole link, and a list of
// inputs, each with the modes that were in force where it stood.
#pragma once

#include "link/link.h"

typedef struct {
  bool is_static;        // -Bstatic
  bool is_as_needed;     // --as-needed
  bool is_whole_archive; // --whole-archive
} InputModes;

typedef enum { INPUT_ITEM, INPUT_LIBRARY, INPUT_GROUP_START, INPUT_GROUP_END } InputKind;

typedef struct {
  InputKind kind;
  LinkItem item; // For a library, the word is what follows -l.
  InputModes modes;
} LinkInput;

typedef ARRAY(const char *) Words;

typedef struct {
  OutputKind kind;
  bool is_static;
  bool is_position_independent;
  bool shows_version;
  bool shows_only_version;
  bool exports_everything;
  bool versions_by_soname;
  bool strips_symbols;
  bool strips_debug_information;
  bool collects_garbage;
  bool forbids_undefined;
  bool ignores_undefined;
  bool allows_multiple_definitions;
  bool binds_symbols_locally;
  bool binds_functions_locally;
  bool binds_now;
  bool omits_relro;
  bool omits_interpreter;
  bool forces_executable_stack;
  bool forbids_executable_stack;
  bool forbids_text_relocations;
  bool uses_old_rpath;
  bool uses_origin;
  bool forbids_unloading;
  bool forbids_opening;
  const char *entry;
  const char *map_path;
  const char *soname;
  const char *interpreter;
  const char *initializer;
  const char *finalizer;
  Words folders;
  Words run_paths;
  Words undefined;
  Words wrapped;
  Words definitions; // NAME=VALUE
  Words version_scripts;
  Words dynamic_lists;
  Words exported;
  Words hidden_archives; // Lists with commas or colons.
  ARRAY(LinkInput) inputs;
  InputModes modes; // At the end of the command line.
} LinkOptions;

// Reports the options that it does not know.
LinkOptions parse_link_options(Context *context, const LinkRequest *request);
