// Expressions, with the operators and precedences of GNU as. Only sums and differences may involve
// addresses; the difference of two in one section is a number.
#include "assemble/syntax.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_NESTING = 256 };

typedef struct {
  const char *spelling;
  char code;
  int precedence;
} Operator;

// Longer spellings come before their prefixes.
static const Operator operators[] = {
    {"||", 'o', 1}, {"&&", 'a', 2}, {"==", '=', 3}, {"!=", 'n', 3}, {"<>", 'n', 3},
    {"<=", 'l', 3}, {">=", 'g', 3}, {"<<", 'L', 6}, {">>", 'R', 6}, {"<", '<', 3},
    {">", '>', 3},  {"+", '+', 4},  {"-", '-', 4},  {"|", '|', 5},  {"&", '&', 5},
    {"^", '^', 5},  {"*", '*', 6},  {"/", '/', 6},  {"%", '%', 6},
};

const char *modifier_name(const AssemblySyntax *syntax, RelocationKind kind) {
  const RelocationModifier *modifier = syntax->modifiers;
  while (modifier->name && modifier->kind != kind)
    modifier++;
  return modifier->name;
}

// Arithmetic.

static Quantity number_quantity(uint64_t number) {
  return (Quantity){.number = (int64_t)number};
}

static Quantity negated(Quantity quantity) {
  Symbol *plus = quantity.plus;
  quantity.plus = quantity.minus;
  quantity.minus = plus;
  quantity.number = (int64_t)-(uint64_t)quantity.number;
  return quantity;
}

static void cancel(Quantity *sum, Symbol **plus, Symbol **minus) {
  if (!*plus || !*minus ||
      (*plus != *minus && (!(*plus)->section || (*plus)->section != (*minus)->section)))
    return;
  sum->number = (int64_t)((uint64_t)sum->number + (*plus)->offset - (*minus)->offset);
  *plus = *minus = NULL;
}

static Quantity add(Assembler *assembler, Quantity left, Quantity right) {
  Quantity sum = number_quantity((uint64_t)left.number + (uint64_t)right.number);
  sum.modifier = left.modifier ? left.modifier : right.modifier;
  if (!sum.modifier) {
    cancel(&sum, &left.plus, &right.minus);
    cancel(&sum, &right.plus, &left.minus);
  }
  if (assembler->is_final && ((left.plus && right.plus) || (left.minus && right.minus)))
    fail(assembler, "two addresses cannot be added");
  sum.plus = left.plus ? left.plus : right.plus;
  sum.minus = left.minus ? left.minus : right.minus;
  return sum;
}

static uint64_t divide(Assembler *assembler, char code, int64_t left, int64_t right) {
  if (right == 0 && assembler->is_final)
    fail(assembler, "division by zero");
  if (right == 0 || right == -1)
    return code == '/' ? -(uint64_t)left : 0;
  return (uint64_t)(code == '/' ? left / right : left % right);
}

// A comparison that holds gives -1.
static uint64_t calculate(Assembler *assembler, char code, int64_t left, int64_t right) {
  switch (code) {
  case 'o': return left || right;
  case 'a': return left && right;
  case '=': return -(uint64_t)(left == right);
  case 'n': return -(uint64_t)(left != right);
  case 'l': return -(uint64_t)(left <= right);
  case 'g': return -(uint64_t)(left >= right);
  case '<': return -(uint64_t)(left < right);
  case '>': return -(uint64_t)(left > right);
  case 'L': return (uint64_t)right < 64 ? (uint64_t)left << right : 0;
  case 'R': return (uint64_t)right < 64 ? (uint64_t)left >> right : 0;
  case '|': return (uint64_t)(left | right);
  case '&': return (uint64_t)(left & right);
  case '^': return (uint64_t)(left ^ right);
  case '*': return (uint64_t)left * (uint64_t)right;
  default: return divide(assembler, code, left, right);
  }
}

// Before the last pass, what is not yet a number may still become one.
static int64_t number_in(Assembler *assembler, Quantity quantity) {
  if (!is_constant(quantity) && assembler->is_final)
    fail(assembler, "expected a constant, but this depends on an address or an undefined name");
  return is_constant(quantity) ? quantity.number : 0;
}

