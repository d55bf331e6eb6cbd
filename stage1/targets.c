// The list of targets: the one file of stage1 outside arch/ that may name a processor.
#include "targets.h"

#include "arch/aarch64/target.h"
#include "arch/x86_64/target.h"

#include <string.h>

static const Target *const TARGETS[] = {&x86_64_target, &aarch64_target};

const Target *native_target(void) {
#if defined(__aarch64__)
  return &aarch64_target;
#else
  return &x86_64_target;
#endif
}

static bool names_processor(const char *triple, const Target *target) {
  size_t length = strlen(target->processor);
  return strncmp(triple, target->processor, length) == 0 && triple[length] == '-';
}

const Target *find_target(const char *triple) {
  bool has_short_pointers = strstr(triple, "x32") || strstr(triple, "ilp32");
  if (!strstr(triple, "linux") || has_short_pointers)
    return NULL;
  for (int i = 0; i < COUNT_OF(TARGETS); i++)
    if (names_processor(triple, TARGETS[i]))
      return TARGETS[i];
  return NULL;
}
