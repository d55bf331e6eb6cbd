// Writes .eh_frame (Linux Standard Base, "Exception Frames", and DWARF 4, 6.4): one common entry
// with the state at a function's first instruction, then an entry for each function.
#include "emit/unwind.h"

#include "emit/layout.h"
#include "emit/listener.h"

#include <stdlib.h>

enum {
  CFA_ADVANCE_4 = 0x04,
  CFA_SAVED_SIGNED = 0x11,
  CFA_ADVANCE = 0x40, // These two hold a small number in their low bits.
  CFA_SAVED = 0x80,
  CFA_SMALL_LIMIT = 0x40,
  POINTERS_ARE_RELATIVE_32 = 0x1b,
  FORMAT_VERSION = 1,
  FIELD_SIZE = 4,
};

struct Unwinder {
  ARRAY(UnwindRule) rules;

  Section *section;
  size_t common_entry;
};

Unwinder *unwinder_create(void) {
  return allocate_zeroed(sizeof(Unwinder));
}

void unwinder_free(Unwinder *unwinder) {
  free(unwinder->rules.items);
  free(unwinder);
}

void add_unwind_rule(Emitter *emitter, UnwindKind kind, int reg, int32_t number) {
  CodeLabel label = mark_place(emitter);
  PUSH(emitter->unwinder->rules, (UnwindRule){kind, reg, number, label});
  LIST(emitter, EVENT_UNWIND, .rule = &LAST(emitter->unwinder->rules));
}

// Looks back for the rule that set it, past each run of rules that was remembered and recalled.
int32_t current_frame_offset(const Emitter *emitter) {
  const Unwinder *unwinder = emitter->unwinder;
  int depth = 0;
  for (int i = unwinder->rules.count - 1; i >= 0; i--) {
    UnwindKind kind = unwinder->rules.items[i].kind;
    depth += (kind == UNWIND_RECALL) - (kind == UNWIND_REMEMBER && depth > 0);
    if (!depth && (kind == UNWIND_FRAME || kind == UNWIND_FRAME_OFFSET))
      return unwinder->rules.items[i].number;
  }
  return emitter->arch->pushed_by_call;
}

static void write_advance(Buffer *table, uint32_t distance) {
  if (distance >= CFA_SMALL_LIMIT) {
    buffer_append_byte(table, CFA_ADVANCE_4);
    buffer_append_integer(table, distance, 4);
  } else if (distance) {
    buffer_append_byte(table, CFA_ADVANCE | (int)distance);
  }
}

static void write_saved(Buffer *table, int reg, int32_t offset) {
  int32_t words_below = offset / -WORD_SIZE;
  if (words_below >= 0 && reg < CFA_SMALL_LIMIT) {
    buffer_append_byte(table, CFA_SAVED | reg);
    buffer_append_leb128(table, (uint64_t)words_below);
  } else {
    buffer_append_byte(table, CFA_SAVED_SIGNED);
    buffer_append_leb128(table, (uint64_t)reg);
    buffer_append_signed_leb128(table, words_below);
  }
}

static void write_rule(Buffer *table, const UnwindRule *rule) {
  UnwindKind kind = rule->kind;
  if (kind == UNWIND_SAVED) {
    write_saved(table, rule->reg, rule->number);
    return;
  }
  buffer_append_byte(table, kind == UNWIND_VERBATIM ? rule->number : (int)kind);
  if (kind <= UNWIND_IN_REGISTER || kind == UNWIND_FRAME || kind == UNWIND_FRAME_REGISTER)
    buffer_append_leb128(table, (uint64_t)rule->reg);
  if (kind == UNWIND_IN_REGISTER || kind == UNWIND_FRAME || kind == UNWIND_FRAME_OFFSET)
    buffer_append_leb128(table, (uint32_t)rule->number);
}

// Returns where the entry starts, with its length still to be filled in.
static size_t begin_entry(Buffer *table) {
  buffer_append_integer(table, 0, FIELD_SIZE);
  return table->size - FIELD_SIZE;
}

static void end_entry(Buffer *table, size_t start) {
  buffer_align(table, WORD_SIZE);
  store_integer(table->bytes + start, table->size - start - FIELD_SIZE, FIELD_SIZE);
}

static size_t write_common_entry(const Architecture *arch, Buffer *table) {
  static const char augmentation[] = "zR"; // It has a length, and says how pointers are encoded.
  size_t start = begin_entry(table);
  buffer_append_integer(table, 0, FIELD_SIZE); // Tells it from a function's entry.
  buffer_append_byte(table, FORMAT_VERSION);
  buffer_append(table, augmentation, sizeof augmentation);
  buffer_append_leb128(table, 1);                 // The unit of code offsets.
  buffer_append_signed_leb128(table, -WORD_SIZE); // The unit of stack offsets.
  buffer_append_byte(table, arch->dwarf_return_address);
  buffer_append_leb128(table, 1);
  buffer_append_byte(table, POINTERS_ARE_RELATIVE_32);
  int stack_pointer = arch->dwarf_register_number(arch->stack_pointer);
  write_rule(table, &(UnwindRule){UNWIND_FRAME, stack_pointer, arch->pushed_by_call, 0});
  if (arch->pushed_by_call)
    write_saved(table, arch->dwarf_return_address, -arch->pushed_by_call);
  end_entry(table, start);
  return start;
}

static Section *unwind_section(Emitter *emitter) {
  Unwinder *unwinder = emitter->unwinder;
  if (!unwinder->section) {
    unwinder->section = object_section(emitter->object, ".eh_frame");
    unwinder->section->alignment = WORD_SIZE;
    unwinder->common_entry = write_common_entry(emitter->arch, &unwinder->section->contents);
  }
  return unwinder->section;
}

static void write_rules(Emitter *emitter, Buffer *table, uint32_t offset) {
  Unwinder *unwinder = emitter->unwinder;
  for (int i = 0; i < unwinder->rules.count; i++) {
    const UnwindRule *rule = &unwinder->rules.items[i];
    write_advance(table, label_offset(emitter, rule->label) - offset);
    offset = label_offset(emitter, rule->label);
    write_rule(table, rule);
  }
  unwinder->rules.count = 0;
}

void write_unwind_entry(Emitter *emitter, Symbol *start) {
  Section *section = unwind_section(emitter);
  Buffer *table = &section->contents;
  size_t entry = begin_entry(table);
  buffer_append_integer(table, table->size - emitter->unwinder->common_entry, FIELD_SIZE);
  PUSH(section->relocations, (Relocation){(uint32_t)table->size, RELOCATION_RELATIVE_32, start, 0});
  buffer_append_integer(table, 0, FIELD_SIZE);
  buffer_append_integer(table, emitter->section->contents.size - start->offset, FIELD_SIZE);
  buffer_append_leb128(table, 0); // The length of the augmentation's data.
  write_rules(emitter, table, (uint32_t)start->offset);
  end_entry(table, entry);
}
