// Declarations (C17 6.7), at file scope and in blocks, with their initializers.
#include "check/constant.h"
#include "check/conversion.h"
#include "check/derive.h"
#include "check/function.h"
#include "check/initializer.h"
#include "check/jump.h"
#include "parse/parser.h"

static inline void note_piece(const InitializerCursor *cursor, int piece, const Name *member,
                              Expression *first, Expression *last) {
  Notes *notes = cursor->checker->notes;
  if (notes)
    notes->initializer(notes, cursor, piece, member, first, last);
}

static void parse_index_designator(Parser *parser, InitializerCursor *cursor) {
  Expression *first = parse_conditional(parser);
  Expression *last = accept(parser, TOKEN_ELLIPSIS) ? parse_conditional(parser) : NULL;
  expect(parser, TOKEN_RIGHT_BRACKET);
  note_piece(cursor, TOKEN_LEFT_BRACKET, NULL, first, last);
  designate_index(cursor, first, last);
}

static void parse_member_designator(Parser *parser, InitializerCursor *cursor) {
  Name *name = expect_identifier(parser);
  note_piece(cursor, TOKEN_DOT, name, NULL, NULL);
  if (name)
    designate_member(cursor, name, parser->previous.position);
}

// GNU's older forms, `name: value` and `[index] value`, are taken too.
static void parse_designation(Parser *parser, InitializerCursor *cursor) {
  if (at(parser, TOKEN_IDENTIFIER) && peek(parser)->kind == TOKEN_COLON) {
    parse_member_designator(parser, cursor);
    advance(parser);
    return;
  }
  while (at(parser, TOKEN_DOT) || at(parser, TOKEN_LEFT_BRACKET)) {
    if (!cursor->is_designating)
      note_c99_feature(parser->checker, WARNING_PEDANTIC, here(parser), "designators");
    advance(parser);
    if (parser->previous.kind == TOKEN_DOT)
      parse_member_designator(parser, cursor);
    else
      parse_index_designator(parser, cursor);
  }
  if (cursor->is_designating &&
      (at(parser, TOKEN_ASSIGN) || parser->previous.kind != TOKEN_RIGHT_BRACKET))
    expect(parser, TOKEN_ASSIGN);
}

static void take_initial_value(InitializerCursor *cursor, Expression *value) {
  note_piece(cursor, TOKEN_ASSIGN, NULL, value, NULL);
  add_initial_value(cursor, value);
}

static void parse_initial_value(Parser *parser, InitializerCursor *cursor) {
  if (!accept(parser, TOKEN_LEFT_BRACE)) {
    take_initial_value(cursor, parse_assignment(parser));
    return;
  }
  descend(parser);
  enter_braces(cursor, parser->previous.position);
  note_piece(cursor, TOKEN_LEFT_BRACE, NULL, NULL, NULL);
  while (is_before(parser, TOKEN_RIGHT_BRACE)) {
    parse_designation(parser, cursor);
    parse_initial_value(parser, cursor);
    if (!accept(parser, TOKEN_COMMA))
      break;
  }
  expect(parser, TOKEN_RIGHT_BRACE);
  note_piece(cursor, TOKEN_RIGHT_BRACE, NULL, NULL, NULL);
  leave_braces(cursor);
  ascend(parser);
}

static Arena *arena_for_initializer(Checker *checker, const Entity *variable) {
  if (checker->function.entity || !variable->name)
    return checker->arena;
  bool is_kept = variable->is_constexpr || is_readable_constant(variable->type);
  return is_kept ? &checker->unit_arena : &checker->definition_arena;
}

void parse_initializer(Parser *parser, Entity *variable, Expression *value) {
  Checker *checker = parser->checker;
  Arena *outer_arena = checker->arena;
  checker->arena = arena_for_initializer(checker, variable);
  Type *type = variable->type;
  bool has_variable_length =
      type->size_variable || (type->kind == TYPE_ARRAY && type->base->size_variable);
  if (has_variable_length &&
      (!at(parser, TOKEN_LEFT_BRACE) || peek(parser)->kind != TOKEN_RIGHT_BRACE))
    type = reject(checker, here(parser), "a variable-length array can be initialized only by '{}'")
               ->type;
  InitializerCursor cursor;
  begin_initializer(&cursor, checker, type,
                    variable->storage != STORAGE_AUTOMATIC || variable->is_constexpr,
                    variable->position);
  cursor.needs_exact_values = variable->is_constexpr;
  if (value)
    take_initial_value(&cursor, value);
  else
    parse_initial_value(parser, &cursor);
  Initializer *initializer = end_initializer(&cursor);
  complete_variable(checker, variable, cursor.type, initializer);
  checker->arena = outer_arena;
}

