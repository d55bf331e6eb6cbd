// The directives that choose sections and describe symbols.
#include "assemble/state.h"

#include <string.h>

enum { LARGEST_COMMON_ALIGNMENT = 1 << 28, USUAL_COMMON_ALIGNMENT = 16 };

static const int64_t LARGEST_COMMON_SIZE = (int64_t)1 << 40;

typedef struct {
  const char *word;
  int value;
} Keyword;

// Reads `@word`, `%word` or `"word"`.
static int parse_keyword(Assembler *assembler, const Keyword *keywords) {
  if (!accept(assembler, '@'))
    accept(assembler, '%');
  Name *name = expect_name(assembler);
  for (; keywords->word; keywords++)
    if (is_named(name, keywords->word))
      return keywords->value;
  return fail(assembler, "the type '%s' is not supported", name ? name->text : "");
}

static void ignore(Assembler *assembler, int) {
  assembler->cursor = "";
}

// Sections.

static void enter(Assembler *assembler, Section *section) {
  assembler->previous_section = assembler->emitter->section;
  assembler->emitter->section = section;
}

static void enter_usual_section(Assembler *assembler, int index) {
  static const char *const names[] = {".text", ".data", ".bss"};
  if (peek_character(assembler) && parse_number(assembler))
    fail(assembler, "subsections are not supported");
  enter(assembler, object_section(assembler->object, names[index]));
}

static Name *parse_section_name(Assembler *assembler) {
  size_t length = peek_character(assembler) == '"' ? 0 : strcspn(assembler->cursor, ", ");
  if (!length)
    return expect_name(assembler);
  assembler->cursor += length;
  return intern(&assembler->context->names, assembler->cursor - length, length);
}

// Merging (M, S) only saves space.
static uint32_t section_flag(Assembler *assembler, char letter) {
  switch (letter) {
  case 'a': return SECTION_LOADED;
  case 'w': return SECTION_WRITABLE;
  case 'x': return SECTION_EXECUTABLE;
  case 'T': return SECTION_THREAD_LOCAL;
  case 'R': return SECTION_RETAINED;
  case 'M':
  case 'S': return 0;
  default: return fail(assembler, "the section flag '%c' is not supported", letter);
  }
}

static void parse_section_attributes(Assembler *assembler, Section *section, bool is_new) {
  static const Keyword kinds[] = {{"progbits", SECTION_BYTES},
                                  {"unwind", SECTION_BYTES},
                                  {"nobits", SECTION_ZEROS},
                                  {"note", SECTION_NOTE},
                                  {"init_array", SECTION_INIT_ARRAY},
                                  {"fini_array", SECTION_FINI_ARRAY},
                                  {"preinit_array", SECTION_PREINIT_ARRAY},
                                  {0}};
  uint32_t flags = 0;
  expect_character(assembler, '"');
  while (peek_character(assembler) && peek_character(assembler) != '"')
    flags |= section_flag(assembler, *assembler->cursor++);
  expect_character(assembler, '"');
  uint32_t kind = accept(assembler, ',') ? (uint32_t)parse_keyword(assembler, kinds) : 0;
  if (accept(assembler, ','))
    parse_number(assembler); // The size of the entries that could be merged.
  section->flags |= flags & SECTION_RETAINED;
  if (is_new && !assembler->has_failed) {
    section->flags = flags;
    section->kind = kind ? kind : section->kind;
  } else if (assembler->is_final && !assembler->has_failed && flags & ~section->flags) {
    report_warning(assembler->context, WARNING_GENERAL, assembler->position,
                   "section '%s' keeps the flags that it was first given", section->name->text);
  }
}

static void enter_named_section(Assembler *assembler, int is_pushed) {
  Name *name = parse_section_name(assembler);
  if (!name)
    return;
  int count = assembler->object->sections.count;
  Section *section = object_section(assembler->object, name->text);
  if (accept(assembler, ','))
    parse_section_attributes(assembler, section, section->index == count);
  if (is_pushed)
    PUSH(assembler->pushed_sections,
         (SectionPair){assembler->emitter->section, assembler->previous_section});
  enter(assembler, section);
}

static void pop_section(Assembler *assembler, int) {
  if (!assembler->pushed_sections.count) {
    fail(assembler, "'.popsection' has no '.pushsection'");
    return;
  }
  SectionPair pair = POP(assembler->pushed_sections);
  assembler->emitter->section = pair.current;
  assembler->previous_section = pair.previous;
}

static void enter_previous_section(Assembler *assembler, int) {
  enter(assembler, assembler->previous_section);
}

// Symbols.

static Symbol *symbol_named(Assembler *assembler, Name *name) {
  return symbol_of(assembler, entry_for(assembler, name));
}

static void set_linkage(Assembler *assembler, int linkage) {
  do {
    Name *name = expect_name(assembler);
    if (name)
      declare_linkage(assembler, name, (Linkage)linkage);
  } while (accept(assembler, ','));
}

