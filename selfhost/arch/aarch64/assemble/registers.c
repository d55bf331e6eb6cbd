// The names of registers, their aliases, and registers as operands.
#include "arch/aarch64/assemble/forms.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_REGISTER_NAME = 3, LOW_REGISTER_COUNT = 16 };

// Names.

static bool find_special_register(const char *name, A64Register *found) {
  static const struct {
    const char *name;
    A64Register reg;
  } specials[] = {{"sp", {'x', SP, .is_stack_pointer = true}},
                  {"wsp", {'w', SP, .is_stack_pointer = true}},
                  {"xzr", {'x', .number = SP}},
                  {"wzr", {'w', .number = SP}},
                  {"fp", {'x', .number = X29}},
                  {"lr", {'x', .number = X30}},
                  {"ip0", {'x', .number = X16}},
                  {"ip1", {'x', .number = X17}}};
  for (int i = 0; i < COUNT_OF(specials); i++) {
    if (strcmp(name, specials[i].name) == 0) {
      *found = specials[i].reg;
      return true;
    }
  }
  return false;
}

bool a64_find_register(const char *name, size_t length, A64Register *found) {
  char lower[LONGEST_REGISTER_NAME + 1] = {};
  if (length < 2 || length > LONGEST_REGISTER_NAME)
    return false;
  for (size_t i = 0; i < length; i++)
    lower[i] = (char)tolower((uint8_t)name[i]);
  if (!isdigit((uint8_t)lower[1]))
    return find_special_register(lower, found);
  if (!strchr("wxbhsdqv", lower[0]) ||
      (lower[2] && (lower[1] == '0' || !isdigit((uint8_t)lower[2]))))
    return false;
  int number = lower[2] ? (lower[1] - '0') * 10 + lower[2] - '0' : lower[1] - '0';
  *found = (A64Register){.register_class = lower[0], .number = number};
  return number < REGISTER_MASK || (number == REGISTER_MASK && !strchr("wx", lower[0]));
}

void a64_append_register(Buffer *text, A64Register reg) {
  if (reg.is_stack_pointer)
    buffer_append_text(text, reg.register_class == 'w' ? "wsp" : "sp");
  else if (reg.number == REGISTER_MASK && strchr("wx", reg.register_class))
    buffer_format(text, "%czr", reg.register_class);
  else
    buffer_format(text, "%c%d%s%s", reg.register_class, reg.number, *reg.arrangement ? "." : "",
                  reg.arrangement);
}

// Aliases, which ignore case as the registers' own names do.

static Entry *alias_entry(Assembler *assembler, const char *name, size_t length) {
  char lower[LONGEST_SPELLING * 4];
  if (!length || length > sizeof lower)
    return NULL;
  for (size_t i = 0; i < length; i++)
    lower[i] = (char)tolower((uint8_t)name[i]);
  return entry_for(assembler, intern(&assembler->context->names, lower, length));
}

static bool find_alias(Assembler *assembler, const char *name, size_t length, A64Register *found) {
  const Entry *entry = alias_entry(assembler, name, length);
  const Name *target = entry ? entry->now.register_name : NULL;
  return target && a64_find_register(target->text, target->length, found);
}

bool a64_accept_register(Assembler *assembler, A64Register *found) {
  if (isdigit((uint8_t)peek_character(assembler)))
    return false;
  const char *start = assembler->cursor;
  const char *end = start;
  while (is_name_character(*end) && *end != '.')
    end++;
  if (!a64_find_register(start, (size_t)(end - start), found) &&
      !find_alias(assembler, start, (size_t)(end - start), found))
    return false;
  if (*end == '.' && found->register_class == 'v') {
    end++;
    for (size_t i = 0; i + 1 < sizeof found->arrangement && isalnum((uint8_t)*end); i++)
      found->arrangement[i] = (char)tolower((uint8_t)*end++);
  }
  if (is_name_character(*end))
    return false;
  assembler->cursor = end;
  return true;
}

