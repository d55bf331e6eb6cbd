// Clocks.
#pragma once

#include <sys/types.h>

#define CLOCKS_PER_SEC 1000000L
#define CLOCK_REALTIME 0
#define CLOCK_MONOTONIC 1
#define CLOCK_PROCESS_CPUTIME_ID 2

struct timespec {
  time_t tv_sec;
  long tv_nsec;
};

int clock_gettime(int clock, struct timespec *now);
time_t time(time_t *now);
clock_t clock(void);
