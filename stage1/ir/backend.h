// The narrow way from the front end to whatever takes its IR: a code generator, the optimizer in
// front of one, or the printer. Definitions arrive one by one, and none arrives after an error.
#pragma once

#include "ir/ir.h"

// Each is the first member of a struct with its own state. What a call is given lasts only until it
// returns, except symbols, signatures, inline assembly, section names and source types, which last
// until `finish` returns.
typedef struct Backend Backend;
struct Backend {
  // May change the function, or take its memory and leave it all zeros.
  void (*define_function)(Backend *backend, Function *function);
  void (*define_data)(Backend *backend, const Data *data);
  // Gives `alias` the address of `target`. Aliases come after all other definitions.
  void (*define_alias)(Backend *backend, Symbol *alias, Symbol *target);
  // An `asm` declaration at file scope.
  void (*define_assembly)(Backend *backend, const char *text, Position position);
  // Called once at the end, also after errors. Frees the back end.
  void (*finish)(Backend *backend);
};
