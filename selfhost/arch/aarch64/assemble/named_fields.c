// The fields that are spelled by names: conditions, shifts, system registers and prefetches.
#include "arch/aarch64/assemble/fields.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ALWAYS = 14 }; // The first of the two conditions that have no opposite.

bool a64_accept_keyword(Assembler *assembler, const char *keyword) {
  peek_character(assembler);
  const char *cursor = assembler->cursor;
  for (; *keyword; keyword++, cursor++)
    if (tolower((uint8_t)*cursor) != *keyword)
      return false;
  if (is_name_character(*cursor))
    return false;
  assembler->cursor = cursor;
  return true;
}

static const char *const conditions[] = {"eq", "ne", "hs", "lo", "mi", "pl", "vs", "vc",
                                         "hi", "ls", "ge", "lt", "gt", "le", "al", "nv"};
static const char *const shifts[] = {"lsl", "lsr", "asr", "ror"};

int a64_find_condition(const char *name) {
  for (int i = 0; i < COUNT_OF(conditions); i++)
    if (strcmp(name, conditions[i]) == 0)
      return i;
  return strcmp(name, "cs") == 0 ? A64_HS : strcmp(name, "cc") == 0 ? A64_LO : -1;
}

static bool read_condition(A64Reading *reading, const A64Part *part) {
  Name *word = accept_word(reading->assembler);
  int code = word ? a64_find_condition(word->text) : -1;
  bool is_opposite = part->arguments[0];
  reading->word |= field_condition((A64Condition)(code ^ is_opposite));
  return code >= 0 && (!is_opposite || code < ALWAYS);
}

static bool write_condition(A64Writing *writing, const A64Part *part) {
  int code = bits_at(writing, 12, 4) ^ part->arguments[0];
  buffer_append_text(writing->text, conditions[code]);
  return !part->arguments[0] || code < ALWAYS;
}

static bool read_shift(A64Reading *reading, const A64Part *part) {
  for (int i = 0; i < part->arguments[0]; i++) {
    if (a64_accept_keyword(reading->assembler, shifts[i])) {
      reading->word |= field_shift((A64Shift)i, 0);
      return true;
    }
  }
  return false;
}

static bool write_shift(A64Writing *writing, const A64Part *part) {
  buffer_append_text(writing->text, shifts[bits_at(writing, 22, 2)]);
  return bits_at(writing, 22, 2) < part->arguments[0];
}

// Takes a prefix and a decimal number that fills the next `width` bits of `value`.
static bool take_numbered(const char **cursor, const char *prefix, int width, uint32_t *value) {
  size_t length = strlen(prefix);
  if (strncmp(*cursor, prefix, length) != 0 || !isdigit((uint8_t)(*cursor)[length]))
    return false;
  char *end;
  uint64_t number = strtoull(*cursor + length, &end, 10);
  *cursor = end;
  *value = *value << width | (uint32_t)number;
  return number <= ones(width);
}

static bool read_control(A64Reading *reading, const A64Part *part) {
  Name *word = accept_word(reading->assembler);
  const char *cursor = word ? word->text : "";
  uint32_t value = 0;
  bool fits = take_numbered(&cursor, "c", 4, &value) && !*cursor;
  reading->word |= value << part->arguments[0];
  return fits;
}

static bool read_system_register(A64Reading *reading, const A64Part *) {
  Name *word = accept_word(reading->assembler);
  const char *cursor = word ? word->text : "";
  uint32_t value = 0;
  bool fits = take_numbered(&cursor, "s", 2, &value) && take_numbered(&cursor, "_", 3, &value) &&
              take_numbered(&cursor, "_c", 4, &value) && take_numbered(&cursor, "_c", 4, &value) &&
              take_numbered(&cursor, "_", 3, &value) && !*cursor;
  reading->word |= value << 5;
  return fits;
}

// What to prefetch, into which cache, and whether to keep it there; or a number for all three.

enum { PREFETCH_BITS = 5 };

static bool spell_prefetch(int code, char name[LONGEST_SPELLING]) {
  static const char *const purposes[] = {"pld", "pli", "pst"};
  int level = code / 2 % 4 + 1;
  return code / 8 < COUNT_OF(purposes) && level <= 3 &&
         snprintf(name, LONGEST_SPELLING, "%sl%d%s", purposes[code / 8], level,
                  code % 2 ? "strm" : "keep");
}

static bool read_prefetch(A64Reading *reading, const A64Part *) {
  char name[LONGEST_SPELLING];
  for (int code = 0; code < 1 << PREFETCH_BITS; code++)
    if (spell_prefetch(code, name) && a64_accept_keyword(reading->assembler, name))
      return put_if(reading, true, (uint64_t)code);
  int64_t code;
  return a64_read_next_number(reading, &code) &&
         put_if(reading, (uint64_t)code <= ones(PREFETCH_BITS), (uint64_t)code);
}

static bool write_prefetch(A64Writing *writing, const A64Part *) {
  char name[LONGEST_SPELLING];
  if (!spell_prefetch(bits_at(writing, 0, PREFETCH_BITS), name))
    return write_decimal(writing, bits_at(writing, 0, PREFETCH_BITS));
  buffer_append_text(writing->text, name);
  return true;
}

// A register by which the base moves on. Number 31 would ask for the size of the access instead.
static bool read_step(A64Reading *reading, const A64Part *) {
  A64Register reg = {};
  bool fits = a64_accept_register(reading->assembler, &reg) && reg.register_class == 'x';
  reading->word |= field_m((uint32_t)reg.number);
  return fits && reg.number != REGISTER_MASK;
}

static bool write_step(A64Writing *writing, const A64Part *) {
  buffer_format(writing->text, "x%d", bits_at(writing, 16, 5));
  return bits_at(writing, 16, 5) != REGISTER_MASK;
}

const A64FieldKind a64_named_fields[] = {
    {"condition", read_condition, write_condition, .bits = 15 << 12}, // 1 for the opposite.
    {"shift", read_shift, write_shift, .bits = 3 << 22},              // 4 with `ror`, or else 3.
    {"control", .read = read_control},                                // A position.
    {"system", .read = read_system_register},
    {"prefetch", read_prefetch, write_prefetch, .bits = (1 << PREFETCH_BITS) - 1},
    {"step", read_step, write_step, .bits = REGISTER_MASK << 16},
    {},
};
