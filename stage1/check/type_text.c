// Writes a type as C does: the part before the place of a name, then the part after it.
#include "check/type.h"

static const char *const basic_names[TYPE_POINTER] = {"<error>",     "void",
                                                      "_Bool",       "char",
                                                      "signed char", "unsigned char",
                                                      "short",       "unsigned short",
                                                      "int",         "unsigned int",
                                                      "long",        "unsigned long",
                                                      "long long",   "unsigned long long",
                                                      "__int128",    "unsigned __int128",
                                                      "float",       "double",
                                                      "long double"};

static void append_word(Buffer *text, const char *word) {
  int last = text->size ? text->bytes[text->size - 1] : ' ';
  if (last != ' ' && last != '*' && last != '(' && last != '\'')
    buffer_append_byte(text, ' ');
  buffer_append_text(text, word);
}

static void append_qualifiers(Buffer *text, int qualifiers) {
  static const char *const names[] = {"const", "volatile", "restrict", "_Atomic"};
  for (int i = 0; i < COUNT_OF(names); i++)
    if (qualifiers & 1 << i)
      append_word(text, names[i]);
}

static void append_tagged(Buffer *text, const Type *type) {
  const Tag *tag = type->tag;
  if (!tag->name && tag->typedef_name) {
    append_word(text, tag->typedef_name->text);
    return;
  }
  append_word(text, is_integer(type) ? "enum" : type->kind == TYPE_STRUCT ? "struct" : "union");
  append_word(text, tag->name ? tag->name->text : "<anonymous>");
}

static bool needs_parentheses(const Type *pointer) {
  return pointer->base->kind == TYPE_ARRAY || pointer->base->kind == TYPE_FUNCTION;
}

static void append_prefix(Buffer *text, const Type *type) {
  if (type->is_nullptr) {
    append_qualifiers(text, type->qualifiers);
    append_word(text, "nullptr_t");
    return;
  }
  if (type->base)
    append_prefix(text, type->base);
  if (is_pointer(type))
    append_word(text, needs_parentheses(type) ? "(*" : "*");
  if (type->kind != TYPE_ARRAY)
    append_qualifiers(text, type->qualifiers);
  if (type->tag)
    append_tagged(text, type);
  else if (is_added_type(type))
    append_word(text, type->kind == TYPE_VECTOR ? "vector" : "_Complex");
  else if (!type->base)
    append_word(text, basic_names[type->kind]);
}

static void append_parameters(Buffer *text, const Prototype *prototype) {
  buffer_append_byte(text, '(');
  for (int i = 0; prototype->has_prototype && i < prototype->parameter_count; i++) {
    if (i > 0)
      buffer_append_text(text, ", ");
    append_type_text(text, prototype->parameters[i].type);
  }
  if (prototype->is_variadic)
    buffer_append_text(text, prototype->parameter_count ? ", ..." : "...");
  else if (prototype->has_prototype && prototype->parameter_count == 0)
    buffer_append_text(text, "void");
  buffer_append_byte(text, ')');
}

static void append_suffix(Buffer *text, const Type *type) {
  for (; type->base; type = type->base) {
    if (is_pointer(type) && needs_parentheses(type))
      buffer_append_byte(text, ')');
    else if (type->kind == TYPE_FUNCTION)
      append_parameters(text, type->prototype);
    else if (type->kind == TYPE_ARRAY && type->length == UNKNOWN_LENGTH)
      buffer_append_text(text, type->is_complete ? "[*]" : "[]");
    else if (type->kind == TYPE_ARRAY)
      buffer_format(text, "[%lld]", (long long)type->length);
  }
}

void append_type_text(Buffer *text, const Type *type) {
  append_prefix(text, type);
  append_suffix(text, type);
}
