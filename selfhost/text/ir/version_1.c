// Version 1 of the text said less than version 2. What it left out is worked out here where that is
// possible, and else is taken at its safest.
#include "analysis/instructions.h"
#include "lower/lower.h"
#include "text/ir/state.h"

#include <string.h>

enum { ASSEMBLY_OPERAND_SIZE = 8 };

// A clobber that marks assembly whose operands are not known, in version 2 as well.
static const char LOST_OPERANDS[] = "lost_operands";

// Version 1 has the text alone, and the size of the slot that the operands pass through.
void upgrade_assembly(FunctionReader *reader, InlineAssembly *code) {
  Value slot = reader->operands.count ? POP(reader->operands) : NO_VALUE;
  const Instruction *record = definition_of(reader->function, slot);
  bool has_operands = record->opcode != OP_SLOT ||
                      slot_at(reader->function, record->slot)->size >= ASSEMBLY_OPERAND_SIZE;
  code->is_basic = !strstr(code->text, "%%") && !strstr(code->text, "%=");
  ARENA_PUSH(&reader->text->arena, code->clobbers, has_operands ? LOST_OPERANDS : "memory");
  if (!has_operands && *code->text)
    report_warning(reader->text->context, WARNING_GENERAL, code->position,
                   "version 1 of the IR did not record clobbers, so this is taken to change no "
                   "register");
}

bool has_lost_operands(const InlineAssembly *code) {
  return code->clobbers.count > 0 && strcmp(code->clobbers.items[0], LOST_OPERANDS) == 0;
}

// All atomic operations had the strongest order, and a fence a number: 0 for the compiler alone.
void read_old_orders(IrReader *reader, Instruction *instruction) {
  bool is_relaxed = instruction->opcode == OP_FENCE && read_integer(reader, 0, 1) == 0;
  instruction->order = is_relaxed ? ORDER_RELAXED : ORDER_SEQUENTIAL;
  if (has_field(instruction->opcode, WITH_FAILURE_ORDER))
    instruction->failure_order = ORDER_SEQUENTIAL;
}

static void find_callees(const Function *function) {
  for (Value value = 0; value < function->instructions.count; value++) {
    const Instruction *call = definition_of(function, value);
    Symbol *callee = call->opcode == OP_CALL ? direct_callee(function, call) : nullptr;
    if (callee && callee->kind == SYMBOL_UNTYPED)
      callee->kind = SYMBOL_FUNCTION;
    if (callee && callee->name && is_known_to_return_twice(callee->name))
      callee->traits |= TRAIT_RETURNS_TWICE;
  }
}

// The text does not say what was marked `used`, so all that may have been is kept.
static void keep(Symbol *symbol, const char *section_name) {
  if (symbol->linkage == LINKAGE_LOCAL && (symbol->name || section_name))
    symbol->traits |= TRAIT_KEPT;
}

void upgrade_symbols(IrReader *reader) {
  for (int i = 0; i < reader->items.count; i++) {
    Item *item = reader->items.items[i];
    if (item->kind == ITEM_FUNCTION) {
      keep(item->function.symbol, item->function.section_name);
      find_callees(&item->function);
    } else if (item->kind == ITEM_DATA) {
      keep(item->data.symbol, item->data.section_name);
    } else if (item->kind == ITEM_ALIAS) {
      item->alias->kind = item->target->kind;
    }
  }
}
