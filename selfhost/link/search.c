// Where libraries and start files are sought.
#include "link/state.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *const prefixes[] = {"/usr/local", "/usr", ""};

const char *format_text(Link *link, const char *format, ...) {
  Buffer text = {0};
  va_list arguments;
  va_start(arguments, format);
  buffer_format_list(&text, format, arguments);
  va_end(arguments);
  const char *copy = arena_copy_text(&link->linker.context->arena, buffer_text(&text), text.size);
  buffer_free(&text);
  return copy;
}

const char *rooted_path(Link *link, const char *path) {
  const char *root = link->request->sysroot;
  return root && path[0] == '/' ? format_text(link, "%s%s", root, path) : path;
}

static void add_folder_list(Link *link, const char *list) {
  while (list && *list) {
    size_t length = strcspn(list, ":");
    PUSH(link->folders, length ? format_text(link, "%.*s", (int)length, list) : ".");
    list += length + (list[length] == ':');
  }
}

static void add_system_folders(Link *link, const char *name) {
  for (int i = 0; i < COUNT_OF(prefixes); i++) {
    const char *folder = rooted_path(link, format_text(link, "%s/%s", prefixes[i], name));
    PUSH(link->folders, folder);
  }
}

void collect_folders(Link *link) {
  for (int i = 0; i < link->options.folders.count; i++) {
    const char *folder = link->options.folders.items[i];
    PUSH(link->folders, folder[0] == '=' ? rooted_path(link, folder + 1) : folder);
  }
  add_folder_list(link, getenv("LIBRARY_PATH"));
  // Debian's folders, then Fedora's, then those of Arch and Alpine. Fedora's `lib` is for 32 bits.
  add_system_folders(link, format_text(link, "lib/%s", link->linker.context->target->triple));
  add_system_folders(link, "lib64");
  add_system_folders(link, "lib");
}

static const char *existing(const char *path) {
  return access(path, F_OK) == 0 ? path : NULL;
}

const char *find_in_folders(Link *link, const char *name) {
  const char *path = NULL;
  for (int i = 0; i < link->folders.count && !path; i++)
    path = existing(format_text(link, "%s/%s", link->folders.items[i], name));
  return path;
}

static const char *library_in(Link *link, const char *folder, const char *name, bool is_static) {
  const char *path = is_static ? NULL : existing(format_text(link, "%s/lib%s.so", folder, name));
  return path ? path : existing(format_text(link, "%s/lib%s.a", folder, name));
}

const char *find_library(Link *link, const char *name, bool is_static) {
  if (name[0] == ':')
    return find_in_folders(link, name + 1);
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
    const char *folder = format_text(link, "%s/%s", parent, entry->d_name);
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
  const char *path = NULL;
  for (const char *const *triple = link->target->gcc_triples; *triple && !path; triple++) {
    const char *parent = rooted_path(link, format_text(link, "/usr/lib/gcc/%s", *triple));
    path = library_in_newest(link, parent, name, is_static);
  }
  return path;
}
