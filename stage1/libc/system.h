// The library's way into the kernel. Its ISO C parts use this and not the POSIX functions, whose
// names a program may take for its own.
#pragma once

enum {
  SYSTEM_READ = 0,
  SYSTEM_WRITE = 1,
  SYSTEM_OPEN = 2,
  SYSTEM_CLOSE = 3,
  SYSTEM_STAT = 4,
  SYSTEM_FSTAT = 5,
  SYSTEM_LSTAT = 6,
  SYSTEM_LSEEK = 8,
  SYSTEM_MMAP = 9,
  SYSTEM_MUNMAP = 11,
  SYSTEM_SIGALTSTACK = 131,
  SYSTEM_SIGACTION = 13,
  SYSTEM_SIGPROCMASK = 14,
  SYSTEM_IOCTL = 16,
  SYSTEM_ACCESS = 21,
  SYSTEM_PIPE = 22,
  SYSTEM_MREMAP = 25,
  SYSTEM_MADVISE = 28,
  SYSTEM_DUP2 = 33,
  SYSTEM_GETPID = 39,
  SYSTEM_FORK = 57,
  SYSTEM_EXECVE = 59,
  SYSTEM_WAIT4 = 61,
  SYSTEM_KILL = 62,
  SYSTEM_FTRUNCATE = 77,
  SYSTEM_GETCWD = 79,
  SYSTEM_RENAME = 82,
  SYSTEM_MKDIR = 83,
  SYSTEM_RMDIR = 84,
  SYSTEM_UNLINK = 87,
  SYSTEM_READLINK = 89,
  SYSTEM_CHMOD = 90,
  SYSTEM_FCHMOD = 91,
  SYSTEM_UMASK = 95,
  SYSTEM_GETRLIMIT = 97,
  SYSTEM_GETPPID = 110,
  SYSTEM_PRCTL = 157,
  SYSTEM_SETRLIMIT = 160,
  SYSTEM_GETDENTS = 217,
  SYSTEM_SCHED_GETAFFINITY = 204,
  SYSTEM_CLOCK_GETTIME = 228,
  SYSTEM_EXIT_GROUP = 231,
  SYSTEM_MEMFD_CREATE = 319,
  SYSTEM_EXECVEAT = 322,
};

// The one primitive, which the linker or the interpreter supplies. Returns a negated error number
// on failure.
long __selfsame_syscall(long number, long first, long second, long third, long fourth, long fifth,
                        long sixth);

// Turns what the kernel returned into what C expects: -1 and errno on failure.
long __selfsame_result(long returned);

int __selfsame_is_terminal(int descriptor);

#define SYSTEM_CALL(...) SYSTEM_CALL_PADDED(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0)
#define SYSTEM_CALL_PADDED(number, a, b, c, d, e, f, ...) \
  __selfsame_result(__selfsame_syscall(number, (long)(a), (long)(b), (long)(c), (long)(d), \
                                       (long)(e), (long)(f)))
