// What differs between the Linux kernels of different processors. This is the C library's list of
// targets, and its one file that may name a processor.
#pragma once

// The reference interpreter always defines the second macro, and on AArch64 the first as well.
#if defined(__aarch64__)
#include "../../../arch/aarch64/kernel.h"
#elif defined(__x86_64__)
#include "../../../arch/x86_64/kernel.h"
#else
#error "the C library does not know this processor"
#endif
