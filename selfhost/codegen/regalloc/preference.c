// Chooses among free registers, by hints (biased colouring). The best one saves the most moves.
// Failing that it is one that needs no saving and that no other live range has a hint for, and then
// the first in a fixed order, so that short live ranges crowd into few registers and leave the rest
// whole.
#include "codegen/regalloc/allocator.h"

void prefer(Preference *preference, Site site, int64_t saving) {
  if (!is_in_register(site))
    return;
  if (!has_register(preference->scored, site))
    preference->savings[site] = 0;
  preference->scored |= REGISTER_BIT(site);
  preference->savings[site] += saving;
}

static void prefer_as(Preference *preference, const RangeUse *use, int side, int64_t saving) {
  prefer(preference, use->instruction->operands[side].site, saving * use->frequency);
}

// A result in the register of the right operand would overwrite that too soon.
static void prefer_in_place(Preference *preference, const RangeUse *use, int side) {
  const MachineInstruction *instruction = use->instruction;
  int left_saving = instruction->tie == TIE_LEFT_LOOSELY ? 1 : MOVE_COST;
  int right_saving = instruction->is_commutative ? left_saving : -MOVE_COST;
  if (side == RESULT) {
    prefer_as(preference, use, LEFT, left_saving);
    prefer_as(preference, use, RIGHT, right_saving);
  } else if (side == LEFT || side == RIGHT) {
    prefer_as(preference, use, RESULT, side == LEFT ? left_saving : right_saving);
  }
}

void prefer_for_use(Preference *preference, const RangeUse *use) {
  const MachineInstruction *instruction = use->instruction;
  int side = (int)(use->operand - instruction->operands);
  if (use->operand->constraint == FIXED_REGISTER)
    prefer(preference, use->operand->fixed, MOVE_COST * use->frequency);
  else if (instruction->opcode == M_MOVE)
    prefer_as(preference, use, side == RESULT ? LEFT : RESULT, MOVE_COST);
  else if (works_in_place(instruction))
    prefer_in_place(preference, use, side);
  else if (instruction->tie == TIE_RIGHT && side <= RIGHT)
    prefer_as(preference, use, side == RESULT ? RIGHT : RESULT, MOVE_COST);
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

Register most_preferred(const Allocator *allocator, const Preference *preference,
                        RegisterSet choices) {
  choices = those_that_save_most(preference, choices);
  choices = narrowed(choices, allocator->machine->arch->caller_saved);
  return first_register(narrowed(choices, ~preference->hinted));
}
