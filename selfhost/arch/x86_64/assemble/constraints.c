// Operands that name one register get it first. The rest each get a register of their own, and only
// when those run out does an input share with an output that is not written early. Those that may
// be in memory come last, and stay in the statement's record if no register is left.
#include "arch/x86_64/assemble/constraints.h"

#include <stdlib.h>
#include <string.h>

#define FRAME_REGISTERS (REGISTER_BIT(RSP) | REGISTER_BIT(RBP))
#define LETTER_REGISTERS \
  (REGISTER_BIT(RAX) | REGISTER_BIT(RBX) | REGISTER_BIT(RCX) | REGISTER_BIT(RDX))
#define GENERAL_REGISTERS (INTEGER_REGISTERS & ~FRAME_REGISTERS)

typedef struct {
  const InlineAssembly *assembly;
  Assignments *result;
  RegisterSet clobbered;
  RegisterSet live_before; // The inputs, and the outputs that are written early.
  RegisterSet live_after;
} Chooser;

static void complain(Chooser *chooser, Position position, const char *problem,
                     const char *subject) {
  if (chooser->result->problem)
    return;
  chooser->result->problem = problem;
  chooser->result->subject = subject;
  chooser->result->position = position;
}

static void complain_of(Chooser *chooser, const AssemblyOperand *operand, const char *problem) {
  complain(chooser, operand->position, problem, operand->constraint);
}

int find_named_operand(const InlineAssembly *assembly, const char **cursor) {
  size_t length = strcspn(*cursor, "]");
  for (int i = 0; (*cursor)[length] && i < assembly->operands.count; i++) {
    const Name *name = assembly->operands.items[i].name;
    if (name && name->length == length && !memcmp(name->text, *cursor, length)) {
      *cursor += length + 1;
      return i;
    }
  }
  return -1;
}

// Constraints and clobbers.

static Register register_named(const char *name) {
  NamedRegister named;
  if (!find_register(name + (*name == '%'), &named) || named.reg == RIP)
    return NO_REGISTER;
  return named.reg >= AH ? (Register)(named.reg - AH) : named.reg;
}

// gcc also takes its own numbers for registers.
static Register clobbered_register(const char *name) {
  static const Register numbered[] = {RAX, RDX, RCX, RBX, RSI, RDI, RBP, RSP};
  bool is_numbered = name[0] >= '0' && name[0] < '0' + COUNT_OF(numbered) && !name[1];
  return is_numbered ? numbered[name[0] - '0'] : register_named(name);
}

static void add_clobber(Chooser *chooser, const char *clobber) {
  const char *name = clobber + (*clobber == '%');
  Register reg = clobbered_register(name);
  Position position = chooser->assembly->position;
  if (reg == RBP)
    complain(chooser, position, "'%s' holds the frame, and cannot be clobbered", clobber);
  else if (reg != NO_REGISTER)
    chooser->clobbered |= REGISTER_BIT(reg) & ~FRAME_REGISTERS;
  else if (strcmp(name, "st") == 0 || strcmp(name, "st(0)") == 0 || strcmp(name, "st(1)") == 0)
    chooser->result->clobbered_stack_indices |= strchr(name, '1') ? 2 : 1;
  else if (strcmp(name, "memory") != 0 && strcmp(name, "cc") != 0 && strcmp(name, "flags") != 0 &&
           strcmp(name, "fpsr") != 0 && strcmp(name, "dirflag") != 0 &&
           strncmp(name, "st(", 3) != 0)
    complain(chooser, position, "unknown register '%s' among the clobbers", clobber);
}

static RegisterSet registers_for_letter(char letter) {
  switch (letter) {
  case 'a':
  case 'A': return REGISTER_BIT(RAX);
  case 'b': return REGISTER_BIT(RBX);
  case 'c': return REGISTER_BIT(RCX);
  case 'd': return REGISTER_BIT(RDX);
  case 'S': return REGISTER_BIT(RSI);
  case 'D': return REGISTER_BIT(RDI);
  case 'Q': return LETTER_REGISTERS;
  case 'R': return LETTER_REGISTERS | REGISTER_BIT(RSI) | REGISTER_BIT(RDI);
  case 'x':
  case 'v': return FLOAT_REGISTERS;
  default: return strchr("rqlgpX", letter) ? GENERAL_REGISTERS : 0;
  }
}

