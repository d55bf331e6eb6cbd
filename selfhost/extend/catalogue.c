#include "extend/catalogue.h"

#include "compile.h"

#include <string.h>

// The chain defines this as `X(defer) X(foreach) ...`, for the rung that it is building.
#ifndef SELFSAME_EXTENSIONS
#define SELFSAME_EXTENSIONS(X)
#endif

#define DECLARE(name) \
  extern const char selfsame_description_##name[]; \
  extern const char *const selfsame_uses_##name; \
  void selfsame_set_up_##name(struct Extension *extension);
SELFSAME_EXTENSIONS(DECLARE)

#define ROW(name) \
  {#name, selfsame_description_##name, &selfsame_uses_##name, selfsame_set_up_##name, {}},
static const KnownExtension BUILT_IN[] = {SELFSAME_EXTENSIONS(ROW){}};

// Loaded code belongs to the process, and so does this.
static ARRAY(KnownExtension *) loaded;
static ExtensionFinder *finder;

void set_extension_finder(ExtensionFinder *given) {
  finder = given;
}

void add_loaded_extension(KnownExtension extension) {
  KnownExtension *kept = allocate(sizeof *kept);
  *kept = extension;
  PUSH(loaded, kept);
}

const KnownExtension *find_loaded_extension(const char *name) {
  for (int i = 0; i < loaded.count; i++)
    if (strcmp(loaded.items[i]->name, name) == 0)
      return loaded.items[i];
  return nullptr;
}

static const KnownExtension *find_built_in(const char *name) {
  for (const KnownExtension *row = BUILT_IN; row->name; row++)
    if (strcmp(row->name, name) == 0)
      return row;
  return nullptr;
}

static bool has_source(const char *name) {
  return finder && finder->has_source(finder, name);
}

static void report_unknown(Context *context, const char *name, Position position) {
  Buffer names = {};
  for (const KnownExtension *row = BUILT_IN; row->name; row++)
    buffer_format(&names, "%s%s", row == BUILT_IN ? "" : ", ", row->name);
  report_error(context, position, "there is no extension '%s'; this compiler has %s", name,
               names.size ? buffer_text(&names) : "none");
  report_note(context, NO_POSITION, "'-fextension-path=FOLDER' lets it find FOLDER/%s.c", name);
  buffer_free(&names);
}

const KnownExtension *require_extension(Context *context, const char *name, Position position) {
  if (!find_loaded_extension(name) && has_source(name) &&
      !finder->load(finder, name, context, position))
    return nullptr;
  const KnownExtension *known = find_loaded_extension(name) ?: find_built_in(name);
  if (!known)
    report_unknown(context, name, position);
  return known;
}

int has_extended_feature(const Context *context, Feature feature, Name *name) {
  if (feature != FEATURE_EXTENSION)
    return has_feature(context, feature, name);
  return find_loaded_extension(name->text) || find_built_in(name->text) || has_source(name->text);
}

static void list_extension(Buffer *text, const KnownExtension *extension) {
  buffer_format(text, "%-12s %s\n", extension->name, extension->description);
}

void list_extensions(Buffer *text) {
  for (const KnownExtension *row = BUILT_IN; row->name; row++)
    if (!find_loaded_extension(row->name))
      list_extension(text, row);
  for (int i = 0; i < loaded.count; i++)
    list_extension(text, loaded.items[i]);
}
