// The specifiers of structs, unions and enumerations (C17 6.7.2.1 to 6.7.2.3).
#include "check/attribute.h"
#include "check/constant.h"
#include "check/derive.h"
#include "check/record.h"
#include "check/scope.h"
#include "parse/parser.h"

typedef struct {
  TypeKind kind; // TYPE_UNSIGNED_INT for an enumeration.
  Name *name;
  Position position;
  Type *fixed_type; // Of an enumeration.
  Attributes attributes;
} TagHead;

static Type *declare_tag(Checker *checker, const TagHead *head) {
  Type *type = new_tagged_type(&checker->types, head->kind, head->name, head->position);
  if (head->name)
    bind_name(checker, BINDING_TAG, head->name, type, head->position);
  if (head->kind == TYPE_UNSIGNED_INT)
    type->size = type->alignment = 4; // What it is likely to be, for whatever looks before it is.
  return type;
}

// A definition, or a tag that stands alone, speaks of this scope; any other use looks outward.
static Type *find_tag(Parser *parser, const TagHead *head) {
  Checker *checker = parser->checker;
  bool is_definition = at(parser, TOKEN_LEFT_BRACE);
  const Binding *binding = head->name ? head->name->tag : NULL;
  if (!binding ||
      (!is_in_this_scope(checker, binding) && (is_definition || at(parser, TOKEN_SEMICOLON))))
    return declare_tag(checker, head);
  const Type *type = binding->type;
  const Tag *tag = type->tag;
  if (head->kind == TYPE_UNSIGNED_INT ? !is_enumeration(type) : type->kind != head->kind)
    error_at(checker, head->position, "%N is already the tag of %T", head->name, type);
  else if (is_definition && (tag->is_being_defined ||
                             (tag->has_fixed_type ? tag->enumerators != NULL : type->is_complete)))
    error_at(checker, head->position, "%T is defined twice", type);
  else if (head->fixed_type && (!tag->has_fixed_type || head->fixed_type->kind != type->kind))
    error_at(checker, head->position, "%T is declared with another underlying type", type);
  else
    return binding->type;
  note_at(checker, tag->position, "the earlier declaration of %N is here", head->name);
  return is_definition ? new_tagged_type(&checker->types, head->kind, head->name, head->position)
                       : basic_type(checker, TYPE_ERROR);
}

// Whether a bit-field of a plain integer type is signed is the compiler's choice (C17 6.7.2p5).
static Type *bit_field_type(Checker *checker, const Declaration *declaration) {
  Type *type = declaration->type;
  if (!checker->context->options.bit_fields_are_unsigned || declaration->says_signed ||
      !is_integer(type) || is_enumeration(type) || type->is_unsigned)
    return type;
  TypeKind kind = type->kind == TYPE_CHAR ? TYPE_UNSIGNED_CHAR : (TypeKind)(type->kind + 1);
  return add_qualifiers(&checker->types, basic_type(checker, kind), type->qualifiers);
}

static Member *parse_member_declarator(Parser *parser, const Specifiers *specifiers) {
  Declaration declaration = specifiers->declaration;
  declaration.position = here(parser);
  if (!at(parser, TOKEN_COLON))
    parse_declarator(parser, &declaration, DECLARATOR_NAMED);
  Expression *width = accept(parser, TOKEN_COLON) ? parse_conditional(parser) : NULL;
  parse_attributes(parser, &declaration.attributes);
  if (width) {
    declaration.type = apply_size_attributes(parser->checker, declaration.type,
                                             &declaration.attributes, declaration.position);
    declaration.type = bit_field_type(parser->checker, &declaration);
  }
  check_implicit_int(parser, specifiers, &declaration);
  if ((declaration.has_alignas && width) ||
      (declaration.alignas_value && declaration.alignas_value < declaration.type->alignment))
    error_at(parser->checker, declaration.position, "member %N cannot have this alignment",
             declaration.name);
  hand_over_attributes(parser, TARGET_MEMBER, &declaration);
  return check_member(parser->checker, declaration.name, declaration.type, width,
                      &declaration.attributes, declaration.position);
}

