// Reads a unit: its first lines, and the items that are not functions or types.
#include "target/target.h"
#include "text/ir/state.h"

#include <stdlib.h>
#include <string.h>

static const int64_t LARGEST_DATA = (int64_t)1 << 47;
enum { LARGEST_FILLED_DATA = 1 << 30, LARGEST_ALIGNMENT = 1 << 28, ADDRESS_SIZE = 8 };

typedef ARRAY(Reference) References;

static void read_heading(IrReader *reader) {
  if ((is_at_line_end(reader) && !next_line(reader)) || !accept_mark(reader, "selfsame-ir"))
    fail_expecting(reader, "'selfsame-ir' and a version, with which IR text begins");
  reader->version = (int)read_integer(reader, 1, INT32_MAX);
  if (reader->version > TEXT_VERSION)
    report_fatal(reader->context, latest_position(reader),
                 "this is version %d of the IR, and sscc reads versions 1 to %d", reader->version,
                 TEXT_VERSION);
}

static void read_target(IrReader *reader) {
  const char *processor = read_word(reader, "a processor")->text;
  if (strcmp(processor, reader->context->target->processor) != 0)
    report_fatal(reader->context, latest_position(reader), "this IR is for %s, and not for %s",
                 processor, reader->context->target->processor);
}

static void require_room(const IrReader *reader, const Data *data, Position position, int64_t end) {
  if (end > data->size)
    report_fatal(reader->context, position, "this lies beyond the end of the data");
  if (data->size > LARGEST_FILLED_DATA || data->symbol->is_common)
    report_fatal(reader->context, position, "data that is common, or above 1 GiB, must be zeros");
}

static void read_data_bytes(IrReader *reader, Data *data, int64_t offset) {
  Buffer bytes = {};
  read_bytes(reader, &bytes);
  require_room(reader, data, latest_position(reader), offset + (int64_t)bytes.size);
  if (!data->bytes)
    data->bytes = arena_allocate(&reader->arena, data->size);
  memcpy((uint8_t *)data->bytes + offset, buffer_text(&bytes), bytes.size);
  buffer_free(&bytes);
}

static void read_reference(IrReader *reader, const Data *data, int64_t offset, References *all) {
  Position position = here(reader);
  Reference reference = {.offset = offset, .size = ADDRESS_SIZE, .symbol = read_symbol(reader)};
  reference.addend = read_addend(reader);
  if (accept_keyword(reader, "minus")) {
    reference.base = read_symbol(reader);
    expect_keyword(reader, "size");
    reference.size = (int)read_integer(reader, 1, ADDRESS_SIZE);
  }
  require_room(reader, data, position, offset + reference.size);
  if (all->count && LAST(*all).offset + LAST(*all).size > offset)
    report_fatal(reader->context, position, "this address must lie after the one before it");
  ARENA_PUSH(&reader->arena, *all, reference);
}

static void read_contents(IrReader *reader, Data *data) {
  References references = {};
  expect_mark(reader, "{");
  while (next_inner_line(reader)) {
    expect_keyword(reader, "at");
    int64_t offset = read_integer(reader, 0, LARGEST_DATA);
    if (accept_keyword(reader, "bytes"))
      read_data_bytes(reader, data, offset);
    else if (accept_keyword(reader, "address"))
      read_reference(reader, data, offset, &references);
    else
      fail_expecting(reader, "'bytes' or 'address'");
  }
  data->references = references.items;
  data->reference_count = references.count;
}

static void read_data(IrReader *reader, Item *item) {
  Data *data = &item->data;
  data->symbol = read_new_symbol(reader, ROLE_DEFINED);
  expect_keyword(reader, "size");
  data->size = read_integer(reader, 0, LARGEST_DATA);
  data->alignment = read_alignment(reader, LARGEST_ALIGNMENT);
  read_attributes(reader, data->symbol, SYMBOL_DATA);
  const Name *section = accept_labelled_string(reader, "section");
  data->section_name = section ? section->text : nullptr;
  data->name = accept_labelled_string(reader, "name");
  if (data->name && accept_keyword(reader, "within"))
    data->enclosing_function = read_symbol(reader);
  item->cited = accept_citation(reader);
  data->source_type = accept_source_type(reader);
  read_contents(reader, data);
}

static void read_alias(IrReader *reader, Item *item) {
  item->alias = read_new_symbol(reader, ROLE_ALIAS);
  expect_mark(reader, "=");
  item->target = read_symbol(reader);
  read_attributes(reader, item->alias, SYMBOL_UNTYPED);
}

