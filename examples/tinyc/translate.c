// The TinyC translator, apart from its grammar. The code goes to a temporary file, and on to
// standard output only if the whole program is right.
#include "translate.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

extern FILE *yyin;
int yyparse(void);

typedef struct {
  const char *name;
  int depth;
  int number; // Tells it from others of its name in the function.
} Variable;

// A definition or a call.
typedef struct {
  const char *name;
  int argument_count;
  int has_value;
  int line;
} Function;

typedef struct {
  int start;
  int end;
} Loop;

#define LIST(type) \
  struct { \
    type *items; \
    int count; \
  }
#define APPEND(list, item) \
  ((list).items = must(realloc((list).items, sizeof(item) * ((size_t)(list).count + 1))), \
   (list).items[(list).count++] = (item))
#define LAST(list) ((list).items[(list).count - 1])

static const char *path = "<stdin>";
static FILE *code;
static int error_count, label_count, depth;
static LIST(Variable) variables; // Of the function. Those out of scope have a depth of zero.
static LIST(Function) functions, calls;
static LIST(Loop) loops;

static void *must(void *resource) {
  if (!resource) {
    perror(path);
    exit(1);
  }
  return resource;
}

void complain(int line, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "%s:%d: error: ", path, line);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
  va_end(arguments);
  error_count++;
}

const char *keep(const char *text) {
  size_t size = strlen(text) + 1;
  return memcpy(must(malloc(size)), text, size);
}

int read_number(const char *digits, int line) {
  errno = 0;
  long value = strtol(digits, NULL, 10);
  if (errno || value > INT_MAX)
    complain(line, "%s is too large for an int", digits);
  return (int)value;
}

int emit(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fputs("  ", code);
  vfprintf(code, format, arguments);
  fputc('\n', code);
  va_end(arguments);
  return NO_CALL;
}

void print(const char *format, int argument_count, int line) {
  int wanted = 0;
  for (const char *at = strchr(format, '%'); at; at = strchr(at + 2, '%')) {
    if (!strchr("dc%", at[1]))
      complain(line, "a format may have %%d, %%c and %%%%");
    wanted += at[1] != '%';
  }
  if (wanted != argument_count)
    complain(line, "the format takes %d values, not %d", wanted, argument_count);
  emit("print %s", format);
}

// Jumps.

int new_label(void) {
  return ++label_count;
}

void place(int label) {
  fprintf(code, "L%d:\n", label);
}

void jump(const char *instruction, int label) {
  emit("%s L%d", instruction, label);
}

int begin_shortcut(const char *instruction) {
  int label = new_label();
  emit("dup");
  jump(instruction, label);
  emit("pop");
  return label;
}

int end_shortcut(int label) {
  place(label);
  emit("push 0");
  return emit("ne");
}

void begin_loop(void) {
  Loop loop = {.start = new_label()};
  loop.end = new_label();
  APPEND(loops, loop);
  place(loop.start);
}

void end_loop(int exit_label) {
  jump("jmp", LAST(loops).start);
  place(exit_label);
  place(LAST(loops).end);
  loops.count--;
}

void break_loop(int line) {
  if (loops.count == 0)
    complain(line, "break is outside any loop");
  else
    jump("jmp", LAST(loops).end);
}

void continue_loop(int line) {
  if (loops.count == 0)
    complain(line, "continue is outside any loop");
  else
    jump("jmp", LAST(loops).start);
}

// Variables.

void open_scope(void) {
  depth++;
}

void close_scope(void) {
  for (int i = 0; i < variables.count; i++)
    if (variables.items[i].depth == depth)
      variables.items[i].depth = 0;
  depth--;
}

int use_variable(const char *instruction, const char *name, int line) {
  for (int i = variables.count - 1; i >= 0; i--) {
    Variable variable = variables.items[i];
    if (variable.depth > 0 && strcmp(variable.name, name) == 0)
      return variable.number ? emit("%s %s.%d", instruction, name, variable.number)
                             : emit("%s %s", instruction, name);
  }
  complain(line, "%s is not declared", name);
  return NO_CALL;
}

static void declare(const char *instruction, const char *name, int line) {
  Variable variable = {.name = name, .depth = depth};
  for (int i = 0; i < variables.count; i++) {
    if (strcmp(variables.items[i].name, name) != 0)
      continue;
    if (variables.items[i].depth == depth)
      complain(line, "%s is declared twice", name);
    variable.number++;
  }
  APPEND(variables, variable);
  use_variable(instruction, name, line);
}

void declare_parameter(const char *name, int line) {
  declare("arg", name, line);
  LAST(functions).argument_count++;
}

void declare_variable(const char *name, int line) {
  declare("var", name, line);
  use_variable("pop", name, line);
}

// Functions.

static const Function *find_function(const char *name) {
  for (int i = 0; i < functions.count; i++)
    if (strcmp(functions.items[i].name, name) == 0)
      return &functions.items[i];
  return NULL;
}

void begin_function(const char *name, int returns_value, int line) {
  if (find_function(name))
    complain(line, "%s is defined twice", name);
  Function function = {.name = name, .has_value = returns_value, .line = line};
  APPEND(functions, function);
  fprintf(code, "function %s\n", name);
  variables.count = 0;
  depth = 1;
}

// Every function leaves a value, so that a call need not know what it calls.
void end_function(void) {
  emit("push 0");
  emit("ret");
}

void return_from_function(int has_value, int line) {
  if (has_value != LAST(functions).has_value)
    complain(line, "%s must return %s", LAST(functions).name, has_value ? "no value" : "a value");
  if (has_value)
    emit("ret");
  else
    end_function();
}

int call(const char *name, int argument_count, int line) {
  Function use = {.name = name, .argument_count = argument_count, .has_value = 1, .line = line};
  APPEND(calls, use);
  emit("call %s", name);
  return calls.count - 1;
}

void discard(int expression) {
  if (expression != NO_CALL)
    calls.items[expression].has_value = 0;
  emit("pop");
}

static void check_call(Function use) {
  const Function *function = find_function(use.name);
  if (!function)
    complain(use.line, "the function %s is not defined", use.name);
  else if (function->argument_count != use.argument_count)
    complain(use.line, "%s takes %d arguments, not %d", use.name, function->argument_count,
             use.argument_count);
  else if (use.has_value && !function->has_value)
    complain(use.line, "%s returns no value", use.name);
}

static void check_calls(void) {
  for (int i = 0; i < calls.count; i++)
    check_call(calls.items[i]);
  check_call((Function){.name = "main", .line = 1});
}

int main(int argc, char **argv) {
  if (argc > 2) {
    fputs("usage: tinyc [FILE]\n", stderr);
    return 2;
  }
  if (argc == 2) {
    path = argv[1];
    yyin = must(fopen(path, "r"));
  }
  code = must(tmpfile());
  if (yyparse() == 0 && error_count == 0)
    check_calls();
  if (error_count > 0)
    return 1;
  rewind(code);
  for (int byte = getc(code); byte != EOF; byte = getc(code))
    putchar(byte);
  return ferror(code) || fflush(stdout) != 0;
}
