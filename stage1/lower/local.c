// Automatic variables and temporaries: their slots, their lifetimes and their initializers.
#include "lower/lowerer.h"

enum { STACK_POINTER_ALIGNMENT = 16, LONGEST_STORED_TABLE = 32 };

// Under -mstackrealign, the frame is only as aligned as the caller's stack.
static int32_t frame_alignment(const Lowerer *lowerer) {
  return lowerer->options->realigns_stack ? 8 : STACK_POINTER_ALIGNMENT;
}

// An array that the ABI alone would align strictly is not worth the trouble.
static bool is_rounded_up(const Lowerer *lowerer, const Entity *variable) {
  return (variable->type->alignment > frame_alignment(lowerer) ||
          variable->attributes->alignment) &&
         alignment_for(variable) > frame_alignment(lowerer);
}

// A stricter alignment than the frame's is met by rounding the address up within a larger slot.
static SlotId open_slot(Lowerer *lowerer, SlotList *list, int64_t size, int32_t alignment) {
  int64_t slack = MAXIMUM(alignment - frame_alignment(lowerer), 0);
  SlotId slot = add_slot(&lowerer->function, MAXIMUM(size, 1) + slack,
                         MINIMUM(alignment, frame_alignment(lowerer)));
  if (list) {
    slot_at(&lowerer->function, slot)->first = lowerer->function.instructions.count;
    PUSH(*list, slot);
  }
  return slot;
}

static Value align_address(Lowerer *lowerer, Value address, int32_t alignment) {
  if (alignment <= frame_alignment(lowerer))
    return address;
  address = build_offset(&lowerer->builder, address, alignment - frame_alignment(lowerer));
  return build_with_constant(&lowerer->builder, OP_AND, address, -alignment);
}

void close_slots(Lowerer *lowerer, SlotList *slots, int count) {
  while (slots->count > count)
    slot_at(&lowerer->function, POP(*slots))->end = lowerer->function.instructions.count;
}

Place new_temporary(Lowerer *lowerer, const Type *type) {
  SlotId slot = open_slot(lowerer, &lowerer->temporaries, type->size, type->alignment);
  return place_at(align_address(lowerer, build_slot(&lowerer->builder, slot), type->alignment), 0,
                  type);
}

Value new_scratch(Lowerer *lowerer, int64_t size) {
  int32_t alignment = size >= frame_alignment(lowerer) ? frame_alignment(lowerer) : 8;
  return build_slot(&lowerer->builder, open_slot(lowerer, &lowerer->temporaries, size, alignment));
}

// The slot of a variable-length array holds its address.
static void place_in(Lowerer *lowerer, Entity *variable, SlotList *list) {
  Type *type = variable->type;
  int32_t alignment = alignment_for(variable);
  if (type->size_variable) {
    type = pointer_to(&lowerer->checker->types, type->base);
    alignment = type->alignment;
  }
  variable->slot = open_slot(lowerer, list, type->size, alignment);
  variable->has_home = true;
  Slot *slot = slot_at(&lowerer->function, variable->slot);
  bool is_seen = (variable->type->size_variable || !is_rounded_up(lowerer, variable)) &&
                 variable->name && !variable->name->is_private;
  slot->name = is_seen ? variable->name : NULL;
  slot->source_type = variable->type;
  slot->position = variable->position;
  slot->is_parameter = variable->is_parameter;
}

static void mark_size_slots(Lowerer *lowerer, const Type *type) {
  for (; type->is_variably_modified; type = type->base) {
    if (!type->size_variable)
      continue;
    if (!type->size_variable->has_home)
      place_in(lowerer, type->size_variable, NULL);
    slot_at(&lowerer->function, type->size_variable->slot)->source_type = type;
  }
}

// A variable that lies in its function's shared frame gets a slot with its address, for a debugger.
static void show_shared_variable(Lowerer *lowerer, Entity *variable) {
  if (!lowerer->options->emits_debug_information || lowerer->options->optimization_level ||
      !variable->name || variable->name->is_private || variable->type->is_variably_modified)
    return;
  SlotId id = open_slot(lowerer, variable->is_parameter ? NULL : &lowerer->variables,
                        sizeof(void *), sizeof(void *));
  Slot *slot = slot_at(&lowerer->function, id);
  slot->name = variable->name;
  slot->source_type = variable->type;
  slot->position = variable->position;
  slot->is_parameter = variable->is_parameter;
  slot->holds_address = true;
  Value address = address_of_local(lowerer, variable);
  build_store(&lowerer->builder, ACCESS_I64, memory_at(build_slot(&lowerer->builder, id), 0),
              address);
}

// A jump back to a label before the declaration does not end the variable's life (C17 6.2.4p6).
void give_home(Lowerer *lowerer, Entity *variable) {
  if (variable->is_shared) {
    show_shared_variable(lowerer, variable);
    return;
  }
  place_in(lowerer, variable, variable->is_parameter ? NULL : &lowerer->variables);
  mark_size_slots(lowerer, variable->type);
  if (lowerer->latest_label >= lowerer->block_start)
    slot_at(&lowerer->function, variable->slot)->first = lowerer->block_start;
}

// The checker's own temporaries have no declaration, and last for the whole function.
static Value home_of(Lowerer *lowerer, Entity *variable) {
  if (variable->is_shared)
    return build_offset(&lowerer->builder, address_of_local(lowerer, lowerer->body->frame),
                        variable->frame_offset);
  if (!variable->has_home)
    place_in(lowerer, variable, NULL);
  return build_slot(&lowerer->builder, variable->slot);
}

