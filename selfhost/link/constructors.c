// The lists of constructors and destructors: `.init_array` and `.fini_array`, and the older
// `.ctors` and `.dtors`, which the C library no longer runs and which so become part of those.
#include "link/state.h"

#include "base/file.h"

#include <stdlib.h>
#include <string.h>

enum { LAST_PRIORITY = 65535, NO_PRIORITY };

// As in ".init_array.00101".
static int priority_of(const Section *section) {
  const char *dot = strrchr(section->name->text, '.');
  if (!dot || dot == section->name->text)
    return NO_PRIORITY;
  return (int)MINIMUM(strtoull(dot + 1, NULL, 10), NO_PRIORITY);
}

static int compare_priorities(const void *left, const void *right) {
  return priority_of(*(Section *const *)left) - priority_of(*(Section *const *)right);
}

void sort_constructors(OutputSection *output) {
  if (strcmp(output->name, ".init_array") == 0 || strcmp(output->name, ".fini_array") == 0)
    sort_stably(output->members.items, output->members.count, sizeof(Section *),
                compare_priorities);
}

// The older lists run in the opposite direction, and count their priorities from the other end.
static void convert(Section *section, const char *name, SectionKind kind) {
  Context *context = section->object->context;
  uint64_t size = section->contents.size;
  for (int i = 0; i < section->relocations.count; i++) {
    Relocation *relocation = &section->relocations.items[i];
    if (relocation->offset + (uint64_t)SLOT_SIZE <= size)
      relocation->offset = (uint32_t)(size - SLOT_SIZE - relocation->offset);
  }
  if (size != (uint64_t)section->relocations.count * SLOT_SIZE)
    report_error(context, NO_POSITION, "%s: '%s' holds something other than addresses of functions",
                 section->object->path, section->name->text);
  if (priority_of(section) != NO_PRIORITY)
    name = format_text(context, "%s.%d", name, LAST_PRIORITY - priority_of(section));
  section->name = intern_text(&context->names, name);
  section->kind = kind;
  section->flags |= SECTION_LOADED | SECTION_WRITABLE;
}

// Old versions of gcc's start files hold the marks at the two ends of a list.
static bool is_start_file(const Object *object) {
  const char *name = base_name(object->path);
  return has_prefix(name, "crtbegin") || has_prefix(name, "crtend");
}

void convert_constructor_lists(const Object *object) {
  for (int i = 0; i < object->sections.count; i++) {
    Section *section = object->sections.items[i];
    bool has_constructors = is_in_section_family(section->name->text, ".ctors");
    if ((!has_constructors && !is_in_section_family(section->name->text, ".dtors")) ||
        section->is_discarded || is_start_file(object))
      continue;
    if (has_constructors)
      convert(section, ".init_array", SECTION_INIT_ARRAY);
    else
      convert(section, ".fini_array", SECTION_FINI_ARRAY);
  }
}
