struct record { int member; } record;
int integer;
double real;

void not_variadic(int last) {
  __builtin_va_list list;
  __builtin_va_start(list, last); // error: 'va_start' needs a function with '...'
}

void arguments(void) {
  __builtin_clz(); // error: too few arguments: the function takes 1, not 0
  __builtin_popcount(record); // error: cannot convert 'struct record' to 'unsigned int' in an argument
  __builtin_choose_expr(integer, 1, 2); // error: the condition must be an integer constant
  __builtin_offsetof(struct record, missing); // error: 'struct record' has no member 'missing'
  __builtin_add_overflow(1, 2, integer); // error: '__builtin_add_overflow' takes two integers and a pointer to one
  __builtin_add_overflow(real, 2, &integer); // error: '__builtin_add_overflow' takes two integers and a pointer to one
  __builtin_va_arg(integer, int); // error: expected a 'va_list', not 'int'
  __builtin_isnan(integer); // error: '__builtin_isnan' takes a floating value, not 'int'
}
