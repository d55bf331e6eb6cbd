// The options that sscc acts on. tests/script/driver/honoured_options.sh tries every row.
#include "driver/inform.h"
#include "driver/options.h"
#include "driver/rules.h"
#include "driver/words.h"
#include "targets.h"

#include <stdlib.h>

enum { DECIMAL = 10 };

static int read_count(Command *command, const GivenOption *given) {
  char *end;
  long count = strtol(given->value, &end, DECIMAL);
  if (end != given->value && !*end && count >= 0 && count <= INT32_MAX)
    return (int)count;
  refuse_value(command, given);
  return 0;
}

// Outputs.

static void set_goal(Command *command, const GivenOption *given) {
  command->goal = MAXIMUM(command->goal, (Goal)given->row->detail);
}

static void set_output(Command *command, const GivenOption *given) {
  command->output_path = given->value;
}

static void set_job_count(Command *command, const GivenOption *given) {
  command->job_count = read_count(command, given);
}

static void ask(Command *command, const GivenOption *given) {
  PUSH(command->questions, (Question){(Topic)given->row->detail, given->value});
}

// The language.

static void set_language(Command *command, const GivenOption *given) {
  command->chosen_language = (Language)given->row->detail;
}

static void set_standard(Command *command, const GivenOption *given) {
  command->context.options.standard = (Standard)given->row->detail;
  command->context.options.is_strict_iso = !after_prefix(given->value, "gnu");
}

static void set_inline(Command *command, const GivenOption *given) {
  command->context.options.uses_gnu89_inline = !given->is_opposite;
  command->has_chosen_inline = true;
}

static void set_char(Command *command, const GivenOption *given) {
  command->context.options.char_is_unsigned = !given->is_opposite;
  command->has_chosen_char = true;
}

static void set_packing(Command *command, const GivenOption *given) {
  command->context.options.default_packing = (uint8_t)read_count(command, given);
}

static void add_extension(Command *command, const GivenOption *given) {
  PUSH(command->context.options.extensions, given->value);
}

static void add_extension_folder(Command *command, const GivenOption *given) {
  PUSH(command->extension_folders, given->value);
}

static void set_target(Command *command, const GivenOption *given) {
  const Target *target = find_target(given->value);
  bool char_is_unsigned = command->context.options.char_is_unsigned;
  if (target)
    use_target(&command->context, target);
  else
    refuse_value(command, given);
  if (command->has_chosen_char)
    command->context.options.char_is_unsigned = char_is_unsigned;
}

// Code.

static void set_optimization(Command *command, const GivenOption *given) {
  command->context.options.optimization_level = given->row->detail;
}

static void set_visibility(Command *command, const GivenOption *given) {
  command->context.options.default_visibility = (uint8_t)given->row->detail;
}

static void set_auto_initialization(Command *command, const GivenOption *given) {
  command->context.options.auto_initialization =
      (uint8_t)(given->is_opposite ? AUTO_UNINITIALIZED : given->row->detail);
}

static void set_protection(Command *command, const GivenOption *given) {
  command->context.options.stack_protection =
      (uint8_t)(given->is_opposite ? PROTECT_NONE : given->row->detail);
}

static void tell_optimizer(Command *command, const GivenOption *given) {
  if (!parse_optimizer_option(&command->context, &command->optimizer, given->word))
    refuse_value(command, given);
}

// Diagnostics.

static void set_warning(Command *command, const GivenOption *given) {
  if (!apply_warning_switch(&command->context.diagnostics.warnings, given->value))
    pass_over_option(command, given->word);
}

static void be_pedantic(Command *command, const GivenOption *) {
  apply_warning_switch(&command->context.diagnostics.warnings, "pedantic");
}

static void set_error_limit(Command *command, const GivenOption *given) {
  command->context.diagnostics.error_limit = given->row->detail ? 1 : read_count(command, given);
}

static void set_color(Command *command, const GivenOption *given) {
  command->context.diagnostics.color = given->is_opposite ? COLOR_NEVER : given->row->detail;
}

// The preprocessor.

static void define(Command *command, const GivenOption *given) {
  define_from_command_line(&command->preprocessing, given->value);
}

static void undefine(Command *command, const GivenOption *given) {
  undefine_from_command_line(&command->preprocessing, given->value);
}

