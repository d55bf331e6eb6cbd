// The POSIX functions that are little more than a system call.
#include "system.h"

#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
  LAST_ERROR_NUMBER = 4095,
  GET_TERMINAL_SETTINGS = 0x5401,
  HAS_RESTORER = 0x04000000,
  GET_DESCRIPTOR_FLAGS = 1,
  CHILD_SIGNAL = 17,
  AT_SYMLINK_NOFOLLOW = 0x100,
  AT_REMOVEDIR = 0x200,
  AT_EMPTY_PATH = 0x1000,
  TERMINAL_SETTINGS_SIZE = 64,
  NANOSECONDS_PER_CLOCK = 1000
};

long __selfsame_result(long returned) {
  if (returned >= 0 || returned < -LAST_ERROR_NUMBER)
    return returned;
  errno = (int)-returned;
  return -1;
}

int __selfsame_is_terminal(int descriptor) {
  char settings[TERMINAL_SETTINGS_SIZE];
  return __selfsame_syscall(__NR_ioctl, descriptor, GET_TERMINAL_SETTINGS, (long)settings, 0, 0,
                            0) == 0;
}

int isatty(int descriptor) {
  return __selfsame_is_terminal(descriptor);
}

int open(const char *path, int flags, ...) {
  va_list arguments;
  va_start(arguments, flags);
  mode_t mode = flags & O_CREAT ? va_arg(arguments, mode_t) : 0;
  va_end(arguments);
  return (int)SYSTEM_CALL(__NR_openat, WORKING_FOLDER, path, flags, mode);
}

ssize_t read(int descriptor, void *bytes, size_t size) {
  return SYSTEM_CALL(__NR_read, descriptor, bytes, size);
}

ssize_t write(int descriptor, const void *bytes, size_t size) {
  return SYSTEM_CALL(__NR_write, descriptor, bytes, size);
}

off_t lseek(int descriptor, off_t offset, int origin) {
  return SYSTEM_CALL(__NR_lseek, descriptor, offset, origin);
}

int close(int descriptor) {
  return (int)SYSTEM_CALL(__NR_close, descriptor);
}

int dup2(int from, int to) {
  if (from == to)
    return SYSTEM_CALL(__NR_fcntl, from, GET_DESCRIPTOR_FLAGS) < 0 ? -1 : to;
  return (int)SYSTEM_CALL(__NR_dup3, from, to);
}

int pipe(int descriptors[2]) {
  return (int)SYSTEM_CALL(__NR_pipe2, descriptors);
}

int ftruncate(int descriptor, off_t size) {
  return (int)SYSTEM_CALL(__NR_ftruncate, descriptor, size);
}

int access(const char *path, int mode) {
  return (int)SYSTEM_CALL(__NR_faccessat, WORKING_FOLDER, path, mode);
}

int unlink(const char *path) {
  return (int)SYSTEM_CALL(__NR_unlinkat, WORKING_FOLDER, path);
}

int rmdir(const char *path) {
  return (int)SYSTEM_CALL(__NR_unlinkat, WORKING_FOLDER, path, AT_REMOVEDIR);
}

ssize_t readlink(const char *path, char *target, size_t size) {
  return SYSTEM_CALL(__NR_readlinkat, WORKING_FOLDER, path, target, size);
}

int rename(const char *from, const char *to) {
  return (int)SYSTEM_CALL(__NR_renameat, WORKING_FOLDER, from, WORKING_FOLDER, to);
}

int stat(const char *path, struct stat *status) {
  return (int)SYSTEM_CALL(__NR_newfstatat, WORKING_FOLDER, path, status);
}

int lstat(const char *path, struct stat *status) {
  return (int)SYSTEM_CALL(__NR_newfstatat, WORKING_FOLDER, path, status, AT_SYMLINK_NOFOLLOW);
}

int fstat(int descriptor, struct stat *status) {
  return (int)SYSTEM_CALL(__NR_fstat, descriptor, status);
}

int chmod(const char *path, mode_t mode) {
  return (int)SYSTEM_CALL(__NR_fchmodat, WORKING_FOLDER, path, mode);
}

int fchmod(int descriptor, mode_t mode) {
  return (int)SYSTEM_CALL(__NR_fchmod, descriptor, mode);
}

int mkdir(const char *path, mode_t mode) {
  return (int)SYSTEM_CALL(__NR_mkdirat, WORKING_FOLDER, path, mode);
}

mode_t umask(mode_t mask) {
  return (mode_t)SYSTEM_CALL(__NR_umask, mask);
}

void *mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset) {
  return (void *)SYSTEM_CALL(__NR_mmap, address, size, protection, flags, descriptor, offset);
}

int mprotect(void *address, size_t size, int protection) {
  return (int)SYSTEM_CALL(__NR_mprotect, address, size, protection);
}

