struct record { int member; } record, make(void);
const struct record fixed;
const int constant, *to_constant;
int integer, array[2], *pointer, function(void);
double real;
enum { ENUMERATOR };

void assignments(void) {
  register int in_register;
  1 = integer; // error: cannot change a value that is no lvalue
  ENUMERATOR = 1; // error: cannot change a value that is no lvalue
  integer + 1 = 2; // error: cannot change a value that is no lvalue
  (long)integer = 2; // error: cannot change a value that is no lvalue
  (integer, integer) = 2; // error: cannot change a value that is no lvalue
  (integer ? integer : integer) = 2; // error: cannot change a value that is no lvalue
  integer++ ++; // error: cannot change a value that is no lvalue
  array = pointer; // error: cannot assign to 'int[2]'
  array++; // error: '++' cannot take 'int[2]'
  function = 0; // error: cannot assign to 'int(void)'
  make().member = 1; // error: cannot change a value that is no lvalue
  constant = 1; // error: cannot change 'constant', which is const
  --constant; // error: cannot change 'constant', which is const
  *to_constant += 1; // error: cannot change an object of type 'const int'
  fixed.member = 1; // error: cannot change an object of type 'const int'
  record = 1; // error: cannot convert 'int' to 'struct record' in an assignment
  integer = record; // error: cannot convert 'struct record' to 'int' in an assignment
  record++; // error: '++' cannot take 'struct record'
  pointer = real; // error: cannot convert 'double' to 'int *' in an assignment
  real = pointer; // error: cannot convert 'int *' to 'double' in an assignment
  pointer *= 2; // error: '*' cannot take 'int *' and 'int'
  real %= 2; // error: '%' cannot take 'double' and 'int'
  integer = (void)0; // error: cannot convert 'void' to 'int' in an assignment
  &1; // error: cannot take the address of a value that is no lvalue
  &function(); // error: cannot take the address of a value that is no lvalue
  &in_register; // error: cannot take the address of register variable 'in_register'
}
