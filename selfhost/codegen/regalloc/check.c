// Translation validation for the register allocator (after Rideau and Leroy), which trusts none of
// its reasoning. From each operand it walks back along every path, through moves and phis, and must
// arrive at the definition of the value that the operand names, in the site that the walk has come
// to.
#include "codegen/steps.h"

#include "ir/verify.h"

// That a site holds a value.
typedef struct {
  Site site;
  Value value;
} Claim;

typedef struct {
  BlockId block;
  Claim claim;
} Obligation;

typedef ARRAY(Claim) ClaimList;

typedef struct {
  Machine *machine;
  ClaimList *claims_at_end; // By block: those that have been or will be followed.
  ARRAY(Obligation) pending;
} Checker;

[[noreturn]] static void reject(const Checker *checker, Claim claim, const char *fault) {
  const Machine *machine = checker->machine;
  reject_function(machine->emitter->context, machine->function, "the register allocator",
                  claim.value, fault);
}

static bool is_same_value(const Checker *checker, Value left, Value right) {
  const Function *function = checker->machine->function;
  return left == right ||
         is_same_literal(definition_of(function, left), definition_of(function, right));
}

// These three return whether the claim is settled, and otherwise leave what must hold earlier.

static bool trace_move(const Checker *checker, const MachineInstruction *move, Claim *claim) {
  const MachineOperand *source = &move->operands[LEFT];
  Site destination = move->operands[RESULT].site;
  if (move->opcode == M_SWAP && claim->site == source->site) {
    claim->site = destination;
    return false;
  }
  if (claim->site != destination)
    return false;
  claim->site = source->site;
  if (source->site == IN_LITERAL && !is_same_value(checker, source->value, claim->value))
    reject(checker, *claim, "a literal overwrites this value");
  return source->site == IN_LITERAL;
}

static bool trace_operation(const Checker *checker, const MachineInstruction *instruction,
                            Claim claim) {
  bool is_read = false;
  FOR_EACH_MACHINE_OPERAND (operand, instruction) {
    bool is_there = operand->site == claim.site;
    if (operand->is_result && is_there != (operand->value == claim.value))
      reject(checker, claim,
             is_there ? "a result overwrites this value" : "this value is sought in a stale place");
    if (operand->is_result && is_there)
      return true;
    is_read |= is_there && operand->value == claim.value;
  }
  if (is_in_register(claim.site) && has_register(instruction->clobbers, claim.site))
    reject(checker, claim, "an instruction clobbers this value");
  return is_read; // That operand is checked in its own turn.
}

static bool is_pure_move(const Checker *checker, const MachineInstruction *instruction) {
  if (instruction->opcode != M_MOVE)
    return instruction->opcode == M_SWAP;
  return opcode_of(checker->machine->function, instruction->origin) != OP_COPY;
}

static void require_at_end(Checker *checker, BlockId block, Claim claim) {
  ClaimList *known = &checker->claims_at_end[block];
  for (int i = known->count - 1; i >= 0; i--)
    if (known->items[i].site == claim.site && known->items[i].value == claim.value)
      return;
  ARENA_PUSH(checker->machine->arena, *known, claim);
  ARENA_PUSH(checker->machine->arena, checker->pending, (Obligation){block, claim});
}

static void require_on_entry(Checker *checker, BlockId block, Claim claim) {
  const Function *function = checker->machine->function;
  if (block == ENTRY_BLOCK)
    reject(checker, claim, "this value never gets to where it is sought");
  const Instruction *phi = definition_of(function, claim.value);
  bool is_merged_here = phi->opcode == OP_PHI && phi->block == block;
  for (int i = 0; i < predecessor_count(function, block); i++)
    require_at_end(checker, predecessor_of(function, block, i),
                   (Claim){claim.site, is_merged_here ? phi->operands[i] : claim.value});
}

static void trace(Checker *checker, BlockId block, const MachineInstruction *from, Claim claim) {
  for (; from->opcode != M_LABEL; from = from->previous)
    if (is_pure_move(checker, from) ? trace_move(checker, from, &claim)
                                    : trace_operation(checker, from, claim))
      return;
  require_on_entry(checker, block, claim);
}

static void check_constraint(const Checker *checker, const MachineInstruction *instruction,
                             const MachineOperand *operand) {
  Site site = operand->site;
  Claim claim = {site, operand->value};
  if (site == NOWHERE || (operand->constraint != ANYWHERE && !is_in_register(site)))
    reject(checker, claim, "this value lacks a register");
  if (operand->constraint != FIXED_REGISTER && is_in_register(site) &&
      has_register(instruction->clobbers, site))
    reject(checker, claim, "this value is in a register that its instruction needs");
}

static void check_instruction(Checker *checker, BlockId block,
                              const MachineInstruction *instruction) {
  FOR_EACH_MACHINE_OPERAND (operand, instruction) {
    if (!operand->value)
      continue;
    check_constraint(checker, instruction, operand);
    if (!operand->is_result && operand->site != IN_LITERAL)
      trace(checker, block, instruction->previous, (Claim){operand->site, operand->value});
  }
}

void check_allocation(Machine *machine) {
  Checker checker = {.machine = machine,
                     .claims_at_end = NEW_ARRAY(machine->arena, ClaimList, machine->blocks.count)};
  FOR_EACH_BLOCK (block, machine->function)
    FOR_EACH_MACHINE_INSTRUCTION (instruction, machine, block)
      if (!is_pure_move(&checker, instruction))
        check_instruction(&checker, block, instruction);
  while (checker.pending.count) {
    Obligation obligation = POP(checker.pending);
    trace(&checker, obligation.block, last_in_block(machine, obligation.block), obligation.claim);
  }
}
