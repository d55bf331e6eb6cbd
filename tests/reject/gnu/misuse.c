int at_file_scope = ({ 1; }); // error

int block(int n) {
  __auto_type without_value; // error
  n = ({ if (n) {} }); // error
  return n;
}

void into_expression(void) {
  goto inside; // error
  ({ inside:; });
}
