#include "link/options.h"

#include <string.h>

typedef enum {
  // Without a value.
  IGNORE,
  SET,
  CLEAR,
  MAKE_SHARED,
  MAKE_RELOCATABLE,
  START_GROUP,
  END_GROUP,
  PUSH_MODES,
  POP_MODES,
  // With a value.
  IGNORE_VALUE,
  STORE,
  APPEND,
  ADD_LIBRARY,
  ADD_FILE,
  KEYWORD,
  UNRESOLVED_POLICY,
} Action;

typedef struct {
  const char *names; // With spaces between. One dash or two may come before a name.
  Action action;
  size_t field;
} Option;

#define FIELD(name) offsetof(LinkOptions, name)

static const Option options[] = {
    {"l library", ADD_LIBRARY, 0},
    {"L library-path", APPEND, FIELD(folders)},
    {"Bstatic static dn non_shared", SET, FIELD(modes.is_static)},
    {"Bdynamic dy call_shared", CLEAR, FIELD(modes.is_static)},
    {"as-needed", SET, FIELD(modes.is_as_needed)},
    {"no-as-needed", CLEAR, FIELD(modes.is_as_needed)},
    {"whole-archive", SET, FIELD(modes.is_whole_archive)},
    {"no-whole-archive", CLEAR, FIELD(modes.is_whole_archive)},
    {"( start-group", START_GROUP, 0},
    {") end-group", END_GROUP, 0},
    {"push-state", PUSH_MODES, 0},
    {"pop-state", POP_MODES, 0},
    {"shared Bshareable", MAKE_SHARED, 0},
    {"r relocatable", MAKE_RELOCATABLE, 0},
    {"pie pic-executable", SET, FIELD(is_position_independent)},
    {"no-pie", CLEAR, FIELD(is_position_independent)},
    {"v V verbose", SET, FIELD(shows_version)},
    {"version", SET, FIELD(shows_only_version)},
    {"Map", STORE, FIELD(map_path)},
    {"E export-dynamic", SET, FIELD(exports_everything)},
    {"no-export-dynamic", CLEAR, FIELD(exports_everything)},
    {"s strip-all", SET, FIELD(strips_symbols)},
    {"S strip-debug", SET, FIELD(strips_debug_information)},
    {"gc-sections", SET, FIELD(collects_garbage)},
    {"no-gc-sections", CLEAR, FIELD(collects_garbage)},
    {"no-undefined", SET, FIELD(forbids_undefined)},
    {"unresolved-symbols", UNRESOLVED_POLICY, 0},
    {"allow-multiple-definition", SET, FIELD(allows_multiple_definitions)},
    {"Bsymbolic", SET, FIELD(binds_symbols_locally)},
    {"Bsymbolic-functions", SET, FIELD(binds_functions_locally)},
    {"disable-new-dtags", SET, FIELD(uses_old_rpath)},
    {"enable-new-dtags", CLEAR, FIELD(uses_old_rpath)},
    {"no-dynamic-linker", SET, FIELD(omits_interpreter)},
    {"e entry", STORE, FIELD(entry)},
    {"h soname", STORE, FIELD(soname)},
    {"I dynamic-linker", STORE, FIELD(interpreter)},
    {"init", STORE, FIELD(initializer)},
    {"fini", STORE, FIELD(finalizer)},
    {"R rpath", APPEND, FIELD(run_paths)},
    {"u undefined", APPEND, FIELD(undefined)},
    {"wrap", APPEND, FIELD(wrapped)},
    {"defsym", APPEND, FIELD(definitions)},
    {"version-script", APPEND, FIELD(version_scripts)},
    {"default-symver", SET, FIELD(versions_by_soname)},
    {"dynamic-list", APPEND, FIELD(dynamic_lists)},
    {"export-dynamic-symbol", APPEND, FIELD(exported)},
    {"exclude-libs", APPEND, FIELD(hidden_archives)},
    {"T script", ADD_FILE, 0},
    {"z", KEYWORD, 0},
    // What is always so, or changes nothing that a program can tell.
    {"eh-frame-hdr build-id sort-common relax no-relax x X discard-all discard-locals g "
     "warn-common warn-once fatal-warnings no-fatal-warnings no-warn-execstack warn-execstack "
     "no-warn-rwx-segments allow-shlib-undefined no-allow-shlib-undefined undefined-version "
     "no-undefined-version no-copy-dt-needed-entries no-add-needed demangle no-demangle "
     "no-keep-memory color-diagnostics no-warn-mismatch no-warn-search-mismatch "
     "reduce-memory-overheads nostdlib",
     IGNORE, 0},
    {"O m rpath-link hash-style sort-section compress-debug-sections icf", IGNORE_VALUE, 0},
};

// What may follow -z.
static const Option keywords[] = {
    {"now", SET, FIELD(binds_now)},
    {"lazy", CLEAR, FIELD(binds_now)},
    {"norelro", SET, FIELD(omits_relro)},
    {"relro", CLEAR, FIELD(omits_relro)},
    {"defs", SET, FIELD(forbids_undefined)},
    {"undefs", CLEAR, FIELD(forbids_undefined)},
    {"muldefs", SET, FIELD(allows_multiple_definitions)},
    {"execstack", SET, FIELD(forces_executable_stack)},
    {"noexecstack", SET, FIELD(forbids_executable_stack)},
    {"text", SET, FIELD(forbids_text_relocations)},
    {"notext textoff", CLEAR, FIELD(forbids_text_relocations)},
    {"origin", SET, FIELD(uses_origin)},
    {"nodelete", SET, FIELD(forbids_unloading)},
    {"nodlopen", SET, FIELD(forbids_opening)},
    {"combreloc nocombreloc separate-code noseparate-code pack-relative-relocs "
     "nopack-relative-relocs max-page-size common-page-size",
     IGNORE, 0},
};

