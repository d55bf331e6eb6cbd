// The search goes backward from the load along all paths, until each meets an access that holds the
// value. It fails at anything that may change the value, and after a fixed number of steps, which
// keeps the whole linear. A filter spares it the loads whose place has not been accessed before.
//
// Safe because the search stops at the definition of the address, above which that value means
// another place. A store is called redundant only within one lifetime of its slot, and whatever the
// types of the writes in between.
#include "optimize/memory/forward.h"

#include "analysis/fold.h"

enum { SEARCH_STEPS = 600, STEPS_PER_BLOCK = 6, FILTER_GRAIN = 3, WHOLE_BASE = INT32_MIN };

// What a scan returns when it does not find a source.
enum { NOTHING_FOUND = NO_VALUE, MAY_BE_CHANGED = -1 };

typedef struct {
  int search; // The other fields are left from an earlier search unless this is the current one.
  Value source;
  Value on_exit;
  Value on_entry;
} Visit;

struct Forwarder {
  Editor *editor;
  Aliases aliases;
  bool *filter;
  uint32_t filter_mask;
  Visit *visits; // By block.
  int search;
  Value load;
  Extent extent;
  int steps_left;
  Value first_source;
  bool has_many_sources;
  bool may_reload; // One predecessor of the load's block may load anew, and none has yet.
};

Forwarder *create_forwarder(Editor *editor) {
  Forwarder *forwarder = NEW(&editor->scratch, Forwarder);
  forwarder->editor = editor;
  forwarder->aliases = analyze_aliases(&editor->literals, editor->unit, &editor->scratch);
  forwarder->filter_mask = (uint32_t)low_bits(bit_length(editor->function->instructions.count) + 2);
  forwarder->filter = NEW_ARRAY(&editor->scratch, bool, forwarder->filter_mask + 1);
  forwarder->visits = BY_BLOCK(editor, Visit);
  return forwarder;
}

static bool *filter_entry(const Forwarder *forwarder, const Extent *extent, int64_t key) {
  uint32_t hash = mix_hash(mix_hash(0, extent->base ? extent->base : extent->object), key);
  return &forwarder->filter[hash & forwarder->filter_mask];
}

void note_access(Forwarder *forwarder, Value access) {
  Extent extent = extent_of(&forwarder->aliases, access, 0);
  bool is_scalar = opcode_of(forwarder->editor->function, access) <= OP_STORE;
  *filter_entry(forwarder, &extent, is_scalar ? extent.offset >> FILTER_GRAIN : WHOLE_BASE) = true;
}

// Whether an access gives the value, provided that it covers the place.
static bool can_be_source(const Forwarder *forwarder, Value value) {
  const Instruction *access = definition_of(forwarder->editor->function, value);
  if (access->flags & FLAG_VOLATILE || value == forwarder->load ||
      (access->opcode <= OP_STORE && access->access == ACCESS_VECTOR))
    return false;
  return access->opcode != OP_LOAD || access_size(access->access) == forwarder->extent.size;
}

// What a load, store, copy or clear means to the search.
static Value examine_access(const Forwarder *forwarder, Value access) {
  bool is_load = opcode_of(forwarder->editor->function, access) == OP_LOAD;
  bool is_candidate = can_be_source(forwarder, access);
  if (is_load && !is_candidate)
    return NOTHING_FOUND;
  Extent extent = extent_of(&forwarder->aliases, access, 0);
  if (is_candidate && covers(&extent, &forwarder->extent))
    return access;
  return !is_load && may_overlap(&forwarder->aliases, &extent, &forwarder->extent) ? MAY_BE_CHANGED
                                                                                   : NOTHING_FOUND;
}