void parse_static_assertion(Parser *parser) {
  Position position = here(parser);
  note_c11_feature(parser->checker, position, "static assertions");
  advance(parser);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  int64_t value = 1;
  require_integer_constant(parser->checker, parse_conditional(parser), "a static assertion",
                           &value);
  const Name *message = accept(parser, TOKEN_COMMA) ? parse_text(parser) : NULL;
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  if (!value)
    error_at(parser->checker, position, "static assertion failed%s%s", message ? ": " : "",
             message ? message->text : "");
  expect(parser, TOKEN_SEMICOLON);
}

static void evaluate_pending_sizes(Parser *parser) {
  Expression *sizes = take_pending_sizes(parser->checker);
  if (sizes && parser->block)
    add_expression_statement(parser, sizes);
}

static void parse_typedef(Parser *parser, Declaration *declaration) {
  Checker *checker = parser->checker;
  declaration->type =
      apply_typedef_attributes(checker, declaration->type, &declaration->attributes);
  declare_typedef(checker, declaration);
  Statement *statement = note_declaration(checker, declaration, NULL);
  if (statement)
    add_statement(parser, statement);
  if (declaration->type->is_variably_modified && parser->block)
    push_guard(checker, GUARD_VARIABLE_SIZE, declaration->position);
}

// C23's `auto`. Returns the initializer's value, which comes before the name is in scope.
static Expression *infer_type(Parser *parser, Declaration *declaration) {
  Checker *checker = parser->checker;
  Type *placeholder = declaration->type;
  if (placeholder->kind != TYPE_INT || !declaration->is_definition) {
    declaration->type = reject(checker, declaration->position,
                               "an inferred type needs a plain name and an initializer")
                            ->type;
    return NULL;
  }
  Expression *value = value_of(checker, parse_assignment(parser));
  Type *type = without_qualifiers(&checker->types, value->type);
  declaration->type = add_qualifiers(&checker->types, type, placeholder->qualifiers);
  return value;
}

static void parse_variable(Parser *parser, Declaration *declaration, bool is_inferred) {
  Checker *checker = parser->checker;
  declaration->is_definition = accept(parser, TOKEN_ASSIGN);
  Expression *value = is_inferred ? infer_type(parser, declaration) : NULL;
  if (declaration->is_constexpr)
    declaration->type = add_qualifiers(&checker->types, declaration->type, QUALIFIER_CONST);
  Entity *variable = declare_entity(checker, declaration);
  // `int x = x;` is the usual way to say that no value is needed.
  variable->may_be_set |= declaration->is_definition && parser->token.spelling == declaration->name;
  if (declaration->is_definition)
    parse_initializer(parser, variable, value);
  else
    complete_variable(checker, variable, NULL, NULL);
  note_declaration(checker, declaration, variable);
  if (parser->block && !variable->linkage)
    add_statement(parser, check_local(checker, variable));
}

static void finish_declarator(Parser *parser, const Specifiers *specifiers,
                              Declaration *declaration) {
  bool is_typedef = declaration->storage_class == CLASS_TYPEDEF;
  evaluate_pending_sizes(parser);
  if (!is_typedef && declaration->type->kind != TYPE_FUNCTION) {
    parse_variable(parser, declaration, specifiers->is_inferred);
    return;
  }
  if (is_typedef)
    parse_typedef(parser, declaration);
  else
    note_declaration(parser->checker, declaration, declare_entity(parser->checker, declaration));
  if (at(parser, TOKEN_ASSIGN)) {
    error_at(parser->checker, here(parser), "%N is no variable, so it cannot have an initializer",
             declaration->name);
    enter_panic_mode(parser);
  }
}

static bool has_identifier_list(const Declaration *declaration) {
  return declaration->has_parameter_list && !declaration->type->prototype->has_prototype &&
         declaration->type->prototype->parameter_count > 0;
}

static bool starts_function_definition(Parser *parser, const Declaration *declaration) {
  return declaration->has_parameter_list && declaration->storage_class != CLASS_TYPEDEF &&
         (at(parser, TOKEN_LEFT_BRACE) ||
          (has_identifier_list(declaration) && starts_declaration(parser)));
}

static void check_old_style(Parser *parser, const Specifiers *specifiers,
                            const Declaration *declaration, bool is_definition) {
  check_implicit_int(parser, specifiers, declaration);
  if (!is_definition && has_identifier_list(declaration))
    warning_at(parser->checker, WARNING_CONSTRAINT, declaration->position,
               "the parameters of %N have no types", declaration->name);
}

static bool may_follow_declarator(const Parser *parser) {
  return at(parser, TOKEN_SEMICOLON) || at(parser, TOKEN_ASSIGN) || at(parser, TOKEN_COMMA) ||
         at(parser, TOKEN_RIGHT_BRACE) || begins_line(parser);
}

