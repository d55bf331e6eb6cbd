// Tagged unions, and a statement that takes them apart:
//
//   tagged Shape { Circle(double radius), Box(double width, double height), Empty };
//
//   match (shape) {
//   case Circle(radius): return 3.14 * radius * radius;
//   case Box(width, height): return width * height;
//   case Empty: return 0;
//   }
//
// A tagged union is a struct of a number and a union, which has a struct for each variant. Each
// variant's name is a function that makes a value. An arm never falls into the next, but one may
// serve several variants, as in `case Circle, Box:`. `_` binds nothing, and `break` belongs to the
// loop around the match.
#pragma selfsame use foreach

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <string.h>

enum { FIELD_LIMIT = 64 };

// ---- The declaration

typedef struct {
  Syntax *name;
  Syntax *members;
  Syntax *makers;
  int count;
} Declared;

static int read_fields(Use *use, Syntax **fields) {
  int count = 0;
  if (!takes_token(use, "("))
    return 0;
  for (bool goes_on = !sees_token(use, ")"); goes_on && count < FIELD_LIMIT;
       goes_on = takes_token(use, ",")) {
    Syntax *field = fields[count++] = read_declaration(use);
    if (kind_of(field) == KIND_ARRAY)
      report_error_at(use, field, "a variant cannot hold an array by itself; put it in a struct");
  }
  need_token(use, ")");
  return count;
}

static void read_variant(Use *use, Declared *declared) {
  Syntax *name = read_name(use);
  Syntax *fields[FIELD_LIMIT];
  int count = read_fields(use, fields);
  Syntax *members = nullptr;
  Syntax *parameters = nullptr;
  Syntax *values = nullptr;
  foreach (field in fields, count) {
    Syntax *type = type_of_syntax(use, field);
    Syntax *value = make_private_name(use, text_of(field));
    members = TEMPLATE(use, "$1 $2 $3;", members, type, field);
    parameters = TEMPLATE(use, parameters ? "$1, $2 $3" : "$2 $3", parameters, type, value);
    values = TEMPLATE(use, "$1 $2,", values, value);
  }
  declared->members = TEMPLATE(use, "$1 struct { $2 } $3;", declared->members, members, name);
  declared->makers = TEMPLATE(
      use, "$1 static inline $2 $3($4) { return ($2){$5, .payload.$3 = {$6}}; }", declared->makers,
      declared->name, name, parameters ? parameters : TEMPLATE(use, "void"),
      make_integer(use, declared->count++), values);
}

// The name is declared first, so that a variant can point at its own union.
static Syntax *read_variants(Use *use, void *name) {
  Declared declared = {.name = name};
  need_token(use, "{");
  do
    read_variant(use, &declared);
  while (takes_token(use, ",") && !sees_token(use, "}"));
  need_token(use, "}");
  need_token(use, ";");
  return TEMPLATE(use, "struct $1 { int variant; union { $2 } payload; }; $3", name,
                  declared.members, declared.makers);
}

static Syntax *expand_tagged(Use *use) {
  if (!is_at_file_scope(use))
    report_error_at(use, nullptr, "a tagged union must be declared at file scope");
  Syntax *name = read_name(use);
  return TEMPLATE(use, "typedef struct $1 $1; $2", name, later(use, read_variants, name));
}

// ---- The statement

typedef struct {
  Syntax *name;
  Syntax *arm; // Null until one takes it.
} Variant;

typedef struct {
  const char *type_text;
  Variant *variants;
  int count;
  int earlier_errors;
} Match;

static bool is_at_end_of_arm(Use *use) {
  return has_failed(use) || sees_token(use, "case") || sees_token(use, "default") ||
         sees_token(use, "}");
}

static Syntax *read_statements(Use *use, void *) {
  return is_at_end_of_arm(use)
             ? nullptr
             : TEMPLATE(use, "$1 $2", next_statement(use), later(use, read_statements, nullptr));
}

static Variant *read_pattern_name(Use *use, const Match *match) {
  Syntax *name = read_name(use);
  foreach (&variant in match->variants, match->count) {
    if (strcmp(text_of(variant->name), text_of(name)) != 0)
      continue;
    if (variant->arm) {
      report_error_at(use, name, "'%s' is matched twice", text_of(name));
      report_note_at(use, variant->arm, "the first arm is here");
    }
    variant->arm = name;
    return variant;
  }
  report_error_at(use, name, "'%s' has no variant '%s'", match->type_text, text_of(name));
  return nullptr;
}

