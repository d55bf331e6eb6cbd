// The extensions' operators and literal suffixes, as hooks of the checker. The language's own hooks
// are asked first.
#include "check/number.h"
#include "extend/registry.h"

#include <string.h>

static Extender *extender_of(const Checker *checker) {
  return (Extender *)((char *)checker->hooks - offsetof(Extender, checker_hooks));
}

static const CheckerHooks *language_of(const Checker *checker) {
  return checker->context->checker_hooks;
}

static Expression *expand_operation(Use *use, Syntax *code) {
  Expression *result = expand_expression(use, code);
  if (use->checker->notes)
    use->checker->notes->was_overloaded = true;
  return result;
}

// The extension that came last is asked first.
static Expression *ask_extensions(Checker *checker, const char *spelling, Expression *first,
                                  Expression *const *others, int other_count, Position position) {
  const Extender *extender = extender_of(checker);
  for (int i = extender->extensions.count - 1; i >= 0; i--) {
    Extension *extension = extender->extensions.items[i];
    if (!extension->operator_handler)
      continue;
    Use *use = begin_use(extension, position);
    Syntax **operands = NEW_ARRAY(arena_of(use), Syntax *, 1 + other_count);
    for (int j = 0; j <= other_count; j++)
      operands[j] = new_operand(use, j ? others[j - 1] : first);
    Syntax *code =
        CALL_EXTENSION(use, extension->operator_handler(use, spelling, operands, 1 + other_count));
    if (code || has_failed(use))
      return expand_operation(use, code);
  }
  return nullptr;
}

static Expression *check_added_unary(Checker *checker, TokenKind operation, Expression *operand,
                                     Position position) {
  return language_of(checker)->unary(checker, operation, operand, position)
             ?: ask_extensions(checker, punctuator_text(operation), operand, nullptr, 0, position);
}

static Expression *check_added_binary(Checker *checker, TokenKind operation, Expression *left,
                                      Expression *right, Position position) {
  const char *spelling = operation == TOKEN_LEFT_BRACKET ? "[]" : punctuator_text(operation);
  return language_of(checker)->binary(checker, operation, left, right, position)
             ?: ask_extensions(checker, spelling, left, &right, 1, position);
}

static Expression *check_added_call(Checker *checker, Expression *callee, Expression **arguments,
                                    int count, Position position) {
  return ask_extensions(checker, "()", callee, arguments, count, position);
}

// Where the digits and the exponent of a number end.
static size_t suffix_start(const char *text) {
  bool is_hexadecimal = text[0] == '0' && text[1] && strchr("xX", text[1]);
  bool has_prefix = is_hexadecimal || (text[0] == '0' && text[1] && strchr("bB", text[1]));
  size_t end = has_prefix ? 2 : 0;
  end += strspn(text + end, is_hexadecimal ? "0123456789abcdefABCDEF.'" : "0123456789.'");
  if (!text[end] || !strchr(is_hexadecimal ? "pP" : "eE", text[end]))
    return end;
  size_t digits = end + 1 + (text[end + 1] == '+' || text[end + 1] == '-');
  size_t count = strspn(text + digits, "0123456789");
  return count ? digits + count : end;
}

static Expression *check_added_literal(Checker *checker, const Token *number) {
  const char *text = number->spelling->text;
  size_t length = suffix_start(text);
  const Form *form =
      find_named_form(extender_of(checker), FORM_SUFFIX, name_of(checker, text + length), 0);
  if (!form || is_in_system_header(checker->context->sources, number->position))
    return language_of(checker)->literal(checker, number);
  Use *use = begin_use(form->extension, number->position);
  Token plain = *number;
  plain.spelling = name_of(checker, arena_copy_text(arena_of(use), text, length));
  Syntax *operand = new_operand(use, check_plain_number(checker, &plain));
  return expand_operation(use, CALL_EXTENSION(use, form->suffix_handler(use, operand)));
}

void watch_operators(Extender *extender) {
  Checker *checker = extender->parser->checker;
  CheckerHooks *hooks = &extender->checker_hooks;
  *hooks = *language_of(checker);
  hooks->unary = check_added_unary;
  hooks->binary = check_added_binary;
  hooks->call = check_added_call;
  hooks->literal = check_added_literal;
  checker->hooks = hooks;
}
