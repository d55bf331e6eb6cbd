// Adds the few functions that the chain needs and that C cannot express.
#include "elf/linker.h"

static Symbol *add_function(Linker *linker, const char *name, const CodeTemplate *code,
                            Symbol *operand) {
  Symbol *symbol = object_add_local_symbol(linker->own, intern_text(&linker->context->names, name));
  symbol->linkage = LINKAGE_GLOBAL;
  symbol->kind = SYMBOL_FUNCTION;
  symbol->section = object_section(linker->own, ".text");
  symbol->offset = append_code(symbol->section, code, &operand);
  symbol->size = code->size;
  linker_add_global(linker, symbol);
  return symbol;
}

static void add_clear_cache(Linker *linker) {
  const CodeTemplate *code = linker->relocator->clear_cache;
  const Symbol *known = code ? find_global(linker, "__clear_cache") : NULL;
  if (known && known->is_referenced && !has_definition(known))
    add_function(linker, "__clear_cache", code, NULL)->visibility = VISIBILITY_HIDDEN;
}

void add_startup_code(Linker *linker) {
  add_clear_cache(linker);
  Symbol *library_start = find_global(linker, "__selfsame_start");
  if (!library_start || !has_definition(library_start))
    return;
  add_function(linker, "_start", linker->relocator->entry_point, library_start);
  add_function(linker, "__selfsame_syscall", linker->relocator->system_call, NULL);
}
