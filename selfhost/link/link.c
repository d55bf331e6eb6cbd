// The system linker's steps in order, and the ones that it adds to the static linker's.
#include "link/state.h"

#include "elf/relocatable.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NO_PRIORITY = 1 << 16 };

// Sections that only the loader writes to.
static const char *const relro_names[] = {".preinit_array", ".init_array", ".fini_array",
                                          ".data.rel.ro",   ".dynamic",    ".got"};

static const char *interpreter_path(const Link *link) {
  if (link->options.interpreter)
    return link->options.interpreter;
  for (int i = 0; i < link->libraries.count; i++) {
    const char *soname = link->libraries.items[i]->soname;
    if (strcmp(soname, "libc.so") == 0 || strncmp(soname, "libc.musl-", strlen("libc.musl-")) == 0)
      return link->target->musl_interpreter;
  }
  return link->target->glibc_interpreter;
}

static void add_interpreter(Link *link) {
  const char *path = interpreter_path(link);
  Section *section = add_own_section(link, ".interp", SECTION_BYTES, SECTION_LOADED);
  buffer_append(&section->contents, path, strlen(path) + 1);
}

static void strip_debug_sections(const Object *object) {
  for (int i = 0; i < object->sections.count; i++)
    if (is_debug_section(object->sections.items[i]->name->text))
      object->sections.items[i]->is_discarded = true;
}

static void add_sections(Linker *linker) {
  Link *link = (Link *)linker;
  const LinkOptions *options = &link->options;
  if (link->is_dynamic && !is_shared(link) && !options->is_static && !options->omits_interpreter)
    add_interpreter(link);
  for (int i = 0; i < linker->objects.count; i++)
    if (options->strips_symbols || options->strips_debug_information)
      strip_debug_sections(linker->objects.items[i]);
  // RELRO ends with a page, and `strip` wants the segment around it to reach that far.
  if (link->is_dynamic && !options->omits_relro)
    section_allocate(object_section(linker->own, ".bss"), 1, 1);
  declare_boundaries(link);
  decide_exports(link);
  if (options->collects_garbage)
    collect_garbage(link);
  add_unwind_index(link);
  reduce_relocations(link);
  if (linker->context->error_count == 0)
    add_dynamic_sections(link);
}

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

static bool is_relro(const Link *link, const OutputSection *output) {
  for (int i = 0; i < COUNT_OF(relro_names); i++)
    if (strcmp(output->name, relro_names[i]) == 0)
      return true;
  return link->options.binds_now && strcmp(output->name, ".got.plt") == 0;
}

static void arrange_sections(Linker *linker) {
  for (int i = 0; i < linker->outputs.count; i++) {
    OutputSection *output = linker->outputs.items[i];
    output->header.flags &= ~(uint64_t)SECTION_RETAINED;
    if (output->rank == RANK_DATA && is_relro((Link *)linker, output))
      output->rank = RANK_RELRO;
    if (strcmp(output->name, ".init_array") == 0 || strcmp(output->name, ".fini_array") == 0)
      sort_stably(output->members.items, output->members.count, sizeof(Section *),
                  compare_priorities);
  }
}

static void add_segment_over(Linker *linker, SegmentKind kind, Rank lowest, Rank highest) {
  Segment segment = {.kind = kind, .flags = SEGMENT_READABLE};
  for (int i = 0; i < linker->outputs.count; i++) {
    const OutputSection *output = linker->outputs.items[i];
    if (output->rank < lowest || output->rank > highest || output->header.size == 0)
      continue;
    segment.first = segment.first ? segment.first : output;
    segment.last = output;
  }
  if (segment.last && (kind != SEGMENT_RELRO || segment.last->rank == RANK_RELRO))
    PUSH(linker->segments, segment);
}

static void add_segment_for(Linker *linker, SegmentKind kind, const OutputSection *output) {
  if (!output)
    return;
  uint32_t flags = output->header.flags & SECTION_WRITABLE ? SEGMENT_WRITABLE : 0;
  PUSH(linker->segments, (Segment){kind, SEGMENT_READABLE | flags, output, output});
}

// gcc asks for it in an object whose nested functions put code on the stack.
static bool asks_for_executable_stack(const Object *object) {
  for (int i = 0; i < object->sections.count; i++) {
    const Section *section = object->sections.items[i];
    if (section->flags == SECTION_EXECUTABLE && strcmp(section->name->text, ".note.GNU-stack") == 0)
      return true;
  }
  return false;
}

static bool has_executable_stack(const Link *link) {
  bool is_asked_for = link->options.forces_executable_stack;
  for (int i = 0; i < link->linker.objects.count && !is_asked_for; i++)
    is_asked_for = asks_for_executable_stack(link->linker.objects.items[i]);
  return is_asked_for && !link->options.forbids_executable_stack;
}

