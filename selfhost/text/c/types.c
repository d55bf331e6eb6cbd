// Types and declarators, and the definitions of structs, unions and enumerations.
#include "text/c/state.h"

static void print_prefix(CPrinter *printer, const Type *type, bool may_define);
static void print_suffix(CPrinter *printer, const Type *type);

// Definitions.

const char *tag_keyword(const Type *type) {
  return type->kind == TYPE_STRUCT ? "struct" : type->kind == TYPE_UNION ? "union" : "enum";
}

static void print_definition(CPrinter *printer, const UnitItem *item, bool has_tag);

// -fpack-struct limits the alignment of a bit-field without width, and `#pragma pack` does not.
static const Type *declared_type(CPrinter *printer, const Member *member) {
  int packing = printer->context->options.default_packing;
  bool is_limited =
      member->is_bit_field && !member->bit_width && packing && packing < member->type->alignment;
  return is_limited ? integer_of_size(&printer->checker->types, packing, false) : member->type;
}

static void print_member(CPrinter *printer, const Member *member, int32_t alignment) {
  begin_line(printer, member->position);
  if (!member->name && is_record(member->type)) {
    print_qualifiers(printer, member->type->qualifiers);
    print_definition(printer, tag_identity(printer, member->type->tag)->item, false);
  } else {
    print_prefix(printer, declared_type(printer, member), true);
    separate(printer);
    if (member->name)
      put_name(printer, member->name);
    print_suffix(printer, member->type);
  }
  if (member->is_bit_field)
    put_format(printer, member->name ? " : %d" : ": %d", member->bit_width);
  print_gnu_attributes(printer, &(Attributes){.flags = member->is_packed ? ATTRIBUTE_PACKED : 0,
                                              .alignment = alignment});
  put(printer, ";");
}

static void print_enumerators(CPrinter *printer, const Type *type) {
  uint64_t next = 0;
  for (const Enumerator *item = type->tag->enumerators; item; item = item->next) {
    Identity *identity = identify(printer, item, item->name, SPACE_ORDINARY);
    begin_line(printer, NO_POSITION);
    declare_name(printer, identity);
    put_name(printer, identity->spelling);
    bool is_beyond_int = item->value != (int32_t)item->value;
    if (item->value < 0 && type->is_unsigned)
      put_format(printer, " = %luUL", (uint64_t)item->value);
    else if (item->value == INT64_MIN)
      put_format(printer, " = %ld - 1", item->value + 1);
    else if ((uint64_t)item->value != next || is_beyond_int)
      put_format(printer, " = %ld", item->value);
    put(printer, ",");
    next = (uint64_t)item->value + 1;
  }
}

static void print_definition(CPrinter *printer, const UnitItem *item, bool has_tag) {
  const Type *type = item->declaration.type;
  Attributes attributes = item->declaration.attributes;
  separate(printer);
  put_format(printer, "%s ", tag_keyword(type));
  if (has_tag) {
    Identity *tag = tag_identity(printer, type->tag);
    declare_name(printer, tag);
    put_name(printer, tag->spelling);
    put(printer, " ");
  }
  put(printer, "{");
  printer->draft->indentation++;
  const int32_t *alignment = item->alignments;
  for (const Member *member = type->tag->members; member; member = member->next)
    print_member(printer, member, *alignment++);
  print_enumerators(printer, type);
  printer->draft->indentation--;
  begin_line(printer, NO_POSITION);
  put(printer, "}");
  if (is_enumeration(type) && !type->tag->has_fixed_type &&
      printer->context->options.enumerations_are_short)
    attributes.flags |= ATTRIBUTE_PACKED;
  print_gnu_attributes(printer, &attributes);
}

// An enumeration with a fixed type is printed as its enumerators alone, and stands for that type.
void print_tag_item(CPrinter *printer, const UnitItem *item) {
  const Type *type = item->declaration.type;
  const Identity *tag = tag_identity(printer, type->tag);
  bool has_tag = (type->tag->name || tag->needs_name) && !type->tag->has_fixed_type;
  bool is_scaffolding = is_record(type) && tag->claim < CLAIM_WRITTEN && !tag->needs_name;
  if (is_scaffolding || (!has_tag && (is_record(type) || tag->is_spelled_out)))
    return;
  if (item->packing)
    put_format(printer, "#pragma pack(push, %d)", item->packing);
  begin_line(printer, item->declaration.position);
  print_definition(printer, item, has_tag);
  put(printer, item->packing ? ";\n#pragma pack(pop)" : ";");
}

// Specifiers.

void print_qualifiers(CPrinter *printer, int qualifiers) {
  static const char *const WORDS[] = {"const", "volatile", "restrict", "_Atomic"};
  for (int i = 0; i < COUNT_OF(WORDS); i++) {
    if (qualifiers & 1 << i) {
      separate(printer);
      put(printer, WORDS[i]);
    }
  }
}

static void print_basic_type(CPrinter *printer, TypeKind kind) {
  Buffer *text = &printer->checker->text;
  text->size = 0;
  append_type_text(text, basic_type(printer->checker, kind));
  put(printer, buffer_text(text));
}