static bool is_local_function(const Parser *parser, const Specifiers *specifiers,
                              const Declaration *declaration, bool is_definition) {
  return parser->is_extended && parser->block && declaration->has_parameter_list &&
         (is_definition || specifiers->says_auto || declaration->name->is_private);
}

static void parse_declarators(Parser *parser, const Specifiers *specifiers) {
  bool is_first = true;
  do {
    Declaration declaration = specifiers->declaration;
    parse_attributes(parser, &declaration.attributes);
    parse_declarator(parser, &declaration, DECLARATOR_NAMED);
    if (!declaration.name)
      return;
    bool is_definition = is_first && starts_function_definition(parser, &declaration);
    if (!is_definition && !may_follow_declarator(parser))
      expect(parser, TOKEN_SEMICOLON);
    if (parser->is_panicking) {
      declare_broken(parser->checker, &declaration);
      return;
    }
    check_old_style(parser, specifiers, &declaration, is_definition);
    if (is_local_function(parser, specifiers, &declaration, is_definition) &&
        parser->hooks->parse_local_function(parser->hooks, &declaration, is_definition)) {
      // The extension has read the body, if there is one.
    } else if (is_definition) {
      parse_function_definition(parser, &declaration);
    } else {
      finish_declarator(parser, specifiers, &declaration);
    }
    hand_over_attributes(parser, TARGET_DECLARATION, &declaration);
    if (is_definition)
      return;
    is_first = false;
  } while (accept(parser, TOKEN_COMMA));
  expect(parser, TOKEN_SEMICOLON);
}

static void check_lack_of_declarators(Checker *checker, const Specifiers *specifiers) {
  const Declaration *declaration = &specifiers->declaration;
  if (declaration->is_inline || (checker->depth == 0 && declaration->storage_class > CLASS_STATIC))
    error_at(checker, declaration->position, "these specifiers need something to declare");
  else if (!specifiers->declares_tag && !specifiers->has_implicit_int &&
           !is_error_type(declaration->type))
    warning_at(checker, WARNING_CONSTRAINT, declaration->position, "this declares nothing");
  else if (declaration->storage_class || declaration->attributes.flags & ATTRIBUTE_NO_RETURN)
    warning_at(checker, WARNING_GENERAL, declaration->position,
               "these specifiers apply to nothing");
}

void parse_declaration(Parser *parser) {
  if (at(parser, KEYWORD_STATIC_ASSERT)) {
    parse_static_assertion(parser);
    return;
  }
  Specifiers specifiers;
  parse_specifiers(parser, &specifiers, true);
  if (specifiers.lacks_semicolon)
    return;
  if (specifiers.is_empty && !at(parser, TOKEN_IDENTIFIER) && !at(parser, TOKEN_STAR) &&
      !at(parser, TOKEN_LEFT_PARENTHESIS))
    report_expected(parser, "a declaration");
  else if (!accept(parser, TOKEN_SEMICOLON))
    parse_declarators(parser, &specifiers);
  else
    check_lack_of_declarators(parser->checker, &specifiers);
}

static void parse_file_assembly(Parser *parser) {
  accept(parser, KEYWORD_VOLATILE);
  expect(parser, TOKEN_LEFT_PARENTHESIS);
  parser->assembly.position = here(parser);
  parser->assembly.text = parse_text(parser);
  Notes *notes = parser->checker->notes;
  if (notes)
    notes->file_assembly(notes, parser->assembly.text, parser->assembly.position);
  expect(parser, TOKEN_RIGHT_PARENTHESIS);
  expect(parser, TOKEN_SEMICOLON);
}

static bool is_at_statement(const Parser *parser) {
  int kind = parser->token.kind;
  return kind == TOKEN_LEFT_BRACE || kind == TOKEN_RIGHT_BRACE ||
         (kind >= KEYWORD_BREAK && kind <= KEYWORD_WHILE);
}

void parse_external_declaration(Parser *parser) {
  RecoveryPoint point = mark_recovery_point(parser);
  parser->checker->had_syntax_error = false;
  int extension = enter_extension(parser);
  if (accept(parser, KEYWORD_ASM))
    parse_file_assembly(parser);
  else if (is_at_statement(parser))
    report_stray_statement(parser);
  else if (!accept_extra_semicolon(parser) && !parse_added_item(parser, true))
    parse_declaration(parser);
  parser->checker->extension_depth -= extension;
  parser->checker->pending_sizes = NULL;
  if (parser->checker->had_syntax_error)
    skip_rest_of_function(parser, point);
  recover(parser, point);
  pass_between_items(parser);
}
