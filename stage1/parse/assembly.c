// GNU's `asm` statement.
#include "check/assembly.h"
#include "parse/parser.h"

static void parse_operand(Parser *parser, AssemblyStatement *statement, bool is_output) {
  AssemblyOperand operand = {.position = here(parser)};
  if (accept(parser, TOKEN_LEFT_BRACKET)) {
    operand.name = expect_identifier(parser);
    expect(parser, TOKEN_RIGHT_BRACKET);
  }
  operand.constraint = parse_text(parser)->text;
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  Expression *value = parse_expression(parser);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  note_operand(parser->checker, statement, value);
  add_assembly_operand(parser->checker, statement, operand, value, is_output);
}

// Whether another section begins, and is not empty.
static bool begins_list(Parser *parser) {
  return accept(parser, TOKEN_COLON) && !at(parser, TOKEN_COLON) &&
         !at(parser, TOKEN_RIGHT_PARENTHESIS);
}

static void parse_operands(Parser *parser, AssemblyStatement *statement, bool are_outputs) {
  for (bool goes_on = begins_list(parser); goes_on; goes_on = accept(parser, TOKEN_COMMA))
    parse_operand(parser, statement, are_outputs);
}

static void parse_clobbers(Parser *parser, InlineAssembly *code) {
  for (bool goes_on = begins_list(parser); goes_on; goes_on = accept(parser, TOKEN_COMMA)) {
    const char *clobber = parse_text(parser)->text;
    ARENA_PUSH(&parser->checker->unit_arena, code->clobbers, clobber);
  }
}

static Statement *parse_labels(Parser *parser, Statement *statement) {
  AssemblyLabels labels = {0};
  expect(parser, TOKEN_COLON);
  do {
    Name *name = expect_identifier(parser);
    ARENA_PUSH(parser->checker->arena, labels, name);
  } while (accept(parser, TOKEN_COMMA));
  return parser->is_panicking ? statement
                              : check_assembly_goto(parser->checker, statement, &labels);
}

Statement *parse_assembly_statement(Parser *parser) {
  Checker *checker = parser->checker;
  Statement *statement = new_statement(checker, STATEMENT_ASSEMBLY, here(parser));
  statement->assembly = NEW(checker->arena, AssemblyStatement);
  InlineAssembly *code = statement->assembly->code = NEW(&checker->unit_arena, InlineAssembly);
  bool is_goto = false;
  do {
    is_goto |= at(parser, KEYWORD_GOTO);
    advance(parser);
  } while (at(parser, KEYWORD_VOLATILE) || at(parser, KEYWORD_INLINE) || at(parser, KEYWORD_GOTO));
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  code->position = here(parser);
  code->text = parse_text(parser)->text;
  code->is_basic = !at(parser, TOKEN_COLON);
  parse_operands(parser, statement->assembly, true);
  parse_operands(parser, statement->assembly, false);
  parse_clobbers(parser, code);
  if (is_goto)
    statement = parse_labels(parser, statement);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  expect(parser, TOKEN_SEMICOLON);
  return statement;
}
