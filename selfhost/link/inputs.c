// Opens the inputs of a link in order, and hands each on by its kind.
#include "link/state.h"

#include "base/file.h"

#include <string.h>

enum { DEEPEST_SCRIPT = 16 };

static bool is_text(const View *view) {
  return !memchr(view->bytes, 0, view->size);
}

static bool is_in_list(const char *list, const char *name) {
  while (*list) {
    size_t length = strcspn(list, ",:");
    if (length == strlen(name) && memcmp(list, name, length) == 0)
      return true;
    list += length + (list[length] != '\0');
  }
  return false;
}

static bool is_hidden_archive(const Link *link, const char *path) {
  const Words *lists = &link->options.hidden_archives;
  for (int i = 0; i < lists->count; i++)
    if (is_in_list(lists->items[i], "ALL") || is_in_list(lists->items[i], base_name(path)))
      return true;
  return false;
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
    Library *library = open_library(&file, name);
    library->is_needed = !modes.is_as_needed;
    add_library(link, library);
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

static void load_command_line(Link *link) {
  int group_start = 0;
  for (int i = 0; i < link->options.inputs.count; i++) {
    const LinkInput *input = &link->options.inputs.items[i];
    switch (input->kind) {
    case INPUT_ITEM: load_item(link, &input->item, input->modes); break;
    case INPUT_LIBRARY: load_library(link, input->item.word, input->modes); break;
    case INPUT_GROUP_START: group_start = link->providers.count; break;
    case INPUT_GROUP_END: search_providers(link, group_start); break;
    }
  }
}

static void load_start_file(Link *link, const char *name) {
  const char *path = find_in_folders(link, name);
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

void load_inputs(Link *link) {
  bool is_final = link->options.kind != OUTPUT_RELOCATABLE;
  bool has_start_files = is_final && !link->request->omits_start_files;
  if (has_start_files && !is_shared(link))
    load_start_file(link, entry_file_name(link));
  if (has_start_files)
    load_start_file(link, "crti.o");
  load_command_line(link);
  if (is_final && !link->request->omits_default_libraries)
    load_default_libraries(link);
  search_providers(link, 0);
  add_definitions(link);
  if (is_final)
    add_runtime_support(link);
  if (has_start_files)
    load_start_file(link, "crtn.o");
}
