// Writes the tree of entries in `.debug_info`. An entry is begun, given its attributes and ended;
// its shape is added to `.debug_abbrev` the first time that it is seen.
#pragma once

#include "debug/dwarf.h"
#include "emit/operand.h"

typedef struct {
  Section *info;
  Section *abbreviations;
  ARRAY(size_t) shapes; // Where each starts among the abbreviations, after its number.
  Buffer shape;         // Of the entry being written.
  size_t entry_offset;
} EntryWriter;

// These three serve any debug section.
Symbol *section_start(Section *section);
void append_address(Section *section, RelocationKind kind, Symbol *symbol, uint64_t offset);
void store_length(Section *section, size_t offset); // Of all that follows the field there.

EntryWriter begin_entries(Object *object);
void end_entries(EntryWriter *writer);

// An entry with children is followed by them, and then by end_children.
void begin_entry(EntryWriter *writer, EntryKind kind, bool has_children);
void end_entry(EntryWriter *writer);
void end_children(EntryWriter *writer);

// Returns the buffer to which the value must be appended.
Buffer *add_entry_attribute(EntryWriter *writer, DwarfAttribute attribute, DwarfForm form);

void add_text(EntryWriter *writer, DwarfAttribute attribute, const char *text);
void add_number(EntryWriter *writer, DwarfAttribute attribute, uint64_t number);
void add_section_offset(EntryWriter *writer, DwarfAttribute attribute, Section *section);
void add_code_range(EntryWriter *writer, Symbol *function, uint64_t start, uint64_t end);

// These two add nothing for a null name or a false flag.
void add_name(EntryWriter *writer, const Name *name);
void add_flag(EntryWriter *writer, DwarfAttribute attribute, bool flag);

// The steps go between these two, and take less than 128 bytes.
size_t begin_expression(EntryWriter *writer, DwarfAttribute attribute);
void end_expression(EntryWriter *writer, size_t start);

// The step that gives the address of memory in a frame.
void append_place(EntryWriter *writer, Operand memory);

// The first entry, whose children are all the others.
void write_unit_entry(EntryWriter *entries, const char *path, int language, Section *lines,
                      Section *ranges);

// The code of a unit is a list of ranges, each from one symbol to some way beyond another.
void append_range(Section *ranges, Symbol *first, Symbol *last, uint64_t last_size);
void end_ranges(Section *ranges);
