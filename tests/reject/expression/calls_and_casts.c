struct record { int member; } record;
struct incomplete returns_incomplete(void);
int integer, *pointer, two(int, int), variadic(int, ...);
void nothing(void);

void calls(void) {
  integer(); // error
  pointer(); // error
  two(1); // error
  two(1, 2, 3); // error
  two(record, 2); // error
  nothing(1); // error
  variadic(); // error
  variadic(1, nothing()); // error
  returns_incomplete(); // error
}

void casts(void) {
  (int)record; // error
  (struct record)1; // error
  (int[2])pointer; // error
  (int(void))pointer; // error
  (double)pointer; // error
  (int *)1.5; // error
  (int)nothing(); // error
}

void selections(void) {
  _Generic(1, long: 1); // error
  _Generic(1, default: 1, default: 2); // error
  _Generic(1, struct incomplete: 1, default: 2); // error
  _Generic(1, char[integer]: 1, default: 2); // error
}