// Returns the new end of the list.
static Member **parse_member_declaration(Parser *parser, Member **end) {
  Specifiers specifiers;
  parse_specifiers(parser, &specifiers, false);
  const Declaration *declaration = &specifiers.declaration;
  if (specifiers.is_empty || specifiers.is_inferred) {
    report_expected(parser, "a member's type");
  } else if (!at(parser, TOKEN_SEMICOLON) && !at(parser, TOKEN_RIGHT_BRACE)) {
    do {
      *end = parse_member_declarator(parser, &specifiers);
      end = &(*end)->next;
    } while (accept(parser, TOKEN_COMMA));
  } else if (specifiers.defines_untagged_record) {
    note_c11_feature(parser->checker, declaration->position, "anonymous structs and unions");
    *end = check_member(parser->checker, NULL, declaration->type, NULL, &declaration->attributes,
                        declaration->position);
    end = &(*end)->next;
  } else {
    warning_at(parser->checker, WARNING_CONSTRAINT, declaration->position,
               "this declares no member");
  }
  if (at(parser, TOKEN_RIGHT_BRACE))
    warning_at(parser->checker, WARNING_CONSTRAINT, here(parser), "the last member lacks its ';'");
  else
    expect(parser, TOKEN_SEMICOLON);
  return end;
}

static void note_tag(const Parser *parser, Type *type, const TagHead *head, int packing) {
  Notes *notes = parser->checker->notes;
  if (notes)
    notes->tag(notes, type, &head->attributes, packing);
}

static void parse_members(Parser *parser, Type *type, TagHead *head) {
  Member **end = &type->tag->members;
  bool is_damaged = false;
  while (is_before(parser, TOKEN_RIGHT_BRACE)) {
    RecoveryPoint point = mark_recovery_point(parser);
    int extension = enter_extension(parser);
    if (at(parser, KEYWORD_STATIC_ASSERT))
      parse_static_assertion(parser);
    else if (!accept_extra_semicolon(parser))
      end = parse_member_declaration(parser, end);
    parser->checker->extension_depth -= extension;
    is_damaged |= parser->is_panicking;
    recover(parser, point);
    bool is_foreign = parser->token.kind >= KEYWORD_TYPEDEF && parser->token.kind <= KEYWORD_STATIC;
    if ((is_damaged || is_foreign) && is_before(parser, TOKEN_RIGHT_BRACE))
      check_still_in_record(parser, head->position);
  }
  int packing = parser->packing;
  expect(parser, TOKEN_RIGHT_BRACE);
  parse_attributes(parser, &head->attributes);
  if (parser->checker->context->options.packs_records)
    head->attributes.flags |= ATTRIBUTE_PACKED;
  note_tag(parser, type, head, packing);
  complete_record(parser->checker, type, &head->attributes, packing);
  type->tag->is_being_defined = is_damaged;
}

// The values of an enumeration so far.
typedef struct {
  Type *type;
  Enumerator **end;
  Wide next;
  Type *latest_type;
  Wide lowest;
  Wide highest;
} Enumeration;

// A value beyond `int` keeps the type `model` of what gave it, until the enumeration is whole.
static Type *enumerator_type(Checker *checker, Type *enumeration, Wide value, Type *model) {
  if (enumeration->tag->has_fixed_type)
    return enumeration;
  if (fits_type(value, basic_type(checker, TYPE_INT)))
    return basic_type(checker, TYPE_INT);
  if (enumeration->is_complete)
    return enumeration;
  if (model && !is_wide_integer(model) && fits_type(value, model))
    return basic_type(checker, (TypeKind)model->kind);
  return basic_type(checker, wide_is_negative(value) ? TYPE_LONG : TYPE_UNSIGNED_LONG);
}

static void parse_enumerator(Parser *parser, Enumeration *enumeration) {
  Checker *checker = parser->checker;
  Position position = here(parser);
  Name *name = expect_identifier(parser);
  Attributes attributes = {0};
  parse_attributes(parser, &attributes);
  const Expression *given =
      accept(parser, TOKEN_ASSIGN)
          ? integer_constant(checker, parse_conditional(parser), "the value of an enumerator")
          : NULL;
  Wide value = given ? given->integer : enumeration->next;
  Type *type = enumeration->latest_type = enumerator_type(
      checker, enumeration->type, value, given ? given->type : enumeration->latest_type);
  if (!name)
    return;
  // Before C23, counting on from the largest `int` does not widen the type.
  bool overflows = !given && value.low == (uint64_t)INT32_MAX + 1 && !value.high &&
                   !enumeration->type->tag->has_fixed_type && !is_at_least(checker, STANDARD_C23);
  if (overflows || !fits_type(value, type))
    error_at(checker, position, "the value of %N does not fit in its type", name);
  Enumerator *enumerator = *enumeration->end = NEW(&checker->unit_arena, Enumerator);
  *enumerator = (Enumerator){NULL, name, (int64_t)value.low};
  declare_enumerator(checker, enumerator, type, &attributes, position);
  enumeration->end = &enumerator->next;
  enumeration->next = wide_add(value, wide_from(1));
  if (wide_is_less(value, enumeration->lowest, false))
    enumeration->lowest = value;
  if (wide_is_less(enumeration->highest, value, false))
    enumeration->highest = value;
}

