int n;
int at_file_scope[n]; // error: 'at_file_scope' is at file scope, so the length of its array must be a constant
int (*pointer_at_file_scope)[n]; // error: 'pointer_at_file_scope' is at file scope, so the length of its array must be a constant
struct member { int cells[n]; }; // error: member 'cells' cannot have a variably modified type
void star_in_definition(int cells[*]) {} // error: a definition must give the length that '[*]' leaves out

void block(void) {
  static int with_static[n]; // error: 'with_static' is static, so the length of its array must be a constant
  extern int with_linkage[n]; // error: 'with_linkage' has linkage, so it cannot be variably modified
  (int[n]){1}; // error: a compound literal cannot be a variable-length array
  enum { SIZE = sizeof(int[n]) }; // error: the value of an enumerator must be an integer constant
  switch (n) {
    int skipped[n];
  case 1:; // error: this jump enters the scope of a name with a variably modified type
  }
}

void past_typedef(void) {
  goto inside; // error: this jump enters the scope of a name with a variably modified type
  typedef int Row[n];
inside:;
}
