#include "link/reader.h"

#include "link/text.h"

#include <stdlib.h>
#include <string.h>

#define LARGEST_SIZE ((uint64_t)1 << 40)
enum { FIRST_GROUP_CAPACITY = 64 };

enum {
  KEPT_FLAGS = SECTION_WRITABLE | SECTION_LOADED | SECTION_EXECUTABLE | SECTION_THREAD_LOCAL |
               SECTION_RETAINED
};

typedef struct {
  Section *section; // Null if it is a table, and no part of the program.
  bool is_in_group;
} FileSection;

typedef struct {
  ObjectReader *shared;
  const ElfFile *file;
  Object *object;
  View section_names;
  View symbols;
  View symbol_names;
  View large_indices;
  FileSection *sections;
  bool has_compressed_sections;
} Reading;

static _Noreturn void refuse(const Reading *reading, const char *what) {
  report_fatal(reading->object->context, NO_POSITION, "%s: %s", reading->object->path, what);
}

static Name *name_at(const Reading *reading, const View *strings, uint32_t offset) {
  return intern_text(&reading->object->context->names, view_string(strings, offset));
}

static uint64_t checked_alignment(const Reading *reading, uint64_t alignment) {
  if (alignment & (alignment - 1) || alignment > LARGEST_SECTION_ALIGNMENT)
    report_damage(&reading->file->view, "an alignment is impossible");
  return MAXIMUM(alignment, 1);
}

static uint64_t checked_size(const Reading *reading, uint64_t size) {
  if (size > LARGEST_SIZE)
    report_damage(&reading->file->view, "a size is impossible");
  return size;
}

// Sections.

// Notes to a linker. A property, such as support for shadow stacks, must hold for every object,
// and a build ID is for one file alone.
static bool is_left_out(const ElfSection *header, const char *name) {
  if (header->flags & SECTION_LOADED)
    return strcmp(name, ".note.gnu.property") == 0 || strcmp(name, ".note.gnu.build-id") == 0;
  return header->flags & SECTION_EXCLUDED || has_prefix(name, ".gnu.") ||
         strcmp(name, ".comment") == 0;
}

static bool has_strings_to_merge(const Reading *reading, const ElfSection *header) {
  uint64_t relevant =
      SECTION_STRINGS_TO_MERGE | SECTION_WRITABLE | SECTION_EXECUTABLE | SECTION_THREAD_LOCAL;
  return (header->flags & relevant) == SECTION_STRINGS_TO_MERGE && header->entry_size == 1 &&
         !reading->shared->is_for_relocatable;
}

static Section *read_program_section(Reading *reading, const ElfSection *header) {
  Name *name = name_at(reading, &reading->section_names, header->name);
  uint32_t kind = header->kind;
  Section *section = object_add_section(reading->object, name, kind, header->flags & KEPT_FLAGS);
  section->flags |= has_strings_to_merge(reading, header) ? SECTION_STRINGS_TO_MERGE : 0;
  section->alignment = checked_alignment(reading, header->alignment);
  section->is_discarded = is_left_out(header, name->text);
  reading->has_compressed_sections |= (header->flags & SECTION_COMPRESSED) != 0;
  if (kind == SECTION_ZEROS)
    section->zero_count = checked_size(reading, header->size);
  else
    section->contents = (Buffer){elf_contents(reading->file, header).bytes, header->size, 0};
  return section;
}

static void read_section(Reading *reading, uint32_t index) {
  ElfSection header = elf_section(reading->file, index);
  if (header.kind == reading->shared->target->unwind_section_kind)
    header.kind = SECTION_BYTES;
  switch (header.kind) {
  case SECTION_BYTES:
  case SECTION_NOTE:
  case SECTION_ZEROS:
  case SECTION_INIT_ARRAY:
  case SECTION_FINI_ARRAY:
  case SECTION_PREINIT_ARRAY:
    reading->sections[index].section = read_program_section(reading, &header);
    break;
  case SECTION_SYMBOLS:
    reading->symbols = elf_contents(reading->file, &header);
    reading->symbol_names = elf_strings(reading->file, header.link);
    break;
  case SECTION_LARGE_INDICES: reading->large_indices = elf_contents(reading->file, &header); break;
  case SECTION_RELOCATIONS_WITHOUT_ADDENDS:
    refuse(reading, "relocations without addends are not supported");
  default: break;
  }
}

static FileSection *section_at(const Reading *reading, uint32_t index) {
  if (index >= reading->file->section_count)
    report_damage(&reading->file->view, "a section's index is out of range");
  return &reading->sections[index];
}

// Debug sections refer to each other, so none is of use without those that are compressed.
static void discard_debug_information(const Object *object) {
  report_warning(object->context, WARNING_GENERAL, NO_POSITION,
                 "%s: compressed debug information is left out", object->path);
  for (int i = 0; i < object->sections.count; i++)
    object->sections.items[i]->is_discarded |=
        is_debug_section(object->sections.items[i]->name->text);
}

