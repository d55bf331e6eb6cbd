// Attributes, in GNU's syntax. Their names have underscores, so that no macro replaces them.
#include "text/c/state.h"

#include <string.h>

static const struct {
  uint32_t flag;
  const char *name;
} PLAIN_ATTRIBUTES[] = {
    {ATTRIBUTE_ALWAYS_INLINE, "always_inline"},
    {ATTRIBUTE_COLD, "cold"},
    {ATTRIBUTE_COMMON, "common"},
    {ATTRIBUTE_CONST, "const"},
    {ATTRIBUTE_GNU_INLINE, "gnu_inline"},
    {ATTRIBUTE_MAY_ALIAS, "may_alias"},
    {ATTRIBUTE_NEVER_INLINE, "noinline"},
    {ATTRIBUTE_NO_COMMON, "nocommon"},
    {ATTRIBUTE_NO_DISCARD, "warn_unused_result"},
    {ATTRIBUTE_NO_RETURN, "noreturn"},
    {ATTRIBUTE_PACKED, "packed"},
    {ATTRIBUTE_PURE, "pure"},
    {ATTRIBUTE_RETAIN, "retain"},
    {ATTRIBUTE_RETURNS_TWICE, "returns_twice"},
    {ATTRIBUTE_TRANSPARENT_UNION, "transparent_union"},
    {ATTRIBUTE_UNINITIALIZED, "uninitialized"},
    {ATTRIBUTE_UNUSED, "unused"},
    {ATTRIBUTE_USED, "used"},
    {ATTRIBUTE_WEAK, "weak"},
};

typedef struct {
  CPrinter *printer;
  int count;
} AttributeList;

static void add(AttributeList *list, const char *name) {
  if (!list->count)
    separate(list->printer);
  put_format(list->printer, "%s__%s__", list->count++ ? ", " : "__attribute__((", name);
}

// `text` may be null.
static void add_with_text(AttributeList *list, const char *name, const char *text) {
  add(list, name);
  if (!text)
    return;
  put(list->printer, "(");
  print_quoted(&list->printer->draft->text, text);
  put(list->printer, ")");
}

// A negative number is left out.
static void add_with_number(AttributeList *list, const char *name, int number) {
  add(list, name);
  if (number >= 0)
    put_format(list->printer, "(%d)", number);
}

static const char *text_or_null(const Name *name) {
  return name ? name->text : nullptr;
}

// The list has the latest first.
static void add_versions(AttributeList *list, const VersionedName *version) {
  if (!version)
    return;
  add_versions(list, version->next);
  add_with_text(list, "symver", version->name->text);
}

static void add_those_for_the_linker(AttributeList *list, const Attributes *attributes) {
  static const char *const VISIBILITIES[] = {"default", "internal", "hidden", "protected"};
  uint32_t flags = attributes->flags;
  if (flags & ATTRIBUTE_WEAK_REFERENCE)
    add_with_text(list, "weakref", text_or_null(attributes->alias));
  else if (attributes->alias)
    add_with_text(list, flags & ATTRIBUTE_INDIRECT_FUNCTION ? "ifunc" : "alias",
                  attributes->alias->text);
  add_versions(list, attributes->versioned_names);
  if (attributes->section)
    add_with_text(list, "section", attributes->section->text);
  if (flags & ATTRIBUTE_VISIBILITY)
    add_with_text(list, "visibility", VISIBILITIES[attributes->visibility]);
  if (flags & ATTRIBUTE_STATIC_TLS)
    add_with_text(list, "tls_model", "initial-exec");
  if (flags & ATTRIBUTE_CONSTRUCTOR)
    add_with_number(list, "constructor", attributes->constructor_priority - 1);
  if (flags & ATTRIBUTE_DESTRUCTOR)
    add_with_number(list, "destructor", attributes->destructor_priority - 1);
}

static void add_those_for_messages(AttributeList *list, const Attributes *attributes) {
  uint32_t flags = attributes->flags;
  if (flags & (ATTRIBUTE_DEPRECATED | ATTRIBUTE_UNAVAILABLE))
    add_with_text(list, flags & ATTRIBUTE_UNAVAILABLE ? "unavailable" : "deprecated",
                  text_or_null(attributes->use_message));
  if (attributes->call_message)
    add_with_text(list, flags & ATTRIBUTE_ERROR ? "error" : "warning",
                  attributes->call_message->text);
  if (attributes->translated_format_index)
    add_with_number(list, "format_arg", attributes->translated_format_index);
  if (!attributes->format_index)
    return;
  add(list, "format");
  put_format(list->printer, "(__%s__, %d, %d)",
             flags & ATTRIBUTE_SCANNING_FORMAT ? "scanf" : "printf", attributes->format_index,
             attributes->first_formatted_index);
}

// Returns the attribute that the word belongs to. clang takes no arguments for `malloc`.
static const AttributeWord *add_passed_over(AttributeList *list, int32_t number, bool is_last) {
  const AttributeWord *item = &list->printer->attribute_words.items[number - 1];
  const AttributeWord *name =
      item->previous ? add_passed_over(list, item->previous, item->is_name) : nullptr;
  if (item->is_name) {
    add(list, item->word->text);
    return item;
  }
  if (name && strcmp(name->word->text, "malloc") != 0) {
    bool is_first = name == &list->printer->attribute_words.items[item->previous - 1];
    put_format(list->printer, "%s%s%s",
               is_first                   ? "("
               : *item->word->text == ',' ? ""
                                          : " ",
               item->word->text, is_last ? ")" : "");
  }
  return name;
}

void print_gnu_attributes(CPrinter *printer, const Attributes *attributes) {
  AttributeList list = {.printer = printer};
  uint32_t flags = attributes->flags;
  flags |= attributes->restraints & RESTRAINT_NEVER_INLINE ? ATTRIBUTE_NEVER_INLINE : 0;
  for (int i = 0; i < COUNT_OF(PLAIN_ATTRIBUTES); i++)
    if (flags & PLAIN_ATTRIBUTES[i].flag)
      add(&list, PLAIN_ATTRIBUTES[i].name);
  if (attributes->alignment)
    add_with_number(&list, "aligned", attributes->alignment);
  if (attributes->restraints & RESTRAINT_WRAPS)
    add_with_text(&list, "optimize", "wrapv");
  if (attributes->restraints & RESTRAINT_IGNORES_TYPE_ALIASING)
    add_with_text(&list, "optimize", "no-strict-aliasing");
  if (attributes->restraints & RESTRAINT_KEEPS_FLOATING_ENVIRONMENT)
    add_with_text(&list, "optimize", "rounding-math");
  if (attributes->mode_size) {
    add(&list, "mode");
    put_format(printer, "(__%cI__)", "QHSDT"[__builtin_ctz(attributes->mode_size)]);
  }
  if (attributes->cleanup) {
    add(&list, "cleanup");
    put(printer, "(");
    put_reference(printer, entity_identity(printer, attributes->cleanup));
    put(printer, ")");
  }
  add_those_for_the_linker(&list, attributes);
  add_those_for_messages(&list, attributes);
  if (attributes->passed_over)
    add_passed_over(&list, attributes->passed_over, true);
  put(printer, list.count ? "))" : "");
}
