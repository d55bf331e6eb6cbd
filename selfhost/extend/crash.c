// Names the extension that was at work when the compiler crashed. A signal handler has no argument
// to carry that, so this file keeps it.
#include "extend/use.h"

#include <signal.h>
#include <stdlib.h>

static const int fatal_signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};

static const Use *blamed;

const Use *blame(const Use *use) {
  const Use *outer = blamed;
  blamed = use;
  return outer;
}

static void report_crash(int number) {
  signal(number, SIG_DFL);
  signal(SIGABRT, SIG_DFL);
  if (!blamed)
    abort();
  // NOLINTNEXTLINE(bugprone-signal-handler): the process is lost already, so this risks nothing.
  report_error(blamed->checker->context, blamed->position,
               "the extension '%s' crashed the compiler (signal %d)", blamed->extension->name,
               number);
  _Exit(EXIT_FAILURE);
}

// The handler has a stack of its own, as endless recursion leaves none.
void catch_crashes(void) {
  static char stack[1 << 16];
  sigaltstack(&(stack_t){.ss_sp = stack, .ss_size = sizeof stack}, nullptr);
  for (int i = 0; i < COUNT_OF(fatal_signals); i++)
    signal(fatal_signals[i], report_crash);
}
