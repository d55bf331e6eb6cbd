// `asm` statements. The inputs are loaded from the statement's record, the template is filled in
// and assembled, and the outputs are stored back in the record.
#include "arch/x86_64/assemble/constraints.h"
#include "assemble/state.h"

#include "arch/x86_64/sequences.h"
#include "emit/listener.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  Assembler *assembler;
  Emitter *emitter;
  const InlineAssembly *assembly;
  Assignments assignments;
  Operand record;
  Buffer text;
  bool has_failed;
} Statement;

static void complain(Statement *statement, const char *problem) {
  if (!statement->has_failed)
    report_error(statement->emitter->context, statement->assembly->position, "%s", problem);
  statement->has_failed = true;
}

static Operand place_in_record(const Statement *statement, int index) {
  return displaced(statement->record, index * WORD_SIZE);
}

// The template.

static int size_for_modifier(char modifier, int usual) {
  static const char letters[] = "bwkq";
  const char *letter = modifier ? strchr(letters, modifier) : NULL;
  return letter ? 1 << (letter - letters) : usual;
}

// The assembler is told the symbol's spelling, which may be one that no C name has.
static void append_symbol(Statement *statement, Symbol *symbol) {
  Assembler *assembler = statement->assembler;
  size_t start = statement->text.size;
  append_symbol_name(&statement->text, symbol);
  assembler->cursor = buffer_text(&statement->text) + start;
  entry_for(assembler, accept_name(assembler))->symbol = symbol;
}

static void append_constant(Statement *statement, const AssemblyOperand *operand, char modifier) {
  Buffer *text = &statement->text;
  int64_t number = modifier == 'n' ? (int64_t)-(uint64_t)operand->constant : operand->constant;
  if (!modifier || !strchr("cPpna", modifier))
    buffer_append_byte(text, '$');
  if (!operand->symbol) {
    buffer_format(text, "%lld", (long long)number);
    return;
  }
  append_symbol(statement, operand->symbol);
  append_addend(text, number);
  if (modifier == 'a')
    buffer_append_text(text, "(%rip)");
}

static void append_register(Statement *statement, Register reg, int size, char modifier) {
  if (modifier == 'h' && reg > RBX)
    complain(statement,
             "'%h' needs an operand in %rax, %rbx, %rcx or %rdx; use the constraint 'Q'");
  else if (modifier == 'h')
    reg = (Register)(AH + reg);
  const char *format = modifier == 'a' ? "(%%%s)" : modifier == 'V' ? "%s" : "%%%s";
  size = modifier == 'a' ? WORD_SIZE : size_for_modifier(modifier, size);
  buffer_format(&statement->text, format, register_name(reg, size));
}

static void append_memory(Buffer *text, Operand memory, char modifier) {
  buffer_format(text, "%d(%%%s)", operand_number(memory) + (modifier == 'H' ? WORD_SIZE : 0),
                register_name(operand_base(memory), WORD_SIZE));
}

static void append_operand(Statement *statement, int index, char modifier) {
  const AssemblyOperand *operand = &statement->assembly->operands.items[index];
  const Assignment *assignment = &statement->assignments.operands[index];
  Buffer *text = &statement->text;
  if (modifier == 'A')
    buffer_append_byte(text, '*');
  if (modifier == 'z')
    buffer_append_byte(text, size_suffix(operand->size));
  else if (assignment->stack_index != NOT_ON_STACK)
    buffer_format(text, "%%st(%d)", assignment->stack_index);
  else if (operand->kind == OPERAND_CONSTANT)
    append_constant(statement, operand, modifier);
  else if (assignment->is_in_record)
    append_memory(text, place_in_record(statement, index), modifier);
  else if (operand->kind == OPERAND_IN_REGISTER)
    append_register(statement, assignment->reg, operand->size, modifier);
  else
    append_memory(text, memory_at(assignment->reg, 0), modifier);
}

// Takes what follows a `%`, and returns the rest of the template.
static const char *append_reference(Statement *statement, const char *rest) {
  char modifier = isalpha((uint8_t)*rest) ? *rest++ : '\0';
  long index = -1;
  if (*rest == '[') {
    rest++;
    index = find_named_operand(statement->assembly, &rest);
  } else if (isdigit((uint8_t)*rest)) {
    index = strtol(rest, NULL, 10);
    rest += strspn(rest, "0123456789");
  }
  if (index < 0 || index >= statement->assembly->operands.count)
    complain(statement, "a '%' in this template names no operand; write '%%' before a register");
  else if (modifier && !strchr("bwkqhcPpnaAzHVx", modifier))
    complain(statement, "this template has an operand modifier that is not supported");
  else
    append_operand(statement, (int)index, modifier);
  return rest;
}

