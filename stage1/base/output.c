// A file is written as a draft in its own folder and then renamed, so a reader sees the old
// contents or the new. A symbolic link stays, and the file that it leads to is replaced. What
// cannot be replaced is written in place: a device, a pipe, or a descriptor such as /dev/stdout.
#include "base/output.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The kernel's own limits.
enum { LINK_LIMIT = 40, PATH_LIMIT = 4096 };

int write_all(int descriptor, const Buffer *contents) {
  for (size_t done = 0; done < contents->size;) {
    ssize_t count = write(descriptor, contents->bytes + done, contents->size - done);
    if (count < 0)
      return errno;
    done += (size_t)count;
  }
  return 0;
}

// `descriptor` is what `open` has just returned.
static int write_and_close(int descriptor, const Buffer *contents) {
  if (descriptor < 0)
    return errno;
  int error = write_all(descriptor, contents);
  return close(descriptor) != 0 && !error ? errno : error;
}

// Two containers that share a folder may have one process id, so a name that is taken is someone
// else's. O_EXCL makes the test and the claim one step.
static int create_draft(const char *path, FileMode mode, Buffer *draft) {
  for (int attempt = 0;; attempt++) {
    draft->size = 0;
    buffer_append(draft, path, (size_t)(base_name(path) - path));
    buffer_format(draft, ".sscc-%d-%d.tmp", (int)getpid(), attempt);
    int descriptor = open(buffer_text(draft), O_WRONLY | O_CREAT | O_EXCL, mode);
    if (descriptor >= 0 || errno != EEXIST)
      return descriptor;
  }
}

// Signals wait for as long as the draft exists.
static int replace(const char *path, const Buffer *contents, FileMode mode) {
  sigset_t all_signals;
  sigset_t blocked_before;
  sigfillset(&all_signals);
  sigprocmask(SIG_BLOCK, &all_signals, &blocked_before);
  Buffer draft = {0};
  int descriptor = create_draft(path, mode, &draft);
  int error = write_and_close(descriptor, contents);
  if (!error && rename(buffer_text(&draft), path) != 0)
    error = errno;
  if (error && descriptor >= 0)
    unlink(buffer_text(&draft));
  buffer_free(&draft);
  sigprocmask(SIG_SETMASK, &blocked_before, NULL);
  return error;
}

// The links in /proc lead to open files, which may have no name or be open for appending.
static bool is_descriptor_link(const struct stat *link) {
  struct stat own_link;
  return lstat("/proc/self", &own_link) == 0 && own_link.st_dev == link->st_dev;
}

static bool follow_link(Buffer *path) {
  char target[PATH_LIMIT];
  const char *text = buffer_text(path);
  ssize_t length = readlink(text, target, sizeof target);
  if (length <= 0)
    return false;
  path->size = target[0] == '/' ? 0 : (size_t)(base_name(text) - text);
  buffer_append(path, target, (size_t)length);
  return true;
}

// Follows the links at the end of a path. True if they lead to a plain file, or to nothing yet.
static bool find_replaceable(Buffer *path) {
  for (int i = 0; i <= LINK_LIMIT; i++) {
    struct stat status;
    if (lstat(buffer_text(path), &status) != 0 || S_ISREG(status.st_mode))
      return true;
    if (!S_ISLNK(status.st_mode) || is_descriptor_link(&status) || !follow_link(path))
      break;
  }
  return false;
}

static int write_named(const char *path, const Buffer *contents, FileMode mode) {
  Buffer target = {0};
  buffer_append_text(&target, path);
  int error = find_replaceable(&target) ? replace(buffer_text(&target), contents, mode)
                                        : write_and_close(open(path, O_WRONLY | O_TRUNC), contents);
  buffer_free(&target);
  return error;
}

bool check_output(Context *context, const char *path) {
  const InputFiles *inputs = noted_inputs();
  FileIdentity identity;
  if (!identify_plain_file(path, &identity))
    return true;
  for (int i = 0; i < inputs->count; i++)
    if (is_same_file(identity, inputs->items[i].identity)) {
      report_error(context, NO_POSITION, "the output '%s' would overwrite the input '%s'", path,
                   inputs->items[i].path);
      return false;
    }
  return true;
}

bool write_file(Context *context, const char *path, const Buffer *contents, FileMode mode) {
  if (!check_output(context, path))
    return false;
  int error = is_standard_stream(path) ? write_all(STDOUT_FILENO, contents)
                                       : write_named(path, contents, mode);
  if (error)
    report_error(context, NO_POSITION, "cannot write '%s': %s", path, strerror(error));
  return !error;
}
