// The index of unwind records, `.eh_frame_hdr`: a table sorted by address, in which `backtrace`,
// thread cancellation and C++ exceptions find how to leave a function.
#include "link/state.h"

#include <stdlib.h>
#include <string.h>

// A record holds its length, the distance to its common part (zero in that part itself), and then
// the address of its function.
enum { FIELD_SIZE = 4, FUNCTION_FIELD = 2 * FIELD_SIZE };

// How DWARF says that a field is encoded.
enum { UNSIGNED_32 = 0x03, SIGNED_32 = 0x0b, FROM_FIELD = 0x10, FROM_INDEX = 0x30 };
static const uint8_t index_header[] = {1, FROM_FIELD | SIGNED_32, UNSIGNED_32,
                                       FROM_INDEX | SIGNED_32};

typedef struct {
  const Section *section;
  uint64_t offset;
  const Symbol *function;
  uint64_t function_address; // Before layout, only the distance from `function`.
} FrameRecord;

typedef struct UnwindIndex {
  Section *section;
  const Section *terminator;
  ARRAY(FrameRecord) records;
} UnwindIndex;

bool is_frame_section(const Section *section) {
  return strcmp(section->name->text, ".eh_frame") == 0;
}

static int compare_offsets(const void *left, const void *right) {
  uint32_t left_offset = ((const Relocation *)left)->offset;
  uint32_t right_offset = ((const Relocation *)right)->offset;
  return (left_offset > right_offset) - (left_offset < right_offset);
}

// A record describes its own object's code, even if another definition of the name has won.
static void add_record(Link *link, Section *frames, uint64_t offset, Relocation *start) {
  const Symbol *function = start->symbol;
  if (!function->section || function->section->is_discarded) {
    start->kind = RELOCATION_NONE;
    return;
  }
  if (function->linkage != LINKAGE_LOCAL)
    start->symbol = add_label(link, function->section, function->offset);
  PUSH(link->unwind_index->records,
       (FrameRecord){frames, offset, function, (uint64_t)start->addend});
}

static void index_section(Link *link, Section *frames) {
  sort_stably(frames->relocations.items, frames->relocations.count, sizeof(Relocation),
              compare_offsets);
  uint64_t offset = 0;
  for (int i = 0; i < frames->relocations.count; i++) {
    Relocation *relocation = &frames->relocations.items[i];
    while (offset + FUNCTION_FIELD < relocation->offset)
      offset += FIELD_SIZE + load_integer(frames->contents.bytes + offset, FIELD_SIZE);
    if (offset + FUNCTION_FIELD == relocation->offset &&
        load_integer(frames->contents.bytes + offset + FIELD_SIZE, FIELD_SIZE) != 0)
      add_record(link, frames, offset, relocation);
  }
}

static void add_records(Link *link, const Object *object) {
  for (int i = 0; i < object->sections.count; i++) {
    Section *section = object->sections.items[i];
    if (section->is_discarded || !is_frame_section(section))
      continue;
    section->alignment = FIELD_SIZE; // Padding would read as the zero length that ends the list.
    index_section(link, section);
  }
}

static const Section *add_terminator(Link *link) {
  Object *last = object_create(link->linker.context, link->linker.own->path);
  Section *terminator = object_section(last, ".eh_frame");
  section_allocate(terminator, FIELD_SIZE, FIELD_SIZE);
  linker_add_object(&link->linker, last);
  return terminator;
}

void add_unwind_index(Link *link) {
  UnwindIndex *index = link->unwind_index = NEW(&link->linker.own->arena, UnwindIndex);
  for (int i = 0; i < link->linker.objects.count; i++)
    add_records(link, link->linker.objects.items[i]);
  if (index->records.count == 0)
    return;
  index->terminator = add_terminator(link);
  index->section = add_own_section(link, ".eh_frame_hdr", SECTION_BYTES, SECTION_LOADED);
  buffer_append_zeros(&index->section->contents,
                      sizeof index_header + ((size_t)index->records.count + 1) * 2 * FIELD_SIZE);
}

static int compare_functions(const void *left, const void *right) {
  uint64_t left_address = ((const FrameRecord *)left)->function_address;
  uint64_t right_address = ((const FrameRecord *)right)->function_address;
  return (left_address > right_address) - (left_address < right_address);
}

void fill_unwind_index(Link *link) {
  UnwindIndex *index = link->unwind_index;
  if (!index->section)
    return;
  for (int i = 0; i < index->records.count; i++)
    index->records.items[i].function_address += address_of(index->records.items[i].function);
  sort_stably(index->records.items, index->records.count, sizeof(FrameRecord), compare_functions);
  Buffer *table = &index->section->contents;
  uint64_t origin = index->section->address;
  table->size = 0;
  buffer_append(table, index_header, sizeof index_header);
  buffer_append_integer(table, index->terminator->output->header.address - (origin + table->size),
                        FIELD_SIZE);
  buffer_append_integer(table, (uint64_t)index->records.count, FIELD_SIZE);
  for (int i = 0; i < index->records.count; i++) {
    const FrameRecord *record = &index->records.items[i];
    buffer_append_integer(table, record->function_address - origin, FIELD_SIZE);
    buffer_append_integer(table, record->section->address + record->offset - origin, FIELD_SIZE);
  }
  free(index->records.items);
}
