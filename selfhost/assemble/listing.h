// What listing.c shares with a processor's spelling of its instructions.
#pragma once

#include "emit/listener.h"

// What has been written of a symbol.
typedef struct {
  bool is_mentioned;
  uint8_t linkage;
  uint8_t visibility;
} Declared;

// Where the text has a jump, up to its label.
typedef struct {
  size_t start;
  size_t end;
  JumpKind kind;
} ListedJump;

typedef struct AssemblyListing {
  Listener listener;
  Buffer *text;
  Emitter *emitter;
  const Section *section; // Null if assembly text may have left it.
  int function_count;
  ARRAY(Declared) symbols;
  ARRAY(const char *) paths;
  ARRAY(ListedJump) jumps; // Of the current function.
  Location location;
} AssemblyListing;

// Writes the symbol's name between two texts.
void list_symbol_name(AssemblyListing *listing, const char *before, const Symbol *symbol,
                      const char *after);
