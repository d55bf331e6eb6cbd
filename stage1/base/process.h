// What a compiler asks of its process before it starts work.
#pragma once

#include <stdint.h>

// The front end recurses as deeply as the program nests, so this lets the stack grow to a gigabyte,
// or as far as the system allows. Passing the limit on the stack or on a file's size is then an
// error with a message, under the name `program`.
void prepare_process(const char *program);

// Undoes that for a program that is to take this process's place.
void restore_process(void);

// Calls `explain` before the process dies of a fault or an abort. It may exit instead of returning.
void on_crash(void (*explain)(int signal_number));

// For __DATE__ and __TIME__: SOURCE_DATE_EPOCH if that is set, or else the present. Negative if the
// variable holds no time up to the year 9999.
int64_t build_time(void);
