// Macros, repetitions and conditionals. A body is kept as text, and each use of it is read as a
// text of its own once its parameters have been replaced.
#include "assemble/state.h"

#include <string.h>

typedef struct {
  const char *start;
  size_t length;
} Slice;

typedef struct {
  Name *name;
  Slice value; // The default one, in a macro.
  bool is_required;
  bool takes_the_rest;
} Parameter;

enum { MOST_PARAMETERS = 64 };

typedef struct AssemblyMacro {
  Parameter *parameters;
  int parameter_count;
  const char *body;
} AssemblyMacro;

// Bodies.

static bool is_any_of(const Name *word, const char *list) {
  for (; word && *list; list += strcspn(list, " ") + 1)
    if (strncmp(list, word->text, word->length) == 0 && list[word->length] == ' ')
      return true;
  return false;
}

// Takes the statements up to the matching end. Each word of the lists ends with a space.
static bool read_body(Assembler *assembler, const char *openers, const char *closer, Buffer *body) {
  Position start = assembler->position;
  bool had_failed = assembler->has_failed;
  for (int depth = 1; scan_next_statement(assembler);) {
    const char *statement = assembler->cursor;
    Name *word = accept_word(assembler);
    depth += is_any_of(word, openers) - is_any_of(word, closer);
    if (!depth) {
      assembler->position = start;
      return !had_failed;
    }
    buffer_append_text(body, statement);
    buffer_append_byte(body, '\n');
  }
  assembler->position = start;
  return fail(assembler, "'%.*s' is missing", (int)strlen(closer) - 1, closer);
}

static const Parameter *find_parameter(const AssemblyMacro *macro, Slice name) {
  for (int i = 0; i < macro->parameter_count; i++) {
    const Name *candidate = macro->parameters[i].name;
    if (candidate->length == name.length && !memcmp(candidate->text, name.start, name.length))
      return &macro->parameters[i];
  }
  return NULL;
}

// Replaces what follows a backslash, and returns the text behind that.
static const char *substitute(Assembler *assembler, const AssemblyMacro *macro, const char *rest,
                              Buffer *text) {
  Slice name = {rest, 0};
  while (is_name_character(rest[name.length]))
    name.length++;
  const Parameter *parameter = find_parameter(macro, name);
  if (parameter) {
    buffer_append(text, parameter->value.start, parameter->value.length);
    spend_work(assembler, (int64_t)parameter->value.length);
    return rest + name.length;
  }
  if (*rest == '@') {
    buffer_format(text, "%d", assembler->expansion_count);
    return rest + 1;
  }
  if (strncmp(rest, "()", 2) == 0)
    return rest + 2;
  buffer_append_byte(text, '\\');
  return rest;
}

// The macro's parameters hold the arguments.
static void read_expansion(Assembler *assembler, const AssemblyMacro *macro, bool is_counted) {
  Buffer text = {0};
  for (const char *rest = macro->body; *rest && !assembler->is_abandoned;) {
    if (*rest == '\\' && (is_counted || rest[1] != '@'))
      rest = substitute(assembler, macro, rest + 1, &text);
    else
      buffer_append_byte(&text, *rest++);
  }
  assembler->expansion_count += is_counted;
  read_statements(assembler, reader_of_expansion(assembler, &text));
  buffer_free(&text);
}

// Arguments.

// A blank separates arguments, unless it stands beside an operator.
static bool ends_argument(const char *start, const char *blank) {
  static const char operators[] = "+-*/&|^<>=";
  char next = blank[strspn(blank, " ")];
  while (blank > start && blank[-1] == ' ')
    blank--;
  return !next || (!strchr(operators, blank[-1]) && !strchr(operators, next));
}

static Slice parse_argument(Assembler *assembler) {
  bool is_quoted = accept(assembler, '"');
  const char *start = assembler->cursor;
  const char *end = start;
  for (int depth = 0; *end; end++) {
    depth += (*end == '(') - (*end == ')');
    if (is_quoted ? *end == '"'
                  : depth <= 0 && (*end == ',' || (*end == ' ' && ends_argument(start, end))))
      break;
    end += end[0] == '\\' && end[1];
  }
  assembler->cursor = end + (is_quoted && *end);
  accept(assembler, ',');
  return (Slice){start, (size_t)(end - start)};
}

static Slice keep(Assembler *assembler, Slice slice) {
  return (Slice){arena_copy_text(&assembler->arena, slice.start, slice.length), slice.length};
}

// Macros.

static Parameter parse_parameter(Assembler *assembler) {
  Parameter parameter = {.name = expect_name(assembler), .value = {"", 0}};
  if (accept(assembler, ':')) {
    Name *qualifier = accept_word(assembler);
    parameter.is_required = is_named(qualifier, "req");
    parameter.takes_the_rest = is_named(qualifier, "vararg");
    if (!parameter.is_required && !parameter.takes_the_rest)
      fail(assembler, "expected 'req' or 'vararg'");
  }
  if (accept(assembler, '='))
    parameter.value = keep(assembler, parse_argument(assembler));
  accept(assembler, ',');
  return parameter;
}

