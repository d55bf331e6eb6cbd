// Scalar replacement of aggregates. A slot whose address is only used to load, store, copy and
// clear at fixed offsets is cut wherever such an access begins or ends, and each part gets a slot
// of its own, which promote_slots can then turn into a value.
//
//   store.i32 $0, %x                store.i32 $1, %x
//   store.i32 $0, %y offset 4   =>  store.i32 $2, %y
//   %z = load.i64 $0                %z = or (load $1), (shift_left (load $2), 32)
//
// Safe because every use of the slot is such an access, within its bounds and not volatile, and
// each is rewritten. A slot that must survive longjmp stays.
#include "optimize/support/passes.h"

enum { LARGEST_SLOT = 256, MOST_PARTS = 32, MOST_COPIED_PARTS = 8, LARGEST_PART = 8 };

// What is known of the place just before a byte.
enum { MARK_CUT = 1 << 0, MARK_FLOATING = 1 << 1, MARK_INTEGER = 1 << 2 };

typedef struct {
  int start;
  int size;
  IrType type;
  Access access;
  Value address;
} Part;

typedef struct {
  bool must_stay;
  bool is_used_in_parts;
  uint8_t *marks; // By offset.
  ARRAY(Part) parts;
} Layout;

// The bytes that an operand of an access points at. `layout` is null if they are in no slot.
typedef struct {
  Layout *layout;
  Value address;
  int64_t start;
  int64_t size;
} Span;

typedef struct {
  Editor *editor;
  Layout *layouts; // By slot.
  ValueList accesses;
} Splitter;

static bool is_scalar_access(Opcode opcode) {
  return opcode == OP_LOAD || opcode == OP_STORE;
}

static Span span_of(const Splitter *splitter, Value access, int index) {
  const Function *function = splitter->editor->function;
  const Instruction *user = definition_of(function, access);
  const Instruction *address = definition_of(function, user->operands[index]);
  bool is_scalar = is_scalar_access(user->opcode);
  return (Span){.layout = address->opcode == OP_SLOT ? &splitter->layouts[address->slot] : nullptr,
                .address = user->operands[index],
                .start = address->immediate + (is_scalar ? user->immediate : 0),
                .size = is_scalar ? access_size(user->access) : user->immediate};
}

static bool is_plain_access(const Instruction *user, int index) {
  return user->opcode >= OP_LOAD && user->opcode <= OP_CLEAR_MEMORY &&
         !(user->flags & FLAG_VOLATILE) && !(user->opcode == OP_STORE && index == 1) &&
         !(is_scalar_access(user->opcode) && user->access == ACCESS_VECTOR);
}

static void note_use(Splitter *splitter, Value value, int index, SlotId slot) {
  const Instruction *user = definition_of(splitter->editor->function, value);
  int64_t size = slot_at(splitter->editor->function, slot)->size;
  Span span = span_of(splitter, value, index);
  Layout *layout = span.layout;
  layout->must_stay |= !is_plain_access(user, index) || size > LARGEST_SLOT || span.start < 0 ||
                       span.start + span.size > size ||
                       slot_at(splitter->editor->function, slot)->survives_longjmp;
  if (layout->must_stay)
    return;
  if (!layout->marks)
    layout->marks = NEW_ARRAY(&splitter->editor->scratch, uint8_t, size + 1);
  layout->marks[span.start] |= MARK_CUT;
  layout->marks[span.start + span.size] |= MARK_CUT;
  if (is_scalar_access(user->opcode))
    layout->marks[span.start] |= user->access >= ACCESS_F32 ? MARK_FLOATING : MARK_INTEGER;
  layout->is_used_in_parts |= !is_scalar_access(user->opcode) || span.size != size;
  if (splitter->accesses.count == 0 || LAST(splitter->accesses) != value)
    ARENA_PUSH(&splitter->editor->scratch, splitter->accesses, value);
}

static void note_uses(Splitter *splitter, Value value) {
  const Function *function = splitter->editor->function;
  const Instruction *user = definition_of(function, value);
  for (int i = 0; i < user->operand_count; i++)
    if (opcode_of(function, user->operands[i]) == OP_SLOT && !is_lifetime(user->opcode))
      note_use(splitter, value, i, definition_of(function, user->operands[i])->slot);
}

// Slots that are copied to each other had best be cut alike.
static void share_marks(const Splitter *splitter, Value access) {
  if (opcode_of(splitter->editor->function, access) != OP_COPY_MEMORY)
    return;
  Span to = span_of(splitter, access, 0);
  Span from = span_of(splitter, access, 1);
  if (!to.layout || !from.layout || to.layout->must_stay || from.layout->must_stay)
    return;
  for (int64_t i = 0; i < to.size; i++) {
    uint8_t marks = to.layout->marks[to.start + i] | from.layout->marks[from.start + i];
    to.layout->marks[to.start + i] = from.layout->marks[from.start + i] = marks;
  }
}

// The longest part from `start` that is a power of two and crosses no cut.
static Part part_at(const Layout *layout, int start, int64_t slot_size) {
  int room = 1;
  while (room < LARGEST_PART && start + room < slot_size && !layout->marks[start + room])
    room++;
  int size = room == 8 ? 8 : room >= 4 ? 4 : room >= 2 ? 2 : 1;
  if (!(layout->marks[start] & MARK_FLOATING) || size < 4)
    return (Part){start, size, integer_type(size), unsigned_access(size), NO_VALUE};
  IrType type = size == 4 ? IR_F32 : IR_F64;
  return (Part){start, size, type, whole_access(type), NO_VALUE};
}

