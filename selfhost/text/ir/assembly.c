// Reads the text, operands and clobbers of inline assembly. The assembler checks what they mean.
#include "text/ir/state.h"

static AssemblyOperand read_assembly_operand(IrReader *text) {
  AssemblyOperand operand = {.position = here(text), .constraint = read_quoted(text)->text};
  operand.kind = read_choice(text, assembly_operand_words, "'register', 'memory' or 'constant'");
  expect_keyword(text, "size");
  operand.size = (int)read_integer(text, 0, INT32_MAX);
  operand.name = accept_labelled_string(text, "name");
  operand.register_name = accept_labelled_string(text, "in");
  return operand;
}

static void read_assembly_operands(IrReader *text, InlineAssembly *code, const char *word) {
  while (accept_keyword(text, word)) {
    AssemblyOperand operand = read_assembly_operand(text);
    ARENA_PUSH(&text->arena, code->operands, operand);
  }
}

const InlineAssembly *read_inline_assembly(FunctionReader *reader, Position position) {
  IrReader *text = reader->text;
  InlineAssembly *code = NEW(&text->arena, InlineAssembly);
  code->position = position;
  code->text = read_quoted(text)->text;
  code->is_basic = accept_keyword(text, "basic");
  read_assembly_operands(text, code, "output");
  code->output_count = code->operands.count;
  read_assembly_operands(text, code, "input");
  for (const Name *clobber; (clobber = accept_labelled_string(text, "clobber"));)
    ARENA_PUSH(&text->arena, code->clobbers, clobber->text);
  if (text->version == 1)
    upgrade_assembly(reader, code);
  if (has_lost_operands(code) && !text->lost_assembly)
    text->lost_assembly = position;
  return code;
}
