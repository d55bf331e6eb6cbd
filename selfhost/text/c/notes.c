// Takes down what the front end tells of the program's written form.
#include "check/access.h"
#include "check/call.h"
#include "check/scope.h"
#include "parse/parser.h"
#include "text/c/state.h"

#include <string.h>

static CPrinter *printer_of(Notes *notes) {
  return (CPrinter *)((char *)notes - offsetof(CPrinter, notes));
}

static UnitItem *add_item(CPrinter *printer, UnitItemKind kind, Position position) {
  UnitItem *item = NEW(&printer->arena, UnitItem);
  *item = (UnitItem){kind, is_provided(printer->headers, position), printer->checker->depth > 0,
                     .declaration.position = position};
  ARENA_PUSH(&printer->arena, printer->items, item);
  return item;
}

// Expressions.

// The checker may give one node for two expressions, as for `1` and `+1`, so the note is on a copy.
static Expression *attach(CPrinter *printer, Expression *result, Written written) {
  bool was_overloaded = printer->notes.was_overloaded;
  printer->notes.was_overloaded = false;
  if (was_overloaded)
    return result;
  Arena *arena = &printer->arena;
  Expression *copy = arena_copy(arena, result, sizeof *result);
  set_record(arena, &printer->written, copy, arena_copy(arena, &written, sizeof written));
  return copy;
}

// `a += b` becomes `a = add(a, b)`, with the address of `a` worked out once.
static Written expand_update(Checker *checker, const Expression *update) {
  Expression *prelude = nullptr, *target = update->left;
  if (target->has_effects) {
    Expression *address = take_address(checker, target, pointer_to(&checker->types, target->type));
    target = check_dereference(checker, hold(checker, &prelude, address), update->position);
  }
  Expression *old =
      update->kind == EXPRESSION_POSTFIX_UPDATE ? hold(checker, &prelude, target) : nullptr;
  Expression *store =
      sequence(checker, prelude, new_assignment(checker, target, update->computation));
  return (Written){WRITTEN_UPDATE, .left = sequence(checker, store, old), .right = update->right,
                   .third = target};
}

static bool is_update(int operation) {
  return operation > TOKEN_ASSIGN ? operation <= TOKEN_BAR_ASSIGN
                                  : operation == TOKEN_PLUS_PLUS || operation == TOKEN_MINUS_MINUS;
}

static Expression *take_operation(Notes *notes, Expression *result, int operation, Expression *left,
                                  Expression *right) {
  CPrinter *printer = printer_of(notes);
  if (operation == TOKEN_END && notes->was_overloaded)
    return result;
  if (!notes->was_overloaded || !is_update(operation) || is_wrong(result))
    return attach(printer, result,
                  (Written){WRITTEN_OPERATION, operation, .left = left, .right = right});
  notes->was_overloaded = false;
  return attach(printer, result, expand_update(printer->checker, result));
}

static Expression *take_conditional(Notes *notes, Expression *result, Expression *condition,
                                    Expression *left, Expression *right) {
  return attach(printer_of(notes), result,
                (Written){WRITTEN_CONDITIONAL, .left = left, .right = right, .third = condition});
}

// The name of a type can have an alignment of its own only through a typedef.
static Type *name_if_aligned(CPrinter *printer, Type *type, Position position) {
  bool has_name = type->synonym && type->synonym->type->alignment == type->alignment;
  if (!type->has_own_alignment || has_name || type->is_variably_modified)
    return type;
  Type *named = new_synonym(&printer->checker->types, type, name_of(printer->checker, "Aligned"));
  UnitItem *item = add_item(printer, ITEM_DECLARATION, position);
  item->declaration = (Declaration){.type = type,
                                    .position = position,
                                    .storage_class = CLASS_TYPEDEF,
                                    .attributes.alignment = type->alignment};
  item->synonym = named->synonym;
  identify(printer, item->synonym, item->synonym->name, SPACE_ORDINARY)->claim = CLAIM_MADE_UP;
  return named;
}

static Expression *take_typed_operation(Notes *notes, Expression *result, int operation, Type *type,
                                        Expression *operand, Expression *sizes) {
  if (operation == TOKEN_LEFT_BRACE || !operand)
    type = name_if_aligned(printer_of(notes), type, result->position);
  return attach(printer_of(notes), result,
                (Written){WRITTEN_TYPED, operation, operand, .third = sizes, .type = type});
}

static Expression *take_name(CPrinter *printer, Expression *result, const Name *name) {
  const Binding *binding = visible_binding(name);
  if (binding && binding->kind == BINDING_ENUMERATOR)
    return attach(printer, result,
                  (Written){WRITTEN_ENUMERATOR, .enumerator = binding->enumerator});
  bool is_function_name = result->kind == EXPRESSION_ENTITY && !result->entity->name;
  return is_function_name ? attach(printer, result, (Written){.kind = WRITTEN_FUNCTION_NAME})
                          : result;
}