static void read_file_assembly(IrReader *reader, Item *item) {
  item->assembly = read_quoted(reader)->text;
  item->cited = accept_citation(reader);
}

static void read_forbidden_call(IrReader *reader) {
  static const char *const words[] = {"warning", "error", nullptr};
  Position position = here(reader);
  ForbiddenCall call = {.callee = read_symbol(reader)};
  if (!call.callee->name)
    report_fatal(reader->context, position, "only a function with a name can be forbidden");
  call.is_error = read_choice(reader, words, "'warning' or 'error'");
  call.message = read_quoted(reader)->text;
  ARENA_PUSH(&reader->object->arena, reader->object->forbidden_calls, call);
}

static void read_definition(IrReader *reader) {
  static const char *const words[] = {"function", "data", "alias", "assembly", nullptr};
  static void (*const readers[])(IrReader *, Item *) = {read_function, read_data, read_alias,
                                                        read_file_assembly};
  Item *item = NEW(&reader->arena, Item);
  item->position = here(reader);
  item->kind = read_choice(reader, words, "a definition or a declaration");
  readers[item->kind](reader, item);
  PUSH(reader->items, item);
}

static void read_items(IrReader *reader) {
  while (next_line(reader))
    if (accept_keyword(reader, "target"))
      read_target(reader);
    else if (accept_keyword(reader, "declare"))
      read_attributes(reader, read_new_symbol(reader, ROLE_DECLARED), SYMBOL_UNTYPED);
    else if (accept_keyword(reader, "forbid"))
      read_forbidden_call(reader);
    else if (accept_keyword(reader, "type"))
      read_type_definition(reader);
    else
      read_definition(reader);
}

// A text that cites no source is its own, for messages and for a debugger.
static void settle_positions(const IrReader *reader, Item *item) {
  if (!reader->stand_in) {
    item->data.position = item->position;
    return;
  }
  item->position = item->data.position = item->function.position = item->cited;
  for (Value value = 0; value < item->cited_positions.count; value++)
    definition_of(&item->function, value)->position = item->cited_positions.items[value];
}

IrReader *read_ir_unit(Object *object, const char *path) {
  IrReader *reader = allocate(sizeof *reader);
  *reader = (IrReader){.context = object->context, .object = object};
  reader->types.arena = &reader->arena;
  open_text(reader, path);
  read_heading(reader);
  read_items(reader);
  add_cited_source(reader);
  check_symbols(reader);
  finish_types(reader);
  if (reader->version == 1)
    upgrade_symbols(reader);
  for (int i = 0; i < reader->items.count; i++) {
    check_item(reader, reader->items.items[i]);
    settle_positions(reader, reader->items.items[i]);
  }
  restore_symbol_numbers(reader);
  return reader;
}

bool needs_optimizer(const IrReader *reader) {
  for (int i = 0; i < reader->items.count; i++)
    if (reader->items.items[i]->function.is_optimized)
      return true;
  return false;
}

void check_unit_is_complete(const IrReader *reader) {
  if (reader->lost_assembly)
    report_error(reader->context, reader->lost_assembly,
                 "this assembly cannot be compiled, as version 1 of the IR did not record its "
                 "operands; print the IR again from the C source");
}

static void hand_on_item(Item *item, Backend *backend) {
  switch (item->kind) {
  case ITEM_FUNCTION: backend->define_function(backend, &item->function); break;
  case ITEM_DATA: backend->define_data(backend, &item->data); break;
  case ITEM_ALIAS: backend->define_alias(backend, item->alias, item->target); break;
  case ITEM_ASSEMBLY: backend->define_assembly(backend, item->assembly, item->position); break;
  }
}

// A back end takes aliases last.
void hand_on_ir_unit(IrReader *reader, Backend *backend) {
  for (int are_aliases = false; are_aliases <= true; are_aliases++)
    for (int i = 0; i < reader->items.count; i++) {
      Item *item = reader->items.items[i];
      if ((item->kind == ITEM_ALIAS) == are_aliases && !reader->context->error_count)
        hand_on_item(item, backend);
      if (are_aliases)
        function_free(&item->function);
    }
  backend->finish(backend);
  free(reader->items.items);
  free(reader->symbols.items);
  free(reader->type_facts.items);
  arena_free(&reader->arena);
  free(reader);
}
