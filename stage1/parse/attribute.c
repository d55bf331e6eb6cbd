// Attributes, in GNU's syntax and in C23's. One that could change a program's behaviour is either
// honoured or refused; only hints are passed over.
#include "check/constant.h"
#include "check/scope.h"
#include "parse/parser.h"

#include <string.h>

enum { ALIGNMENT_LIMIT = 1 << 28, LARGEST_ALIGNMENT = 16, C23_ATTRIBUTES = 202311 };

typedef struct {
  const char *name;
  uint32_t flags;
  // Reads what stands between the parentheses. Without it, that is passed over.
  void (*parse_arguments)(Parser *parser, Attributes *attributes);
} AttributeRow;

// GNU's names may be wrapped in double underscores.
static bool is_spelled(const Name *name, const char *text) {
  const char *start = name->text;
  size_t length = name->length;
  if (length > 4 && start[0] == '_' && start[1] == '_' && start[length - 1] == '_' &&
      start[length - 2] == '_') {
    start += 2;
    length -= 4;
  }
  return start[0] == text[0] && strncmp(start, text, length) == 0 &&
         (text[length] == 0 || text[length] == ' ');
}

static bool is_listed(const Name *name, const char *list) {
  for (const char *space = list; space; space = strchr(space + 1, ' '))
    if (is_spelled(name, space + 1))
      return true;
  return false;
}

static Name *parse_word(Parser *parser) {
  if (!at(parser, TOKEN_IDENTIFIER) && parser->token.kind < TOKEN_FIRST_KEYWORD)
    return expect_identifier(parser);
  advance(parser);
  return parser->previous.spelling;
}

static int32_t parse_amount(Parser *parser) {
  int64_t value = 0;
  require_integer_constant(parser->checker, parse_conditional(parser), "this argument", &value);
  return (int32_t)MAXIMUM(0, MINIMUM(value, INT32_MAX - 1));
}

int32_t check_alignment(Parser *parser, Expression *value) {
  int64_t alignment = 0;
  require_integer_constant(parser->checker, value, "an alignment", &alignment);
  if (alignment >= 0 && alignment <= ALIGNMENT_LIMIT && (alignment & (alignment - 1)) == 0)
    return (int32_t)alignment;
  error_at(parser->checker, value->position, "an alignment must be a power of two up to %d",
           ALIGNMENT_LIMIT);
  return 0;
}

static void parse_aligned(Parser *parser, Attributes *attributes) {
  int32_t alignment = check_alignment(parser, parse_conditional(parser));
  attributes->alignment = MAXIMUM(attributes->alignment, alignment);
}

static void parse_vector_size(Parser *parser, Attributes *attributes) {
  attributes->vector_size = check_alignment(parser, parse_conditional(parser));
}

static void parse_alias(Parser *parser, Attributes *attributes) {
  attributes->alias = parse_text(parser);
}

static void parse_section(Parser *parser, Attributes *attributes) {
  attributes->section = parse_text(parser);
}

static void parse_constructor(Parser *parser, Attributes *attributes) {
  attributes->constructor_priority = parse_amount(parser) + 1;
}

static void parse_destructor(Parser *parser, Attributes *attributes) {
  attributes->destructor_priority = parse_amount(parser) + 1;
}

uint8_t check_visibility(Parser *parser, const Name *name, Position position) {
  static const char *const names[] = {"default", "internal", "hidden", "protected"};
  for (int i = 0; i < COUNT_OF(names); i++)
    if (strcmp(name->text, names[i]) == 0)
      return (uint8_t)i;
  error_at(parser->checker, position, "%N is no visibility", name);
  return VISIBILITY_DEFAULT;
}

static void parse_visibility(Parser *parser, Attributes *attributes) {
  Position position = here(parser);
  attributes->visibility = check_visibility(parser, parse_text(parser), position);
}

static void parse_cleanup(Parser *parser, Attributes *attributes) {
  const Name *name = expect_identifier(parser);
  const Binding *binding = name ? visible_binding(name) : NULL;
  if (binding && binding->kind == BINDING_ENTITY && is_function(binding->entity))
    attributes->cleanup = binding->entity;
  else
    error_at(parser->checker, parser->previous.position, "%N is no function", name);
}

