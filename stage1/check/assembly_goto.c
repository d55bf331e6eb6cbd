// `asm goto`, written as an ordinary `asm` with one more output, which says where to go on:
//
//   asm goto("jc %l0" : : : : out);   =>   asm("jc .L1; exit = 0; jump .Lend;"
//                                              ".L1: exit = 1; jump .Lend; .Lend:" : "=r"(exit));
//                                          if (exit == 1) goto out;
//
// So the IR needs no instruction with successors of its own, and outputs are stored on every path.
#include "check/assembly.h"
#include "check/jump.h"
#include "check/operator.h"
#include "target/target.h"

#include <string.h>

enum { DECIMAL = 10 };

typedef struct {
  const InlineAssembly *code;
  const AssemblyLabels *labels;
  Buffer text;
} Rewriter;

// Labels are numbered on from the operands, where one that is both read and written counts twice.
static int first_label_number(const InlineAssembly *code) {
  int count = code->operands.count;
  for (int i = 0; i < code->output_count; i++)
    count += strchr(code->operands.items[i].constraint, '+') != NULL;
  return count;
}

// `%=` gives each copy of the statement a number of its own.
static void append_stub_name(Buffer *text, int exit) {
  buffer_format(text, ".Lgoto%%=_%d", exit);
}

// `name` is behind a `[`. Negative if no label has it.
static int label_named_at(const AssemblyLabels *labels, const char *name) {
  for (int i = 0; i < labels->count; i++) {
    const Name *label = labels->items[i];
    if (strncmp(name, label->text, label->length) == 0 && name[label->length] == ']')
      return i;
  }
  return -1;
}

// Rewrites what begins at a `%`, and returns the rest. The new output moves the inputs up by one.
static const char *rewrite_reference(Rewriter *rewriter, const char *percent) {
  bool has_modifier = (percent[1] | ' ') >= 'a' && (percent[1] | ' ') <= 'z';
  const char *operand = percent + 1 + has_modifier;
  const char *end = operand;
  int number = 0;
  for (; *end >= '0' && *end <= '9' && number < INT16_MAX; end++)
    number = number * DECIMAL + *end - '0';
  int label = *operand == '[' ? label_named_at(rewriter->labels, operand + 1)
              : end > operand ? number - first_label_number(rewriter->code)
                              : -1;
  if (label >= 0 && label < rewriter->labels->count) {
    append_stub_name(&rewriter->text, label + 1);
    return *operand == '[' ? strchr(operand, ']') + 1 : end;
  }
  if (end == operand) {
    size_t length = percent[1] ? 2 : 1;
    buffer_append(&rewriter->text, percent, length);
    return percent + length;
  }
  buffer_format(&rewriter->text, "%.*s%d", (int)(operand - percent), percent,
                number + (number >= rewriter->code->output_count));
  return end;
}

static const char *text_with_stubs(Checker *checker, const InlineAssembly *code,
                                   const AssemblyLabels *labels) {
  const AssemblyPhrases *phrases = &checker->context->target->assembly_phrases;
  Rewriter rewriter = {code, labels, {0}};
  Buffer *text = &rewriter.text;
  for (const char *next = code->text; *next;) {
    if (*next == '%')
      next = rewrite_reference(&rewriter, next);
    else
      buffer_append_byte(text, *next++);
  }
  for (int exit = 0; exit <= labels->count; exit++) {
    buffer_append_byte(text, '\n');
    append_stub_name(text, exit);
    buffer_append_text(text, ": ");
    buffer_format(text, phrases->set_exit, exit);
    buffer_format(text, "\n%s ", phrases->jump);
    append_stub_name(text, labels->count + 1);
  }
  buffer_append_byte(text, '\n');
  append_stub_name(text, labels->count + 1);
  buffer_append_byte(text, ':');
  const char *result = arena_copy_text(&checker->unit_arena, buffer_text(text), text->size);
  buffer_free(text);
  return result;
}

// It is added behind the inputs, and then moved in front of them.
static void add_exit_operand(Checker *checker, AssemblyStatement *statement, Expression *exit) {
  InlineAssembly *code = statement->code;
  int place = code->output_count;
  AssemblyOperand operand = {
      .constraint = "=r", .name = name_of(checker, "__exit"), .position = code->position};
  add_assembly_operand(checker, statement, operand, exit, true);
  for (int i = code->operands.count - 1; i > place; i--) {
    operand = code->operands.items[i];
    code->operands.items[i] = code->operands.items[i - 1];
    code->operands.items[i - 1] = operand;
    statement->operands.items[i] = statement->operands.items[i - 1];
    statement->operands.items[i - 1] = exit;
  }
}

Statement *check_assembly_goto(Checker *checker, Statement *statement,
                               const AssemblyLabels *labels) {
  Position position = statement->position;
  Entity *exit =
      new_entity(checker, NULL, basic_type(checker, TYPE_INT), STORAGE_AUTOMATIC, position);
  statement->assembly->code->text = text_with_stubs(checker, statement->assembly->code, labels);
  add_exit_operand(checker, statement->assembly, new_reference(checker, exit, position));
  Statement *block = new_statement(checker, STATEMENT_BLOCK, position);
  block->body = statement;
  for (int i = 0; i < labels->count; i++) {
    statement = statement->next = new_statement(checker, STATEMENT_IF, position);
    statement->expression =
        check_binary(checker, TOKEN_EQUAL_EQUAL, new_reference(checker, exit, position),
                     new_integer(checker, TYPE_INT, i + 1, position), position);
    statement->body = check_goto(checker, labels->items[i], position);
  }
  return block;
}
