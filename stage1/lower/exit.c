// Ways out of scopes that have something to undo: a cleanup, deferred code or a variable-length
// array.
//
// Each way out gets its own copy of that code, which suits the optimizer. But n cleanups and n
// returns would then take n * n copies. So once a function has had many, later jumps share them:
// the first to leave a guard for some target makes a block for that, and others jump back to it.
//
//   a: cleanup(x)     if (p) return;   =>   exit_x: release(x); return
//   b: cleanup(y)     if (q) return;   =>   exit_y: release(y); jump exit_x
#include "lower/lowerer.h"

enum { MOST_UNSHARED_COPIES = 100 };

struct SharedExit {
  struct SharedExit *next;
  BlockId target;
  BlockId block;
};

// The statement is lowered anew at each way out, and so its labels need new blocks each time.
static void run_on_exit(Lowerer *lowerer, const Statement *statement) {
  int label_count = lowerer->placed_labels.count;
  lower_statement(lowerer, statement);
  while (lowerer->placed_labels.count > label_count)
    POP(lowerer->placed_labels)->block = ENTRY_BLOCK;
}

static void leave_guard(Lowerer *lowerer, const Guard *guard) {
  Builder *builder = &lowerer->builder;
  lowerer->exit_copy_count += guard->on_exit || guard->saved_stack;
  if (guard->on_exit)
    run_on_exit(lowerer, guard->on_exit);
  if (guard->saved_stack && !guard->holds_alloca) {
    MemoryOperand saved = memory_at(address_of_local(lowerer, guard->saved_stack), 0);
    build_unary(builder, OP_RESTORE_STACK, IR_VOID, build_load(builder, IR_I64, ACCESS_I64, saved));
  }
}

void leave_guards(Lowerer *lowerer, Guard *from, Guard *to) {
  const Guard *common = common_guard(from, to);
  for (const Guard *guard = from; guard != common && is_open(&lowerer->builder);
       guard = guard->outer)
    leave_guard(lowerer, guard);
}

bool shares_exits(const Lowerer *lowerer) {
  return lowerer->exit_copy_count > MOST_UNSHARED_COPIES;
}

static void leave_by_shared_exit(Lowerer *lowerer, Guard *guard, BlockId target) {
  Builder *builder = &lowerer->builder;
  for (const struct SharedExit *known = guard->exits; known; known = known->next) {
    if (known->target == target) {
      build_jump(builder, known->block);
      return;
    }
  }
  struct SharedExit added = {guard->exits, target, build_block(builder)};
  guard->exits = arena_copy(&lowerer->function.arena, &added, sizeof added);
  start_reentered_block(lowerer, added.block);
  leave_guard(lowerer, guard);
}

void share_exits(Lowerer *lowerer, Guard *from, Guard *to, BlockId target) {
  const Guard *common = common_guard(from, to);
  for (Guard *guard = from; guard != common && is_open(&lowerer->builder); guard = guard->outer)
    leave_by_shared_exit(lowerer, guard, target);
}
