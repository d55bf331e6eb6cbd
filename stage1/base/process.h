// What a compiler asks of its process before it starts work.
#pragma once

#include <stdint.h>

// The front end recurses as deeply as the program nests, so this lets the stack grow to a gigabyte,
// or as far as the system allows. Returns the old limit.
uint64_t enlarge_stack(void);
void set_stack_limit(uint64_t size);

// For __DATE__ and __TIME__: SOURCE_DATE_EPOCH if that is set, or else the present. Negative if the
// variable holds no time up to the year 9999.
int64_t build_time(void);
