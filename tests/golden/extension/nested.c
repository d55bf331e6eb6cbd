// command: sscc -Wall -c {} -o {out}
#pragma selfsame use nested
void take(int (*callback)(void));

int misuse(int length) {
  typedef int Row[length];
  int captures(void) { return length; }
  int through_another(void) { return captures(); }
  int reads_array(void) { return sizeof(Row); }
  int takes_rows(int rows[][length]) { return 0; }
  int old(first) long first; { return 0; }
  int variadic(int count, ...) { return count; }
  static int stored(void) { return 0; }
  auto int promised(void);
  int leaves(void) { goto end; }
  take(captures);
  take(&through_another);
  captures(1);
end:
  return promised() + reads_array() + leaves();
}
