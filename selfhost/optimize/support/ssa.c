// SSA construction by iterated dominance frontiers (Cytron and others), pruned and on demand.
//
//   b0: x = 1; branch b1, b2        b2 is in the dominance frontier of b1: the first block on the
//   way b1: x = 2; jump b2              from b1 that b1 does not dominate. So it may need a phi,
//   and b2: use x                       gets `phi b0 1, b1 2` when the use asks for x.
//
// The sites of a variable are the blocks that set it and their iterated frontier. Invariant: what
// it holds at the end of any block is what it holds at the end of the nearest site that dominates
// that block. In the preorder of the dominator tree the blocks that share a nearest site form a few
// intervals, so a question is a binary search, and the work for a variable does not grow with the
// size of the function.
//
// Frontiers can lead on for long, so they are followed only where the variable may be live. A short
// search tries to tell where that is. Failing that, it is not live above a definition that all uses
// must pass.
#include "optimize/support/ssa.h"

enum { LIVENESS_STEPS = 48, LIVENESS_STEPS_PER_USE = 8 };

typedef struct {
  int variable; // The other fields are left from an earlier one unless this is the current one.
  bool may_need_phi;
  Value phi;
  Value definition;
} VariableSite;

// From this number in the preorder up to the next interval, `site` is the nearest one above.
typedef struct {
  int start;
  BlockId site;
} SiteInterval;

struct SsaBuilder {
  Editor *editor;
  const Dominators *dominators;
  BlockList *frontiers; // By block.
  VariableSite *sites;  // By block.
  bool is_always_set;
  int variable;
  IrType type;
  ARRAY(int) numbers;            // Of the sites, in the preorder.
  ARRAY(SiteInterval) intervals; // Empty until a question needs them.
  BlockList live_blocks;         // Those where it is live on entry.
  int *live_variables;           // By block: the latest variable that has listed it there.
  BlockList open_sites;
  ValueList empty_phis;
};

static void add_to_frontiers(SsaBuilder *builder, BlockId join, BlockId predecessor) {
  const DominatorNode *nodes = builder->dominators->nodes;
  for (BlockId block = predecessor; block != nodes[join].parent; block = nodes[block].parent) {
    BlockList *frontier = &builder->frontiers[block];
    if (frontier->count > 0 && LAST(*frontier) == join)
      return;
    ARENA_PUSH(&builder->editor->scratch, *frontier, join);
  }
}

SsaBuilder *create_ssa_builder(Editor *editor, bool is_always_set) {
  const Function *function = editor->function;
  SsaBuilder *builder = NEW(&editor->scratch, SsaBuilder);
  builder->editor = editor;
  builder->is_always_set = is_always_set;
  builder->dominators = dominators_of(editor);
  builder->frontiers = BY_BLOCK(editor, BlockList);
  builder->live_variables = BY_BLOCK(editor, int);
  builder->sites = BY_BLOCK(editor, VariableSite);
  FOR_EACH_BLOCK (block, function)
    for (int i = 0; i < predecessor_count(function, block); i++)
      add_to_frontiers(builder, block, predecessor_of(function, block, i));
  return builder;
}

void begin_variable(SsaBuilder *builder, IrType type) {
  builder->variable++;
  builder->type = type;
  builder->numbers.count = 0;
  builder->live_blocks.count = 0;
  builder->intervals.count = 0;
}

static VariableSite *add_site(SsaBuilder *builder, BlockId block) {
  VariableSite *site = &builder->sites[block];
  if (site->variable != builder->variable) {
    *site = (VariableSite){.variable = builder->variable};
    ARENA_PUSH(&builder->editor->scratch, builder->numbers,
               builder->dominators->nodes[block].number);
  }
  return site;
}

void define_variable(SsaBuilder *builder, BlockId block, Value value) {
  add_site(builder, block)->definition = value;
}

static BlockId site_block(const SsaBuilder *builder, int index) {
  return builder->dominators->preorder[builder->numbers.items[index]];
}

Value value_defined_in(const SsaBuilder *builder, BlockId block) {
  const VariableSite *site = &builder->sites[block];
  return site->variable == builder->variable ? site->definition : NO_VALUE;
}

void need_variable(SsaBuilder *builder, BlockId block) {
  if (builder->live_variables[block] != builder->variable)
    ARENA_PUSH(&builder->editor->scratch, builder->live_blocks, block);
  builder->live_variables[block] = builder->variable;
}

// Returns false if it gives up.
static bool find_live_blocks(SsaBuilder *builder) {
  const Function *function = builder->editor->function;
  int steps_left = LIVENESS_STEPS + LIVENESS_STEPS_PER_USE * builder->live_blocks.count;
  for (int i = 0; i < builder->live_blocks.count; i++) {
    BlockId block = builder->live_blocks.items[i];
    if ((steps_left -= predecessor_count(function, block)) < 0)
      return false;
    for (int j = 0; j < predecessor_count(function, block); j++)
      if (!value_defined_in(builder, predecessor_of(function, block, j)))
        need_variable(builder, predecessor_of(function, block, j));
  }
  return true;
}

// Where every question is preceded by a definition, nothing is live above all definitions.
static BlockId block_above_definitions(const SsaBuilder *builder) {
  BlockId top = site_block(builder, 0);
  for (int i = 1; i < builder->numbers.count; i++)
    top = common_dominator(builder->dominators, top, site_block(builder, i));
  return top;
}

