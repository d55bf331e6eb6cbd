// The options that have a value or do more than set a flag. Each is a row of OPTIONS.
#include "driver/options.h"

#include "base/suggestion.h"
#include "driver/inform.h"
#include "driver/rules.h"
#include "driver/words.h"

#include <stdlib.h>

enum { DECIMAL = 10 };

typedef enum {
  FORM_ALONE,    // -c
  FORM_JOINED,   // -O2, and -O too
  FORM_SEPARATE, // -Xlinker WORD
  FORM_EITHER,   // -Idir, -I dir
} Form;

typedef struct Option Option;

// `detail` tells apart the rows that share a handler.
struct Option {
  const char *name;
  Form form;
  void (*apply)(Command *command, const Option *option, const char *value);
  int detail;
};

static void refuse_value(Command *command, const Option *option, const char *value) {
  report_error(&command->context, NO_POSITION, "'%s' is not supported as a value of '%s'", value,
               option->name);
}

// Its place among the choices, which end with a null pointer. Reports any other, and gives -1.
static int choose(Command *command, const Option *option, const char *value,
                  const char *const choices[]) {
  for (int i = 0; choices[i]; i++)
    if (matches_any(value, choices[i]))
      return i;
  refuse_value(command, option, value);
  return -1;
}

static int read_count(Command *command, const Option *option, const char *value) {
  char *end;
  long count = strtol(value, &end, DECIMAL);
  if (end != value && !*end && count >= 0 && count <= INT32_MAX)
    return (int)count;
  refuse_value(command, option, value);
  return 0;
}

static void ignore(Command *, const Option *, const char *) {}

// Outputs.

static void set_goal(Command *command, const Option *option, const char *) {
  command->goal = MAXIMUM(command->goal, (Goal)option->detail);
}

static void set_output(Command *command, const Option *, const char *path) {
  command->output_path = path;
}

static void set_job_count(Command *command, const Option *option, const char *value) {
  command->job_count = read_count(command, option, value);
}

static void ask_for_name(Command *command, const Option *, const char *name) {
  PUSH(command->questions, join_texts(&command->context, "-print-file-name=", name));
}

// The language.

static void set_language(Command *command, const Option *option, const char *name) {
  static const char *const NAMES[] = {[LANGUAGE_NONE] = "none ",
                                      [LANGUAGE_C] = "c ",
                                      [LANGUAGE_HEADER] = "c-header ",
                                      [LANGUAGE_PREPROCESSED_C] = "cpp-output ",
                                      [LANGUAGE_ASSEMBLY] = "assembler ",
                                      [LANGUAGE_ASSEMBLY_WITH_MACROS] = "assembler-with-cpp ",
                                      NULL};
  int language = choose(command, option, name, NAMES);
  command->chosen_language = language < 0 ? LANGUAGE_C : (Language)language;
}

static void set_standard(Command *command, const Option *option, const char *name) {
  static const char *const NAMES[] = {
      "c89 c90 gnu89 gnu90 iso9899:1990 iso9899:199409 ",
      "c99 c9x gnu99 gnu9x iso9899:1999 iso9899:199x ",
      "c11 c1x gnu11 gnu1x iso9899:2011 ",
      "c17 c18 gnu17 gnu18 iso9899:2017 iso9899:2018 ",
      "c23 c2x gnu23 gnu2x iso9899:2024 ",
      NULL,
  };
  int age = option->form == FORM_ALONE ? 0 : choose(command, option, name, NAMES);
  command->context.options.standard = (Standard)(STANDARD_C89 + MAXIMUM(age, 0));
  command->context.options.is_strict_iso = !after_prefix(name, "gnu");
}

static void set_inline(Command *command, const Option *option, const char *) {
  command->context.options.uses_gnu89_inline = option->detail;
  command->has_chosen_inline = true;
}

static void add_extension(Command *command, const Option *, const char *name) {
  PUSH(command->context.options.extensions, name);
}

static void check_charset(Command *command, const Option *option, const char *name) {
  choose(command, option, name, (const char *const[]){"UTF-8 utf-8 UTF8 utf8 ", NULL});
}

static void check_target(Command *command, const Option *option, const char *triple) {
  if (!after_prefix(triple, "x86_64-") || !strstr(triple, "linux") || strstr(triple, "x32"))
    refuse_value(command, option, triple);
}

// Code.

static void set_optimization(Command *command, const Option *option, const char *level) {
  static const char *const LEVELS[] = {"0 g ", " 1 ", "2 3 4 5 6 7 8 9 s z fast ", NULL};
  int chosen = choose(command, option, level, LEVELS);
  command->context.options.optimization_level = MAXIMUM(chosen, 0);
}

