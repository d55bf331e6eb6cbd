// For the chain's C library: the numbers and layouts of Linux on x86-64 that other processors do
// not share. The names are the kernel's.
#pragma once

#include <sys/types.h>
#include <time.h>

#define __NR_read 0
#define __NR_write 1
#define __NR_close 3
#define __NR_fstat 5
#define __NR_lseek 8
#define __NR_mmap 9
#define __NR_mprotect 10
#define __NR_munmap 11
#define __NR_rt_sigaction 13
#define __NR_rt_sigprocmask 14
#define __NR_ioctl 16
#define __NR_mremap 25
#define __NR_madvise 28
#define __NR_getpid 39
#define __NR_clone 56
#define __NR_execve 59
#define __NR_wait4 61
#define __NR_kill 62
#define __NR_fcntl 72
#define __NR_ftruncate 77
#define __NR_getcwd 79
#define __NR_fchmod 91
#define __NR_umask 95
#define __NR_getrlimit 97
#define __NR_getppid 110
#define __NR_sigaltstack 131
#define __NR_prctl 157
#define __NR_setrlimit 160
#define __NR_sched_getaffinity 204
#define __NR_getdents64 217
#define __NR_clock_gettime 228
#define __NR_exit_group 231
#define __NR_openat 257
#define __NR_mkdirat 258
#define __NR_newfstatat 262
#define __NR_unlinkat 263
#define __NR_renameat 264
#define __NR_readlinkat 267
#define __NR_fchmodat 268
#define __NR_faccessat 269
#define __NR_dup3 292
#define __NR_pipe2 293
#define __NR_memfd_create 319
#define __NR_execveat 322

#define __O_DIRECTORY 0200000

struct stat {
  dev_t st_dev;
  ino_t st_ino;
  unsigned long st_nlink;
  mode_t st_mode;
  unsigned st_uid;
  unsigned st_gid;
  dev_t st_rdev;
  off_t st_size;
  long st_blksize;
  long st_blocks;
  struct timespec st_atim;
  struct timespec st_mtim;
  struct timespec st_ctim;
  long __reserved[3];
};
