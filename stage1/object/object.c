#include "object/object.h"

#include <string.h>

enum {
  CONSTANT = SECTION_LOADED,
  CODE = SECTION_LOADED | SECTION_EXECUTABLE,
  VARIABLE = SECTION_LOADED | SECTION_WRITABLE,
  THREAD_VARIABLE = VARIABLE | SECTION_THREAD_LOCAL,
};

// What the names that ELF reserves imply. The first row that matches counts.
typedef struct {
  const char *family;
  uint32_t kind;
  uint32_t flags;
} SectionConvention;

static const SectionConvention conventions[] = {
    {".text", SECTION_BYTES, CODE},
    {".rodata", SECTION_BYTES, CONSTANT},
    {".bss", SECTION_ZEROS, VARIABLE},
    {".eh_frame", SECTION_BYTES, CONSTANT},
    {".tdata", SECTION_BYTES, THREAD_VARIABLE},
    {".tbss", SECTION_ZEROS, THREAD_VARIABLE},
    {".init", SECTION_BYTES, CODE},
    {".fini", SECTION_BYTES, CODE},
    {".init_array", SECTION_INIT_ARRAY, VARIABLE},
    {".fini_array", SECTION_FINI_ARRAY, VARIABLE},
    {".preinit_array", SECTION_PREINIT_ARRAY, VARIABLE},
    {".note.GNU-stack", SECTION_BYTES, 0},
    {".note", SECTION_NOTE, CONSTANT},
    {".comment", SECTION_BYTES, 0},
};

bool is_in_section_family(const char *name, const char *family) {
  size_t length = strlen(family);
  return strncmp(name, family, length) == 0 && (name[length] == '\0' || name[length] == '.');
}

bool is_debug_section(const char *name) {
  return strncmp(name, ".debug_", strlen(".debug_")) == 0;
}

static SectionConvention convention_for(const char *name) {
  for (int i = 0; i < COUNT_OF(conventions); i++)
    if (is_in_section_family(name, conventions[i].family))
      return conventions[i];
  return (SectionConvention){name, SECTION_BYTES, is_debug_section(name) ? 0 : VARIABLE};
}

uint64_t section_allocate(Section *section, uint64_t size, uint64_t alignment) {
  uint64_t offset = (uint64_t)align_up((int64_t)section_size(section), (int64_t)alignment);
  section->alignment = MAXIMUM(section->alignment, alignment);
  if (section->kind == SECTION_ZEROS)
    section->zero_count = offset + size;
  else
    buffer_append_zeros(&section->contents, offset + size - section->contents.size);
  return offset;
}

Object *object_create(Context *context, const char *path) {
  Object *object = NEW(&context->arena, Object);
  object->context = context;
  object->path = path;
  return object;
}

Section *object_add_section(Object *object, Name *name, uint32_t kind, uint32_t flags) {
  Section *section = NEW(&object->arena, Section);
  section->name = name;
  section->kind = kind;
  section->flags = flags;
  section->alignment = 1;
  section->object = object;
  section->index = object->sections.count;
  PUSH(object->sections, section);
  return section;
}

Section *object_section(Object *object, const char *name) {
  Name *interned = intern_text(&object->context->names, name);
  for (int i = 0; i < object->sections.count; i++)
    if (object->sections.items[i]->name == interned)
      return object->sections.items[i];
  SectionConvention convention = convention_for(name);
  return object_add_section(object, interned, convention.kind, convention.flags);
}

Symbol *object_add_local_symbol(Object *object, Name *name) {
  Symbol *symbol = NEW(&object->arena, Symbol);
  symbol->name = name;
  symbol->index = object->symbols.count;
  PUSH(object->symbols, symbol);
  return symbol;
}

Symbol *object_symbol(Object *object, Name *name) {
  if (!name->symbol) {
    name->symbol = object_add_local_symbol(object, name);
    name->symbol->linkage = LINKAGE_GLOBAL;
  }
  return name->symbol;
}

static void mark_referenced_symbols(const Section *section) {
  for (int i = 0; i < section->relocations.count; i++)
    section->relocations.items[i].symbol->is_referenced = true;
}

void object_close(Object *object) {
  for (int i = 0; i < object->sections.count; i++)
    mark_referenced_symbols(object->sections.items[i]);
  int kept_count = 0;
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    if (symbol->name)
      symbol->name->symbol = NULL;
    if (!has_definition(symbol) && !symbol->is_referenced)
      continue;
    // As in an assembler, a `static` function that is used and never defined is sought elsewhere.
    if (!has_definition(symbol) && symbol->name && symbol->linkage == LINKAGE_LOCAL)
      symbol->linkage = LINKAGE_GLOBAL;
    symbol->index = kept_count;
    object->symbols.items[kept_count++] = symbol;
  }
  object->symbols.count = kept_count;
}
