// Reads an ELF object file into an Object, whose sections' contents stay in the file's bytes.
#pragma once

#include "link/target.h"
#include "link/view.h"

enum { RELOCATION_NUMBER_LIMIT = 2048, LARGEST_SECTION_ALIGNMENT = 1 << 28 };

// What the objects of one link have in common.
typedef struct {
  const LinkTarget *target;
  const Relocator *relocator;
  uint8_t relocation_kinds[RELOCATION_NUMBER_LIMIT]; // By ELF's number.
  Name **groups; // A hash set of the COMDAT groups seen so far. Only the first of a name is kept.
  uint32_t group_count;
  uint32_t group_capacity;
  bool is_for_relocatable; // The output is linked again, and has lost groups and merging by then.
} ObjectReader;

void begin_object_reader(ObjectReader *reader, const LinkTarget *target,
                         const Relocator *relocator);
Object *read_object(ObjectReader *reader, const ElfFile *file);

// Looks at an object without making it part of the link.
bool defines_strong_data(const ElfFile *file, const char *name);
