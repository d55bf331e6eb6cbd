// `foreach (item in ARRAY) STATEMENT` and `foreach (item in POINTER, COUNT) STATEMENT` run the
// statement with a copy of each element in turn. With `&item`, the name points at the element.
// In place of an array there may be a struct with the members `items` and `length`, such as a
// slice.
#include <selfsame/extension.h>

static void check_elements(Use *use, Syntax *elements, const Syntax *count) {
  Kind kind = kind_of(elements);
  if (kind != KIND_ARRAY && kind != KIND_POINTER && kind != KIND_ERROR)
    report_error_at(use, elements, "'foreach' takes an array or a pointer, not '%s'",
                    type_text_of(use, elements));
  else if (kind != KIND_ERROR && !has_known_size(base_type_of(use, elements)))
    report_error_at(use, elements, "the elements of '%s' have no known size",
                    type_text_of(use, elements));
  else if (!count && (kind == KIND_POINTER || !has_known_size(elements)))
    report_error_at(use, elements, "'%s' has no length, so a count must follow it",
                    type_text_of(use, elements));
  else if (count && kind_of(count) != KIND_INTEGER && kind_of(count) != KIND_ERROR)
    report_error_at(use, count, "the count must be an integer, not '%s'", type_text_of(use, count));
}

static bool is_sequence(Use *use, const Syntax *elements) {
  return kind_of(elements) == KIND_STRUCT &&
         kind_of(member_by_name(use, elements, "items")) == KIND_POINTER &&
         kind_of(member_by_name(use, elements, "length")) == KIND_INTEGER;
}

static Syntax *loop_over(Use *use, Syntax *elements, Syntax *count, Syntax *item, Syntax *reach) {
  return TEMPLATE(use,
                  "{"
                  "  auto next = $1;"
                  "  for (auto left = +$2; left > 0; left--, next++) {"
                  "    [[maybe_unused]] auto $3 = $4 next;"
                  "    if (true) $5"
                  "  }"
                  "}",
                  elements, count, item, reach, next_statement(use));
}

static Syntax *expand_foreach(Use *use) {
  need_token(use, "(");
  Syntax *reach = takes_token(use, "&") ? nullptr : TEMPLATE(use, "*");
  Syntax *item = read_name(use);
  need_token(use, "in");
  Syntax *elements = read_expression(use);
  Syntax *count = takes_token(use, ",") ? read_expression(use) : nullptr;
  need_token(use, ")");
  if (!count && is_sequence(use, elements))
    return TEMPLATE(
        use, "{ auto whole = $1; $2 }", elements,
        loop_over(use, TEMPLATE(use, "whole.items"), TEMPLATE(use, "whole.length"), item, reach));
  check_elements(use, elements, count);
  if (!count)
    count = TEMPLATE(use, "sizeof($1) / sizeof *next", type_of_syntax(use, elements));
  return loop_over(use, elements, count, item, reach);
}

SELFSAME_EXTENSION(foreach, "foreach (item in ARRAY) and foreach (item in POINTER, COUNT)") {
  add_statement_form(extension, "foreach", expand_foreach);
}