static void parse_enumerators(Parser *parser, Type *type, TagHead *head) {
  Enumeration enumeration = {.type = type, .end = &type->tag->enumerators};
  do
    parse_enumerator(parser, &enumeration);
  while (accept(parser, TOKEN_COMMA) && is_before(parser, TOKEN_RIGHT_BRACE));
  if (parser->previous.kind == TOKEN_COMMA)
    note_c99_feature(parser->checker, WARNING_PEDANTIC, parser->previous.position,
                     "commas behind the last enumerator");
  expect(parser, TOKEN_RIGHT_BRACE);
  parse_attributes(parser, &head->attributes);
  type->tag->is_being_defined = false;
  note_tag(parser, type, head, 0);
  if (type->tag->has_fixed_type)
    return;
  complete_enumeration(parser->checker, type, enumeration.lowest, enumeration.highest,
                       &head->attributes);
  // Those that do not fit an `int` now get the enumeration's own type.
  for (const Enumerator *item = type->tag->enumerators; item; item = item->next)
    if (item->name->ordinary->type->kind != TYPE_INT)
      item->name->ordinary->type = type;
}

// C23's `enum name : type`. The colon could also begin the width of a bit-field.
static Type *parse_underlying_type(Parser *parser) {
  if (!at(parser, TOKEN_COLON) || !starts_type_name(peek(parser)))
    return NULL;
  advance(parser);
  Specifiers specifiers;
  parse_specifiers(parser, &specifiers, false);
  Type *type = specifiers.declaration.type;
  if (is_integer(type) && !is_enumeration(type) && !is_wide_integer(type))
    return type;
  if (!is_error_type(type))
    error_at(parser->checker, specifiers.declaration.position, "%T cannot underlie an enumeration",
             type);
  return basic_type(parser->checker, TYPE_INT);
}

static TagHead parse_tag_head(Parser *parser) {
  TagHead head = {.position = here(parser)};
  head.kind = at(parser, KEYWORD_ENUM)    ? TYPE_UNSIGNED_INT
              : at(parser, KEYWORD_UNION) ? TYPE_UNION
                                          : TYPE_STRUCT;
  advance(parser);
  parse_attributes(parser, &head.attributes);
  if (accept(parser, TOKEN_IDENTIFIER)) {
    head.name = parser->previous.spelling;
    head.position = parser->previous.position;
  }
  if (head.kind == TYPE_UNSIGNED_INT)
    head.fixed_type = parse_underlying_type(parser);
  if (!head.name && !at(parser, TOKEN_LEFT_BRACE))
    report_expected(parser, "a tag or '{'");
  return head;
}

void parse_tagged_type(Parser *parser, Specifiers *specifiers) {
  TagHead head = parse_tag_head(parser);
  Type *type = specifiers->declaration.type = find_tag(parser, &head);
  const Type *fixed = head.fixed_type;
  specifiers->declares_tag = head.name || head.kind == TYPE_UNSIGNED_INT;
  if (fixed && type->tag) {
    type->tag->has_fixed_type = true;
    complete_tagged_type(type, (TypeKind)fixed->kind, fixed->is_unsigned, fixed->size,
                         fixed->alignment);
  }
  if (!accept(parser, TOKEN_LEFT_BRACE)) {
    if (is_enumeration(type) && !type->is_complete)
      warning_at(parser->checker, WARNING_PEDANTIC, head.position,
                 "%T is named before it is defined", type);
    if (type->tag && type->tag->use_attributes && !at(parser, TOKEN_SEMICOLON))
      use_named_type(parser, &specifiers->declaration, head.name, type->tag->use_attributes,
                     head.position);
    return;
  }
  type->tag->is_being_defined = true;
  type->tag->position = head.position;
  specifiers->defines_untagged_record = !specifiers->declares_tag;
  if (is_record(type))
    parse_members(parser, type, &head);
  else
    parse_enumerators(parser, type, &head);
  type->tag->use_attributes = keep_use_attributes(parser->checker, &head.attributes);
  if (head.attributes.added)
    hand_over_attributes(parser, TARGET_TAG,
                         &(Declaration){.name = head.name,
                                        .type = type,
                                        .position = head.position,
                                        .attributes = head.attributes});
}
