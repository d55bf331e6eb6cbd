// Layout: gathers sections by name, sorts them by how they may be accessed, and gives them
// addresses. Each kind of access is one segment on pages of its own. Within a segment, the file
// and memory are laid out alike: an address is an offset plus the segment's displacement.
#include "elf/linker.h"

#include <string.h>

// Beyond these, sizes would overflow or the file would not fit in memory.
#define LARGEST_FILE ((uint64_t)1 << 31)
#define LARGEST_ADDRESS ((uint64_t)1 << 47)

// Sections of these families are merged under the family's name. The first match counts.
static const char *const families[] = {
    ".text",  ".rodata", ".data.rel.ro", ".data",       ".bss",
    ".tdata", ".tbss",   ".init_array",  ".fini_array", ".gcc_except_table",
};

const char *output_name(const Section *section) {
  for (int i = 0; i < COUNT_OF(families); i++)
    if (is_in_section_family(section->name->text, families[i]))
      return families[i];
  return section->name->text;
}

OutputSection *find_output(const Linker *linker, const char *name) {
  for (int i = 0; i < linker->outputs.count; i++)
    if (strcmp(linker->outputs.items[i]->name, name) == 0)
      return linker->outputs.items[i];
  return NULL;
}

static Rank rank_of(const ElfSection *header) {
  if (!(header->flags & SECTION_LOADED))
    return RANK_UNLOADED;
  if (header->flags & SECTION_THREAD_LOCAL)
    return header->kind == SECTION_ZEROS ? RANK_THREAD_ZEROS : RANK_THREAD_DATA;
  if (header->flags & SECTION_EXECUTABLE)
    return RANK_CODE;
  if (header->flags & SECTION_WRITABLE)
    return header->kind == SECTION_ZEROS ? RANK_ZEROS : RANK_DATA;
  return header->kind == SECTION_NOTE ? RANK_NOTE : RANK_CONSTANT;
}

static OutputSection *output_for(Linker *linker, const Section *section) {
  const char *name = output_name(section);
  OutputSection *output = find_output(linker, name);
  if (!output) {
    output = NEW(&linker->own->arena, OutputSection);
    output->name = name;
    output->header.kind = section->kind;
    PUSH(linker->outputs, output);
  }
  return output;
}

static void gather_section(Linker *linker, Section *section) {
  if (section->is_discarded || strcmp(section->name->text, ".note.GNU-stack") == 0)
    return;
  OutputSection *output = output_for(linker, section);
  ElfSection *header = &output->header;
  header->flags |= section->flags;
  header->alignment = MAXIMUM(header->alignment, section->alignment);
  output->rank = rank_of(header);
  // Zeros stay out of the file only at the end of a segment.
  bool is_last_in_segment = output->rank == RANK_ZEROS || output->rank == RANK_THREAD_ZEROS;
  if (header->kind != section->kind || (header->kind == SECTION_ZEROS && !is_last_in_segment)) {
    header->kind = SECTION_BYTES;
    output->rank = rank_of(header);
  }
  section->output = output;
  ARENA_PUSH(&linker->own->arena, output->members, section);
}

void gather_sections(Linker *linker) {
  for (int i = 0; i < linker->objects.count; i++) {
    const Object *object = linker->objects.items[i];
    for (int j = 0; j < object->sections.count; j++)
      gather_section(linker, object->sections.items[j]);
  }
}

static uint64_t align_address(uint64_t address, uint64_t alignment) {
  return (uint64_t)align_up((int64_t)address, (int64_t)alignment);
}

static void limit_size(const Linker *linker, uint64_t size, uint64_t limit) {
  if (size > limit)
    report_fatal(linker->context, NO_POSITION, "the output is too large");
}

// Puts a section and its members at an address that is aligned for all of them.
static void place_output(const Linker *linker, OutputSection *output, uint64_t address) {
  output->header.address = address;
  for (int i = 0; i < output->members.count; i++) {
    Section *member = output->members.items[i];
    member->address = align_address(address, member->alignment);
    address = member->address + section_size(member);
    limit_size(linker, address, LARGEST_ADDRESS);
  }
  output->header.size = address - output->header.address;
}

static int compare_ranks(const void *left, const void *right) {
  return (int)(*(OutputSection *const *)left)->rank - (int)(*(OutputSection *const *)right)->rank;
}

static uint32_t access_to(const OutputSection *output) {
  return SEGMENT_READABLE | (output->header.flags & SECTION_WRITABLE ? SEGMENT_WRITABLE : 0) |
         (output->header.flags & SECTION_EXECUTABLE ? SEGMENT_EXECUTABLE : 0);
}

// The first segment also holds the file's headers, and so starts at no section.
static void add_to_segments(Linker *linker, const OutputSection *output) {
  if (output->rank == RANK_UNLOADED || output->header.size == 0)
    return;
  if (LAST(linker->segments).flags != access_to(output))
    PUSH(linker->segments, (Segment){SEGMENT_LOAD, access_to(output), output, output});
  if (output->rank != RANK_THREAD_ZEROS)
    LAST(linker->segments).last = output;
}

void order_sections(Linker *linker) {
  sort_stably(linker->outputs.items, linker->outputs.count, sizeof(OutputSection *), compare_ranks);
  PUSH(linker->segments, (Segment){.kind = SEGMENT_LOAD, .flags = SEGMENT_READABLE});
  for (int i = 0; i < linker->outputs.count; i++) {
    OutputSection *output = linker->outputs.items[i];
    output->index = i + 1;
    place_output(linker, output, 0);
    add_to_segments(linker, output);
  }
  PUSH(linker->segments,
       (Segment){.kind = SEGMENT_STACK, .flags = SEGMENT_READABLE | SEGMENT_WRITABLE});
}

