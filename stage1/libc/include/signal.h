// Signals. A handler must end the program: if it returns, the program is aborted.
#pragma once

#include <sys/types.h>

#define SIGINT 2
#define SIGILL 4
#define SIGABRT 6
#define SIGBUS 7
#define SIGFPE 8
#define SIGKILL 9
#define SIGSEGV 11
#define SIGPIPE 13
#define SIGTERM 15
#define SIGXFSZ 25

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int)) - 1)

#define SIG_BLOCK 0
#define SIG_UNBLOCK 1
#define SIG_SETMASK 2

#define SA_SIGINFO 4
#define SA_ONSTACK 0x08000000
#define SA_NODEFER 0x40000000

typedef unsigned long sigset_t;

// The start of what the kernel tells a handler.
typedef struct {
  int si_signo;
  int si_errno;
  int si_code;
  void *si_addr;
} siginfo_t;

// In the kernel's own layout.
struct sigaction {
  union {
    void (*sa_handler)(int);
    void (*sa_sigaction)(int, siginfo_t *, void *);
  };
  unsigned long sa_flags;
  void (*__restorer)(void);
  sigset_t sa_mask;
};

typedef struct {
  void *ss_sp;
  int ss_flags;
  size_t ss_size;
} stack_t;

void (*signal(int number, void (*handler)(int)))(int);
int sigaction(int number, const struct sigaction *action, struct sigaction *old);
int sigfillset(sigset_t *signals);
int sigprocmask(int change, const sigset_t *signals, sigset_t *old);
int sigaltstack(const stack_t *stack, stack_t *old);
int kill(pid_t process, int number);
int raise(int number);