// Of alternatives, the first is taken.
static RegisterSet allowed_registers(const AssemblyOperand *operand) {
  if (operand->kind == OPERAND_IN_MEMORY || strstr(operand->constraint, "@cc"))
    return GENERAL_REGISTERS;
  if (operand->register_name) {
    Register reg = register_named(operand->register_name->text);
    return reg == NO_REGISTER ? 0 : REGISTER_BIT(reg) & ~FRAME_REGISTERS;
  }
  RegisterSet allowed = 0;
  for (const char *letter = operand->constraint; *letter && (*letter != ',' || !allowed); letter++)
    allowed |= registers_for_letter(*letter);
  return allowed;
}

static bool could_be_in_memory(const AssemblyOperand *operand) {
  return operand->kind == OPERAND_IN_REGISTER && !operand->register_name &&
         strpbrk(operand->constraint, "mogX") && !strpbrk(operand->constraint, "@[");
}

// The output that an input is tied to, or else -1.
static int tied_output(Chooser *chooser, const AssemblyOperand *operand) {
  const char *reference = strpbrk(operand->constraint, "0123456789[");
  if (!reference)
    return -1;
  long output = *reference == '[' ? (reference++, find_named_operand(chooser->assembly, &reference))
                                  : strtol(reference, NULL, 10);
  if (output >= 0 && output < chooser->assembly->output_count)
    return (int)output;
  complain_of(chooser, operand, "the constraint '%s' names no output");
  return -1;
}

static void describe(Chooser *chooser, int index) {
  const AssemblyOperand *operand = &chooser->assembly->operands.items[index];
  Assignment *assignment = &chooser->result->operands[index];
  const char *constraint = operand->constraint;
  const char *flag = strstr(constraint, "@cc");
  *assignment = (Assignment){.reg = NO_REGISTER, .stack_index = NOT_ON_STACK, .is_flag = flag};
  assignment->is_written = index < chooser->assembly->output_count;
  assignment->is_read = !assignment->is_written || strchr(constraint, '+');
  if (flag && !find_condition(flag + 3, strlen(flag + 3), &assignment->code))
    complain_of(chooser, operand, "unknown condition in the constraint '%s'");
  if (!flag && !strchr(constraint, '[') && strpbrk(constraint, "tu"))
    assignment->stack_index = strchr(constraint, 't') ? 0 : 1;
  if (operand->kind == OPERAND_IN_MEMORY && assignment->stack_index == NOT_ON_STACK &&
      !strpbrk(constraint, "moVgX0123456789["))
    complain_of(chooser, operand, "the constraint '%s' is not supported for this operand");
}

// An input that is tied to an output makes that one's register an input too.
static void tie(Chooser *chooser, int input, int output) {
  Assignment *assignments = chooser->result->operands;
  assignments[input].stack_index = assignments[output].stack_index;
  if (assignments[input].stack_index == NOT_ON_STACK &&
      (chooser->assembly->operands.items[input].kind != OPERAND_IN_REGISTER ||
       chooser->assembly->operands.items[output].kind != OPERAND_IN_REGISTER))
    complain_of(chooser, &chooser->assembly->operands.items[input],
                "the constraint '%s' ties operands that are not both in registers");
}

// Registers.

// Those that need not be saved come first.
static Register cheapest(RegisterSet registers) {
  RegisterSet unsaved = registers & CALLER_SAVED_REGISTERS;
  return first_register(unsaved ? unsaved : registers);
}

