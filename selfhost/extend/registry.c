#include "extend/registry.h"

#include "extend/catalogue.h"

#include <string.h>

static Arena *arena_for(const Extension *extension) {
  return &extension->extender->parser->checker->unit_arena;
}

// Null after an error.
static Extension *set_up_extension(Extender *extender, const char *name, Position position) {
  for (int i = 0; i < extender->extensions.count; i++)
    if (strcmp(extender->extensions.items[i]->name, name) == 0)
      return extender->extensions.items[i];
  Checker *checker = extender->parser->checker;
  const KnownExtension *known = require_extension(checker->context, name, position);
  if (!known)
    return nullptr;
  for (int i = 0; i < known->files.count; i++)
    add_dependency(extender->parser->preprocessor, known->files.items[i]);
  Extension *extension = NEW(&checker->unit_arena, Extension);
  *extension = (Extension){.extender = extender, .name = known->name, .uses = *known->uses};
  ARENA_PUSH(&checker->unit_arena, extender->extensions, extension);
  catch_crashes();
  CALL_EXTENSION(begin_use(extension, position), (known->set_up(extension), nullptr));
  return extension;
}

static bool is_keyword_form(const Form *form) {
  return form->kind < FORM_ATTRIBUTE;
}

static bool are_rivals(const Form *first, const Form *second) {
  if (first == second || first->name != second->name || first->is_soft || second->is_soft)
    return false;
  if (is_keyword_form(first))
    return is_keyword_form(second);
  return first->kind == second->kind &&
         (first->kind == FORM_SUFFIX || first->sites & second->sites);
}

static void claim_name(Extender *extender, int index, Position position) {
  Checker *checker = extender->parser->checker;
  const Form *form = extender->forms.items[index];
  for (int i = 0; i < extender->forms.count; i++) {
    const Form *other = extender->forms.items[i];
    bool has_claimed =
        other->extension == form->extension ? i < index : other->extension->is_enabled;
    if (has_claimed && are_rivals(form, other)) {
      error_at(checker, position, "the extension '%s' wants %N, which is taken by '%s'",
               form->extension->name, form->name, other->extension->name);
      return;
    }
  }
  if (!is_keyword_form(form) || form->is_soft)
    return;
  if (form->name->keyword)
    error_at(checker, position, "the extension '%s' wants %N, which is taken by C",
             form->extension->name, form->name);
  else
    form->name->keyword = form->kind == FORM_TYPE ? KEYWORD_ADDED_TYPE : KEYWORD_ADDED;
}

void enable_extension(Extender *extender, const char *name, Position position) {
  Extension *extension = set_up_extension(extender, name, position);
  if (!extension || extension->is_enabled)
    return;
  extension->is_enabled = extender->parser->is_extended = true;
  for (int i = 0; i < extender->forms.count; i++)
    if (extender->forms.items[i]->extension == extension)
      claim_name(extender, i, position);
}

const Form *find_keyword_form(const Extender *extender, const Name *name) {
  const Form *found = nullptr;
  for (int i = 0; i < extender->forms.count; i++) {
    const Form *form = extender->forms.items[i];
    if (form->name == name && is_keyword_form(form) && form->extension->is_enabled &&
        (!found || found->is_soft))
      found = form;
  }
  return found;
}

const Form *find_template_form(Use *use, const Name *name) {
  Extender *extender = use->extension->extender;
  for (const char *used = use->extension->uses; *used; used += strcspn(used, " ") + 1) {
    const char *word = arena_copy_text(arena_of(use), used, strcspn(used, " "));
    const Extension *earlier = set_up_extension(extender, word, use->position);
    for (int i = 0; i < extender->forms.count; i++) {
      const Form *form = extender->forms.items[i];
      if (form->extension == earlier && form->name == name && is_keyword_form(form))
        return form;
    }
  }
  return nullptr;
}

const Form *find_named_form(const Extender *extender, FormKind kind, const Name *name, int sites) {
  for (int i = 0; i < extender->forms.count; i++) {
    const Form *form = extender->forms.items[i];
    if (form->kind == kind && form->name == name && form->extension->is_enabled &&
        (!sites || form->sites & sites))
      return form;
  }
  return nullptr;
}

static void add_form(Form form, const char *text) {
  Extension *extension = form.extension;
  form.name = name_of(extension->extender->parser->checker, text);
  form.is_soft = extension->has_soft_keywords && form.kind <= FORM_EXPRESSION;
  Form *kept = arena_copy(arena_for(extension), &form, sizeof form);
  ARENA_PUSH(arena_for(extension), extension->extender->forms, kept);
}

void release_keywords(Extender *extender) {
  for (int i = 0; i < extender->forms.count; i++) {
    Name *name = extender->forms.items[i]->name;
    if (name->keyword == KEYWORD_ADDED || name->keyword == KEYWORD_ADDED_TYPE)
      name->keyword = 0;
  }
}

void use_soft_keywords(Extension *extension) {
  extension->has_soft_keywords = true;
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

void add_type_form(Extension *extension, const char *keyword, Handler *handler) {
  add_form((Form){.kind = FORM_TYPE, .extension = extension, .handler = handler}, keyword);
}

void add_attribute_on(Extension *extension, const char *name, int sites, CallHandler *handler) {
  add_form(
      (Form){
          .kind = FORM_ATTRIBUTE, .extension = extension, .call_handler = handler, .sites = sites},
      name);
}

void add_attribute(Extension *extension, const char *name, CallHandler *handler) {
  add_attribute_on(extension, name, ON_DECLARATION, handler);
}

void add_literal_suffix(Extension *extension, const char *suffix,
                        Syntax *(*handler)(Use *use, Syntax *number)) {
  add_form((Form){.kind = FORM_SUFFIX, .extension = extension, .suffix_handler = handler}, suffix);
  watch_operators(extension->extender);
}

void add_operator_handler(Extension *extension, OperatorHandler *handler) {
  extension->operator_handler = handler;
  watch_operators(extension->extender);
}

void add_return_handler(Extension *extension, Handler *handler) {
  extension->return_handler = handler;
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
