// Puts quantities into the bytes of a section: as numbers where that is possible, and otherwise as
// relocations for the linker.
#include "assemble/state.h"

#include "elf/relocator.h"
#include "target/target.h"

#include "arch/x86_64/encoder.h"

enum { LARGEST_SECTION = 1 << 28 };

Buffer *output(Assembler *assembler, uint64_t extra) {
  Section *section = assembler->emitter->section;
  if (section->kind == SECTION_ZEROS)
    fail(assembler, "section '%s' can hold only zeros", section->name->text);
  else if (extra > LARGEST_SECTION || section->contents.size + extra > LARGEST_SECTION)
    fail(assembler, "section '%s' would be larger than 256 MiB", section->name->text);
  return assembler->has_failed ? NULL : &section->contents;
}

bool fits_field(int64_t number, int size) {
  int bits = size * 8;
  return size == 8 || (number >= -((int64_t)1 << (bits - 1)) && number < (int64_t)1 << bits);
}

static bool fits_signed(int64_t number, int size) {
  return size == 8 || (fits_field(number, size) && number < (int64_t)1 << (size * 8 - 1));
}

// Before the last pass, a number may be out of range only for now.
static void store_number(Assembler *assembler, Field field, int64_t number) {
  bool is_signed = field.is_signed || field.is_relative;
  if (assembler->is_final && !(is_signed ? fits_signed : fits_field)(number, field.size))
    fail(assembler, "%lld does not fit in %d bits", (long long)number, field.size * 8);
  store_integer(assembler->emitter->section->contents.bytes + field.offset, (uint64_t)number,
                field.size);
}

static RelocationKind plain_relocation(Field field) {
  switch (field.size) {
  case 1: return field.is_relative ? RELOCATION_RELATIVE_8 : RELOCATION_ABSOLUTE_8;
  case 2: return field.is_relative ? RELOCATION_RELATIVE_16 : RELOCATION_ABSOLUTE_16;
  case 8: return field.is_relative ? RELOCATION_RELATIVE_64 : RELOCATION_ABSOLUTE_64;
  default: break;
  }
  if (field.is_relative)
    return field.is_call ? X86_RELOCATION_PLT32 : RELOCATION_RELATIVE_32;
  return field.is_signed ? X86_RELOCATION_32S : RELOCATION_ABSOLUTE_32;
}

static void add_relocation(Assembler *assembler, Field field, Quantity quantity) {
  RelocationKind kind = quantity.modifier ? quantity.modifier : plain_relocation(field);
  if (kind == RELOCATION_THREAD_MODULE_OFFSET_32 && field.size == 8) {
    kind = RELOCATION_THREAD_MODULE_OFFSET_64;
  } else if (quantity.modifier && field.size != 4) {
    fail(assembler, "'@%s' needs a field of 32 bits", modifier_name(kind));
    return;
  }
  if (is_thread_local_reference(assembler->context->target->relocator->types[kind].referent))
    quantity.plus->kind = SYMBOL_THREAD_DATA;
  PUSH(assembler->emitter->section->relocations,
       (Relocation){(uint32_t)field.offset, kind, quantity.plus, quantity.number});
  store_number(assembler, field, 0);
}

static bool is_in_this_section(const Assembler *assembler, const Symbol *symbol) {
  return symbol && symbol->section == assembler->emitter->section;
}

static int64_t shifted(int64_t number, uint64_t forward, uint64_t back) {
  return (int64_t)((uint64_t)number + forward - back);
}

// The quantity is to be counted from the field's own address.
static void fill_relative_field(Assembler *assembler, Field field, Quantity quantity) {
  const Symbol *symbol = quantity.plus;
  bool is_fixed = symbol->linkage == LINKAGE_LOCAL && symbol->kind != SYMBOL_INDIRECT_FUNCTION;
  field.is_relative = true;
  field.is_call &= !is_fixed;
  if (is_fixed && is_in_this_section(assembler, symbol) &&
      (!quantity.modifier || quantity.modifier == X86_RELOCATION_PLT32))
    store_number(assembler, field, shifted(quantity.number, symbol->offset, field.offset));
  else
    add_relocation(assembler, field, quantity);
}

void fill_field(Assembler *assembler, Field field, Quantity quantity) {
  if (is_constant(quantity) && !field.is_call) {
    store_number(assembler, field, quantity.number);
  } else if (quantity.plus && !quantity.minus && field.is_relative) {
    uint64_t end = assembler->emitter->section->contents.size;
    quantity.number = shifted(quantity.number, field.offset, end);
    fill_relative_field(assembler, field, quantity);
  } else if (quantity.plus && !quantity.minus) {
    add_relocation(assembler, field, quantity);
  } else if (quantity.plus && is_in_this_section(assembler, quantity.minus) && !field.is_relative) {
    quantity.number = shifted(quantity.number, field.offset, quantity.minus->offset);
    fill_relative_field(assembler, field, quantity);
  } else if (assembler->is_final) {
    fail(assembler, is_constant(quantity)
                        ? "expected a label to go to"
                        : "the linker cannot compute this difference of addresses");
  }
}

// Jumps.

static bool is_near(const Assembler *assembler, Quantity target, uint64_t offset) {
  const Symbol *symbol = target.plus;
  if (!is_in_this_section(assembler, symbol) || target.minus || symbol->linkage == LINKAGE_WEAK ||
      symbol->kind == SYMBOL_INDIRECT_FUNCTION ||
      (target.modifier && symbol->linkage != LINKAGE_LOCAL))
    return false;
  return short_jump_reaches(jump_forms(0), shifted(target.number, symbol->offset, offset));
}

// Jumps start short and only ever grow, so the passes come to an end. A label ahead is where the
// last pass left it, and so is measured from where the jump was then.
static bool choose_short_jump(Assembler *assembler, Quantity target) {
  uint64_t offset = assembler->emitter->section->contents.size;
  bool is_new = assembler->jump_count == assembler->jumps.count;
  if (is_new)
    PUSH(assembler->jumps, (Jump){0});
  Jump *jump = &assembler->jumps.items[assembler->jump_count++];
  if (!is_new || !target.looks_ahead)
    jump->is_long |= assembler->lengthens_all_jumps ||
                     !is_near(assembler, target, target.looks_ahead ? jump->offset : offset);
  jump->offset = offset;
  add_to_fingerprint(assembler, offset * 2 + jump->is_long);
  return !jump->is_long;
}

void assemble_jump(Assembler *assembler, ConditionCode code, Quantity target) {
  Buffer *bytes = &assembler->emitter->section->contents;
  bool is_short = choose_short_jump(assembler, target);
  int size = is_short ? 2 : jump_forms(code)->long_size;
  buffer_append_zeros(bytes, size);
  write_jump(bytes->bytes + bytes->size - size, code, size, size);
  Field field = {.size = is_short ? 1 : 4, .is_relative = true, .is_call = true};
  field.offset = bytes->size - (size_t)field.size;
  if (!is_short)
    fill_field(assembler, field, target);
  else if (target.plus)
    store_number(assembler, field, shifted(target.number, target.plus->offset, bytes->size));
}
