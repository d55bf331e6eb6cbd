int n;
int at_file_scope[n]; // error
int (*pointer_at_file_scope)[n]; // error
struct member { int cells[n]; }; // error
void star_in_definition(int cells[*]) {} // error

void block(void) {
  static int with_static[n]; // error
  extern int with_linkage[n]; // error
  (int[n]){1}; // error
  enum { SIZE = sizeof(int[n]) }; // error
  switch (n) {
    int skipped[n];
  case 1:; // error
  }
}

void past_typedef(void) {
  goto inside; // error
  typedef int Row[n];
inside:;
}
