// The beginning and the end of a program.
#include "system.h"

#include <assert.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_EXIT_HANDLERS = 32, ABORT_STATUS = 128 + SIGABRT };

char **environ;

static void (*exit_handlers[MOST_EXIT_HANDLERS])(void);
static int exit_handler_count;

int main(int count, char **arguments, char **environment);

// The entry point calls this with the stack as the kernel left it: the number of arguments, then
// the arguments and the environment, each of which ends in a null pointer.
void __selfsame_start(long *stack) {
  int count = (int)stack[0];
  char **arguments = (char **)(stack + 1);
  environ = arguments + count + 1;
  exit(main(count, arguments, environ));
}

char *getenv(const char *name) {
  size_t length = strlen(name);
  for (char **entry = environ; *entry; entry++)
    if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
      return *entry + length + 1;
  return NULL;
}

int atexit(void (*handler)(void)) {
  if (exit_handler_count == MOST_EXIT_HANDLERS)
    return -1;
  exit_handlers[exit_handler_count++] = handler;
  return 0;
}

void _Exit(int status) {
  for (;;)
    SYSTEM_CALL(__NR_exit_group, status);
}

void _exit(int status) {
  _Exit(status);
}

void exit(int status) {
  while (exit_handler_count > 0)
    exit_handlers[--exit_handler_count]();
  fflush(NULL);
  _Exit(status);
}

void abort(void) {
  raise(SIGABRT);
  _Exit(ABORT_STATUS);
}

void __selfsame_assertion_failed(const char *text, const char *file, int line) {
  fprintf(stderr, "%s:%d: assertion failed: %s\n", file, line, text);
  abort();
}