static uint64_t headers_size(const Linker *linker) {
  return sizeof(ElfHeader) + (size_t)linker->segments.count * sizeof(ElfSegment);
}

static uint64_t strictest_alignment(const Linker *linker, const Segment *segment) {
  uint64_t alignment = 1;
  int end = segment->last ? segment->last->index : 0;
  for (int i = segment->first ? segment->first->index - 1 : 0; i < end; i++)
    alignment = MAXIMUM(alignment, linker->outputs.items[i]->header.alignment);
  return alignment;
}

// A loader that chooses the base address must learn of every alignment that it has to keep.
static uint64_t load_alignment(const Linker *linker, const Segment *segment) {
  return linker->base_address ? linker->page_size
                              : MAXIMUM(linker->page_size, strictest_alignment(linker, segment));
}

// Where the next loaded section may start.
typedef struct {
  uint64_t offset;
  uint64_t displacement;
} LayoutCursor;

static void align_cursor(LayoutCursor *cursor, uint64_t alignment) {
  cursor->offset =
      align_address(cursor->offset + cursor->displacement, alignment) - cursor->displacement;
}

// Access rights change only between pages. If pages may be large, the segment is not padded that
// far in the file: it moves up by a whole page in memory.
static void begin_load_segment(const Linker *linker, const Segment *segment, LayoutCursor *cursor) {
  align_cursor(cursor, SMALLEST_PAGE_SIZE);
  if (linker->page_size > SMALLEST_PAGE_SIZE)
    cursor->displacement =
        align_address(cursor->displacement + linker->page_size, load_alignment(linker, segment));
}

// RELRO ends with a page, and each thread's data is copied as one aligned block.
static void move_to_output(const Linker *linker, const OutputSection *output,
                           LayoutCursor *cursor) {
  uint64_t alignment = output->header.alignment;
  for (int i = 0; i < linker->segments.count; i++) {
    const Segment *segment = &linker->segments.items[i];
    if (segment->kind == SEGMENT_LOAD && segment->first == output)
      begin_load_segment(linker, segment, cursor);
    if (segment->kind == SEGMENT_RELRO && segment->last->index + 1 == output->index)
      alignment = MAXIMUM(alignment, linker->page_size);
    if (segment->kind == SEGMENT_THREAD_DATA && segment->first == output)
      alignment = MAXIMUM(alignment, strictest_alignment(linker, segment));
  }
  align_cursor(cursor, alignment);
}

static void place_loaded(Linker *linker, OutputSection *output, LayoutCursor *cursor) {
  move_to_output(linker, output, cursor);
  place_output(linker, output, cursor->offset + cursor->displacement);
  output->header.offset = cursor->offset;
  cursor->offset += output->header.size;
  if (output->header.flags & SECTION_THREAD_LOCAL && !linker->origins[ORIGIN_TLS_BLOCK])
    linker->origins[ORIGIN_TLS_BLOCK] = output->header.address;
}

void assign_addresses(Linker *linker) {
  linker->base_address = align_address(linker->base_address, linker->page_size);
  linker->contents_size = headers_size(linker);
  LayoutCursor cursor = {linker->contents_size, linker->base_address};
  for (int i = 0; i < linker->outputs.count; i++) {
    OutputSection *output = linker->outputs.items[i];
    // Only threads have room for their zeros, so other sections may have the same addresses.
    if (i > 0 && linker->outputs.items[i - 1]->rank == RANK_THREAD_ZEROS &&
        output->rank != RANK_THREAD_ZEROS)
      cursor.offset = linker->outputs.items[i - 1]->header.offset;
    if (output->rank == RANK_UNLOADED)
      output->header.offset = align_address(linker->contents_size, output->header.alignment);
    else
      place_loaded(linker, output, &cursor);
    if (output->header.kind != SECTION_ZEROS)
      linker->contents_size = output->header.offset + output->header.size;
    limit_size(linker, linker->contents_size, LARGEST_FILE);
  }
}

// The offset at which a segment's part of the file ends.
static uint64_t file_end(const Linker *linker, const Segment *segment, uint64_t start) {
  for (int i = segment->last->index - 1; i >= 0; i--) {
    const ElfSection *header = &linker->outputs.items[i]->header;
    if (header->kind != SECTION_ZEROS)
      return MAXIMUM(start, header->offset + header->size);
  }
  return start;
}

ElfSegment measure_segment(const Linker *linker, const Segment *segment) {
  ElfSegment header = {.kind = segment->kind, .flags = segment->flags};
  if (segment->kind == SEGMENT_STACK) {
    header.memory_size = linker->stack_size;
    return header;
  }
  header.offset = segment->kind == SEGMENT_HEADERS ? sizeof(ElfHeader) : 0;
  if (segment->first)
    header.offset = segment->first->header.offset;
  const OutputSection *last = segment->last;
  uint64_t end = last ? last->header.offset + last->header.size : headers_size(linker);
  header.address = header.physical_address =
      segment->first ? segment->first->header.address : linker->base_address + header.offset;
  header.memory_size =
      (segment->kind == SEGMENT_RELRO ? align_address(end, linker->page_size) : end) -
      header.offset;
  header.file_size = (last ? file_end(linker, segment, header.offset) : end) - header.offset;
  header.alignment = segment->kind == SEGMENT_LOAD ? load_alignment(linker, segment)
                                                   : strictest_alignment(linker, segment);
  return header;
}
