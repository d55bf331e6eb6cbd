// Promotion of memory to registers: turns the slots that are only ever loaded and stored whole into
// SSA values (support/ssa.c). It leaves the flow graph as it is.
//
// Safe because the address has no other use, so nothing else can read or write the slot. One that
// must survive longjmp stays in memory.
#include "optimize/support/origins.h"
#include "optimize/support/passes.h"
#include "optimize/support/ssa.h"

typedef struct {
  bool must_stay;
  ValueList accesses; // Those of a block stand together, in their order.
} SlotUses;

// How a variable is held. A narrow one is kept extended as its first load wants it.
typedef struct {
  IrType type;
  Access access;
} Form;

static bool is_whole_access(const Function *function, const Instruction *user, int index) {
  if ((user->opcode != OP_LOAD && user->opcode != OP_STORE) || index != 0 ||
      user->access == ACCESS_VECTOR)
    return false;
  const Instruction *address = definition_of(function, user->operands[0]);
  return !(user->flags & FLAG_VOLATILE) && address->immediate + user->immediate == 0 &&
         access_size(user->access) == slot_at(function, address->slot)->size;
}

static void note_uses(Editor *editor, SlotUses *slots, Value value) {
  const Instruction *user = definition_of(editor->function, value);
  for (int i = 0; i < user->operand_count; i++) {
    const Instruction *operand = definition_of(editor->function, user->operands[i]);
    if (operand->opcode != OP_SLOT || slots[operand->slot].must_stay || is_lifetime(user->opcode))
      continue;
    if (is_whole_access(editor->function, user, i))
      ARENA_PUSH(&editor->scratch, slots[operand->slot].accesses, value);
    else
      slots[operand->slot].must_stay = true;
  }
}

static Form choose_form(const Function *function, const ValueList *accesses) {
  Access access = definition_of(function, accesses->items[0])->access;
  for (int i = accesses->count - 1; i >= 0; i--)
    if (opcode_of(function, accesses->items[i]) == OP_LOAD)
      access = definition_of(function, accesses->items[i])->access;
  IrType type = access == ACCESS_F32   ? IR_F32
                : access == ACCESS_F64 ? IR_F64
                                       : integer_type(access_size(access));
  return (Form){type, access};
}

static void convert_stored_value(Editor *editor, Value store, Form form) {
  editor->place = store;
  Value value = input_of(editor->function, store, 1);
  set_operand(editor->function, store, 1, build_conversion(editor, form.type, form.access, value));
}

static void replace_load(Editor *editor, Value load, Form form, Value value) {
  Instruction wanted = *definition_of(editor->function, load);
  editor->place = load;
  value = resolve(editor->function, value);
  if (wanted.type != form.type || wanted.access != form.access)
    value = build_conversion(editor, wanted.type, wanted.access, value);
  replace_value(editor, load, value);
}

static void describe_variable(Editor *editor, SsaBuilder *builder, const ValueList *accesses,
                              Form form) {
  const Function *function = editor->function;
  begin_variable(builder, form.type);
  for (int i = 0; i < accesses->count; i++) {
    Value access = accesses->items[i];
    BlockId block = block_of(function, access);
    if (opcode_of(function, access) == OP_STORE) {
      convert_stored_value(editor, access, form);
      define_variable(builder, block, operand_of(function, access, 1));
    } else if (!value_defined_in(builder, block)) {
      need_variable(builder, block);
    }
  }
}

static void promote_slot(Editor *editor, SsaBuilder *builder, SlotId slot,
                         const ValueList *accesses) {
  Function *function = editor->function;
  int32_t variable = number_variable(editor->context, slot_at(function, slot));
  Value first_new = function->instructions.count;
  Form form = choose_form(function, accesses);
  describe_variable(editor, builder, accesses, form);
  BlockId block = NO_BLOCK;
  Value current = NO_VALUE;
  for (int i = 0; i < accesses->count; i++) {
    Value access = accesses->items[i];
    if (block != block_of(function, access))
      current = NO_VALUE;
    block = block_of(function, access);
    if (opcode_of(function, access) == OP_STORE) {
      current = operand_of(function, access, 1);
      mark_value(function, resolve(function, current), variable);
      delete_instruction(editor, access);
    } else {
      current = current ? current : value_on_entry(builder, block);
      replace_load(editor, access, form, current);
    }
  }
  mark_new_phis(function, first_new, variable);
}

void promote_slots(Editor *editor) {
  const Function *function = editor->function;
  if (function->slots.count == 0)
    return;
  SlotUses *slots = BY_SLOT(editor, SlotUses);
  FOR_EACH_BLOCK (block, function)
    FOR_EACH_INSTRUCTION (value, function, block)
      note_uses(editor, slots, value);
  SsaBuilder *builder = nullptr;
  for (SlotId slot = 0; slot < function->slots.count; slot++)
    if (!slots[slot].must_stay && !slot_at(function, slot)->survives_longjmp &&
        slots[slot].accesses.count > 0) {
      builder = builder ? builder : create_ssa_builder(editor, false);
      promote_slot(editor, builder, slot, &slots[slot].accesses);
    }
}
