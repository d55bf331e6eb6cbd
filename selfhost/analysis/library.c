// The table of library functions, by name. It is searched once for each symbol that is called.
#include "analysis/library.h"

#include <string.h>

static const struct {
  LibraryFunction function;
  const char *names; // Each between spaces.
} groups[] = {
    {LIBRARY_READER, " memchr strchr strcspn strncmp strnlen strpbrk strrchr strspn strstr "},
    {LIBRARY_STRLEN, " strlen "},
    {LIBRARY_STRCMP, " strcmp "},
    {LIBRARY_MEMCMP, " memcmp "},
    {LIBRARY_MEMCPY, " memcpy "},
    {LIBRARY_MEMMOVE, " memmove "},
    {LIBRARY_STRCPY, " strcpy "},
    {LIBRARY_MEMSET, " memset "},
    {LIBRARY_EXACT, " ceilf copysign copysignf floorf fmax fmaxf fmin fminf roundf truncf "},
    {LIBRARY_ROUNDING, " ceil floor round trunc "},
    {LIBRARY_ABS, " abs labs llabs "},
    {LIBRARY_FABS, " fabs fabsf "},
    {LIBRARY_MATH,
     " acos acosf asin asinf atan atan2 atan2f atanf cos cosf cosh exp exp2 expf fmod "
     "fmodf hypot log log10 log2 logf pow powf sin sinf sinh sqrt sqrtf tan tanf "
     "tanh tanhf "},
};

static bool has_name(const char *names, const Name *name) {
  for (const char *found = names; (found = strstr(found + 1, name->text));)
    if (found[-1] == ' ' && found[name->length] == ' ')
      return true;
  return false;
}

LibraryFunction find_library_function(const Context *context, const Symbol *symbol) {
  if (context->options.ignores_library_builtins || symbol->linkage == LINKAGE_LOCAL ||
      is_own_definition(symbol) || !symbol->name || symbol->name->length == 0)
    return LIBRARY_UNKNOWN;
  for (int i = 0; i < COUNT_OF(groups); i++)
    if (has_name(groups[i].names, symbol->name))
      return groups[i].function;
  return LIBRARY_UNKNOWN;
}

Symbol *float_variant(Object *object, const Symbol *symbol) {
  Buffer name = {};
  buffer_format(&name, "%sf", symbol->name->text);
  Symbol *variant = object_symbol(object, intern_text(&object->context->names, buffer_text(&name)));
  buffer_free(&name);
  return find_library_function(object->context, variant) ? variant : nullptr;
}
