// An extension is linked like a static executable, at an address that has been reserved for it near
// the compiler's own code. So its calls reach the compiler directly, and nothing is left to
// relocate.
#define _GNU_SOURCE
#include "extend/image.h"

#include "elf/linker.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

// Direct calls reach this far on every target.
enum { CALL_REACH = 100 << 20, SEARCH_STEP = 4 << 20, MOST_SEGMENTS = 8 };

static const char SET_UP_PREFIX[] = "selfsame_set_up_";

static size_t largest_image_size(const Linker *linker, const Object *object) {
  size_t size = MOST_SEGMENTS * linker->page_size;
  for (int i = 0; i < object->sections.count; i++)
    size += section_size(object->sections.items[i]) + object->sections.items[i]->alignment;
  return size;
}

// Null if there is no room.
static char *reserve_near_compiler(size_t size) {
  uintptr_t compiler = (uintptr_t)load_extension_object;
  for (uintptr_t hint = align_up(compiler, SEARCH_STEP); hint + size < compiler + CALL_REACH;
       hint += SEARCH_STEP) {
    char *place =
        mmap((void *)hint, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if ((uintptr_t)place == hint)
      return place;
    if (place != MAP_FAILED)
      munmap(place, size);
  }
  return nullptr;
}

static bool map_segment(const Linker *linker, const Buffer *file, ElfSegment segment) {
  char *start = (char *)segment.address;
  memcpy(start, file->bytes + segment.offset, segment.file_size);
  __builtin___clear_cache(start, start + segment.file_size);
  int protection = PROT_READ | (segment.flags & SEGMENT_WRITABLE ? PROT_WRITE : 0) |
                   (segment.flags & SEGMENT_EXECUTABLE ? PROT_EXEC : 0);
  size_t slack = segment.address % linker->page_size;
  return mprotect(start - slack, segment.memory_size + slack, protection) == 0;
}

static bool map_image(const Linker *linker, const Buffer *file) {
  ElfHeader header;
  memcpy(&header, file->bytes, sizeof header);
  for (int i = 0; i < header.segment_count; i++) {
    ElfSegment segment;
    memcpy(&segment, file->bytes + header.segments_offset + i * sizeof segment, sizeof segment);
    if (segment.kind == SEGMENT_LOAD && !map_segment(linker, file, segment))
      return false;
  }
  return true;
}

// gdb's interface for code that is made at run time: it stops in the function, and reads the
// symbols of the file that the descriptor names. gdb fixes both names and both layouts.
typedef struct DebuggerEntry {
  struct DebuggerEntry *next;
  struct DebuggerEntry *previous;
  const void *file;
  uint64_t size;
} DebuggerEntry;

volatile struct {
  uint32_t version;
  uint32_t is_registering;
  DebuggerEntry *latest;
  DebuggerEntry *first;
} __jit_debug_descriptor = {.version = 1};

__attribute__((noinline)) void __jit_debug_register_code(void) {
  (void)__jit_debug_descriptor.version;
}

static void tell_debugger(Context *context, const Buffer *file) {
  DebuggerEntry *entry = NEW(&context->arena, DebuggerEntry);
  *entry = (DebuggerEntry){__jit_debug_descriptor.first, nullptr, file->bytes, file->size};
  if (entry->next)
    entry->next->previous = entry;
  __jit_debug_descriptor.first = __jit_debug_descriptor.latest = entry;
  __jit_debug_descriptor.is_registering = true;
  __jit_debug_register_code();
}

// Null if the extension lacks it.
static void *find_part(const Linker *linker, const char *part, const char *name) {
  Buffer text = {};
  buffer_format(&text, "selfsame_%s_%s", part, name);
  const Symbol *symbol = find_global(linker, buffer_text(&text));
  buffer_free(&text);
  return symbol && has_definition(symbol) ? (void *)address_of(symbol) : nullptr;
}

static void add_extensions(const Linker *linker, const Object *object, PathList files,
                           PathList *names) {
  for (int i = 0; i < object->symbols.count; i++) {
    const Symbol *symbol = object->symbols.items[i];
    if (!symbol->name || strncmp(symbol->name->text, SET_UP_PREFIX, strlen(SET_UP_PREFIX)) != 0)
      continue;
    const char *name = symbol->name->text + strlen(SET_UP_PREFIX);
    KnownExtension extension = {
        name, find_part(linker, "description", name), find_part(linker, "uses", name),
        (void (*)(struct Extension *))find_part(linker, "set_up", name), files};
    if (!extension.description || !extension.uses || !extension.set_up)
      continue;
    const KnownExtension *rival = find_loaded_extension(name);
    if (rival)
      report_error(linker->context, NO_POSITION,
                   "%s defines the extension '%s', which %s has defined already", object->path,
                   name, rival->files.items[0]);
    add_loaded_extension(extension);
    PUSH(*names, name);
  }
}

// What the extension itself defines comes before what the compiler exports.
static Object *exports_for(Object *extension) {
  Object *exports = object_create(extension->context, "the compiler");
  define_exports(exports);
  for (int i = 0; i < exports->symbols.count; i++)
    exports->symbols.items[i]->linkage = LINKAGE_WEAK;
  object_close(exports);
  return exports;
}

void load_extension_object(Object *object, PathList files, PathList *names) {
  Context *context = object->context;
  Object *objects[] = {object, exports_for(object)};
  Linker *linker = NEW(&context->arena, Linker);
  linker_begin(linker, context);
  linker->entry_name = nullptr;
  linker->base_address = (uintptr_t)reserve_near_compiler(largest_image_size(linker, object));
  Buffer file = {};
  if (linker->base_address)
    link_exactly(linker, objects, COUNT_OF(objects), &file);
  if (context->error_count)
    return;
  if (!linker->base_address || !map_image(linker, &file)) {
    report_error(context, NO_POSITION, "cannot map the code of %s into memory", object->path);
    return;
  }
  tell_debugger(context, &file);
  add_extensions(linker, object, files, names);
}