Value address_of_local(Lowerer *lowerer, Entity *variable) {
  Value home = home_of(lowerer, variable);
  if (variable->type->size_variable)
    return build_load(&lowerer->builder, IR_I64, ACCESS_I64, memory_at(home, 0));
  return is_rounded_up(lowerer, variable) ? align_address(lowerer, home, alignment_for(variable))
                                          : home;
}

static bool leaves_gaps(const Initializer *initializer) {
  int64_t covered = 0;
  for (const InitialValue *item = initializer->values; item; item = item->next) {
    if (item->bit_field || item->offset != covered)
      return true;
    covered += item->size;
  }
  return covered != initializer->size;
}

static MemoryOperand memory_within(Lowerer *lowerer, Entity *variable, int64_t offset) {
  MemoryOperand memory = memory_at(address_of_local(lowerer, variable), offset);
  memory.is_volatile = holds_volatile(variable->type);
  return memory;
}

static void store_item(Lowerer *lowerer, Entity *variable, const InitialValue *item) {
  const Expression *value = item->value;
  Datum datum = value ? lower_expression(lowerer, value) : single(NO_VALUE);
  MemoryOperand memory = memory_within(lowerer, variable, item->offset);
  if (!value) {
    clear_object(lowerer, memory, item->size);
  } else if (value->kind == EXPRESSION_STRING) {
    copy_object(lowerer, memory, memory_at(datum.value, 0), item->size);
  } else {
    const Type *type = item->bit_field ? item->bit_field->type : value->type;
    store_place(lowerer, (Place){.memory = memory, .type = type, .bit_field = item->bit_field},
                datum);
  }
}

// Many numbers, with few gaps between them, are better copied than stored one by one.
static bool is_table(const Initializer *initializer) {
  int64_t count = 0;
  int64_t size = 0;
  for (const InitialValue *item = initializer->values; item; item = item->next) {
    if (!item->value || !is_number(item->value))
      return false;
    count++;
    size += item->size;
  }
  return count > LONGEST_STORED_TABLE && size >= initializer->size / 4;
}

// False if the initializer has to be carried out store by store.
static bool initialize_at_once(Lowerer *lowerer, Entity *variable) {
  const Initializer *initializer = variable->initializer;
  const InitialValue *first = initializer->values;
  if (is_table(initializer)) {
    if (is_open(&lowerer->builder)) {
      Value table = build_symbol(&lowerer->builder, symbol_for_table(lowerer, initializer));
      copy_object(lowerer, memory_within(lowerer, variable, 0), memory_at(table, 0),
                  initializer->size);
    }
    return true;
  }
  bool is_one_call = first && !first->next && first->size == initializer->size && first->value &&
                     can_return_in_place(first->value) && !holds_volatile(variable->type);
  if (is_one_call)
    lower_call(lowerer, first->value, address_of_local(lowerer, variable));
  return is_one_call;
}

void initialize_local(Lowerer *lowerer, Entity *variable) {
  const Initializer *initializer = variable->initializer;
  if (variable->name && initialize_at_once(lowerer, variable))
    return;
  if (leaves_gaps(initializer))
    clear_object(lowerer, memory_within(lowerer, variable, 0), initializer->size);
  for (const InitialValue *item = initializer->values; item; item = item->next) {
    int temporary_count = lowerer->temporaries.count;
    store_item(lowerer, variable, item);
    close_slots(lowerer, &lowerer->temporaries, temporary_count);
  }
}

Value allocate_stack(Lowerer *lowerer, Value size, int32_t alignment) {
  Builder *builder = &lowerer->builder;
  lowerer->function.moves_stack = true;
  size =
      build_with_constant(builder, OP_ADD, size, MAXIMUM(alignment, STACK_POINTER_ALIGNMENT) - 1);
  size = build_with_constant(builder, OP_AND, size, -STACK_POINTER_ALIGNMENT);
  return align_address(lowerer, build_unary(builder, OP_ALLOCATE, IR_I64, size), alignment);
}

static void allocate_variable_array(Lowerer *lowerer, Entity *array, Entity *saved_stack) {
  Builder *builder = &lowerer->builder;
  Value stack = build_instruction(builder, OP_SAVE_STACK, IR_I64, NULL, 0);
  build_store(builder, ACCESS_I64, memory_at(address_of_local(lowerer, saved_stack), 0), stack);
  Value size = build_load(builder, IR_I64, ACCESS_I64,
                          memory_at(address_of_local(lowerer, array->type->size_variable), 0));
  Value address = allocate_stack(lowerer, size, alignment_for(array));
  build_store(builder, ACCESS_I64, memory_at(home_of(lowerer, array), 0), address);
  if (array->initializer && is_open(builder))
    fill_variable_array(lowerer, address, 0, size);
}

void lower_declaration(Lowerer *lowerer, const Statement *statement) {
  Entity *variable = statement->entity;
  if (variable->storage != STORAGE_AUTOMATIC) {
    symbol_for(lowerer, variable);
    return;
  }
  give_home(lowerer, variable);
  if (variable->type->size_variable)
    allocate_variable_array(lowerer, variable, statement->guard->saved_stack);
  else if (variable->initializer)
    initialize_local(lowerer, variable);
}
