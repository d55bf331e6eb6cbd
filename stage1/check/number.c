#include "check/number.h"

#include "check/hooks.h"
#include "preprocess/literal.h"

Expression *check_plain_number(Checker *checker, const Token *token) {
  Number number = read_number(checker->context, token);
  if (number.is_floating)
    return new_real(
        checker,
        basic_type(checker, (TypeKind)MINIMUM(TYPE_FLOAT + (int)number.format, TYPE_LONG_DOUBLE)),
        number.real, token->position);
  TypeKind kind = (TypeKind)(TYPE_INT + 2 * number.long_count + number.is_unsigned);
  return new_integer(checker, kind, (int64_t)number.integer, token->position);
}

Expression *check_number(Checker *checker, const Token *token) {
  bool may_have_suffix = token->spelling->text[token->spelling->length - 1] > '9';
  Expression *added =
      may_have_suffix && checker->hooks ? checker->hooks->literal(checker, token) : NULL;
  return added ? added : check_plain_number(checker, token);
}
