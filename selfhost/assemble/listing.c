// The listing for -S: follows the emitter's work and writes it as text for GNU as. Jumps, frame
// sizes and unwind tables are left for that assembler to work out again.
#include "assemble/listing.h"

#include "assemble/syntax.h"

#include <stdlib.h>
#include <string.h>

enum { BYTES_PER_LINE = 64, SHORTEST_ZERO_RUN = 8 };

// Symbols and sections.

static Declared *declared(AssemblyListing *listing, const Symbol *symbol) {
  while (listing->symbols.count <= symbol->index)
    PUSH(listing->symbols, (Declared){0});
  return &listing->symbols.items[symbol->index];
}

void list_symbol_name(AssemblyListing *listing, const char *before, const Symbol *symbol,
                      const char *after) {
  declared(listing, symbol)->is_mentioned = true;
  buffer_append_text(listing->text, before);
  append_symbol_name(listing->text, symbol);
  buffer_append_text(listing->text, after);
}

// A later declaration may change these, so they are written again at the end if need be.
static void write_attributes(AssemblyListing *listing, const Symbol *symbol) {
  static const char *const visibilities[] = {[VISIBILITY_INTERNAL] = "\t.internal ",
                                             [VISIBILITY_HIDDEN] = "\t.hidden ",
                                             [VISIBILITY_PROTECTED] = "\t.protected "};
  Declared before = *declared(listing, symbol);
  if (symbol->linkage == LINKAGE_LOCAL)
    return;
  if (symbol->linkage != before.linkage &&
      (has_definition(symbol) || symbol->linkage == LINKAGE_WEAK))
    list_symbol_name(listing, symbol->linkage == LINKAGE_WEAK ? "\t.weak " : "\t.globl ", symbol,
                     "\n");
  if (symbol->visibility != before.visibility && symbol->visibility)
    list_symbol_name(listing, visibilities[symbol->visibility], symbol, "\n");
  *declared(listing, symbol) = (Declared){true, symbol->linkage, symbol->visibility};
}

static const char *kind_name(const Section *section) {
  switch (section->kind) {
  case SECTION_ZEROS: return "nobits";
  case SECTION_NOTE: return "note";
  case SECTION_INIT_ARRAY: return "init_array";
  case SECTION_FINI_ARRAY: return "fini_array";
  case SECTION_PREINIT_ARRAY: return "preinit_array";
  default: return "progbits";
  }
}

static void enter_section(AssemblyListing *listing, const Section *section) {
  if (listing->section == section)
    return;
  listing->section = section;
  uint32_t flags = section->flags;
  buffer_format(listing->text, "\t.section %s, \"%s%s%s%s%s\", @%s\n", section->name->text,
                flags & SECTION_LOADED ? "a" : "", flags & SECTION_WRITABLE ? "w" : "",
                flags & SECTION_EXECUTABLE ? "x" : "", flags & SECTION_THREAD_LOCAL ? "T" : "",
                flags & SECTION_RETAINED ? "R" : "", kind_name(section));
}

static void begin_definition(AssemblyListing *listing, const Symbol *symbol, int64_t alignment) {
  buffer_append_byte(listing->text, '\n');
  if (symbol->traits & TRAIT_RETAINED) {
    symbol->section->flags |= SECTION_RETAINED;
    listing->section = nullptr; // So that it is entered again, with that flag.
  }
  enter_section(listing, symbol->section);
  if (alignment > 1)
    buffer_format(listing->text, "\t.balign %lld\n", (long long)alignment);
  write_attributes(listing, symbol);
  if (symbol->name)
    list_symbol_name(listing, "\t.type ", symbol,
                     symbol->kind == SYMBOL_FUNCTION ? ", @function\n" : ", @object\n");
  list_symbol_name(listing, "", symbol, ":\n");
}

static void end_definition(AssemblyListing *listing, const Symbol *symbol) {
  if (symbol->name) {
    list_symbol_name(listing, "\t.size ", symbol, "");
    list_symbol_name(listing, ", .-", symbol, "\n");
  }
}

// Data.

static void write_string(Buffer *text, const uint8_t *bytes, int64_t size) {
  buffer_append_byte(text, '"');
  for (int64_t i = 0; i < size; i++) {
    if (bytes[i] < ' ' || bytes[i] > '~' || bytes[i] == '"' || bytes[i] == '\\')
      buffer_format(text, "\\%03o", bytes[i]);
    else
      buffer_append_byte(text, bytes[i]);
  }
  buffer_append_text(text, "\"\n");
}

static int64_t count_zeros(const Data *data, int64_t start, int64_t end) {
  int64_t offset = data->bytes ? start : end;
  while (offset < end && !data->bytes[offset])
    offset++;
  return offset - start;
}

