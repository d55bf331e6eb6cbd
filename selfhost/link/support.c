// Stands in for gcc's crtbegin.o and libgcc, which objects that gcc has made may count on.
#include "link/state.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

static const char common_helpers[] = {
#embed "../runtime/libgcc.c"
    , 0};

static const char binary128_helpers[] = {
#embed "../runtime/binary128.c"
    , 0};

static Symbol *define_hidden(Link *link, Object *object, const char *name, Section *section) {
  Symbol *symbol = object_add_local_symbol(object, intern_text(&link->linker.context->names, name));
  symbol->linkage = LINKAGE_GLOBAL;
  symbol->visibility = VISIBILITY_HIDDEN;
  symbol->section = section;
  return symbol;
}

static void append_pointer(Section *section, Symbol *target) {
  uint32_t offset = (uint32_t)section_allocate(section, SLOT_SIZE, SLOT_SIZE);
  PUSH(section->relocations, (Relocation){offset, RELOCATION_ABSOLUTE_64, target, 0});
}

// When a library is unloaded, what it has registered with `atexit` must run at once.
static void add_finalizer(Link *link, Object *object, Symbol *handle) {
  Symbol *finalize = global_symbol(link, "__cxa_finalize", LINKAGE_WEAK);
  if (!is_imported(finalize))
    return;
  Section *text = object_section(object, ".text");
  uint64_t start = append_code(text, link->target->finalizer, (Symbol *[]){finalize, handle});
  append_pointer(object_section(object, ".fini_array"), add_label(link, text, start));
}

// `__dso_handle` tells the C library which module calls `atexit`. It holds its own address.
static void add_module_handle(Link *link) {
  Object *object = link->linker.own;
  Section *data = object_section(object, ".data.rel.ro");
  Symbol *handle = define_hidden(link, object, "__dso_handle", data);
  append_pointer(data, handle);
  linker_add_global(&link->linker, handle);
  if (is_shared(link))
    add_finalizer(link, object, handle);
}

// Whether the source has a function of this name, written out or handed to a macro.
static bool is_helper(Helpers helpers, const Name *name) {
  if (strncmp(name->text, "__", 2) != 0)
    return false;
  if (helpers.prefix && strncmp(name->text, helpers.prefix, strlen(helpers.prefix)) == 0)
    return true;
  for (const char *next = helpers.source; (next = strstr(next, name->text)); next++)
    if (strchr("(,)", next[name->length]))
      return true;
  return false;
}

static bool lacks_helper(const Link *link, Helpers helpers) {
  for (int i = 0; i < link->wanted.count; i++) {
    const Symbol *symbol = link->wanted.items[i]->symbol;
    if (is_missing(symbol) && symbol->linkage != LINKAGE_WEAK && is_helper(helpers, symbol->name))
      return true;
  }
  return false;
}

static bool has_binary128(const Link *link) {
  return link->linker.context->target->long_double_format == REAL_QUADRUPLE;
}

// The compiler and the linker both note in a name which symbol it means.
static Object *compile_helpers(const Link *link, const char *source) {
  const Linker *linker = &link->linker;
  Symbol **meanings = allocate((size_t)linker->globals.count * sizeof(Symbol *));
  for (int i = 0; i < linker->globals.count; i++) {
    meanings[i] = linker->globals.items[i]->symbol;
    linker->globals.items[i]->symbol = NULL;
  }
  Buffer text = {};
  buffer_format(&text, "#define HAS_BINARY128 %d\n%s", has_binary128(link), source);
  Object *object = link->request->compile_helpers(linker->context, "<helpers>", buffer_text(&text));
  buffer_free(&text);
  for (int i = 0; i < linker->globals.count; i++)
    linker->globals.items[i]->symbol = meanings[i];
  free(meanings);
  return object;
}

// A helper that the program or a library defines stays theirs.
static void supply_helpers(Link *link, Helpers helpers) {
  if (!link->request->compile_helpers || !helpers.source || !lacks_helper(link, helpers))
    return;
  Object *object = compile_helpers(link, helpers.source);
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    if (symbol->linkage == LINKAGE_LOCAL || !has_definition(symbol))
      continue;
    symbol->visibility = VISIBILITY_HIDDEN;
    if (!is_missing(symbol->name->symbol))
      symbol->linkage = LINKAGE_LOCAL;
  }
  add_object(link, object);
  search_providers(link, 0);
}

void add_runtime_support(Link *link) {
  supply_helpers(link, link->target->helpers);
  supply_helpers(link, (Helpers){.source = common_helpers}); // Which may call the next.
  if (has_binary128(link))
    supply_helpers(link, (Helpers){.source = binary128_helpers});
  if (is_missing(find_global(&link->linker, "__dso_handle")))
    add_module_handle(link);
}
