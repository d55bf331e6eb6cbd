// Replaces a switch that only picks constants by loads from tables, one for each phi that it feeds.
//
// Safe because the index is used only under the one case that is left, which covers just the
// entries.
#include "analysis/range.h"
#include "analysis/unit.h"
#include "optimize/support/passes.h"

enum { FEWEST_CASES = 4, MOST_ENTRIES_PER_CASE = 8, MOST_TABLES = 3 };

typedef struct {
  Editor *editor;
  Function *function;
  BlockId block;
  BlockId join;
  int64_t low;
  int entry_count;
  int *successors; // By entry.
} Lookup;

static bool fits_table(const Lookup *lookup, Value value) {
  const Instruction *literal = definition_of(lookup->function, value);
  return literal->opcode == OP_CONSTANT ||
         (literal->opcode == OP_SYMBOL && !is_label(lookup->editor->unit, literal->symbol));
}

static Value entry_of(const Lookup *lookup, Value phi, int index) {
  return phi_input(lookup->function, phi, (Edge){lookup->block, lookup->successors[index]});
}

static bool is_uniform(const Lookup *lookup, Value phi) {
  for (int i = 1; i < lookup->entry_count; i++)
    if (entry_of(lookup, phi, i) != entry_of(lookup, phi, 0))
      return false;
  return true;
}

static bool list_entries(Lookup *lookup) {
  const Instruction *choice = terminator_of(lookup->function, lookup->block);
  lookup->low = choice->cases[0].low;
  uint64_t span = (uint64_t)choice->cases[choice->immediate - 1].high - (uint64_t)lookup->low;
  if (span >= (uint64_t)choice->immediate * MOST_ENTRIES_PER_CASE)
    return false;
  lookup->entry_count = (int)span + 1;
  lookup->successors = NEW_ARRAY(&lookup->editor->scratch, int, lookup->entry_count);
  for (const SwitchCase *item = choice->cases; item < choice->cases + choice->immediate; item++)
    for (int64_t i = item->low - lookup->low; i <= item->high - lookup->low; i++)
      lookup->successors[i] = item->successor;
  lookup->join = successor_of(lookup->function, lookup->block, lookup->successors[0]);
  for (int i = 0; i < lookup->entry_count; i++)
    if (successor_of(lookup->function, lookup->block, lookup->successors[i]) != lookup->join)
      return false;
  return true;
}

static bool has_constant_entries(const Lookup *lookup) {
  int table_count = 0;
  FOR_EACH_PHI (phi, lookup->function, lookup->join) {
    if (is_uniform(lookup, phi))
      continue;
    table_count++;
    for (int i = 0; i < lookup->entry_count; i++)
      if (!fits_table(lookup, entry_of(lookup, phi, i)))
        return false;
  }
  return table_count <= MOST_TABLES;
}

static bool holds_entries(const Lookup *lookup, Value phi, Access access) {
  for (int i = 0; i < lookup->entry_count; i++) {
    const Instruction *entry = definition_of(lookup->function, entry_of(lookup, phi, i));
    if (entry->opcode != OP_CONSTANT || extend_bits(entry->immediate, access) != entry->immediate)
      return false;
  }
  return true;
}

static Access narrowest_access(const Lookup *lookup, Value phi) {
  IrType type = type_of(lookup->function, phi);
  for (Access access = ACCESS_I8; access <= ACCESS_I32 && !is_floating_type(type); access++)
    if (holds_entries(lookup, phi, access))
      return access;
  return whole_access(type);
}

static Symbol *define_table(const Lookup *lookup, Value phi, int size) {
  Arena *scratch = &lookup->editor->scratch;
  uint8_t *bytes = NEW_ARRAY(scratch, uint8_t, lookup->entry_count *size);
  ARRAY(Reference) references = {};
  for (int i = 0; i < lookup->entry_count; i++) {
    const Instruction *entry = definition_of(lookup->function, entry_of(lookup, phi, i));
    int64_t offset = (int64_t)i * size;
    if (entry->opcode == OP_SYMBOL)
      ARENA_PUSH(scratch, references,
                 (Reference){offset, size, entry->symbol, nullptr, entry->immediate});
    else
      store_integer(bytes + offset, (uint64_t)entry->immediate, size);
  }
  return add_constant_data(lookup->editor->unit, (Data){.size = (int64_t)lookup->entry_count * size,
                                                        .alignment = size,
                                                        .bytes = bytes,
                                                        .references = references.items,
                                                        .reference_count = references.count});
}

static Value build_entry(const Lookup *lookup, Value phi, Value index) {
  Editor *editor = lookup->editor;
  if (is_uniform(lookup, phi))
    return entry_of(lookup, phi, 0);
  Access access = narrowest_access(lookup, phi);
  Value table = symbol_address(editor, define_table(lookup, phi, access_size(access)));
  Value offset = make_with_constant(editor, OP_MULTIPLY, index, access_size(access));
  return make_load(editor, type_of(lookup->function, phi), access,
                   make_binary(editor, OP_ADD, table, offset), 0);
}

// The switch keeps one case, for all that the tables cover, and clean_flow makes it a branch.
static void replace_cases(const Lookup *lookup) {
  Editor *editor = lookup->editor;
  Function *function = lookup->function;
  Edge edge = add_edge(function, lookup->block, lookup->join);
  Edge onward = {split_edge(function, edge), 0};
  editor->place = last_of(function, onward.source);
  Value index = input_of(function, last_of(function, lookup->block), 0);
  index = make_with_constant(editor, OP_ADD, index, (int64_t)-(uint64_t)lookup->low);
  index = build_conversion(editor, IR_I64, ACCESS_U32, index);
  FOR_EACH_PHI (phi, function, lookup->join)
    set_operand(function, phi, arrival_of(function, onward), build_entry(lookup, phi, index));
  Instruction *choice = terminator_of(function, lookup->block);
  choice->cases[0] = (SwitchCase){lookup->low, lookup->low + (lookup->entry_count - 1), edge.index};
  choice->immediate = 1;
  note_flow_change(editor);
}

void make_tables(Editor *editor) {
  Function *function = editor->function;
  FOR_EACH_BLOCK (block, function) {
    const Instruction *end = terminator_of(function, block);
    Lookup lookup = {.editor = editor, .function = function, .block = block};
    if (end->opcode == OP_SWITCH && end->immediate >= FEWEST_CASES && list_entries(&lookup) &&
        has_constant_entries(&lookup))
      replace_cases(&lookup);
  }
}
