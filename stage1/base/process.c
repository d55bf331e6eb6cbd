// NOLINTNEXTLINE(bugprone-reserved-identifier): a host's library hides sigaltstack without it.
#define _XOPEN_SOURCE 700
#include "base/process.h"

#include "base/memory.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

// A fault within STACK_MARGIN of the stack's limit is taken for a frame that did not fit.
enum { LARGE_STACK_SIZE = 1 << 30, STACK_MARGIN = 1 << 20, HANDLER_STACK_SIZE = 1 << 16 };
enum { DECIMAL = 10 };

static const int64_t END_OF_YEAR_9999 = 253402300799;

// A signal handler has no argument to carry these.
static struct {
  const char *program;
  uintptr_t stack_start;
  struct rlimit old_stack_limit;
  uint64_t stack_size;
  void (*explain_crash)(int signal_number);
} process;

static void enlarge_stack(void) {
  if (getrlimit(RLIMIT_STACK, &process.old_stack_limit) != 0)
    return;
  struct rlimit limit = process.old_stack_limit;
  limit.rlim_cur = MINIMUM(MAXIMUM(limit.rlim_cur, LARGE_STACK_SIZE), limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
  process.stack_size = MINIMUM(limit.rlim_cur, LARGE_STACK_SIZE);
}

#ifdef __SELFSAME_CORE__
// stage0 passes arguments in its own way, so a handler that it compiled cannot read the kernel's.
static void handle_crash(int number, siginfo_t *cause, void *registers) {
  (void)number, (void)cause, (void)registers;
  fprintf(stderr, "%s: error: out of stack, or else a bad access to memory; see 'ulimit -s'\n",
          process.program);
  _Exit(EXIT_FAILURE);
}
#else
static void handle_crash(int number, siginfo_t *cause, void *registers) {
  (void)registers;
  signal(number, SIG_DFL);
  if (process.explain_crash)
    process.explain_crash(number);
  uintptr_t depth = process.stack_start - (uintptr_t)cause->si_addr;
  if (number == SIGSEGV && depth <= process.stack_size + STACK_MARGIN) {
    fprintf(stderr, "%s: error: out of stack after %lu KiB; see 'ulimit -s' and 'ulimit -v'\n",
            process.program, (unsigned long)(depth >> 10));
    _Exit(EXIT_FAILURE);
  }
  raise(number);
}
#endif

static void catch_signal(int number) {
  struct sigaction action = {0};
  action.sa_sigaction = handle_crash;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
  sigaction(number, &action, NULL);
}

void prepare_process(const char *program) {
  static char handler_stack[HANDLER_STACK_SIZE];
  stack_t stack = {.ss_sp = handler_stack, .ss_size = sizeof handler_stack};
  process.program = program;
  process.stack_start = (uintptr_t)&stack;
  enlarge_stack();
  signal(SIGXFSZ, SIG_IGN);
  if (sigaltstack(&stack, NULL) == 0)
    catch_signal(SIGSEGV);
} // NOLINT(clang-analyzer-core.StackAddressEscape): the address is only compared.

void restore_process(void) {
  if (process.stack_size)
    setrlimit(RLIMIT_STACK, &process.old_stack_limit);
  signal(SIGXFSZ, SIG_DFL);
}

void on_crash(void (*explain)(int signal_number)) {
  static const int OTHER_SIGNALS[] = {SIGBUS, SIGILL, SIGFPE, SIGABRT};
  process.explain_crash = explain;
  for (int i = 0; i < COUNT_OF(OTHER_SIGNALS); i++)
    catch_signal(OTHER_SIGNALS[i]);
}

int64_t build_time(void) {
  const char *text = getenv("SOURCE_DATE_EPOCH");
  if (!text || !*text)
    return time(NULL);
  char *end;
  int64_t seconds = strtoll(text, &end, DECIMAL);
  return *end || seconds > END_OF_YEAR_9999 ? -1 : seconds;
}
