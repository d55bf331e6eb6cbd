// For --print-registers: prints a function with the places that each value is put in, and then its
// frame from the top down, a line "; frame ADDRESS SIZE CONTENTS" for each part.
#include "codegen/steps.h"
#include "ir/print.h"
#include "optimize/support/origins.h"

#include <stdio.h>
#include <string.h>

// Adds the site to a list such as "in REGISTER REGISTER", unless it is there.
static void add_place(const Machine *machine, Buffer *places, Site site) {
  Buffer place = {};
  buffer_append_byte(&place, ' ');
  machine->isa->append_operand(
      &place, is_in_register(site) ? (Operand)site : spill_slot_home(machine, site - SPILLED));
  if (!places->size)
    buffer_append_text(places, "in");
  if (!strstr(buffer_text(places), buffer_text(&place)))
    buffer_append_text(places, buffer_text(&place));
  buffer_free(&place);
}

static void find_places(const Machine *machine, Buffer *places) {
  FOR_EACH_BLOCK (block, machine->function)
    FOR_EACH_MACHINE_INSTRUCTION (instruction, machine, block)
      FOR_EACH_MACHINE_OPERAND (operand, instruction)
        if (operand->value && (is_in_register(operand->site) || operand->site >= SPILLED))
          add_place(machine, &places[operand->value], operand->site);
}

static void add_variables(const Machine *machine, Buffer *notes) {
  for (Value value = 0; value < machine->function->instructions.count; value++) {
    const Name *name =
        variable_name(machine->emitter->context, definition_of(machine->function, value)->variable);
    if (name)
      buffer_format(&notes[value], "%sholds %s", notes[value].size ? " ; " : "", name->text);
  }
}

static void append_part(Buffer *text, const Machine *machine, Operand memory, int64_t size,
                        const char *contents) {
  buffer_append_text(text, "; frame ");
  machine->isa->append_operand(text, memory);
  buffer_format(text, " %ld %s\n", size, contents);
}

static void append_saved_register(Buffer *text, const Machine *machine, Operand top, Register reg) {
  Buffer contents = {};
  buffer_append_text(&contents, "saved ");
  machine->isa->append_operand(&contents, reg);
  Operand memory = displaced(top, machine->isa->saved_register_offset(&machine->frame, reg));
  append_part(text, machine, memory, WORD_SIZE, buffer_text(&contents));
  buffer_free(&contents);
}

static void append_saved_registers(Buffer *text, const Machine *machine) {
  const Architecture *arch = machine->arch;
  Operand top = arch->incoming_argument(&machine->frame, 0);
  if (arch->pushed_by_call)
    append_part(text, machine, displaced(top, -arch->pushed_by_call), arch->pushed_by_call,
                "return address");
  if (machine->frame.has_frame_pointer)
    append_saved_register(text, machine, top, arch->frame_pointer);
  for (RegisterSet rest = machine->frame.saved; rest; rest &= rest - 1)
    append_saved_register(text, machine, top, first_register(rest));
}

static void append_frame(Buffer *text, const Machine *machine) {
  append_saved_registers(text, machine);
  for (SlotId id = 0; id < machine->function->slots.count; id++) {
    const Slot *slot = slot_at(machine->function, id);
    if (machine->slot_homes[id])
      append_part(text, machine, machine->slot_homes[id], slot->size,
                  slot->name ? slot->name->text : "a temporary");
  }
  if (machine->uses_variadic_arguments)
    append_part(text, machine, machine->register_save_area, machine->arch->register_save_area_size,
                "variadic arguments");
  for (int i = machine->spill_slot_count - 1; i >= 0; i--)
    append_part(text, machine, spill_slot_home(machine, i), WORD_SIZE, "spill slot");
  if (machine->outgoing_size)
    append_part(text, machine, displaced(machine->first_spill_slot, -machine->outgoing_size),
                machine->outgoing_size, "arguments of calls");
}

void describe_allocation(const Machine *machine) {
  int count = machine->function->instructions.count;
  Buffer *places = NEW_ARRAY(machine->arena, Buffer, count);
  Buffer text = {};
  find_places(machine, places);
  add_variables(machine, places);
  buffer_append_text(&text, "; after register allocation\n");
  print_function(&text, machine->function,
                 (Remarks){.sources = sources_to_cite(machine->emitter->context), .notes = places});
  append_frame(&text, machine);
  fputs(buffer_text(&text), stderr);
  buffer_free(&text);
  for (int i = 0; i < count; i++)
    buffer_free(&places[i]);
}
