// Each slip gives one error, and hides neither the next one nor the names that it declares.
int puts(const char *text);
struct point {
  int x y; // error: expected ';' before 'y'
  int z;
};

int headings(int count) {
  for int i = 0; i < count; i++) { // error: expected '(' before 'int'
    puts(i ? "a" : "b");
    count = ; // error: expected an expression before ';'
  }
  if (count +) // error: expected an expression before ')'
    count = * ; // error: expected an expression before ';'
  else
    count = / 2; // error: expected an expression before '/'
  switch (count { // error: expected ')' before '{'
  case 1:
    break;
  default:
    count ++ 1; // error: expected ';' before '1'
  }
  do
    count = ); // error: expected an expression before ')'
  while (count);
  return count;
}

int declarations(void) {
  int first = 1, , second = 2; // error: expected a name before ','
  unsinged int third = 3; // error: 'unsinged' is not declared; did you mean 'unsigned'?
  Unknown *pointer = 0; // error: 'Unknown' is not a type
  pointer = (Unknown *)0;
  int list[] = {1, 2 3}; // error: expected ',' or '}' before '3'
  int grid[2][2] = {1, 2}, {3, 4}}; // error: expected a name before '{'
  puts("call" first); // error: expected ')' before 'first'
  retrun first + second + third + list[0]; // error: 'retrun' is not declared; did you mean 'return'?
}

int semicolons(int a) {
  a++ // error: expected ';'
  a = a * 2 // error: expected ';'
  return a;
}

int parameters(int a int b) { // error: expected ')' before 'int'
  return a + b;
}

int caller(void) {
  struct point point = {0};
  return parameters(1, 2) + point.y + point.z + missing; // error: 'missing' is not declared
}
