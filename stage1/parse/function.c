// Function definitions (C17 6.9.1), with the declarations of old-style parameters.
#include "check/function.h"
#include "check/derive.h"
#include "check/scope.h"
#include "parse/parser.h"

static void retype_parameter(Checker *checker, Declaration *declaration) {
  Binding *binding = declaration->name->ordinary;
  if (!is_in_this_scope(checker, binding) || binding->kind != BINDING_ENTITY ||
      !binding->entity->is_implicit) {
    error_at(checker, declaration->position, "%N is no parameter, or is declared twice",
             declaration->name);
    return;
  }
  declaration->name = NULL;
  const Entity *model = declare_parameter(checker, declaration).entity;
  binding->type = binding->entity->type = model->type;
  binding->entity->attributes = model->attributes;
  binding->entity->is_implicit = false;
}

static void parse_old_parameters(Parser *parser, Prototype *prototype) {
  Checker *checker = parser->checker;
  resume_scope(checker, prototype->bindings);
  while (is_before(parser, TOKEN_LEFT_BRACE)) {
    Specifiers specifiers;
    parse_specifiers(parser, &specifiers, true);
    do {
      Declaration declaration = specifiers.declaration;
      parse_declarator(parser, &declaration, DECLARATOR_PARAMETER);
      if (declaration.name)
        retype_parameter(checker, &declaration);
      else
        report_expected(parser, "a parameter's declaration or '{'");
    } while (accept(parser, TOKEN_COMMA));
    expect(parser, TOKEN_SEMICOLON);
  }
  prototype->entry_sizes = take_pending_sizes(checker);
  prototype->bindings = suspend_scope(checker);
}

void parse_function_body(Parser *parser, Entity *function, Prototype *prototype) {
  Checker *checker = parser->checker;
  FunctionState outer = checker->function;
  begin_body(checker, function, prototype);
  parser->seeks_unreachable_code = is_warning_enabled(checker->context, WARNING_UNREACHABLE_CODE);
  OpenBlock block;
  open_block(parser, &block);
  suspend_scope(checker); // The block's own scope is that of the parameters.
  resume_scope(checker, prototype->bindings);
  if (prototype->entry_sizes)
    add_expression_statement(parser, prototype->entry_sizes);
  parse_block_items(parser);
  Position end = here(parser);
  end_body(checker, close_block(parser, &block), end, &outer);
  expect(parser, TOKEN_RIGHT_BRACE);
}

void parse_function_definition(Parser *parser, Declaration *declaration) {
  Checker *checker = parser->checker;
  if (checker->depth > 0) {
    if (!checker->function.entity || !report_unclosed_function(parser, declaration))
      error_at(checker, declaration->position,
               "nested functions need '#pragma selfsame use nested'");
    poison_name(checker, declaration->name);
    enter_panic_mode(parser);
    return;
  }
  parser->function_position = declaration->position;
  parser->brace_pairs.count = 0;
  Prototype *prototype = declaration->type->prototype;
  if (!prototype->has_prototype) {
    parse_old_parameters(parser, prototype);
    adjust_old_parameters(checker, declaration);
  }
  declaration->is_definition = true;
  Entity *function = declare_entity(checker, declaration);
  note_declaration(checker, declaration, function);
  if (!parser->is_panicking)
    parse_function_body(parser, function, prototype);
}
