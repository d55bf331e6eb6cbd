// The entries for a unit's functions, scopes and variables.
#include "debug/unit.h"

#include "debug/types.h"
#include "emit/architecture.h"
#include "target/target.h"

#include <stdlib.h>

typedef struct {
  DebugUnit *unit;
  EntryWriter entries;
  TypeDescriber types;
} UnitWriter;

static const char *recorded_path(const DebugUnit *unit, const char *path) {
  return map_path(&unit->context->arena, &unit->context->options.debug_paths, path);
}

static void add_declaration(UnitWriter *writer, const Name *name, Position position,
                            const Type *type) {
  add_name(&writer->entries, name);
  if (position != NO_POSITION) {
    Location location = locate(writer->unit->context->sources, position);
    add_number(&writer->entries, AT_FILE,
               (uint64_t)file_number(&writer->unit->lines, location.path));
    add_number(&writer->entries, AT_LINE, (uint64_t)location.line);
  }
  add_type(&writer->types, type);
}

// Variables.

static void add_static_location(EntryWriter *entries, Symbol *symbol) {
  bool is_per_thread = symbol->kind == SYMBOL_THREAD_DATA;
  size_t start = begin_expression(entries, AT_LOCATION);
  buffer_append_byte(&entries->info->contents, is_per_thread ? STEP_CONSTANT_64 : STEP_ADDRESS);
  append_address(entries->info,
                 is_per_thread ? RELOCATION_THREAD_MODULE_OFFSET_64 : RELOCATION_ABSOLUTE_64,
                 symbol, 0);
  if (is_per_thread)
    buffer_append_byte(&entries->info->contents, STEP_THREAD_ADDRESS);
  end_expression(entries, start);
}

static void write_statics(UnitWriter *writer, const DebugStatic *variable) {
  for (; variable; variable = variable->next) {
    begin_entry(&writer->entries, ENTRY_VARIABLE, false);
    add_declaration(writer, variable->name, variable->position, variable->type);
    add_flag(&writer->entries, AT_EXTERNAL, variable->symbol->linkage != LINKAGE_LOCAL);
    if (variable->symbol->kind != SYMBOL_THREAD_DATA ||
        writer->unit->context->target->architecture->locates_thread_variables)
      add_static_location(&writer->entries, variable->symbol);
    end_entry(&writer->entries);
  }
}

// The home of a variable-length array holds its address.
static void add_local_location(EntryWriter *entries, const DebugLocal *local) {
  size_t start = begin_expression(entries, AT_LOCATION);
  append_place(entries, local->home);
  if (local->is_indirect)
    buffer_append_byte(&entries->info->contents, STEP_LOAD);
  end_expression(entries, start);
}

static void write_local(UnitWriter *writer, const DebugLocal *local) {
  begin_entry(&writer->entries, local->is_parameter ? ENTRY_PARAMETER : ENTRY_VARIABLE, false);
  add_declaration(writer, local->name, local->position, local->type);
  add_local_location(&writer->entries, local);
  end_entry(&writer->entries);
}

// Functions.

// Variables whose scopes end together share a block, which starts with the first of them.
static void write_scopes(UnitWriter *writer, const DebugFunction *function, int first) {
  ARRAY(uint32_t) ends = {0};
  PUSH(ends, function->size);
  for (int i = first; i < function->locals.count; i++) {
    const DebugLocal *local = &function->locals.items[i];
    for (; ends.count > 1 && local->end > LAST(ends); ends.count--)
      end_children(&writer->entries);
    if (local->end < LAST(ends)) {
      begin_entry(&writer->entries, ENTRY_SCOPE, true);
      add_code_range(&writer->entries, function->start, local->start, local->end);
      end_entry(&writer->entries);
      PUSH(ends, local->end);
    }
    write_local(writer, local);
  }
  for (; ends.count > 1; ends.count--)
    end_children(&writer->entries);
  free(ends.items);
}

static void write_function(UnitWriter *writer, const DebugFunction *function,
                           const DebugStatic *statics) {
  EntryWriter *entries = &writer->entries;
  begin_entry(entries, ENTRY_FUNCTION, true);
  add_declaration(writer, function->symbol->name, function->position, function->type->base);
  add_flag(entries, AT_EXTERNAL, function->symbol->linkage != LINKAGE_LOCAL);
  add_flag(entries, AT_PROTOTYPED, function->type->prototype->has_prototype);
  add_code_range(entries, function->start, 0, function->size);
  size_t frame_base = begin_expression(entries, AT_FRAME_BASE);
  buffer_append_byte(&entries->info->contents, STEP_CALL_FRAME);
  end_expression(entries, frame_base);
  end_entry(entries);
  int next = 0;
  while (next < function->locals.count && function->locals.items[next].is_parameter)
    write_local(writer, &function->locals.items[next++]);
  if (function->type->prototype->is_variadic) {
    begin_entry(entries, ENTRY_MORE_PARAMETERS, false);
    end_entry(entries);
  }
  write_statics(writer, statics);
  write_scopes(writer, function, next);
  end_children(entries);
}

// The unit.

static void write_ranges(const DebugUnit *unit, Section *ranges) {
  for (int i = 0; i < unit->functions.count; i++) {
    const DebugFunction *first = &unit->functions.items[i];
    while (i + 1 < unit->functions.count &&
           unit->functions.items[i + 1].start->section == first->start->section)
      i++;
    const DebugFunction *last = &unit->functions.items[i];
    append_range(ranges, first->start, last->start, last->size);
  }
  end_ranges(ranges);
}

// A function's static variables are its children, and are left out if it has no code.
static void write_definitions(UnitWriter *writer, const Object *object) {
  DebugUnit *unit = writer->unit;
  DebugStatic *at_file_scope = NULL;
  DebugStatic **by_function =
      allocate_zeroed((size_t)object->symbols.count * sizeof(DebugStatic *));
  for (int i = unit->statics.count - 1; i >= 0; i--) {
    DebugStatic *variable = &unit->statics.items[i];
    const Symbol *function = variable->enclosing_function;
    DebugStatic **list = function ? &by_function[function->index] : &at_file_scope;
    variable->next = *list;
    *list = variable;
  }
  write_statics(writer, at_file_scope);
  for (int i = 0; i < unit->functions.count; i++) {
    const DebugFunction *function = &unit->functions.items[i];
    write_function(writer, function, by_function[function->symbol->index]);
  }
  free(by_function);
}

void write_debug_unit(DebugUnit *unit, Object *object) {
  UnitWriter writer = {.unit = unit, .entries = begin_entries(object)};
  writer.types.writer = &writer.entries;
  Section *lines = object_section(object, ".debug_line");
  Section *ranges = object_section(object, ".debug_ranges");
  write_unit_entry(&writer.entries, recorded_path(unit, unit->path), LANGUAGE_C11, lines, ranges);
  write_definitions(&writer, object);
  for (int i = 0; i < unit->sizes.count; i++)
    locate_size(&writer.types, unit->sizes.items[i].array, unit->sizes.items[i].home);
  write_types(&writer.types);
  end_children(&writer.entries);
  end_entries(&writer.entries);
  write_ranges(unit, ranges);
  for (int i = 0; i < unit->lines.files.count; i++)
    unit->lines.files.items[i] = recorded_path(unit, unit->lines.files.items[i]);
  write_line_table(&unit->lines, lines);
}
