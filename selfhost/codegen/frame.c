// Lays out the stack frame. From the stack pointer up it holds the arguments of calls, the spill
// slots, and the IR's slots with the smallest first, so that most are reached by a short
// displacement.
#include "codegen/steps.h"

typedef struct {
  SlotId slot;
  int64_t size;
  int64_t offset;
} Local;

typedef struct {
  Machine *machine;
  bool *is_used; // By slot.
  ARRAY(Local) locals;
  int64_t size;
} Planner;

static void note_slot_use(Planner *planner, SlotId slot) {
  Machine *machine = planner->machine;
  if (!planner->is_used[slot])
    ARENA_PUSH(machine->arena, planner->locals,
               (Local){.slot = slot, .size = slot_at(machine->function, slot)->size});
  planner->is_used[slot] = true;
}

// Returns whether the instruction needs the frame.
static bool note_frame_uses(Planner *planner, const MachineInstruction *instruction) {
  bool needs_frame = instruction->address.anchor == FROM_SLOT;
  if (needs_frame)
    note_slot_use(planner, instruction->address.slot);
  for (int i = 0; i < instruction->operand_count; i++) {
    const MachineOperand *operand = &instruction->operands[i];
    const Instruction *literal = definition_of(planner->machine->function, operand->value);
    bool is_slot_address = operand->site == IN_LITERAL && literal->opcode == OP_SLOT;
    if (is_slot_address)
      note_slot_use(planner, literal->slot);
    needs_frame |= is_slot_address || operand->site >= SPILLED;
  }
  return needs_frame || instruction->opcode == M_CALL;
}

// If the allocator has spilled ahead of the prologue, that goes to the entry after all.
static void find_frame_uses(Planner *planner) {
  Machine *machine = planner->machine;
  bool is_needed_early = false;
  FOR_EACH_BLOCK (block, machine->function)
    FOR_EACH_MACHINE_INSTRUCTION (instruction, machine, block)
      is_needed_early |=
          note_frame_uses(planner, instruction) && machine_block(machine, block)->is_frameless;
  if (is_needed_early)
    FOR_EACH_BLOCK (block, machine->function)
      machine_block(machine, block)->is_frameless = false;
}

static int64_t make_room(Planner *planner, int64_t size, int alignment) {
  int64_t offset = align_up(planner->size, MAXIMUM(alignment, 1));
  planner->size = MINIMUM(offset + MINIMUM(size, INT32_MAX), INT32_MAX);
  return offset;
}

static int compare_sizes(const void *left, const void *right) {
  int64_t first = ((const Local *)left)->size;
  int64_t second = ((const Local *)right)->size;
  return (first > second) - (first < second);
}

static void place_slots(Planner *planner, bool are_canaries) {
  for (int i = 0; i < planner->locals.count; i++) {
    Local *local = &planner->locals.items[i];
    const Slot *slot = slot_at(planner->machine->function, local->slot);
    if (slot->is_canary == are_canaries)
      local->offset = make_room(planner, local->size, slot->alignment);
  }
}

static void place_locals(Planner *planner) {
  sort_stably(planner->locals.items, planner->locals.count, sizeof(Local), compare_sizes);
  place_slots(planner, false);
  place_slots(planner, true);
}

static void choose_saved_registers(Machine *machine) {
  StackFrame *frame = &machine->frame;
  frame->has_frame_pointer = machine->has_frame_pointer;
  frame->saved = machine->used_registers & machine->arch->callee_saved;
  if (frame->has_frame_pointer)
    frame->saved &= ~REGISTER_BIT(machine->arch->frame_pointer);
}

static void add_prologues(Machine *machine) {
  const StackFrame *frame = &machine->frame;
  if (!frame->has_frame_pointer && !frame->saved && !frame->size &&
      !machine->uses_variadic_arguments)
    return;
  FOR_EACH_BLOCK (block, machine->function)
    if (opens_frame(machine, block))
      link_before(machine_block(machine, block)->label->next,
                  new_machine_instruction(machine, M_PROLOGUE, 0));
}

void lay_out_frame(Machine *machine) {
  int slot_count = machine->function->slots.count;
  Planner planner = {.machine = machine, .is_used = NEW_ARRAY(machine->arena, bool, slot_count)};
  find_frame_uses(&planner);
  machine->outgoing_size = (int32_t)align_up(machine->outgoing_size, machine->stack_alignment);
  make_room(&planner, machine->outgoing_size, 1);
  int64_t spills = make_room(&planner, (int64_t)machine->spill_slot_count * WORD_SIZE, WORD_SIZE);
  int64_t save_area = machine->uses_variadic_arguments
                          ? make_room(&planner, machine->arch->register_save_area_size, VECTOR_SIZE)
                          : 0;
  place_locals(&planner);
  choose_saved_registers(machine);
  Operand bottom = machine->isa->settle_frame(machine, planner.size);
  machine->first_spill_slot = displaced(bottom, (int32_t)spills);
  machine->register_save_area = displaced(bottom, (int32_t)save_area);
  machine->slot_homes = NEW_ARRAY(machine->arena, Operand, slot_count);
  for (int i = 0; i < planner.locals.count; i++) {
    const Local *local = &planner.locals.items[i];
    machine->slot_homes[local->slot] = displaced(bottom, (int32_t)local->offset);
  }
  add_prologues(machine);
}
