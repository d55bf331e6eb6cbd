// Reads an ELF object file into an Object, whose sections' contents stay in the file's bytes.
#pragma once

#include "link/view.h"
#include "object/object.h"

// What the objects of one link have in common. All zeros is the start.
typedef struct {
  Name **groups; // A hash set of the COMDAT groups seen so far. Only the first of a name is kept.
  uint32_t group_count;
  uint32_t group_capacity;
  bool weakens_groups; // For an output that is linked again, and has lost its groups by then.
} ObjectReader;

Object *read_object(ObjectReader *reader, const ElfFile *file);
