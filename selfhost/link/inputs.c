// Opens the inputs of a link in order, and hands each on by its kind.
#include "link/state.h"

#include "base/file.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_SCRIPT = 16 };

// Only UTF-16 has zero bytes, and it starts with a byte-order mark.
static bool is_text(const View *view) {
  return !memchr(view->bytes, 0, view->size) || view_starts_with(view, "\xff\xfe") ||
         view_starts_with(view, "\xfe\xff");
}

// --exclude-libs may leave out the suffix of an archive's name.
static bool is_hidden_archive(const Link *link, const char *path) {
  Context *context = link->linker.context;
  TextList names = {0};
  for (int i = 0; i < link->options.hidden_archives.count; i++)
    split_text(context, link->options.hidden_archives.items[i], ",:", &names);
  bool is_hidden = is_listed(&names, "ALL") || is_listed(&names, base_name(path));
  for (int i = 0; i < names.count; i++)
    is_hidden |= strcmp(format_text(context, "%s.a", names.items[i]), base_name(path)) == 0;
  free(names.items);
  return is_hidden;
}

static void load_elf(Link *link, const View *view, const char *name, InputModes modes) {
  ElfFile file = open_elf(view);
  if (file.header.kind == ELF_RELOCATABLE) {
    add_object(link, read_object(&link->reader, &file));
  } else if (file.header.kind != ELF_SHARED) {
    report_error(view->context, NO_POSITION, "%s: an executable cannot be linked", view->path);
  } else if (link->options.is_static || link->options.kind == OUTPUT_RELOCATABLE) {
    report_error(view->context, NO_POSITION, "%s: a shared library cannot be linked with %s",
                 view->path, link->options.is_static ? "-static" : "-r");
  } else {
    add_library(link, open_library(&file, name), modes);
  }
}

static void load_script(Link *link, const View *view, InputModes modes) {
  if (++link->script_depth > DEEPEST_SCRIPT)
    report_fatal(view->context, NO_POSITION, "%s: linker scripts nest more than %d deep",
                 view->path, DEEPEST_SCRIPT);
  run_script(link, view, modes);
  link->script_depth--;
}

// `name` is how the loader will find the file, if it is a shared library without a soname.
static void load_view(Link *link, const View *view, const char *name, InputModes modes) {
  if (link->options.shows_inputs)
    puts(view->path);
  if (view_starts_with(view, "\177ELF"))
    load_elf(link, view, name, modes);
  else if (is_archive(view))
    add_archive(link, open_archive(view), modes.is_whole_archive,
                is_hidden_archive(link, view->path));
  else if (is_text(view))
    load_script(link, view, modes);
  else
    report_error(view->context, NO_POSITION,
                 "%s: the file is no object, archive, shared library or linker script", view->path);
}

bool read_input(Link *link, const char *path, View *view) {
  Context *context = link->linker.context;
  int error = open_view(context, path, view);
  if (error)
    report_error(context, NO_POSITION, "cannot read '%s': %s", path, strerror(error));
  if (!error)
    note_input_path(path);
  return !error;
}

static void load_named_file(Link *link, const char *path, const char *name, InputModes modes) {
  View view;
  if (read_input(link, path, &view))
    load_view(link, &view, name, modes);
}

void load_file(Link *link, const char *path, InputModes modes) {
  load_named_file(link, path, path, modes);
}

void load_library(Link *link, const char *name, InputModes modes) {
  bool is_static = modes.is_static || link->options.kind == OUTPUT_RELOCATABLE;
  const char *path = find_library(link, name, is_static);
  if (!path)
    path = find_gcc_library(link, name, is_static);
  if (path)
    load_named_file(link, path, base_name(path), modes);
  else if (strcmp(name, "gcc") != 0) // The linker has helpers of its own.
    report_error(link->linker.context, NO_POSITION, "cannot find the library -l%s", name);
}

static void load_item(Link *link, const LinkItem *item, InputModes modes) {
  View image = {link->linker.context, item->word, item->image.bytes, item->image.size};
  if (item->object)
    add_object(link, item->object);
  else if (image.bytes)
    load_view(link, &image, item->word, modes);
  else
    load_file(link, item->word, modes);
}

// A group that is left open ends with the command line.
static void load_command_line(Link *link) {
  ARRAY(int) group_starts = {0};
  for (int i = 0; i < link->options.inputs.count; i++) {
    const LinkInput *input = &link->options.inputs.items[i];
    switch (input->kind) {
    case INPUT_ITEM: load_item(link, &input->item, input->modes); break;
    case INPUT_LIBRARY: load_library(link, input->item.word, input->modes); break;
    case INPUT_GROUP_START: PUSH(group_starts, link->providers.count); break;
    case INPUT_GROUP_END:
      if (group_starts.count > 0)
        search_providers(link, POP(group_starts));
      break;
    }
  }
  if (group_starts.count > 0)
    search_providers(link, group_starts.items[0]);
  free(group_starts.items);
}

