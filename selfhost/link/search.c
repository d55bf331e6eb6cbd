// Where libraries and start files are sought.
#include "link/state.h"

#include "base/file.h"
#include "targets.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const prefixes[] = {"/usr/local", "/usr", ""};

const char *folder_of(Link *link, const char *path) {
  return arena_copy_text(&link->linker.context->arena, path, (size_t)(base_name(path) - path));
}

const char *rooted_path(Link *link, const char *path) {
  const char *root = link->request->sysroot;
  return root && path[0] == '/' ? format_text(link->linker.context, "%s%s", root, path) : path;
}

void add_folder(Link *link, const char *folder) {
  const char *path = folder[0] == '=' ? rooted_path(link, folder + 1) : folder;
  PUSH(link->folders, path);
}

static void add_system_folders(Link *link, const char *name) {
  for (int i = 0; i < COUNT_OF(prefixes); i++) {
    const char *folder =
        rooted_path(link, format_text(link->linker.context, "%s/%s", prefixes[i], name));
    PUSH(link->folders, folder);
  }
}

bool is_cross_link(const Link *link) {
  return link->linker.context->target != native_target() && !link->request->sysroot;
}

void collect_folders(Link *link) {
  for (int i = 0; i < link->options.folders.count; i++)
    add_folder(link, link->options.folders.items[i]);
  split_text(link->linker.context, getenv("LIBRARY_PATH"), ":", &link->folders);
  // Debian's folders, then Fedora's, then those of Arch and Alpine. Fedora's `lib` is for 32 bits.
  Context *context = link->linker.context;
  if (is_cross_link(link))
    add_folder(link, format_text(context, "/usr/%s/lib", context->target->triple));
  add_system_folders(link, format_text(context, "lib/%s", context->target->triple));
  if (is_cross_link(link))
    return;
  add_system_folders(link, "lib64");
  add_system_folders(link, "lib");
}

// A file for another processor is passed over, so that a later folder may have the right one.
bool is_usable_library(Link *link, const char *path) {
  if (access(path, F_OK) != 0)
    return false;
  Buffer start = {0};
  read_file_start(path, sizeof(ElfHeader), &start);
  View view = {link->linker.context, path, start.bytes, start.size};
  bool is_usable =
      view.size < sizeof(ElfHeader) || !view_starts_with(&view, "\177ELF") || is_for_target(&view);
  buffer_free(&start);
  return is_usable;
}

// An empty name of a folder stands for the working folder.
static const char *file_in(Link *link, const char *folder, const char *name) {
  const char *path = format_text(link->linker.context, "%s/%s", folder[0] ? folder : ".", name);
  return is_usable_library(link, path) ? path : NULL;
}

const char *find_in_folders(Link *link, const TextList *folders, const char *name) {
  const char *path = NULL;
  for (int i = 0; i < folders->count && !path; i++)
    path = file_in(link, folders->items[i], name);
  return path;
}

static const char *library_in(Link *link, const char *folder, const char *name, bool is_static) {
  const char *path =
      is_static ? NULL : file_in(link, folder, format_text(link->linker.context, "lib%s.so", name));
  return path ? path : file_in(link, folder, format_text(link->linker.context, "lib%s.a", name));
}

const char *find_library(Link *link, const char *name, bool is_static) {
  if (name[0] == ':')
    return find_in_folders(link, &link->folders, name + 1);
  const char *path = NULL;
  for (int i = 0; i < link->folders.count && !path; i++)
    path = library_in(link, link->folders.items[i], name, is_static);
  return path;
}

// Each version of gcc has a folder that is named after it.
static const char *library_in_newest(Link *link, const char *parent, const char *name,
                                     bool is_static) {
  DIR *versions = opendir(parent);
  if (!versions)
    return NULL;
  const char *best = NULL;
  unsigned long long best_version = 0;
  for (const struct dirent *entry; (entry = readdir(versions));) {
    unsigned long long version = strtoull(entry->d_name, NULL, 10);
    const char *folder = format_text(link->linker.context, "%s/%s", parent, entry->d_name);
    const char *path = version > 0 ? library_in(link, folder, name, is_static) : NULL;
    if (path && (version == best_version ? strcmp(path, best) > 0 : version > best_version)) {
      best = path;
      best_version = version;
    }
  }
  closedir(versions);
  return best;
}

const char *find_gcc_library(Link *link, const char *name, bool is_static) {
  Context *context = link->linker.context;
  const char *path = NULL;
  for (const char *const *triple = link->target->gcc_triples; *triple && !path; triple++) {
    const char *parent = rooted_path(link, format_text(context, "/usr/lib/gcc/%s", *triple));
    path = library_in_newest(link, parent, name, is_static);
  }
  if (path || context->target == native_target())
    return path;
  return library_in_newest(link,
                           format_text(context, "/usr/lib/gcc-cross/%s", context->target->triple),
                           name, is_static);
}
