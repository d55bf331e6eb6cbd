// What the linker tells people beside its errors: which library is missing, and the map for -Map.
#include "link/state.h"

#include "base/output.h"
#include "check/library.h"

#include <string.h>

// libgcc names an operation after its machine modes, as in "__multf3" and "__extenddftf2".
static bool ends_with_mode(const Name *name) {
  static const char *const endings[] = {"tf2", "tf3", "hf2", "df2", "sf2", "xc3", "tc3"};
  for (int i = 0; i < COUNT_OF(endings) && name->length > strlen(endings[i]); i++)
    if (strcmp(name->text + name->length - strlen(endings[i]), endings[i]) == 0)
      return true;
  return false;
}

static const char *usual_library_of(const Name *name) {
  const char *header = header_declaring(name);
  if (header && strcmp(header, "math.h") == 0)
    return "m";
  if (has_prefix(name->text, "__atomic_"))
    return "atomic";
  if (has_prefix(name->text, "__cpu_") || (has_prefix(name->text, "__") && ends_with_mode(name)))
    return "gcc";
  return NULL;
}

void suggest_library(const Link *link, const Symbol *symbol) {
  Context *context = link->linker.context;
  const Library *definer = find_indirect_definer(link, symbol);
  const char *usual = usual_library_of(symbol->name);
  if (usual)
    report_note(context, NO_POSITION, "add '-l%s' to link with '%s'", usual, symbol->name->text);
  else if (definer)
    report_note(context, NO_POSITION, "'%s' is defined in %s; add that to the command line",
                symbol->name->text, definer->file.view.path);
}

static void append_range(Buffer *map, uint64_t address, uint64_t size) {
  buffer_format(map, "%016llx %10llu  ", (unsigned long long)address, (unsigned long long)size);
}

static void append_output(Buffer *map, const OutputSection *output) {
  append_range(map, output->header.address, output->header.size);
  buffer_format(map, "%s\n", output->name);
  for (int i = 0; i < output->members.count; i++) {
    const Section *member = output->members.items[i];
    if (section_size(member) == 0)
      continue;
    append_range(map, member->address, section_size(member));
    buffer_format(map, "  %s: %s\n", member->object->path, member->name->text);
  }
}

void write_map(const Link *link) {
  const Linker *linker = &link->linker;
  Buffer map = {0};
  buffer_append_text(&map, "Address                Size  Section or symbol\n");
  for (int i = 0; i < linker->outputs.count; i++)
    append_output(&map, linker->outputs.items[i]);
  buffer_append_byte(&map, '\n');
  for (int i = 0; i < linker->globals.count; i++) {
    const Symbol *symbol = linker->globals.items[i]->symbol;
    if (!symbol->section || !symbol->section->output)
      continue;
    append_range(&map, address_of(symbol), symbol->size);
    buffer_format(&map, "%s\n", symbol->name->text);
  }
  write_file(linker->context, link->options.map_path, &map, FILE_PLAIN);
  buffer_free(&map);
}