// A pattern without parentheses binds nothing.
static Syntax *read_bindings(Use *use, const Variant *variant) {
  if (!takes_token(use, "("))
    return nullptr;
  Syntax *bindings = nullptr;
  int count = 0;
  for (bool goes_on = !sees_token(use, ")"); goes_on; goes_on = takes_token(use, ",")) {
    Syntax *name = read_name(use);
    Syntax *field = member_at_index(use, variant->name, count++);
    if (!field)
      report_error_at(use, name, "'%s' has no field left for '%s'", text_of(variant->name),
                      text_of(name));
    else if (strcmp(text_of(name), "_") != 0)
      bindings = TEMPLATE(use, "$1 auto $2 = subject.payload.$3.$4;", bindings, name, variant->name,
                          field);
  }
  need_token(use, ")");
  Syntax *left_over = member_at_index(use, variant->name, count);
  if (left_over && !has_failed(use))
    report_error_at(use, variant->arm, "this leaves out the field '%s'; write '_' for it",
                    text_of(left_over));
  return bindings;
}

static Syntax *read_end(Use *use, void *) {
  need_token(use, "}");
  return nullptr;
}

// Only a value that no maker made can come to the trap.
static Syntax *end_without_default(Use *use, const Match *match) {
  read_end(use, nullptr);
  if (has_failed(use) || errors_so_far(use) > match->earlier_errors) // An error may hide an arm.
    return TEMPLATE(use, ";");
  foreach (variant in match->variants, match->count)
    if (!variant.arm)
      report_error_at(use, nullptr, "this match has no arm for '%s'", text_of(variant.name));
  return TEMPLATE(use, "__builtin_trap();");
}

static Syntax *test_for(Use *use, const Match *match, const Variant *variant) {
  return TEMPLATE(use, "subject.variant == $1", make_integer(use, variant - match->variants));
}

static Syntax *read_arms(Use *use, void *data) {
  const Match *match = data;
  Syntax *statements = later(use, read_statements, nullptr);
  if (takes_token(use, "default")) {
    need_token(use, ":");
    return TEMPLATE(use, "{ $1 } $2", statements, later(use, read_end, nullptr));
  }
  if (!takes_token(use, "case"))
    return end_without_default(use, match);
  const Variant *variant = read_pattern_name(use, match);
  if (!variant)
    return nullptr;
  Syntax *test = test_for(use, match, variant);
  Syntax *bindings = read_bindings(use, variant);
  while (!bindings && takes_token(use, ",") && (variant = read_pattern_name(use, match)))
    test = TEMPLATE(use, "$1 || $2", test, test_for(use, match, variant));
  need_token(use, ":");
  if (sees_token(use, "case") || sees_token(use, "default"))
    report_warning_at(use, variant->arm,
                      "this arm does nothing, as it does not fall into the next; write 'case A, "
                      "B:' to share one, or ';' if that is meant");
  return TEMPLATE(use, "if ($1) { $2 $3 } else $4", test, bindings, statements,
                  later(use, read_arms, data));
}

static Match *begin_match(Use *use, const Syntax *subject) {
  Match *match = new_memory(use, sizeof *match);
  Syntax *payload = member_by_name(use, subject, "payload");
  match->type_text = type_text_of(use, subject);
  match->earlier_errors = errors_so_far(use);
  if (kind_of(payload) != KIND_UNION || !member_by_name(use, subject, "variant"))
    report_error_at(use, subject, "'match' takes a tagged union, not '%s'", match->type_text);
  while (member_at_index(use, payload, match->count))
    match->count++;
  match->variants = new_memory(use, sizeof(Variant) * (size_t)match->count);
  foreach (&variant in match->variants, match->count)
    variant->name = member_at_index(use, payload, (int)(variant - match->variants));
  return match;
}

static Syntax *expand_match(Use *use) {
  need_token(use, "(");
  Syntax *subject = read_expression(use);
  need_token(use, ")");
  Match *match = begin_match(use, subject);
  need_token(use, "{");
  return TEMPLATE(use, "{ auto subject = $1; $2 }", subject, later(use, read_arms, match));
}

SELFSAME_EXTENSION(match, "tagged unions, and match (VALUE) { case VARIANT(names): ... }") {
  add_declaration_form(extension, "tagged", expand_tagged);
  add_statement_form(extension, "match", expand_match);
}