static Expression *take_token(Notes *notes, Expression *result, const Token *token) {
  CPrinter *printer = printer_of(notes);
  if (token->kind == TOKEN_IDENTIFIER)
    return take_name(printer, result, token->spelling);
  bool needs_c23 = strncmp(token->spelling->text, "u8", 2) == 0;
  bool depends_on_char = token->kind == TOKEN_CHARACTER && result->integer.low > INT8_MAX;
  if (needs_c23 || depends_on_char)
    return result;
  return attach(printer, result,
                (Written){WRITTEN_LITERAL, token->kind, .spelling = token->spelling});
}

// These ask about the compiler or the source, so another compiler might answer otherwise.
static bool is_question(const Expression *callee) {
  static const char *const QUESTIONS[] = {"__builtin_FILE",
                                          "__builtin_FUNCTION",
                                          "__builtin_LINE",
                                          "__builtin_classify_type",
                                          "__builtin_constant_p",
                                          "__builtin_object_size",
                                          "__builtin_dynamic_object_size"};
  if (callee->kind != EXPRESSION_ENTITY || !callee->entity->builtin)
    return false;
  for (int i = 0; i < COUNT_OF(QUESTIONS); i++)
    if (strcmp(callee->entity->name->text, QUESTIONS[i]) == 0)
      return true;
  return false;
}

static Expression *take_call(Notes *notes, Expression *callee, Expression **arguments, int count,
                             Position position) {
  CPrinter *printer = printer_of(notes);
  Written call = {WRITTEN_CALL, .left = callee, .argument_count = count};
  call.arguments = NEW_ARRAY(&printer->arena, Expression *, count);
  for (int i = 0; i < count; i++)
    call.arguments[i] = arguments[i];
  Expression *result = check_call(printer->checker, callee, arguments, count, position);
  return is_question(callee) && result->kind != EXPRESSION_INTRINSIC
             ? result
             : attach(printer, result, call);
}

static void take_operand(Notes *notes, const void *owner, Expression *operand) {
  CPrinter *printer = printer_of(notes);
  Annotation *remarks = remarks_on(printer, owner);
  ARENA_PUSH(&printer->arena, remarks->operands, operand);
}

static void take_initializer_piece(Notes *notes, const InitializerCursor *cursor, int kind,
                                   const Name *member, Expression *first, Expression *last) {
  CPrinter *printer = printer_of(notes);
  Annotation *remarks = remarks_on(printer, cursor->result);
  ARENA_PUSH(&printer->arena, remarks->pieces,
             (InitializerPiece){kind, member, first, last, LAST(cursor->levels).type});
}

// Declarations.

// A header that is included between braces is a part of a definition, and is printed as one.
static bool take_header(void *owner, const HeaderUse *header) {
  CPrinter *printer = owner;
  if (printer->parser->brace_depth > 0)
    return false;
  add_item(printer, ITEM_INCLUDE, NO_POSITION)->header = header;
  return true;
}

static void settle_claim(Identity *identity, const UnitItem *item) {
  if (item->is_provided)
    identity->claim = CLAIM_HEADER;
  else if (item->is_local)
    identity->claim = MINIMUM(identity->claim, CLAIM_HOISTED);
}

static const Declaration *keep(CPrinter *printer, const Declaration *declaration) {
  return arena_copy(&printer->arena, declaration, sizeof *declaration);
}

static Statement *take_typedef(CPrinter *printer, const Declaration *declaration) {
  const Binding *binding = declaration->name->ordinary, *earlier = binding->shadowed;
  const Synonym *synonym = binding->type->synonym;
  if (!synonym)
    return nullptr;
  bool is_repeated =
      earlier && earlier->kind == BINDING_TYPEDEF && earlier->depth == binding->depth;
  if (is_repeated && earlier->type->synonym)
    set_record(&printer->arena, &printer->identities, synonym,
               identify(printer, earlier->type->synonym, declaration->name, SPACE_ORDINARY));
  Identity *identity = identify(printer, synonym, declaration->name, SPACE_ORDINARY);
  if (declaration->type->is_variably_modified) {
    Statement *statement = new_statement(printer->checker, STATEMENT_BLOCK, declaration->position);
    identity->declaration = keep(printer, declaration);
    remarks_on(printer, statement)->synonym = synonym;
    return printer->parser->block ? statement : nullptr;
  }
  UnitItem *item = add_item(printer, ITEM_DECLARATION, declaration->position);
  item->declaration = *declaration;
  item->synonym = synonym;
  settle_claim(identity, item);
  return nullptr;
}

