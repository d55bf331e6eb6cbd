// Chooses among free registers. The best one saves the most moves. Failing that it is the first in
// a fixed order, so that short lifetimes crowd into few registers and leave the rest whole.
#include "codegen/regalloc/allocator.h"

void prefer(Preference *preference, Site site, int64_t saving) {
  if (!is_in_register(site))
    return;
  if (!has_register(preference->scored, site))
    preference->savings[site] = 0;
  preference->scored |= REGISTER_BIT(site);
  preference->savings[site] += saving;
}

static void prefer_as(Preference *preference, const Mention *mention, int side, int64_t saving) {
  prefer(preference, mention->instruction->operands[side].site, saving * mention->frequency);
}

// A result in the register of the right operand would overwrite that too soon.
static void prefer_in_place(Preference *preference, const Mention *mention, int side) {
  const MachineInstruction *instruction = mention->instruction;
  bool is_sum = instruction->opcode == M_BINARY && instruction->mnemonic == X86_ADD;
  int left_saving = is_sum ? 1 : MOVE_COST;
  int right_saving = instruction->is_commutative ? left_saving : -MOVE_COST;
  if (side == RESULT) {
    prefer_as(preference, mention, LEFT, left_saving);
    prefer_as(preference, mention, RIGHT, right_saving);
  } else if (side == LEFT || side == RIGHT) {
    prefer_as(preference, mention, RESULT, side == LEFT ? left_saving : right_saving);
  }
}

void prefer_for_mention(Preference *preference, const Mention *mention) {
  const MachineInstruction *instruction = mention->instruction;
  int side = (int)(mention->operand - instruction->operands);
  if (mention->operand->constraint == FIXED_REGISTER)
    prefer(preference, mention->operand->fixed, MOVE_COST * mention->frequency);
  else if (instruction->opcode == M_MOVE)
    prefer_as(preference, mention, side == RESULT ? LEFT : RESULT, MOVE_COST);
  else if (works_in_place(instruction))
    prefer_in_place(preference, mention, side);
  else if (instruction->opcode == M_UNARY && side <= RIGHT)
    prefer_as(preference, mention, side == RESULT ? RIGHT : RESULT, MOVE_COST);
}

static RegisterSet those_that_save_most(const Preference *preference, RegisterSet choices) {
  RegisterSet best = choices & ~preference->scored;
  int64_t most = best ? 0 : INT64_MIN;
  for (RegisterSet rest = choices & preference->scored; rest; rest &= rest - 1) {
    Register reg = first_register(rest);
    if (preference->savings[reg] > most)
      best = 0;
    if (preference->savings[reg] >= most) {
      best |= REGISTER_BIT(reg);
      most = preference->savings[reg];
    }
  }
  return best;
}

Register most_preferred(const Preference *preference, RegisterSet choices) {
  choices = those_that_save_most(preference, choices);
  choices = narrowed(choices, CALLER_SAVED_REGISTERS);
  return first_register(narrowed(choices, ~preference->wished));
}
