// Labels, jumps and padding, with branch relaxation (Szymanski's span-dependent instructions).
// Jumps and padding are "spans": the only parts of a function whose size depends on where things
// end up. Each is written in a provisional form and recorded.
//
// To shorten jumps, assume that all are short, lengthen those that do not reach, and repeat until
// none changes; then copy the code, moving labels and relocations along with it. A jump only ever
// grows, so this ends.
#include "emit/layout.h"

#include "emit/listener.h"

#include <stdlib.h>

enum {
  TABLE_ENTRY_SIZE = 4,
  MOST_ITERATIONS = 12, // Then all jumps stay long, which keeps the time linear.
};

#define UNPLACED UINT32_MAX

typedef struct {
  uint32_t offset;
  int spans_before;
} LabelPlace;

typedef struct {
  uint32_t offset; // These two describe it as it was first written.
  int size;
  int new_size;
  int32_t movement; // Of the code behind it.
  int alignment;    // Zero for a jump.
  int limit;
  JumpKind kind;
  CodeLabel target;
  const JumpForms *forms;
} Span;

typedef struct {
  Symbol *symbol;
  CodeLabel label;
} PlacedSymbol;

typedef struct {
  Symbol *table;
  CodeLabel target;
} TableEntry;

struct Layout {
  ARRAY(LabelPlace) labels;
  ARRAY(Span) spans;
  ARRAY(PlacedSymbol) symbols;
  ARRAY(TableEntry) table_entries;
  Symbol *open_table;
  int first_relocation;
  Buffer old_code;
};

Layout *layout_create(void) {
  return allocate_zeroed(sizeof(Layout));
}

void layout_free(Layout *layout) {
  free(layout->labels.items);
  free(layout->spans.items);
  free(layout->symbols.items);
  free(layout->table_entries.items);
  buffer_free(&layout->old_code);
  free(layout);
}

void begin_layout(Emitter *emitter) {
  Layout *layout = emitter->layout;
  int block_count = emitter->function->blocks.count;
  layout->labels.count = layout->spans.count = 0;
  layout->symbols.count = layout->table_entries.count = 0;
  layout->first_relocation = emitter->section->relocations.count;
  RESERVE(layout->labels, block_count);
  layout->labels.count = block_count;
  for (int i = 0; i < block_count; i++)
    layout->labels.items[i] = (LabelPlace){.offset = UNPLACED};
}

// Labels.

static uint32_t current_offset(const Emitter *emitter) {
  return (uint32_t)emitter->section->contents.size;
}

static void set_place(Emitter *emitter, CodeLabel label) {
  LabelPlace *place = &emitter->layout->labels.items[label];
  place->offset = current_offset(emitter);
  place->spans_before = emitter->layout->spans.count;
}

CodeLabel new_label(Emitter *emitter) {
  PUSH(emitter->layout->labels, (LabelPlace){.offset = UNPLACED});
  return emitter->layout->labels.count - 1;
}

void place_label(Emitter *emitter, CodeLabel label) {
  LIST(emitter, EVENT_LABEL, .label = label);
  set_place(emitter, label);
}

CodeLabel mark_place(Emitter *emitter) {
  CodeLabel label = new_label(emitter);
  set_place(emitter, label);
  return label;
}

static void locate_symbol(Emitter *emitter, Symbol *symbol) {
  LIST(emitter, EVENT_SYMBOL, .symbol = symbol);
  symbol->section = emitter->section;
  symbol->offset = current_offset(emitter);
}

void place_symbol(Emitter *emitter, Symbol *symbol) {
  locate_symbol(emitter, symbol);
  CodeLabel label = mark_place(emitter);
  PUSH(emitter->layout->symbols, (PlacedSymbol){symbol, label});
}

void begin_block(Emitter *emitter, BlockId block) {
  place_label(emitter, block);
  Symbol *symbol = block_at(emitter->function, block)->label;
  if (symbol)
    place_symbol(emitter, symbol);
}

uint32_t label_offset(const Emitter *emitter, CodeLabel label) {
  return emitter->layout->labels.items[label].offset;
}

// Jumps and padding.

// The jump itself is written once its distance is known.
static void leave_room(Buffer *code, int size) {
  buffer_reserve(code, (size_t)size);
  code->size += (size_t)size;
}

void emit_jump_of_kind(Emitter *emitter, JumpKind kind, CodeLabel target) {
  LIST(emitter, EVENT_JUMP, .jump = kind, .label = target);
  const JumpForms *forms = emitter->arch->jump_forms(kind);
  uint32_t offset = current_offset(emitter);
  uint32_t known = label_offset(emitter, target);
  bool is_short = known != UNPLACED && short_jump_reaches(forms, (int64_t)known - offset);
  int size = is_short ? forms->short_size : forms->long_size;
  leave_room(&emitter->section->contents, size);
  PUSH(emitter->layout->spans, (Span){.offset = offset,
                                      .size = size,
                                      .new_size = size,
                                      .kind = kind,
                                      .target = target,
                                      .forms = forms});
}

static int padding_size(int64_t offset, int alignment, int limit) {
  int size = (int)(align_up(offset, alignment) - offset);
  return size <= limit ? size : 0;
}

void emit_alignment(Emitter *emitter, int alignment, int limit) {
  LIST(emitter, EVENT_ALIGNMENT, .size = alignment, .number = limit);
  Section *section = emitter->section;
  section->alignment = MAXIMUM(section->alignment, (uint64_t)alignment);
  Span span = {.offset = current_offset(emitter), .alignment = alignment, .limit = limit};
  span.size = span.new_size = padding_size(span.offset, alignment, limit);
  emitter->arch->append_padding(&section->contents, (size_t)span.size);
  PUSH(emitter->layout->spans, span);
}

