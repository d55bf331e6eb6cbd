// The front end as a whole: tokens in, IR out.
#pragma once

#include "ir/backend.h"
#include "object/object.h"
#include "parse/hooks.h"
#include "preprocess/preprocessor.h"

struct Entity;

// Is shown each definition once it is checked. It is the first member of a struct with its state.
typedef struct TreeObserver TreeObserver;
struct TreeObserver {
  void (*see_definition)(TreeObserver *observer, const struct Entity *entity); // May be null.
  struct Notes *notes; // May be null. With these, nothing is lowered.
};

// Parses, checks and lowers one translation unit, adding its symbols to `object` and handing its
// definitions to `backend`, which it finishes. Errors are counted in the context. The last two may
// be null.
void compile_unit(Context *context, Preprocessor *preprocessor, Object *object, Backend *backend,
                  ParserHooks *hooks, TreeObserver *observer);

// The answer to the preprocessor's FeatureQuery.
int has_feature(const Context *context, Feature feature, Name *name);
