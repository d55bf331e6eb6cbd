// Places of values, and the temporary registers that hold them. A register is busy for as long as
// a watched value's place mentions it. Few values are watched at a time, so they are just searched.
// A value that another block needs goes to memory at once, and so each block starts afresh.
#include "emit/one_pass/state.h"

static inline void set_place(const OnePass *pass, ValuePlace *place, PlaceKind kind,
                             Operand operand) {
  place->operand = operand;
  place->registers = registers_in(pass, operand);
  place->kind = (uint8_t)kind;
}

static void place_literal(OnePass *pass, const Instruction *literal, ValuePlace *place) {
  int64_t number = literal->immediate;
  *place = (ValuePlace){.kind = PLACE_ADDRESS};
  if (literal->opcode == OP_CONSTANT && is_floating_type((IrType)literal->type)) {
    place->kind = PLACE_PLAIN;
    place->operand = constant_in_memory(pass->emitter, (IrType)literal->type, number);
  } else if (literal->opcode == OP_CONSTANT) {
    place->kind = fits_32_bits(number) ? PLACE_PLAIN : PLACE_LITERAL;
    place->operand = immediate((int32_t)number);
  } else if (literal->opcode == OP_SLOT) {
    place->kind = fits_32_bits(number) ? PLACE_ADDRESS : PLACE_LITERAL;
    place->operand = displaced(pass->homes.items[literal->slot], (int32_t)number);
    if (operand_number(place->operand) > number) // It has wrapped around.
      place->kind = PLACE_LITERAL;
  } else if (is_reached_directly(pass->emitter, literal->symbol, number)) {
    place->operand = memory_at_symbol(literal->symbol, (int32_t)number);
  } else {
    place->kind = PLACE_LITERAL;
  }
}

const ValuePlace *place_of(OnePass *pass, Value value) {
  const Instruction *definition = definition_of(pass->function, value);
  if (is_literal((Opcode)definition->opcode))
    place_literal(pass, definition, &pass->places.items[value]);
  return &pass->places.items[value];
}

static void load_literal(OnePass *pass, const Instruction *literal, Register reg) {
  if (literal->opcode == OP_SYMBOL) {
    pass->arch->load_symbol_address(pass->emitter, reg, literal->symbol, literal->immediate);
    return;
  }
  pass->arch->load_integer(pass->emitter, reg, literal->immediate);
  if (literal->opcode == OP_SLOT) {
    int32_t offset = operand_number(pass->homes.items[literal->slot]);
    pass->arch->load_address(pass->emitter, IR_I64, reg,
                             memory_indexed(pass->arch->frame_pointer, reg, 0, offset));
  }
}

// Leaves the value's place as it is.
static void load_value(OnePass *pass, Value value, Register reg) {
  const ValuePlace *place = &pass->places.items[value];
  const Instruction *definition = definition_of(pass->function, value);
  if (place->kind == PLACE_ADDRESS)
    pass->arch->load_address(pass->emitter, (IrType)definition->type, reg, place->operand);
  else if (place->kind == PLACE_LITERAL)
    load_literal(pass, definition, reg);
  else
    pass->arch->move(pass->emitter, (IrType)definition->type, reg, place->operand);
}

// Watching and spilling.

static void stop_watching(OnePass *pass, Value value) {
  pass->places.items[value].is_watched = false;
  Value later = pass->watched[--pass->watched_count];
  for (int i = pass->watched_count - 1; later != value; i--) {
    Value earlier = pass->watched[i];
    pass->watched[i] = later;
    later = earlier;
  }
}

Operand take_spill_cell(OnePass *pass) {
  if (pass->used_cell_count == pass->spill_cells.count)
    PUSH(pass->spill_cells, reserve_frame_memory(pass, WORD_SIZE, WORD_SIZE));
  return pass->spill_cells.items[pass->used_cell_count++];
}

void recycle_spill_cells(OnePass *pass) {
  if (!pass->spilled_value_count && !pass->function->calls_returns_twice)
    pass->used_cell_count = 0;
}

