// An extension is compiled as the chain would compile it: as C23 for this compiler's own processor,
// against the chain's C library, and untouched by the options that are meant for the program.
#include "driver/extensions.h"

#include "driver/shipped.h"
#include "driver/translate.h"
#include "driver/words.h"
#include "extend/image.h"
#include "language/language.h"
#include "targets.h"

#include <stdlib.h>
#include <unistd.h>

#define LIBRARY_FOLDER "selfsame/libc"

// clang-format off
static const BuiltinHeader LIBRARY_HEADERS[] = {
    {LIBRARY_FOLDER "/assert.h", (const char[]){
#embed "../../stage1/libc/include/assert.h"
, 0}, 0},
    {LIBRARY_FOLDER "/ctype.h", (const char[]){
#embed "../../stage1/libc/include/ctype.h"
, 0}, 0},
    {LIBRARY_FOLDER "/errno.h", (const char[]){
#embed "../../stage1/libc/include/errno.h"
, 0}, 0},
    {LIBRARY_FOLDER "/inttypes.h", (const char[]){
#embed "../../stage1/libc/include/inttypes.h"
, 0}, 0},
    {LIBRARY_FOLDER "/stdio.h", (const char[]){
#embed "../../stage1/libc/include/stdio.h"
, 0}, 0},
    {LIBRARY_FOLDER "/stdlib.h", (const char[]){
#embed "../../stage1/libc/include/stdlib.h"
, 0}, 0},
    {LIBRARY_FOLDER "/string.h", (const char[]){
#embed "../../stage1/libc/include/string.h"
, 0}, 0},
    {LIBRARY_FOLDER "/time.h", (const char[]){
#embed "../../stage1/libc/include/time.h"
, 0}, 0},
    {LIBRARY_FOLDER "/unistd.h", (const char[]){
#embed "../../stage1/libc/include/unistd.h"
, 0}, 0},
    {LIBRARY_FOLDER "/sys/types.h", (const char[]){
#embed "../../stage1/libc/include/sys/types.h"
, 0}, 0},
};
// clang-format on

typedef struct {
  ExtensionFinder finder;
  Command *command;
  Words unfinished; // The paths that are being compiled, each for the one before it.
} Loader;

static void ship_library_headers(Command *command) {
  PreprocessorSettings *settings = &command->preprocessing;
  int count = settings->builtin_header_count;
  BuiltinHeader *headers =
      NEW_ARRAY(&command->context.arena, BuiltinHeader, count + COUNT_OF(LIBRARY_HEADERS));
  memcpy(headers, settings->builtin_headers, sizeof *headers * (size_t)count);
  for (int i = 0; i < COUNT_OF(LIBRARY_HEADERS); i++)
    headers[count++] = (BuiltinHeader){LIBRARY_HEADERS[i].path, LIBRARY_HEADERS[i].text,
                                       strlen(LIBRARY_HEADERS[i].text)};
  settings->builtin_headers = headers;
  settings->builtin_header_count = count;
  PUSH(settings->folders, (IncludeFolder){SHIPPED_FOLDER, true});
  PUSH(settings->folders, (IncludeFolder){SHIPPED_FOLDER "/" LIBRARY_FOLDER, true});
}

// A command of its own keeps the extension's names and macros apart from the program's.
static Command *command_for_extension(const Command *outer) {
  Command *command = allocate_zeroed(sizeof *command);
  Context *context = &command->context;
  context_initialize(context, outer->context.diagnostics.program);
  use_full_language(context);
  use_target(context, native_target());
  context->diagnostics.color = outer->context.diagnostics.color;
  context->options.standard = STANDARD_C23;
  context->options.emits_debug_information = outer->context.options.emits_debug_information;
  command->goal = GOAL_OBJECT;
  command->preprocessing.time = outer->preprocessing.time;
  ship_files(context, &command->preprocessing);
  ship_library_headers(command);
  return command;
}

// False after an error.
static bool load_file(Loader *loader, const char *path, PathList *names) {
  Command *command = command_for_extension(loader->command);
  Translator *translator = NEW(&command->context.arena, Translator);
  *translator = (Translator){.command = command, .keeps_objects = true};
  PUSH(loader->unfinished, path);
  Product product = translate(translator, &(Input){.path = path, .language = LANGUAGE_C});
  loader->unfinished.count--;
  if (product.has_failed)
    return false;
  int count;
  const Dependency *dependencies = unit_dependencies(translator->preprocessors[INPUT_C], &count);
  PathList files = {};
  for (int i = 0; i < count; i++)
    PUSH(files, dependencies[i].path);
  int earlier_count = names->count;
  load_extension_object(product.object, files, names);
  if (names->count == earlier_count && !command->context.error_count)
    report_error(&command->context, NO_POSITION,
                 "%s is not an extension: it has no SELFSAME_EXTENSION", path);
  return !command->context.error_count;
}

// Null if no folder has it. A name cannot lead out of the folders.
static const char *find_source(const Loader *loader, const char *name) {
  Command *command = loader->command;
  for (int i = 0; i < command->extension_folders.count && !strpbrk(name, "/."); i++) {
    Buffer path = {};
    buffer_format(&path, "%s/%s.c", command->extension_folders.items[i], name);
    if (access(buffer_text(&path), F_OK) == 0)
      return intern_text(&command->context.names, buffer_text(&path))->text;
    buffer_free(&path);
  }
  return nullptr;
}

static bool has_source(ExtensionFinder *finder, const char *name) {
  return find_source((Loader *)finder, name) != nullptr;
}

static bool load_by_name(ExtensionFinder *finder, const char *name, Context *context,
                         Position position) {
  Loader *loader = (Loader *)finder;
  const char *path = find_source(loader, name);
  for (int i = 0; i < loader->unfinished.count; i++)
    if (equals(loader->unfinished.items[i], path)) {
      report_error(context, position, "the extension '%s' cannot be written with itself", name);
      return false;
    }
  PathList names = {};
  bool is_loaded = load_file(loader, path, &names);
  free(names.items);
  if (is_loaded && find_loaded_extension(name))
    return true;
  report_error(context, position,
               is_loaded ? "%s does not define the extension '%s'"
                         : "%s, the source of the extension '%s', cannot be loaded",
               path, name);
  return false;
}

static bool is_path(const char *word) {
  return strpbrk(word, "/.") != nullptr;
}

void load_extensions(Command *command) {
  static Loader loader;
  loader = (Loader){{has_source, load_by_name}, command, {}};
  set_extension_finder(&loader.finder);
  typeof(command->context.options.extensions) *words = &command->context.options.extensions;
  PathList names = {};
  for (int i = 0; i < words->count; i++) {
    const char *word = words->items[i];
    bool is_repeated = false;
    for (int j = 0; j < i; j++)
      is_repeated |= equals(words->items[j], word);
    if (!is_path(word))
      PUSH(names, word);
    else if (!is_repeated && !load_file(&loader, word, &names))
      exit(EXIT_FAILURE);
  }
  words->count = 0;
  for (int i = 0; i < names.count; i++)
    PUSH(*words, names.items[i]);
  free(names.items);
}
