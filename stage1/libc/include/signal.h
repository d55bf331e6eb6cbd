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

typedef struct {
  void *ss_sp;
  int ss_flags;
  size_t ss_size;
} stack_t;

void (*signal(int number, void (*action)(int)))(int);
int sigaltstack(const stack_t *stack, stack_t *old);
int kill(pid_t process, int number);
int raise(int number);