static void move_to_memory(OnePass *pass, Value value, PlaceKind kind, Operand memory) {
  ValuePlace *place = &pass->places.items[value];
  Operand source = place->operand;
  if (!is_register(source)) {
    source = pass->target->scratch;
    load_value(pass, value, pass->target->scratch);
  }
  pass->arch->move(pass->emitter, type_of(pass->function, value), memory, source);
  set_place(pass, place, kind, memory);
}

static void spill(OnePass *pass, Value value) {
  bool is_vector = is_vector_type(type_of(pass->function, value));
  move_to_memory(pass, value, PLACE_SPILLED,
                 is_vector ? reserve_frame_memory(pass, VECTOR_SIZE, VECTOR_SIZE)
                           : take_spill_cell(pass));
  pass->spilled_value_count++;
  stop_watching(pass, value);
}

// Temporary registers.

static inline RegisterSet free_registers(const OnePass *pass, IrType type) {
  RegisterSet registers = registers_for(pass->arch, type);
  for (int i = 0; i < pass->watched_count; i++)
    registers &= ~pass->places.items[pass->watched[i]].registers;
  return registers & pass->temporaries;
}

// Spills the oldest values, which are needed last, until some register is free.
static inline RegisterSet make_room(OnePass *pass, IrType type, RegisterSet avoided) {
  for (;;) {
    RegisterSet registers = free_registers(pass, type) & ~avoided;
    if (registers)
      return registers;
    spill(pass, pass->watched[0]);
  }
}

static Register pin(OnePass *pass, Register reg) {
  pass->pinned |= REGISTER_BIT(reg);
  return reg;
}

Register take_temporary(OnePass *pass, IrType type) {
  return pin(pass, first_register(make_room(pass, type, pass->pinned)));
}

static void relocate(OnePass *pass, Value value, RegisterSet avoided) {
  RegisterSet registers = free_registers(pass, type_of(pass->function, value));
  registers &= ~(avoided | pass->pinned);
  if (!registers) {
    spill(pass, value);
    return;
  }
  Register reg = first_register(registers);
  load_value(pass, value, reg);
  set_place(pass, &pass->places.items[value], PLACE_PLAIN, reg);
}

// These go backward because a spill closes up the list.

void vacate_registers(OnePass *pass, RegisterSet registers) {
  for (int i = pass->watched_count - 1; i >= 0; i--)
    if (pass->places.items[pass->watched[i]].registers & registers)
      relocate(pass, pass->watched[i], registers);
}

void vacate_home(OnePass *pass, Operand home) {
  for (int i = pass->watched_count - 1; i >= 0; i--)
    if (pass->places.items[pass->watched[i]].operand == home)
      relocate(pass, pass->watched[i], 0);
}

void finish_loads(OnePass *pass) {
  for (int i = pass->watched_count - 1; i >= 0; i--)
    if (pass->places.items[pass->watched[i]].kind == PLACE_LOAD)
      relocate(pass, pass->watched[i], 0);
}

void vacate_for_call(OnePass *pass) {
  for (int i = pass->watched_count - 1; i >= 0; i--) {
    const ValuePlace *place = &pass->places.items[pass->watched[i]];
    if (place->kind == PLACE_LOAD || place->registers & pass->arch->caller_saved)
      spill(pass, pass->watched[i]);
  }
}

// Uses.

const ValuePlace *use_place(OnePass *pass, Value value) {
  Instruction *definition = definition_of(pass->function, value);
  ValuePlace *place = &pass->places.items[value];
  if (is_literal((Opcode)definition->opcode)) {
    place_literal(pass, definition, place);
    return place;
  }
  pass->pinned |= place->registers;
  if (--definition->use_count)
    return place;
  if (place->is_watched)
    stop_watching(pass, value);
  else if (place->kind == PLACE_SPILLED)
    pass->spilled_value_count--;
  return place;
}

// The value's own registers may be used again, unless they were pinned for an earlier operand.
static Register load_temporary(OnePass *pass, Value value, RegisterSet pinned_before) {
  Register reg = first_register(make_room(pass, type_of(pass->function, value), pinned_before));
  load_value(pass, value, reg);
  pass->pinned = pinned_before;
  return pin(pass, reg);
}

