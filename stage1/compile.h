// The front end as a whole: tokens in, IR out.
#pragma once

#include "ir/backend.h"
#include "object/object.h"
#include "preprocess/preprocessor.h"

// Parses, checks and lowers one translation unit, adding its symbols to `object` and handing its
// definitions to `backend`, which it finishes. Errors are counted in the context.
void compile_unit(Context *context, Preprocessor *preprocessor, Object *object, Backend *backend);

// The answer to the preprocessor's FeatureQuery.
int has_feature(const Context *context, Feature feature, const Name *name);