static void load_start_file(Link *link, const char *name) {
  const char *path = find_in_folders(link, &link->folders, name);
  if (!path && is_cross_link(link))
    report_fatal(link->linker.context, NO_POSITION,
                 "cannot find '%s' for %s; install Debian's %s, or give --sysroot", name,
                 link->linker.context->target->triple, link->target->cross_package);
  if (!path)
    report_fatal(link->linker.context, NO_POSITION,
                 "cannot find '%s'; are the C library's development files installed?", name);
  load_file(link, path, (InputModes){0});
}

static const char *entry_file_name(const Link *link) {
  if (!is_movable(link))
    return "crt1.o";
  return link->options.is_static ? "rcrt1.o" : "Scrt1.o";
}

// glibc's archive unwinds the stack and computes with 128-bit floating point by calling libgcc.
static void load_libgcc_for_glibc(Link *link) {
  if (!find_global(&link->linker, "_Unwind_Resume"))
    return;
  static const char *const names[] = {"gcc", "gcc_eh"};
  for (int i = 0; i < COUNT_OF(names); i++) {
    const char *path = find_gcc_library(link, names[i], true);
    if (!path)
      report_fatal(link->linker.context, NO_POSITION,
                   "cannot find lib%s.a, which glibc needs for -static", names[i]);
    load_file(link, path, (InputModes){0});
  }
}

static void load_default_libraries(Link *link) {
  load_library(link, "c", (InputModes){.is_static = link->options.modes.is_static});
  if (link->options.modes.is_static)
    load_libgcc_for_glibc(link);
}

static bool is_of_unwinder(const char *name) {
  return has_prefix(name, "_Unwind_") || has_prefix(name, "__gcc_personality_") ||
         has_prefix(name, "__register_frame") || has_prefix(name, "__deregister_frame");
}

static bool lacks_unwinder(const Link *link) {
  for (int i = 0; i < link->wanted.count; i++) {
    const Symbol *symbol = link->wanted.items[i]->symbol;
    if (is_missing(symbol) && symbol->linkage != LINKAGE_WEAK && is_of_unwinder(symbol->name->text))
      return true;
  }
  return false;
}

// A process must have one unwinder, and the C library loads gcc's for itself.
static void load_unwinder(Link *link) {
  const char *path = link->options.is_static ? find_gcc_library(link, "gcc_eh", true)
                                             : find_library(link, ":libgcc_s.so.1", false);
  if (path)
    load_file(link, path, (InputModes){.is_as_needed = true});
}

// What the libraries' own dependencies define is not sought again.
static void take_last_turn(Link *link) {
  load_dependencies(link);
  link->is_last_turn = true;
  search_providers(link, 0);
  provide_assignments(link);
  search_providers(link, 0);
}

void keep_symbol(Link *link, const char *name) {
  global_symbol(link, name, LINKAGE_GLOBAL);
  PUSH(link->kept_names, name);
}

static void add_command_line_symbols(Link *link) {
  const LinkOptions *options = &link->options;
  wrap_symbols(link);
  if (options->entry)
    keep_symbol(link, options->entry);
  for (int i = 0; i < options->undefined.count; i++)
    keep_symbol(link, options->undefined.items[i]);
  for (int i = 0; i < options->required.count; i++)
    keep_symbol(link, options->required.items[i]);
  for (int i = 0; i < options->definitions.count; i++)
    add_command_line_assignment(link, options->definitions.items[i]);
}

static void check_required_symbols(const Link *link) {
  for (int i = 0; i < link->options.required.count; i++) {
    const Symbol *symbol = find_global(&link->linker, link->options.required.items[i]);
    if (!has_definition(symbol) && !is_imported(symbol))
      report_error(link->linker.context, NO_POSITION, "the required symbol '%s' is not defined",
                   symbol->name->text);
  }
}

void load_inputs(Link *link) {
  bool is_final = link->options.kind != OUTPUT_RELOCATABLE;
  bool has_start_files = is_final && !link->request->omits_start_files;
  bool has_default_libraries = is_final && !link->request->omits_default_libraries;
  add_command_line_symbols(link);
  if (has_start_files && !is_shared(link))
    load_start_file(link, entry_file_name(link));
  if (has_start_files)
    load_start_file(link, "crti.o");
  load_command_line(link);
  if (has_default_libraries)
    load_default_libraries(link);
  take_last_turn(link);
  if (has_default_libraries && lacks_unwinder(link)) {
    load_unwinder(link);
    search_providers(link, 0);
  }
  if (is_final)
    add_runtime_support(link);
  if (has_start_files)
    load_start_file(link, "crtn.o");
  load_dependencies(link);
  check_required_symbols(link);
}