static Statement *take_declaration(Notes *notes, const Declaration *declaration, Entity *entity) {
  CPrinter *printer = printer_of(notes);
  if (!entity)
    return take_typedef(printer, declaration);
  Identity *identity = entity_identity(printer, entity);
  if (!entity->linkage || (is_function(entity) && declaration->is_definition)) {
    identity->declaration = keep(printer, declaration);
    return nullptr;
  }
  UnitItem *item = add_item(printer, ITEM_DECLARATION, declaration->position);
  item->declaration = *declaration;
  item->entity = entity;
  item->initializer = declaration->is_definition ? entity->initializer : nullptr;
  if (item->is_provided)
    identity->claim = CLAIM_HEADER;
  return nullptr;
}

static void take_function_body(Notes *notes, Entity *function) {
  CPrinter *printer = printer_of(notes);
  Identity *identity = entity_identity(printer, function);
  UnitItem *item = add_item(printer, ITEM_FUNCTION, function->body->statement->position);
  item->declaration = identity->declaration
                          ? *identity->declaration
                          : (Declaration){function->name, function->type, function->position,
                                          CLASS_STATIC, .is_definition = true};
  item->entity = function;
  item->body = function->body;
  settle_claim(identity, item);
}

static void take_tag(Notes *notes, Type *type, const Attributes *attributes, int packing) {
  CPrinter *printer = printer_of(notes);
  UnitItem *item = add_item(printer, ITEM_TAG, type->tag->position);
  item->declaration.type = type;
  item->declaration.attributes = *attributes;
  item->packing = packing;
  ARRAY(int32_t) alignments = {};
  for (const Member *member = type->tag->members; member; member = member->next)
    ARENA_PUSH(&printer->arena, alignments, member->alignment);
  item->alignments = alignments.items;
  for (const Enumerator *value = type->tag->enumerators; value; value = value->next)
    settle_claim(identify(printer, value, value->name, SPACE_ORDINARY), item);
  Identity *identity = tag_identity(printer, type->tag);
  identity->item = item;
  settle_claim(identity, item);
}

static void take_attribute_word(Notes *notes, Attributes *attributes, const Name *word,
                                bool is_name) {
  CPrinter *printer = printer_of(notes);
  ARENA_PUSH(&printer->arena, printer->attribute_words,
             (AttributeWord){word, is_name, attributes->passed_over});
  attributes->passed_over = printer->attribute_words.count;
}

static void take_file_assembly(Notes *notes, const Name *text, Position position) {
  add_item(printer_of(notes), ITEM_ASSEMBLY, position)->assembly = text;
}

static void take_warning(Notes *notes, Warning warning) {
  bool *laxities = printer_of(notes)->laxities;
  laxities[LAXITY_INT_CONVERSION] |= warning == WARNING_INT_CONVERSION;
  laxities[LAXITY_FUNCTION_POINTERS] |= warning == WARNING_INCOMPATIBLE_POINTER_TYPES;
}

static void begin_notes(Notes *notes, Parser *parser, Checker *checker) {
  CPrinter *printer = printer_of(notes);
  printer->parser = parser;
  printer->checker = checker;
  Name *name = name_of(checker, "no_parameter");
  Type *empty = new_tagged_type(&checker->types, TYPE_STRUCT, name, NO_POSITION);
  take_tag(notes, empty, &checker->no_attributes, 0);
  printer->no_parameter = new_entity(checker, name, empty, STORAGE_AUTOMATIC, NO_POSITION);
  tag_identity(printer, empty->tag)->claim = CLAIM_MADE_UP;
  entity_identity(printer, printer->no_parameter)->claim = CLAIM_MADE_UP;
}

static void end_notes(Notes *notes) {
  CPrinter *printer = printer_of(notes);
  if (!printer->context->error_count)
    print_c_unit(printer);
  stop_watching_headers(printer->headers);
  arena_free(&printer->arena);
}

TreeObserver *create_c_printer(Context *context, Preprocessor *preprocessor, bool marks_lines,
                               Buffer *output) {
  CPrinter *printer = NEW(&context->arena, CPrinter);
  *printer = (CPrinter){.observer.notes = &printer->notes,
                        .notes = {.operation = take_operation,
                                  .conditional = take_conditional,
                                  .typed_operation = take_typed_operation,
                                  .token = take_token,
                                  .call = take_call,
                                  .operand = take_operand,
                                  .initializer = take_initializer_piece,
                                  .declaration = take_declaration,
                                  .attribute_word = take_attribute_word,
                                  .tag = take_tag,
                                  .function_body = take_function_body,
                                  .file_assembly = take_file_assembly,
                                  .warning = take_warning,
                                  .begin_unit = begin_notes,
                                  .end_unit = end_notes},
                        .context = context,
                        .marks_lines = marks_lines,
                        .output = output};
  printer->headers = watch_headers(&printer->arena, preprocessor, take_header, printer);
  return &printer->observer;
}
