// Macros that steer a system header, and a header's macros that would replace a printed name.
// engines: gcc sscc-O0 sscc-O2
#define _GNU_SOURCE
#define NDEBUG
#include <assert.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static void handle(int number) {
  assert(!number);
  printf("%s\n", strchrnul("key=value", '='));
}

#undef EOF
#undef NDEBUG
#include <assert.h>

static int EOF = 5;

int main(void) {
  struct sigaction action = {.sa_handler = handle};
  assert(sigaction(SIGUSR1, &action, NULL) == 0);
  raise(SIGUSR1);
  errno = EOF;
  printf("%d %d\n", errno, action.sa_handler == handle);
}
