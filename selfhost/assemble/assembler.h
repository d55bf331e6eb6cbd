// Assembly text, in both directions. docs/assembler.md says what is understood.
#pragma once

#include "emit/emitter.h"

typedef struct AssemblySyntax AssemblySyntax; // See syntax.h.

// For EmitterHooks.assembler, beside a syntax: `asm` statements and declarations in C.
extern const AssemblerHooks assembler_hooks;

// Assembles a whole file into an object, which the caller then closes. The text is copied, and may
// hold the preprocessor's line markers. Errors are counted in the context. `lines` is told where
// the code comes from.
void assemble_file(const AssemblySyntax *syntax, Listener *lines, Object *object, const char *path,
                   const char *text, size_t size);

// For EmitterHooks.listing: appends the unit to `text`, in a form that GNU as accepts.
Listener *listing_create(Buffer *text);