static Value scan_backward(Forwarder *forwarder, Value value) {
  const Function *function = forwarder->editor->function;
  for (; value; value = definition_of(function, value)->previous) {
    if (value == forwarder->extent.base || forwarder->steps_left-- <= 0)
      return MAY_BE_CHANGED;
    if (!has_property(opcode_of(function, value), PROPERTY_READS_MEMORY | PROPERTY_WRITES_MEMORY))
      continue;
    // After a lifetime has started or ended a load may give anything, and so also the old value.
    if (is_lifetime(opcode_of(function, value)) && opcode_of(function, forwarder->load) == OP_LOAD)
      continue;
    if (opcode_of(function, value) <= OP_CLEAR_MEMORY) {
      Value found = examine_access(forwarder, value);
      if (found != NOTHING_FOUND)
        return found;
    } else if (may_write(&forwarder->aliases, value, &forwarder->extent)) {
      return MAY_BE_CHANGED;
    }
  }
  return NOTHING_FOUND;
}

static void note_source(Forwarder *forwarder, Value source) {
  forwarder->has_many_sources = forwarder->first_source;
  forwarder->first_source = source;
}

static Visit *visit_of(Forwarder *forwarder, BlockId block) {
  return &forwarder->visits[block];
}

// Where one way into the load's block has lost the value, as by a call, loading it there lets the
// other ways do without. The jump at its end then stands as the source.
static bool claim_reload(Forwarder *forwarder, BlockId predecessor, BlockId block) {
  const Function *function = forwarder->editor->function;
  if (!forwarder->may_reload || block != block_of(function, forwarder->load) ||
      predecessor_count(function, block) < 2 ||
      terminator_of(function, predecessor)->opcode != OP_JUMP || forwarder->steps_left <= 0 ||
      block_of(function, input_of(function, forwarder->load, 0)) == block ||
      dominates(dominators_of(forwarder->editor), block, predecessor))
    return false;
  for (Value value = forwarder->load; value; value = definition_of(function, value)->previous)
    if (has_effect(definition_of(function, value)) && opcode_of(function, value) != OP_STORE &&
        !is_lifetime(opcode_of(function, value)))
      return false; // The load might not be reached.
  forwarder->may_reload = false;
  return true;
}

static bool search_predecessors(Forwarder *forwarder, BlockId block) {
  const Function *function = forwarder->editor->function;
  forwarder->steps_left -= STEPS_PER_BLOCK * predecessor_count(function, block);
  for (int i = 0; i < predecessor_count(function, block); i++) {
    BlockId predecessor = predecessor_of(function, block, i);
    Visit *visit = visit_of(forwarder, predecessor);
    if (visit->search == forwarder->search)
      continue;
    Value source = scan_backward(forwarder, last_of(function, predecessor));
    if (source == MAY_BE_CHANGED && claim_reload(forwarder, predecessor, block))
      source = last_of(function, predecessor);
    *visit = (Visit){.search = forwarder->search, .source = source};
    if (source == MAY_BE_CHANGED || (!source && !search_predecessors(forwarder, predecessor)))
      return false;
    if (source)
      note_source(forwarder, source);
  }
  return predecessor_count(function, block) > 0;
}

// Builds the value at the editor's place. For a copy, that must be just before the copy.
static Value extract_value(Forwarder *forwarder, Value source) {
  Editor *editor = forwarder->editor;
  Instruction load = *definition_of(editor->function, forwarder->load);
  Instruction access = *definition_of(editor->function, source);
  Extent extent = extent_of(&forwarder->aliases, source, 0);
  int64_t offset = forwarder->extent.offset - extent.offset;
  if (access.opcode == OP_CLEAR_MEMORY)
    return constant(editor, load.type, 0);
  if (access.opcode == OP_COPY_MEMORY)
    return make_load(editor, load.type, load.access, input_of(editor->function, source, 1), offset);
  if (access.opcode == OP_LOAD && access.type == load.type && access.access == load.access)
    return source;
  Value value = access.opcode == OP_LOAD ? source : input_of(editor->function, source, 1);
  if (offset > 0) {
    value =
        build_conversion(editor, integer_type(extent.size), unsigned_access(extent.size), value);
    value = make_with_constant(editor, OP_SHIFT_RIGHT_UNSIGNED, value, 8 * offset);
  }
  return build_conversion(editor, load.type, load.access, value);
}