// True the first time in a pass, if the thing can then be printed in place.
static bool spells_out(CPrinter *printer, Identity *identity, bool is_possible) {
  bool is_first = identity->counted_pass != printer->pass;
  identity->counted_pass = printer->pass;
  learn(printer, is_first && is_possible ? &identity->is_spelled_out : &identity->needs_name);
  return !identity->needs_name;
}

static void print_tag_name(CPrinter *printer, const Type *type) {
  Identity *tag = tag_identity(printer, type->tag);
  Draft *draft = printer->draft;
  learn(printer, &tag->needs_name);
  declare_at_file_scope(printer, tag);
  if (!draft->depth)
    tag->declared_pass = printer->pass;
  else if (tag->declared_pass != printer->pass)
    ARENA_PUSH(&printer->arena, draft->tags, type);
  put_format(printer, "%s ", tag_keyword(type));
  put_name(printer, tag->spelling);
}

static void print_tagged_type(CPrinter *printer, const Type *type, bool may_define) {
  Identity *tag = tag_identity(printer, type->tag);
  Identity *synonym = tag->synonym ? find_record(&printer->identities, tag->synonym) : nullptr;
  bool is_nameless = !type->tag->name;
  if (type->plain == printer->checker->types.argument_list->base)
    put(printer, "__typeof__(**(__builtin_va_list *)0)");
  else if (is_nameless && synonym && synonym->declared_pass == printer->pass)
    put_reference(printer, synonym);
  else if (type->tag->has_fixed_type || (is_nameless && tag->item->is_provided && !is_record(type)))
    print_basic_type(printer, type->kind);
  else if (is_nameless && tag->item->is_provided)
    refuse(printer, type->tag->position, "this type of a system header has no name to print");
  else if (is_nameless && spells_out(printer, tag, may_define && !tag->item->packing))
    print_definition(printer, tag->item, false);
  else
    print_tag_name(printer, type);
}

// The typedef to print for a type, if any. A function within a function has its own copy of a
// variably modified type, and cannot see the typedef.
static Identity *synonym_for(CPrinter *printer, const Type *type) {
  const Synonym *synonym = type->synonym;
  if (!synonym || type->is_nullptr || type->size_variable != synonym->type->size_variable ||
      (type->is_variably_modified && type->base != synonym->type->base && !type->qualifiers))
    return nullptr;
  Identity *identity = find_record(&printer->identities, synonym);
  return identity && identity->declared_pass == printer->pass ? identity : nullptr;
}

static bool is_derived(CPrinter *printer, const Type *type) {
  return type->kind >= TYPE_POINTER && type->kind <= TYPE_FUNCTION && !synonym_for(printer, type) &&
         type->plain != printer->checker->types.argument_list;
}

static void print_added_type(CPrinter *printer, const Type *type) {
  put(printer, type->kind == TYPE_COMPLEX ? "_Complex " : "");
  print_basic_type(printer, type->base->kind);
  if (type->kind == TYPE_VECTOR)
    put_format(printer, " __attribute__((__vector_size__(%ld)))", type->size);
}

static void print_specifier(CPrinter *printer, const Type *type, bool may_define) {
  Identity *synonym = synonym_for(printer, type);
  int qualifiers = type->qualifiers & ~(synonym ? type->synonym->type->qualifiers : 0);
  print_qualifiers(printer, qualifiers);
  put(printer, qualifiers ? " " : "");
  if (synonym)
    put_reference(printer, synonym);
  else if (type->tag)
    print_tagged_type(printer, type, may_define);
  else if (type->kind == TYPE_ARRAY)
    put(printer, "__builtin_va_list");
  else if (is_added_type(type))
    print_added_type(printer, type);
  else
    print_basic_type(printer, type->kind);
}

// Declarators. The prefix is what stands ahead of the name, and the suffix what follows it.

static bool needs_parentheses(CPrinter *printer, const Type *pointer) {
  return is_derived(printer, pointer->base) && !is_pointer(pointer->base);
}

static void print_prefix(CPrinter *printer, const Type *type, bool may_define) {
  if (!is_derived(printer, type)) {
    print_specifier(printer, type, may_define);
    return;
  }
  print_prefix(printer, type->base, may_define);
  if (!is_pointer(type))
    return;
  separate(printer);
  put(printer, needs_parentheses(printer, type) ? "(*" : "*");
  print_qualifiers(printer, type->qualifiers);
}

static void print_parameter(CPrinter *printer, const Parameter *parameter, bool needs_name) {
  const Entity *entity = parameter->entity;
  const Type *type = entity ? entity->type : parameter->type;
  const Type *list = printer->checker->types.argument_list;
  if (is_pointer(type) && type->base == list->base)
    type = list;
  bool has_name = entity && ((entity->name && entity->name->length) || needs_name);
  print_declarator(printer, type, has_name ? entity_identity(printer, entity) : nullptr, false);
  if (entity)
    print_gnu_attributes(printer, entity->attributes);
}

