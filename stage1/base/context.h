// What lasts for a whole run of the compiler and is shared by all of its phases.
#pragma once

#include "base/arena.h"
#include "base/diagnostic.h"
#include "base/name.h"
#include "base/options.h"
#include "base/source.h"

typedef struct Target Target;

struct Context {
  const Target *target;                     // See `use_target`.
  const struct CheckerHooks *checker_hooks; // These two are null in stage1.
  const struct LowererHooks *lowerer_hooks;
  struct Origins *origins; // Null unless the optimizer is to track them.
  Arena arena;
  NameTable names;
  Options options;
  SourceMap *sources;
  Diagnostics diagnostics;
  int error_count;
};

// `program` is the name that messages go under.
void context_initialize(Context *context, const char *program);
