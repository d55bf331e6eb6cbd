// The typed tree as text, for --emit=ast: a line for each node, with its place, its depth as
// indentation, and its type.
#pragma once

#include "base/buffer.h"
#include "base/real.h"
#include "compile.h"

typedef struct {
  TreeObserver observer;
  Context *context;
  Buffer *text;
  int depth;
  Position position; // Of the latest node that had one.
} TreePrinter;

// Appends the magnitude of a finite value other than zero as a C constant, which is exact.
void append_hexadecimal_magnitude(Buffer *text, Real value);

// Its `observer` appends each definition that is not in a system header to `text`.
TreePrinter tree_printer(Context *context, Buffer *text);
