#include "tally.h"

_Atomic long tally_total;

long tally(void) {
  static _Thread_local long own;
  tally_total++;
  return ++own;
}