// In `{AT&T|Intel}`, the first is taken.
static void fill_in_template(Statement *statement) {
  Buffer *text = &statement->text;
  bool has_dialects = false;
  for (const char *rest = statement->assembly->text; *rest;) {
    char character = *rest++;
    if (character == '%' && *rest == '=') {
      buffer_format(text, "%d", statement->assembler->inline_count);
      rest++;
    } else if (character == '%' && *rest && strchr("%{|}", *rest)) {
      buffer_append_byte(text, *rest++);
    } else if (character == '%') {
      rest = append_reference(statement, rest);
    } else if (character == '|' && has_dialects) {
      rest += strcspn(rest, "}");
    } else if (character == '{' || (character == '}' && has_dialects)) {
      has_dialects = character == '{';
    } else {
      buffer_append_byte(text, character);
    }
  }
}

// Operands.

// Pushes the input, or pops the output, that has this place on the x87 stack, if there is one.
static bool move_on_stack(Statement *statement, int stack_index, bool is_output) {
  static const uint8_t moves[][3] = {{X86_FLDS, X86_FLDL, X86_FLDT},
                                     {X86_FSTPS, X86_FSTPL, X86_FSTPT}};
  for (int i = 0; i < statement->assembly->operands.count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    if (assignment->stack_index != stack_index ||
        !(is_output ? assignment->is_written : assignment->is_read))
      continue;
    int size = statement->assembly->operands.items[i].size;
    emit(statement->emitter, X86_MOV, WORD_SIZE, X87_ADDRESS, place_in_record(statement, i));
    emit1(statement->emitter, (Mnemonic)moves[is_output][(size > 4) + (size > 8)], 0,
          memory_at((Register)X87_ADDRESS, 0));
    return true;
  }
  return false;
}

// Only the operand's own bytes of the record have been written.
static void load_register(Emitter *emitter, Register reg, Operand source, int size) {
  if (size < 4 && !is_float_register(reg))
    emit_load(emitter, IR_I32, size == 1 ? ACCESS_U8 : ACCESS_U16, reg, source);
  else
    emit_move(emitter, size > 4 ? IR_I64 : IR_I32, reg, source);
}

// Returns the places on the x87 stack that hold inputs, as a bit for each.
static int load_inputs(Statement *statement) {
  int stacked = move_on_stack(statement, 1, false) << 1;
  stacked |= move_on_stack(statement, 0, false);
  for (int i = 0; i < statement->assembly->operands.count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    const AssemblyOperand *operand = &statement->assembly->operands.items[i];
    bool is_address = operand->kind == OPERAND_IN_MEMORY;
    if (assignment->reg != NO_REGISTER && (assignment->is_read || is_address))
      load_register(statement->emitter, assignment->reg, place_in_record(statement, i),
                    is_address ? WORD_SIZE : operand->size);
  }
  return stacked;
}

// The template pops the inputs that are tied to outputs or clobbered, and leaves the others.
static void store_stack_outputs(Statement *statement, int stacked) {
  stacked &= ~statement->assignments.clobbered_stack_indices;
  for (int i = 0; i < statement->assembly->operands.count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    if (assignment->stack_index != NOT_ON_STACK &&
        strpbrk(statement->assembly->operands.items[i].constraint, "+0123456789["))
      stacked &= ~(1 << assignment->stack_index);
  }
  move_on_stack(statement, 0, true);
  move_on_stack(statement, 1, true);
  for (; stacked; stacked &= stacked - 1)
    emit0(statement->emitter, X86_FDROP);
}

static void store_outputs(Statement *statement) {
  for (int i = 0; i < statement->assembly->output_count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    if (assignment->is_flag)
      emit_condition_value(statement->emitter, assignment->code, assignment->reg);
    if (statement->assembly->operands.items[i].kind == OPERAND_IN_REGISTER &&
        assignment->reg != NO_REGISTER)
      emit_move(statement->emitter, IR_I64, place_in_record(statement, i), assignment->reg);
  }
}

// The hooks.

RegisterSet inline_changed_registers(Emitter *, const InlineAssembly *assembly) {
  Assignments assignments;
  assign_operands(assembly, &assignments);
  return assignments.changed;
}

static void generate(Statement *statement) {
  Assembler *assembler = statement->assembler;
  int stacked = load_inputs(statement);
  LIST(statement->emitter, EVENT_ASSEMBLY, .text = buffer_text(&statement->text));
  assemble_text(assembler, reader_of_expansion(assembler, &statement->text));
  store_outputs(statement);
  store_stack_outputs(statement, stacked);
}

void assemble_inline(Emitter *emitter, const InlineAssembly *assembly, Operand record) {
  Statement statement = {assembler_of(emitter), emitter, assembly, .record = record};
  const Assignments *assignments = &statement.assignments;
  assign_operands(assembly, &statement.assignments);
  if (assignments->problem) {
    report_error(emitter->context, assignments->position, assignments->problem,
                 assignments->subject);
    return;
  }
  statement.assembler->position = assembly->position;
  statement.assembler->inline_count++;
  if (assembly->is_basic)
    buffer_append_text(&statement.text, assembly->text);
  else
    fill_in_template(&statement);
  if (!statement.has_failed)
    generate(&statement);
  buffer_free(&statement.text);
}