static Value value_at_source(Forwarder *forwarder, Value source) {
  const Instruction *access = definition_of(forwarder->editor->function, source);
  if (access->opcode == OP_JUMP) {
    Value reload = clone_instruction(forwarder->editor->function, forwarder->load);
    insert_before(forwarder->editor->function, source, reload);
    return reload;
  }
  forwarder->editor->place = access->opcode == OP_LOAD ? access->next : source;
  return extract_value(forwarder, source);
}

static Value merge_predecessors(Forwarder *forwarder, BlockId block);

static Value value_after(Forwarder *forwarder, BlockId block) {
  Visit *visit = visit_of(forwarder, block);
  if (!visit->source)
    return merge_predecessors(forwarder, block);
  if (!visit->on_exit)
    visit->on_exit = value_at_source(forwarder, visit->source);
  return visit->on_exit;
}

static Value merge_predecessors(Forwarder *forwarder, BlockId block) {
  Function *function = forwarder->editor->function;
  Visit *visit = visit_of(forwarder, block);
  if (visit->on_entry)
    return visit->on_entry;
  Value phi = visit->on_entry = add_phi(function, block, type_of(function, forwarder->load));
  for (int i = 0; i < predecessor_count(function, block); i++)
    set_operand(function, phi, i, value_after(forwarder, predecessor_of(function, block, i)));
  return phi;
}

static void begin_search(Forwarder *forwarder, Value access) {
  forwarder->search++;
  forwarder->load = access;
  forwarder->extent = extent_of(&forwarder->aliases, access, 0);
  forwarder->steps_left = SEARCH_STEPS;
  forwarder->first_source = NO_VALUE;
  forwarder->has_many_sources = false;
  forwarder->may_reload = opcode_of(forwarder->editor->function, access) == OP_LOAD;
}

// Looks for the sources of the value that `access` finds in memory.
static bool find_sources(Forwarder *forwarder, Value access) {
  const Instruction *start = definition_of(forwarder->editor->function, access);
  BlockId block = start->block;
  Value source = scan_backward(forwarder, start->previous);
  if (source == NOTHING_FOUND)
    return search_predecessors(forwarder, block) && forwarder->first_source;
  forwarder->first_source = source;
  return source != MAY_BE_CHANGED;
}

Value forward_load(Forwarder *forwarder, Value load) {
  const Function *function = forwarder->editor->function;
  begin_search(forwarder, load);
  const Extent *extent = &forwarder->extent;
  bool is_familiar = *filter_entry(forwarder, extent, extent->offset >> FILTER_GRAIN) ||
                     *filter_entry(forwarder, extent, WHOLE_BASE);
  if (!is_familiar || has_flag(function, load, FLAG_VOLATILE) ||
      is_vector_type(type_of(function, load)) || !find_sources(forwarder, load))
    return NO_VALUE;
  if (forwarder->has_many_sources) {
    visit_of(forwarder, block_of(function, load))->on_entry = NO_VALUE;
    return merge_predecessors(forwarder, block_of(function, load));
  }
  Value source = forwarder->first_source;
  if (opcode_of(function, source) == OP_JUMP)
    return NO_VALUE;
  forwarder->editor->place = opcode_of(function, source) == OP_COPY_MEMORY ? source : load;
  return extract_value(forwarder, source);
}

static bool have_one_type(const Instruction *left, const Instruction *right) {
  return left->alias_class == right->alias_class && left->member.end == right->member.end;
}

bool restores_contents(Forwarder *forwarder, Value store) {
  const Function *function = forwarder->editor->function;
  Value stored = input_of(function, store, 1);
  if (opcode_of(function, stored) != OP_LOAD || has_flag(function, store, FLAG_VOLATILE) ||
      !have_one_type(definition_of(function, stored), definition_of(function, store)))
    return false;
  begin_search(forwarder, store);
  // A store gives the place its type, so even one of another class may have been there.
  forwarder->extent.alias_class = ALIAS_ANY;
  forwarder->extent.member = (MemberSpan){};
  return examine_access(forwarder, stored) == stored && find_sources(forwarder, store) &&
         !forwarder->has_many_sources && forwarder->first_source == stored;
}
