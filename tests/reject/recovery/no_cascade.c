// A mistake is reported once, and what depends on it is not reported at all.
missing_type broken; // error: 'missing_type' is not a type
struct point { int x; other_missing y; }; // error: 'other_missing' is not a type

int uses_them(struct point *point) {
  int sum = broken + point->x + point->y;
  sum += undeclared * 2; // error: 'undeclared' is not declared
  sum += undeclared[1].member(3);
  return -point->z + *&sum; // error: 'struct point' has no member 'z'
}

int syntax(int n) {
  n = (n + ; // error: expected an expression before ';'
  n = n 1; // error: expected ';' before '1'
  if (n +) { n++; } // error: expected an expression before ')'
  int array[2] = {1, +}; // error: expected an expression before '}'
  return n.member; // error: 'int' is no struct or union, so it has no member 'member'
}

int after_all_that = syntax(1); // error: this initializer must be a constant
