// `slice(T)` is a struct of a pointer, `items`, and a `length`:
//
//   slice(int) all = slice_of(array);        // Or slice_of(pointer, length).
//   slice(int) rest = subslice(all, 1, 4);   // From 1 up to but without 4, or else to the end.
//   rest[0] = 7;
//   foreach (item in rest) ...
//
// An index or a range that is out of bounds stops the program, with the place and the numbers.
#ifdef SELFSAME_SUPPORT

int dprintf(int descriptor, const char *format, ...);

__attribute__((weak, noreturn, cold)) void selfsame_bad_index(const char *place, long index,
                                                              unsigned long length) {
  dprintf(2, "%s: the index %ld is outside a slice of length %lu\n", place, index, length);
  __builtin_abort();
}

__attribute__((weak, noreturn, cold)) void selfsame_bad_range(const char *place, long start,
                                                              long end, unsigned long length) {
  dprintf(2, "%s: the range from %ld to %ld is outside a slice of length %lu\n", place, start, end,
          length);
  __builtin_abort();
}

#else

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <stdio.h>
#include <string.h>

static const char SUPPORT[] = {
#embed "slice.c"
    , 0};

enum { TEXT_LIMIT = 4096 };

typedef struct SliceType {
  struct SliceType *earlier;
  Syntax *element;
  Syntax *type;
} SliceType;

typedef struct {
  SliceType *types;
  Syntax *bad_index; // The names of the support's functions, once they are declared.
  Syntax *bad_range;
} Slices;

static Slices *slices_of(Use *use) {
  return extension_state(use, sizeof(Slices));
}

static Syntax *slice_type(Use *use, Syntax *element) {
  for (const SliceType *known = slices_of(use)->types; known; known = known->earlier)
    if (are_one_type(known->element, element) &&
        has_const_type(known->element) == has_const_type(element))
      return known->type;
  char name[TEXT_LIMIT];
  snprintf(name, sizeof name, "slice__%s", mangled_name_of(use, element));
  Syntax *tag = make_private_name(use, name);
  emit_at_file_scope(
      use, TEMPLATE(use, "struct $1 { $2 *items; unsigned long length; };", tag, element));
  SliceType *added = new_memory(use, sizeof *added);
  *added = (SliceType){slices_of(use)->types, element,
                       type_named_by(use, TEMPLATE(use, "struct $1", tag))};
  slices_of(use)->types = added;
  return added->type;
}

static bool is_slice(Use *use, const Syntax *value) {
  for (const SliceType *known = slices_of(use)->types; known; known = known->earlier)
    if (are_one_type(known->type, value))
      return true;
  return false;
}

static Syntax *expand_slice(Use *use) {
  need_token(use, "(");
  Syntax *element = read_type(use);
  need_token(use, ")");
  if (kind_of(element) == KIND_VOID || kind_of(element) == KIND_FUNCTION)
    report_error_at(use, element, "a slice cannot have elements of type '%s'",
                    type_text_of(use, element));
  return has_failed(use) || kind_of(element) == KIND_ERROR ? element : slice_type(use, element);
}

static const Slices *declare_support(Use *use) {
  Slices *slices = slices_of(use);
  if (slices->bad_index)
    return slices;
  slices->bad_index = make_private_name(use, "selfsame_bad_index");
  slices->bad_range = make_private_name(use, "selfsame_bad_range");
  emit_at_file_scope(
      use, TEMPLATE(use,
                    "__attribute__((noreturn, cold)) void $1(const char *, long, unsigned long),"
                    "  $2(const char *, long, long, unsigned long);",
                    slices->bad_index, slices->bad_range));
  require_support(use, SUPPORT);
  return slices;
}

static Syntax *place_text(Use *use) {
  char text[TEXT_LIMIT];
  snprintf(text, sizeof text, "%s:%d", file_name_of(use, nullptr), line_number_of(use, nullptr));
  return make_string(use, text);
}

static void check_integer(Use *use, const Syntax *value, const char *role) {
  if (kind_of(value) != KIND_INTEGER && kind_of(value) != KIND_ERROR)
    report_error_at(use, value, "%s must be an integer, not '%s'", role, type_text_of(use, value));
}

// A negative index becomes a huge one, so one comparison does for both ends.
static Syntax *expand_subscript(Use *use, const char *spelling, Syntax *const *operands, int) {
  if (strcmp(spelling, "[]") != 0 || !is_slice(use, operands[0]))
    return nullptr;
  check_integer(use, operands[1], "an index");
  return TEMPLATE(use,
                  "*({"
                  "  auto whole = $1;"
                  "  unsigned long index = $2;"
                  "  if (index >= whole.length) $3($4, index, whole.length);"
                  "  whole.items + index;"
                  "})",
                  operands[0], operands[1], declare_support(use)->bad_index, place_text(use));
}

static Syntax *expand_slice_of(Use *use, Syntax *, Syntax *const *arguments, int count) {
  Kind kind = count ? kind_of(arguments[0]) : KIND_VOID;
  if (kind == KIND_ERROR)
    return arguments[0];
  bool is_whole_array = count == 1 && kind == KIND_ARRAY && has_known_size(arguments[0]);
  if (!is_whole_array && (count != 2 || (kind != KIND_POINTER && kind != KIND_ARRAY)))
    report_error_at(use, nullptr, "'slice_of' takes an array, or a pointer and a length");
  else if (count == 2)
    check_integer(use, arguments[1], "a length");
  if (has_failed(use))
    return nullptr;
  Syntax *element = base_type_of(use, arguments[0]);
  Syntax *length = count == 2 ? arguments[1]
                              : TEMPLATE(use, "sizeof($1) / sizeof($2)",
                                         type_of_syntax(use, arguments[0]), element);
  return TEMPLATE(use, "($1){$2, $3}", slice_type(use, element), arguments[0], length);
}

static Syntax *expand_subslice(Use *use, Syntax *, Syntax *const *arguments, int count) {
  if (count < 2 || count > 3 || !is_slice(use, arguments[0])) {
    report_error_at(use, nullptr, "'subslice' takes a slice, a start and perhaps an end");
    return nullptr;
  }
  for (int i = 1; i < count; i++)
    check_integer(use, arguments[i], "a bound");
  return TEMPLATE(use,
                  "({"
                  "  auto whole = $1;"
                  "  unsigned long start = $2, end = $3;"
                  "  if (start > end || end > whole.length) $4($5, start, end, whole.length);"
                  "  (typeof(whole)){whole.items + start, end - start};"
                  "})",
                  arguments[0], arguments[1],
                  count == 3 ? arguments[2] : TEMPLATE(use, "whole.length"),
                  declare_support(use)->bad_range, place_text(use));
}

SELFSAME_EXTENSION(slice, "slice(T): a pointer and a length, with checked indexing") {
  add_type_form(extension, "slice", expand_slice);
  add_builtin_function(extension, "slice_of", expand_slice_of);
  add_builtin_function(extension, "subslice", expand_subslice);
  add_operator_handler(extension, expand_subscript);
}

#endif
