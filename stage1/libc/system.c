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
  return __selfsame_syscall(SYSTEM_IOCTL, descriptor, GET_TERMINAL_SETTINGS, (long)settings, 0, 0,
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
  return (int)SYSTEM_CALL(SYSTEM_OPEN, path, flags, mode);
}

ssize_t read(int descriptor, void *bytes, size_t size) {
  return SYSTEM_CALL(SYSTEM_READ, descriptor, bytes, size);
}

ssize_t write(int descriptor, const void *bytes, size_t size) {
  return SYSTEM_CALL(SYSTEM_WRITE, descriptor, bytes, size);
}

off_t lseek(int descriptor, off_t offset, int origin) {
  return SYSTEM_CALL(SYSTEM_LSEEK, descriptor, offset, origin);
}

int close(int descriptor) {
  return (int)SYSTEM_CALL(SYSTEM_CLOSE, descriptor);
}

int dup2(int from, int to) {
  return (int)SYSTEM_CALL(SYSTEM_DUP2, from, to);
}

int pipe(int descriptors[2]) {
  return (int)SYSTEM_CALL(SYSTEM_PIPE, descriptors);
}

int ftruncate(int descriptor, off_t size) {
  return (int)SYSTEM_CALL(SYSTEM_FTRUNCATE, descriptor, size);
}

int access(const char *path, int mode) {
  return (int)SYSTEM_CALL(SYSTEM_ACCESS, path, mode);
}

int unlink(const char *path) {
  return (int)SYSTEM_CALL(SYSTEM_UNLINK, path);
}

int rmdir(const char *path) {
  return (int)SYSTEM_CALL(SYSTEM_RMDIR, path);
}

ssize_t readlink(const char *path, char *target, size_t size) {
  return SYSTEM_CALL(SYSTEM_READLINK, path, target, size);
}

int rename(const char *from, const char *to) {
  return (int)SYSTEM_CALL(SYSTEM_RENAME, from, to);
}

int stat(const char *path, struct stat *status) {
  return (int)SYSTEM_CALL(SYSTEM_STAT, path, status);
}

int lstat(const char *path, struct stat *status) {
  return (int)SYSTEM_CALL(SYSTEM_LSTAT, path, status);
}

int fstat(int descriptor, struct stat *status) {
  return (int)SYSTEM_CALL(SYSTEM_FSTAT, descriptor, status);
}

int chmod(const char *path, mode_t mode) {
  return (int)SYSTEM_CALL(SYSTEM_CHMOD, path, mode);
}

int fchmod(int descriptor, mode_t mode) {
  return (int)SYSTEM_CALL(SYSTEM_FCHMOD, descriptor, mode);
}

int mkdir(const char *path, mode_t mode) {
  return (int)SYSTEM_CALL(SYSTEM_MKDIR, path, mode);
}

mode_t umask(mode_t mask) {
  return (mode_t)SYSTEM_CALL(SYSTEM_UMASK, mask);
}

void *mmap(void *address, size_t size, int protection, int flags, int descriptor, off_t offset) {
  return (void *)SYSTEM_CALL(SYSTEM_MMAP, address, size, protection, flags, descriptor, offset);
}

int munmap(void *address, size_t size) {
  return (int)SYSTEM_CALL(SYSTEM_MUNMAP, address, size);
}

int memfd_create(const char *name, unsigned flags) {
  return (int)SYSTEM_CALL(SYSTEM_MEMFD_CREATE, name, flags);
}

pid_t getpid(void) {
  return (pid_t)SYSTEM_CALL(SYSTEM_GETPID);
}

pid_t getppid(void) {
  return (pid_t)SYSTEM_CALL(SYSTEM_GETPPID);
}

int prctl(int request, unsigned long value) {
  return (int)SYSTEM_CALL(SYSTEM_PRCTL, request, value);
}

pid_t fork(void) {
  return (pid_t)SYSTEM_CALL(SYSTEM_FORK);
}

int execve(const char *path, char *const arguments[], char *const environment[]) {
  return (int)SYSTEM_CALL(SYSTEM_EXECVE, path, arguments, environment);
}

int fexecve(int descriptor, char *const arguments[], char *const environment[]) {
  return (int)SYSTEM_CALL(SYSTEM_EXECVEAT, descriptor, "", arguments, environment, AT_EMPTY_PATH);
}

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *processors) {
  *processors = (cpu_set_t){0};
  return SYSTEM_CALL(SYSTEM_SCHED_GETAFFINITY, process, size, processors) < 0 ? -1 : 0;
}

int __selfsame_count_processors(const cpu_set_t *processors) {
  int count = 0;
  for (size_t i = 0; i < sizeof processors->__bits; i++)
    for (int bits = processors->__bits[i]; bits; bits >>= 1)
      count += bits & 1;
  return count;
}

pid_t waitpid(pid_t process, int *status, int options) {
  return (pid_t)SYSTEM_CALL(SYSTEM_WAIT4, process, status, options);
}

int kill(pid_t process, int number) {
  return (int)SYSTEM_CALL(SYSTEM_KILL, process, number);
}

int getrlimit(int resource, struct rlimit *limit) {
  return (int)SYSTEM_CALL(SYSTEM_GETRLIMIT, resource, limit);
}

int setrlimit(int resource, const struct rlimit *limit) {
  return (int)SYSTEM_CALL(SYSTEM_SETRLIMIT, resource, limit);
}

int clock_gettime(int clock, struct timespec *now) {
  return (int)SYSTEM_CALL(SYSTEM_CLOCK_GETTIME, clock, now);
}

char *getcwd(char *path, size_t size) {
  return SYSTEM_CALL(SYSTEM_GETCWD, path, size) < 0 ? NULL : path;
}

int execv(const char *path, char *const arguments[]) {
  return execve(path, arguments, environ);
}

int remove(const char *path) {
  long result = SYSTEM_CALL(SYSTEM_UNLINK, path);
  return (int)(result < 0 && errno == EISDIR ? SYSTEM_CALL(SYSTEM_RMDIR, path) : result);
}

int raise(int number) {
  return (int)SYSTEM_CALL(SYSTEM_KILL, SYSTEM_CALL(SYSTEM_GETPID), number);
}

int sigaltstack(const stack_t *stack, stack_t *old) {
  return (int)SYSTEM_CALL(SYSTEM_SIGALTSTACK, stack, old);
}

// Going back from a handler would need machine code, so one that returns aborts the program.
static int set_action(int number, const struct sigaction *action, struct sigaction *old) {
  struct sigaction wanted = action ? *action : (struct sigaction){0};
  wanted.sa_flags |= HAS_RESTORER;
  wanted.__restorer = abort;
  return (int)SYSTEM_CALL(SYSTEM_SIGACTION, number, action ? &wanted : NULL, old, sizeof(sigset_t));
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
  return (int)SYSTEM_CALL(SYSTEM_SIGPROCMASK, change, signals, old, sizeof *signals);
}

time_t time(time_t *now) {
  struct timespec moment = {-1, 0};
  SYSTEM_CALL(SYSTEM_CLOCK_GETTIME, CLOCK_REALTIME, &moment);
  if (now)
    *now = moment.tv_sec;
  return moment.tv_sec;
}

clock_t clock(void) {
  struct timespec used;
  if (SYSTEM_CALL(SYSTEM_CLOCK_GETTIME, CLOCK_PROCESS_CPUTIME_ID, &used) < 0)
    return -1;
  return used.tv_sec * CLOCKS_PER_SEC + used.tv_nsec / NANOSECONDS_PER_CLOCK;
}
