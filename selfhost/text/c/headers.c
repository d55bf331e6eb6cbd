#include "text/c/headers.h"

#include "preprocess/state.h"
#include "text/c/address_map.h"

#include <ctype.h>
#include <string.h>

typedef struct {
  const Name *name;
  const Macro *macro; // Null if it is not defined.
} MacroState;

struct HeaderUse {
  const char *name;
  bool defines_macros;
  ARRAY(MacroState) steering;
  ARRAY(MacroState) changes;
};

typedef struct {
  bool is_programs; // The program has had the last word on it.
  bool stands_for_option;
  const HeaderUse *latest_reader;
} MacroHistory;

struct HeaderWatcher {
  DirectiveWatcher watcher;
  Arena *arena;
  HeaderTaker *take;
  void *owner;
  Preprocessor *preprocessor;
  AddressMap histories;
  AddressMap provided_sources;
  AddressMap printed_macros; // These two are by name, at the end of the text so far.
  AddressMap printed_headers;
  HeaderUse *current;
  int depth; // Of the file that includes the current header.
};

// Stands for a macro that is 1, but has no definition here.
static const Macro PREDEFINED = {.builtin = 1};

static bool is_in_header(const HeaderWatcher *self) {
  return self->current && self->preprocessor->inclusion->depth > self->depth;
}

static bool is_in_own_text(const Preprocessor *preprocessor) {
  for (const Inclusion *file = preprocessor->inclusion; file; file = file->outer)
    if (file->file->is_compilers_own)
      return true;
  return false;
}

static void see_include(DirectiveWatcher *watcher, Found found) {
  HeaderWatcher *self = (HeaderWatcher *)watcher;
  const Preprocessor *preprocessor = self->preprocessor;
  if (is_in_header(self))
    return;
  self->current = nullptr;
  if (found.folder == NO_FOLDER || is_in_own_text(preprocessor))
    return;
  const IncludeFolder *folder = &preprocessor->settings->folders.items[found.folder];
  if (!folder->is_system)
    return;
  const char *name = found.file->path->text + strlen(folder->path);
  self->current = NEW(self->arena, HeaderUse);
  self->current->name = name + (*name == '/');
  self->depth = preprocessor->inclusion->depth;
  if (!self->take(self->owner, self->current))
    self->current = nullptr;
}

static void look_for_macros(HeaderWatcher *self, const char *text);

static void consider_word(HeaderWatcher *self, const Name *word) {
  MacroHistory *history = find_record(&self->histories, word);
  if (!history || history->latest_reader == self->current)
    return;
  if (history->stands_for_option && !history->is_programs) {
    history->stands_for_option = false;
    ARENA_PUSH(self->arena, self->current->steering, (MacroState){word, &PREDEFINED});
  }
  if (!history->is_programs)
    return;
  history->latest_reader = self->current;
  ARENA_PUSH(self->arena, self->current->steering, (MacroState){word, word->macro});
  if (!word->macro)
    return;
  Buffer definition = {};
  spell_definition(self->preprocessor, word->macro, &definition);
  look_for_macros(self, buffer_text(&definition));
  buffer_free(&definition);
}

static void look_for_macros(HeaderWatcher *self, const char *text) {
  while (*text) {
    size_t length = 0;
    while (isalnum((unsigned char)text[length]) || text[length] == '_')
      length++;
    const char *comment_end = text[0] == '/' && text[1] == '*' ? strstr(text, "*/") : nullptr;
    if (length)
      consider_word(self, intern(&self->preprocessor->context->names, text, length));
    text = comment_end ? comment_end : text + MAXIMUM(length, 1);
  }
}

static void see_file_entered(DirectiveWatcher *watcher) {
  HeaderWatcher *self = (HeaderWatcher *)watcher;
  const File *file = self->preprocessor->inclusion->file;
  if (file->is_compilers_own)
    self->current = nullptr;
  if (!is_in_header(self))
    return;
  set_record(self->arena, &self->provided_sources, &file->source, self->current);
  look_for_macros(self, file->source.text);
}

static void see_macro_change(DirectiveWatcher *watcher, Name *name) {
  HeaderWatcher *self = (HeaderWatcher *)watcher;
  Arena *arena = self->arena;
  MacroHistory *history = ensure_record(arena, &self->histories, name, sizeof *history);
  history->is_programs = !is_in_header(self) && !is_in_own_text(self->preprocessor);
  history->stands_for_option &= is_in_own_text(self->preprocessor);
  if (!is_in_header(self))
    return;
  ARENA_PUSH(arena, self->current->changes, (MacroState){name, name->macro});
  self->current->defines_macros |= name->macro != nullptr;
}

