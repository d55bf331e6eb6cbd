// A brace too many or too few is one error, and the functions after it are still checked.
int stray_opening(int a) {
  a = (a + { 1); // error
  return a;
}

int stray_closing(int a) {
  a = a + } 1; // error
  while (a)
    a--;
  return a;
}

int no_opening(int a) {
  if (a)
    a++;
    a++;
  }
  return a; // error
}

int no_closing(int a) {
  if (a) {
    a++;
  return a;
}

int next(void) { // error
  return 0;
}

int no_switch_body(int a) {
  switch (a)
  case 1:
    a++;
    break; // error
  case 2:
    break;
  }
  return a;
}

struct unclosed {
  int member;

static int last(void) { // error
  return next() + missing; // error
}
