// x86-64's part of `asm` statements: how operands are spelled in a template, outputs in the flags,
// and operands on the x87 stack, which the code generators pass by their addresses.
#include "assemble/inline.h"

#include "arch/x86_64/assemble/parts.h"
#include "arch/x86_64/sequences.h"

#include <string.h>

enum { NOT_ON_STACK = -1 };

// The operand's place on the x87 stack, counted from the top.
static int stack_index_of(const InlineStatement *statement, int index) {
  int output = statement->assignments.operands[index].tied_output;
  const AssemblyOperand *operand =
      &statement->assembly->operands.items[output == NOT_TIED ? index : output];
  if (operand->kind != OPERAND_IN_MEMORY || !strpbrk(operand->constraint, "tu"))
    return NOT_ON_STACK;
  return strchr(operand->constraint, 't') ? 0 : 1;
}

// The template.

static int size_for_modifier(char modifier, int usual) {
  static const char letters[] = "bwkq";
  const char *letter = modifier ? strchr(letters, modifier) : NULL;
  return letter ? 1 << (letter - letters) : usual;
}

static void append_register(InlineStatement *statement, Register reg, int size, char modifier) {
  if (modifier == 'h' && reg > RBX)
    refuse_statement(statement,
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

static void append_constant(InlineStatement *statement, int index, char modifier) {
  if (!modifier || !strchr("cPpna", modifier))
    buffer_append_byte(&statement->text, '$');
  if (append_constant_operand(statement, index, modifier == 'n') && modifier == 'a')
    buffer_append_text(&statement->text, "(%rip)");
}

void append_x86_operand(InlineStatement *statement, int index, char modifier) {
  const AssemblyOperand *operand = &statement->assembly->operands.items[index];
  const Assignment *assignment = &statement->assignments.operands[index];
  Buffer *text = &statement->text;
  if (modifier == 'A')
    buffer_append_byte(text, '*');
  if (modifier == 'z')
    buffer_append_byte(text, size_suffix(operand->size));
  else if (stack_index_of(statement, index) != NOT_ON_STACK)
    buffer_format(text, "%%st(%d)", stack_index_of(statement, index));
  else if (operand->kind == OPERAND_CONSTANT)
    append_constant(statement, index, modifier);
  else if (assignment->stays_in_memory)
    append_memory(text, statement->homes[index], modifier);
  else if (operand->kind == OPERAND_IN_REGISTER)
    append_register(statement, assignment->reg, operand->size, modifier);
  else
    append_memory(text, memory_at(assignment->reg, 0), modifier);
}

// The x87 stack.

// The input or the output that has this place, or else -1.
static int operand_on_stack(const InlineStatement *statement, int stack_index, bool is_output) {
  for (int i = 0; i < statement->assembly->operands.count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    if (stack_index_of(statement, i) == stack_index &&
        (is_output ? assignment->is_written : assignment->is_read))
      return i;
  }
  return -1;
}

static void move_on_stack(InlineStatement *statement, int stack_index, bool is_output) {
  static const uint8_t moves[][3] = {{X86_FLDS, X86_FLDL, X86_FLDT},
                                     {X86_FSTPS, X86_FSTPL, X86_FSTPT}};
  int index = operand_on_stack(statement, stack_index, is_output);
  if (index < 0)
    return;
  int size = statement->assembly->operands.items[index].size;
  emit1(statement->emitter, (Mnemonic)moves[is_output][(size > 4) + (size > 8)], 0,
        memory_at(statement->assignments.operands[index].reg, 0));
}

void push_x87_inputs(InlineStatement *statement) {
  move_on_stack(statement, 1, false);
  move_on_stack(statement, 0, false);
}

static bool clobbers_stack_register(const InlineAssembly *assembly, int stack_index) {
  for (int i = 0; i < assembly->clobbers.count; i++) {
    const char *name = assembly->clobbers.items[i] + (*assembly->clobbers.items[i] == '%');
    if (stack_index ? !strcmp(name, "st(1)") : !strcmp(name, "st") || !strcmp(name, "st(0)"))
      return true;
  }
  return false;
}

// The template pops the inputs that are tied to outputs or clobbered, and leaves the others.
static bool is_left_on_stack(const InlineStatement *statement, int stack_index) {
  int index = operand_on_stack(statement, stack_index, false);
  return index >= statement->assembly->output_count &&
         statement->assignments.operands[index].tied_output == NOT_TIED &&
         !clobbers_stack_register(statement->assembly, stack_index);
}

void fetch_x86_outputs(InlineStatement *statement) {
  for (int i = 0; i < statement->assembly->output_count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    if (assignment->is_flag)
      emit_condition_value(statement->emitter, assignment->condition, assignment->reg);
  }
  move_on_stack(statement, 0, true);
  move_on_stack(statement, 1, true);
  for (int i = 0; i < 2; i++)
    if (is_left_on_stack(statement, i))
      emit0(statement->emitter, X86_FDROP);
}
