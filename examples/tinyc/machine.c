// A stack machine that runs the code that tinyc writes. README.md lists the instructions.
//
// A call's frame is its arguments and then its variables, on the same stack as the operands.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CODE_LIMIT = 1 << 16, STACK_LIMIT = 1 << 20, LINE_LIMIT = 4096 };

#define OPERATIONS(X) \
  X(function) \
  X(arg) X(var) X(label) X(push) X(pop) X(dup) X(neg) X(not) X(jmp) X(jz) X(jnz) X(call) X(ret) \
      X(print) X(readint) X(add) X(sub) X(mul) X(div) X(mod) X(lt) X(gt) X(le) X(ge) X(eq) X(ne)
#define AS_ENUMERATOR(name) do_##name,
#define AS_STRING(name) #name,

typedef enum { OPERATIONS(AS_ENUMERATOR) OPERATION_COUNT } Operation;
static const char *const operation_names[] = {OPERATIONS(AS_STRING)};

typedef struct {
  Operation operation;
  char *operand;
  int line;
  int is_variable;
  int value; // A number, a place in the frame, an address, or how many arguments there are.
  int variable_count;
} Instruction;

static Instruction code[CODE_LIMIT];
static int code_size, line;
static int32_t stack[STACK_LIMIT];
static int top;
static struct {
  int address, frame;
} returns[STACK_LIMIT];
static int call_depth;

static void require(int holds, const char *problem, const char *subject) {
  if (!holds) {
    fflush(stdout);
    fprintf(stderr, "machine: line %d: %s%s\n", line, problem, subject);
    exit(1);
  }
}

// Loading.

static void unquote(char *text) {
  char *to = text;
  for (const char *from = text + 1; *from && *from != '"'; from++) {
    if (*from != '\\' || !from[1])
      *to++ = *from;
    else
      from++, *to++ = *from == 'n' ? '\n' : *from == 't' ? '\t' : *from;
  }
  *to = '\0';
}

static void load_line(const char *text) {
  char word[LINE_LIMIT], operand[LINE_LIMIT] = "";
  if (sscanf(text, "%s %[^\r\n]", word, operand) < 1)
    return;
  if (word[strlen(word) - 1] == ':') {
    sscanf(word, "%[^:]", operand);
    strcpy(word, "label");
  }
  if (operand[0] == '"')
    unquote(operand);
  int operation = 0;
  while (operation < OPERATION_COUNT && strcmp(operation_names[operation], word) != 0)
    operation++;
  require(operation < OPERATION_COUNT, "unknown instruction ", word);
  char *copy = malloc(strlen(operand) + 1);
  require(copy && code_size < CODE_LIMIT, "the program is too long", "");
  code[code_size++] = (Instruction){(Operation)operation, strcpy(copy, operand), line, 0, 0, 0};
}

static int address_of(Operation operation, const char *name) {
  int address = 0;
  while (address < code_size &&
         (code[address].operation != operation || strcmp(code[address].operand, name) != 0))
    address++;
  require(address < code_size, "undefined name ", name);
  return address;
}

// The place in the frame of a variable that is declared between `function` and `use`.
static int place_of(const Instruction *function, const Instruction *use) {
  const Instruction *at = use;
  while (at > function && ((at->operation != do_arg && at->operation != do_var) ||
                           strcmp(at->operand, use->operand) != 0))
    at--;
  require(at > function, "undefined name ", use->operand);
  return at->value;
}

static void resolve(Instruction *function, Instruction *instruction) {
  char *end;
  switch (instruction->operation) {
  case do_arg: instruction->value = function->value++; break;
  case do_var: instruction->value = function->value + function->variable_count++; break;
  case do_push:
  case do_pop:
    instruction->value = (int)strtol(instruction->operand, &end, 10);
    instruction->is_variable = *end != '\0';
    if (instruction->is_variable)
      instruction->value = place_of(function, instruction);
    break;
  case do_jmp:
  case do_jz:
  case do_jnz: instruction->value = address_of(do_label, instruction->operand); break;
  case do_call: instruction->value = address_of(do_function, instruction->operand); break;
  default: break;
  }
}

