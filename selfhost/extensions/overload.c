// Several functions of one name, and functions for operators:
//
//   overload double area(Circle circle) { ... }
//   overload double area(Box box) { ... }
//   overload Vector operator+(Vector left, Vector right) { ... }
//
// Each gets a symbol that is made of its name and the types of its parameters, so a header can
// declare it. A call takes the candidate that fits every argument at least as well as all others
// do. An operator is looked up only for operands that C would refuse. `a += b` uses `operator+`,
// and `operator[]` returns the address of the element.
#pragma selfsame use foreach

#define SELFSAME_INTERFACE 2
#include <selfsame/extension.h>

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MOST_ARGUMENTS = 127, TEXT_LIMIT = 4096 };

typedef struct Candidate {
  struct Candidate *earlier;
  const char *name; // Or an operator's spelling.
  Syntax *declaration;
  Syntax *symbol;
  bool is_viable; // For the latest call.
} Candidate;

typedef struct {
  const char *name;
  Syntax *const *arguments;
  int count;
} Call;

static Candidate **candidates_of(Use *use) {
  return extension_state(use, sizeof(Candidate *));
}

// ---- Resolution

// How well an argument fits a parameter, from the best to none at all.
typedef enum { FIT_EXACT, FIT_PROMOTED, FIT_CONVERTED, FIT_VARIADIC, FIT_NONE } Fit;

static bool is_number(const Syntax *value) {
  return kind_of(value) == KIND_INTEGER || kind_of(value) == KIND_FLOATING ||
         has_complex_type(value);
}

static Fit fit_of_number(Use *use, const Syntax *type, const Syntax *parameter) {
  Syntax *promoted = type_named_by(use, kind_of(type) == KIND_FLOATING && size_in_bytes(type) < 8
                                            ? TEMPLATE(use, "double")
                                            : TEMPLATE(use, "typeof(+($1)0)", (Syntax *)type));
  int64_t value;
  bool is_enumeration = enumerator_at_index(use, type, 0, &value);
  if (are_one_type(promoted, parameter) ||
      (is_enumeration && are_one_type(type_named_by(use, TEMPLATE(use, "int")), parameter)))
    return FIT_PROMOTED;
  return FIT_CONVERTED;
}

static Fit fit_of_pointer(Use *use, const Syntax *type, const Syntax *parameter) {
  Syntax *given = base_type_of(use, type), *wanted = base_type_of(use, parameter);
  if (has_const_type(given) && !has_const_type(wanted))
    return FIT_NONE;
  if (are_one_type(given, wanted))
    return FIT_PROMOTED;
  return kind_of(given) == KIND_VOID || kind_of(wanted) == KIND_VOID ? FIT_CONVERTED : FIT_NONE;
}

static Fit fit_of(Use *use, const Candidate *candidate, const Call *call, int index) {
  Syntax *parameter = member_at_index(use, candidate->declaration, index);
  Syntax *type = value_type_of(use, call->arguments[index]);
  int64_t value;
  if (!parameter)
    return is_variadic_function(candidate->declaration) ? FIT_VARIADIC : FIT_NONE;
  if (are_one_type(type, parameter))
    return FIT_EXACT;
  if (is_number(type) && is_number(parameter))
    return fit_of_number(use, type, parameter);
  if (kind_of(parameter) != KIND_POINTER)
    return FIT_NONE;
  if (kind_of(type) == KIND_POINTER)
    return fit_of_pointer(use, type, parameter);
  return constant_of(use, call->arguments[index], &value) && value == 0 ? FIT_CONVERTED : FIT_NONE;
}

static bool is_viable(Use *use, const Candidate *candidate, const Call *call) {
  if (strcmp(candidate->name, call->name) != 0 ||
      member_at_index(use, candidate->declaration, call->count))
    return false;
  for (int i = 0; i < call->count; i++)
    if (fit_of(use, candidate, call, i) == FIT_NONE)
      return false;
  return true;
}

static bool is_better(Use *use, const Candidate *first, const Candidate *second, const Call *call) {
  bool wins_somewhere = false;
  for (int i = 0; i < call->count; i++) {
    Fit own = fit_of(use, first, call, i), other = fit_of(use, second, call, i);
    if (own > other)
      return false;
    wins_somewhere |= own < other;
  }
  return wins_somewhere;
}

