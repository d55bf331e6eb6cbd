// For the chain's C library: the numbers and layouts of Linux on AArch64 that other processors do
// not share. The names are the kernel's.
#pragma once

#include <sys/types.h>
#include <time.h>

#define __NR_getcwd 17
#define __NR_dup3 24
#define __NR_fcntl 25
#define __NR_ioctl 29
#define __NR_mkdirat 34
#define __NR_unlinkat 35
#define __NR_renameat 38
#define __NR_ftruncate 46
#define __NR_faccessat 48
#define __NR_fchmod 52
#define __NR_fchmodat 53
#define __NR_openat 56
#define __NR_close 57
#define __NR_pipe2 59
#define __NR_getdents64 61
#define __NR_lseek 62
#define __NR_read 63
#define __NR_write 64
#define __NR_readlinkat 78
#define __NR_newfstatat 79
#define __NR_fstat 80
#define __NR_exit_group 94
#define __NR_clock_gettime 113
#define __NR_sched_getaffinity 123
#define __NR_kill 129
#define __NR_sigaltstack 132
#define __NR_rt_sigaction 134
#define __NR_rt_sigprocmask 135
#define __NR_getrlimit 163
#define __NR_setrlimit 164
#define __NR_umask 166
#define __NR_prctl 167
#define __NR_getpid 172
#define __NR_getppid 173
#define __NR_munmap 215
#define __NR_mremap 216
#define __NR_clone 220
#define __NR_execve 221
#define __NR_mmap 222
#define __NR_mprotect 226
#define __NR_madvise 233
#define __NR_wait4 260
#define __NR_memfd_create 279
#define __NR_execveat 281

#define __O_DIRECTORY 040000

struct stat {
  dev_t st_dev;
  ino_t st_ino;
  mode_t st_mode;
  unsigned st_nlink;
  unsigned st_uid;
  unsigned st_gid;
  dev_t st_rdev;
  long __after_device;
  off_t st_size;
  int st_blksize;
  long st_blocks;
  struct timespec st_atim;
  struct timespec st_mtim;
  struct timespec st_ctim;
  long __reserved;
};