// Groups.

static Name **group_place(const ObjectReader *reader, const Name *signature) {
  uint32_t mask = reader->group_capacity - 1;
  uint32_t place = signature->hash & mask;
  while (reader->groups[place] && reader->groups[place] != signature)
    place = (place + 1) & mask;
  return &reader->groups[place];
}

static void grow_groups(ObjectReader *reader) {
  ObjectReader old = *reader;
  reader->group_capacity = MAXIMUM(old.group_capacity * 2, FIRST_GROUP_CAPACITY);
  reader->groups = allocate_zeroed(reader->group_capacity * sizeof(Name *));
  for (uint32_t i = 0; i < old.group_capacity; i++)
    if (old.groups[i])
      *group_place(reader, old.groups[i]) = old.groups[i];
  free(old.groups);
}

// Returns whether the group is the first of its name.
static bool claim_group(ObjectReader *reader, Name *signature) {
  if (reader->group_count * 2 >= reader->group_capacity)
    grow_groups(reader);
  Name **place = group_place(reader, signature);
  if (*place)
    return false;
  *place = signature;
  reader->group_count++;
  return true;
}

static Name *group_signature(const Reading *reading, const ElfSection *header) {
  ElfSymbol symbol = elf_symbol_at(&reading->symbols, header->info);
  if ((symbol.linkage_and_kind & SYMBOL_KIND_MASK) != SYMBOL_SECTION)
    return name_at(reading, &reading->symbol_names, symbol.name);
  return name_at(reading, &reading->section_names,
                 elf_section(reading->file, symbol.section_index).name);
}

// A group holds its flags, then the indices of its sections.
static void read_group(Reading *reading, const ElfSection *header) {
  View words = elf_contents(reading->file, header);
  if (!(view_word(&words, 0) & GROUP_IS_COMDAT))
    return;
  bool is_first = claim_group(reading->shared, group_signature(reading, header));
  for (uint64_t i = 1; i < words.size / sizeof(uint32_t); i++) {
    FileSection *member = section_at(reading, view_word(&words, i));
    member->is_in_group = true;
    if (member->section && !is_first)
      member->section->is_discarded = true;
  }
}

// Symbols.

static void place_in_section(const Reading *reading, Symbol *symbol, uint32_t section_index) {
  const FileSection *home = section_at(reading, section_index);
  if (symbol->linkage == LINKAGE_LOCAL) {
    symbol->section = home->section;
    symbol->is_absolute = !home->section;
  } else if (!home->section || home->section->is_discarded) {
    symbol->offset = symbol->size = 0; // It now refers to the copy that was kept.
  } else {
    symbol->section = home->section;
    if (home->is_in_group && reading->shared->is_for_relocatable)
      symbol->linkage = LINKAGE_WEAK;
  }
}

static void place_symbol(const Reading *reading, Symbol *symbol, uint32_t section_index) {
  if (section_index == INDEX_ELSEWHERE) {
    place_in_section(reading, symbol, view_word(&reading->large_indices, (uint64_t)symbol->index));
  } else if (section_index == INDEX_ABSOLUTE) {
    symbol->is_absolute = true;
  } else if (section_index == INDEX_COMMON ||
             section_index == reading->shared->target->large_common_index) {
    if (symbol->linkage == LINKAGE_LOCAL)
      report_damage(&reading->file->view, "a common symbol is local");
    symbol->is_common = true;
    symbol->offset = checked_alignment(reading, symbol->offset);
  } else {
    place_in_section(reading, symbol, section_index);
  }
}

// All definitions of a unique symbol are alike, so any one will do, as if they were weak.
static Linkage linkage_of(const ElfSymbol *entry) {
  int linkage = entry->linkage_and_kind >> LINKAGE_SHIFT;
  return linkage <= LINKAGE_WEAK ? (Linkage)linkage : LINKAGE_WEAK;
}

static bool keeps_name(const Symbol *symbol, const char *name) {
  return symbol->linkage != LINKAGE_LOCAL ||
         (symbol->kind != SYMBOL_SECTION && name[0] && symbol->kind != SYMBOL_FILE &&
          !has_prefix(name, ".L"));
}

static void read_symbol(Reading *reading, uint64_t index) {
  ElfSymbol entry = elf_symbol_at(&reading->symbols, index);
  const char *name = view_string(&reading->symbol_names, entry.name);
  Symbol *symbol = object_add_local_symbol(reading->object, NULL);
  symbol->linkage = (uint8_t)linkage_of(&entry);
  symbol->is_unique = entry.linkage_and_kind >> LINKAGE_SHIFT == LINKAGE_UNIQUE;
  symbol->kind = entry.linkage_and_kind & SYMBOL_KIND_MASK;
  symbol->visibility = entry.visibility & VISIBILITY_MASK;
  symbol->offset = entry.value;
  symbol->size = checked_size(reading, entry.size);
  if (keeps_name(symbol, name))
    symbol->name = intern_text(&reading->object->context->names, name);
  place_symbol(reading, symbol, entry.section_index);
  if (symbol->is_common && strcmp(name, "__gnu_lto_slim") == 0)
    refuse(reading, "the object holds only gcc's intermediate code; compile it without -flto");
}