// The deepest definition that all paths to the first `need_count` live blocks pass, or the entry.
static BlockId definition_above_needs(const SsaBuilder *builder, int need_count) {
  const Dominators *dominators = builder->dominators;
  int least = INT32_MAX;
  int greatest = 0;
  for (int i = 0; i < need_count; i++) {
    least = MINIMUM(least, dominators->nodes[builder->live_blocks.items[i]].number);
    greatest = MAXIMUM(greatest, dominators->nodes[builder->live_blocks.items[i]].number);
  }
  int top = 0;
  for (int i = 0; i < builder->numbers.count; i++) {
    const DominatorNode *node = &dominators->nodes[site_block(builder, i)];
    if (node->number < least && greatest < node->number + node->size)
      top = MAXIMUM(top, node->number);
  }
  return dominators->preorder[top];
}

// A block that strictly dominates all that the variable is live on entry to.
static BlockId find_top(const SsaBuilder *builder, int need_count) {
  return builder->is_always_set && builder->numbers.count > 0
             ? block_above_definitions(builder)
             : definition_above_needs(builder, need_count);
}

static void add_phi_sites(SsaBuilder *builder) {
  int need_count = builder->live_blocks.count;
  BlockId top = find_live_blocks(builder) ? NO_BLOCK : find_top(builder, need_count);
  for (int i = 0; i < builder->numbers.count; i++) {
    const BlockList *frontier = &builder->frontiers[site_block(builder, i)];
    for (int j = 0; j < frontier->count; j++) {
      BlockId join = frontier->items[j];
      if (top == NO_BLOCK ? builder->live_variables[join] == builder->variable
                          : join != top && dominates(builder->dominators, top, join))
        add_site(builder, join)->may_need_phi = true;
    }
  }
}

static void add_interval(SsaBuilder *builder, int start) {
  BlockId site = builder->open_sites.count > 0 ? LAST(builder->open_sites) : NO_BLOCK;
  ARENA_PUSH(&builder->editor->scratch, builder->intervals, (SiteInterval){start, site});
}

static void close_sites_before(SsaBuilder *builder, int number) {
  while (builder->open_sites.count > 0) {
    const DominatorNode *node = &builder->dominators->nodes[LAST(builder->open_sites)];
    if (node->number + node->size > number)
      return;
    builder->open_sites.count--;
    add_interval(builder, node->number + node->size);
  }
}

static int compare_numbers(const void *left, const void *right) {
  return *(const int *)left - *(const int *)right;
}

static void find_intervals(SsaBuilder *builder) {
  add_phi_sites(builder);
  sort_stably(builder->numbers.items, builder->numbers.count, sizeof(int), compare_numbers);
  add_interval(builder, 0);
  for (int i = 0; i < builder->numbers.count; i++) {
    close_sites_before(builder, builder->numbers.items[i]);
    ARENA_PUSH(&builder->editor->scratch, builder->open_sites, site_block(builder, i));
    add_interval(builder, builder->numbers.items[i]);
  }
  close_sites_before(builder, INT32_MAX);
}

static BlockId nearest_site(const SsaBuilder *builder, BlockId block) {
  int number = builder->dominators->nodes[block].number;
  int low = 0;
  for (int high = builder->intervals.count; high - low > 1;) {
    int middle = (low + high) / 2;
    if (builder->intervals.items[middle].start <= number)
      low = middle;
    else
      high = middle;
  }
  return builder->intervals.items[low].site;
}

static Value phi_at(SsaBuilder *builder, BlockId block) {
  VariableSite *site = &builder->sites[block];
  if (!site->phi) {
    site->phi = add_phi(builder->editor->function, block, builder->type);
    ARENA_PUSH(&builder->editor->scratch, builder->empty_phis, site->phi);
  }
  return site->phi;
}

// There are no vector constants.
static Value any_value(Editor *editor, IrType type) {
  if (!is_vector_type(type))
    return constant(editor, type, 0);
  Value place = editor->place;
  editor->place = first_in_body(editor->function, ENTRY_BLOCK);
  Value zeros = build(editor, OP_SPLAT, mask_type_of(type), constant(editor, IR_I64, 0), NO_VALUE);
  zeros = build(editor, OP_REINTERPRET, type, zeros, NO_VALUE);
  editor->place = place;
  return zeros;
}

static Value look_up_exit(SsaBuilder *builder, BlockId block) {
  BlockId site = block == NO_BLOCK ? NO_BLOCK : nearest_site(builder, block);
  if (site == NO_BLOCK)
    return any_value(builder->editor, builder->type);
  Value definition = builder->sites[site].definition;
  return definition ? definition : phi_at(builder, site);
}

static void fill_phis(SsaBuilder *builder) {
  Function *function = builder->editor->function;
  while (builder->empty_phis.count > 0) {
    Value phi = POP(builder->empty_phis);
    BlockId block = block_of(function, phi);
    for (int i = 0; i < predecessor_count(function, block); i++)
      set_operand(function, phi, i, look_up_exit(builder, predecessor_of(function, block, i)));
  }
}

// Most variables are set once, above all their uses.
static bool has_sole_definition_above(const SsaBuilder *builder, BlockId block) {
  return builder->numbers.count == 1 && site_block(builder, 0) != block &&
         dominates(builder->dominators, site_block(builder, 0), block);
}

Value value_on_entry(SsaBuilder *builder, BlockId block) {
  if (has_sole_definition_above(builder, block))
    return builder->sites[site_block(builder, 0)].definition;
  if (builder->intervals.count == 0)
    find_intervals(builder);
  const VariableSite *site = &builder->sites[block];
  Value value = site->variable == builder->variable && site->may_need_phi
                    ? phi_at(builder, block)
                    : look_up_exit(builder, builder->dominators->nodes[block].parent);
  fill_phis(builder);
  return value;
}
