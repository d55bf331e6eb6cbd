// Expands the rows into forms, and splits a form's operands into parts. See rows.h.
#include "arch/aarch64/assemble/forms.h"

#include "arch/aarch64/assemble/fields.h"
#include "arch/aarch64/assemble/rows.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LETTER_COUNT = 26, MOST_PARTS = 32 };

typedef struct {
  Assembler *assembler;
  A64Forms *forms;
  const A64Row *row;
  const char *values[LETTER_COUNT]; // Each ends at a space.
  Buffer text;
} RowExpansion;

// Expansion.

static const char *value_of_variable(const RowExpansion *expansion, char letter) {
  return letter >= 'A' && letter <= 'Z' ? expansion->values[letter - 'A'] : NULL;
}

static const char *substitute(RowExpansion *expansion, const char *pattern, size_t length) {
  Buffer *text = &expansion->text;
  text->size = 0;
  for (size_t i = 0; i < length; i++) {
    const char *value = value_of_variable(expansion, pattern[i]);
    if (!value)
      buffer_append_byte(text, pattern[i]);
    else if (*value != '-')
      buffer_append(text, value, strcspn(value, " "));
  }
  return buffer_text(text);
}

static const char *after_word(const char *cursor) {
  return strchr(cursor, ' ') + 1;
}

// Takes the bits that end an item of a list, and moves on to the next item.
static uint32_t take_bits(const char **cursor) {
  char *end;
  uint32_t bits = (uint32_t)strtoull(*cursor, &end, 16);
  *cursor = end + strspn(end, ", ");
  return bits;
}

static void add_forms(RowExpansion *expansion, uint32_t bits) {
  const A64Row *row = expansion->row;
  A64Forms *forms = expansion->forms;
  const char *text = substitute(expansion, row->operands, strlen(row->operands));
  char *operands = arena_allocate(forms->arena, expansion->text.size + 1);
  memcpy(operands, text, expansion->text.size + 1);
  for (const char *cursor = row->mnemonics; *cursor;) {
    Name *mnemonic = intern_text(&expansion->assembler->context->names,
                                 substitute(expansion, cursor, strcspn(cursor, " ")));
    cursor = after_word(cursor);
    ARENA_PUSH(
        forms->arena, forms->all,
        (A64Form){.mnemonic = mnemonic, .operands = operands, .word = bits ^ take_bits(&cursor)});
  }
}

static void expand_sets(RowExpansion *expansion, int index, uint32_t bits) {
  const char *set = index < MOST_VARIANT_SETS ? expansion->row->variants[index] : NULL;
  if (!set) {
    add_forms(expansion, bits);
    return;
  }
  for (const char *cursor = after_word(set); *cursor;) {
    for (const char *letter = set; *letter != ':'; letter++, cursor = after_word(cursor))
      expansion->values[*letter - 'A'] = value_of_variable(expansion, *cursor) ?: cursor;
    expand_sets(expansion, index + 1, bits ^ take_bits(&cursor));
  }
}

static A64Forms *make_forms(Assembler *assembler) {
  static const A64Row *const tables[] = {a64_integer_rows, a64_memory_rows, a64_float_rows,
                                         a64_system_rows, a64_vector_rows};
  A64Forms *forms = NEW(&assembler->arena, A64Forms);
  forms->arena = &assembler->arena;
  RowExpansion expansion = {.assembler = assembler, .forms = forms};
  for (int i = 0; i < COUNT_OF(tables); i++)
    for (expansion.row = tables[i]; expansion.row->mnemonics; expansion.row++)
      expand_sets(&expansion, 0, 0);
  buffer_free(&expansion.text);
  for (int i = forms->all.count - 1; i >= 0; i--) {
    A64Form *form = &forms->all.items[i];
    A64Form **bucket = &forms->buckets[form->mnemonic->hash % FORM_BUCKET_COUNT];
    form->next_in_bucket = *bucket;
    *bucket = form;
  }
  return forms;
}

A64State *a64_state_of(Assembler *assembler) {
  if (!assembler->own)
    assembler->own = NEW(&assembler->arena, A64State);
  return assembler->own;
}

A64Forms *a64_forms_of(Assembler *assembler) {
  A64State *state = a64_state_of(assembler);
  if (!state->forms)
    state->forms = make_forms(assembler);
  return state->forms;
}

// Parts. Each function returns the rest of the operands.

static const char *take_word(const char *cursor, char *word) {
  while (isalnum((uint8_t)*cursor) || *cursor == '_')
    *word++ = *cursor++;
  *word = '\0';
  return cursor;
}

static const char *take_number(const char *cursor, int *number) {
  char *end;
  *number = (int)strtol(cursor, &end, 10);
  return end;
}

static const A64FieldKind *find_field_kind(const char *name) {
  static const A64FieldKind *const tables[] = {a64_number_fields, a64_integer_fields,
                                               a64_named_fields};
  for (int i = 0; i < COUNT_OF(tables); i++)
    for (const A64FieldKind *kind = tables[i]; kind->name; kind++)
      if (strcmp(kind->name, name) == 0)
        return kind;
  abort(); // A row is misspelled.
}

static const char *take_field(const char *cursor, A64Part *part) {
  part->kind = PART_FIELD;
  cursor = take_word(cursor + 1, part->text);
  while (*cursor == ':')
    cursor = take_number(cursor + 1, &part->arguments[part->count++]);
  part->field = find_field_kind(part->text);
  part->mask = part->field->mask ? part->field->mask(part) : part->field->bits;
  return cursor + 1;
}

static const char *take_register(const char *cursor, A64Part *part) {
  *part = (A64Part){.kind = PART_REGISTER,
                    .mask = a64_slot_mask(cursor[1]),
                    .register_class = cursor[0],
                    .slot = cursor[1],
                    .takes_stack_pointer = cursor[2] == '|',
                    .count = 1};
  cursor += strlen(part->takes_stack_pointer ? "xn|sp" : "xn");
  if (*cursor == '.')
    cursor = take_word(cursor + 1, part->text);
  return *cursor == '*' ? take_number(cursor + 1, &part->count) : cursor;
}

static const char *take_part(const char *cursor, A64Part *part) {
  if (*cursor == '<')
    return take_field(cursor, part);
  if (!isalpha((uint8_t)*cursor)) {
    *part = (A64Part){.kind = *cursor == '(' ? PART_OPTIONAL : PART_CHARACTER, .text = {*cursor}};
    return cursor + 1;
  }
  part->kind = PART_WORD;
  const char *rest = take_word(cursor, part->text);
  bool is_register = rest == cursor + 2 && strchr("wxbhsdqv", *cursor) && a64_slot_mask(cursor[1]);
  return is_register ? take_register(cursor, part) : rest;
}

const A64Part *a64_parts_of(const A64Forms *forms, A64Form *form) {
  if (form->parts)
    return form->parts;
  A64Part parts[MOST_PARTS] = {};
  A64Part *optional = NULL;
  int count = 0;
  for (const char *cursor = form->operands; *cursor; count++) {
    A64Part *part = &parts[count];
    cursor = take_part(cursor, part);
    form->mask |= part->mask;
    if (optional) {
      optional->mask |= part->mask;
      optional->count++;
    }
    optional = part->kind == PART_OPTIONAL ? part : *cursor == ')' ? NULL : optional;
    cursor += *cursor == ')';
  }
  size_t size = sizeof(A64Part) * (size_t)(count + 1);
  return form->parts = memcpy(arena_allocate(forms->arena, size), parts, size);
}
