// The linker's steps in order, and its use without an extension.
#include "elf/executable.h"

#include "elf/linker.h"

void linker_finish(Linker *linker, Buffer *file) {
  const LinkerExtension *extension = linker->extension;
  add_startup_code(linker);
  place_common_symbols(linker);
  if (extension)
    extension->add_sections(linker);
  if (linker->context->error_count > 0)
    return;
  gather_sections(linker);
  if (extension)
    extension->arrange_sections(linker);
  order_sections(linker);
  if (extension)
    extension->add_segments(linker);
  assign_addresses(linker);
  if (extension)
    extension->fill_sections(linker);
  write_image(linker, file);
}

// The chain's C library sets up no thread and runs no constructor.
static void refuse_runtime_support(const Section *section) {
  const char *feature = NULL;
  if (section->flags & SECTION_THREAD_LOCAL)
    feature = "thread-local variables";
  else if (section->kind >= SECTION_INIT_ARRAY && section->kind <= SECTION_PREINIT_ARRAY)
    feature = "constructors and destructors";
  if (feature)
    report_error(section->object->context, NO_POSITION,
                 "%s: stage1 cannot link %s; use -c, or sscc", section->object->path, feature);
}

// Every address is known, so no GOT is needed.
static void prepare_section(const Relocator *relocator, Section *section) {
  refuse_runtime_support(section);
  for (int i = 0; i < section->relocations.count; i++) {
    Relocation *relocation = &section->relocations.items[i];
    if (!is_direct_reference(relocation_type(relocator, relocation->kind).referent) &&
        !relocator->relax_got_use(section, relocation))
      relocation->kind = relocator->type_count; // Refused when it is applied.
  }
}

void link_exactly(Linker *linker, Object *const *objects, int object_count, Buffer *file) {
  for (int i = 0; i < object_count; i++) {
    for (int j = 0; j < objects[i]->sections.count; j++)
      prepare_section(linker->relocator, objects[i]->sections.items[j]);
    linker_add_object(linker, objects[i]);
  }
  linker_finish(linker, file);
}

void link_executable(Context *context, Object *const *objects, int object_count, Buffer *file) {
  Linker *linker = NEW(&context->arena, Linker);
  linker_begin(linker, context);
  link_exactly(linker, objects, object_count, file);
}
