// The processors that a process may run on.
#pragma once

#include <sys/types.h>

typedef struct {
  unsigned char __bits[128];
} cpu_set_t;

int sched_getaffinity(pid_t process, size_t size, cpu_set_t *processors);
int __selfsame_count_processors(const cpu_set_t *processors);

#define CPU_COUNT(processors) __selfsame_count_processors(processors)
