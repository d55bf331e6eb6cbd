// The table is searched once for each symbol that is called.
#include "analysis/library.h"

LibraryFunction find_library_function(const Context *context, const Symbol *symbol) {
  if (context->options.ignores_library_builtins || symbol->linkage == LINKAGE_LOCAL ||
      is_own_definition(symbol) || !symbol->name || symbol->name->length == 0)
    return LIBRARY_UNKNOWN;
  char precision;
  const LibraryRow *row = find_library_row(symbol->name->text, &precision);
  return row && precision != 'D' ? row->kind : LIBRARY_UNKNOWN;
}

Symbol *float_variant(Object *object, const Symbol *symbol) {
  Buffer name = {};
  buffer_format(&name, "%sf", symbol->name->text);
  Symbol *variant = object_symbol(object, intern_text(&object->context->names, buffer_text(&name)));
  buffer_free(&name);
  return find_library_function(object->context, variant) ? variant : nullptr;
}
