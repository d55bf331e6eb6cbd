// A command line of sscc, once it has been read. docs/sscc.md describes the options.
#pragma once

#include "link/link.h"
#include "optimize/optimizer.h"
#include "preprocess/preprocessor.h"

// Ordered by how early the work stops. Of several goals, the earliest counts.
typedef enum {
  GOAL_PROGRAM,
  GOAL_OBJECT,   // -c
  GOAL_ASSEMBLY, // -S
  GOAL_IR,       // --emit=ir
  GOAL_TREE,     // --emit=ast
  GOAL_PLAIN_C,  // --emit=c
  GOAL_CHECK,    // -fsyntax-only
  GOAL_TOKENS,   // --emit=tokens
  GOAL_TEXT,     // -E
  GOAL_RULES,    // -M
} Goal;

typedef enum {
  LANGUAGE_NONE, // Not a source: it is for the linker.
  LANGUAGE_C,
  LANGUAGE_HEADER,
  LANGUAGE_PREPROCESSED_C,
  LANGUAGE_ASSEMBLY,
  LANGUAGE_ASSEMBLY_WITH_MACROS,
  LANGUAGE_IR,
  LANGUAGE_FOREIGN,
} Language;

typedef struct {
  const char *path;
  Language language;
  int link_item; // Its place in the link.
} Input;

// -M and its family.
typedef struct {
  bool are_wanted;
  bool omit_system_headers;
  bool have_phony_targets;
  const char *path;
  Buffer targets;
} RuleOptions;

typedef enum {
  FOLDERS_QUOTE,
  FOLDERS_USER,
  FOLDERS_SYSTEM,
  FOLDERS_AFTER,
  FOLDER_KIND_COUNT
} FolderKind;

typedef ARRAY(const char *) Words;

typedef enum {
  TOPIC_HELP,
  TOPIC_OPTIONS,
  TOPIC_EXTENSIONS,
  TOPIC_EXTENSION_HEADER,
  TOPIC_VERSION,
  TOPIC_GNU_VERSION,
  TOPIC_TARGET,
  TOPIC_SYSROOT,
  TOPIC_FOLDERS,
  TOPIC_VARIANT_FOLDER,
  TOPIC_VARIANTS,
  TOPIC_LIBGCC,
  TOPIC_FILE,
} Topic;

// An option such as --version, which is answered in place of any work.
typedef struct {
  Topic topic;
  const char *name; // For TOPIC_FILE.
} Question;

typedef struct {
  const struct Option *row;
  const char *word;
} IgnoredOption;

typedef struct {
  Context context;
  Goal goal;
  ARRAY(Input) inputs;
  Language chosen_language; // By the latest -x.
  const char *output_path;  // Null for the default.
  int job_count;            // Zero to let the work decide.

  PreprocessorSettings preprocessing;
  Words folders[FOLDER_KIND_COUNT];
  Words forced_includes;
  Words macro_includes;
  const char *header_root; // -isysroot
  bool omits_standard_folders;
  Words extension_folders;
  ListingStyle listing;
  RuleOptions rules;

  OptimizerOptions optimizer;
  bool has_chosen_inline; // -fgnu89-inline or its opposite outweighs -std.
  bool has_chosen_char;   // -funsigned-char or its opposite outweighs the target.
  LinkRequest link;
  bool uses_threads;

  Words processor_options;
  ARRAY(IgnoredOption) ignored;

  bool is_verbose;
  ARRAY(Question) questions;
  bool runs_program;
  char **program_arguments; // For -run, beginning with the source's path.
} Command;

// Reads the words up to a null pointer. Errors are counted in the context.
void read_command_line(Command *command, char **words);

void add_link_word(Command *command, const char *word);
