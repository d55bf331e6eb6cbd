// The `.cfi_` directives, which become unwind tables in the last pass. Within a C function they are
// passed over, since the compiler describes that frame itself.
#include "arch/x86_64/assemble/operands.h"

#include "emit/unwind.h"

static bool is_heeded(const Assembler *assembler) {
  return assembler->is_final && !assembler->emitter->function && !assembler->has_failed;
}

static bool is_in_procedure(Assembler *assembler) {
  if (!is_heeded(assembler))
    return false;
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
  accept(assembler, '%');
  Name *word = accept_word(assembler);
  NamedRegister named;
  if (word && find_register(word->text, &named) && named.size >= WORD_SIZE)
    return dwarf_register_number(named.reg);
  assembler->cursor = start;
  return parse_offset(assembler) & INT16_MAX;
}

static void start_procedure(Assembler *assembler, int) {
  if (assembler->procedure && is_heeded(assembler))
    fail(assembler, "the last '.cfi_startproc' is still open");
  if (!is_heeded(assembler) || !output(assembler, 0))
    return;
  assembler->procedure = object_add_local_symbol(assembler->object, NULL);
  assembler->procedure->section = assembler->emitter->section;
  assembler->procedure->offset = assembler->emitter->section->contents.size;
  assembler->frame_offset = WORD_SIZE;
}

static void end_procedure(Assembler *assembler, int) {
  if (!is_in_procedure(assembler))
    return;
  write_unwind_entry(assembler->emitter, assembler->procedure);
  assembler->procedure = NULL;
}

static void define_frame(Assembler *assembler, int) {
  int reg = parse_frame_register(assembler);
  expect_character(assembler, ',');
  assembler->frame_offset = parse_offset(assembler);
  add_rule(assembler, UNWIND_FRAME, reg, assembler->frame_offset);
}

static void set_frame_offset(Assembler *assembler, int is_relative) {
  int64_t offset = (int64_t)parse_offset(assembler) + (is_relative ? assembler->frame_offset : 0);
  assembler->frame_offset = (int32_t)offset;
  add_rule(assembler, UNWIND_FRAME_OFFSET, 0, assembler->frame_offset);
}

static void note_saved(Assembler *assembler, int is_relative) {
  int reg = parse_frame_register(assembler);
  expect_character(assembler, ',');
  int64_t offset = (int64_t)parse_offset(assembler) - (is_relative ? assembler->frame_offset : 0);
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

static void remember(Assembler *assembler, int) {
  if (assembler->is_final)
    PUSH(assembler->remembered_offsets, assembler->frame_offset);
  add_rule(assembler, UNWIND_REMEMBER, 0, 0);
}

static void recall(Assembler *assembler, int) {
  if (assembler->is_final && assembler->remembered_offsets.count)
    assembler->frame_offset = POP(assembler->remembered_offsets);
  add_rule(assembler, UNWIND_RECALL, 0, 0);
}

static void escape(Assembler *assembler, int) {
  do
    add_rule(assembler, UNWIND_VERBATIM, 0, parse_offset(assembler));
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
    {".cfi_remember_state", remember, 0},
    {".cfi_restore_state", recall, 0},
    {".cfi_escape", escape, 0},
    {0},
};
