// The table of all attributes that are known, and the readers of their arguments.
#include "check/attribute.h"
#include "check/constant.h"
#include "check/scope.h"
#include "parse/attribute.h"

#include <string.h>

enum { ALIGNMENT_LIMIT = 1 << 28 };

// Whether `text`, up to its end or a space, is the name.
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

bool is_attribute_word(const Name *name, const char *list) {
  for (const char *space = list; space; space = strchr(space + 1, ' '))
    if (is_spelled(name, space + 1))
      return true;
  return false;
}

// A macro may have put parentheses around it.
static Name *parse_text_argument(Parser *parser) {
  int depth = 0;
  while (accept(parser, TOKEN_LEFT_PARENTHESIS))
    depth++;
  Name *text = parse_text(parser);
  for (; depth > 0; depth--)
    expect(parser, TOKEN_RIGHT_PARENTHESIS);
  return text;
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
  attributes->alias = parse_text_argument(parser);
}

static void parse_section(Parser *parser, Attributes *attributes) {
  attributes->section = parse_text_argument(parser);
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
  attributes->visibility = check_visibility(parser, parse_text_argument(parser), position);
}

static void parse_cleanup(Parser *parser, Attributes *attributes) {
  const Name *name = expect_identifier(parser);
  const Binding *binding = name ? visible_binding(name) : NULL;
  Position position = parser->previous.position;
  if (!binding || binding->kind != BINDING_ENTITY || !is_function(binding->entity))
    error_at(parser->checker, position, "%N is no function", name);
  else if (!attributes->cleanup)
    attributes->cleanup = binding->entity;
  else if (attributes->cleanup != binding->entity)
    warning_at(parser->checker, WARNING_IGNORED_REQUEST, position,
               "the cleanup %N is ignored, as the variable already has %N", name,
               attributes->cleanup->name);
}