static void write_bytes(AssemblyListing *listing, const Data *data, int64_t start, int64_t end) {
  while (start < end) {
    int64_t size = count_zeros(data, start, end);
    if (size >= SHORTEST_ZERO_RUN || start + size == end) {
      buffer_format(listing->text, "\t.zero %lld\n", (long long)size);
    } else {
      size = MINIMUM(end - start, BYTES_PER_LINE);
      buffer_append_text(listing->text, "\t.ascii ");
      write_string(listing->text, data->bytes + start, size);
    }
    start += size;
  }
}

static void write_reference(AssemblyListing *listing, const Reference *reference) {
  int size = reference->size;
  list_symbol_name(listing,
                   size == 8   ? "\t.quad "
                   : size == 4 ? "\t.long "
                   : size == 2 ? "\t.short "
                               : "\t.byte ",
                   reference->symbol, "");
  if (reference->base)
    list_symbol_name(listing, "-", reference->base, "");
  append_addend(listing->text, reference->addend);
  buffer_append_byte(listing->text, '\n');
}

static void write_contents(AssemblyListing *listing, const Data *data) {
  int64_t offset = 0;
  begin_definition(listing, data->symbol, data->alignment);
  for (int i = 0; i < data->reference_count; i++) {
    write_bytes(listing, data, offset, data->references[i].offset);
    write_reference(listing, &data->references[i]);
    offset = data->references[i].offset + data->references[i].size;
  }
  write_bytes(listing, data, offset, data->size);
  end_definition(listing, data->symbol);
}

// A constant may be defined in the midst of a function.
static void write_data(AssemblyListing *listing, const Data *data) {
  if (data->symbol->is_common) {
    list_symbol_name(listing, "\t.comm ", data->symbol, "");
    buffer_format(listing->text, ", %lld, %lld\n", (long long)data->size,
                  (long long)data->alignment);
  } else {
    write_contents(listing, data);
  }
  if (listing->emitter->function)
    enter_section(listing, listing->emitter->section);
}

// Labels and jumps.

static void write_label(AssemblyListing *listing, const char *before, CodeLabel label,
                        const char *after) {
  buffer_format(listing->text, "%s.L%d_%d%s", before, listing->function_count, label, after);
}

static void write_jump(AssemblyListing *listing, JumpKind kind, CodeLabel label) {
  size_t start = listing->text->size;
  listing->emitter->hooks.syntax->list_jump(listing, kind);
  PUSH(listing->jumps, (ListedJump){start, listing->text->size, kind});
  write_label(listing, "", label, "\n");
}

// Each jump that could not cross the whole function gets its long form. That may double the
// function's size, and no more.
static void lengthen_jumps(AssemblyListing *listing) {
  const Emitter *emitter = listing->emitter;
  Buffer *text = listing->text;
  int64_t size = (int64_t)(emitter->section->contents.size - emitter->function_start->offset);
  size_t start = listing->jumps.items[0].start;
  Buffer old = {0};
  buffer_append(&old, text->bytes + start, text->size - start);
  text->size = start;
  size_t copied = 0;
  for (int i = 0; i < listing->jumps.count; i++) {
    ListedJump jump = listing->jumps.items[i];
    if (short_jump_reaches(emitter->arch->jump_forms(jump.kind), 2 * size))
      continue;
    buffer_append(text, old.bytes + copied, jump.start - start - copied);
    emitter->hooks.syntax->list_long_jump(listing, jump.kind);
    copied = jump.end - start;
  }
  buffer_append(text, old.bytes + copied, old.size - copied);
  buffer_free(&old);
}

// Unwinding and source lines.

static void write_rule(Buffer *text, const UnwindRule *rule) {
  switch (rule->kind) {
  case UNWIND_SAVED: buffer_format(text, "\t.cfi_offset %d, %d\n", rule->reg, rule->number); break;
  case UNWIND_FRAME: buffer_format(text, "\t.cfi_def_cfa %d, %d\n", rule->reg, rule->number); break;
  case UNWIND_FRAME_REGISTER: buffer_format(text, "\t.cfi_def_cfa_register %d\n", rule->reg); break;
  case UNWIND_FRAME_OFFSET: buffer_format(text, "\t.cfi_def_cfa_offset %d\n", rule->number); break;
  case UNWIND_REMEMBER: buffer_append_text(text, "\t.cfi_remember_state\n"); break;
  case UNWIND_RECALL: buffer_append_text(text, "\t.cfi_restore_state\n"); break;
  case UNWIND_RESTORED: buffer_format(text, "\t.cfi_restore %d\n", rule->reg); break;
  default: break; // The rest come only from assembly text, which is listed as it was written.
  }
}