static void load(FILE *file) {
  char text[LINE_LIMIT];
  for (line = 1; fgets(text, sizeof text, file); line++) {
    require(strchr(text, '\n') || feof(file), "the line is too long", "");
    load_line(text);
  }
  Instruction *function = code;
  for (Instruction *instruction = code; instruction < code + code_size; instruction++) {
    line = instruction->line;
    function = instruction->operation == do_function ? instruction : function;
    require(function->operation == do_function, "this is outside any function", "");
    resolve(function, instruction);
  }
}

// Running.

// Arithmetic wraps around.
static void push(int64_t value) {
  require(top < STACK_LIMIT, "stack overflow", "");
  stack[top++] = (int32_t)value;
}

static int32_t *take(int count) {
  require(top >= count, "stack underflow", "");
  top -= count;
  return &stack[top];
}

static int32_t pop(void) {
  return *take(1);
}

static int64_t compute(Operation operation, const int32_t *operands) {
  int64_t left = operands[0], right = operands[1];
  require(right != 0 || (operation != do_div && operation != do_mod), "division by zero", "");
  switch (operation) {
  case do_add: return left + right;
  case do_sub: return left - right;
  case do_mul: return left * right;
  case do_div: return left / right;
  case do_mod: return left % right;
  case do_lt: return left < right;
  case do_gt: return left > right;
  case do_le: return left <= right;
  case do_ge: return left >= right;
  case do_eq: return left == right;
  default: return left != right;
  }
}

// Prints a line, whether or not the format ends with a newline.
static void print(const char *format) {
  int count = 0;
  for (const char *at = strchr(format, '%'); at && at[1]; at = strchr(at + 2, '%'))
    count += at[1] != '%';
  const int32_t *argument = take(count);
  const char *at = format;
  for (; *at; at++) {
    if (*at != '%' || !at[1] || *++at == '%')
      putchar(*at);
    else
      printf(*at == 'c' ? "%c" : "%d", (int)*argument++);
  }
  if (at == format || at[-1] != '\n')
    putchar('\n');
}

static int read_integer(const char *prompt) {
  int value = 0;
  fputs(prompt, stdout);
  fflush(stdout);
  require(scanf("%d", &value) == 1, "the input has no number for ", prompt);
  return value;
}

// Returns the new frame.
static int enter(const Instruction *function) {
  int frame = (int)(take(function->value) - stack);
  top += function->value;
  for (int i = 0; i < function->variable_count; i++)
    push(0);
  return frame;
}

static int run(int address) {
  for (int frame = 0; address < code_size;) {
    const Instruction *instruction = &code[address++];
    int value = instruction->value;
    line = instruction->line;
    require(!instruction->is_variable || frame + value < STACK_LIMIT, "stack overflow", "");
    switch (instruction->operation) {
    case do_function: frame = enter(instruction); break;
    case do_arg:
    case do_var:
    case do_label: break;
    case do_push: push(instruction->is_variable ? stack[frame + value] : value); break;
    case do_pop: *(instruction->is_variable ? &stack[frame + value] : &value) = pop(); break;
    case do_dup: value = pop(), push(value), push(value); break;
    case do_neg: push(-(int64_t)pop()); break;
    case do_not: push(!pop()); break;
    case do_jmp: address = value; break;
    case do_jz: address = pop() == 0 ? value : address; break;
    case do_jnz: address = pop() != 0 ? value : address; break;
    case do_print: print(instruction->operand); break;
    case do_readint: push(read_integer(instruction->operand)); break;
    case do_call:
      require(call_depth < STACK_LIMIT, "stack overflow", "");
      returns[call_depth].address = address;
      returns[call_depth++].frame = frame;
      address = value;
      break;
    case do_ret:
      value = pop();
      if (call_depth == 0)
        return value;
      top = frame;
      push(value);
      address = returns[--call_depth].address;
      frame = returns[call_depth].frame;
      break;
    default: push(compute(instruction->operation, take(2))); break;
    }
  }
  require(0, "the code ends without ret", "");
  return 1;
}

int main(int argc, char **argv) {
  if (argc != 2) {
    fputs("usage: machine FILE\n", stderr);
    return 2;
  }
  FILE *file = fopen(argv[1], "r");
  if (!file) {
    perror(argv[1]);
    return 1;
  }
  load(file);
  fclose(file);
  return run(address_of(do_function, "main"));
}
