// Run-time support: operations that are too long to expand where they are used, written as C
// functions. The compiler carries their source, and reads it at the end of a unit that needs it. So
// an object depends on no library of the compiler's, and the optimizer can inline them.
//
// This folder has those of stage1's own language; selfhost/runtime/ has the rest.
#pragma once

// Every function in a file is `static inline`, so that one that is not called costs no code, and
// has a name that is reserved for the implementation.
typedef struct {
  const char *text;
} RuntimeFile;

// Core has no `#embed`, so a file here quotes its own functions.
#define RUNTIME_FILE(name, ...) const RuntimeFile name = {#__VA_ARGS__}

extern const RuntimeFile runtime_bits;
extern const RuntimeFile runtime_conversion;
extern const RuntimeFile runtime_division;
extern const RuntimeFile runtime_shift;
