#include "extend/registry.h"
#include "compile.h"

#include <string.h>

// The chain defines this as `X(defer) X(foreach) ...`, for the rung that it is building.
#ifndef SELFSAME_EXTENSIONS
#define SELFSAME_EXTENSIONS(X)
#endif

#define DECLARE(name) \
  extern const char selfsame_description_##name[]; \
  void selfsame_set_up_##name(Extension *extension);
SELFSAME_EXTENSIONS(DECLARE)

typedef struct {
  const char *name;
  const char *description;
  void (*set_up)(Extension *extension);
} KnownExtension;

#define ROW(name) {#name, selfsame_description_##name, selfsame_set_up_##name},
static const KnownExtension known[] = {SELFSAME_EXTENSIONS(ROW){}};

static const KnownExtension *find_known(const char *name) {
  for (const KnownExtension *row = known; row->name; row++)
    if (strcmp(row->name, name) == 0)
      return row;
  return nullptr;
}

void list_extensions(Buffer *text) {
  for (const KnownExtension *row = known; row->name; row++)
    buffer_format(text, "%-12s %s\n", row->name, row->description);
}

int has_extended_feature(const Context *context, Feature feature, Name *name) {
  return feature == FEATURE_EXTENSION ? find_known(name->text) != nullptr
                                      : has_feature(context, feature, name);
}

static void report_unknown(Checker *checker, const char *name, Position position) {
  Buffer names = {};
  for (const KnownExtension *row = known; row->name; row++)
    buffer_format(&names, "%s%s", row == known ? "" : ", ", row->name);
  error_at(checker, position, "there is no extension '%s'; this compiler has %s", name,
           names.size ? buffer_text(&names) : "none");
  buffer_free(&names);
}

void enable_extension(Extender *extender, const char *name, Position position) {
  Checker *checker = extender->parser->checker;
  const KnownExtension *row = find_known(name);
  if (!row) {
    report_unknown(checker, name, position);
    return;
  }
  for (int i = 0; i < extender->extensions.count; i++)
    if (extender->extensions.items[i]->name == row->name)
      return;
  Extension *extension = NEW(&checker->unit_arena, Extension);
  *extension = (Extension){.extender = extender, .name = row->name};
  ARENA_PUSH(&checker->unit_arena, extender->extensions, extension);
  extender->parser->is_extended = true;
  catch_crashes();
  CALL_EXTENSION(begin_use(extension, position), (row->set_up(extension), nullptr));
}

const Form *find_form(const Extender *extender, const Name *name, bool wants_attribute) {
  for (int i = 0; i < extender->forms.count; i++) {
    const Form *form = extender->forms.items[i];
    if (form->name == name && (form->kind == FORM_ATTRIBUTE) == wants_attribute)
      return form;
  }
  return nullptr;
}

static Arena *arena_for(const Extension *extension) {
  return &extension->extender->parser->checker->unit_arena;
}

static void add_form(Form form, const char *text) {
  Extender *extender = form.extension->extender;
  Checker *checker = extender->parser->checker;
  form.name = name_of(checker, text);
  bool is_attribute = form.kind == FORM_ATTRIBUTE;
  if (find_form(extender, form.name, is_attribute) || (!is_attribute && form.name->keyword)) {
    error_at(checker, NO_POSITION, "the extension '%s' wants %N, which is taken",
             form.extension->name, form.name);
    return;
  }
  if (!is_attribute)
    form.name->keyword = KEYWORD_ADDED;
  Form *kept = arena_copy(&checker->unit_arena, &form, sizeof form);
  ARENA_PUSH(&checker->unit_arena, extender->forms, kept);
}

void release_keywords(Extender *extender) {
  for (int i = 0; i < extender->forms.count; i++)
    if (extender->forms.items[i]->kind != FORM_ATTRIBUTE)
      extender->forms.items[i]->name->keyword = 0;
}

void add_statement_form(Extension *extension, const char *keyword, Handler *handler) {
  add_form((Form){.kind = FORM_STATEMENT, .extension = extension, .handler = handler}, keyword);
}

void add_expression_form(Extension *extension, const char *keyword, Handler *handler) {
  add_form((Form){.kind = FORM_EXPRESSION, .extension = extension, .handler = handler}, keyword);
}

void add_declaration_form(Extension *extension, const char *keyword, Handler *handler) {
  add_form((Form){.kind = FORM_DECLARATION, .extension = extension, .handler = handler}, keyword);
}

void add_builtin_function(Extension *extension, const char *name, CallHandler *handler) {
  add_form((Form){.kind = FORM_BUILTIN, .extension = extension, .call_handler = handler}, name);
}

void add_attribute(Extension *extension, const char *name, CallHandler *handler) {
  add_form((Form){.kind = FORM_ATTRIBUTE, .extension = extension, .call_handler = handler}, name);
}

void add_call_watcher(Extension *extension, CallWatcher *watcher) {
  ARENA_PUSH(arena_for(extension), extension->watchers, watcher);
}

void add_pass(Extension *extension, void (*pass)(Use *use, Routine *routine)) {
  ARENA_PUSH(arena_for(extension), extension->passes, pass);
}

void add_local_function_form(Extension *extension,
                             Syntax *(*handler)(Use *use, Syntax *function, bool has_body)) {
  extension->local_function_handler = handler;
}

void add_capture_handler(Extension *extension,
                         Syntax *(*handler)(Use *use, Syntax *variable, int levels)) {
  extension->capture_handler = handler;
}
