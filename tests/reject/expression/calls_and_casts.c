struct record { int member; } record;
struct incomplete returns_incomplete(void);
int integer, *pointer, two(int, int), variadic(int, ...);
void nothing(void);

void calls(void) {
  integer(); // error: cannot call 'int', which is no function
  pointer(); // error: cannot call 'int *', which is no function
  two(1); // error: too few arguments: the function takes 2, not 1
  two(1, 2, 3); // error: too many arguments: the function takes 2, not 3
  two(record, 2); // error: cannot convert 'struct record' to 'int' in an argument
  nothing(1); // error: too many arguments: the function takes 0, not 1
  variadic(); // error: too few arguments: the function takes at least 1, not 0
  variadic(1, nothing()); // error: an argument cannot have type 'void'
  returns_incomplete(); // error: the function returns incomplete type 'struct incomplete'
}

void casts(void) {
  (int)record; // error: cannot cast 'struct record' to 'int'
  (struct record)1; // error: cannot cast 'int' to 'struct record'
  (int[2])pointer; // error: cannot cast 'int *' to 'int[2]'
  (int(void))pointer; // error: cannot cast 'int *' to 'int(void)'
  (double)pointer; // error: cannot cast 'int *' to 'double'
  (int *)1.5; // error: cannot cast 'double' to 'int *'
  (int)nothing(); // error: cannot cast 'void' to 'int'
}

void selections(void) {
  _Generic(1, long: 1); // error: this '_Generic' has no association for 'int'
  _Generic(1, default: 1, default: 2); // error: this '_Generic' already has a 'default'
  _Generic(1, struct incomplete: 1, default: 2); // error: '_Generic' cannot select by 'struct incomplete'
  _Generic(1, char[integer]: 1, default: 2); // error: '_Generic' cannot select by 'char[*]'
}
