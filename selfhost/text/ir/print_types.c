// Prints what debug information needs of each type. A type is numbered when it is first mentioned,
// and printed at the end of the unit, by when every struct that will be complete is so.
#include "check/type.h"
#include "text/ir/types.h"

#include <stdlib.h>

enum { FIRST_TABLE_SIZE = 256 };

// clang-format off
const char *const type_kind_words[] = {
    "", "void", "bool", "char", "signed_char", "unsigned_char", "short", "unsigned_short", "int",
    "unsigned_int", "long", "unsigned_long", "long_long", "unsigned_long_long", "int128",
    "unsigned_int128", "float", "double", "long_double", "pointer", "array", "function", "struct",
    "union", "vector", "complex", nullptr};
// clang-format on

static_assert(COUNT_OF(type_kind_words) == TYPE_COMPLEX + 2, "each kind of type needs a word");

const char *const qualifier_words[] = {"const", "volatile", "restrict", "atomic", nullptr};

typedef struct {
  TypePrinter base;
  ARRAY(const Type *) types; // By number, less one.
  int *numbers;              // A hash table with linear probing, whose keys are those types.
  uint32_t table_size;
} Printer;

static int *place_of(const Printer *printer, const Type *type) {
  for (uint32_t place = (uintptr_t)type * 0x9e3779b97f4a7c15 >> 32;; place++) {
    int *number = &printer->numbers[place & (printer->table_size - 1)];
    if (!*number || printer->types.items[*number - 1] == type)
      return number;
  }
}

static void grow_table(Printer *printer) {
  free(printer->numbers);
  printer->table_size = MAXIMUM(printer->table_size * 2, FIRST_TABLE_SIZE);
  printer->numbers = allocate_zeroed(sizeof(int) * printer->table_size);
  for (int i = 0; i < printer->types.count; i++)
    *place_of(printer, printer->types.items[i]) = i + 1;
}

static int number_type(TypePrinter *base, const Type *type) {
  Printer *printer = (Printer *)base;
  if ((uint32_t)printer->types.count * 2 >= printer->table_size)
    grow_table(printer);
  int *number = place_of(printer, type);
  if (!*number) {
    PUSH(printer->types, type);
    *number = printer->types.count;
  }
  return *number;
}

static void refer_to(TypePrinter *printer, Buffer *output, const char *word, const Type *type) {
  buffer_format(output, " %s #%d", word, number_type(printer, type));
}

static void print_name(Buffer *output, const char *word, const Name *name) {
  print_labelled_string(output, word, name ? name->text : nullptr);
}

static void print_tag(TypePrinter *printer, Buffer *output, const Tag *tag) {
  buffer_append_text(output, " tag");
  print_name(output, "name", tag->name);
  buffer_append_text(output, " {\n");
  for (const Member *member = tag->members; member; member = member->next) {
    buffer_append_text(output, "  member");
    print_name(output, "name", member->name);
    refer_to(printer, output, "type", member->type);
    buffer_format(output, " offset %ld", member->offset);
    if (member->is_bit_field)
      buffer_format(output, " bit %d width %d", member->bit_offset, member->bit_width);
    buffer_append_byte(output, '\n');
  }
  for (const Enumerator *next = tag->enumerators; next; next = next->next) {
    buffer_append_byte(output, ' ');
    print_name(output, "enumerator", next->name);
    buffer_format(output, " %ld\n", next->value);
  }
  buffer_append_byte(output, '}');
}

static void print_prototype(TypePrinter *printer, Buffer *output, const Prototype *prototype) {
  buffer_append_text(output, prototype->has_prototype ? " prototype (" : " (");
  for (int i = 0; i < prototype->parameter_count; i++)
    buffer_format(output, "%s#%d", i ? ", " : "",
                  number_type(printer, prototype->parameters[i].type));
  if (prototype->is_variadic)
    buffer_append_text(output, prototype->parameter_count ? ", ..." : "...");
  buffer_append_byte(output, ')');
}

static void print_type(TypePrinter *printer, Buffer *output, const Type *type) {
  buffer_format(output, " %s size %ld", type_kind_words[type->kind], type->size);
  buffer_append_text(output, type->is_unsigned ? " unsigned" : "");
  buffer_append_text(output, type->is_complete ? "" : " incomplete");
  buffer_append_text(output, type->is_variably_modified ? " variably_modified" : "");
  buffer_append_text(output, type->size_variable ? " variable_length" : "");
  print_bits(output, qualifier_words, type->qualifiers);
  if (type->length)
    buffer_format(output, " length %ld", type->length);
  if (type->base)
    refer_to(printer, output, "base", type->base);
  if (type->synonym) {
    print_name(output, "typedef", type->synonym->name);
    refer_to(printer, output, "type", type->synonym->type);
  }
  if (type->plain != type)
    refer_to(printer, output, "variant", type->plain);
  else if (type->tag)
    print_tag(printer, output, type->tag);
  else if (type->kind == TYPE_FUNCTION)
    print_prototype(printer, output, type->prototype);
}

static void finish(TypePrinter *base, Buffer *output) {
  Printer *printer = (Printer *)base;
  for (int i = 0; i < printer->types.count; i++) { // Printing a type may add others.
    buffer_format(output, "%stype #%d =", i ? "" : "\n", i + 1);
    print_type(base, output, printer->types.items[i]);
    buffer_append_byte(output, '\n');
  }
  free(printer->types.items);
  free(printer->numbers);
  free(printer);
}

TypePrinter *create_type_printer(void) {
  Printer *printer = allocate(sizeof *printer);
  *printer = (Printer){.base = {number_type, finish}};
  return &printer->base;
}