int munmap(void *address, size_t size) {
  return (int)SYSTEM_CALL(__NR_munmap, address, size);
}

int memfd_create(const char *name, unsigned flags) {
  return (int)SYSTEM_CALL(__NR_memfd_create, name, flags);
}

pid_t getpid(void) {
  return (pid_t)SYSTEM_CALL(__NR_getpid);
}

pid_t getppid(void) {
  return (pid_t)SYSTEM_CALL(__NR_getppid);
}

int prctl(int request, unsigned long value) {
  return (int)SYSTEM_CALL(__NR_prctl, request, value);
}

pid_t fork(void) {
  return (pid_t)SYSTEM_CALL(__NR_clone, CHILD_SIGNAL);
}

int execve(const char *path, char *const arguments[], char *const environment[]) {
  return (int)SYSTEM_CALL(__NR_execve, path, arguments, environment);
}

int fexecve(int descriptor, char *const arguments[], char *const environment[]) {
  return (int)SYSTEM_CALL(__NR_execveat, descriptor, "", arguments, environment, AT_EMPTY_PATH);
}

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *processors) {
  *processors = (cpu_set_t){0};
  return SYSTEM_CALL(__NR_sched_getaffinity, process, size, processors) < 0 ? -1 : 0;
}

int __selfsame_count_processors(const cpu_set_t *processors) {
  int count = 0;
  for (size_t i = 0; i < sizeof processors->__bits; i++)
    for (int bits = processors->__bits[i]; bits; bits >>= 1)
      count += bits & 1;
  return count;
}

pid_t waitpid(pid_t process, int *status, int options) {
  return (pid_t)SYSTEM_CALL(__NR_wait4, process, status, options);
}

int kill(pid_t process, int number) {
  return (int)SYSTEM_CALL(__NR_kill, process, number);
}

int getrlimit(int resource, struct rlimit *limit) {
  return (int)SYSTEM_CALL(__NR_getrlimit, resource, limit);
}

int setrlimit(int resource, const struct rlimit *limit) {
  return (int)SYSTEM_CALL(__NR_setrlimit, resource, limit);
}

int clock_gettime(int clock, struct timespec *now) {
  return (int)SYSTEM_CALL(__NR_clock_gettime, clock, now);
}

char *getcwd(char *path, size_t size) {
  return SYSTEM_CALL(__NR_getcwd, path, size) < 0 ? NULL : path;
}

int execv(const char *path, char *const arguments[]) {
  return execve(path, arguments, environ);
}

int remove(const char *path) {
  long result = SYSTEM_CALL(__NR_unlinkat, WORKING_FOLDER, path);
  return (int)(result < 0 && errno == EISDIR
                   ? SYSTEM_CALL(__NR_unlinkat, WORKING_FOLDER, path, AT_REMOVEDIR)
                   : result);
}

int raise(int number) {
  return (int)SYSTEM_CALL(__NR_kill, SYSTEM_CALL(__NR_getpid), number);
}

int sigaltstack(const stack_t *stack, stack_t *old) {
  return (int)SYSTEM_CALL(__NR_sigaltstack, stack, old);
}

// Going back from a handler would need machine code, so one that returns aborts the program.
static int set_action(int number, const struct sigaction *action, struct sigaction *old) {
  struct sigaction wanted = action ? *action : (struct sigaction){0};
  wanted.sa_flags |= HAS_RESTORER;
  wanted.__restorer = abort;
  return (int)SYSTEM_CALL(__NR_rt_sigaction, number, action ? &wanted : NULL, old,
                          sizeof(sigset_t));
}

int sigaction(int number, const struct sigaction *action, struct sigaction *old) {
  return set_action(number, action, old);
}

void (*signal(int number, void (*handler)(int)))(int) {
  struct sigaction action = {.sa_handler = handler, .sa_flags = SA_ONSTACK};
  struct sigaction old;
  return set_action(number, &action, &old) < 0 ? SIG_ERR : old.sa_handler;
}

int sigfillset(sigset_t *signals) {
  *signals = ~(sigset_t)0;
  return 0;
}

int sigprocmask(int change, const sigset_t *signals, sigset_t *old) {
  return (int)SYSTEM_CALL(__NR_rt_sigprocmask, change, signals, old, sizeof *signals);
}

time_t time(time_t *now) {
  struct timespec moment = {-1, 0};
  SYSTEM_CALL(__NR_clock_gettime, CLOCK_REALTIME, &moment);
  if (now)
    *now = moment.tv_sec;
  return moment.tv_sec;
}

clock_t clock(void) {
  struct timespec used;
  if (SYSTEM_CALL(__NR_clock_gettime, CLOCK_PROCESS_CPUTIME_ID, &used) < 0)
    return -1;
  return used.tv_sec * CLOCKS_PER_SEC + used.tv_nsec / NANOSECONDS_PER_CLOCK;
}
