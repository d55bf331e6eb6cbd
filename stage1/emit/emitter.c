// The emitter's life: its making and finishing, the start and end of each function, and its calls
// to whatever selfhost has hooked in.
#include "emit/emitter.h"

#include "emit/data.h"
#include "emit/forbidden.h"
#include "emit/layout.h"
#include "emit/listener.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

Emitter *emitter_create(Context *context, Object *object, EmitterHooks hooks) {
  Emitter *emitter = allocate(sizeof(Emitter));
  *emitter = (Emitter){
      .context = context, .object = object, .arch = context->target->architecture, .hooks = hooks};
  emitter->layout = layout_create();
  emitter->unwinder = unwinder_create();
  emitter->data = data_pool_create();
  return emitter;
}

void emitter_finish(Emitter *emitter) {
  if (emitter->assembler)
    emitter->hooks.assembler->finish(emitter);
  data_pool_finish(emitter->data);
  if (emitter->object->symbols.count > MOST_SYMBOLS)
    report_error(emitter->context, NO_POSITION, "'%s' needs more than %d symbols",
                 emitter->object->path, MOST_SYMBOLS);
  announce(emitter, &(Event){.kind = EVENT_FINISH});
  unwinder_free(emitter->unwinder);
  layout_free(emitter->layout);
  free(emitter);
}

// Listeners.

void announce(Emitter *emitter, const Event *event) {
  Listener *debug = emitter->hooks.debug;
  Listener *listing = emitter->hooks.listing;
  if (debug && event->kind <= EVENT_FINISH)
    debug->hear(debug, emitter, event);
  if (listing)
    listing->hear(listing, emitter, event);
}

void note_position(Emitter *emitter, Position position) {
  announce(emitter, &(Event){.kind = EVENT_POSITION, .position = position});
}

void note_instruction(Emitter *emitter, Value value) {
  Position position = definition_of(emitter->function, value)->position;
  announce(emitter, &(Event){.kind = EVENT_POSITION, .position = position, .value = value});
}

void note_slot(Emitter *emitter, SlotId slot, Operand home) {
  announce(emitter, &(Event){.kind = EVENT_SLOT, .slot = slot, .home = home});
}

// Functions.

static void place_at_end(Symbol *symbol, Section *section) {
  symbol->section = section;
  symbol->offset = section->contents.size;
}

void begin_function(Emitter *emitter, const Function *function, int usual_alignment) {
  report_forbidden_calls(emitter->object, function);
  Section *section = code_section(emitter, function);
  uint64_t alignment = (uint64_t)MAXIMUM(function->alignment, usual_alignment);
  section->alignment = MAXIMUM(section->alignment, alignment);
  emitter->arch->append_padding(&section->contents, (0 - section->contents.size) & (alignment - 1));
  emitter->section = section;
  emitter->function = function;
  emitter->shortens_jumps = false;
  emitter->function_start = object_add_local_symbol(emitter->object, NULL);
  place_at_end(emitter->function_start, section);
  place_at_end(function->symbol, section);
  begin_layout(emitter);
  announce(emitter, &(Event){.kind = EVENT_BEGIN_FUNCTION, .number = (int64_t)alignment});
}

int32_t argument_alignment(const Signature *signature) {
  int32_t alignment = STACK_ALIGNMENT;
  for (int i = 0; i < signature->piece_count; i++)
    alignment = MAXIMUM(alignment, signature->pieces[i].alignment);
  return alignment;
}

int32_t checked_frame_size(Emitter *emitter, int64_t needed) {
  if (needed <= LARGEST_FRAME)
    return (int32_t)needed;
  report_error(emitter->context, emitter->function->position,
               "the variables of this function need more than %d bytes of stack", LARGEST_FRAME);
  return 0;
}

void emit_bytes(Emitter *emitter, const uint8_t *bytes, int count) {
  for (int i = 0; i < count; i++)
    LIST(emitter, EVENT_BYTE, .number = bytes[i]);
  buffer_append(&emitter->section->contents, bytes, (size_t)count);
}

void end_function(Emitter *emitter) {
  settle_layout(emitter);
  Symbol *symbol = emitter->function->symbol;
  symbol->size = emitter->section->contents.size - symbol->offset;
  write_unwind_entry(emitter, emitter->function_start);
  announce(emitter, &(Event){.kind = EVENT_END_FUNCTION});
  write_jump_tables(emitter);
  emitter->function = NULL;
}

// Assembly text.

static bool can_assemble(Emitter *emitter, Position position) {
  if (!emitter->hooks.assembler)
    report_error(emitter->context, position, "this compiler has no assembler for 'asm'; use sscc");
  return emitter->hooks.assembler != NULL;
}

// An empty template without operands only restrains the optimizer, and needs no assembler.
static bool is_only_barrier(const InlineAssembly *assembly) {
  return !*assembly->text && !assembly->operands.count;
}

AssemblyRegisters assembly_registers(Emitter *emitter, const InlineAssembly *assembly) {
  AssemblyRegisters chosen = {0};
  memset(chosen.of_operand, NO_REGISTER, sizeof chosen.of_operand);
  if (emitter->hooks.assembler)
    emitter->hooks.assembler->choose_registers(emitter, assembly, &chosen);
  return chosen;
}

void emit_inline_assembly(Emitter *emitter, const Instruction *instruction, const Operand *homes) {
  const InlineAssembly *assembly = instruction->assembly;
  if (is_only_barrier(assembly) || !can_assemble(emitter, assembly->position))
    return;
  emitter->shortens_jumps = false; // The assembler's symbols and padding stay where they are put.
  emitter->hooks.assembler->assemble_inline(emitter, instruction, homes);
}

// The back end.

static Emitter *emitter_of(Backend *backend) {
  return ((MachineBackend *)backend)->emitter;
}

static void define_data(Backend *backend, const Data *data) {
  place_data(emitter_of(backend), data);
}

static void define_alias(Backend *backend, Symbol *alias, Symbol *target) {
  place_alias(emitter_of(backend), alias, target);
}

static void define_assembly(Backend *backend, const char *text, Position position) {
  Emitter *emitter = emitter_of(backend);
  if (can_assemble(emitter, position))
    emitter->hooks.assembler->assemble_text(emitter, text, position);
}

static void finish(Backend *backend) {
  emitter_finish(emitter_of(backend));
}

MachineBackend machine_backend(Context *context, Object *object, EmitterHooks hooks) {
  return (MachineBackend){.backend = {.define_data = define_data,
                                      .define_alias = define_alias,
                                      .define_assembly = define_assembly,
                                      .finish = finish},
                          .emitter = emitter_create(context, object, hooks)};
}