static void choose_register(Chooser *chooser, int index, bool has_tied_input) {
  const AssemblyOperand *operand = &chooser->assembly->operands.items[index];
  RegisterSet allowed = allowed_registers(operand);
  Assignment *assignment = &chooser->result->operands[index];
  bool is_before = assignment->is_read || has_tied_input || operand->kind == OPERAND_IN_MEMORY ||
                   strchr(operand->constraint, '&');
  bool is_after = assignment->is_written;
  RegisterSet possible = allowed & ~chooser->clobbered & ~(is_before ? chooser->live_before : 0) &
                         ~(is_after ? chooser->live_after : 0);
  RegisterSet unused = possible & ~(chooser->live_before | chooser->live_after);
  assignment->is_in_record = !possible && !has_tied_input && could_be_in_memory(operand);
  if (assignment->is_in_record)
    return;
  if (!possible) {
    complain_of(chooser, operand,
                allowed ? "no register is left for the constraint '%s'"
                        : "the constraint '%s' is not supported for this operand");
    return;
  }
  assignment->reg = cheapest(unused ? unused : possible);
  chooser->live_before |= is_before ? REGISTER_BIT(assignment->reg) : 0;
  chooser->live_after |= is_after ? REGISTER_BIT(assignment->reg) : 0;
}

static bool needs_register(const Chooser *chooser, int index, const int *ties) {
  return chooser->result->operands[index].stack_index == NOT_ON_STACK && ties[index] < 0 &&
         chooser->assembly->operands.items[index].kind != OPERAND_CONSTANT;
}

// The operands with the least choice go first.
enum { RANK_ONE_REGISTER, RANK_FEW_REGISTERS, RANK_ANY_REGISTER, RANK_MEMORY_TOO, RANK_COUNT };

static int rank_of(const AssemblyOperand *operand, bool has_tied_input) {
  int count = count_registers(allowed_registers(operand));
  if (could_be_in_memory(operand) && !has_tied_input)
    return RANK_MEMORY_TOO;
  if (count <= 1)
    return RANK_ONE_REGISTER;
  return count < count_registers(GENERAL_REGISTERS) ? RANK_FEW_REGISTERS : RANK_ANY_REGISTER;
}

static void choose_registers(Chooser *chooser, const int *ties) {
  int count = chooser->assembly->operands.count;
  uint32_t tied_outputs = 0;
  for (int i = 0; i < count; i++)
    tied_outputs |= ties[i] < 0 ? 0 : (uint32_t)1 << ties[i];
  for (int rank = 0; rank < RANK_COUNT; rank++) {
    for (int i = 0; i < count; i++) {
      const AssemblyOperand *operand = &chooser->assembly->operands.items[i];
      bool has_tied_input = tied_outputs >> i & 1;
      if (needs_register(chooser, i, ties) && rank_of(operand, has_tied_input) == rank)
        choose_register(chooser, i, has_tied_input);
    }
  }
  for (int i = 0; i < count; i++)
    if (ties[i] >= 0)
      chooser->result->operands[i].reg = chooser->result->operands[ties[i]].reg;
}

void assign_operands(const InlineAssembly *assembly, Assignments *assignments) {
  Chooser chooser = {.assembly = assembly, .result = assignments};
  int ties[MOST_ASSEMBLY_OPERANDS];
  *assignments = (Assignments){0};
  if (assembly->operands.count > MOST_ASSEMBLY_OPERANDS) {
    complain(&chooser, assembly->position, "an '%s' statement may have at most 30 operands", "asm");
    return;
  }
  for (int i = 0; i < assembly->clobbers.count; i++)
    add_clobber(&chooser, assembly->clobbers.items[i]);
  for (int i = 0; i < assembly->operands.count; i++) {
    const AssemblyOperand *operand = &assembly->operands.items[i];
    bool may_be_tied = i >= assembly->output_count && operand->kind != OPERAND_CONSTANT;
    describe(&chooser, i);
    ties[i] = may_be_tied ? tied_output(&chooser, operand) : -1;
    if (ties[i] >= 0)
      tie(&chooser, i, ties[i]);
  }
  choose_registers(&chooser, ties);
  assignments->changed = chooser.clobbered | chooser.live_before | chooser.live_after;
  for (int i = 0; i < assembly->operands.count; i++)
    if (assignments->operands[i].stack_index != NOT_ON_STACK)
      assignments->changed |= REGISTER_BIT(X87_ADDRESS);
}
