// Finds loops from the inside out, by walking backwards from the edges that return to a header. A
// walk that meets an inner loop skips to that loop's header, so each block is visited once.
#include "analysis/loops.h"

#include "analysis/graph.h"
#include "analysis/instructions.h"

typedef struct {
  const Function *function;
  const Dominators *dominators;
  Arena *arena;
  LoopTree tree;
  Loop **outer; // By loop: some loop around it, or null. A short cut up the tree.
  BlockList pending;
} Finder;

static bool is_header(const Finder *finder, BlockId block) {
  for (int i = 0; i < predecessor_count(finder->function, block); i++)
    if (dominates(finder->dominators, block, predecessor_of(finder->function, block, i)))
      return true;
  return false;
}

// The outermost loop found so far around `inner`. It is, or is about to be, part of `current`.
static Loop *outermost_around(Finder *finder, Loop *inner, Loop *current) {
  while (inner != current) {
    Loop **link = &finder->outer[inner - finder->tree.loops];
    Loop *outer = *link;
    *link = current;
    if (!outer)
      break;
    inner = outer;
  }
  return inner;
}

static void visit_predecessors(Finder *finder, const Loop *loop, BlockId block) {
  for (int i = 0; i < predecessor_count(finder->function, block); i++) {
    BlockId predecessor = predecessor_of(finder->function, block, i);
    if (dominates(finder->dominators, loop->header, predecessor))
      ARENA_PUSH(finder->arena, finder->pending, predecessor);
  }
}

static void claim_block(Finder *finder, Loop *loop, BlockId block) {
  Loop **owner = &finder->tree.innermost[block];
  if (!*owner) {
    *owner = loop;
    loop->block_count++;
    visit_predecessors(finder, loop, block);
    return;
  }
  Loop *inner = outermost_around(finder, *owner, loop);
  if (inner == loop)
    return;
  inner->parent = loop;
  loop->is_innermost = false;
  loop->block_count += inner->block_count;
  visit_predecessors(finder, loop, inner->header);
}

static void collect_loop(Finder *finder, Loop *loop) {
  loop->is_innermost = true;
  claim_block(finder, loop, loop->header);
  while (finder->pending.count > 0)
    claim_block(finder, loop, POP(finder->pending));
}

// Gives each loop a part of one array, inside that of its parent.
static void list_blocks(Finder *finder) {
  BlockId *unused = NEW_ARRAY(finder->arena, BlockId, finder->function->order.count);
  BlockId **ends = NEW_ARRAY(finder->arena, BlockId *, finder->tree.count);
  Loop *loops = finder->tree.loops;
  FOR_EACH_BLOCK (block, finder->function) {
    Loop *loop = finder->tree.innermost[block];
    if (!loop)
      continue;
    if (block == loop->header) {
      BlockId **room = loop->parent ? &ends[loop->parent - loops] : &unused;
      loop->blocks = ends[loop - loops] = *room;
      *room += loop->block_count;
      loop->depth = loop->parent ? loop->parent->depth + 1 : 1;
    }
    *ends[loop - loops]++ = block;
  }
}

LoopTree find_loops(const Function *function, const Dominators *dominators, Arena *arena) {
  Finder finder = {.function = function, .dominators = dominators, .arena = arena};
  BlockList headers = {};
  FOR_EACH_BLOCK (block, function)
    if (is_header(&finder, block))
      ARENA_PUSH(arena, headers, block);
  LoopTree *tree = &finder.tree;
  tree->loops = NEW_ARRAY(arena, Loop, headers.count);
  tree->innermost = NEW_ARRAY(arena, Loop *, function->blocks.count);
  tree->known_blocks = function->blocks.count;
  finder.outer = NEW_ARRAY(arena, Loop *, headers.count);
  while (headers.count > 0) {
    Loop *loop = &tree->loops[tree->count++];
    loop->header = POP(headers);
    collect_loop(&finder, loop);
  }
  list_blocks(&finder);
  return *tree;
}
