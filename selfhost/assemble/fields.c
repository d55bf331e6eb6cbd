// Puts quantities into the bytes of a section: as numbers where that is possible, and otherwise as
// relocations for the linker.
#include "assemble/syntax.h"

#include "elf/relocator.h"
#include "target/target.h"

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

static RelocationKind plain_relocation(const Assembler *assembler, Field field) {
  RelocationKind own = assembler->syntax->own_relocation(field);
  if (own)
    return own;
  switch (field.size) {
  case 1: return field.is_relative ? RELOCATION_RELATIVE_8 : RELOCATION_ABSOLUTE_8;
  case 2: return field.is_relative ? RELOCATION_RELATIVE_16 : RELOCATION_ABSOLUTE_16;
  case 4: return field.is_relative ? RELOCATION_RELATIVE_32 : RELOCATION_ABSOLUTE_32;
  default: return field.is_relative ? RELOCATION_RELATIVE_64 : RELOCATION_ABSOLUTE_64;
  }
}

static Referent referent_of(const Assembler *assembler, RelocationKind kind) {
  return assembler->context->target->relocator->types[kind].referent;
}

void leave_to_linker(Assembler *assembler, uint64_t offset, RelocationKind kind, Quantity target) {
  if (is_thread_local_reference(referent_of(assembler, kind)))
    target.plus->kind = SYMBOL_THREAD_DATA;
  PUSH(assembler->emitter->section->relocations,
       (Relocation){(uint32_t)offset, kind, target.plus, target.number});
}

static void add_relocation(Assembler *assembler, Field field, Quantity quantity) {
  RelocationKind kind = quantity.modifier ? quantity.modifier : plain_relocation(assembler, field);
  if (kind == RELOCATION_THREAD_MODULE_OFFSET_32 && field.size == 8) {
    kind = RELOCATION_THREAD_MODULE_OFFSET_64;
  } else if (quantity.modifier && field.size != 4) {
    fail(assembler, "'@%s' needs a field of 32 bits", modifier_name(assembler->syntax, kind));
    return;
  } else if (referent_of(assembler, kind) == REFERENT_UNKNOWN && assembler->is_final) {
    fail(assembler, "the linker cannot put an address into %d bits", field.size * 8);
  }
  leave_to_linker(assembler, field.offset, kind, quantity);
  store_number(assembler, field, 0);
}

static bool is_in_this_section(const Assembler *assembler, const Symbol *symbol) {
  return symbol && symbol->section == assembler->emitter->section;
}

static bool is_fixed(const Symbol *symbol) {
  return symbol->linkage == LINKAGE_LOCAL && symbol->kind != SYMBOL_INDIRECT_FUNCTION;
}

bool is_fixed_in_this_section(const Assembler *assembler, const Symbol *symbol) {
  return is_fixed(symbol) && is_in_this_section(assembler, symbol);
}

static int64_t shifted(int64_t number, uint64_t forward, uint64_t back) {
  return (int64_t)((uint64_t)number + forward - back);
}

// The quantity is to be counted from the field's own address.
static void fill_relative_field(Assembler *assembler, Field field, Quantity quantity) {
  const Symbol *symbol = quantity.plus;
  field.is_relative = true;
  field.is_call &= !is_fixed(symbol);
  if (is_fixed_in_this_section(assembler, symbol) &&
      (!quantity.modifier || referent_of(assembler, quantity.modifier) == REFERENT_CALLEE))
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

static bool is_near(const Assembler *assembler, const JumpForms *forms, Quantity target,
                    uint64_t offset) {
  const Symbol *symbol = target.plus;
  if (!is_in_this_section(assembler, symbol) || target.minus || symbol->linkage == LINKAGE_WEAK ||
      symbol->kind == SYMBOL_INDIRECT_FUNCTION ||
      (target.modifier && symbol->linkage != LINKAGE_LOCAL))
    return false;
  return short_jump_reaches(forms, shifted(target.number, symbol->offset, offset));
}

// Jumps start short and only ever grow, so the passes come to an end. A label ahead is where the
// last pass left it, and so is measured from where the jump was then.
bool choose_short_jump(Assembler *assembler, const JumpForms *forms, Quantity target) {
  uint64_t offset = assembler->emitter->section->contents.size;
  bool is_new = assembler->jump_count == assembler->jumps.count;
  if (is_new)
    PUSH(assembler->jumps, (JumpChoice){0});
  JumpChoice *jump = &assembler->jumps.items[assembler->jump_count++];
  if (!is_new || !target.looks_ahead)
    jump->is_long |= assembler->lengthens_all_jumps ||
                     !is_near(assembler, forms, target, target.looks_ahead ? jump->offset : offset);
  jump->offset = offset;
  add_to_fingerprint(assembler, offset * 2 + jump->is_long);
  return !jump->is_long;
}