static void print_parameters(CPrinter *printer, const Prototype *prototype, bool is_definition) {
  put(printer, "(");
  for (int i = 0; prototype->has_prototype && i < prototype->parameter_count; i++) {
    put(printer, i ? ", " : "");
    print_parameter(printer, &prototype->parameters[i], is_definition);
  }
  if (is_only_variadic(prototype))
    print_declarator(printer, printer->no_parameter->type,
                     is_definition ? entity_identity(printer, printer->no_parameter) : nullptr,
                     false);
  else if (prototype->has_prototype && prototype->parameter_count == 0)
    put(printer, "void");
  put(printer, prototype->is_variadic ? ", ...)" : ")");
}

// A variable-length array that is named once has its length in place. Otherwise the length must not
// be evaluated again, and is worked out from the variable that the tree has for the size.
static void print_variable_length(CPrinter *printer, const Type *array) {
  Checker *checker = printer->checker;
  Entity *size = array->size_variable;
  const Annotation *remarks = remarks_on(printer, size);
  bool is_parameter = printer->draft->is_in_function_head;
  bool is_in_place = spells_out(printer, entity_identity(printer, size), remarks->operands.count);
  if (is_in_place || (is_parameter && remarks->operands.count)) {
    print_c_expression(printer, remarks->operands.items[0], BINDS_ASSIGNMENT);
    return;
  }
  print_c_expression(printer, new_reference(checker, size, size->position), BINDS_UNARY);
  put(printer, " / sizeof(");
  print_type(printer, array->base);
  put(printer, ")");
}

static void print_length(CPrinter *printer, const Type *array) {
  put(printer, "[");
  if (array->length != UNKNOWN_LENGTH)
    put_format(printer, "%ld", array->length);
  else if (array->size_variable && printer->draft->prototype_depth)
    put(printer, "*");
  else if (array->size_variable)
    print_variable_length(printer, array);
  put(printer, "]");
}

static void print_suffix(CPrinter *printer, const Type *type) {
  for (; is_derived(printer, type); type = type->base) {
    if (is_pointer(type)) {
      put(printer, needs_parentheses(printer, type) ? ")" : "");
    } else if (type->kind == TYPE_ARRAY) {
      print_length(printer, type);
    } else {
      open_names(printer);
      printer->draft->prototype_depth++;
      print_parameters(printer, type->prototype, false);
      printer->draft->prototype_depth--;
      close_names(printer);
    }
  }
}

// A name's scope begins at the end of its declarator.
void print_declarator(CPrinter *printer, const Type *type, Identity *name, bool may_define) {
  print_prefix(printer, type, may_define);
  if (name) {
    separate(printer);
    put_name(printer, name->spelling);
  }
  print_suffix(printer, type);
  if (name)
    declare_name(printer, name);
}

void print_type(CPrinter *printer, const Type *type) {
  print_declarator(printer, type, nullptr, false);
}

static void print_old_parameters(CPrinter *printer, const Prototype *prototype,
                                 const Type *result) {
  put(printer, "(");
  for (int i = 0; i < prototype->parameter_count; i++) {
    put(printer, i ? ", " : "");
    put_name(printer, entity_identity(printer, prototype->parameters[i].entity)->spelling);
  }
  put(printer, ")");
  print_suffix(printer, result);
  for (int i = 0; i < prototype->parameter_count; i++) {
    put(printer, " ");
    print_parameter(printer, &prototype->parameters[i], true);
    put(printer, ";");
  }
}

// Where an old-style definition follows a prototype, a parameter may be passed as a wider type than
// it has.
static bool is_old_style(const Prototype *prototype) {
  for (int i = 0; i < prototype->parameter_count; i++)
    if (prototype->parameters[i].entity->type->kind != prototype->parameters[i].type->kind)
      return true;
  return !prototype->has_prototype;
}

void print_function_head(CPrinter *printer, const UnitItem *function) {
  const Type *result = function->declaration.type->base;
  const Prototype *prototype = function->body->prototype;
  Identity *name = entity_identity(printer, function->entity);
  print_prefix(printer, result, false);
  separate(printer);
  declare_name(printer, name);
  put_name(printer, name->spelling);
  open_names(printer);
  printer->draft->is_in_function_head = true;
  if (is_old_style(prototype)) {
    print_old_parameters(printer, prototype, result);
  } else {
    print_parameters(printer, prototype, true);
    print_suffix(printer, result);
  }
  printer->draft->is_in_function_head = false;
}

Expression *needed_part(CPrinter *printer, Expression *expression) {
  if (!expression || written_form(printer, expression))
    return expression;
  if (expression->kind == EXPRESSION_COMMA)
    return sequence(printer->checker, needed_part(printer, expression->left),
                    needed_part(printer, expression->right));
  if (expression->kind != EXPRESSION_ASSIGN || expression->left->kind != EXPRESSION_ENTITY)
    return expression;
  const Entity *variable = expression->left->entity;
  const Annotation *remarks = find_record(&printer->remarks, variable);
  const Identity *size = entity_identity(printer, variable);
  if (!remarks || !remarks->operands.count || size->needs_name || variable->is_shared)
    return expression;
  Expression *length = remarks->operands.items[0];
  return length->has_effects && !size->is_spelled_out && printer->pass > 1 ? length : nullptr;
}
