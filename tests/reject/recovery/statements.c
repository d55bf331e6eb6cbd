// Each slip gives one error, and hides neither the next one nor the names that it declares.
int puts(const char *text);
struct point {
  int x y; // error
  int z;
};

int headings(int count) {
  for int i = 0; i < count; i++) { // error
    puts(i ? "a" : "b");
    count = ; // error
  }
  if (count +) // error
    count = * ; // error
  else
    count = / 2; // error
  switch (count { // error
  case 1:
    break;
  default:
    count ++ 1; // error
  }
  do
    count = ); // error
  while (count);
  return count;
}

int declarations(void) {
  int first = 1, , second = 2; // error
  unsinged int third = 3; // error
  Unknown *pointer = 0; // error
  pointer = (Unknown *)0;
  int list[] = {1, 2 3}; // error
  int grid[2][2] = {1, 2}, {3, 4}}; // error
  puts("call" first); // error
  retrun first + second + third + list[0]; // error
}

int semicolons(int a) {
  a++ // error
  a = a * 2 // error
  return a;
}

int parameters(int a int b) { // error
  return a + b;
}

int caller(void) {
  struct point point = {0};
  return parameters(1, 2) + point.y + point.z + missing; // error
}
