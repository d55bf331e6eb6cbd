// `asm` statements. Inputs that are not in their registers yet are loaded, the template is filled
// in and assembled, and outputs are moved to where the code generator wants them.
#include "assemble/inline.h"

#include "emit/listener.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

void refuse_statement(InlineStatement *statement, const char *problem) {
  if (!statement->has_failed)
    report_error(statement->emitter->context, statement->assembly->position, "%s", problem);
  statement->has_failed = true;
}

// The template.

// The assembler is told the symbol's spelling, which may be one that no C name has.
static void append_symbol(InlineStatement *statement, Symbol *symbol) {
  Assembler *assembler = statement->assembler;
  size_t start = statement->text.size;
  append_symbol_name(&statement->text, symbol);
  assembler->cursor = buffer_text(&statement->text) + start;
  entry_for(assembler, accept_name(assembler))->symbol = symbol;
}

// The code generator for -O2 may have made a sum of an address and a large offset.
bool append_constant_operand(InlineStatement *statement, int index, bool is_negated) {
  const Function *function = statement->emitter->function;
  const Instruction *literal = definition_of(function, statement->instruction->operands[index]);
  uint64_t number = 0;
  if (literal->opcode == OP_ADD &&
      definition_of(function, literal->operands[1])->opcode == OP_CONSTANT) {
    number = (uint64_t)definition_of(function, literal->operands[1])->immediate;
    literal = definition_of(function, literal->operands[0]);
  }
  number += (uint64_t)literal->immediate;
  number = is_negated ? -number : number;
  if (literal->opcode == OP_SYMBOL) {
    append_symbol(statement, literal->symbol);
    append_addend(&statement->text, (int64_t)number);
  } else if (literal->opcode == OP_CONSTANT) {
    buffer_format(&statement->text, "%lld", (long long)number);
  } else {
    refuse_statement(statement, "an operand of this 'asm' statement must be a constant");
  }
  return literal->opcode == OP_SYMBOL;
}

// Takes what follows a `%`, and returns the rest of the template.
static const char *append_reference(InlineStatement *statement, const char *rest) {
  const AssemblySyntax *syntax = statement->assembler->syntax;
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
    refuse_statement(statement,
                     "a '%' in this template names no operand; write '%%' before a register");
  else if (modifier && !strchr(syntax->operand_modifiers, modifier))
    refuse_statement(statement, "this template has an operand modifier that is not supported");
  else
    syntax->append_operand(statement, (int)index, modifier);
  return rest;
}

static void fill_in_template(InlineStatement *statement) {
  Buffer *text = &statement->text;
  bool is_among_dialects = false;
  for (const char *rest = statement->assembly->text; *rest;) {
    char character = *rest++;
    if (character == '%' && *rest == '=') {
      buffer_format(text, "%d", statement->assembler->inline_count);
      rest++;
    } else if (character == '%' && *rest && strchr("%{|}", *rest)) {
      buffer_append_byte(text, *rest++);
    } else if (character == '%') {
      rest = append_reference(statement, rest);
    } else if (character == '|' && is_among_dialects) {
      rest += strcspn(rest, "}");
    } else if ((character == '{' && statement->assembler->syntax->has_dialects) ||
               (character == '}' && is_among_dialects)) {
      is_among_dialects = character == '{';
    } else {
      buffer_append_byte(text, character);
    }
  }
}

// Operands.

// Only as many bytes of a home in memory have been written.
static IrType moved_type(const InlineStatement *statement, int index) {
  IrType type = type_of(statement->emitter->function, statement->instruction->operands[index]);
  return width_of(type) == 4 ? IR_I32 : IR_I64;
}

static void load_inputs(InlineStatement *statement) {
  for (int i = 0; i < statement->assembly->operands.count; i++) {
    const Assignment *assignment = &statement->assignments.operands[i];
    bool is_address = statement->assembly->operands.items[i].kind == OPERAND_IN_MEMORY;
    if (assignment->reg != NO_REGISTER && (assignment->is_read || is_address))
      statement->emitter->arch->move(statement->emitter, moved_type(statement, i), assignment->reg,
                                     statement->homes[i]);
  }
}

static void store_outputs(InlineStatement *statement) {
  for (int i = 0; i < statement->assembly->output_count; i++) {
    Register reg = statement->assignments.operands[i].reg;
    if (statement->assembly->operands.items[i].kind == OPERAND_IN_REGISTER && reg != NO_REGISTER)
      statement->emitter->arch->move(statement->emitter, IR_I64, statement->homes[i], reg);
  }
}

// The hooks.

void choose_inline_registers(Emitter *emitter, const InlineAssembly *assembly,
                             AssemblyRegisters *chosen) {
  Assignments assignments;
  assign_operands(emitter, assembly, &assignments);
  if (assignments.problem) // It is reported when the statement is assembled.
    return;
  chosen->changed = assignments.changed;
  for (int i = 0; i < assembly->operands.count; i++)
    chosen->of_operand[i] = assignments.operands[i].reg;
}

static void generate(InlineStatement *statement) {
  Assembler *assembler = statement->assembler;
  load_inputs(statement);
  assembler->syntax->before_template(statement);
  if (statement->has_failed)
    return;
  LIST(statement->emitter, EVENT_ASSEMBLY, .text = buffer_text(&statement->text));
  assemble_text(assembler, reader_of_expansion(assembler, &statement->text));
  assembler->syntax->after_template(statement);
  store_outputs(statement);
}

void assemble_inline(Emitter *emitter, const Instruction *instruction, const Operand *homes) {
  const InlineAssembly *assembly = instruction->assembly;
  InlineStatement statement = {assembler_of(emitter), emitter, instruction, assembly,
                               .homes = homes};
  const Assignments *assignments = &statement.assignments;
  assign_operands(emitter, assembly, &statement.assignments);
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