static void list_candidates(Use *use, const Candidate *candidate, const Call *call,
                            bool only_viable) {
  if (!candidate)
    return;
  list_candidates(use, candidate->earlier, call, only_viable);
  if (only_viable ? candidate->is_viable : strcmp(candidate->name, call->name) == 0)
    report_note_at(use, candidate->declaration, "one candidate has the type '%s'",
                   type_text_of(use, candidate->declaration));
}

static void report_failure(Use *use, const Call *call, bool is_ambiguous) {
  char types[TEXT_LIMIT] = "";
  foreach (argument in call->arguments, call->count)
    snprintf(types + strlen(types), sizeof types - strlen(types), "%s%s", *types ? ", " : "",
             type_text_of(use, value_type_of(use, argument)));
  report_error_at(use, nullptr, is_ambiguous ? "'%s' is ambiguous for (%s)" : "no '%s' takes (%s)",
                  call->name, types);
  list_candidates(use, *candidates_of(use), call, is_ambiguous);
}

// Null if no candidate is viable. If one is the best, it survives the first loop.
static const Candidate *resolve(Use *use, const Call *call) {
  const Candidate *best = nullptr;
  for (Candidate *next = *candidates_of(use); next; next = next->earlier) {
    next->is_viable = is_viable(use, next, call);
    if (next->is_viable && (!best || is_better(use, next, best, call)))
      best = next;
  }
  for (const Candidate *next = *candidates_of(use); next && !has_failed(use); next = next->earlier)
    if (next != best && next->is_viable && !is_better(use, best, next, call))
      report_failure(use, call, true);
  return best;
}

static Syntax *call_of(Use *use, const Candidate *candidate, const Call *call) {
  Syntax *list = nullptr;
  foreach (argument in call->arguments, call->count)
    list = TEMPLATE(use, list ? "$1, $2" : "$2", list, argument);
  return TEMPLATE(use, "$1($2)", candidate->symbol, list);
}

static Syntax *expand_call(Use *use, void *name) {
  Syntax *arguments[MOST_ARGUMENTS];
  Call call = {name, arguments, 0};
  if (!takes_token(use, "("))
    report_error_at(use, nullptr, "'%s' is overloaded, so it can only be called", call.name);
  for (bool goes_on = !sees_token(use, ")"); goes_on && call.count < MOST_ARGUMENTS;
       goes_on = takes_token(use, ","))
    arguments[call.count++] = read_expression(use);
  need_token(use, ")");
  foreach (argument in arguments, call.count)
    if (kind_of(argument) == KIND_ERROR)
      return argument;
  const Candidate *best = resolve(use, &call);
  if (!best && !has_failed(use))
    report_failure(use, &call, false);
  return best ? call_of(use, best, &call) : nullptr;
}

static Syntax *expand_operator(Use *use, const char *spelling, Syntax *const *operands, int count) {
  Call call = {spelling, operands, count};
  const Candidate *best = resolve(use, &call);
  return best ? TEMPLATE(use, strcmp(spelling, "[]") == 0 ? "*$1" : "$1", call_of(use, best, &call))
              : nullptr;
}

// ---- The declaration

static const struct {
  const char *spelling;
  const char *word; // For the symbol.
} OPERATORS[] = {{"+", "plus"},    {"-", "minus"},    {"*", "star"},       {"/", "slash"},
                 {"%", "percent"}, {"&", "and"},      {"|", "or"},         {"^", "xor"},
                 {"<<", "left"},   {">>", "right"},   {"==", "equal"},     {"!=", "unequal"},
                 {"<", "less"},    {"<=", "at_most"}, {">", "greater"},    {">=", "at_least"},
                 {"~", "tilde"},   {"!", "not"},      {"[]", "subscript"}, {"()", "call"}};

typedef struct {
  Syntax *specifiers;   // `static`, `inline` and `extern`.
  Syntax *tokens;       // The rest, up to the body or the semicolon.
  const char *spelling; // These two are null unless it is an operator.
  const char *word;
} Head;

static void read_operator(Use *use, Head *head) {
  const char *spelling = sees_token(use, "[")   ? "[]"
                         : sees_token(use, "(") ? "()"
                                                : token_ahead(use, 0);
  foreach (row in OPERATORS)
    if (strcmp(row.spelling, spelling) == 0)
      *head = (Head){head->specifiers, head->tokens, row.spelling, row.word};
  Syntax *tokens = read_tokens(use);
  if (!head->spelling)
    report_error_at(use, tokens, "'%s' cannot be overloaded", spelling);
}

