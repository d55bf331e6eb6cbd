#include "base/context.h"

enum { DEFAULT_ERROR_LIMIT = 100 };

void context_initialize(Context *context, const char *program) {
  *context = (Context){.diagnostics = {.program = program, .error_limit = DEFAULT_ERROR_LIMIT}};
  context->sources = NEW(&context->arena, SourceMap);
}
