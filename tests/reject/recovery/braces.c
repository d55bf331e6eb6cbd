// A brace too many or too few is one error, and the functions after it are still checked.
int stray_opening(int a) {
  a = (a + { 1); // error: expected an expression before '{'
  return a;
}

int stray_closing(int a) {
  a = a + } 1; // error: expected an expression before '}'
  while (a)
    a--;
  return a;
}

int no_opening(int a) {
  if (a)
    a++;
    a++;
  }
  return a; // error: 'return' is outside any function
}

int no_closing(int a) {
  if (a) {
    a++;
  return a;
}

int next(void) { // error: expected '}' to end 'no_closing' before 'next'
  return 0;
}

int no_switch_body(int a) {
  switch (a)
  case 1:
    a++;
    break; // error: 'break' is not within a loop or a switch
  case 2:
    break;
  }
  return a;
}

struct unclosed {
  int member;

static int last(void) { // error: expected '}' before 'static'
  return next() + missing; // error: 'missing' is not declared
}