static void set_visibility(Assembler *assembler, int visibility) {
  do {
    Name *name = expect_name(assembler);
    if (name)
      symbol_named(assembler, name)->visibility = (uint8_t)visibility;
  } while (accept(assembler, ','));
}

static void set_type(Assembler *assembler, int) {
  static const Keyword kinds[] = {{"function", SYMBOL_FUNCTION},
                                  {"STT_FUNC", SYMBOL_FUNCTION},
                                  {"object", SYMBOL_DATA},
                                  {"STT_OBJECT", SYMBOL_DATA},
                                  {"tls_object", SYMBOL_THREAD_DATA},
                                  {"notype", SYMBOL_UNTYPED},
                                  {"gnu_indirect_function", SYMBOL_INDIRECT_FUNCTION},
                                  {0}};
  Name *name = expect_name(assembler);
  accept(assembler, ',');
  int kind = parse_keyword(assembler, kinds);
  Symbol *symbol = assembler->has_failed ? NULL : symbol_named(assembler, name);
  if (symbol && symbol->kind != SYMBOL_THREAD_DATA)
    symbol->kind = (uint8_t)kind;
}

// Reads a name and the comma behind it.
static Name *parse_subject(Assembler *assembler) {
  Name *name = expect_name(assembler);
  return expect_character(assembler, ',') ? name : NULL;
}

static void set_size(Assembler *assembler, int) {
  Name *name = parse_subject(assembler);
  if (name)
    symbol_named(assembler, name)->size = (uint64_t)parse_number(assembler);
}

static void set_quantity(Assembler *assembler, int must_be_new) {
  Name *name = parse_subject(assembler);
  if (name && must_be_new && entry_for(assembler, name)->now.kind != MEANS_NOTHING)
    fail(assembler, "'%s' is already defined", name->text);
  else if (name)
    define_quantity(assembler, name, scan_expression(assembler));
}

static void place_in_zeros(Assembler *assembler, Name *name, uint64_t size, uint64_t alignment) {
  Section *section = assembler->emitter->section;
  Section *zeros = object_section(assembler->object, ".bss");
  if (zeros->kind != SECTION_ZEROS) {
    fail(assembler, "section '.bss' has been given contents");
    return;
  }
  assembler->emitter->section = zeros;
  section_allocate(zeros, 0, alignment);
  define_label(assembler, name);
  section_allocate(zeros, size, 1);
  assembler->emitter->section = section;
}

static void define_common(Assembler *assembler, int is_local) {
  Name *name = parse_subject(assembler);
  int64_t size = parse_number(assembler);
  int64_t alignment = accept(assembler, ',') ? parse_number(assembler) : USUAL_COMMON_ALIGNMENT;
  if (size < 0 || size > LARGEST_COMMON_SIZE || alignment < 1 || alignment & (alignment - 1) ||
      alignment > LARGEST_COMMON_ALIGNMENT)
    fail(assembler, "the size or the alignment is out of range");
  if (assembler->has_failed)
    return;
  const Entry *entry = entry_for(assembler, name);
  Symbol *symbol = symbol_named(assembler, name);
  symbol->size = (uint64_t)size;
  symbol->kind = SYMBOL_DATA;
  if (is_local || !symbol->name || (entry->has_linkage && entry->linkage == LINKAGE_LOCAL)) {
    place_in_zeros(assembler, name, (uint64_t)size, (uint64_t)alignment);
  } else if (symbol->section) {
    fail(assembler, "'%s' is already defined", name->text);
  } else {
    symbol->is_common = true;
    symbol->offset = (uint64_t)alignment;
  }
}

const Directive section_directives[] = {
    {".text", enter_usual_section, 0},
    {".data", enter_usual_section, 1},
    {".bss", enter_usual_section, 2},
    {".section", enter_named_section, false},
    {".pushsection", enter_named_section, true},
    {".popsection", pop_section, 0},
    {".previous", enter_previous_section, 0},
    {".globl", set_linkage, LINKAGE_GLOBAL},
    {".global", set_linkage, LINKAGE_GLOBAL},
    {".weak", set_linkage, LINKAGE_WEAK},
    {".local", set_linkage, LINKAGE_LOCAL},
    {".hidden", set_visibility, VISIBILITY_HIDDEN},
    {".internal", set_visibility, VISIBILITY_INTERNAL},
    {".protected", set_visibility, VISIBILITY_PROTECTED},
    {".type", set_type, 0},
    {".size", set_size, 0},
    {".set", set_quantity, false},
    {".equ", set_quantity, false},
    {".equiv", set_quantity, true},
    {".symver", add_versioned_name, 0},
    {".comm", define_common, false},
    {".lcomm", define_common, true},
    // These change nothing in what the program does.
    {".extern", ignore, 0},
    {".ident", ignore, 0},
    {".addrsig", ignore, 0},
    {".addrsig_sym", ignore, 0},
    {".cfi_sections", ignore, 0},
    {0},
};