void a64_define_alias(Assembler *assembler, Name *name) {
  A64Register reg;
  if (!a64_accept_register(assembler, &reg) || *reg.arrangement) {
    fail(assembler, "expected a register");
    return;
  }
  Buffer text = {};
  a64_append_register(&text, reg);
  Name *target = intern_text(&assembler->context->names, buffer_text(&text));
  buffer_free(&text);
  Meaning *meaning = change_meaning(assembler, entry_for(assembler, name));
  if (a64_find_register(name->text, name->length, &reg) ||
      (meaning->register_name && meaning->register_name != target))
    fail(assembler, "'%s' already names a register", name->text);
  else
    meaning->register_name = target;
}

void a64_remove_alias(Assembler *assembler, int) {
  Name *name = accept_word(assembler);
  if (name)
    change_meaning(assembler, entry_for(assembler, name))->register_name = NULL;
  else
    fail(assembler, "expected a name");
}

// Operands.

static uint32_t in_slot(char slot, uint32_t number) {
  switch (slot) {
  case 'd': return field_d(number);
  case 'n': return field_n(number);
  case 'a': return field_a(number);
  case 'm': return field_m(number);
  case 'l': return field_m(number % LOW_REGISTER_COUNT);
  case 'r': return field_n(number) | field_m(number);
  default: return 0;
  }
}

uint32_t a64_slot_mask(char slot) {
  return in_slot(slot, REGISTER_MASK);
}

// An element may be named by a whole arrangement, as in `v1.4s[2]`.
static bool has_arrangement(const A64Register *reg, const char *wanted, bool has_index) {
  static const char *const wholes[] = {"8b", "16b", "4h", "8h", "2s", "4s", "1d", "2d"};
  for (int i = 0; has_index && i < COUNT_OF(wholes); i++)
    if (strcmp(reg->arrangement, wholes[i]) == 0 &&
        strcmp(wholes[i] + strlen(wholes[i]) - 1, wanted) == 0)
      return true;
  return strcmp(reg->arrangement, wanted) == 0;
}

// Returns the register's number, or -1.
static int read_register(Assembler *assembler, const A64Part *part) {
  A64Register reg;
  if (!a64_accept_register(assembler, &reg) || reg.register_class != part->register_class ||
      !has_arrangement(&reg, part->text, peek_character(assembler) == '['))
    return -1;
  if (reg.number == REGISTER_MASK && reg.is_stack_pointer != part->takes_stack_pointer)
    return -1;
  return part->slot == 'l' && reg.number >= LOW_REGISTER_COUNT ? -1 : reg.number;
}

bool a64_read_registers(A64Reading *reading, const A64Part *part) {
  Assembler *assembler = reading->assembler;
  bool is_vector = part->register_class == 'v';
  int first = read_register(assembler, part);
  if (first < 0 || (part->count > 1 && !is_vector && first % 2))
    return false;
  reading->word |= in_slot(part->slot, (uint32_t)first);
  if (is_vector && accept(assembler, '-'))
    return read_register(assembler, part) == first + part->count - 1;
  for (int i = 1; i < part->count; i++)
    if (!accept(assembler, ',') || read_register(assembler, part) != ((first + i) & REGISTER_MASK))
      return false;
  return true;
}

bool a64_write_registers(A64Writing *writing, const A64Part *part) {
  uint32_t bits = writing->word & part->mask;
  uint32_t first = bits >> first_register(part->mask) & REGISTER_MASK;
  A64Register reg = {.register_class = part->register_class};
  memcpy(reg.arrangement, part->text, sizeof reg.arrangement);
  for (int i = 0; i < part->count; i++) {
    reg.number = ((int)first + i) & REGISTER_MASK;
    reg.is_stack_pointer = part->takes_stack_pointer && reg.number == SP;
    buffer_append_text(writing->text, i ? ", " : "");
    a64_append_register(writing->text, reg);
  }
  return in_slot(part->slot, first) == bits;
}