static Head read_head(Use *use) {
  Head head = {};
  while (sees_token(use, "static") || sees_token(use, "inline") || sees_token(use, "extern"))
    head.specifiers = TEMPLATE(use, "$1 $2", head.specifiers, read_tokens(use));
  while (!sees_token(use, "{") && !sees_token(use, ";") && !has_failed(use)) {
    bool is_operator = sees_token(use, "operator");
    head.tokens = TEMPLATE(use, "$1 $2", head.tokens, read_tokens(use));
    if (is_operator)
      read_operator(use, &head);
  }
  return head;
}

static Syntax *read_whole_declaration(Use *use, void *) {
  return read_declaration(use);
}

static void check_function(Use *use, const Head *head, Syntax *declaration) {
  bool takes_record = false;
  for (int i = 0; member_at_index(use, declaration, i); i++)
    takes_record |= kind_of(member_at_index(use, declaration, i)) >= KIND_STRUCT;
  if (kind_of(declaration) != KIND_FUNCTION)
    report_error_at(use, declaration, "only a function can be overloaded");
  else if (head->spelling && !takes_record)
    report_error_at(use, declaration, "an operator needs a struct or a union among its parameters");
  else if (head->spelling && head->spelling[0] == '[' &&
           kind_of(base_type_of(use, declaration)) != KIND_POINTER)
    report_error_at(use, declaration, "'operator[]' must return the address of the element");
}

// Behind a pointer a struct counts by its tag alone, since some files may not see its members.
static const char *word_for_type(Use *use, const Syntax *type) {
  if (kind_of(type) != KIND_POINTER)
    return mangled_name_of(use, type);
  char *word = new_memory(use, TEXT_LIMIT);
  snprintf(word, TEXT_LIMIT, "%s", type_text_of(use, type));
  for (char *next = word; *next; next++)
    *next = *next == '*' ? 'P' : isalnum((unsigned char)*next) ? *next : '_';
  return word;
}

static const char *symbol_for(Use *use, const Head *head, const Syntax *declaration) {
  char *symbol = new_memory(use, TEXT_LIMIT);
  snprintf(symbol, TEXT_LIMIT, head->word ? "%s_%s" : "%s", text_of(declaration), head->word);
  for (int i = 0; i == 0 || member_at_index(use, declaration, i); i++) {
    Syntax *parameter = member_at_index(use, declaration, i);
    snprintf(symbol + strlen(symbol), TEXT_LIMIT - strlen(symbol), "__%s",
             parameter ? word_for_type(use, parameter) : "void");
  }
  return symbol;
}

// A function that is declared again keeps its candidate.
static const Candidate *add_candidate(Use *use, const Head *head, Syntax *declaration) {
  const char *name = head->spelling ? head->spelling : text_of(declaration);
  const char *symbol = symbol_for(use, head, declaration);
  bool is_bound = head->spelling != nullptr;
  for (const Candidate *next = *candidates_of(use); next; next = next->earlier) {
    if (strcmp(text_of(next->symbol), symbol) == 0)
      return next;
    is_bound |= strcmp(next->name, name) == 0;
  }
  if (!is_bound)
    bind_expression(use, declaration, expand_call, (void *)name);
  Candidate *candidate = new_memory(use, sizeof *candidate);
  *candidate =
      (Candidate){*candidates_of(use), name, declaration, make_private_name(use, symbol), false};
  return *candidates_of(use) = candidate;
}

static Syntax *expand_overload(Use *use) {
  if (!is_at_file_scope(use))
    report_error_at(use, nullptr, "an overloaded function must be declared at file scope");
  Head head = read_head(use);
  Syntax *ending = read_tokens(use);
  Syntax *declaration = read_from(use, head.tokens, read_whole_declaration, nullptr);
  if (!has_failed(use))
    check_function(use, &head, declaration);
  if (has_failed(use))
    return nullptr;
  Syntax *symbol = add_candidate(use, &head, declaration)->symbol;
  return TEMPLATE(use, "$1 $2 $3", head.specifiers,
                  replace_name(use, head.tokens, text_of(declaration), symbol), ending);
}

SELFSAME_EXTENSION(overload, "overloaded functions and operators") {
  add_declaration_form(extension, "overload", expand_overload);
  add_operator_handler(extension, expand_operator);
}
