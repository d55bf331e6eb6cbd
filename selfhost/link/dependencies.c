// Which shared libraries a link involves: those that it names, and those that they depend on.
//
// The output records only the first kind. The second kind cannot define what an object refers to,
// but the loader will load it, so the program must export what such a library uses or also defines.
#include "link/state.h"

#include <stdlib.h>
#include <string.h>

static Library *find_by_soname(const Link *link, const char *soname) {
  for (int i = 0; i < link->libraries.count; i++)
    if (strcmp(link->libraries.items[i]->soname, soname) == 0)
      return link->libraries.items[i];
  return NULL;
}

// Only libraries that come earlier are asked. One that is itself unused counts if it is a
// dependency.
bool is_dependency(const Link *link, const Library *library) {
  TextList loaded = {0};
  for (int i = 0; link->libraries.items[i] != library; i++) {
    const Library *other = link->libraries.items[i];
    if (other->use != LIBRARY_UNUSED || is_listed(&loaded, other->soname))
      for (int j = 0; j < other->dependencies.count; j++)
        PUSH(loaded, other->dependencies.items[j]);
  }
  bool is_loaded = is_listed(&loaded, library->soname);
  free(loaded.items);
  return is_loaded;
}

const Library *find_indirect_definer(const Link *link, const Symbol *symbol) {
  for (int i = 0; i < link->libraries.count; i++) {
    const Library *library = link->libraries.items[i];
    if (library->use == LIBRARY_INDIRECT && library_definition_of(library, symbol))
      return library;
  }
  return NULL;
}

// A library that is named again takes its later place, unless it is needed already.
static Library *list_library(Link *link, Library *library) {
  Library *known = find_by_soname(link, library->soname);
  if (known && known->use != LIBRARY_UNUSED)
    return known;
  int kept_count = 0;
  for (int i = 0; i < link->libraries.count; i++)
    if (link->libraries.items[i] != known)
      link->libraries.items[kept_count++] = link->libraries.items[i];
  link->libraries.count = kept_count;
  PUSH(link->libraries, known ? known : library);
  return LAST(link->libraries);
}

void add_library(Link *link, Library *library, InputModes modes) {
  library = list_library(link, library);
  library->offers_dependencies |= modes.offers_dependencies;
  if (modes.is_as_needed)
    add_provider(link, (Provider){.library = library});
  else
    need_library(link, library);
}

// In a run path, $ORIGIN stands for the folder of the file that has it.
static void add_run_path(Link *link, const char *list, const char *holder, TextList *folders) {
  Context *context = link->linker.context;
  int first = folders->count;
  split_text(context, list, ":", folders);
  for (int i = first; i < folders->count; i++) {
    const char *folder = folders->items[i];
    const char *origin = has_prefix(folder, "${") ? "${ORIGIN}" : "$ORIGIN";
    folders->items[i] =
        has_prefix(folder, origin)
            ? format_text(context, "%s.%s", folder_of(link, holder), folder + strlen(origin))
            : rooted_path(link, folder);
  }
}

static const char *find_dependency(Link *link, const Library *user, const char *name) {
  if (strchr(name, '/'))
    return is_usable_library(link, name) ? name : NULL;
  const LinkOptions *options = &link->options;
  Context *context = link->linker.context;
  TextList folders = {0};
  for (int i = 0; i < options->link_paths.count; i++)
    split_text(context, options->link_paths.items[i], ":", &folders);
  for (int i = 0; i < options->run_paths.count; i++)
    add_run_path(link, options->run_paths.items[i], link->request->output_path, &folders);
  if (!link->request->sysroot)
    split_text(context, getenv("LD_LIBRARY_PATH"), ":", &folders);
  add_run_path(link, user->run_path, user->file.view.path, &folders);
  const char *path = find_in_folders(link, &folders, name);
  free(folders.items);
  return path ? path : find_in_folders(link, &link->folders, name);
}

static Library *open_dependency(Link *link, const Library *user, const char *name) {
  const char *path = find_dependency(link, user, name);
  View view;
  if (!path || !read_input(link, path, &view) || !view_starts_with(&view, "\177ELF"))
    return NULL;
  ElfFile file = open_elf(&view);
  return list_library(link, open_library(&file, name));
}

static void load_dependency(Link *link, Library *user, const char *name) {
  Library *library = find_by_soname(link, name);
  if (!library)
    library = open_dependency(link, user, name);
  if (!library) {
    link->lost_dependency = name;
    return;
  }
  if (library->use == LIBRARY_UNUSED) {
    library->use = LIBRARY_INDIRECT;
    add_library_references(link, library);
  }
  if (user->offers_dependencies) {
    library->offers_dependencies = true;
    add_provider(link, (Provider){.library = library});
  }
}

static LinkPolicy policy_for_libraries(const Link *link) {
  LinkPolicy policy = link->options.undefined_in_libraries;
  return policy == POLICY_DEFAULT && is_shared(link) ? POLICY_ALLOW : policy;
}

// A shared library exports all that it may in any case, so as a rule it need not look further.
static Library *next_unexplored(const Link *link) {
  for (int i = 0; i < link->libraries.count; i++) {
    Library *library = link->libraries.items[i];
    if (library->use != LIBRARY_UNUSED && !library->has_dependencies_loaded &&
        (!is_shared(link) || library->offers_dependencies ||
         policy_for_libraries(link) != POLICY_ALLOW))
      return library;
  }
  return NULL;
}

void load_dependencies(Link *link) {
  for (Library *library; (library = next_unexplored(link));) {
    library->has_dependencies_loaded = true;
    for (int i = 0; i < library->dependencies.count; i++)
      load_dependency(link, library, library->dependencies.items[i]);
  }
}

bool is_defined_by_library(const Link *link, const char *name) {
  for (int i = 0; i < link->libraries.count; i++) {
    const Library *library = link->libraries.items[i];
    if (library->use != LIBRARY_UNUSED && find_in_library(library, name, NULL))
      return true;
  }
  return false;
}

// Returns whether it reported anything. Unless asked, it only warns: the program may never call the
// function, or may load a definition first.
static bool check_reference(const Link *link, const Library *library, uint32_t index) {
  ElfSymbol entry = elf_symbol_at(&library->symbols, index);
  const char *name = library_symbol_name(library, &entry);
  const Symbol *symbol = find_global(&link->linker, name);
  if (is_exported(link, symbol) || is_defined_by_library(link, name))
    return false;
  Context *context = link->linker.context;
  const char *format = has_definition(symbol) ? "%s: reference to '%s', which is hidden"
                                              : "%s: undefined reference to '%s'";
  if (policy_for_libraries(link) == POLICY_DEFAULT)
    return report_warning(context, WARNING_GENERAL, NO_POSITION, format, library->file.view.path,
                          name);
  report_error(context, NO_POSITION, format, library->file.view.path, name);
  return true;
}

void check_library_references(const Link *link) {
  bool has_reported = false;
  for (int i = 0; i < link->libraries.count && policy_for_libraries(link) != POLICY_ALLOW; i++) {
    const Library *library = link->libraries.items[i];
    for (uint32_t j = 1; j < library->first_hashed && library->use != LIBRARY_UNUSED; j++)
      if (is_open_reference(library, j))
        has_reported |= check_reference(link, library, j);
  }
  if (has_reported && link->lost_dependency)
    report_note(link->linker.context, NO_POSITION,
                "a library needs '%s', which was not found; name its folder with -Wl,-rpath-link",
                link->lost_dependency);
}
