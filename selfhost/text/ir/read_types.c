// Reads the source's types. They serve debug information alone, so they have no more than it needs.
#include "check/tree.h"
#include "text/ir/state.h"
#include "text/ir/types.h"

// Valid until another type is mentioned.
static TypeFacts *read_type_number(IrReader *reader) {
  Position position = here(reader);
  expect_mark(reader, "#");
  int *index = number_of(&reader->type_numbers, &reader->arena, read_word(reader, "a number"));
  if (!*index) {
    PUSH(reader->type_facts,
         (TypeFacts){new_type(&reader->types, TYPE_VOID, 0, 1), position, false});
    *index = reader->type_facts.count;
  }
  return &reader->type_facts.items[*index - 1];
}

static Type *accept_labelled_type(IrReader *reader, const char *word) {
  return accept_keyword(reader, word) ? read_type_number(reader)->type : nullptr;
}

Type *accept_source_type(IrReader *reader) {
  return accept_labelled_type(reader, "type");
}

static Type *read_source_type(IrReader *reader) {
  expect_keyword(reader, "type");
  return read_type_number(reader)->type;
}

static Member *read_member(IrReader *reader) {
  Member *member = NEW(&reader->arena, Member);
  member->name = accept_labelled_string(reader, "name");
  member->type = read_source_type(reader);
  expect_keyword(reader, "offset");
  member->offset = read_integer(reader, 0, OBJECT_SIZE_LIMIT);
  member->is_bit_field = accept_keyword(reader, "bit");
  if (member->is_bit_field) {
    member->bit_offset = read_integer(reader, 0, 7);
    expect_keyword(reader, "width");
    member->bit_width = read_integer(reader, 0, UINT8_MAX);
  }
  return member;
}

static Enumerator *read_enumerator(IrReader *reader) {
  Enumerator *enumerator = NEW(&reader->arena, Enumerator);
  enumerator->name = read_quoted(reader);
  enumerator->value = read_integer(reader, INT64_MIN, INT64_MAX);
  return enumerator;
}

static Tag *read_tag(IrReader *reader) {
  Tag *tag = NEW(&reader->arena, Tag);
  tag->name = accept_labelled_string(reader, "name");
  Member **members = &tag->members;
  Enumerator **enumerators = &tag->enumerators;
  expect_mark(reader, "{");
  while (next_inner_line(reader))
    if (accept_keyword(reader, "member")) {
      *members = read_member(reader);
      members = &(*members)->next;
    } else if (accept_keyword(reader, "enumerator")) {
      *enumerators = read_enumerator(reader);
      enumerators = &(*enumerators)->next;
    } else {
      fail_expecting(reader, "'member' or 'enumerator'");
    }
  return tag;
}

static Prototype *read_prototype(IrReader *reader) {
  Prototype *prototype = NEW(&reader->arena, Prototype);
  prototype->has_prototype = accept_keyword(reader, "prototype");
  ARRAY(Parameter) parameters = {};
  expect_mark(reader, "(");
  for (bool goes_on = !is_at_mark(reader, ")"); goes_on; goes_on = accept_mark(reader, ",")) {
    prototype->is_variadic = accept_mark(reader, "...");
    if (prototype->is_variadic)
      break;
    Parameter parameter = {.type = read_type_number(reader)->type};
    ARENA_PUSH(&reader->arena, parameters, parameter);
  }
  expect_mark(reader, ")");
  prototype->parameters = parameters.items;
  prototype->parameter_count = parameters.count;
  return prototype;
}

static const Synonym *accept_synonym(IrReader *reader) {
  Synonym synonym = {.name = accept_labelled_string(reader, "typedef")};
  if (!synonym.name)
    return nullptr;
  synonym.type = read_source_type(reader);
  return arena_copy(&reader->arena, &synonym, sizeof synonym);
}

static bool needs_base(const Type *type) {
  return type->kind >= TYPE_POINTER && !is_record(type);
}

static void read_shape(IrReader *reader, Type *type) {
  type->kind = read_choice(reader, type_kind_words, "a kind of type");
  expect_keyword(reader, "size");
  type->size = read_integer(reader, 0, OBJECT_SIZE_LIMIT);
  type->is_unsigned = accept_keyword(reader, "unsigned");
  type->is_complete = !accept_keyword(reader, "incomplete");
  type->is_variably_modified = accept_keyword(reader, "variably_modified");
  if (accept_keyword(reader, "variable_length"))
    type->size_variable = NEW(&reader->arena, Entity);
  type->qualifiers = read_bits(reader, qualifier_words);
  if (accept_keyword(reader, "length"))
    type->length = read_integer(reader, UNKNOWN_LENGTH, OBJECT_SIZE_LIMIT);
  if (needs_base(type) && !(type->base = accept_labelled_type(reader, "base")))
    fail_expecting(reader, "'base'");
}

void read_type_definition(IrReader *reader) {
  TypeFacts *facts = read_type_number(reader);
  if (facts->is_defined)
    report_fatal(reader->context, latest_position(reader), "this type has been defined already");
  facts->is_defined = true;
  Type *type = facts->type;
  expect_mark(reader, "=");
  read_shape(reader, type);
  type->synonym = accept_synonym(reader);
  if (accept_keyword(reader, "variant"))
    type->plain = read_type_number(reader)->type;
  else if ((is_record(type) || is_integer(type)) && accept_keyword(reader, "tag"))
    type->tag = read_tag(reader);
  else if (type->kind == TYPE_FUNCTION)
    type->prototype = read_prototype(reader);
  else if (is_record(type))
    fail_expecting(reader, "'tag'");
}

// A variant shares the tag or the prototype of its plain type.
void finish_types(IrReader *reader) {
  for (int i = 0; i < reader->type_facts.count; i++) {
    const TypeFacts *facts = &reader->type_facts.items[i];
    Type *type = facts->type;
    const Type *plain = type->plain;
    if (!facts->is_defined)
      report_fatal(reader->context, facts->first_use, "there is no such type");
    if (plain->plain != plain || plain->kind != type->kind)
      report_fatal(reader->context, facts->first_use,
                   "this is a variant of a variant, or of a type of another kind");
    if (type->size_variable && type->kind != TYPE_ARRAY)
      report_fatal(reader->context, facts->first_use, "only an array can have a variable length");
    type->tag = plain->tag;
    type->prototype = plain->prototype;
  }
}