static int file_number(AssemblyListing *listing, const char *path) {
  for (int i = listing->paths.count; i > 0; i--)
    if (listing->paths.items[i - 1] == path)
      return i;
  PUSH(listing->paths, path);
  buffer_format(listing->text, "\t.file %d ", listing->paths.count);
  Context *context = listing->emitter->context;
  path = map_path(&context->arena, &context->options.debug_paths, path);
  write_string(listing->text, (const uint8_t *)path, (int64_t)strlen(path));
  return listing->paths.count;
}

static void write_position(AssemblyListing *listing, Position position) {
  Location location = locate(listing->emitter->context->sources, position);
  if (!location.line ||
      (location.line == listing->location.line && location.path == listing->location.path))
    return;
  listing->location = location;
  int file = file_number(listing, location.path);
  buffer_format(listing->text, "\t.loc %d %d\n", file, location.line);
}

// Events.

static void begin_code(AssemblyListing *listing, int64_t alignment) {
  listing->function_count++;
  listing->location = (Location){0};
  begin_definition(listing, listing->emitter->function->symbol, alignment);
  buffer_append_text(listing->text, "\t.cfi_startproc\n");
}

static void end_code(AssemblyListing *listing) {
  if (listing->jumps.count && listing->emitter->hooks.syntax->list_long_jump)
    lengthen_jumps(listing);
  listing->jumps.count = 0;
  buffer_append_text(listing->text, "\t.cfi_endproc\n");
  end_definition(listing, listing->emitter->function->symbol);
}

static void write_assembly(AssemblyListing *listing, const char *assembly) {
  enter_section(listing, listing->emitter->section);
  buffer_format(listing->text, "\t%s\n", assembly);
  if (strchr(assembly, '.')) { // It may have changed the section.
    listing->section = NULL;
    enter_section(listing, listing->emitter->section);
  }
}

static void finish(AssemblyListing *listing) {
  const Object *object = listing->emitter->object;
  for (int i = 0; i < listing->symbols.count; i++)
    if (listing->symbols.items[i].is_mentioned)
      write_attributes(listing, object->symbols.items[i]);
  buffer_append_text(listing->text, "\n\t.section .note.GNU-stack, \"\", @progbits\n");
  free(listing->symbols.items);
  free(listing->paths.items);
  free(listing->jumps.items);
  free(listing);
}

static void hear(Listener *listener, Emitter *emitter, const Event *event) {
  AssemblyListing *listing = (AssemblyListing *)listener;
  Buffer *text = listing->text;
  long long number = event->number;
  listing->emitter = emitter;
  switch (event->kind) {
  case EVENT_BEGIN_FUNCTION: begin_code(listing, number); break;
  case EVENT_END_FUNCTION: end_code(listing); break;
  case EVENT_POSITION: write_position(listing, event->position); break;
  case EVENT_SLOT:
  case EVENT_SOURCE_FILE:
  case EVENT_SOURCE_LINE: break;
  case EVENT_DATA: write_data(listing, event->data); break;
  case EVENT_FINISH: finish(listing); break;
  case EVENT_INSTRUCTION:
    emitter->hooks.syntax->list_instruction(listing, event->instruction);
    break;
  case EVENT_BYTE: buffer_format(text, "\t.byte 0x%02x\n", (unsigned)number); break;
  case EVENT_LABEL: write_label(listing, "", event->label, ":\n"); break;
  case EVENT_SYMBOL: list_symbol_name(listing, "", event->symbol, ":\n"); break;
  case EVENT_JUMP: write_jump(listing, event->jump, event->label); break;
  case EVENT_ALIGNMENT: buffer_format(text, "\t.balign %d,, %lld\n", event->size, number); break;
  case EVENT_TABLE_ENTRY:
    write_label(listing, "\t.long ", event->label, "");
    list_symbol_name(listing, "-", event->symbol, "\n");
    break;
  case EVENT_UNWIND: write_rule(text, event->rule); break;
  case EVENT_FRAME_SIZE:
    buffer_format(text, "\t.set .L%d_frame, %lld\n", listing->function_count, number);
    break;
  case EVENT_ALIAS:
    list_symbol_name(listing, "\t.set ", event->symbol, "");
    list_symbol_name(listing, ", ", event->target, "\n");
    break;
  case EVENT_ASSEMBLY: write_assembly(listing, event->text); break;
  }
}

Listener *listing_create(Buffer *text) {
  AssemblyListing *listing = allocate(sizeof(AssemblyListing));
  *listing = (AssemblyListing){.listener = {hear}, .text = text};
  return &listing->listener;
}