static void parse_mode(Parser *parser, Attributes *attributes) {
  static const char *const modes[] = {" QI byte", " HI", " SI SF",
                                      " DI DF word pointer unwind_word", " TI XF"};
  const Name *name = parse_word(parser);
  for (int i = 0; name && i < COUNT_OF(modes); i++) {
    if (is_listed(name, modes[i])) {
      attributes->mode_size = (uint8_t)(1 << i);
      attributes->flags |= is_listed(name, " SF DF XF") ? ATTRIBUTE_FLOATING_MODE : 0;
      return;
    }
  }
  error_at(parser->checker, parser->previous.position, "the mode %N is not supported", name);
}

static void parse_format(Parser *parser, Attributes *attributes) {
  const Name *style = parse_word(parser);
  expect(parser, TOKEN_COMMA);
  int32_t format = parse_amount(parser);
  expect(parser, TOKEN_COMMA);
  int32_t first = parse_amount(parser);
  bool scans = style && is_listed(style, " scanf gnu_scanf");
  attributes->flags |= scans ? ATTRIBUTE_SCANNING_FORMAT : 0;
  if (style && (scans || is_listed(style, " printf gnu_printf")) && first <= UINT8_MAX &&
      format < first) {
    attributes->format_index = (uint8_t)format;
    attributes->first_formatted_index = (uint8_t)first;
  }
}

// The first two are by far the most common in system headers.
static const AttributeRow rows[] = {
    {"nothrow", 0, NULL},
    {"nonnull", 0, NULL},
    {"alias", 0, parse_alias},
    {"aligned", 0, parse_aligned},
    {"always_inline", ATTRIBUTE_ALWAYS_INLINE, NULL},
    {"cleanup", 0, parse_cleanup},
    {"cold", ATTRIBUTE_COLD, NULL},
    {"common", ATTRIBUTE_COMMON, NULL},
    {"const", ATTRIBUTE_CONST, NULL},
    {"constructor", ATTRIBUTE_CONSTRUCTOR, parse_constructor},
    {"deprecated", ATTRIBUTE_DEPRECATED, NULL},
    {"destructor", ATTRIBUTE_DESTRUCTOR, parse_destructor},
    {"format", 0, parse_format},
    {"gnu_inline", ATTRIBUTE_GNU_INLINE, NULL},
    {"ifunc", ATTRIBUTE_INDIRECT_FUNCTION, parse_alias},
    {"may_alias", ATTRIBUTE_MAY_ALIAS, NULL},
    {"maybe_unused", ATTRIBUTE_UNUSED, NULL},
    {"mode", 0, parse_mode},
    {"nocommon", ATTRIBUTE_NO_COMMON, NULL},
    {"nodiscard", ATTRIBUTE_NO_DISCARD, NULL},
    {"noinline", ATTRIBUTE_NEVER_INLINE, NULL},
    {"noipa", ATTRIBUTE_NEVER_INLINE, NULL},
    {"noreturn", ATTRIBUTE_NO_RETURN, NULL},
    {"_Noreturn", ATTRIBUTE_NO_RETURN, NULL},
    {"packed", ATTRIBUTE_PACKED, NULL},
    {"pure", ATTRIBUTE_PURE, NULL},
    {"retain", ATTRIBUTE_USED, NULL},
    {"returns_twice", ATTRIBUTE_RETURNS_TWICE, NULL},
    {"section", 0, parse_section},
    {"transparent_union", ATTRIBUTE_TRANSPARENT_UNION, NULL},
    {"unavailable", ATTRIBUTE_UNAVAILABLE, NULL},
    {"unused", ATTRIBUTE_UNUSED, NULL},
    {"used", ATTRIBUTE_USED, NULL},
    {"vector_size", 0, parse_vector_size},
    {"visibility", ATTRIBUTE_VISIBILITY, parse_visibility},
    {"warn_unused_result", ATTRIBUTE_NO_DISCARD, NULL},
    {"weak", ATTRIBUTE_WEAK, NULL},
    {"weakref", ATTRIBUTE_WEAK_REFERENCE, parse_alias},
};

