// A mistake is reported once, and what depends on it is not reported at all.
missing_type broken; // error
struct point { int x; other_missing y; }; // error

int uses_them(struct point *point) {
  int sum = broken + point->x + point->y;
  sum += undeclared * 2; // error
  sum += undeclared[1].member(3);
  return -point->z + *&sum; // error
}

int syntax(int n) {
  n = (n + ; // error
  n = n 1; // error
  if (n +) { n++; } // error
  int array[2] = {1, +}; // error
  return n.member; // error
}

int after_all_that = syntax(1); // error
