#include "base/process.h"

#include "base/memory.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <time.h>

enum { LARGE_STACK_SIZE = 1 << 30, DECIMAL = 10 };

static const int64_t END_OF_YEAR_9999 = 253402300799;

void set_stack_limit(uint64_t size) {
  struct rlimit limit;
  if (getrlimit(RLIMIT_STACK, &limit) != 0)
    return;
  limit.rlim_cur = MINIMUM(size, limit.rlim_max);
  setrlimit(RLIMIT_STACK, &limit);
}

uint64_t enlarge_stack(void) {
  struct rlimit limit = {0};
  getrlimit(RLIMIT_STACK, &limit);
  if (limit.rlim_cur < LARGE_STACK_SIZE)
    set_stack_limit(LARGE_STACK_SIZE);
  return limit.rlim_cur;
}

int64_t build_time(void) {
  const char *text = getenv("SOURCE_DATE_EPOCH");
  if (!text || !*text)
    return time(NULL);
  char *end;
  int64_t seconds = strtoll(text, &end, DECIMAL);
  return *end || seconds > END_OF_YEAR_9999 ? -1 : seconds;
}
