#include "elf/relocator.h"

static bool fits(RelocationType type, uint64_t value) {
  if (type.size == sizeof value)
    return true;
  uint64_t range = (uint64_t)1 << (8 * type.size);
  return (type.encoding & FIELD_SIGNED && value + range / 2 < range) ||
         (type.encoding & FIELD_UNSIGNED && value < range);
}

bool apply_to_integer(RelocationType type, uint8_t *field, uint64_t address, uint64_t origin) {
  store_integer(field, address - origin, type.size);
  return fits(type, address - origin);
}

uint64_t append_code(Section *section, const CodeTemplate *code, Symbol *const *operands) {
  uint32_t start = (uint32_t)section->contents.size;
  buffer_append(&section->contents, code->bytes, code->size);
  for (int i = 0; i < MOST_TEMPLATE_FIELDS && code->fields[i].kind != RELOCATION_NONE; i++) {
    TemplateField field = code->fields[i];
    PUSH(section->relocations,
         (Relocation){start + field.offset, field.kind, operands[field.operand], field.addend});
  }
  return start;
}