// Shortening jumps.

static int64_t moved_offset(const Layout *layout, CodeLabel label) {
  LabelPlace place = layout->labels.items[label];
  int32_t movement = place.spans_before ? layout->spans.items[place.spans_before - 1].movement : 0;
  return (int64_t)place.offset + movement;
}

static int64_t moved_start(const Span *span) {
  return (int64_t)span->offset + span->size + span->movement - span->new_size;
}

static void compute_movements(Layout *layout) {
  int32_t movement = 0;
  for (int i = 0; i < layout->spans.count; i++) {
    Span *span = &layout->spans.items[i];
    if (span->alignment)
      span->new_size = padding_size((int64_t)span->offset + movement, span->alignment, span->limit);
    movement += span->new_size - span->size;
    span->movement = movement;
  }
}

static void resize_all_jumps(Layout *layout, bool are_short) {
  for (int i = 0; i < layout->spans.count; i++) {
    Span *span = &layout->spans.items[i];
    if (!span->alignment)
      span->new_size = are_short ? span->forms->short_size : span->forms->long_size;
  }
  compute_movements(layout);
}

// Returns whether there were any.
static bool lengthen_jumps_out_of_reach(Layout *layout) {
  bool has_changed = false;
  for (int i = 0; i < layout->spans.count; i++) {
    Span *span = &layout->spans.items[i];
    if (span->alignment || span->new_size == span->forms->long_size ||
        short_jump_reaches(span->forms, moved_offset(layout, span->target) - moved_start(span)))
      continue;
    span->new_size = span->forms->long_size;
    has_changed = true;
  }
  if (has_changed)
    compute_movements(layout);
  return has_changed;
}

static void choose_jump_sizes(Layout *layout) {
  resize_all_jumps(layout, true);
  for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++)
    if (!lengthen_jumps_out_of_reach(layout))
      return;
  resize_all_jumps(layout, false);
}

static void move_code(const Architecture *arch, Layout *layout, Buffer *code) {
  size_t start = layout->spans.items[0].offset;
  size_t end = code->size;
  Buffer *old = &layout->old_code;
  old->size = 0;
  buffer_reserve(old, end - start);
  buffer_append(old, code->bytes + start, end - start);
  code->size = start;
  for (int i = 0; i < layout->spans.count; i++) {
    const Span *span = &layout->spans.items[i];
    if (span->alignment)
      arch->append_padding(code, (size_t)span->new_size);
    else
      leave_room(code, span->new_size);
    size_t from = span->offset + (size_t)span->size;
    size_t to = i + 1 < layout->spans.count ? span[1].offset : end;
    buffer_append(code, old->bytes + (from - start), to - from);
  }
}

static void move_relocations(const Layout *layout, Section *section) {
  int passed = 0;
  int32_t movement = 0;
  for (int i = layout->first_relocation; i < section->relocations.count; i++) {
    Relocation *relocation = &section->relocations.items[i];
    while (passed < layout->spans.count && layout->spans.items[passed].offset <= relocation->offset)
      movement = layout->spans.items[passed++].movement;
    relocation->offset += (uint32_t)movement;
  }
}

static void move_labels(Layout *layout) {
  for (CodeLabel label = 0; label < layout->labels.count; label++)
    layout->labels.items[label].offset = (uint32_t)moved_offset(layout, label);
  for (int i = 0; i < layout->symbols.count; i++) {
    const PlacedSymbol *placed = &layout->symbols.items[i];
    placed->symbol->offset = layout->labels.items[placed->label].offset;
  }
}

static void write_jumps(const Architecture *arch, const Layout *layout, uint8_t *code) {
  for (int i = 0; i < layout->spans.count; i++) {
    const Span *span = &layout->spans.items[i];
    int64_t start = moved_start(span);
    if (!span->alignment)
      arch->write_jump(code + start, span->kind, span->new_size,
                       layout->labels.items[span->target].offset - start);
  }
}

void settle_layout(Emitter *emitter) {
  Layout *layout = emitter->layout;
  if (emitter->shortens_jumps && layout->spans.count) {
    choose_jump_sizes(layout);
    move_code(emitter->arch, layout, &emitter->section->contents);
    move_relocations(layout, emitter->section);
    move_labels(layout);
  }
  write_jumps(emitter->arch, layout, emitter->section->contents.bytes);
}

// Jump tables. They lie in the function's own section, so their entries need no relocations.

Symbol *begin_jump_table(Emitter *emitter) {
  emitter->layout->open_table = object_add_local_symbol(emitter->object, NULL);
  return emitter->layout->open_table;
}

void add_jump_table_entry(Emitter *emitter, CodeLabel target) {
  Layout *layout = emitter->layout;
  PUSH(layout->table_entries, (TableEntry){layout->open_table, target});
}

void write_jump_tables(Emitter *emitter) {
  const Layout *layout = emitter->layout;
  if (layout->table_entries.count)
    emit_alignment(emitter, TABLE_ENTRY_SIZE, TABLE_ENTRY_SIZE);
  for (int i = 0; i < layout->table_entries.count; i++) {
    TableEntry entry = layout->table_entries.items[i];
    if (!entry.table->section)
      locate_symbol(emitter, entry.table);
    LIST(emitter, EVENT_TABLE_ENTRY, .label = entry.target, .symbol = entry.table);
    uint64_t distance = label_offset(emitter, entry.target) - entry.table->offset;
    buffer_append_integer(&emitter->section->contents, distance, TABLE_ENTRY_SIZE);
  }
}
