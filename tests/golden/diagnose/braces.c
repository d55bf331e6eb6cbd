// command: sscc -fsyntax-only {}
int closed_twice(int a) {
  if (a)
    a++;
  }
  return a;
}

int never_closed(int a) {
  while (a) {
    if (a > 1) {
      a--;
  }
  return a;
}

int next(void) {
  return 0;
}

int misspelled(void) {
  retrun 0;
}

int last(int a) {
  for (;;) {
    a++;
}
