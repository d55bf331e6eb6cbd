struct record { int member; } record, make(void);
const struct record fixed;
const int constant, *to_constant;
int integer, array[2], *pointer, function(void);
double real;
enum { ENUMERATOR };

void assignments(void) {
  register int in_register;
  1 = integer; // error
  ENUMERATOR = 1; // error
  integer + 1 = 2; // error
  (long)integer = 2; // error
  (integer, integer) = 2; // error
  (integer ? integer : integer) = 2; // error
  integer++ ++; // error
  array = pointer; // error
  array++; // error
  function = 0; // error
  make().member = 1; // error
  constant = 1; // error
  --constant; // error
  *to_constant += 1; // error
  fixed.member = 1; // error
  record = 1; // error
  integer = record; // error
  record++; // error
  pointer = real; // error
  real = pointer; // error
  pointer *= 2; // error
  real %= 2; // error
  integer = (void)0; // error
  &1; // error
  &function(); // error
  &in_register; // error
}