static inline bool is_operand(const ValuePlace *place) {
  return place->kind != PLACE_ADDRESS && place->kind != PLACE_LITERAL;
}

Operand use_operand(OnePass *pass, Value value) {
  RegisterSet pinned = pass->pinned;
  const ValuePlace *place = use_place(pass, value);
  return is_operand(place) ? place->operand : load_temporary(pass, value, pinned);
}

static inline bool is_in_register(const ValuePlace *place) {
  return place->kind == PLACE_PLAIN && is_register(place->operand);
}

Register use_register(OnePass *pass, Value value) {
  RegisterSet pinned = pass->pinned;
  const ValuePlace *place = use_place(pass, value);
  return is_in_register(place) ? (Register)place->operand : load_temporary(pass, value, pinned);
}

Operand use_register_or_memory(OnePass *pass, Value value) {
  if (definition_of(pass->function, value)->opcode == OP_CONSTANT)
    return use_register(pass, value);
  return use_operand(pass, value);
}

Operand use_register_or_immediate(OnePass *pass, Value value) {
  RegisterSet pinned = pass->pinned;
  const ValuePlace *place = use_place(pass, value);
  if (place->kind == PLACE_PLAIN && !is_memory(place->operand))
    return place->operand;
  return load_temporary(pass, value, pinned);
}

Operand use_as_address(OnePass *pass, Value value, int64_t offset) {
  RegisterSet pinned = pass->pinned;
  const ValuePlace *place = use_place(pass, value);
  if (place->kind == PLACE_ADDRESS && can_displace(place->operand, offset))
    return displaced(place->operand, (int32_t)offset);
  Register base =
      is_in_register(place) ? (Register)place->operand : load_temporary(pass, value, pinned);
  return memory_at(base, (int32_t)offset);
}

void use_in_register(OnePass *pass, Value value, Register reg) {
  RegisterSet pinned = pass->pinned;
  const ValuePlace *place = use_place(pass, value);
  if (!is_in_register(place) || place->operand != reg) {
    vacate_registers(pass, REGISTER_BIT(reg));
    load_value(pass, value, reg);
  }
  pass->pinned = pinned | REGISTER_BIT(reg);
}

// Results.

// The register of the slot that the next instruction stores the result in, or else NO_OPERAND.
static Operand register_stored_to(const OnePass *pass) {
  const Instruction *next = definition_of(pass->function, pass->instruction->next);
  if (next->opcode != OP_STORE || next->operands[1] != pass->value)
    return NO_OPERAND;
  Operand home = private_home(pass, next->operands[0]);
  return is_register(home) ? home : NO_OPERAND;
}

Register choose_result_register(OnePass *pass, Operand preferred, RegisterSet avoided) {
  Operand home = register_stored_to(pass);
  if (home != NO_OPERAND && !has_register(avoided, (Register)home)) {
    vacate_registers(pass, REGISTER_BIT(home));
    return (Register)home;
  }
  RegisterSet registers = make_room(pass, (IrType)pass->instruction->type, avoided);
  if (is_register(preferred) && registers & registers_in(pass, preferred))
    return (Register)preferred;
  return first_register(registers);
}

void define_result(OnePass *pass, PlaceKind kind, Operand operand) {
  ValuePlace *place = &pass->places.items[pass->value];
  set_place(pass, place, kind, operand);
  place->is_watched = false;
  if (!pass->instruction->use_count || (kind == PLACE_ADDRESS && !place->registers))
    return;
  if (pass->instruction->flags & FLAG_USED_IN_OTHER_BLOCK) {
    IrType type = (IrType)pass->instruction->type;
    int size = is_vector_type(type) ? VECTOR_SIZE : width_of(type);
    move_to_memory(pass, pass->value, PLACE_PLAIN, reserve_frame_memory(pass, size, size));
    return;
  }
  if (pass->watched_count == MOST_WATCHED_VALUES)
    spill(pass, pass->watched[0]);
  pass->watched[pass->watched_count++] = pass->value;
  place->is_watched = true;
}
