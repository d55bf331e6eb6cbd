// The library's way into the kernel. Its ISO C parts use this and not the POSIX functions, whose
// names a program may take for its own.
#pragma once

#include <sys/kernel.h>

// Newer processors have only those calls for paths that take a folder to start from.
enum { WORKING_FOLDER = -100 };

// The one primitive, which the linker or the interpreter supplies. Returns a negated error number
// on failure.
long __selfsame_syscall(long number, long first, long second, long third, long fourth, long fifth,
                        long sixth);

// Turns what the kernel returned into what C expects: -1 and errno on failure.
long __selfsame_result(long returned);

int __selfsame_is_terminal(int descriptor);

#define SYSTEM_CALL(...) SYSTEM_CALL_PADDED(__VA_ARGS__, 0, 0, 0, 0, 0, 0, 0)
#define SYSTEM_CALL_PADDED(number, a, b, c, d, e, f, ...) \
  __selfsame_result(__selfsame_syscall(number, (long)(a), (long)(b), (long)(c), (long)(d), \
                                       (long)(e), (long)(f)))