static void stand_in_for_option(HeaderWatcher *self, const char *macro) {
  MacroHistory *history = ensure_record(self->arena, &self->histories,
                                        name_of(self->preprocessor, macro), sizeof *history);
  history->stands_for_option = true;
}

// The C library declares more or less, by the standard that the compiler follows. The other
// compiler follows GNU C17, and these macros make the same choice there.
static void stand_in_for_standard(HeaderWatcher *self, const Options *options) {
  if (options->is_strict_iso)
    stand_in_for_option(self, "__STRICT_ANSI__");
  if (options->standard >= STANDARD_C23)
    stand_in_for_option(self, "_ISOC2X_SOURCE");
  if (options->standard >= STANDARD_C23 && !options->is_strict_iso)
    stand_in_for_option(self, "_DEFAULT_SOURCE");
}

HeaderWatcher *watch_headers(Arena *arena, Preprocessor *preprocessor, HeaderTaker *take,
                             void *owner) {
  HeaderWatcher *self = NEW(arena, HeaderWatcher);
  *self = (HeaderWatcher){{see_include, see_file_entered, see_macro_change},
                          arena,
                          take,
                          owner,
                          .preprocessor = preprocessor};
  preprocessor->watcher = &self->watcher;
  stand_in_for_standard(self, &preprocessor->context->options);
  return self;
}

void stop_watching_headers(HeaderWatcher *self) {
  self->preprocessor->watcher = nullptr;
}

bool is_provided(const HeaderWatcher *self, Position position) {
  return position != NO_POSITION &&
         find_record(&self->provided_sources,
                     source_at(self->preprocessor->context->sources, position));
}

// Printing.

static void set_printed_macro(HeaderWatcher *self, const Name *name, const Macro *macro) {
  set_record(self->arena, &self->printed_macros, name, (Macro *)macro);
}

void begin_printed_macros(HeaderWatcher *self) {
  self->printed_macros = self->printed_headers = (AddressMap){};
  set_printed_macro(self, name_of(self->preprocessor, "linux"), &PREDEFINED);
  set_printed_macro(self, name_of(self->preprocessor, "unix"), &PREDEFINED);
}

void print_undefinition(HeaderWatcher *self, const Name *name, Buffer *text) {
  if (find_record(&self->printed_macros, name))
    buffer_format(text, "#undef %s\n", name->text);
  set_printed_macro(self, name, nullptr);
}

static void print_macro(HeaderWatcher *self, MacroState state, Buffer *text) {
  if (find_record(&self->printed_macros, state.name) == state.macro)
    return;
  print_undefinition(self, state.name, text);
  set_printed_macro(self, state.name, state.macro);
  if (state.macro == &PREDEFINED) {
    buffer_format(text, "#define %s 1\n", state.name->text);
  } else if (state.macro) {
    buffer_append_text(text, "#define ");
    spell_definition(self->preprocessor, state.macro, text);
    text->size -= text->bytes[text->size - 1] == ' ';
    buffer_append_byte(text, '\n');
  }
}

// gcc 12 lacks <stdckdint.h>, which has only macros, and its <stdatomic.h> includes no others.
void print_include(HeaderWatcher *self, const HeaderUse *header, Buffer *text) {
  Name *path = name_of(self->preprocessor, header->name);
  bool adds_nothing = find_record(&self->printed_headers, path) && !header->defines_macros &&
                      !header->steering.count;
  if (adds_nothing || strcmp(header->name, "stdckdint.h") == 0)
    return;
  set_record(self->arena, &self->printed_headers, path, path);
  for (int i = 0; i < header->steering.count; i++)
    print_macro(self, header->steering.items[i], text);
  buffer_format(text, "#include <%s>\n", header->name);
  for (int i = 0; i < header->changes.count; i++)
    set_printed_macro(self, header->changes.items[i].name, header->changes.items[i].macro);
  if (strcmp(header->name, "stdatomic.h") == 0) {
    print_include(self, &(HeaderUse){.name = "stddef.h"}, text);
    print_include(self, &(HeaderUse){.name = "stdint.h"}, text);
  }
}

// `#define stdin stdin` does no harm.
bool would_be_replaced(HeaderWatcher *self, const Name *name) {
  const Macro *macro = find_record(&self->printed_macros, name);
  if (!macro || macro->builtin)
    return macro != nullptr;
  Buffer text = {};
  spell_definition(self->preprocessor, macro, &text);
  const char *rest = buffer_text(&text) + name->length;
  bool is_itself = *rest == ' ' && strcmp(rest + 1, name->text) == 0;
  buffer_free(&text);
  return !is_itself;
}