static void set_debugging(Command *command, const Option *option, const char *kind) {
  static const char *const KINDS[] = {
      "0 gdb0 ",
      " 1 2 3 gdb gdb1 gdb2 gdb3 dwarf dwarf-2 dwarf-3 dwarf-4 dwarf-5 line-tables-only ",
      "no-* z z=* column-info strict-dwarf record-gcc-switches split-dwarf pubnames ", NULL};
  int chosen = choose(command, option, kind, KINDS);
  if (chosen == 0 || chosen == 1)
    command->context.options.emits_debug_information = chosen;
}

static void set_visibility(Command *command, const Option *option, const char *name) {
  static const char *const NAMES[] = {[VISIBILITY_DEFAULT] = "default ",
                                      [VISIBILITY_INTERNAL] = "internal ",
                                      [VISIBILITY_HIDDEN] = "hidden ",
                                      [VISIBILITY_PROTECTED] = "protected ",
                                      NULL};
  command->context.options.default_visibility = (uint8_t)choose(command, option, name, NAMES);
}

static void pass_to_assembler(Command *command, const Option *option, const char *list) {
  static const char *const HARMLESS[] = {
      "--noexecstack --64 -g* --gdwarf* -W --no-warn --fatal-warnings --compress-debug-sections* "
      "--nocompress-debug-sections -mrelax-relocations=* -mbranches-within-32B-boundaries ",
      NULL};
  Words words = {};
  split_at(&command->context, list, ',', &words);
  for (int i = 0; i < words.count; i++)
    choose(command, option, words.items[i], HARMLESS);
  free(words.items);
}

// Diagnostics.

static void set_warning(Command *command, const Option *, const char *name) {
  apply_warning_switch(&command->context.diagnostics.warnings, name);
}

// These warnings are for constraints of the standard, which old programs break.
static void enforce_constraints(Command *command, const Option *, const char *) {
  static const Warning CONSTRAINTS[] = {
      WARNING_DISCARDED_QUALIFIERS, WARNING_IMPLICIT_FUNCTION_DECLARATION,
      WARNING_IMPLICIT_INT,         WARNING_INCOMPATIBLE_POINTER_TYPES,
      WARNING_INT_CONVERSION,       WARNING_MACRO_REDEFINED,
      WARNING_POINTER_SIGN};
  for (int i = 0; i < COUNT_OF(CONSTRAINTS); i++)
    set_warning_severity(&command->context.diagnostics.warnings, warning_name(CONSTRAINTS[i]),
                         SEVERITY_ERROR);
}

static void set_error_limit(Command *command, const Option *option, const char *value) {
  command->context.diagnostics.error_limit =
      option->form == FORM_ALONE ? 1 : read_count(command, option, value);
}

static void set_color(Command *command, const Option *option, const char *when) {
  static const char *const NAMES[] = {
      [COLOR_AUTOMATIC] = "=auto ", [COLOR_NEVER] = "=never ", [COLOR_ALWAYS] = "=always  ", NULL};
  int color = option->form == FORM_ALONE ? option->detail : choose(command, option, when, NAMES);
  command->context.diagnostics.color = color < 0 ? COLOR_AUTOMATIC : color;
}

// The preprocessor.

static void define(Command *command, const Option *, const char *definition) {
  define_from_command_line(&command->preprocessing, definition);
}

static void undefine(Command *command, const Option *, const char *name) {
  undefine_from_command_line(&command->preprocessing, name);
}

static void force_include(Command *command, const Option *, const char *path) {
  PUSH(command->forced_includes, path);
}

static void add_folder(Command *command, const Option *option, const char *path) {
  PUSH(command->folders[option->detail], path);
}

static void set_header_root(Command *command, const Option *, const char *path) {
  command->header_root = path;
}

static void map_paths(Command *command, const Option *option, const char *mapping) {
  if (strchr(mapping, '='))
    PUSH(command->preprocessing.path_mappings, mapping);
  else
    refuse_value(command, option, mapping);
}

static void show_definitions(Command *command, const Option *option, const char *) {
  command->listing.shows_definitions = true;
  command->listing.omits_text = option->detail;
}

enum { RULES_ALONE = 1 << 0, RULES_OF_USER = 1 << 1 };

static void want_rules(Command *command, const Option *option, const char *) {
  command->rules.are_wanted = true;
  command->rules.omit_system_headers = option->detail & RULES_OF_USER;
  if (option->detail & RULES_ALONE)
    command->goal = GOAL_RULES;
}

