// For --print-registers: prints a function with the places that each value is put in, and then its
// frame from the top down, a line "; frame ADDRESS SIZE CONTENTS" for each part.
#include "arch/x86_64/assemble/spelling.h"
#include "codegen/steps.h"
#include "ir/print.h"

#include <stdio.h>
#include <string.h>

static void append_memory(Buffer *text, Operand memory) {
  buffer_format(text, "%d(%%%s)", operand_number(memory),
                register_name(operand_base(memory), WORD_SIZE));
}

static Operand spill_slot(const Machine *machine, int number) {
  return displaced(machine->first_spill_slot, number * WORD_SIZE);
}

// Adds the site to a list such as "in %rdi %rbx", unless it is there.
static void add_place(const Machine *machine, Buffer *places, Site site) {
  Buffer place = {};
  buffer_append_byte(&place, ' ');
  if (is_in_register(site))
    buffer_format(&place, "%%%s", register_name(site, WORD_SIZE));
  else
    append_memory(&place, spill_slot(machine, site - SPILLED));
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

static void append_part(Buffer *text, Operand memory, int64_t size, const char *contents) {
  buffer_append_text(text, "; frame ");
  append_memory(text, memory);
  buffer_format(text, " %ld %s\n", size, contents);
}

static void append_saved_registers(Buffer *text, const StackFrame *frame) {
  Operand memory = displaced(incoming_argument(frame, 0), -WORD_SIZE);
  append_part(text, memory, WORD_SIZE, "return address");
  if (frame->has_frame_pointer)
    append_part(text, memory = displaced(memory, -WORD_SIZE), WORD_SIZE, "saved %rbp");
  for (RegisterSet rest = frame->saved; rest; rest &= rest - 1) {
    char contents[sizeof "saved %r15"];
    snprintf(contents, sizeof contents, "saved %%%s",
             register_name(first_register(rest), WORD_SIZE));
    append_part(text, memory = displaced(memory, -WORD_SIZE), WORD_SIZE, contents);
  }
}

static void append_frame(Buffer *text, const Machine *machine) {
  append_saved_registers(text, &machine->frame);
  for (SlotId id = 0; id < machine->function->slots.count; id++) {
    const Slot *slot = slot_at(machine->function, id);
    if (machine->slot_homes[id])
      append_part(text, machine->slot_homes[id], slot->size,
                  slot->name ? slot->name->text : "a temporary");
  }
  if (machine->uses_variadic_arguments)
    append_part(text, machine->register_save_area, REGISTER_SAVE_AREA_SIZE, "variadic arguments");
  for (int i = machine->spill_slot_count - 1; i >= 0; i--)
    append_part(text, spill_slot(machine, i), WORD_SIZE, "spill slot");
  if (machine->outgoing_size)
    append_part(text, displaced(machine->first_spill_slot, -machine->outgoing_size),
                machine->outgoing_size, "arguments of calls");
}

void describe_allocation(const Machine *machine) {
  int count = machine->function->instructions.count;
  Buffer *places = NEW_ARRAY(machine->arena, Buffer, count);
  Buffer text = {};
  find_places(machine, places);
  buffer_append_text(&text, "; after register allocation\n");
  print_function(&text, machine->function,
                 (Remarks){.sources = sources_to_cite(machine->emitter->context), .notes = places});
  append_frame(&text, machine);
  fputs(buffer_text(&text), stderr);
  buffer_free(&text);
  for (int i = 0; i < count; i++)
    buffer_free(&places[i]);
}