static void force_include(Command *command, const GivenOption *given) {
  PUSH(command->forced_includes, given->value);
}

static void include_macros(Command *command, const GivenOption *given) {
  PUSH(command->macro_includes, given->value);
}

static void add_folder(Command *command, const GivenOption *given) {
  PUSH(command->folders[given->row->detail], given->value);
}

static void set_header_root(Command *command, const GivenOption *given) {
  command->header_root = given->value;
}

enum { PATHS_OF_MACROS = 1 << 0, PATHS_FOR_DEBUGGING = 1 << 1 };

static void map_paths(Command *command, const GivenOption *given) {
  Options *options = &command->context.options;
  if (!strchr(given->value, '='))
    refuse_value(command, given);
  if (given->row->detail & PATHS_OF_MACROS)
    PUSH(options->macro_paths, given->value);
  if (given->row->detail & PATHS_FOR_DEBUGGING)
    PUSH(options->debug_paths, given->value);
}

static void show_definitions(Command *command, const GivenOption *given) {
  command->listing.shows_definitions = true;
  command->listing.omits_text = given->row->detail;
}

enum { RULES_ALONE = 1 << 0, RULES_OF_USER = 1 << 1 };

static void want_rules(Command *command, const GivenOption *given) {
  command->rules.are_wanted = true;
  command->rules.omit_system_headers = given->row->detail & RULES_OF_USER;
  if (given->row->detail & RULES_ALONE)
    command->goal = GOAL_RULES;
}

static void set_rule_path(Command *command, const GivenOption *given) {
  command->rules.path = given->value;
}

static void add_rule_target(Command *command, const GivenOption *given) {
  Buffer *targets = &command->rules.targets;
  if (targets->size)
    buffer_append_byte(targets, ' ');
  (given->row->detail ? append_quoted_for_make : buffer_append_text)(targets, given->value);
}

// The preprocessor's own -MD has a file's name behind it.
static void pass_to_preprocessor(Command *command, const GivenOption *given) {
  Words words = {};
  split_at(&command->context, given->value, ',', &words);
  for (int i = 0; i < words.count; i++) {
    const char *next_word = i + 1 < words.count ? words.items[i + 1] : NULL;
    if (apply_option(command, words.items[i], next_word))
      i++;
    else if (next_word && matches_any(words.items[i], "-MD -MMD "))
      command->rules.path = words.items[++i];
  }
  free(words.items);
}

// The linker.

static void set_output_kind(Command *command, const GivenOption *given) {
  command->link.kind = (OutputKind)given->row->detail;
}

static void set_sysroot(Command *command, const GivenOption *given) {
  command->link.sysroot = given->value;
}

static const char *name_of_option(Command *command, const GivenOption *given) {
  return arena_copy_text(&command->context.arena, given->word, (size_t)given->name_length);
}

// As for GNU ld, `@FILE` stands for the words in that file.
static void pass_to_linker(Command *command, const char *word) {
  if (word[0] != '@') {
    add_link_word(command, word);
    return;
  }
  Words words = {};
  read_response_file(&command->context, word + 1, &words);
  for (int i = 0; i < words.count; i++)
    add_link_word(command, words.items[i]);
  free(words.items);
}

static void link_word(Command *command, const GivenOption *given) {
  pass_to_linker(command, given->value);
}

static void link_joined(Command *command, const GivenOption *given) {
  add_link_word(command,
                join_texts(&command->context, name_of_option(command, given), given->value));
}

static void link_pair(Command *command, const GivenOption *given) {
  add_link_word(command, name_of_option(command, given));
  add_link_word(command, given->value);
}

static void link_list(Command *command, const GivenOption *given) {
  Words words = {};
  split_at(&command->context, given->value, ',', &words);
  for (int i = 0; i < words.count; i++)
    if (words.items[i][0])
      pass_to_linker(command, words.items[i]);
  free(words.items);
}

static void export_dynamically(Command *command, const GivenOption *) {
  add_link_word(command, "--export-dynamic");
}

static void use_threads(Command *command, const GivenOption *) {
  define_from_command_line(&command->preprocessing, "_REENTRANT");
  command->uses_threads = true;
}

