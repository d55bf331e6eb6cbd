// The `.cfi_` directives, which become unwind tables in the last pass. Within a C function they add
// to the rules of that function's own entry.
#include "assemble/syntax.h"

#include "emit/unwind.h"

static bool is_heeded(const Assembler *assembler) {
  return assembler->is_final && !assembler->has_failed;
}

// A C function has one entry, which the compiler begins and ends.
static bool warn_of_other_entry(Assembler *assembler) {
  report_warning(assembler->context, WARNING_GENERAL, assembler->position,
                 "this '.cfi_' directive is ignored: in a C function, only those that describe "
                 "the function's own code take effect");
  return false;
}

static bool is_in_procedure(Assembler *assembler) {
  if (!is_heeded(assembler))
    return false;
  const Emitter *emitter = assembler->emitter;
  if (emitter->function)
    return emitter->section == emitter->function_start->section || warn_of_other_entry(assembler);
  if (assembler->procedure && assembler->procedure->section == assembler->emitter->section)
    return true;
  return fail(assembler, "no '.cfi_startproc' is open in this section");
}

static void add_rule(Assembler *assembler, UnwindKind kind, int reg, int32_t number) {
  if (kind == UNWIND_SAVED && number % WORD_SIZE)
    fail(assembler, "the offset must be a multiple of %d", WORD_SIZE);
  if (is_in_procedure(assembler))
    add_unwind_rule(assembler->emitter, kind, reg, number);
}

static int32_t parse_offset(Assembler *assembler) {
  const int64_t limit = 1 << 30;
  int64_t offset = parse_number(assembler);
  return offset > -limit && offset < limit ? (int32_t)offset
                                           : fail(assembler, "this number is out of range");
}

static int parse_frame_register(Assembler *assembler) {
  const char *start = assembler->cursor;
  Register reg = assembler->syntax->accept_frame_register(assembler);
  if (reg != NO_REGISTER)
    return assembler->emitter->arch->dwarf_register_number(reg);
  assembler->cursor = start;
  return parse_offset(assembler) & INT16_MAX;
}

static bool can_change_entry(Assembler *assembler) {
  return is_heeded(assembler) && (!assembler->emitter->function || warn_of_other_entry(assembler));
}

static void start_procedure(Assembler *assembler, int) {
  if (!can_change_entry(assembler))
    return;
  if (assembler->procedure)
    fail(assembler, "the last '.cfi_startproc' is still open");
  if (!output(assembler, 0))
    return;
  assembler->procedure = object_add_local_symbol(assembler->object, NULL);
  assembler->procedure->section = assembler->emitter->section;
  assembler->procedure->offset = assembler->emitter->section->contents.size;
}

static void end_procedure(Assembler *assembler, int) {
  if (!can_change_entry(assembler) || !is_in_procedure(assembler))
    return;
  write_unwind_entry(assembler->emitter, assembler->procedure);
  assembler->procedure = NULL;
}

static void define_frame(Assembler *assembler, int) {
  int reg = parse_frame_register(assembler);
  expect_character(assembler, ',');
  add_rule(assembler, UNWIND_FRAME, reg, parse_offset(assembler));
}

static void set_frame_offset(Assembler *assembler, int is_relative) {
  int64_t offset = (int64_t)parse_offset(assembler) +
                   (is_relative ? current_frame_offset(assembler->emitter) : 0);
  add_rule(assembler, UNWIND_FRAME_OFFSET, 0, (int32_t)offset);
}

static void note_saved(Assembler *assembler, int is_relative) {
  int reg = parse_frame_register(assembler);
  expect_character(assembler, ',');
  int64_t offset = (int64_t)parse_offset(assembler) -
                   (is_relative ? current_frame_offset(assembler->emitter) : 0);
  add_rule(assembler, UNWIND_SAVED, reg, (int32_t)offset);
}

static void note_registers(Assembler *assembler, int kind) {
  do
    add_rule(assembler, (UnwindKind)kind, parse_frame_register(assembler), 0);
  while (accept(assembler, ','));
}

static void note_moved(Assembler *assembler, int) {
  int reg = parse_frame_register(assembler);
  expect_character(assembler, ',');
  add_rule(assembler, UNWIND_IN_REGISTER, reg, parse_frame_register(assembler));
}

static void note_state(Assembler *assembler, int kind) {
  add_rule(assembler, (UnwindKind)kind, 0, 0);
}

void add_unwind_byte(Assembler *assembler, int byte) {
  add_rule(assembler, UNWIND_VERBATIM, 0, byte);
}

static void escape(Assembler *assembler, int) {
  do
    add_unwind_byte(assembler, parse_offset(assembler));
  while (accept(assembler, ','));
}

const Directive unwind_directives[] = {
    {".cfi_startproc", start_procedure, 0},
    {".cfi_endproc", end_procedure, 0},
    {".cfi_def_cfa", define_frame, 0},
    {".cfi_def_cfa_offset", set_frame_offset, false},
    {".cfi_adjust_cfa_offset", set_frame_offset, true},
    {".cfi_def_cfa_register", note_registers, UNWIND_FRAME_REGISTER},
    {".cfi_offset", note_saved, false},
    {".cfi_rel_offset", note_saved, true},
    {".cfi_restore", note_registers, UNWIND_RESTORED},
    {".cfi_undefined", note_registers, UNWIND_UNDEFINED},
    {".cfi_same_value", note_registers, UNWIND_SAME_VALUE},
    {".cfi_register", note_moved, 0},
    {".cfi_remember_state", note_state, UNWIND_REMEMBER},
    {".cfi_restore_state", note_state, UNWIND_RECALL},
    {".cfi_escape", escape, 0},
    {0},
};