// ELF wants these two before any segment that is loaded.
static int segment_order(const Segment *segment) {
  return segment->kind == SEGMENT_HEADERS ? 0 : segment->kind == SEGMENT_INTERPRETER ? 1 : 2;
}

static int compare_segments(const void *left, const void *right) {
  return segment_order(left) - segment_order(right);
}

static void add_segments(Linker *linker) {
  Link *link = (Link *)linker;
  if (has_executable_stack(link))
    LAST(linker->segments).flags |= SEGMENT_EXECUTABLE;
  if (find_output(linker, ".interp"))
    PUSH(linker->segments, (Segment){.kind = SEGMENT_HEADERS, .flags = SEGMENT_READABLE});
  add_segment_for(linker, SEGMENT_INTERPRETER, find_output(linker, ".interp"));
  add_segment_for(linker, SEGMENT_DYNAMIC, find_output(linker, ".dynamic"));
  add_segment_for(linker, SEGMENT_UNWIND_INDEX, find_output(linker, ".eh_frame_hdr"));
  for (int i = 0; i < linker->outputs.count && linker->outputs.items[i]->rank == RANK_NOTE; i++)
    add_segment_for(linker, SEGMENT_NOTE, linker->outputs.items[i]);
  add_segment_over(linker, SEGMENT_THREAD_DATA, RANK_THREAD_DATA, RANK_THREAD_ZEROS);
  if (!link->options.omits_relro)
    add_segment_over(linker, SEGMENT_RELRO, RANK_THREAD_DATA, RANK_RELRO);
  sort_stably(linker->segments.items, linker->segments.count, sizeof(Segment), compare_segments);
  connect_dynamic_sections(link);
}

static void locate_origins(Link *link) {
  Linker *linker = &link->linker;
  linker->origins[ORIGIN_GOT] = link->got_base ? address_of(link->got_base) : 0;
  linker->origins[ORIGIN_THREAD_POINTER] = linker->origins[ORIGIN_TLS_BLOCK];
  for (int i = 0; i < linker->segments.count; i++) {
    if (linker->segments.items[i].kind != SEGMENT_THREAD_DATA)
      continue;
    ElfSegment block = measure_segment(linker, &linker->segments.items[i]);
    linker->origins[ORIGIN_TLS_BLOCK] = block.address;
    linker->origins[ORIGIN_THREAD_POINTER] = link->target->locate_thread_pointer(&block);
  }
}

static void fill_sections(Linker *linker) {
  Link *link = (Link *)linker;
  locate_origins(link);
  place_boundaries(link);
  fill_dynamic_sections(link);
  fill_unwind_index(link);
}

static const LinkerExtension extension = {add_sections, arrange_sections, add_segments,
                                          fill_sections};

static void configure(Link *link) {
  const LinkOptions *options = &link->options;
  Linker *linker = &link->linker;
  linker->extension = &extension;
  linker->omits_symbol_table = options->strips_symbols;
  linker->allows_multiple_definitions = options->allows_multiple_definitions;
  if (is_shared(link) || options->is_position_independent)
    linker->base_address = 0;
  if (options->entry || options->kind != OUTPUT_EXECUTABLE)
    linker->entry_name = options->entry;
  begin_object_reader(&link->reader, link->target, linker->relocator);
  link->reader.weakens_groups = options->kind == OUTPUT_RELOCATABLE;
  collect_folders(link);
  wrap_symbols(link);
  if (options->entry)
    global_symbol(link, options->entry, LINKAGE_GLOBAL);
  for (int i = 0; i < options->undefined.count; i++)
    global_symbol(link, options->undefined.items[i], LINKAGE_GLOBAL);
}

void link_program(Context *context, const LinkRequest *request, Buffer *file) {
  Link *link = NEW(&context->arena, Link);
  link->request = request;
  link->target = request->target;
  link->options = parse_link_options(context, request);
  const LinkOptions *options = &link->options;
  if (options->shows_version || options->shows_only_version) // Build systems look for these words.
    puts("Selfsame linker (compatible with GNU linkers)");
  if (options->shows_only_version || (options->shows_version && options->inputs.count == 0) ||
      context->error_count > 0)
    return;
  linker_begin(&link->linker, context);
  configure(link);
  load_inputs(link);
  if (context->error_count > 0)
    return;
  link->is_dynamic = is_movable(link) || link->libraries.count > 0;
  if (options->kind == OUTPUT_RELOCATABLE)
    write_relocatable(merge_objects(link), file);
  else
    linker_finish(&link->linker, file);
  if (options->map_path && context->error_count == 0)
    write_map(link);
}
