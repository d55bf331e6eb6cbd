// The assembler's life, and the passes over each text. See state.h.
#include "assemble/syntax.h"

#include "assemble/inline.h"
#include "emit/listener.h"

#include <stdlib.h>
#include <string.h>

enum {
  PASSES_WITH_SHORT_JUMPS = 16, // Then all jumps are long, which keeps the time linear.
  MOST_PASSES = 24,
  MOST_WORK = 1 << 26, // For each pass, beyond the text itself.
};

typedef struct {
  uint64_t size;
  int relocation_count;
} Extent;

// The state that each pass starts from.
typedef struct {
  Extent *extents;
  int section_count;
  Section *section;
  int expansion_count;
} Start;

Assembler *assembler_of(Emitter *emitter) {
  if (!emitter->assembler) {
    emitter->assembler = allocate(sizeof(Assembler));
    *emitter->assembler = (Assembler){.context = emitter->context,
                                      .emitter = emitter,
                                      .syntax = emitter->hooks.syntax,
                                      .object = emitter->object};
  }
  return emitter->assembler;
}

static void abandon(Assembler *assembler, const char *reason) {
  if (!assembler->is_abandoned)
    report_error(assembler->context, assembler->position, "%s", reason);
  assembler->is_abandoned = true;
}

bool spend_work(Assembler *assembler, int64_t amount) {
  assembler->work += amount;
  if (assembler->work > MOST_WORK)
    abandon(assembler, "macros and repetitions make more than 64 MiB of assembly text");
  return !assembler->is_abandoned;
}

static Start note_start(const Assembler *assembler) {
  int count = assembler->object->sections.count;
  Extent *extents = allocate(sizeof(Extent) * (size_t)count);
  for (int i = 0; i < count; i++) {
    const Section *section = assembler->object->sections.items[i];
    extents[i] = (Extent){section_size(section), section->relocations.count};
  }
  return (Start){extents, count, assembler->emitter->section, assembler->expansion_count};
}

static void go_back_to(Assembler *assembler, const Start *start) {
  for (int i = 0; i < assembler->object->sections.count; i++) {
    Section *section = assembler->object->sections.items[i];
    Extent extent = i < start->section_count ? start->extents[i] : (Extent){0};
    section->relocations.count = extent.relocation_count;
    if (section->kind == SECTION_ZEROS)
      section->zero_count = extent.size;
    else
      section->contents.size = extent.size;
  }
  take_back_changes(assembler);
  assembler->emitter->section = assembler->previous_section = start->section;
  assembler->expansion_count = start->expansion_count;
}

static void run_pass(Assembler *assembler, const Start *start, Reader text) {
  go_back_to(assembler, start);
  assembler->pass++;
  assembler->has_looked_ahead = false;
  assembler->fingerprint = 1;
  assembler->work = text.start - text.end;
  assembler->jump_count = assembler->pushed_sections.count = 0;
  read_statements(assembler, text);
  assembler->has_failed = false;
  if (assembler->syntax->finish_text)
    assembler->syntax->finish_text(assembler);
}

static void run_until_stable(Assembler *assembler, const Start *start, Reader text) {
  assembler->fingerprint = 0;
  for (int count = 0; count < MOST_PASSES && !assembler->is_abandoned; count++) {
    uint64_t fingerprint = assembler->fingerprint;
    assembler->lengthens_all_jumps = count >= PASSES_WITH_SHORT_JUMPS;
    run_pass(assembler, start, text);
    if (!assembler->has_looked_ahead || assembler->fingerprint == fingerprint)
      return;
  }
  assembler->position = text.position;
  abandon(assembler, "the sizes in this assembly text depend on themselves and never settle");
}

void assemble_text(Assembler *assembler, Reader text) {
  Emitter *emitter = assembler->emitter;
  Listener *listing = emitter->hooks.listing;
  Start start = note_start(assembler);
  emitter->hooks.listing = NULL; // It is given the text instead.
  assembler->changes.count = assembler->jumps.count = 0;
  assembler->is_final = false;
  run_until_stable(assembler, &start, text);
  assembler->is_final = true;
  run_pass(assembler, &start, text);
  emitter->hooks.listing = listing;
  emitter->section = start.section;
  free(start.extents);
}

static void assemble_declaration(Emitter *emitter, const char *text, Position position) {
  emitter->section = object_section(emitter->object, ".text");
  LIST(emitter, EVENT_ASSEMBLY, .text = text);
  assemble_text(assembler_of(emitter),
                (Reader){.start = text, .end = text + strlen(text), .position = position});
}

static void finish(Emitter *emitter) {
  Assembler *assembler = emitter->assembler;
  if (assembler->procedure)
    report_error(assembler->context, assembler->position, "'.cfi_endproc' is missing");
  finish_symbols(assembler);
  finish_versioned_names(assembler);
  free(assembler->versioned_names.items);
  free(assembler->buckets);
  free(assembler->entries.items);
  free(assembler->changes.items);
  free(assembler->section_starts.items);
  free(assembler->jumps.items);
  free(assembler->pushed_sections.items);

  arena_free(&assembler->arena);
  free(assembler);
}

const AssemblerHooks assembler_hooks = {choose_inline_registers, assemble_inline,
                                        assemble_declaration, finish};

void assemble_file(const AssemblySyntax *syntax, Listener *lines, Object *object, const char *path,
                   const char *text, size_t size) {
  Emitter *emitter = emitter_create(
      object->context, object,
      (EmitterHooks){.assembler = &assembler_hooks, .syntax = syntax, .debug = lines});
  Assembler *assembler = assembler_of(emitter);
  assembler->describes_own_lines = object->context->options.emits_debug_information;
  emitter->section = object_section(object, ".text");
  assemble_text(assembler, reader_of_file(assembler, path, text, size));
  emitter_finish(emitter);
}
