// String merging. A section with the flags SHF_MERGE and SHF_STRINGS holds strings whose addresses
// need not differ. All such sections of one name and alignment give way to a pool that has each
// string once, and what referred to a string is pointed at its place in the pool.
#include "link/state.h"

#include <stdlib.h>
#include <string.h>

// A string's name points at a label for its place in the section.
typedef struct {
  Section *section;
  NameTable strings;
} StringPool;

typedef ARRAY(StringPool) StringPools;

typedef struct {
  uint64_t old_offset;
  const Symbol *place;
} MovedString;

typedef ARRAY(MovedString) MovedStrings;

static bool is_mergeable(const Section *section) {
  return section->flags & SECTION_STRINGS_TO_MERGE && !section->is_discarded &&
         section->relocations.count == 0 && section->contents.size > 0 &&
         section->contents.bytes[section->contents.size - 1] == 0;
}

static StringPool *pool_for(Link *link, StringPools *pools, const Section *part) {
  const char *name = output_name(part);
  uint32_t flags = part->flags & SECTION_LOADED;
  for (int i = 0; i < pools->count; i++) {
    const Section *section = pools->items[i].section;
    if (section->alignment == part->alignment && section->flags == flags &&
        strcmp(section->name->text, name) == 0)
      return &pools->items[i];
  }
  Section *section = add_own_section(link, name, SECTION_BYTES, flags);
  section->alignment = part->alignment;
  PUSH(*pools, (StringPool){.section = section});
  return &LAST(*pools);
}

static void move_strings(Link *link, StringPool *pool, const Section *part, MovedStrings *moved) {
  for (uint64_t offset = 0; offset < part->contents.size;) {
    Name *string = intern_text(&pool->strings, (const char *)part->contents.bytes + offset);
    if (!string->symbol) {
      string->symbol =
          add_label(link, pool->section, section_allocate(pool->section, 0, part->alignment));
      buffer_append(&pool->section->contents, string->text, string->length + 1);
    }
    PUSH(*moved, (MovedString){offset, string->symbol});
    offset += string->length + 1;
  }
}

// An offset may lie inside a string.
static uint64_t new_offset(const MovedStrings *moved, uint64_t offset) {
  int low = 0;
  for (int high = moved->count; high - low > 1;) {
    int middle = low + (high - low) / 2;
    if (moved->items[middle].old_offset <= offset)
      low = middle;
    else
      high = middle;
  }
  return moved->items[low].place->offset + (offset - moved->items[low].old_offset);
}

// `moved` is by the index of a section. Null if the symbol's strings stay where they are.
static const MovedStrings *moves_of(const Symbol *symbol, const MovedStrings *moved) {
  return symbol->section && moved[symbol->section->index].count > 0 ? &moved[symbol->section->index]
                                                                    : NULL;
}

// With a section's symbol it is the addend that chooses the string. With any other it is the
// symbol, and the addend may lead outside.
static void follow_moves(const Object *object, const MovedStrings *moved) {
  for (int i = 0; i < object->sections.count; i++)
    for (int j = 0; j < object->sections.items[i]->relocations.count; j++) {
      Relocation *relocation = &object->sections.items[i]->relocations.items[j];
      const MovedStrings *moves = moves_of(relocation->symbol, moved);
      if (moves && relocation->symbol->kind == SYMBOL_SECTION)
        relocation->addend = (int64_t)new_offset(moves, (uint64_t)relocation->addend);
    }
  for (int i = 0; i < object->symbols.count; i++) {
    Symbol *symbol = object->symbols.items[i];
    const MovedStrings *moves = moves_of(symbol, moved);
    if (!moves)
      continue;
    symbol->offset = symbol->kind == SYMBOL_SECTION ? 0 : new_offset(moves, symbol->offset);
    symbol->section = moves->items[0].place->section;
  }
}

static void merge_object_strings(Link *link, StringPools *pools, const Object *object) {
  MovedStrings *moved = NULL;
  for (int i = 0; i < object->sections.count; i++) {
    Section *part = object->sections.items[i];
    if (!is_mergeable(part))
      continue;
    if (!moved)
      moved = allocate_zeroed((size_t)object->sections.count * sizeof *moved);
    move_strings(link, pool_for(link, pools, part), part, &moved[i]);
    part->is_discarded = true;
  }
  if (!moved)
    return;
  follow_moves(object, moved);
  for (int i = 0; i < object->sections.count; i++)
    free(moved[i].items);
  free(moved);
}

void merge_strings(Link *link) {
  StringPools pools = {0};
  for (int i = 0; i < link->linker.objects.count; i++)
    merge_object_strings(link, &pools, link->linker.objects.items[i]);
  for (int i = 0; i < pools.count; i++) {
    free(pools.items[i].strings.slots);
    arena_free(&pools.items[i].strings.arena);
  }
  free(pools.items);
}
