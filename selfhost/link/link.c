// The system linker's steps in order, and the ones that it adds to the static linker's.
#include "link/state.h"

#include "elf/relocatable.h"

#include <stdio.h>
#include <string.h>

// Sections that only the loader writes to.
static const char *const relro_names[] = {".preinit_array", ".init_array", ".fini_array",
                                          ".data.rel.ro",   ".dynamic",    ".got"};

static const char *interpreter_path(const Link *link) {
  if (link->options.interpreter)
    return link->options.interpreter;
  for (int i = 0; i < link->libraries.count; i++) {
    const char *soname = link->libraries.items[i]->soname;
    if (strcmp(soname, "libc.so") == 0 || has_prefix(soname, "libc.musl-"))
      return link->target->musl_interpreter;
  }
  return link->target->glibc_interpreter;
}

static void add_interpreter(Link *link) {
  const char *path = interpreter_path(link);
  Section *section = add_own_section(link, ".interp", SECTION_BYTES, SECTION_LOADED);
  buffer_append(&section->contents, path, strlen(path) + 1);
}

static void strip_debug_sections(const Link *link) {
  if (!link->options.strips_symbols && !link->options.strips_debug_information)
    return;
  for (int i = 0; i < link->linker.objects.count; i++) {
    const Object *object = link->linker.objects.items[i];
    for (int j = 0; j < object->sections.count; j++)
      object->sections.items[j]->is_discarded |=
          is_debug_section(object->sections.items[j]->name->text);
  }
}

static void add_sections(Linker *linker) {
  Link *link = (Link *)linker;
  const LinkOptions *options = &link->options;
  if (link->is_dynamic && !is_shared(link) && !options->is_static && !options->omits_interpreter)
    add_interpreter(link);
  add_build_id(link);
  // RELRO ends with a page, and `strip` wants the segment around it to reach that far.
  if (link->is_dynamic && !options->omits_relro)
    section_allocate(object_section(linker->own, ".bss"), 1, 1);
  declare_boundaries(link);
  evaluate_assignments(link);
  decide_exports(link);
  check_library_references(link);
  if (options->collects_garbage)
    collect_garbage(link);
  merge_strings(link);
  evaluate_assignments(link);
  add_unwind_index(link);
  reduce_relocations(link);
  if (linker->context->error_count == 0)
    add_dynamic_sections(link);
}

static int compare_names(const void *left, const void *right) {
  return strcmp((*(Section *const *)left)->name->text, (*(Section *const *)right)->name->text);
}

static int compare_alignments(const void *left, const void *right) {
  return (int)(*(Section *const *)right)->alignment - (int)(*(Section *const *)left)->alignment;
}

// In the other sections of code, and in the tables for unwinding, the order has a meaning.
static bool may_be_sorted(const OutputSection *output) {
  if (output->rank == RANK_CODE)
    return strcmp(output->name, ".text") == 0;
  return output->rank != RANK_UNLOADED && !is_frame_section(output->members.items[0]) &&
         (output->header.kind == SECTION_BYTES || output->header.kind == SECTION_ZEROS);
}

static void sort_members(const Link *link, OutputSection *output) {
  SortOrder order = link->options.section_order;
  if (order != SORT_NOT && may_be_sorted(output))
    sort_stably(output->members.items, output->members.count, sizeof(Section *),
                order == SORT_BY_NAME ? compare_names : compare_alignments);
  sort_constructors(output);
}

// A common symbol's offset is its alignment.
static void place_common_by_alignment(Link *link) {
  bool is_ascending = link->options.common_order == SORT_ASCENDING;
  for (uint64_t step = 1; step <= LARGEST_SECTION_ALIGNMENT; step *= 2)
    for (int i = 0; i < link->linker.globals.count; i++) {
      Symbol *symbol = link->linker.globals.items[i]->symbol;
      if (symbol->is_common &&
          symbol->offset == (is_ascending ? step : LARGEST_SECTION_ALIGNMENT / step))
        place_common_symbol(&link->linker, symbol);
    }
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
    output->header.flags &= ~(uint64_t)(SECTION_RETAINED | SECTION_STRINGS_TO_MERGE);
    if (output->rank == RANK_DATA && is_relro((Link *)linker, output))
      output->rank = RANK_RELRO;
    sort_members((Link *)linker, output);
  }
  add_thunks((Link *)linker);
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
  if (link->options.executable_stack != POLICY_DEFAULT)
    return link->options.executable_stack == POLICY_ALLOW;
  for (int i = 0; i < link->linker.objects.count; i++) {
    const Object *object = link->linker.objects.items[i];
    if (!asks_for_executable_stack(object))
      continue;
    if (link->options.warns_of_executable_stack)
      report_warning(object->context, WARNING_GENERAL, NO_POSITION,
                     "%s: the object makes the stack executable", object->path);
    return true;
  }
  return false;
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
  evaluate_assignments(link);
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
  linker->omits_local_symbols = options->strips_local_symbols;
  linker->stack_size = options->stack_size;
  if (options->page_size)
    linker->page_size = MAXIMUM(options->page_size, SMALLEST_PAGE_SIZE);
  if (is_shared(link) || options->is_position_independent)
    linker->base_address = 0;
  else if (options->base_address)
    linker->base_address = options->base_address;
  if (options->entry || options->kind != OUTPUT_EXECUTABLE)
    linker->entry_name = options->entry;
  begin_object_reader(&link->reader, link->target, linker->relocator);
  link->reader.is_for_relocatable = options->kind == OUTPUT_RELOCATABLE;
  collect_folders(link);
}

// Some options mean something only for some kinds of output.
static void warn_of_unused_options(const Link *link) {
  const LinkOptions *options = &link->options;
  Context *context = link->linker.context;
  if (options->kind == OUTPUT_RELOCATABLE &&
      (options->collects_garbage || options->map_path || options->version_scripts.count > 0))
    report_warning(context, WARNING_IGNORED_REQUEST, NO_POSITION,
                   "--gc-sections, -Map and --version-script are ignored with -r");
  if (options->base_address && is_movable(link))
    report_warning(context, WARNING_IGNORED_REQUEST, NO_POSITION,
                   "-Ttext-segment is ignored, because the loader chooses the address");
}

static bool needs_library(const Link *link) {
  for (int i = 0; i < link->libraries.count; i++)
    if (link->libraries.items[i]->use == LIBRARY_NEEDED)
      return true;
  return false;
}

static void link_final(Link *link, Buffer *file) {
  link->is_dynamic = is_movable(link) || needs_library(link);
  if (link->options.common_order != SORT_NOT)
    place_common_by_alignment(link);
  linker_finish(&link->linker, file);
  if (link->linker.context->error_count > 0)
    return;
  fill_build_id(link, file);
  if (link->options.map_path)
    write_map(link);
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
  warn_of_unused_options(link);
  load_inputs(link);
  if (context->error_count > 0)
    return;
  strip_debug_sections(link);
  if (options->kind == OUTPUT_RELOCATABLE)
    write_relocatable(merge_objects(link), file);
  else
    link_final(link, file);
}