static void choose_parts(Editor *editor, Layout *layout, int64_t slot_size) {
  int copied_count = 0;
  for (int start = 0; start < slot_size; start += LAST(layout->parts).size) {
    ARENA_PUSH(&editor->scratch, layout->parts, part_at(layout, start, slot_size));
    copied_count += layout->marks[start] <= MARK_CUT;
  }
  if (layout->parts.count > MOST_PARTS || copied_count > MOST_COPIED_PARTS)
    layout->parts.count = 0;
  for (int i = 0; i < layout->parts.count; i++) {
    Part *part = &layout->parts.items[i];
    part->address = slot_address(editor, add_slot(editor->function, part->size, part->size));
  }
}

static bool is_split(Span span) {
  return span.layout && span.layout->parts.count > 0;
}

static bool overlaps(const Part *part, int64_t start, int64_t size) {
  return part->start < start + size && start < part->start + part->size;
}

static Value load_across_parts(Editor *editor, const Layout *layout, int64_t start, int size) {
  Value result = NO_VALUE;
  for (int i = 0; i < layout->parts.count; i++) {
    const Part *part = &layout->parts.items[i];
    if (!overlaps(part, start, size))
      continue;
    Value bits = make_load(editor, part->type, part->access, part->address, 0);
    if (part->start == start && part->size == size)
      return bits;
    IrType type = integer_type(MAXIMUM(size, part->size));
    bits = build_conversion(editor, type, unsigned_access(part->size), bits);
    bits =
        part->start < start
            ? make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, bits, 8 * (start - part->start))
            : make_with_constant(editor, OP_SHIFT_LEFT, bits, 8 * (part->start - start));
    if (type != integer_type(size))
      bits = build(editor, OP_TRUNCATE, IR_I32, bits, NO_VALUE);
    result = result ? make_binary(editor, OP_OR, result, bits) : bits;
  }
  return result;
}

static void store_across_parts(Editor *editor, Span span, Value value) {
  for (int i = 0; i < span.layout->parts.count; i++) {
    const Part *part = &span.layout->parts.items[i];
    if (!overlaps(part, span.start, span.size))
      continue;
    Value bits = value;
    if (part->size != span.size) {
      bits = build_conversion(editor, integer_type(span.size), unsigned_access(span.size), bits);
      bits =
          make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, bits, 8 * (part->start - span.start));
    }
    bits = build_conversion(editor, part->type, part->access, bits);
    make_store(editor, part->access, part->address, 0, bits);
  }
}

// What belongs in `part`, which lies `offset` bytes into a copy. With no source, that is zero.
static Value fetch_part(Editor *editor, Span from, int64_t offset, const Part *part) {
  if (!from.address)
    return constant(editor, part->type, 0);
  if (!is_split(from))
    return make_load(editor, part->type, part->access, from.address, offset);
  Value bits = load_across_parts(editor, from.layout, from.start + offset, part->size);
  return build_conversion(editor, part->type, part->access, bits);
}

static void copy_parts(Editor *editor, Span to, Span from) {
  Span guide = is_split(to) ? to : from;
  for (int i = 0; i < guide.layout->parts.count; i++) {
    const Part *part = &guide.layout->parts.items[i];
    if (!overlaps(part, guide.start, guide.size))
      continue;
    int64_t offset = part->start - guide.start;
    Value value = fetch_part(editor, from, offset, part);
    if (is_split(to))
      make_store(editor, part->access, part->address, 0, value);
    else
      make_store(editor, part->access, to.address, offset, value);
  }
}

static void split_access(Splitter *splitter, Value value) {
  Editor *editor = splitter->editor;
  Instruction access = *definition_of(editor->function, value);
  Span span = span_of(splitter, value, 0);
  Span source = access.opcode == OP_COPY_MEMORY ? span_of(splitter, value, 1) : (Span){};
  if (!is_split(span) && !is_split(source))
    return;
  editor->place = value;
  if (access.opcode == OP_LOAD) {
    Value bits = load_across_parts(editor, span.layout, span.start, (int)span.size);
    replace_value(editor, value, build_conversion(editor, access.type, access.access, bits));
    return;
  }
  if (access.opcode == OP_STORE)
    store_across_parts(editor, span, access.operands[1]);
  else
    copy_parts(editor, span, source);
  delete_instruction(editor, value);
}

void split_slots(Editor *editor) {
  const Function *function = editor->function;
  int slot_count = function->slots.count;
  if (slot_count == 0)
    return;
  Splitter splitter = {.editor = editor, .layouts = BY_SLOT(editor, Layout)};
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      note_uses(&splitter, value);
  for (int i = 0; i < splitter.accesses.count; i++)
    share_marks(&splitter, splitter.accesses.items[i]);
  for (int i = splitter.accesses.count - 1; i >= 0; i--)
    share_marks(&splitter, splitter.accesses.items[i]);
  for (SlotId slot = 0; slot < slot_count; slot++)
    if (!splitter.layouts[slot].must_stay && splitter.layouts[slot].is_used_in_parts)
      choose_parts(editor, &splitter.layouts[slot], slot_at(function, slot)->size);
  for (int i = 0; i < splitter.accesses.count; i++)
    split_access(&splitter, splitter.accesses.items[i]);
}