static void set_rule_path(Command *command, const Option *, const char *path) {
  command->rules.path = path;
}

static void add_rule_target(Command *command, const Option *option, const char *target) {
  Buffer *targets = &command->rules.targets;
  if (targets->size)
    buffer_append_byte(targets, ' ');
  (option->detail ? append_quoted_for_make : buffer_append_text)(targets, target);
}

// The preprocessor's own -MD has a file's name behind it.
static void pass_to_preprocessor(Command *command, const Option *, const char *list) {
  Words words = {};
  split_at(&command->context, list, ',', &words);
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

static void set_output_kind(Command *command, const Option *option, const char *) {
  command->link.kind = (OutputKind)option->detail;
}

static void set_sysroot(Command *command, const Option *, const char *path) {
  command->link.sysroot = path;
}

static void link_word(Command *command, const Option *, const char *word) {
  add_link_word(command, word);
}

static void link_joined(Command *command, const Option *option, const char *value) {
  add_link_word(command, join_texts(&command->context, option->name, value));
}

static void link_pair(Command *command, const Option *option, const char *value) {
  add_link_word(command, option->name);
  add_link_word(command, value);
}

static void link_list(Command *command, const Option *, const char *list) {
  Words words = {};
  split_at(&command->context, list, ',', &words);
  for (int i = 0; i < words.count; i++)
    if (words.items[i][0])
      add_link_word(command, words.items[i]);
  free(words.items);
}

static void export_dynamically(Command *command, const Option *, const char *) {
  add_link_word(command, "--export-dynamic");
}

static void use_threads(Command *command, const Option *, const char *) {
  define_from_command_line(&command->preprocessing, "_REENTRANT");
  command->uses_threads = true;
}

// The first row that fits counts, so a name comes before those that begin it.
static const Option OPTIONS[] = {
    {"-c", FORM_ALONE, set_goal, GOAL_OBJECT},
    {"-S", FORM_ALONE, set_goal, GOAL_ASSEMBLY},
    {"-E", FORM_ALONE, set_goal, GOAL_TEXT},
    {"-fsyntax-only", FORM_ALONE, set_goal, GOAL_CHECK},
    {"--emit=ast", FORM_ALONE, set_goal, GOAL_TREE},
    {"--emit=ir", FORM_ALONE, set_goal, GOAL_IR},
    {"--emit=tokens", FORM_ALONE, set_goal, GOAL_TOKENS},
    {"-o", FORM_EITHER, set_output, 0},
    {"--print-prog-name", FORM_SEPARATE, ask_for_name, 0},
    {"--print-file-name", FORM_SEPARATE, ask_for_name, 0},
    {"--jobs=", FORM_JOINED, set_job_count, 0},

    {"-x", FORM_EITHER, set_language, 0},
    {"-std=", FORM_JOINED, set_standard, 0},
    {"--std=", FORM_JOINED, set_standard, 0},
    {"-ansi", FORM_ALONE, set_standard, 0},
    {"-fgnu89-inline", FORM_ALONE, set_inline, true},
    {"-fno-gnu89-inline", FORM_ALONE, set_inline, false},
    {"-fextension=", FORM_JOINED, add_extension, 0},
    {"-finput-charset=", FORM_JOINED, check_charset, 0},
    {"-fexec-charset=", FORM_JOINED, check_charset, 0},
    {"--target=", FORM_JOINED, check_target, 0},
    {"-target", FORM_SEPARATE, check_target, 0},

    {"-O", FORM_JOINED, set_optimization, 0},
    {"-g", FORM_JOINED, set_debugging, 0},
    {"-fvisibility=", FORM_JOINED, set_visibility, 0},
    {"--param", FORM_EITHER, ignore, 0},
    {"-B", FORM_EITHER, ignore, 0},
    {"-Wa,", FORM_JOINED, pass_to_assembler, 0},
    {"-Xassembler", FORM_SEPARATE, pass_to_assembler, 0},

    {"-D", FORM_EITHER, define, 0},
    {"-U", FORM_EITHER, undefine, 0},
    {"-include", FORM_EITHER, force_include, 0},
    {"-I", FORM_EITHER, add_folder, FOLDERS_USER},
    {"-iquote", FORM_EITHER, add_folder, FOLDERS_QUOTE},
    {"-isystem", FORM_EITHER, add_folder, FOLDERS_SYSTEM},
    {"-idirafter", FORM_EITHER, add_folder, FOLDERS_AFTER},
    {"-isysroot", FORM_EITHER, set_header_root, 0},
    {"-ffile-prefix-map=", FORM_JOINED, map_paths, 0},
    {"-fmacro-prefix-map=", FORM_JOINED, map_paths, 0},
    {"-dM", FORM_ALONE, show_definitions, true},
    {"-dD", FORM_ALONE, show_definitions, false},
    {"-M", FORM_ALONE, want_rules, RULES_ALONE},
    {"-MM", FORM_ALONE, want_rules, RULES_ALONE | RULES_OF_USER},
    {"-MD", FORM_ALONE, want_rules, 0},
    {"-MMD", FORM_ALONE, want_rules, RULES_OF_USER},
    {"-MF", FORM_EITHER, set_rule_path, 0},
    {"-MT", FORM_EITHER, add_rule_target, false},
    {"-MQ", FORM_EITHER, add_rule_target, true},
    {"-Wp,", FORM_JOINED, pass_to_preprocessor, 0},
    {"-Xpreprocessor", FORM_SEPARATE, pass_to_preprocessor, 0},

    {"-shared", FORM_ALONE, set_output_kind, OUTPUT_SHARED_LIBRARY},
    {"-r", FORM_ALONE, set_output_kind, OUTPUT_RELOCATABLE},
    {"--sysroot=", FORM_JOINED, set_sysroot, 0},
    {"--sysroot", FORM_SEPARATE, set_sysroot, 0},
    {"-l", FORM_EITHER, link_joined, 0},
    {"-L", FORM_EITHER, link_joined, 0},
    {"-s", FORM_ALONE, link_joined, 0},
    {"-u", FORM_EITHER, link_pair, 0},
    {"-e", FORM_SEPARATE, link_pair, 0},
    {"-z", FORM_EITHER, link_pair, 0},
    {"-T", FORM_EITHER, link_pair, 0},
    {"-Wl,", FORM_JOINED, link_list, 0},
    {"-Xlinker", FORM_SEPARATE, link_word, 0},
    {"-rdynamic", FORM_ALONE, export_dynamically, 0},
    {"-export-dynamic", FORM_ALONE, export_dynamically, 0},
    {"-pthread", FORM_ALONE, use_threads, 0},

    {"-pedantic-errors", FORM_ALONE, enforce_constraints, 0},
    {"-Wfatal-errors", FORM_ALONE, set_error_limit, 0},
    {"-fmax-errors=", FORM_JOINED, set_error_limit, 0},
    {"-ferror-limit=", FORM_JOINED, set_error_limit, 0},
    {"-fdiagnostics-color", FORM_JOINED, set_color, 0},
    {"-fcolor-diagnostics", FORM_ALONE, set_color, COLOR_ALWAYS},
    {"-fno-color-diagnostics", FORM_ALONE, set_color, COLOR_NEVER},
    {"-fno-diagnostics-color", FORM_ALONE, set_color, COLOR_NEVER},
    {"-W", FORM_JOINED, set_warning, 0},
};

static const Option *find_option(const char *word) {
  for (const Option *option = OPTIONS; option < OPTIONS + COUNT_OF(OPTIONS); option++) {
    const char *rest = after_prefix(word, option->name);
    if (rest && (!*rest || option->form == FORM_JOINED || option->form == FORM_EITHER))
      return option;
  }
  return NULL;
}

static void report_unknown_option(Context *context, const char *word) {
  Suggestion suggestion = {.wanted = intern_text(&context->names, word)};
  consider_words(&suggestion, &context->names,
                 "--help --version -static -pedantic -nostdinc -nostdlib -fPIC -fwrapv -run ");
  for (int i = 0; i < COUNT_OF(OPTIONS); i++)
    consider_name(&suggestion, intern_text(&context->names, OPTIONS[i].name));
  report_error(context, NO_POSITION,
               suggestion.best ? "unknown option '%s'; did you mean '%s'?" : "unknown option '%s'",
               word, suggestion.best ? suggestion.best->text : "");
}

static void apply_other(Command *command, const char *word) {
  if (is_question(word))
    PUSH(command->questions, word);
  else if (!parse_optimizer_option(&command->context, &command->optimizer, word) &&
           !apply_flag(command, word))
    report_unknown_option(&command->context, word);
}

bool apply_option(Command *command, const char *word, const char *next_word) {
  const Option *option = equals(word, "-undef") ? NULL : find_option(word);
  if (!option) {
    apply_other(command, word);
    return false;
  }
  const char *rest = word + strlen(option->name);
  bool takes_next = !*rest && option->form >= FORM_SEPARATE;
  if (takes_next && !next_word)
    report_error(&command->context, NO_POSITION, "'%s' needs a value after it", word);
  else
    option->apply(command, option, takes_next ? next_word : rest);
  return takes_next && next_word;
}