#define DOES(function, ...) .apply = function __VA_OPT__(, .detail = __VA_ARGS__)
#define TAKES(where, what) .form = FORM_##where, .placeholder = what
#define SETS(member) .flags = {COMMAND_FLAG(member)}
#define CHOOSES(member) .flags = {OPTION_FLAG(member)}

// The most frequent come first, and a name comes before those that begin it.
static const Option ROWS[] = {
    {.help = "Preprocessor"},
    {"-D ", "Define a macro", TAKES(EITHER, "NAME[=VALUE]"), DOES(define)},
    {"-I ", "Search a folder for headers", TAKES(EITHER, "FOLDER"), DOES(add_folder, FOLDERS_USER)},
    {"-U ", "Undefine a macro", TAKES(EITHER, "NAME"), DOES(undefine)},
    {"-include ", "Read a header before each source", TAKES(EITHER, "FILE"), DOES(force_include)},
    {"-imacros ", "The same, but keep only its macros", TAKES(EITHER, "FILE"),
     DOES(include_macros)},
    {"-iquote ", "Search a folder for \"quoted\" headers", TAKES(EITHER, "FOLDER"),
     DOES(add_folder, FOLDERS_QUOTE)},
    {"-isystem ", "Search a folder for system headers", TAKES(EITHER, "FOLDER"),
     DOES(add_folder, FOLDERS_SYSTEM)},
    {"-idirafter ", "Search a folder after all others", TAKES(EITHER, "FOLDER"),
     DOES(add_folder, FOLDERS_AFTER)},
    {"-isysroot ", "Look for the system's headers under a folder", TAKES(EITHER, "FOLDER"),
     DOES(set_header_root)},
    {"-nostdinc ", "Search no standard folder", SETS(omits_standard_folders)},
    {"-undef ", "Predefine only the standard's macros", SETS(preprocessing.omits_system_macros)},
    {"-trigraphs ", "Replace trigraphs", SETS(preprocessing.has_trigraphs)},
    {"-fmacro-prefix-map= ", "Change the start of __FILE__", TAKES(USUAL, "OLD=NEW"),
     DOES(map_paths, PATHS_OF_MACROS)},
    {"-fdebug-prefix-map= ", "Change the start of paths in debug information",
     TAKES(USUAL, "OLD=NEW"), DOES(map_paths, PATHS_FOR_DEBUGGING)},
    {"-ffile-prefix-map= ", "Both of these", TAKES(USUAL, "OLD=NEW"),
     DOES(map_paths, PATHS_OF_MACROS | PATHS_FOR_DEBUGGING)},
    {"-Wp, ", "Give options to the preprocessor", TAKES(USUAL, "WORDS"),
     DOES(pass_to_preprocessor)},
    {"-Xpreprocessor ", "Give an option to the preprocessor", TAKES(SEPARATE, "WORD"),
     DOES(pass_to_preprocessor)},

    {.help = "Output"},
    {"-o ", "Write to a file; - is the standard output", TAKES(EITHER, "FILE"), DOES(set_output)},
    {"-c ", "Stop at objects", DOES(set_goal, GOAL_OBJECT)},
    {"-S ", "Stop at assembly", DOES(set_goal, GOAL_ASSEMBLY)},
    {"-E ", "Stop at preprocessed text", DOES(set_goal, GOAL_TEXT)},
    {"-P ", "With -E, leave out line markers", SETS(listing.omits_line_markers)},
    {"-dD ", "With -E, show the macros too", DOES(show_definitions, false)},
    {"-dM ", "With -E, show only the macros", DOES(show_definitions, true)},
    {"-fsyntax-only ", "Only look for errors", DOES(set_goal, GOAL_CHECK)},
    {"-run ", "Compile the next file, and run it with the words after it", SETS(runs_program)},
    {"--emit= ", "Show the tokens", .values = "tokens ", DOES(set_goal, GOAL_TOKENS)},
    {"--emit= ", "Show the typed tree", .values = "ast ", DOES(set_goal, GOAL_TREE)},
    {"--emit= ", "Show the source as plain C", .values = "c ", DOES(set_goal, GOAL_PLAIN_C)},
    {"--emit= ", "Show the intermediate representation", .values = "ir ", DOES(set_goal, GOAL_IR)},
    {"--jobs= ", "Share the sources among so many processes", TAKES(USUAL, "COUNT"),
     DOES(set_job_count)},

    {.help = "Rules for make"},
    {"-M ", "Write only rules", DOES(want_rules, RULES_ALONE)},
    {"-MM ", "Write only rules, without system headers",
     DOES(want_rules, RULES_ALONE | RULES_OF_USER)},
    {"-MD ", "Write rules beside the output", DOES(want_rules)},
    {"-MMD ", "Write rules beside the output, without system headers",
     DOES(want_rules, RULES_OF_USER)},
    {"-MF ", "Name the file of rules", TAKES(EITHER, "FILE"), DOES(set_rule_path)},
    {"-MT ", "Name the rule's target", TAKES(EITHER, "TARGET"), DOES(add_rule_target, false)},
    {"-MQ ", "Name the rule's target, and quote it for make", TAKES(EITHER, "TARGET"),
     DOES(add_rule_target, true)},
    {"-MP ", "Add an empty rule for each header", SETS(rules.have_phony_targets)},
    {"-MG ", "List missing headers too", SETS(preprocessing.lists_missing_headers)},

    {.help = "Code"},
    {"-O ", "Compile quickly (the default)", .form = FORM_JOINED, .values = "0 g ",
     DOES(set_optimization, 0)},
    {"-O ", "Optimize", .form = FORM_JOINED, .values = "1  ", DOES(set_optimization, 1)},
    {"-O ", "Optimize fully", .form = FORM_JOINED, .values = "2 3 s z fast 4 5 6 7 8 9 ",
     DOES(set_optimization, 2)},
    {"-g -g1 -g2 -g3 -ggdb -ggdb1 -ggdb2 -ggdb3 -gdwarf -gdwarf-2 -gdwarf-3 -gdwarf-4 -gdwarf-5 "
     "-gline-tables-only ",
     "Add debug information, which is always DWARF 4", .opposites = "-g0 -ggdb0 ",
     CHOOSES(emits_debug_information)},
    {"-fPIC -fpic ", "Make code for a shared library",
     .opposites = "-fPIE -fpie -fno-PIC -fno-pic ", CHOOSES(is_for_shared_library)},
    {"-fvisibility= ", "Export symbols from a shared library (the default)", .values = "default ",
     DOES(set_visibility, VISIBILITY_DEFAULT)},
    {"-fvisibility= ", "Do not export them", .values = "hidden ",
     DOES(set_visibility, VISIBILITY_HIDDEN)},
    {"-fvisibility= ", "Do not export them, nor hand out their addresses", .values = "internal ",
     DOES(set_visibility, VISIBILITY_INTERNAL)},
    {"-fvisibility= ", "Export them, and let no other module replace them", .values = "protected ",
     DOES(set_visibility, VISIBILITY_PROTECTED)},
    {"-fcommon ", "Merge variables that have no initializer", .opposites = NEGATIONS,
     CHOOSES(uses_common_symbols)},
    {"-ffunction-sections ", "Give each function a section, for --gc-sections",
     .opposites = NEGATIONS, CHOOSES(separates_functions)},
    {"-fdata-sections ", "Give each variable a section", .opposites = NEGATIONS,
     CHOOSES(separates_variables)},
    {"-ftls-model=initial-exec -ftls-model=local-exec ",
     "Reach thread-local variables without calling the loader",
     .opposites = "-ftls-model=global-dynamic -ftls-model=local-dynamic ",
     CHOOSES(uses_static_tls)},
    {"-fno-omit-frame-pointer ", "Keep the frame pointer", .opposites = "-fomit-frame-pointer ",
     CHOOSES(keeps_frame_pointer)},
    {"-fno-optimize-sibling-calls ", "Make no tail calls", .opposites = "-foptimize-sibling-calls ",
     CHOOSES(avoids_tail_calls)},
    {"-fno-inline ", "Inline only what is marked always_inline", .opposites = "-finline ",
     CHOOSES(avoids_inlining)},
    {"-fno-jump-tables ", "Make no jump table for a switch", .opposites = "-fjump-tables ",
     CHOOSES(avoids_jump_tables)},
    {"--target= ", "Compile for a target", TAKES(USUAL, "TRIPLE"), DOES(set_target)},
    {"-target ", "The same", TAKES(SEPARATE, "TRIPLE"), DOES(set_target)},

    {.help = "Language"},
    {"-std= --std= ", "C89", .values = "c89 gnu89 c90 gnu90 iso9899:1990 iso9899:199409 ",
     DOES(set_standard, STANDARD_C89)},
    {"-std= --std= ", "C99", .values = "c99 gnu99 c9x gnu9x iso9899:1999 iso9899:199x ",
     DOES(set_standard, STANDARD_C99)},
    {"-std= --std= ", "C11", .values = "c11 gnu11 c1x gnu1x iso9899:2011 ",
     DOES(set_standard, STANDARD_C11)},
    {"-std= --std= ", "C17; gnu17 is the default",
     .values = "c17 gnu17 c18 gnu18 iso9899:2017 iso9899:2018 ", DOES(set_standard, STANDARD_C17)},
    {"-std= --std= ", "C23", .values = "c23 gnu23 c2x gnu2x iso9899:2024 ",
     DOES(set_standard, STANDARD_C23)},
    {"-ansi --ansi ", "The same as -std=c89", DOES(set_standard, STANDARD_C89)},
    {"-x ", "Take the next files for C", .form = FORM_EITHER, .values = "c ",
     DOES(set_language, LANGUAGE_C)},
    {"-x ", "Take them for headers", .form = FORM_EITHER, .values = "c-header ",
     DOES(set_language, LANGUAGE_HEADER)},
    {"-x ", "Take them for preprocessed C", .form = FORM_EITHER, .values = "cpp-output ",
     DOES(set_language, LANGUAGE_PREPROCESSED_C)},
    {"-x ", "Take them for assembly", .form = FORM_EITHER, .values = "assembler ",
     DOES(set_language, LANGUAGE_ASSEMBLY)},
    {"-x ", "Take them for assembly with macros", .form = FORM_EITHER,
     .values = "assembler-with-cpp ", DOES(set_language, LANGUAGE_ASSEMBLY_WITH_MACROS)},
    {"-x ", "Take them for the text of the IR", .form = FORM_EITHER, .values = "ir ",
     DOES(set_language, LANGUAGE_IR)},
    {"-x ", "Go by their names again", .form = FORM_EITHER, .values = "none ",
     DOES(set_language, LANGUAGE_NONE)},
    {"-fextension= ", "Use an extension, or load one from its source", TAKES(USUAL, "NAME"),
     DOES(add_extension)},
    {"-fextension-path= ", "Let a pragma find the extension NAME as FOLDER/NAME.c",
     TAKES(USUAL, "FOLDER"), DOES(add_extension_folder)},
    {"-fwrapv -fno-strict-overflow ", "Let signed arithmetic wrap round",
     .opposites = "-fno-wrapv -fstrict-overflow ", CHOOSES(signed_overflow_wraps)},
    {"-fstack-protector ", "Put a canary in each frame that has a buffer of characters",
     .opposites = "-fno-stack-protector ", DOES(set_protection, PROTECT_BUFFERS)},
    {"-fstack-protector-strong ", "The same, if a variable's address is taken",
     .opposites = "-fno-stack-protector-strong ", DOES(set_protection, PROTECT_STRONG)},
    {"-fstack-protector-all ", "The same, in every frame", .opposites = "-fno-stack-protector-all ",
     DOES(set_protection, PROTECT_ALL)},
    {"-fstack-protector-explicit ", "The same, where the attribute stack_protect asks",
     .opposites = "-fno-stack-protector-explicit ", DOES(set_protection, PROTECT_EXPLICIT)},
    {"-frounding-math ", "Round by the mode that is set at run time",
     .opposites = "-fno-rounding-math ", CHOOSES(keeps_floating_environment)},
    {"-ftrivial-auto-var-init=zero ", "Clear variables that have no initializer",
     .opposites = "-ftrivial-auto-var-init=uninitialized ",
     DOES(set_auto_initialization, AUTO_ZERO)},
    {"-ftrivial-auto-var-init=pattern ", "Fill them with the byte 0xFE",
     DOES(set_auto_initialization, AUTO_PATTERN)},
    {"-fno-strict-aliasing ", "Let pointers to any two types overlap",
     .opposites = "-fstrict-aliasing ", CHOOSES(ignores_type_aliasing)},
    {"-fno-builtin ", "Assume nothing about library functions", .opposites = "-fbuiltin ",
     CHOOSES(ignores_library_builtins)},
    {"-fno-builtin- ", "The same, whichever function is named", TAKES(JOINED, "NAME"),
     CHOOSES(ignores_library_builtins)},
    {"-ffreestanding -fno-hosted ", "Assume no C library",
     .opposites = "-fhosted -fno-freestanding ", SETS(preprocessing.is_freestanding)},
    {"-fgnu89-inline ", "Give `inline` its meaning of before C99", .opposites = NEGATIONS,
     DOES(set_inline)},
    {"-funsigned-char -fno-signed-char ", "Make plain char unsigned",
     .opposites = "-fsigned-char -fno-unsigned-char ", DOES(set_char)},
    {"-funsigned-bitfields -fno-signed-bitfields ", "Make plain bit-fields unsigned",
     .opposites = "-fsigned-bitfields -fno-unsigned-bitfields ", CHOOSES(bit_fields_are_unsigned)},
    {"-fshort-enums ", "Make each enumeration as small as it can be", .opposites = NEGATIONS,
     CHOOSES(enumerations_are_short)},
    {"-fpack-struct ", "Pack every struct and union", .opposites = NEGATIONS,
     CHOOSES(packs_records)},
    {"-fpack-struct= ", "Align no member to more bytes than this", .values = "1 2 4 8 16 ",
     DOES(set_packing)},

    {.help = "Linker"},
    {"-l ", "Link a library", TAKES(EITHER, "NAME"), DOES(link_joined)},
    {"-L ", "Search a folder for libraries", TAKES(EITHER, "FOLDER"), DOES(link_joined)},
    {"-Wl, ", "Give options to the linker", TAKES(USUAL, "WORDS"), DOES(link_list)},
    {"-Xlinker ", "Give a word to the linker", TAKES(SEPARATE, "WORD"), DOES(link_word)},
    {"-shared --shared ", "Make a shared library", DOES(set_output_kind, OUTPUT_SHARED_LIBRARY)},
    {"-r ", "Make one object of several", DOES(set_output_kind, OUTPUT_RELOCATABLE)},
    {"-static --static ", "Use no shared library", SETS(link.is_static)},
    {"-pie ", "Make a position-independent executable", .opposites = "-no-pie -nopie ",
     SETS(link.is_position_independent)},
    {"-static-pie ", "Both of these",
     .flags = {COMMAND_FLAG(link.is_static), COMMAND_FLAG(link.is_position_independent)}},
    {"-nostartfiles ", "Leave out the start-up code", SETS(link.omits_start_files)},
    {"-nodefaultlibs ", "Leave out the C library", SETS(link.omits_default_libraries)},
    {"-nostdlib ", "Both of these",
     .flags = {COMMAND_FLAG(link.omits_start_files), COMMAND_FLAG(link.omits_default_libraries)}},
    {"-pthread ", "Compile and link for threads", DOES(use_threads)},
    {"-rdynamic -export-dynamic ", "Export the program's symbols", DOES(export_dynamically)},
    {"-s ", "Leave out the symbol table", DOES(link_joined)},
    {"-u ", "Take a symbol from its archive even if nothing uses it", TAKES(EITHER, "SYMBOL"),
     DOES(link_pair)},
    {"-e ", "Start the program at a symbol", TAKES(SEPARATE, "SYMBOL"), DOES(link_pair)},
    {"-z ", "Give a keyword to the linker", TAKES(EITHER, "KEYWORD"), DOES(link_pair)},
    {"-T ", "Read a linker script", TAKES(EITHER, "FILE"), DOES(link_pair)},
    {"--sysroot= ", "Look for the system's headers and libraries under a folder",
     TAKES(USUAL, "FOLDER"), DOES(set_sysroot)},
    {"--sysroot ", "The same", TAKES(SEPARATE, "FOLDER"), DOES(set_sysroot)},

    {.help = "Messages"},
    {"-w --no-warnings ", "Give no warnings", SETS(context.diagnostics.warnings.are_silenced)},
    {"-Wfatal-errors ", "Stop at the first error", DOES(set_error_limit, true)},
    {"-W ", "Choose warnings: all, extra, NAME, no-NAME, error, error=NAME", TAKES(JOINED, "NAME"),
     DOES(set_warning)},
    {"-pedantic --pedantic ", "Warn of what the standard forbids", DOES(be_pedantic)},
    {"-pedantic-errors --pedantic-errors ", "Refuse what the standard forbids",
     SETS(context.diagnostics.warnings.enforces_constraints)},
    {"-fmax-errors= -ferror-limit= ", "Stop after so many errors; 0 is no limit",
     TAKES(USUAL, "COUNT"), DOES(set_error_limit)},
    {"-fdiagnostics-color=always -fdiagnostics-color -fcolor-diagnostics ",
     "Use colour; with =never, do not",
     .opposites = "-fdiagnostics-color=never -fno-diagnostics-color -fno-color-diagnostics ",
     DOES(set_color, COLOR_ALWAYS)},
    {"-fdiagnostics-color= ", "Use colour on a terminal (the default)", .values = "auto ",
     DOES(set_color, COLOR_AUTOMATIC)},

    {.help = "Looking into the optimizer"},
    {"--print-after= ", "Show the IR after a pass, or after all", TAKES(USUAL, "PASS"),
     DOES(tell_optimizer)},
    {"--print-registers ", "Show the IR with its registers", DOES(tell_optimizer)},
    {"--track-origins ", "Cite inlined calls and variables in those listings",
     DOES(tell_optimizer)},
    {"--disable-pass= ", "Skip a pass", TAKES(USUAL, "PASS"), DOES(tell_optimizer)},
    {"--run-passes= ", "Run just these passes, once each", TAKES(USUAL, "A,B"),
     DOES(tell_optimizer)},
    {"--list-pass-runs ", "Number the runs of the passes", DOES(tell_optimizer)},
    {"--pass-limit= ", "Skip the runs after so many", TAKES(USUAL, "COUNT"), DOES(tell_optimizer)},
    {"--time-passes ", "Show the time that each pass takes", DOES(tell_optimizer)},
    {"--verify-each ", "Check the IR after each pass", DOES(tell_optimizer)},

    {.help = "Information"},
    {"--help -help -h ", "Show this text", DOES(ask, TOPIC_HELP)},
    {"--list-options ", "List every option, with what becomes of it", DOES(ask, TOPIC_OPTIONS)},
    {"--list-extensions ", "List the extensions", DOES(ask, TOPIC_EXTENSIONS)},
    {"--print-extension-header ", "Show <selfsame/extension.h>, for an editor",
     DOES(ask, TOPIC_EXTENSION_HEADER)},
    {"--version ", "Show the version", DOES(ask, TOPIC_VERSION)},
    {"-v --verbose ", "Show the version and the folders of headers", SETS(is_verbose)},
    {"-dumpversion -dumpfullversion ", "Show the version that __GNUC__ claims",
     DOES(ask, TOPIC_GNU_VERSION)},
    {"-dumpmachine -print-multiarch --print-multiarch ", "Show the target",
     DOES(ask, TOPIC_TARGET)},
    {"-print-sysroot --print-sysroot ", "Show the folder of --sysroot", DOES(ask, TOPIC_SYSROOT)},
    {"-print-search-dirs --print-search-dirs ", "Show the folders of libraries",
     DOES(ask, TOPIC_FOLDERS)},
    {"-print-multi-directory -print-multi-os-directory ",
     "Answer as a gcc with one set of libraries", DOES(ask, TOPIC_VARIANT_FOLDER)},
    {"-print-multi-lib ", "The same", DOES(ask, TOPIC_VARIANTS)},
    {"-print-libgcc-file-name ", "Show the name of gcc's own library", DOES(ask, TOPIC_LIBGCC)},
    {"-print-file-name= --print-file-name= -print-prog-name= --print-prog-name= ",
     "Repeat the name, as sscc has no files of its own", TAKES(USUAL, "NAME"),
     DOES(ask, TOPIC_FILE)},
    {"--print-file-name --print-prog-name ", "The same", TAKES(SEPARATE, "NAME"),
     DOES(ask, TOPIC_FILE)},
};

const OptionTable HONOURED_OPTIONS = {ROWS, COUNT_OF(ROWS)};
