// Operands that name one register get it first. The rest each get a register of their own, and only
// when those run out does an input share with an output that is not written early. Those that may
// be in memory come last, and stay there if no register is left.
#include "assemble/constraints.h"
#include "target/target.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
  const Emitter *emitter;
  const AssemblySyntax *syntax;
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

static RegisterSet frame_registers(const Chooser *chooser) {
  const Architecture *arch = chooser->emitter->arch;
  return REGISTER_BIT(arch->stack_pointer) | REGISTER_BIT(arch->frame_pointer);
}

static void add_clobber(Chooser *chooser, const char *clobber) {
  const char *name = clobber + (*clobber == '%');
  Register reg = chooser->syntax->register_named(name);
  Position position = chooser->assembly->position;
  if (reg == chooser->emitter->arch->frame_pointer)
    complain(chooser, position, "'%s' holds the frame, and cannot be clobbered", clobber);
  else if (reg != NO_REGISTER)
    chooser->clobbered |= REGISTER_BIT(reg) & ~frame_registers(chooser);
  else if (strcmp(name, "memory") != 0 && strcmp(name, "cc") != 0 &&
           !chooser->syntax->is_other_clobber(name))
    complain(chooser, position, "unknown register '%s' among the clobbers", clobber);
}

// Of alternatives, the first is taken.
static RegisterSet allowed_registers(const Chooser *chooser, const AssemblyOperand *operand) {
  if (operand->kind == OPERAND_IN_MEMORY || strstr(operand->constraint, "@cc"))
    return chooser->syntax->registers_for_letter('r');
  if (operand->register_name)
    return set_of_register(chooser->syntax->register_named(operand->register_name->text)) &
           ~frame_registers(chooser);
  RegisterSet allowed = 0;
  for (const char *letter = operand->constraint; *letter && (*letter != ',' || !allowed); letter++)
    allowed |= chooser->syntax->registers_for_letter(*letter);
  return allowed;
}

static bool could_be_in_memory(const AssemblyOperand *operand) {
  return operand->kind == OPERAND_IN_REGISTER && !operand->register_name &&
         strpbrk(operand->constraint, "mogX") && !strpbrk(operand->constraint, "@[");
}

// The output that an input is tied to, or else NOT_TIED.
static int tied_output(Chooser *chooser, const AssemblyOperand *operand) {
  const char *reference = strpbrk(operand->constraint, "0123456789[");
  if (!reference)
    return NOT_TIED;
  long output = *reference == '[' ? (reference++, find_named_operand(chooser->assembly, &reference))
                                  : strtol(reference, NULL, 10);
  if (output >= 0 && output < chooser->assembly->output_count)
    return (int)output;
  complain_of(chooser, operand, "the constraint '%s' names no output");
  return NOT_TIED;
}

static void tie(Chooser *chooser, int input, int output) {
  const AssemblyOperand *operands = chooser->assembly->operands.items;
  const char *by_address = chooser->emitter->context->target->constraint_letters.by_address;
  AssemblyOperandKind kind =
      strpbrk(operands[output].constraint, by_address) ? OPERAND_IN_MEMORY : OPERAND_IN_REGISTER;
  chooser->result->operands[input].tied_output = output;
  chooser->result->operands[output].has_tied_input = true;
  if (operands[input].kind != kind || operands[output].kind != kind)
    complain_of(chooser, &operands[input],
                "the constraint '%s' ties operands that are not both in registers");
}

static void describe(Chooser *chooser, int index) {
  const AssemblyOperand *operand = &chooser->assembly->operands.items[index];
  Assignment *assignment = &chooser->result->operands[index];
  const char *flag = strstr(operand->constraint, "@cc");
  bool is_output = index < chooser->assembly->output_count;
  *assignment = (Assignment){.reg = NO_REGISTER,
                             .tied_output = NOT_TIED,
                             .is_read = !is_output || strchr(operand->constraint, '+'),
                             .is_written = is_output,
                             .is_flag = flag};
  if (flag && !chooser->syntax->find_flag_condition(flag + 3, &assignment->condition))
    complain_of(chooser, operand, "unknown condition in the constraint '%s'");
  int output =
      is_output || operand->kind == OPERAND_CONSTANT ? NOT_TIED : tied_output(chooser, operand);
  if (output != NOT_TIED)
    tie(chooser, index, output);
}