static AssemblyMacro *parse_parameters(Assembler *assembler) {
  Parameter parameters[MOST_PARAMETERS];
  int count = 0;
  accept(assembler, ',');
  while (peek_character(assembler) && count < MOST_PARAMETERS)
    parameters[count++] = parse_parameter(assembler);
  if (peek_character(assembler))
    fail(assembler, "a macro may have at most %d parameters", MOST_PARAMETERS);
  AssemblyMacro *macro = NEW(&assembler->arena, AssemblyMacro);
  macro->parameters = arena_copy(&assembler->arena, parameters, sizeof(Parameter) * (size_t)count);
  macro->parameter_count = count;
  return macro;
}

static void define_macro(Assembler *assembler, int) {
  Name *name = accept_word(assembler);
  if (!name)
    fail(assembler, "expected the macro's name");
  AssemblyMacro *macro = parse_parameters(assembler);
  Buffer body = {0};
  if (read_body(assembler, ".macro ", ".endm ", &body)) {
    macro->body = arena_copy_text(&assembler->arena, buffer_text(&body), body.size);
    change_meaning(assembler, entry_for(assembler, name))->macro = macro;
  }
  buffer_free(&body);
}

static void purge_macro(Assembler *assembler, int) {
  Name *name = accept_word(assembler);
  if (name)
    change_meaning(assembler, entry_for(assembler, name))->macro = NULL;
}

// The number of the parameter that `name=` picks, or else `usual`.
static int parse_keyword_argument(Assembler *assembler, const AssemblyMacro *macro, int usual) {
  Slice name = {assembler->cursor, 0};
  while (is_name_character(name.start[name.length]))
    name.length++;
  const Parameter *parameter = name.start[name.length] == '=' ? find_parameter(macro, name) : NULL;
  if (!parameter)
    return usual;
  assembler->cursor += name.length + 1;
  return (int)(parameter - macro->parameters);
}

static void parse_arguments(Assembler *assembler, AssemblyMacro *call) {
  for (int next = 0; peek_character(assembler); next++) {
    int index = parse_keyword_argument(assembler, call, next);
    if (index >= call->parameter_count) {
      fail(assembler, "too many arguments for this macro");
    } else if (call->parameters[index].takes_the_rest) {
      call->parameters[index].value = (Slice){assembler->cursor, strlen(assembler->cursor)};
      assembler->cursor = "";
    } else {
      Slice value = parse_argument(assembler);
      if (value.length)
        call->parameters[index].value = value;
    }
  }
}

void expand_macro(Assembler *assembler, const AssemblyMacro *macro) {
  Parameter arguments[MOST_PARAMETERS];
  memcpy(arguments, macro->parameters, sizeof(Parameter) * (size_t)macro->parameter_count);
  AssemblyMacro call = {arguments, macro->parameter_count, macro->body};
  parse_arguments(assembler, &call);
  for (int i = 0; i < call.parameter_count; i++)
    if (arguments[i].is_required && !arguments[i].value.length)
      fail(assembler, "the argument '%s' is missing", arguments[i].name->text);
  if (!assembler->has_failed)
    read_expansion(assembler, &call, true);
}

static void finish_text(Assembler *assembler, int) {
  assembler->reader->is_finished = true;
}

// Repetitions.

static bool read_repeated_body(Assembler *assembler, Buffer *body) {
  return read_body(assembler, ".rept .irp .irpc ", ".endr ", body);
}

// One error in the body is enough.
static bool may_repeat(Assembler *assembler, int error_count) {
  return spend_work(assembler, 1) && assembler->context->error_count == error_count;
}

static void repeat(Assembler *assembler, int) {
  int64_t count = parse_number(assembler);
  int error_count = assembler->context->error_count;
  Buffer body = {0};
  if (read_repeated_body(assembler, &body))
    for (int64_t i = 0; i < count && may_repeat(assembler, error_count); i++)
      read_statements(assembler, reader_of_expansion(assembler, &body));
  buffer_free(&body);
}

static void repeat_for_each(Assembler *assembler, int takes_characters) {
  Parameter parameter = {.name = expect_name(assembler)};
  accept(assembler, ',');
  Buffer values = {0};
  Buffer body = {0};
  buffer_append_text(&values, assembler->cursor);
  int error_count = assembler->context->error_count;
  const char *rest = buffer_text(&values);
  for (bool more = read_repeated_body(assembler, &body); more;) {
    assembler->cursor = rest;
    if (takes_characters && peek_character(assembler))
      parameter.value = (Slice){assembler->cursor++, 1};
    else
      parameter.value = parse_argument(assembler);
    more = peek_character(assembler);
    rest = assembler->cursor;
    read_expansion(assembler, &(AssemblyMacro){&parameter, 1, buffer_text(&body)}, false);
    more = more && may_repeat(assembler, error_count);
  }
  buffer_free(&values);
  buffer_free(&body);
}