static Quantity apply(Assembler *assembler, char code, Quantity left, Quantity right) {
  Quantity result;
  if (code == '+' || code == '-')
    result = add(assembler, left, code == '+' ? right : negated(right));
  else
    result = number_quantity(
        calculate(assembler, code, number_in(assembler, left), number_in(assembler, right)));
  result.looks_ahead = left.looks_ahead || right.looks_ahead;
  return result;
}

// Parsing.

static Quantity parse_binary(Assembler *assembler, int least_precedence, int depth);

static Quantity parse_integer(Assembler *assembler) {
  const char *start = assembler->cursor;
  size_t digits = strspn(start, "0123456789");
  char after = start[digits];
  if ((after == 'b' || after == 'f') && !is_name_character(start[digits + 1])) {
    assembler->cursor += digits + 1;
    return quantity_of_numeric_label(assembler, strtoll(start, NULL, 10), after == 'f');
  }
  bool is_binary =
      start[0] == '0' && tolower((uint8_t)start[1]) == 'b' && isdigit((uint8_t)start[2]);
  char *end;
  errno = 0;
  uint64_t number = is_binary ? strtoull(start + 2, &end, 2) : strtoull(start, &end, 0);
  assembler->cursor = end + strspn(end, "uUlL"); // C's suffixes come from macros in headers.
  if (errno || is_name_character(*assembler->cursor))
    fail(assembler, errno ? "this number needs more than 64 bits" : "malformed number");
  return number_quantity(number);
}

static RelocationKind parse_modifier(Assembler *assembler) {
  Name *word = accept_word(assembler);
  for (const RelocationModifier *modifier = assembler->syntax->modifiers; modifier->name;
       modifier++)
    if (is_named(word, modifier->name))
      return modifier->kind;
  fail(assembler, "the modifier '@%s' is not supported", word ? word->text : "");
  return RELOCATION_NONE;
}

static Quantity parse_primary(Assembler *assembler, int depth) {
  if (accept(assembler, '(')) {
    Quantity inner = parse_binary(assembler, 0, depth + 1);
    expect_character(assembler, ')');
    return inner;
  }
  if (accept(assembler, '\'')) {
    uint8_t character = (uint8_t)scan_character(assembler);
    assembler->cursor += *assembler->cursor == '\'';
    return number_quantity(character);
  }
  if (isdigit((uint8_t)peek_character(assembler)))
    return parse_integer(assembler);
  Name *name = accept_name(assembler);
  if (name)
    return quantity_of_name(assembler, name);
  fail(assembler, "expected an expression");
  return (Quantity){0};
}

static Quantity parse_unary(Assembler *assembler, int depth) {
  if (depth > DEEPEST_NESTING)
    fail(assembler, "this expression nests more than %d deep", DEEPEST_NESTING);
  char sign = peek_character(assembler);
  if (!sign || !strchr("+-~!", sign)) {
    Quantity quantity = parse_primary(assembler, depth);
    if (accept(assembler, '@'))
      quantity.modifier = parse_modifier(assembler);
    return quantity;
  }
  assembler->cursor++;
  Quantity operand = parse_unary(assembler, depth + 1);
  if (sign == '!')
    return apply(assembler, '&', apply(assembler, '=', operand, (Quantity){0}), number_quantity(1));
  return sign == '~' ? apply(assembler, '^', operand, number_quantity(UINT64_MAX))
                     : apply(assembler, sign, (Quantity){0}, operand);
}

static const Operator *next_operator(Assembler *assembler) {
  char first = peek_character(assembler);
  for (int i = 0; i < COUNT_OF(operators); i++) {
    const char *spelling = operators[i].spelling;
    if (spelling[0] == first && (!spelling[1] || spelling[1] == assembler->cursor[1]))
      return &operators[i];
  }
  return NULL;
}

static Quantity parse_binary(Assembler *assembler, int least_precedence, int depth) {
  Quantity left = parse_unary(assembler, depth);
  for (;;) {
    const Operator *found = next_operator(assembler);
    if (!found || found->precedence < least_precedence)
      return left;
    assembler->cursor += strlen(found->spelling);
    left =
        apply(assembler, found->code, left, parse_binary(assembler, found->precedence + 1, depth));
  }
}

Quantity scan_expression(Assembler *assembler) {
  return parse_binary(assembler, 0, 0);
}

int64_t parse_number(Assembler *assembler) {
  return number_in(assembler, scan_expression(assembler));
}
