// Names the extension that was at work when the compiler crashed. A signal handler has no argument
// to carry that, so this file keeps it.
#include "extend/use.h"

#include "base/process.h"

#include <stdlib.h>

static const Use *blamed;

const Use *blame(const Use *use) {
  const Use *outer = blamed;
  blamed = use;
  return outer;
}

static void report_crash(int number) {
  if (!blamed)
    return;
  report_error(blamed->checker->context, blamed->position,
               "the extension '%s' crashed the compiler (signal %d)", blamed->extension->name,
               number);
  _Exit(EXIT_FAILURE);
}

void catch_crashes(void) {
  on_crash(report_crash);
}