typedef struct {
  Context *context;
  LinkOptions options;
  ARRAY(InputModes) saved_modes;
} Parser;

static bool is_listed(const char *list, const char *name, size_t length) {
  while (*list) {
    size_t listed_length = strcspn(list, " ");
    if (listed_length == length && memcmp(list, name, length) == 0)
      return true;
    list += listed_length + (list[listed_length] == ' ');
  }
  return false;
}

static const Option *find_option(const Option *table, int count, const char *name, size_t length) {
  for (int i = 0; i < count; i++)
    if (is_listed(table[i].names, name, length))
      return &table[i];
  return NULL;
}

static bool takes_value(const Option *option) {
  return option->action >= IGNORE_VALUE;
}

static void add_input(Parser *parser, InputKind kind, LinkItem item) {
  PUSH(parser->options.inputs, (LinkInput){kind, item, parser->options.modes});
}

static void pop_modes(Parser *parser) {
  if (parser->saved_modes.count == 0)
    report_error(parser->context, NO_POSITION, "--pop-state has no --push-state before it");
  else
    parser->options.modes = POP(parser->saved_modes);
}

static void apply(Parser *parser, const Option *option, const char *value);

static void apply_keyword(Parser *parser, const char *word) {
  const Option *keyword = find_option(keywords, COUNT_OF(keywords), word, strcspn(word, "="));
  if (keyword)
    apply(parser, keyword, NULL);
  else
    report_error(parser->context, NO_POSITION, "unsupported linker option '-z %s'", word);
}

static void apply(Parser *parser, const Option *option, const char *value) {
  void *field = (char *)&parser->options + option->field;
  switch (option->action) {
  case IGNORE:
  case IGNORE_VALUE: break;
  case SET:
  case CLEAR: *(bool *)field = option->action == SET; break;
  case MAKE_SHARED: parser->options.kind = OUTPUT_SHARED_LIBRARY; break;
  case MAKE_RELOCATABLE: parser->options.kind = OUTPUT_RELOCATABLE; break;
  case START_GROUP: add_input(parser, INPUT_GROUP_START, (LinkItem){0}); break;
  case END_GROUP: add_input(parser, INPUT_GROUP_END, (LinkItem){0}); break;
  case PUSH_MODES:
    ARENA_PUSH(&parser->context->arena, parser->saved_modes, parser->options.modes);
    break;
  case POP_MODES: pop_modes(parser); break;
  case STORE: *(const char **)field = value; break;
  case APPEND: PUSH(*(Words *)field, value); break;
  case ADD_LIBRARY: add_input(parser, INPUT_LIBRARY, (LinkItem){.word = value}); break;
  case ADD_FILE: add_input(parser, INPUT_ITEM, (LinkItem){.word = value}); break;
  case KEYWORD: apply_keyword(parser, value); break;
  case UNRESOLVED_POLICY:
    parser->options.ignores_undefined =
        strcmp(value, "ignore-all") == 0 || strcmp(value, "ignore-in-object-files") == 0;
    break;
  }
}

// Finds the option that a word spells: "--name", "--name=value" or "-Xvalue".
static const Option *recognize(const char *word, const char **value) {
  bool has_two_dashes = word[1] == '-';
  const char *name = word + 1 + has_two_dashes;
  size_t length = strcspn(name, "=");
  const Option *option = find_option(options, COUNT_OF(options), name, length);
  if (option && (length > 1 || !name[length])) {
    *value = name[length] ? name + length + 1 : NULL;
    return option;
  }
  option = has_two_dashes || !name[0] ? NULL : find_option(options, COUNT_OF(options), name, 1);
  *value = name + 1;
  return option && takes_value(option) ? option : NULL;
}

// Returns how many items the option takes up.
static int parse_option(Parser *parser, const LinkItem *items, int count) {
  const char *value = NULL;
  const Option *option = recognize(items[0].word, &value);
  if (!option) {
    report_error(parser->context, NO_POSITION, "unsupported linker option '%s'", items[0].word);
    return 1;
  }
  bool takes_next = takes_value(option) && !value;
  if (takes_next && count == 1)
    report_error(parser->context, NO_POSITION, "the linker option '%s' needs a value",
                 items[0].word);
  else
    apply(parser, option, takes_next ? items[1].word : value);
  return 1 + takes_next;
}

LinkOptions parse_link_options(Context *context, const LinkRequest *request) {
  Parser parser = {.context = context,
                   .options = {.kind = request->kind,
                               .is_static = request->is_static,
                               .is_position_independent = request->is_position_independent,
                               .initializer = "_init",
                               .finalizer = "_fini",
                               .modes.is_static = request->is_static}};
  for (int i = 0; i < request->items.count;) {
    const LinkItem *item = &request->items.items[i];
    if (item->word[0] == '-' && !item->object && !item->image.bytes) {
      i += parse_option(&parser, item, request->items.count - i);
    } else {
      add_input(&parser, INPUT_ITEM, *item);
      i++;
    }
  }
  return parser.options;
}