// Registers.

// Those that need not be saved come first.
static Register cheapest(const Chooser *chooser, RegisterSet registers) {
  RegisterSet unsaved = registers & chooser->emitter->arch->caller_saved;
  return first_register(unsaved ? unsaved : registers);
}

static void choose_register(Chooser *chooser, int index) {
  const AssemblyOperand *operand = &chooser->assembly->operands.items[index];
  RegisterSet allowed = allowed_registers(chooser, operand);
  Assignment *assignment = &chooser->result->operands[index];
  bool is_before = assignment->is_read || assignment->has_tied_input ||
                   operand->kind == OPERAND_IN_MEMORY || strchr(operand->constraint, '&');
  bool is_after = assignment->is_written;
  RegisterSet possible = allowed & ~chooser->clobbered & ~(is_before ? chooser->live_before : 0) &
                         ~(is_after ? chooser->live_after : 0);
  RegisterSet unused = possible & ~(chooser->live_before | chooser->live_after);
  assignment->stays_in_memory =
      !possible && !assignment->has_tied_input && could_be_in_memory(operand);
  if (assignment->stays_in_memory)
    return;
  if (!possible) {
    complain_of(chooser, operand,
                allowed ? "no register is left for the constraint '%s'"
                        : "the constraint '%s' is not supported for this operand");
    return;
  }
  assignment->reg = cheapest(chooser, unused ? unused : possible);
  chooser->live_before |= is_before ? REGISTER_BIT(assignment->reg) : 0;
  chooser->live_after |= is_after ? REGISTER_BIT(assignment->reg) : 0;
}

// An input that is tied to an output in a register uses that one.
static bool shares_register(const Chooser *chooser, int index) {
  return chooser->result->operands[index].tied_output != NOT_TIED &&
         chooser->assembly->operands.items[index].kind == OPERAND_IN_REGISTER;
}

// The operands with the least choice go first.
enum { RANK_ONE_REGISTER, RANK_FEW_REGISTERS, RANK_ANY_REGISTER, RANK_MEMORY_TOO, RANK_COUNT };

static int rank_of(const Chooser *chooser, int index) {
  const AssemblyOperand *operand = &chooser->assembly->operands.items[index];
  int count = count_registers(allowed_registers(chooser, operand));
  if (could_be_in_memory(operand) && !chooser->result->operands[index].has_tied_input)
    return RANK_MEMORY_TOO;
  if (count <= 1)
    return RANK_ONE_REGISTER;
  return count < count_registers(chooser->syntax->registers_for_letter('r')) ? RANK_FEW_REGISTERS
                                                                             : RANK_ANY_REGISTER;
}

static void choose_registers(Chooser *chooser) {
  Assignment *assignments = chooser->result->operands;
  int count = chooser->assembly->operands.count;
  for (int rank = 0; rank < RANK_COUNT; rank++)
    for (int i = 0; i < count; i++)
      if (chooser->assembly->operands.items[i].kind != OPERAND_CONSTANT &&
          !shares_register(chooser, i) && rank_of(chooser, i) == rank)
        choose_register(chooser, i);
  for (int i = 0; i < count; i++)
    if (shares_register(chooser, i))
      assignments[i].reg = assignments[assignments[i].tied_output].reg;
}

void assign_operands(const Emitter *emitter, const InlineAssembly *assembly,
                     Assignments *assignments) {
  Chooser chooser = {emitter, emitter->hooks.syntax, assembly, .result = assignments};
  *assignments = (Assignments){};
  if (assembly->operands.count > MOST_ASSEMBLY_OPERANDS) {
    complain(&chooser, assembly->position, "an '%s' statement may have at most 30 operands", "asm");
    return;
  }
  for (int i = 0; i < assembly->clobbers.count; i++)
    add_clobber(&chooser, assembly->clobbers.items[i]);
  for (int i = 0; i < assembly->operands.count; i++)
    describe(&chooser, i);
  choose_registers(&chooser);
  assignments->changed = chooser.clobbered | chooser.live_before | chooser.live_after;
}
