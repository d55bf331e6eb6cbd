// The order is gcc's: -iquote, -I, CPATH, -isystem, C_INCLUDE_PATH, the compiler's headers, the
// system's, -idirafter. A folder is searched once, and as the system's if it is named as both.
#include "driver/folders.h"

#include "base/file.h"
#include "driver/shipped.h"
#include "driver/words.h"
#include "link/target.h"
#include "link/text.h"
#include "platform.h"
#include "targets.h"

#include <stdlib.h>
#include <sys/stat.h>

typedef struct {
  const char *path;
  FolderKind kind;
  FileIdentity identity;
} Candidate;

typedef ARRAY(Candidate) Candidates;

static const char *under_root(Command *command, const char *path) {
  const char *root = command->header_root ? command->header_root : command->link.sysroot;
  return root ? join_texts(&command->context, root, path) : path;
}

// A folder that is not there would cost a failed look-up for every header.
static void consider(Candidates *candidates, const char *path, FolderKind kind) {
  struct stat status;
  if (stat(path, &status) == 0 && S_ISDIR(status.st_mode))
    PUSH(*candidates, (Candidate){path, kind, {status.st_dev, status.st_ino}});
}

// The variable may be null. An empty path in it is the working folder.
static void consider_kind(Command *command, Candidates *candidates, FolderKind kind,
                          const char *variable) {
  Words *paths = &command->folders[kind];
  const char *list = variable ? getenv(variable) : NULL;
  if (list && *list)
    split_at(&command->context, list, ':', paths);
  for (int i = 0; i < paths->count; i++) {
    const char *path = paths->items[i];
    consider(candidates, *path == '=' ? under_root(command, path + 1) : *path ? path : ".", kind);
  }
}

// With Debian's packages for cross-compiling, or for several processors at once. The shared headers
// in /usr/include come last. Without either package they would describe the host.
static void consider_cross_folders(Command *command, Candidates *candidates) {
  Context *context = &command->context;
  const char *triple = context->target->triple;
  int count = candidates->count;
  consider(candidates, format_text(context, "/usr/%s/include", triple), FOLDERS_SYSTEM);
  consider(candidates, format_text(context, "/usr/include/%s", triple), FOLDERS_SYSTEM);
  if (candidates->count > count)
    consider(candidates, "/usr/include", FOLDERS_SYSTEM);
  else
    command->preprocessing.missing_header_advice =
        format_text(context, "there is no C library for %s; install Debian's %s, or give --sysroot",
                    triple, platform_of(context->target)->link->cross_package);
}

// Those of Debian, Fedora, Arch and Alpine.
static void consider_standard_folders(Command *command, Candidates *candidates) {
  const char *const folders[] = {
      "/usr/local/include",
      join_texts(&command->context, "/usr/include/", command->context.target->triple),
      "/usr/include"};
  PUSH(*candidates, (Candidate){SHIPPED_FOLDER, FOLDERS_SYSTEM, {}});
  if (command->context.target != native_target() && !command->header_root &&
      !command->link.sysroot) {
    consider_cross_folders(command, candidates);
    return;
  }
  for (int i = 0; i < COUNT_OF(folders); i++)
    consider(candidates, under_root(command, folders[i]), FOLDERS_SYSTEM);
}

static bool is_system(const Candidate *candidate) {
  return candidate->kind >= FOLDERS_SYSTEM;
}

static bool gives_way_to(const Candidate *candidate, const Candidate *other) {
  if (!is_same_file(candidate->identity, other->identity))
    return false;
  if (is_system(candidate) || is_system(other))
    return is_system(other) && (other < candidate || !is_system(candidate));
  return other < candidate && other->kind == candidate->kind;
}

static bool is_redundant(const Candidates *candidates, const Candidate *candidate) {
  for (int i = 0; i < candidates->count; i++)
    if (gives_way_to(candidate, &candidates->items[i]))
      return true;
  return false;
}

void settle_include_folders(Command *command) {
  Candidates candidates = {};
  consider_kind(command, &candidates, FOLDERS_QUOTE, NULL);
  consider_kind(command, &candidates, FOLDERS_USER, "CPATH");
  consider_kind(command, &candidates, FOLDERS_SYSTEM, "C_INCLUDE_PATH");
  if (!command->omits_standard_folders)
    consider_standard_folders(command, &candidates);
  consider_kind(command, &candidates, FOLDERS_AFTER, NULL);

  PreprocessorSettings *settings = &command->preprocessing;
  ship_files(&command->context, settings);
  for (int i = 0; i < candidates.count; i++) {
    const Candidate *candidate = &candidates.items[i];
    if (is_redundant(&candidates, candidate))
      continue;
    PUSH(settings->folders, (IncludeFolder){candidate->path, is_system(candidate)});
    settings->quote_folder_count += candidate->kind == FOLDERS_QUOTE;
  }
  free(candidates.items);
}