static void parse_mode(Parser *parser, Attributes *attributes) {
  static const char *const modes[] = {" QI byte", " HI", " SI SF",
                                      " DI DF word pointer unwind_word", " TI XF"};
  const Name *name = parse_word(parser);
  for (int i = 0; name && i < COUNT_OF(modes); i++) {
    if (is_attribute_word(name, modes[i])) {
      attributes->mode_size = (uint8_t)(1 << i);
      attributes->has_floating_mode = is_attribute_word(name, " SF DF XF");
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
  bool scans = style && is_attribute_word(style, " scanf gnu_scanf");
  attributes->flags |= scans ? ATTRIBUTE_SCANNING_FORMAT : 0;
  if (style && (scans || is_attribute_word(style, " printf gnu_printf")) && first <= UINT8_MAX &&
      format < first) {
    attributes->format_index = (uint8_t)format;
    attributes->first_formatted_index = (uint8_t)first;
  }
}

static void parse_format_argument(Parser *parser, Attributes *attributes) {
  int32_t index = parse_amount(parser);
  attributes->translated_format_index = (uint8_t)(index <= UINT8_MAX ? index : 0);
}

static void parse_use_message(Parser *parser, Attributes *attributes) {
  attributes->use_message = parse_text_argument(parser);
  if (accept(parser, TOKEN_COMMA)) // clang takes a replacement for the name.
    parse_text_argument(parser);
}

static void parse_call_message(Parser *parser, Attributes *attributes) {
  attributes->call_message = parse_text_argument(parser);
}

// The dynamic models allow all that the default does. The other two forbid calling the loader.
static void parse_thread_model(Parser *parser, Attributes *attributes) {
  Position position = here(parser);
  const Name *model = parse_text_argument(parser);
  if (is_attribute_word(model, " initial-exec local-exec"))
    attributes->flags |= ATTRIBUTE_STATIC_TLS;
  else if (!is_attribute_word(model, " global-dynamic local-dynamic"))
    error_at(parser->checker, position, "%N is no model of thread-local storage", model);
}

static void parse_copy(Parser *parser, Attributes *attributes) {
  copy_attributes(parser->checker, attributes, parse_unevaluated(parser, parse_assignment));
}

static void parse_version(Parser *parser, Attributes *attributes) {
  Position position = here(parser);
  VersionedName added = {attributes->versioned_names, parse_text_argument(parser), position};
  if (!strchr(added.name->text, '@'))
    error_at(parser->checker, position, "%N is not of the form 'NAME@VERSION'", added.name);
  attributes->versioned_names = arena_copy(&parser->checker->unit_arena, &added, sizeof added);
}

static void parse_optimize(Parser *parser, Attributes *attributes) {
  do {
    Position position = here(parser);
    const char *list = at(parser, TOKEN_STRING) ? parse_text_argument(parser)->text
                       : parse_amount(parser)   ? "O2"
                                                : "O0";
    apply_optimize_options(parser->checker, list, position, &attributes->restraints);
  } while (accept(parser, TOKEN_COMMA));
}

static void parse_target(Parser *parser, Attributes *attributes) {
  (void)attributes;
  do {
    Position position = here(parser);
    check_target_options(parser->checker, parse_text_argument(parser)->text, position);
  } while (accept(parser, TOKEN_COMMA));
}

static const AttributeRow ATTRIBUTES[] = {
    {"alias", SUPPORT_HONOURED, 0, parse_alias, SYNTAX_NEEDS_ARGUMENTS},
    {"aligned", SUPPORT_HONOURED, 0, parse_aligned, 0},
    {"always_inline", SUPPORT_HONOURED, ATTRIBUTE_ALWAYS_INLINE, NULL, 0},
    {"cleanup", SUPPORT_HONOURED, 0, parse_cleanup, SYNTAX_NEEDS_ARGUMENTS},
    {"cold", SUPPORT_HONOURED, ATTRIBUTE_COLD, NULL, 0},
    {"common", SUPPORT_HONOURED, ATTRIBUTE_COMMON, NULL, 0},
    {"const", SUPPORT_HONOURED, ATTRIBUTE_CONST, NULL, 0},
    {"constructor", SUPPORT_HONOURED, ATTRIBUTE_CONSTRUCTOR, parse_constructor, 0},
    {"copy", SUPPORT_HONOURED, 0, parse_copy, SYNTAX_NEEDS_ARGUMENTS},
    {"deprecated", SUPPORT_HONOURED, ATTRIBUTE_DEPRECATED, parse_use_message, SYNTAX_STANDARD},
    {"destructor", SUPPORT_HONOURED, ATTRIBUTE_DESTRUCTOR, parse_destructor, 0},
    {"error", SUPPORT_HONOURED, ATTRIBUTE_ERROR, parse_call_message, SYNTAX_NEEDS_ARGUMENTS},
    {"format", SUPPORT_HONOURED, 0, parse_format, SYNTAX_NEEDS_ARGUMENTS},
    {"format_arg", SUPPORT_HONOURED, 0, parse_format_argument, SYNTAX_NEEDS_ARGUMENTS},
    {"gnu_inline", SUPPORT_HONOURED, ATTRIBUTE_GNU_INLINE, NULL, 0},
    {"ifunc", SUPPORT_HONOURED, ATTRIBUTE_INDIRECT_FUNCTION, parse_alias, SYNTAX_NEEDS_ARGUMENTS},
    {"may_alias", SUPPORT_HONOURED, ATTRIBUTE_MAY_ALIAS, NULL, 0},
    {"maybe_unused", SUPPORT_HONOURED, ATTRIBUTE_UNUSED, NULL, SYNTAX_STANDARD},
    {"mode", SUPPORT_HONOURED, 0, parse_mode, SYNTAX_NEEDS_ARGUMENTS},
    {"no_stack_protector", SUPPORT_HONOURED, ATTRIBUTE_NO_STACK_PROTECTOR, NULL, 0},
    {"nocommon", SUPPORT_HONOURED, ATTRIBUTE_NO_COMMON, NULL, 0},
    {"nodiscard", SUPPORT_HONOURED, ATTRIBUTE_NO_DISCARD, NULL, SYNTAX_STANDARD},
    {"noinline", SUPPORT_HONOURED, ATTRIBUTE_NEVER_INLINE, NULL, 0},
    {"noipa", SUPPORT_HONOURED, ATTRIBUTE_NEVER_INLINE, NULL, 0},
    {"noreturn", SUPPORT_HONOURED, ATTRIBUTE_NO_RETURN, NULL, SYNTAX_STANDARD},
    {"_Noreturn", SUPPORT_HONOURED, ATTRIBUTE_NO_RETURN, NULL, SYNTAX_STANDARD},
    {"optimize", SUPPORT_HONOURED, 0, parse_optimize, SYNTAX_NEEDS_ARGUMENTS},
    {"packed", SUPPORT_HONOURED, ATTRIBUTE_PACKED, NULL, 0},
    {"pure", SUPPORT_HONOURED, ATTRIBUTE_PURE, NULL, 0},
    {"retain", SUPPORT_HONOURED, ATTRIBUTE_USED | ATTRIBUTE_RETAIN, NULL, 0},
    {"returns_twice", SUPPORT_HONOURED, ATTRIBUTE_RETURNS_TWICE, NULL, 0},
    {"section", SUPPORT_HONOURED, 0, parse_section, SYNTAX_NEEDS_ARGUMENTS},
    {"stack_protect", SUPPORT_HONOURED, ATTRIBUTE_STACK_PROTECT, NULL, 0},
    {"symver", SUPPORT_HONOURED, 0, parse_version, SYNTAX_NEEDS_ARGUMENTS},
    {"tls_model", SUPPORT_HONOURED, 0, parse_thread_model, SYNTAX_NEEDS_ARGUMENTS},
    {"transparent_union", SUPPORT_HONOURED, ATTRIBUTE_TRANSPARENT_UNION, NULL, 0},
    {"unavailable", SUPPORT_HONOURED, ATTRIBUTE_UNAVAILABLE, parse_use_message, 0},
    {"uninitialized", SUPPORT_HONOURED, ATTRIBUTE_UNINITIALIZED, NULL, 0},
    {"unused", SUPPORT_HONOURED, ATTRIBUTE_UNUSED, NULL, 0},
    {"used", SUPPORT_HONOURED, ATTRIBUTE_USED, NULL, 0},
    {"vector_size", SUPPORT_HONOURED, 0, parse_vector_size,
     SYNTAX_NEEDS_ARGUMENTS | SYNTAX_UNANNOUNCED},
    {"visibility", SUPPORT_HONOURED, ATTRIBUTE_VISIBILITY, parse_visibility,
     SYNTAX_NEEDS_ARGUMENTS},
    {"warn_unused_result", SUPPORT_HONOURED, ATTRIBUTE_NO_DISCARD, NULL, 0},
    {"warning", SUPPORT_HONOURED, 0, parse_call_message, SYNTAX_NEEDS_ARGUMENTS},
    {"weak", SUPPORT_HONOURED, ATTRIBUTE_WEAK, NULL, 0},
    {"weakref", SUPPORT_HONOURED, ATTRIBUTE_WEAK_REFERENCE, parse_alias, 0},
    // Promises and hints, which only allow an optimization.
    {"alloc_align", SUPPORT_HARMLESS, 0, NULL, 0},
    {"alloc_size", SUPPORT_HARMLESS, 0, NULL, 0},
    {"artificial", SUPPORT_HARMLESS, 0, NULL, 0},
    {"assume_aligned", SUPPORT_HARMLESS, 0, NULL, 0},
    {"flatten", SUPPORT_HARMLESS, 0, NULL, 0},
    {"hot", SUPPORT_HARMLESS, 0, NULL, 0},
    {"leaf", SUPPORT_HARMLESS, 0, NULL, 0},
    {"malloc", SUPPORT_HARMLESS, 0, NULL, 0},
    {"nonnull", SUPPORT_HARMLESS, 0, NULL, 0},
    {"noplt", SUPPORT_HARMLESS, 0, NULL, 0},
    {"nothrow", SUPPORT_HARMLESS, 0, NULL, 0},
    {"reproducible", SUPPORT_HARMLESS, 0, NULL, SYNTAX_STANDARD},
    {"returns_nonnull", SUPPORT_HARMLESS, 0, NULL, 0},
    {"simd", SUPPORT_HARMLESS, 0, NULL, 0},
    {"unsequenced", SUPPORT_HARMLESS, 0, NULL, SYNTAX_STANDARD},
    {"target", SUPPORT_HARMLESS, 0, parse_target, SYNTAX_NEEDS_ARGUMENTS | SYNTAX_UNANNOUNCED},
    // They serve warnings that this compiler does not give.
    {"access", SUPPORT_HARMLESS, 0, NULL, 0},
    {"designated_init", SUPPORT_HARMLESS, 0, NULL, 0},
    {"fallthrough", SUPPORT_HARMLESS, 0, NULL, SYNTAX_STANDARD},
    {"nonstring", SUPPORT_HARMLESS, 0, NULL, 0},
    {"sentinel", SUPPORT_HARMLESS, 0, NULL, 0},
    {"tainted_args", SUPPORT_HARMLESS, 0, NULL, 0},
    {"warn_if_not_aligned", SUPPORT_HARMLESS, 0, NULL, 0},
    // They forbid what this compiler never does.
    {"externally_visible", SUPPORT_HARMLESS, 0, NULL, 0},
    {"gcc_struct", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_address_safety_analysis", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_icf", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_instrument_function", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_profile_instrument_function", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_sanitize", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_sanitize_address", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_sanitize_coverage", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_sanitize_thread", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_sanitize_undefined", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_split_stack", SUPPORT_HARMLESS, 0, NULL, 0},
    {"no_stack_limit", SUPPORT_HARMLESS, 0, NULL, 0},
    {"nocf_check", SUPPORT_HARMLESS, 0, NULL, 0},
    {"noclone", SUPPORT_HARMLESS, 0, NULL, 0},
    // Calling conventions that are the usual one on a 64-bit target.
    {"cdecl", SUPPORT_HARMLESS, 0, NULL, 0},
    {"fastcall", SUPPORT_HARMLESS, 0, NULL, 0},
    {"regparm", SUPPORT_HARMLESS, 0, NULL, 0},
    {"stdcall", SUPPORT_HARMLESS, 0, NULL, 0},
    {"sysv_abi", SUPPORT_HARMLESS, 0, NULL, 0},
    {"thiscall", SUPPORT_HARMLESS, 0, NULL, 0},
    // The program means the same, but lacks a protection or a layout that it asks for.
    {"cf_check", SUPPORT_IGNORED, 0, NULL, 0},
    {"function_return", SUPPORT_IGNORED, 0, NULL, 0},
    {"indirect_branch", SUPPORT_IGNORED, 0, NULL, 0},
    {"indirect_return", SUPPORT_IGNORED, 0, NULL, 0},
    {"ms_hook_prologue", SUPPORT_IGNORED, 0, NULL, 0},
    {"no_reorder", SUPPORT_IGNORED, 0, NULL, 0},
    {"nodirect_extern_access", SUPPORT_IGNORED, 0, NULL, 0},
    {"noinit", SUPPORT_IGNORED, 0, NULL, 0},
    {"patchable_function_entry", SUPPORT_IGNORED, 0, NULL, 0},
    {"persistent", SUPPORT_IGNORED, 0, NULL, 0},
    {"zero_call_used_regs", SUPPORT_IGNORED, 0, NULL, 0},
    // Without these it would mean something else.
    {"ext_vector_type", SUPPORT_REFUSED, 0, NULL, 0},
    {"force_align_arg_pointer", SUPPORT_REFUSED, 0, NULL, 0},
    {"interrupt", SUPPORT_REFUSED, 0, NULL, 0},
    {"ms_abi", SUPPORT_REFUSED, 0, NULL, 0},
    {"ms_struct", SUPPORT_REFUSED, 0, NULL, 0},
    {"naked", SUPPORT_REFUSED, 0, NULL, 0},
    {"no_caller_saved_registers", SUPPORT_REFUSED, 0, NULL, 0},
    {"scalar_storage_order", SUPPORT_REFUSED, 0, NULL, 0},
    {"target_clones", SUPPORT_REFUSED, 0, NULL, 0},
};

// The name remembers its row, as system headers repeat a few attributes thousands of times.
const AttributeRow *find_attribute(Name *name) {
  for (int i = 0; !name->attribute && i < COUNT_OF(ATTRIBUTES); i++)
    if (is_spelled(name, ATTRIBUTES[i].name))
      name->attribute = (uint8_t)(i + 1);
  return name->attribute ? &ATTRIBUTES[name->attribute - 1] : NULL;
}
