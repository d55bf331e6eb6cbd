// Lets slots whose lifetimes are apart be one slot, which keeps frames small after inlining.
//
// A lifetime is still the stretch of instruction numbers that the front end gave it, or for the
// slot of an inlined function, the number of the call. The numbers have changed since, but no pass
// moves a write out of its variable's lifetime, so the stretches still tell which slots conflict.
#include "optimize/support/passes.h"

enum { CANDIDATES_SEARCHED = 32 };

typedef struct {
  SlotId slot;
  Value first;
} Lifetime;

static int compare_lifetimes(const void *left, const void *right) {
  return ((const Lifetime *)left)->first - ((const Lifetime *)right)->first;
}

static int64_t size_gap(const Slot *left, const Slot *right) {
  return MAXIMUM(left->size, right->size) - MINIMUM(left->size, right->size);
}

// Among the latest `hosts`, the one that is free by now and nearest in size; or the slot itself.
static SlotId choose_host(const Function *function, const SlotId *hosts, int count, SlotId slot) {
  const Slot *guest = slot_at(function, slot);
  SlotId best = slot;
  for (int i = MAXIMUM(count - CANDIDATES_SEARCHED, 0); i < count; i++) {
    const Slot *host = slot_at(function, hosts[i]);
    if (host->end <= guest->first &&
        (best == slot || size_gap(host, guest) < size_gap(slot_at(function, best), guest)))
      best = hosts[i];
  }
  return best;
}

static void absorb(Slot *host, const Slot *guest) {
  host->size = MAXIMUM(host->size, guest->size);
  host->alignment = MAXIMUM(host->alignment, guest->alignment);
  host->end = guest->end;
}

// Returns, by slot, the one that is to hold it.
static SlotId *assign_hosts(Editor *editor, Lifetime *lifetimes, int count) {
  Function *function = editor->function;
  SlotId *host_of = BY_SLOT(editor, SlotId);
  SlotId *hosts = BY_SLOT(editor, SlotId);
  int host_count = 0;
  sort_stably(lifetimes, count, sizeof *lifetimes, compare_lifetimes);
  for (int i = 0; i < count; i++) {
    SlotId slot = lifetimes[i].slot;
    host_of[slot] = choose_host(function, hosts, host_count, slot);
    if (host_of[slot] == slot)
      hosts[host_count++] = slot;
    else
      absorb(slot_at(function, host_of[slot]), slot_at(function, slot));
  }
  return host_of;
}

static int list_lifetimes(Editor *editor, Lifetime *lifetimes) {
  Function *function = editor->function;
  bool *is_listed = BY_SLOT(editor, bool);
  int count = 0;
  count_uses(function);
  for (Value value = 0; value < function->instructions.count; value++) {
    const Instruction *address = definition_of(function, value);
    if (address->opcode == OP_SLOT && address->use_count > 0 && !is_listed[address->slot]) {
      is_listed[address->slot] = true;
      lifetimes[count++] = (Lifetime){address->slot, slot_at(function, address->slot)->first};
    }
  }
  return count;
}

void share_slots(Editor *editor) {
  Function *function = editor->function;
  if (function->slots.count < 2)
    return;
  Lifetime *lifetimes = BY_SLOT(editor, Lifetime);
  const SlotId *host_of = assign_hosts(editor, lifetimes, list_lifetimes(editor, lifetimes));
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      FOR_EACH_OPERAND (operand, definition_of(function, value)) {
        Instruction address = *definition_of(function, *operand);
        if (address.opcode != OP_SLOT || host_of[address.slot] == address.slot)
          continue;
        address.slot = host_of[address.slot];
        *operand = intern_literal(&editor->literals, address);
        editor->has_changed = true;
      }
}
