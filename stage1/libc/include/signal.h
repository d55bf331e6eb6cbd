// Sending and ignoring signals. Handlers are not supported: signal() refuses them.
#pragma once

#include <sys/types.h>

#define SIGINT 2
#define SIGABRT 6
#define SIGKILL 9
#define SIGPIPE 13
#define SIGTERM 15
#define SIGXFSZ 25

#define SIG_DFL ((void (*)(int))0)
#define SIG_IGN ((void (*)(int))1)
#define SIG_ERR ((void (*)(int)) - 1)

void (*signal(int number, void (*action)(int)))(int);
int kill(pid_t process, int number);
int raise(int number);
