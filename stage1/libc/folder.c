// Listing folders. The kernel fills a buffer with entries of varying length.
#include "system.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>

enum { BUFFER_SIZE = 4096 };

struct __selfsame_folder {
  int descriptor;
  long next;
  long end;
  char buffer[BUFFER_SIZE];
};

DIR *opendir(const char *path) {
  DIR *folder = calloc(1, sizeof *folder);
  if (!folder)
    return NULL;
  folder->descriptor =
      (int)SYSTEM_CALL(__NR_openat, WORKING_FOLDER, path, O_RDONLY | O_CLOEXEC | __O_DIRECTORY);
  if (folder->descriptor >= 0)
    return folder;
  free(folder);
  return NULL;
}

struct dirent *readdir(DIR *folder) {
  if (folder->next >= folder->end) {
    folder->next = 0;
    folder->end = SYSTEM_CALL(__NR_getdents64, folder->descriptor, folder->buffer, BUFFER_SIZE);
    if (folder->end <= 0)
      return NULL;
  }
  struct dirent *entry = (struct dirent *)(folder->buffer + folder->next);
  folder->next += entry->d_reclen;
  return entry;
}

int closedir(DIR *folder) {
  int descriptor = folder->descriptor;
  free(folder);
  return (int)SYSTEM_CALL(__NR_close, descriptor);
}