// In these lists each name follows a space.
static const char hints[] =
    " malloc leaf access alloc_align alloc_size artificial assume_aligned cdecl designated_init "
    "error externally_visible fallthrough flatten format_arg gcc_struct hot no_icf "
    "no_instrument_function no_reorder no_sanitize no_sanitize_address no_sanitize_thread "
    "no_sanitize_undefined no_split_stack no_stack_protector noclone nonstring noplt optimize "
    "regparm reproducible returns_nonnull sentinel stdcall sysv_abi target tls_model unsequenced "
    "warning";
static const char unsupported[] =
    " copy ext_vector_type force_align_arg_pointer interrupt ms_abi ms_struct naked "
    "no_caller_saved_registers scalar_storage_order symver target_clones";
static const char standard[] =
    " deprecated fallthrough maybe_unused nodiscard noreturn _Noreturn reproducible unsequenced";

static const AttributeRow *find_attribute(const Name *name) {
  for (int i = 0; i < COUNT_OF(rows); i++)
    if (is_spelled(name, rows[i].name))
      return &rows[i];
  return NULL;
}

int attribute_version(const Name *name, bool is_standard) {
  if (is_standard)
    return is_listed(name, standard) ? C23_ATTRIBUTES : 0;
  return find_attribute(name) || (is_listed(name, hints) && !is_spelled(name, "target"));
}

static void skip_arguments(Parser *parser) {
  int depth = parser->parenthesis_depth;
  while (!at(parser, TOKEN_END) &&
         (parser->parenthesis_depth > depth || !at(parser, TOKEN_RIGHT_PARENTHESIS)))
    advance(parser);
}

static const AttributeRow *recognize(Parser *parser, const Name *name) {
  const AttributeRow *row = find_attribute(name);
  Position position = parser->previous.position;
  if (row || is_listed(name, hints))
    return row;
  if (is_listed(name, unsupported))
    error_at(parser->checker, position, "the attribute %N is not supported", name);
  else
    warning_at(parser->checker, WARNING_ATTRIBUTES, position, "the unknown attribute %N is ignored",
               name);
  return NULL;
}

static void parse_attribute(Parser *parser, Attributes *attributes) {
  const Name *name = parse_word(parser);
  if (accept(parser, TOKEN_COLON)) { // C23's prefix, as in `gnu::packed`.
    expect(parser, TOKEN_COLON);
    name = parse_word(parser);
  }
  if (name && parser->is_extended &&
      parser->hooks->parse_attribute(parser->hooks, name, attributes))
    return;
  const AttributeRow *row = name ? recognize(parser, name) : NULL;
  bool has_parentheses = accept(parser, TOKEN_LEFT_PARENTHESIS);
  bool has_arguments = has_parentheses && !at(parser, TOKEN_RIGHT_PARENTHESIS);
  if (row)
    attributes->flags |= row->flags;
  if (row && row->parse_arguments && has_arguments)
    row->parse_arguments(parser, attributes);
  else if (row && row->parse_arguments == parse_aligned)
    attributes->alignment = MAXIMUM(attributes->alignment, LARGEST_ALIGNMENT);
  else if (has_arguments)
    skip_arguments(parser);
  if (has_parentheses)
    expect(parser, TOKEN_RIGHT_PARENTHESIS);
}

static void parse_attribute_list(Parser *parser, Attributes *attributes, TokenKind opener,
                                 TokenKind closer) {
  expect(parser, opener);
  expect(parser, opener);
  do {
    if (!at(parser, TOKEN_COMMA) && is_before(parser, (int)closer))
      parse_attribute(parser, attributes);
  } while (accept(parser, TOKEN_COMMA));
  expect(parser, closer);
  expect(parser, closer);
}

bool starts_attributes(Parser *parser) {
  return at(parser, KEYWORD_ATTRIBUTE) ||
         (at(parser, TOKEN_LEFT_BRACKET) && peek(parser)->kind == TOKEN_LEFT_BRACKET);
}

void parse_attributes(Parser *parser, Attributes *attributes) {
  while (starts_attributes(parser)) {
    if (accept(parser, KEYWORD_ATTRIBUTE))
      parse_attribute_list(parser, attributes, TOKEN_LEFT_PARENTHESIS, TOKEN_RIGHT_PARENTHESIS);
    else
      parse_attribute_list(parser, attributes, TOKEN_LEFT_BRACKET, TOKEN_RIGHT_BRACKET);
  }
}