// Relocations.

void begin_object_reader(ObjectReader *reader, const LinkTarget *target,
                         const Relocator *relocator) {
  reader->target = target;
  reader->relocator = relocator;
  for (RelocationKind kind = 0; kind < relocator->type_count; kind++)
    if (relocator->types[kind].referent != REFERENT_UNKNOWN)
      reader->relocation_kinds[relocator->types[kind].number] = (uint8_t)kind;
}

static RelocationKind kind_numbered(const Reading *reading, uint32_t number) {
  if (number >= RELOCATION_NUMBER_LIMIT)
    report_damage(&reading->file->view, "a relocation's type is impossible");
  RelocationKind kind = reading->shared->relocation_kinds[number];
  return kind || !number ? kind : reading->shared->relocator->type_count + number;
}

static Relocation decode_relocation(const Reading *reading, const Section *section,
                                    const ElfRelocation *entry) {
  RelocationKind kind = kind_numbered(reading, entry->kind);
  if (entry->offset > UINT32_MAX ||
      entry->offset + relocation_type(reading->shared->relocator, kind).size >
          section->contents.size)
    report_damage(&reading->file->view, "a relocation lies outside its section");
  if (entry->symbol_index >= (uint32_t)reading->object->symbols.count)
    report_damage(&reading->file->view, "a symbol's index is out of range");
  Symbol *symbol = reading->object->symbols.items[entry->symbol_index];
  symbol->is_referenced = true;
  return (Relocation){(uint32_t)entry->offset, kind, symbol, entry->addend};
}

static void read_relocations(const Reading *reading, const ElfSection *header) {
  Section *section = section_at(reading, header->info)->section;
  if (!section || section->is_discarded)
    return;
  View entries = elf_contents(reading->file, header);
  RESERVE(section->relocations, (int)MINIMUM(entries.size / sizeof(ElfRelocation), INT32_MAX));
  for (uint64_t offset = 0; offset < entries.size; offset += sizeof(ElfRelocation)) {
    ElfRelocation entry;
    view_read(&entries, offset, &entry, sizeof entry);
    PUSH(section->relocations, decode_relocation(reading, section, &entry));
  }
}

static Reading begin_reading(ObjectReader *reader, const ElfFile *file) {
  uint32_t names_index = file->header.section_names_index;
  if (names_index == INDEX_ELSEWHERE)
    names_index = elf_section(file, 0).link;
  View empty = view_part(&file->view, 0, 0);
  return (Reading){.shared = reader,
                   .file = file,
                   .object = object_create(file->view.context, file->view.path),
                   .section_names = elf_strings(file, names_index),
                   .symbols = empty,
                   .symbol_names = empty,
                   .large_indices = empty,
                   .sections = allocate_zeroed(file->section_count * sizeof(FileSection))};
}

Object *read_object(ObjectReader *reader, const ElfFile *file) {
  Reading reading = begin_reading(reader, file);
  for (uint32_t i = 1; i < file->section_count; i++)
    read_section(&reading, i);
  if (reading.has_compressed_sections)
    discard_debug_information(reading.object);
  for (uint32_t i = 1; i < file->section_count; i++) {
    ElfSection header = elf_section(file, i);
    if (header.kind == SECTION_GROUP)
      read_group(&reading, &header);
  }
  for (uint64_t i = 0; i < reading.symbols.size / sizeof(ElfSymbol); i++)
    read_symbol(&reading, i);
  for (uint32_t i = 1; i < file->section_count; i++) {
    ElfSection header = elf_section(file, i);
    if (header.kind == SECTION_RELOCATIONS)
      read_relocations(&reading, &header);
  }
  free(reading.sections);
  return reading.object;
}

bool defines_strong_data(const ElfFile *file, const char *name) {
  for (uint32_t i = 1; i < file->section_count; i++) {
    ElfSection header = elf_section(file, i);
    if (header.kind != SECTION_SYMBOLS)
      continue;
    View symbols = elf_contents(file, &header);
    View names = elf_strings(file, header.link);
    for (uint64_t j = 1; j < symbols.size / sizeof(ElfSymbol); j++) {
      ElfSymbol entry = elf_symbol_at(&symbols, j);
      if (is_strong_data(&entry) && strcmp(view_string(&names, entry.name), name) == 0)
        return true;
    }
  }
  return false;
}
