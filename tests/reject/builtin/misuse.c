struct record { int member; } record;
int integer;
double real;

void not_variadic(int last) {
  __builtin_va_list list;
  __builtin_va_start(list, last); // error
}

void arguments(void) {
  __builtin_clz(); // error
  __builtin_popcount(record); // error
  __builtin_choose_expr(integer, 1, 2); // error
  __builtin_offsetof(struct record, missing); // error
  __builtin_add_overflow(1, 2, integer); // error
  __builtin_add_overflow(real, 2, &integer); // error
  __builtin_va_arg(integer, int); // error
  __builtin_isnan(integer); // error
}