// Conditionals.

// A test's outcome is one of these; a directive's argument says which of them make it hold.
enum { IS_NEGATIVE = 1, IS_ZERO = 2, IS_POSITIVE = 4, IS_NOT_ZERO = IS_NEGATIVE | IS_POSITIVE };

static bool test_number(Assembler *assembler, int outcomes) {
  int64_t number = parse_number(assembler);
  return outcomes & (number < 0 ? IS_NEGATIVE : number ? IS_POSITIVE : IS_ZERO);
}

// Skips to where statements are wanted again.
static void skip_branch(Assembler *assembler, bool may_take_another) {
  for (int depth = 0; scan_next_statement(assembler);) {
    Name *word = accept_word(assembler);
    depth += word && strncmp(word->text, ".if", 3) == 0;
    if (is_named(word, ".endif") && !depth--) {
      assembler->reader->open_conditionals--;
      return;
    }
    if (!depth && may_take_another &&
        (is_named(word, ".else") ||
         (is_named(word, ".elseif") && test_number(assembler, IS_NOT_ZERO))))
      return;
  }
  assembler->cursor = "";
}

static void open_conditional(Assembler *assembler, bool holds) {
  if (peek_character(assembler))
    fail(assembler, "unexpected '%s' after the condition", assembler->cursor);
  assembler->reader->open_conditionals++;
  if (!holds)
    skip_branch(assembler, true);
}

static void if_number(Assembler *assembler, int outcomes) {
  open_conditional(assembler, test_number(assembler, outcomes));
}

static void if_defined(Assembler *assembler, int wanted) {
  Name *name = expect_name(assembler);
  bool is_defined = name && entry_for(assembler, name)->now.kind != MEANS_NOTHING;
  open_conditional(assembler, is_defined == (bool)wanted);
}

static void if_blank(Assembler *assembler, int wanted) {
  bool is_blank = !peek_character(assembler);
  assembler->cursor = "";
  open_conditional(assembler, is_blank == (bool)wanted);
}

static void if_same(Assembler *assembler, int wanted) {
  Slice left = parse_argument(assembler);
  Slice right = parse_argument(assembler);
  bool are_same = left.length == right.length && !memcmp(left.start, right.start, left.length);
  open_conditional(assembler, are_same == (bool)wanted);
}

// The branch that was taken has ended.
static void end_branch(Assembler *assembler, int is_last) {
  if (!assembler->reader->open_conditionals)
    fail(assembler, "no '.if' is open");
  else if (is_last)
    assembler->reader->open_conditionals--;
  else
    skip_branch(assembler, false);
}

static void complain(Assembler *assembler, int is_error) {
  Buffer message = {0};
  if (peek_character(assembler))
    expect_string(assembler, &message);
  else
    buffer_append_text(&message, "the assembly text asks for this message");
  if (is_error)
    fail(assembler, "%s", buffer_text(&message));
  else if (assembler->is_final)
    report_warning(assembler->context, WARNING_GENERAL, assembler->position, "%s",
                   buffer_text(&message));
  buffer_free(&message);
}

static void refuse_stray_end(Assembler *assembler, int) {
  fail(assembler, "there is nothing here to end");
}

const Directive macro_directives[] = {
    {".macro", define_macro, 0},
    {".purgem", purge_macro, 0},
    {".exitm", finish_text, 0},
    {".end", finish_text, 0},
    {".rept", repeat, 0},
    {".irp", repeat_for_each, false},
    {".irpc", repeat_for_each, true},
    {".endm", refuse_stray_end, 0},
    {".endr", refuse_stray_end, 0},
    {".if", if_number, IS_NOT_ZERO},
    {".ifne", if_number, IS_NOT_ZERO},
    {".ifeq", if_number, IS_ZERO},
    {".iflt", if_number, IS_NEGATIVE},
    {".ifle", if_number, IS_NEGATIVE | IS_ZERO},
    {".ifgt", if_number, IS_POSITIVE},
    {".ifge", if_number, IS_POSITIVE | IS_ZERO},
    {".ifdef", if_defined, true},
    {".ifndef", if_defined, false},
    {".ifb", if_blank, true},
    {".ifnb", if_blank, false},
    {".ifc", if_same, true},
    {".ifnc", if_same, false},
    {".else", end_branch, false},
    {".elseif", end_branch, false},
    {".endif", end_branch, true},
    {".error", complain, true},
    {".err", complain, true},
    {".warning", complain, false},
    {0},
};
