int at_file_scope = ({ 1; }); // error: a statement expression must be within a function

int block(int n) {
  __auto_type without_value; // error: an inferred type needs a plain name and an initializer
  n = ({ if (n) {} }); // error: cannot convert 'void' to 'int' in an assignment
  return n;
}

void into_expression(void) {
  goto inside; // error: this jump enters a statement expression
  ({ inside:; });
}
